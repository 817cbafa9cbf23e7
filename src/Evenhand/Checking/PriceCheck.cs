using Evenhand.Storage;

namespace Evenhand.Checking;

/// <summary>
/// The bound that prices give, worked out from its definition in docs/how-it-works.md and apart from the solvers' own
/// version, so that a fault in one shows up in the other.
/// </summary>
internal sealed class PriceCheck(Instance instance, double[] prices, IReadOnlyDictionary<(int Limit, int Item), double>? limitPrices = null)
{
    /// <summary>Some seconds' worth.</summary>
    public const long FullWork = 200_000_000;

    /// <summary>Enough to find good bundles, which is all that it takes to refute a bound.</summary>
    public const long BriefWork = 500_000;

    private const double None = double.NegativeInfinity;
    private const int MostSharers = 200;

    private readonly int[] _byPrice = CheapestFirst(prices);
    private readonly Rules _rules = instance.Rules;
    private readonly StatedRules _terms = instance.Rules.Stated;
    private readonly ILookup<int, (int Limit, double Price)> _limitsOnItem = (limitPrices?.AsEnumerable() ?? []).ToLookup(
        each => each.Key.Item,
        each => (each.Key.Limit, each.Value)
    );
    private readonly Adjacency? _fixedHolders = instance.Rules.Stated.Fixed?.Transpose(prices.Length);
    private readonly Overlaps _overlaps = new(instance.Rules.Stated);

    /// <summary>What the agents' searches under limits and times share. Beyond it, the bound is known only within a range.</summary>
    public long Work { get; init; } = FullWork;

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
            return Interval.Exactly(Total(copies, served, OfEveryone(new ShortcutSurpluses(instance, prices, _byPrice).WithTwoValues)));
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
        Total(copies, served, OfEveryone(new ShortcutSurpluses(instance, prices, _byPrice).WithSplitItems));

    private double[][] OfEveryone(Func<int, double[]> surplusesOf)
    {
        double[][] surpluses = new double[instance.AgentCount][];
        Parallel.For(0, surpluses.Length, agent => surpluses[agent] = surplusesOf(agent));
        return surpluses;
    }

    private static int[] CheapestFirst(double[] prices)
    {
        int[] items = Adjacency.Range(prices.Length);
        Array.Sort([.. prices], items);
        return items;
    }

    /// <summary>Adds the steps along the concave hull of some heights.</summary>
    private static void AddHull((int At, double Height)[] points, Dictionary<double, long> lengthsBySlope)
    {
        for (int from = 0, next = 1; next < points.Length; from = next++)
        {
            double Slope(int to) => (points[to].Height - points[from].Height) / (points[to].At - points[from].At);
            for (int to = next + 1; to < points.Length; to++)
                if (Slope(to) > Slope(next))
                    next = to;
            lengthsBySlope[Slope(next)] = lengthsBySlope.GetValueOrDefault(Slope(next)) + points[next].At - points[from].At;
        }
    }

    /// <summary>The most that some counts' heights add up to, if the counts must add up to a total, or to anything if it is null.</summary>
    private static double BestSum(IEnumerable<(int At, double Height)[]> choices, long? total)
    {
        PreciseSum sum = default;
        Dictionary<double, long> lengthsBySlope = [];
        foreach ((int At, double Height)[] points in choices)
        {
            if (points.Length == 0)
                return None;
            sum.Add(points[0].Height);
            total -= points[0].At;
            AddHull(points, lengthsBySlope);
        }
        foreach (double slope in lengthsBySlope.Keys.Where(slope => total is not null || slope > 0).OrderDescending())
        {
            long length = lengthsBySlope[slope];
            long taken = Math.Clamp(total ?? length, 0, length);
            sum.Add(slope * taken);
            total -= taken;
        }
        return total is null or 0 ? sum.Value : None;
    }

    private double Total(int copies, int served, IEnumerable<double[]> surpluses) =>
        BestSum(Enumerable.Range(0, prices.Length).Select(Earnings), _rules.Spare ? null : copies)
        + EarningsOfLimits(-1)
        + BestSum(surpluses.Select(byCount => byCount.Index().Where(point => point.Item > None).ToArray()), served);

