using Evenhand.Storage;

namespace Evenhand.Checking;

/// <summary>
/// The bound that prices give, worked out from its definition in docs/how-it-works.md and apart from the solvers' own
/// version, so that a fault in one shows up in the other.
/// </summary>
internal sealed class PriceCheck(Instance instance, double[] prices, IReadOnlyDictionary<(int Limit, int Item), double>? limitPrices = null)
{
    private const double None = double.NegativeInfinity;

    private readonly int[] _byPrice = [.. Enumerable.Range(0, prices.Length).OrderBy(item => prices[item])];
    private readonly Rules _rules = instance.Rules;
    private readonly StatedRules _terms = instance.Rules.Stated;
    private readonly ILookup<int, (int Limit, double Price)> _limitsOnItem = (limitPrices?.AsEnumerable() ?? []).ToLookup(
        each => each.Key.Item,
        each => (each.Key.Limit, each.Value)
    );
    private readonly Adjacency? _fixedHolders = instance.Rules.Stated.Fixed?.Transpose(prices.Length);
    private readonly Overlaps _overlaps = new(instance.Rules.Stated);

    /// <summary>The most by which rounding can have lowered a bound. Huge prices make it huge, and so prove nothing.</summary>
    public double Rounding =>
        Tolerance.Rounding
        * (
            prices.Select((price, item) => Math.Abs(price) * _rules.Supply[item]).Sum()
            + _limitsOnItem
                .SelectMany(limits => limits)
                .Sum(each => Math.Abs(each.Price) * Math.Max(1, Math.Abs(End(each.Limit, each.Price))))
        );

    /// <summary>The most logProduct can be when this many copies go out and this many agents have a positive value.</summary>
    public Interval Bound(int copies, int served)
    {
        if (instance.Valuation.Ratio is not null && !_rules.HasFurtherRules)
            return Interval.Exactly(
                Total(
                    copies,
                    served,
                    Enumerable.Range(0, instance.AgentCount).Select(new ShortcutSurpluses(instance, prices, _byPrice).WithTwoValues)
                )
            );
        bool allAreFull = instance.FillsEveryone(copies);
        HashSet<int> grouped = [.. _terms.Together.SelectMany(group => group)];
        IEnumerable<int[]> alone = Enumerable
            .Range(0, instance.AgentCount)
            .Where(agent => !grouped.Contains(agent))
            .Select(agent => new[] { agent });
        int[][] groups = [.. _terms.Together, .. alone];
        var surpluses = new Interval[groups.Length][];
        Parallel.For(0, groups.Length, group =>
            surpluses[group] = ByNumberServed(groups[group], served == instance.AgentCount, allAreFull)
        );
        return new Interval(
            Total(copies, served, surpluses.Select(each => Array.ConvertAll(each, one => one.Low))),
            Total(copies, served, surpluses.Select(each => Array.ConvertAll(each, one => one.High)))
        );
    }

    /// <summary>The looser bound, in which people may split items, that results of version 1.0 state for general values.</summary>
    public double SplitBound(int copies, int served) =>
        Total(
            copies,
            served,
            Enumerable.Range(0, instance.AgentCount).Select(new ShortcutSurpluses(instance, prices, _byPrice).WithSplitItems)
        );

    /// <summary>The steps along the concave hull of some heights, from the first that is finite.</summary>
    private static IEnumerable<(double Slope, int Length)> Hull((int At, double Height)[] points)
    {
        for (int from = 0; from + 1 < points.Length; )
        {
            double Slope(int to) => (points[to].Height - points[from].Height) / (points[to].At - points[from].At);
            int next = Enumerable.Range(from + 1, points.Length - from - 1).MaxBy(Slope);
            yield return (Slope(next), points[next].At - points[from].At);
            from = next;
        }
    }

    /// <summary>The most that some counts' heights add up to, if the counts must add up to a total, or to anything if it is null.</summary>
    private static double BestSum(IEnumerable<(int At, double Height)[]> choices, long? total)
    {
        PreciseSum sum = default;
        List<(double Slope, int Length)> steps = [];
        foreach ((int At, double Height)[] points in choices)
        {
            if (points.Length == 0)
                return None;
            sum.Add(points[0].Height);
            total -= points[0].At;
            steps.AddRange(Hull(points));
        }
        foreach (
            (double slope, int length) in steps.OrderByDescending(step => step.Slope).Where(step => total is not null || step.Slope > 0)
        )
        {
            long taken = Math.Clamp(total ?? length, 0, length);
            sum.Add(slope * taken);
            total -= taken;
        }
        return total is null or 0 ? sum.Value : None;
    }

