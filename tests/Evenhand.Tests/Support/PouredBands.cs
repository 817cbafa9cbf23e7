namespace Evenhand.Tests.Support;

/// <summary>The bands of an even limit as docs/model.md defines them, with each agent's own range found by enumeration.</summary>
public sealed class PouredBands(RuledCase ruled, DrawnLimit limit)
{
    private readonly Dictionary<int, (decimal Min, decimal Max)[]> _bands = [];
    private readonly Case _flow = ruled.Flow;

    public decimal Distance(int[] bundles)
    {
        int copies = RuledCase.Copies(bundles);
        if (!_bands.TryGetValue(copies, out (decimal Min, decimal Max)[] bands))
            _bands[copies] = bands = Pour(copies);
        return limit
            .Sums(ruled, bundles)
            .Select(each => Math.Max(0, Math.Max(bands[each.Member].Min - each.Sum, each.Sum - bands[each.Member].Max)))
            .Sum(distance => distance * distance);
    }

    private decimal Amount(int item) => limit.Items?.Contains(item) == false ? 0 : ruled.AmountOf(item, limit.Measure);

    private decimal Load(int bundle) => ruled.ItemsOf(bundle).Sum(Amount);

    private int[] GroupOf(int agent) => ruled.Together.Contains(agent) ? ruled.Together : [agent];

    private bool IsFixed(int agent, int item) => (ruled.Fixed[agent] >> item & 1) == 1;

    private bool Allows(int agent, int item) => _flow.Allows(agent, item) || IsFixed(agent, item);

    private int Supply(int item) => Math.Min(_flow.Copies[item], _flow.EachAgent.Count(agent => Allows(agent, item)));

    private decimal Total(int copies)
    {
        int Room(int agent) => Math.Min(_flow.Max[agent] ?? int.MaxValue, _flow.EachItem.Count(item => Allows(agent, item)));
        if (limit.Per == LimitScope.Item)
            return limit.Agents is null ? copies : (decimal)copies * limit.Agents.Sum(Room) / Math.Max(1, _flow.EachAgent.Sum(Room));
        if (limit is { Items: null, Measure: LimitMeasure.Count })
            return copies;
        int Valued(int item) =>
            Math.Min(Supply(item), _flow.EachAgent.Count(agent => Allows(agent, item) && _flow.Values[agent][item] > 0));
        Func<int, int> supply = ruled.Spare && _flow.EachItem.Sum(Valued) > 0 ? Valued : Supply;
        return copies * _flow.EachItem.Sum(item => Amount(item) * supply(item)) / Math.Max(1, _flow.EachItem.Sum(supply));
    }

    private (decimal Min, decimal Max)[] Pour(int copies)
    {
        bool ofAgents = limit.Per == LimitScope.Agent;
        (decimal Least, decimal Most)[] own = ofAgents ? [.. _flow.EachAgent.Select(OwnLoads)] : [.. _flow.EachItem.Select(OwnFills)];
        decimal[] shares = ofAgents ? _flow.Weights : [.. _flow.Copies.Select(count => (decimal)count)];
        decimal total = Total(copies);

        // The water rises to the lowest level at which it is all held.
        decimal[] Poured(decimal level) =>
            [
                .. own.Select(
                    (range, member) => Math.Max(range.Least, Math.Min(range.Most, level * shares[member] - (limit.Start?[member] ?? 0)))
                ),
            ];
        (decimal low, decimal high) = (0, 1e9m);
        while (high - low > 1e-18m)
            (low, high) = Poured((low + high) / 2).Sum() < total - 1e-15m ? ((low + high) / 2, high) : (low, (low + high) / 2);

        decimal[] amounts = [.. _flow.EachItem.Select(item => ruled.AmountOf(item, limit.Measure))];
        decimal unit = amounts.Any(amount => amount > 0)
            ? Enumerable.Range(1, 20).Select(halves => halves / 2m).Last(unit => amounts.All(amount => amount % unit == 0))
            : 1;
        decimal within =
            limit.Measure == LimitMeasure.Count
                ? 0
                : limit.Within ?? _flow.EachItem.Where(item => Supply(item) > 0).Select(Amount).DefaultIfEmpty().Max() / 2;
        return
        [
            .. from poured in Poured(high)
            let load = Math.Round(poured, 10)
            let min = Math.Ceiling((load - within) / unit) * unit
            let max = Math.Floor((load + within) / unit) * unit
            select (Math.Min(min, max), Math.Max(min, max)),
        ];
    }

    /// <summary>What the agent's group could hold if nobody else took more than is fixed.</summary>
    private (decimal, decimal) OwnLoads(int agent)
    {
        int[] group = GroupOf(agent);
        int[] bundles =
        [
            .. Enumerable
                .Range(0, 1 << _flow.Items)
                .Where(bundle => group.All(member => ruled.MayHold(member, bundle)) && ruled.ItemsOf(bundle).All(IsOpen)),
        ];
        decimal least = bundles.Min(Load);
        int valued = _flow
            .EachItem.Where(item => !ruled.Spare || group.Any(member => _flow.Values[member][item] > 0))
            .Sum(item => 1 << item);
        return (least, Math.Max(least, bundles.Max(bundle => Load(bundle & valued))));

        bool IsOpen(int item) =>
            _flow.EachAgent.Count(other => group.Contains(other) || IsFixed(other, item)) <= _flow.Copies[item]
            && (group.Any(member => IsFixed(member, item)) || LinkedWith(item).All(Fits));

        bool Fits(int item) => group.All(member => Allows(member, item)) && (group.Length == 1 || FitsTogether(item));

        bool FitsTogether(int item) =>
            group.Length <= _flow.Copies[item]
            && group.All(member => ruled.MayHold(member, 1 << item, minimums: false))
            && ruled.Limits.All(other =>
                other.Per == LimitScope.Agent
                || other.Items?.Contains(item) == false
                || !(group.Count(member => other.Agents?.Contains(member) ?? true) * (other.BySize ? ruled.Sizes[item] : 1) > other.Max)
            );
    }

    private int[] LinkedWith(int item) => ruled.Linked.Contains(item) ? ruled.Linked : [item];

    private (decimal, decimal) OwnFills(int item)
    {
        int placed = (limit.Agents ?? _flow.EachAgent).Count(agent =>
            GroupOf(agent).Any(member => LinkedWith(item).Any(each => IsFixed(member, each)))
        );
        return limit.Agents is null
            ? (Math.Min(Math.Max(ruled.MinCopies[item], placed), Supply(item)), Supply(item))
            : (Math.Min(placed, Supply(item)), Math.Min(Supply(item), limit.Agents.Count(agent => Allows(agent, item))));
    }
}