    /// <summary>What an item and the limits on it earn at the corners of the numbers of copies that can go out.</summary>
    private (int, double)[] Earnings(int item)
    {
        double ofLimits = EarningsOfLimits(item);
        int most = _rules.Supply[item];
        int least = Math.Min(most, Math.Max(_terms.MinCopiesOf(item), _terms.IsOptional(item) ? 1 : 0));
        (int, double)[] open = least == most ? [At(most)] : [At(least), At(most)];
        return !_terms.IsOptional(item) ? open : [(0, 0), .. most == 0 ? [] : open];

        (int, double) At(int count) => (count, count * prices[item] + ofLimits);
    }

    private double EarningsOfLimits(int item) =>
        _limitsOnItem.Count == 0 ? 0 : _limitsOnItem[item].Sum(each => each.Price * End(each.Limit, each.Price));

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
        var best = new Interval[members.Length + 1];
        Array.Fill(best, Interval.None);
        OfferTable taken = Offers(members, placed, except: []);
        OfferTable offers = Offers(members, Worthwhile(members[0], fewest), except: placed);
        for (int mask = allAreServed ? (1 << members.Length) - 1 : 0; mask < 1 << members.Length; mask++)
        {
            if (taken.Serving(mask).Count < placed.Length)
                continue;
            double[] weights = [.. members.Where((_, place) => (mask >> place & 1) == 1).Select(member => instance.Weights[member])];
            var rules = new OwnRules(_terms, members, fewest, _overlaps.Clash);
            var search = new SurplusSearch(rules, weights, taken.Serving(mask), offers.Serving(mask))
            {
                MostWork = Work / Math.Min(instance.AgentCount, MostSharers),
            };
            best[weights.Length] = best[weights.Length].Max(search.Run());
        }
        return best;
    }

    private OfferTable Offers(int[] members, int[] candidates, int[] except)
    {
        int[] items = Array.FindAll(candidates, item => !except.Contains(item) && IsOpenTo(members, item));
        double[] costs = new double[items.Length];
        foreach (int member in members)
            for (int offer = 0; offer < items.Length; offer++)
                costs[offer] += PriceFor(member, items[offer]);
        return new OfferTable(items, costs, Array.ConvertAll(members, member => ValuesOf(member, items)));
    }

    /// <summary>The items mostly come in the order of the agent's wishes, which saves looking them up.</summary>
    private double[] ValuesOf(int agent, int[] items)
    {
        Adjacency wishes = instance.Wishes;
        double[] values = new double[items.Length];
        for (int offer = 0, next = wishes.Start[agent]; offer < items.Length; offer++)
        {
            int edge = next < wishes.Start[agent + 1] && wishes.Targets[next] == items[offer] ? next : wishes.Find(agent, items[offer]);
            values[offer] = (double)(edge >= 0 ? instance.Valuation.OfWish(agent, edge) : instance.Valuation.OfOther(agent));
            if (edge >= 0)
                next = edge + 1;
        }
        return values;
    }

    /// <summary>Under the flow rules, worthless items differ only in price, so the cheapest few stand for all.</summary>
    private int[] Worthwhile(int agent, int fewest)
    {
        if (_rules.HasFurtherRules && !_rules.OnlyWanted)
            return _byPrice;
        IEnumerable<int> others = _rules.OnlyWanted
            ? []
            : _byPrice
                .Where(item => _rules.IsOther(agent, item))
                .TakeWhile((item, count) => count < fewest || prices[item] < 0)
                .Take(Math.Min(_rules.MaxItems[agent], _rules.Others(agent)));
        return [.. instance.Wishes[agent], .. others];
    }

    /// <summary>Under further rules, an item is closed to those for whom its fixed holders leave too few copies.</summary>
    private bool IsOpenTo(int[] members, int item)
    {
        foreach (int member in members)
            if (!_rules.Allows(member, item))
                return false;
        return !_rules.HasFurtherRules || HasCopiesFor(members, item);
    }

    private bool HasCopiesFor(int[] members, int item) =>
        (_fixedHolders?.Degree(item) ?? 0) + members.Count(member => !_rules.IsFixed(member, item)) <= _terms.Copies[item];

    private double PriceFor(int agent, int item) => prices[item] + (_limitsOnItem.Count == 0 ? 0 : PriceOfLimits(agent, item));

    private double PriceOfLimits(int agent, int item) =>
        _limitsOnItem[item]
            .Concat(_limitsOnItem[-1])
            .Where(each => _terms.Limits[each.Limit].Counts(agent, item))
            .Sum(each => each.Price * (_rules.ScaleOf(_terms.Limits[each.Limit].Measure)?.Whole[item] ?? 1));
}