    private double Total(int copies, int served, IEnumerable<double[]> surpluses) =>
        BestSum(Enumerable.Range(0, prices.Length).Select(Earnings), _rules.Spare ? null : copies)
        + _limitsOnItem[-1].Sum(each => each.Price * End(each.Limit, each.Price))
        + BestSum(surpluses.Select(byCount => byCount.Index().Where(point => point.Item > None).ToArray()), served);

    /// <summary>What an item and the limits on it earn at the corners of the numbers of copies that can go out.</summary>
    private (int, double)[] Earnings(int item)
    {
        double ofLimits = _limitsOnItem[item].Sum(each => each.Price * End(each.Limit, each.Price));
        int most = _rules.Supply[item];
        int least = Math.Min(most, Math.Max(_terms.MinCopiesOf(item), _terms.IsOptional(item) ? 1 : 0));
        IEnumerable<(int, double)> open = new[] { least, most }.Distinct().Select(count => (count, count * prices[item] + ofLimits));
        return !_terms.IsOptional(item) ? [.. open] : [(0, 0), .. most == 0 ? [] : open];
    }

    /// <summary>The end of a limit's range that a price of this sign pays for. Sizes are counted in their common unit.</summary>
    private double End(int index, double price)
    {
        IndexedLimit limit = _terms.Limits[index];
        decimal unit = _rules.UnitOf(limit);
        return price < 0 ? (double)decimal.Ceiling(Scale.Clean(limit.Min / unit))
            : limit.Max is { } max ? (double)decimal.Floor(Scale.Clean(max / unit))
            : price > 0 ? 1e100
            : 0;
    }

    private Interval[] ByNumberServed(int[] members, bool allAreServed, bool allAreFull)
    {
        int fewest = members.Max(member => Math.Max(_terms.MinItems[member], allAreFull ? _rules.Room(member) : 0));
        int[] placed = [.. members.SelectMany(member => _terms.FixedOf(member).ToArray()).Distinct()];
        int[] items = [.. Worthwhile(members[0], fewest).Union(placed).Where(item => IsOpenTo(members, item))];
        var best = new Interval[members.Length + 1];
        Array.Fill(best, Interval.None);
        for (int mask = allAreServed ? (1 << members.Length) - 1 : 0; mask < 1 << members.Length && placed.All(items.Contains); mask++)
        {
            int[] served = [.. members.Where((_, place) => (mask >> place & 1) == 1)];
            int[] idle = [.. members.Except(served)];
            ILookup<bool, Offer> offers = items
                .Where(item => Array.TrueForAll(idle, member => instance.Valuation.Of(member, item) == 0))
                .Select(item => new Offer(
                    item,
                    members.Sum(member => PriceFor(member, item)),
                    Array.ConvertAll(served, member => (double)instance.Valuation.Of(member, item))
                ))
                .ToLookup(offer => placed.Contains(offer.Item));
            if (offers[true].Count() < placed.Length)
                continue;
            var search = new SurplusSearch(
                new OwnRules(_terms, members, fewest, _overlaps.Clash),
                Array.ConvertAll(served, member => instance.Weights[member]),
                [.. offers[true]],
                [.. offers[false]]
            );
            best[served.Length] = best[served.Length].Max(search.Run());
        }
        return best;
    }

    /// <summary>Under the flow rules, worthless items differ only in price, so the cheapest few stand for all.</summary>
    private IEnumerable<int> Worthwhile(int agent, int fewest)
    {
        if (_rules.HasFurtherRules && !_rules.OnlyWanted)
            return _byPrice;
        IEnumerable<int> others = _rules.OnlyWanted
            ? []
            : _byPrice
                .Where(item => _rules.IsOther(agent, item))
                .TakeWhile((item, count) => count < fewest || prices[item] < 0)
                .Take(_rules.MaxItems[agent]);
        return instance.Wishes[agent].ToArray().Concat(others);
    }

    /// <summary>Under further rules, an item is closed to those for whom its fixed holders leave too few copies.</summary>
    private bool IsOpenTo(int[] members, int item) =>
        Array.TrueForAll(members, member => _rules.Allows(member, item))
        && (
            !_rules.HasFurtherRules
            || (_fixedHolders?.Degree(item) ?? 0) + members.Count(member => !_rules.IsFixed(member, item)) <= _terms.Copies[item]
        );

    private double PriceFor(int agent, int item) =>
        _limitsOnItem.Count == 0
            ? prices[item]
            : prices[item]
                + _limitsOnItem[item]
                    .Concat(_limitsOnItem[-1])
                    .Where(each => _terms.Limits[each.Limit].Counts(agent, item))
                    .Sum(each => each.Price * (_rules.ScaleOf(_terms.Limits[each.Limit].Measure)?.Whole[item] ?? 1));
}
