using System.Collections.Concurrent;
using Evenhand.Pricing;

namespace Evenhand.Levels;

/// <summary>
/// Even loads, or evenly filled items. The total is poured over everyone like water, in proportion to their shares and within what
/// their own rules allow. Each one's band is the whole numbers around their level or, by size, their level give or take half the
/// largest size. The bands follow from the rules and the number of copies alone, so the order of the rows decides nothing.
/// </summary>
/// <param name="instance">What is divided.</param>
/// <param name="per">Whether agents' loads or items' takers are to be even.</param>
internal sealed class Evenness(Instance instance, LimitScope per) : Level
{
    // A level that is whole but for rounding counts as whole.
    private const double Fuzz = 1e-9;

    private readonly ConcurrentDictionary<int, LoadRange[]> _bands = [];
    private readonly bool _bySize = per == LimitScope.Agent && instance.Rules.Stated.Sizes is not null;
    private readonly double[] _shares =
        per == LimitScope.Agent ? instance.Weights : Array.ConvertAll(instance.Rules.Copies, copies => (double)copies);

    public override string Name => per == LimitScope.Agent ? "even loads" : "even items";

    public override bool IsSquared => true;

    private LoadRange[] OwnRanges =>
        field ??= per == LimitScope.Agent ? LoadRange.Of(instance, _bySize, instance.Rules.Spare) : ItemRanges();

    private decimal Unit => _bySize ? instance.Matrix.SizeUnit : 1;

    public override IEnumerable<IndexedLimit> Limits(int copies) =>
        Bands(copies, reach: 0)
            .Select(band =>
                per == LimitScope.Agent
                    ? new IndexedLimit(null, band.Members, null, per, _bySize, band.Min, band.Max)
                    : new IndexedLimit(null, null, band.Members, per, BySize: false, band.Min, band.Max)
            );

    public override double Loss(Allocation allocation)
    {
        long[] loads = new long[_shares.Length];
        foreach ((int agent, int item) in allocation.Bundles.Pairs())
            loads[per == LimitScope.Agent ? agent : item] += _bySize ? instance.Matrix.Sizes[item] : 1;
        double loss = 0;
        foreach ((int member, LoadRange band) in EachBand(allocation.Bundles.Edges).Index())
        {
            bool isCancelled = per == LimitScope.Item && loads[member] == 0 && instance.Rules.Stated.IsOptional(member);
            double distance = isCancelled ? 0 : Math.Max(0, Math.Max(band.Least - loads[member], loads[member] - band.Most));
            loss += distance * distance;
        }
        return loss;
    }

    /// <summary>Nobody lies further outside their band than the root of the loss.</summary>
    public override DerivedRules Restrict(DerivedRules rules, int copies, double loss)
    {
        Band[] bands = Bands(copies, reach: (long)Math.Sqrt(loss));
        decimal distance = (decimal)loss * Unit * Unit;
        return per == LimitScope.Agent
            ? rules with
            {
                Loads = bands,
                LoadsDistance = distance,
            }
            : rules with
            {
                Fills = bands,
                FillsDistance = distance,
            };
    }

    public override string Doubt(double excess) =>
        per == LimitScope.Agent ? "The loads might be more even." : "The items might be filled more evenly.";

    private Band[] Bands(int copies, long reach) =>
        [
            .. EachBand(copies)
                .Index()
                .GroupBy(member => member.Item, member => member.Index)
                .Select(same => new Band(Math.Max(0, same.Key.Least - reach) * Unit, (same.Key.Most + reach) * Unit, [.. same])
                {
                    Even = reach == 0 ? null : (same.Key.Least * Unit, same.Key.Most * Unit),
                })
                .OrderByDescending(band => band.Members.Length)
                .ThenBy(band => band.Min),
        ];

    private LoadRange[] EachBand(int copies) => _bands.GetOrAdd(copies, Pour);

    private LoadRange[] Pour(int copies)
    {
        double level = WaterLevel(Total(copies));
        double within = _bySize
            ? instance.Matrix.Sizes.Where((_, item) => instance.Rules.Supply[item] > 0).DefaultIfEmpty().Max() / 2.0
            : 0;
        return [.. _shares.Select((_, member) => Around(Poured(level, member)))];

        LoadRange Around(double load)
        {
            double fuzz = Fuzz * Math.Max(1, load);
            return _bySize
                ? new LoadRange((long)Math.Max(0, Math.Ceiling(load - within - fuzz)), (long)Math.Floor(load + within + fuzz))
                : new LoadRange((long)Math.Floor(load + fuzz), (long)Math.Ceiling(load - fuzz));
        }
    }

    /// <summary>Where not all copies go out, which ones do is open, and their sizes count at the average.</summary>
    private double Total(int copies) =>
        _bySize
            ? instance.Matrix.Sizes.Zip(instance.Rules.Supply, (size, supply) => (double)size * supply).Sum()
                * copies
                / Math.Max(1, instance.Rules.TotalSupply)
            : copies;

    private double Poured(double level, int member) =>
        Math.Max(OwnRanges[member].Least, Math.Min(level * _shares[member], OwnRanges[member].Most));

    /// <summary>The lowest load for each unit of share at which everyone together holds the total.</summary>
    private double WaterLevel(double total)
    {
        double low = 0;
        double high = _shares.Select((share, member) => share > 0 ? OwnRanges[member].Most / share : 0).DefaultIfEmpty().Max();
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
        Rules rules = instance.Rules;
        long[] placed = new long[instance.ItemCount];
        for (int group = 0; rules.Stated.Fixed is not null && group < instance.Groups.Count; group++)
            foreach (int item in instance.Groups.FixedOf(group))
                placed[item] += instance.Groups.Members[group].Length;
        return
        [
            .. rules.Supply.Select(
                (supply, item) => new LoadRange(Math.Min(Math.Max(rules.Stated.MinCopiesOf(item), placed[item]), supply), supply)
            ),
        ];
    }
}
