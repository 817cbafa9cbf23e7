namespace Evenhand;

/// <summary>The sums of each agent's items that a result shows, since a rule counts them: hours, size, weekends.</summary>
internal static class ShownSums
{
    private const int MostShown = 8;

    /// <summary>Each as a limit, whose <see cref="IndexedLimit.SumName"/> heads it.</summary>
    /// <param name="rules">The hard rules.</param>
    /// <param name="requests">The soft and even limits.</param>
    /// <param name="named">Other sums that the organiser has named.</param>
    public static IndexedLimit[] Of(StatedRules rules, Requests requests, IEnumerable<IndexedLimit> named)
    {
        IndexedLimit[] own =
        [
            .. rules.Limits.Concat(requests.Soft).Concat(EvenSums(rules, requests)).Where(limit => limit.Per == LimitScope.Agent),
        ];
        IEnumerable<IndexedLimit> measured = own.Where(limit => !limit.IsCount)
            .Select(limit => new IndexedLimit(null, null, null, LimitScope.Agent, 0, null, limit.Measure));
        IEnumerable<IndexedLimit> parts = own.Where(limit =>
            limit.Items is not null && (limit.IsEven || limit is { Family: null, Name: not null, Agents: not [_], Max: not (0 or 1) })
        );
        return [.. measured.Concat(parts.OrderBy(limit => !limit.IsEven)).Concat(named).DistinctBy(limit => limit.SumName).Take(MostShown)];
    }

    /// <summary>The sums that are to be even among agents. What they come to is carried over to the next division.</summary>
    public static IEnumerable<IndexedLimit> EvenSums(StatedRules rules, Requests requests) =>
        [.. requests.EvenLoads ? new[] { requests.LoadsLimit(rules) } : [], .. requests.Even.Where(limit => limit.Per == LimitScope.Agent)];

    public static Dictionary<string, decimal> SumsOf(this Allocation allocation, int agent) =>
        allocation.Instance.ShownSums.ToDictionary(limit => limit.SumName, limit => allocation.SumOf(limit, agent));

    public static Dictionary<string, decimal> DoneBy(this Allocation allocation, int agent) =>
        EvenSums(allocation.Instance.Rules.Stated, allocation.Instance.Requests)
            .Where(limit => limit.HasAgent(agent))
            .DistinctBy(limit => limit.SumName)
            .ToDictionary(
                limit => limit.SumName,
                limit => Scale.Clean((limit.Start?.GetValueOrDefault(agent) ?? 0) + allocation.SumOf(limit, agent))
            );

    /// <summary>What an agent's items add to a limit.</summary>
    public static decimal SumOf(this Allocation allocation, IndexedLimit limit, int agent) =>
        Scale.Clean(
            allocation.ItemsOf(agent).Where(limit.HasItem).Sum(item => allocation.Instance.Rules.Stated.AmountOf(item, limit.Measure))
        );
}
