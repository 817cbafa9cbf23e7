using System.Collections.Concurrent;
using Evenhand.Pricing;

namespace Evenhand.Levels;

/// <summary>
/// The bands of one even limit. Its total is poured over everyone like water, in proportion to their shares, on top of what they
/// have done, and within what their own rules allow. Each one's band is the whole numbers around their level or, by size or
/// hours, their level give or take half the largest amount. The bands follow from the rules and the number of copies alone, so
/// the order of the rows decides nothing.
/// </summary>
internal sealed class EvenBands(Instance instance, IndexedLimit limit)
{
    // A level that is whole but for rounding counts as whole.
    private const double Fuzz = 1e-9;

    private readonly ConcurrentDictionary<int, LoadRange[]> _bands = [];
    private readonly Rules _rules = instance.Rules;
    private readonly bool _isOfAgents = limit.Per == LimitScope.Agent;
    private readonly double[] _shares =
        limit.Per == LimitScope.Agent ? instance.Weights : Array.ConvertAll(instance.Rules.Copies, copies => (double)copies);

    public decimal Unit { get; } = instance.Rules.UnitOf(limit);

    private int[] Members => field ??= (_isOfAgents ? limit.Agents : limit.Items) ?? [.. Enumerable.Range(0, _shares.Length)];

    /// <summary>What each item adds to an agent's sum.</summary>
    private int[] Amounts =>
        field ??= [
            .. _rules.Copies.Select((_, item) => _isOfAgents && !limit.HasItem(item) ? 0 : _rules.ScaleOf(limit.Measure)?.Whole[item] ?? 1),
        ];

    private bool CountsEveryItem => limit is { IsCount: true, Items: null };

    private double[] Done => field ??= [.. _shares.Select((_, member) => (double)(limit.Start?.GetValueOrDefault(member) / Unit ?? 0))];

    private LoadRange[] OwnRanges =>
        field ??= _isOfAgents ? LoadRange.Of(instance, CountsEveryItem ? null : Amounts, _rules.Spare) : ItemRanges();

    /// <summary>The bands as limits, among allocations that hand out so many copies.</summary>
    public IEnumerable<IndexedLimit> Limits(int copies) => Bands(copies, reach: 0).Select(band => band.AsLimit(limit));

    /// <summary>The bands, each widened by so many whole units.</summary>
    public Band[] Bands(int copies, long reach) =>
        [
            .. Members
                .GroupBy(member => At(copies)[member])
                .Select(same => new Band(InUnits(Math.Max(0, same.Key.Least - reach)), InUnits(same.Key.Most + reach), [.. same])
                {
                    Even = reach == 0 ? null : (InUnits(same.Key.Least), InUnits(same.Key.Most)),
                })
                .OrderByDescending(band => band.Members.Length)
                .ThenBy(band => band.Min),
        ];

    /// <summary>The sum of the squared distances outside the bands, in whole units.</summary>
    public double Distance(Allocation allocation)
    {
        long[] loads = new long[_shares.Length];
        foreach ((int agent, int item) in allocation.Bundles.Pairs())
            loads[_isOfAgents ? agent : item] += _isOfAgents || limit.HasAgent(agent) ? Amounts[item] : 0;
        LoadRange[] bands = At(allocation.Bundles.Edges);
        double sum = 0;
        foreach (int member in Members)
        {
            bool isCancelled = !_isOfAgents && _rules.Stated.IsOptional(member) && allocation.Holders.Degree(member) == 0;
            double distance = Math.Max(isCancelled ? 0 : bands[member].Least - loads[member], loads[member] - bands[member].Most);
            sum += distance > 0 ? distance * distance : 0;
        }
        return sum;
    }

    /// <summary>If every copy goes out, whatever the agents' bands do not hold between them lies outside, at best spread evenly.</summary>
    public double LeastDistanceWithAllOut()
    {
        if (!_isOfAgents || Members.Length < _shares.Length)
            return 0;
        LoadRange[] bands = At((int)_rules.TotalSupply);
        long total = Amounts.Zip(_rules.Supply, (amount, supply) => (long)amount * supply).Sum();
        long outside = Math.Max(0, Math.Max(bands.Sum(band => band.Least) - total, total - bands.Sum(band => band.Most)));
        (long each, long more) = Math.DivRem(outside, bands.Length);
        return (double)bands.Length * each * each + more * (2.0 * each + 1);
    }

