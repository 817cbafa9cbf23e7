namespace Evenhand;

/// <summary>A soft limit that an allocation breaks, for one agent, for one item, or in all.</summary>
public sealed class Breach
{
    private const int MostNamed = 6;

    private readonly Allocation _allocation;
    private readonly IndexedLimit _limit;
    private readonly int _scope;

    private Breach(Allocation allocation, IndexedLimit limit, int scope, decimal sum)
    {
        _allocation = allocation;
        _limit = limit;
        _scope = scope;
        Sum = Scale.Clean(sum);
    }

    /// <summary>The limit's name, or its number.</summary>
    public string Limit => _limit.Name ?? _limit.Title;

    /// <summary>The agent's name, for a limit on each agent.</summary>
    public string? Agent => _limit.Per == LimitScope.Agent ? _allocation.Instance.Agents[_scope] : null;

    /// <summary>The item's name, for a limit on each item.</summary>
    public string? Item => _limit.Per == LimitScope.Item ? _allocation.Instance.Items[_scope] : null;

    /// <summary>What the limit's sum comes to.</summary>
    public decimal Sum { get; }

    /// <summary>How far that lies outside its range.</summary>
    public decimal Distance => _limit.Distance(Sum);

    /// <summary>The breach, for people to read.</summary>
    public string Text
    {
        get
        {
            Instance instance = _allocation.Instance;
            string[] counted =
                Agent is not null ? [.. _allocation.ItemsOf(_scope).Where(_limit.HasItem).Select(item => instance.Items[item])]
                : Item is not null
                    ? [.. _allocation.Holders[_scope].ToArray().Where(_limit.HasAgent).Select(agent => instance.Agents[agent])]
                : [];
            bool namesThem = _limit.IsCount && Sum > _limit.Min && counted.Length is > 0 and <= MostNamed;
            string amount = Words.Rounded(Sum) + (_limit.Measure == LimitMeasure.Hours ? " hours" : "");
            string range =
                _limit.Family is null || (!namesThem && !_limit.Family.Any(char.IsAsciiDigit)) ? $" ({_limit.DescribeRange()})" : "";
            string what = namesThem ? Words.List(counted) : amount;
            string who = (Agent ?? Item) is { } one ? $"{one} has {what}" : $"There {(Sum == 1 ? "is" : "are")} {amount} in all";
            return $"{who}, against {(namesThem ? _limit.FamilyTitle : _limit.Title)}{range}.";
        }
    }

    internal static List<Breach> Of(Allocation allocation) =>
        [
            .. from limit in allocation.Instance.Requests.Soft
            from each in Sums(allocation, limit)
            where limit.Distance(each.Sum) > 0
            select new Breach(allocation, limit, each.Scope, each.Sum),
        ];

    /// <summary>What a limit comes to for each of its agents, for each of its items that is not cancelled, or in all.</summary>
    internal static IEnumerable<(int Scope, decimal Sum)> Sums(Allocation allocation, IndexedLimit limit)
    {
        StatedRules rules = allocation.Instance.Rules.Stated;
        IEnumerable<int> agents = limit.Agents ?? Enumerable.Range(0, allocation.Instance.AgentCount);
        return limit.Per switch
        {
            LimitScope.Agent => agents.Select(agent => (agent, allocation.SumOf(limit, agent))),
            LimitScope.Item => from item in limit.Items ?? Enumerable.Range(0, allocation.Instance.ItemCount)
            where allocation.Holders.Degree(item) > 0 || !rules.IsOptional(item)
            select (item, allocation.Holders[item].ToArray().Count(limit.HasAgent) * rules.AmountOf(item, limit.Measure)),
            _ => [(0, agents.Sum(agent => allocation.SumOf(limit, agent)))],
        };
    }
}