    private decimal InUnits(long whole) => Scale.Clean(whole * Unit);

    private LoadRange[] At(int copies) => _bands.GetOrAdd(copies, Pour);

    private LoadRange[] Pour(int copies)
    {
        double level = WaterLevel(_isOfAgents ? TotalOfAgents(copies) : TotalOfItems(copies));
        double within =
            limit.IsCount ? 0
            : limit.Within is { } stated ? (double)(stated / Unit)
            : Amounts.Where((_, item) => _rules.Supply[item] > 0).DefaultIfEmpty().Max() / 2.0;
        return [.. _shares.Select((_, member) => Around(Poured(level, member)))];

        // Where no sum can lie so near the level, the two on either side of it will do.
        LoadRange Around(double load)
        {
            double fuzz = Fuzz * Math.Max(1, load);
            var near = new LoadRange((long)Math.Max(0, Math.Ceiling(load - within - fuzz)), (long)Math.Floor(load + within + fuzz));
            return near.IsEmpty ? new LoadRange(near.Most, near.Least) : near;
        }
    }

    /// <summary>Where not all copies go out, which ones do is open, and the same share of each item's counts. Spare ones count only as far as they are wanted.</summary>
    private double TotalOfAgents(int copies)
    {
        if (CountsEveryItem)
            return copies;
        bool onlyWanted = _rules.Spare && !instance.Valuation.OthersCount && instance.Wishes.Edges > 0;
        int[] supply =
        [
            .. _rules.Supply.Select((count, item) => onlyWanted ? Math.Min(count, instance.Valuation.Wanters.Degree(item)) : count),
        ];
        return Amounts.Zip(supply, (amount, count) => (double)amount * count).Sum()
            * copies
            / Math.Max(1, supply.Sum(count => (long)count));
    }

    /// <summary>Some of the agents hold the share of the copies that they have of everyone's room.</summary>
    private double TotalOfItems(int copies)
    {
        if (limit.Agents is not { } agents)
            return copies;
        double room = Enumerable.Range(0, instance.AgentCount).Sum(agent => (long)_rules.Room(agent));
        return copies * agents.Sum(agent => (long)_rules.Room(agent)) / Math.Max(1, room);
    }

    private double Poured(double level, int member) =>
        Math.Max(OwnRanges[member].Least, Math.Min(level * _shares[member] - Done[member], OwnRanges[member].Most));

    /// <summary>The lowest load for each unit of share at which everyone together holds the total.</summary>
    private double WaterLevel(double total)
    {
        double low = 0;
        double high = _shares
            .Select((share, member) => share > 0 ? (OwnRanges[member].Most + Done[member]) / share : 0)
            .DefaultIfEmpty()
            .Max();
        for (int round = 0; round < 100; round++)
        {
            double middle = (low + high) / 2;
            double held = 0;
            for (int member = 0; member < _shares.Length; member++)
                held += Poured(middle, member);
            if (held < total)
                low = middle;
            else
                high = middle;
        }
        return high;
    }

    private LoadRange[] ItemRanges()
    {
        long[] placed = new long[instance.ItemCount];
        for (int group = 0; _rules.Stated.Fixed is not null && group < instance.Groups.Count; group++)
            foreach (int item in instance.Groups.FixedOf(group))
                placed[item] += instance.Groups.Members[group].Count(limit.HasAgent);
        return
        [
            .. _rules.Supply.Select(
                (supply, item) =>
                    limit.Agents is null
                        ? new LoadRange(Math.Min(Math.Max(_rules.Stated.MinCopiesOf(item), placed[item]), supply), supply)
                        : new LoadRange(
                            Math.Min(placed[item], supply),
                            Math.Min(supply, limit.Agents.Count(agent => _rules.Allows(agent, item)))
                        )
            ),
        ];
    }
}
