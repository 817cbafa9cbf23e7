using Evenhand.Pricing;

namespace Evenhand.Planning;

/// <summary>
/// Turns a request for even loads, or evenly filled items, into bands. It first pours the total over everyone like water, each
/// within what their own rules allow, and tries the whole numbers around that level. If rules across people forbid those, it
/// finds the most even allocation there is, and draws bands around its levels.
/// </summary>
internal sealed class Evening
{
    // A level that is whole but for rounding counts as whole.
    private const double Fuzz = 1e-9;

    private readonly Side _side;
    private readonly Instance _instance;
    private readonly Economy _economy;
    private readonly double[] _shares;
    private readonly (long Least, long Most)[] _ownRanges;
    private readonly long[]? _sizes;

    private Evening(Side side, Instance instance, int copies)
    {
        _side = side;
        _instance = instance;
        _economy = new Economy(instance, copies);
        _shares = side.Shares(instance);
        _sizes = side.GoesBySize(instance) ? instance.Rules.Caps.Sizes : null;
        _ownRanges = side == Side.Agents ? AgentRanges() : ItemRanges();
    }

    private long LargestStep => Math.Max(1, _sizes?.DefaultIfEmpty().Max() ?? 1);

    /// <summary>The bands, and an allocation within them that hands out as many copies as the known one.</summary>
    public static (Band[] Bands, Plan Plan) Of(Side side, Allocation known, Planner planner, Func<Band[], Instance> within)
    {
        var evening = new Evening(side, known.Instance, known.Bundles.Edges);
        int[] everyone = [.. Enumerable.Range(0, evening._shares.Length)];
        double level = evening.Level(everyone, evening.Total(known));

        // Sizes may not add up to the nearest whole numbers, so the window widens, up to the largest size.
        for (
            long widening = 0;
            widening < evening.LargestStep;
            widening = Math.Max(widening + 1, Math.Min(3 * widening / 2, evening.LargestStep - 1))
        )
        {
            Band[] bands = evening.ToBands(everyone.Select(member => evening.Around(level, member, widening)));
            if (planner.Find(within(bands), known.Instance.Rules.Spare ? null : known.Bundles.Edges).Allocation is { } found)
                return (bands, new Plan(found, IsProven: true));
        }

        Plan evenest = planner.Optimise(evening._economy, new Aim { Even = side }, known);
        (long Least, long Most)[] ranges = evening.RangesAround(side.Loads(evenest.Allocation!));
        bool isEvenEnough = ranges.Distinct().Count() == 1;
        return (evening.ToBands(ranges), evenest with { IsProven = evenest.IsProven || isEvenEnough });
    }

    /// <summary>Where not all copies go out, which ones do is open, and their sizes count at the average.</summary>
    private double Total(Allocation known)
    {
        int[] supply = _instance.Rules.Supply;
        double averageSize = _sizes is null
            ? 1
            : _sizes.Zip(supply, (size, copies) => (double)size * copies).Sum() / Math.Max(1, _instance.Rules.TotalSupply);
        return averageSize * known.Bundles.Edges;
    }

    private (long, long)[] AgentRanges()
    {
        var ranges = new (long, long)[_shares.Length];
        foreach (Chooser chooser in _economy.Choosers)
        {
            // Where copies are spare, nobody's load is filled up with worthless ones.
            int[] usable =
            [
                .. chooser.Items.Where(
                    (item, entry) =>
                        _instance.Rules.Supply[item] > 0 && (!_instance.Rules.Spare || chooser.Values.Any(values => values[entry] > 0))
                ),
            ];
            long least = Math.Max(
                chooser.Items.Select(Size).Order().Take(chooser.Min).Sum(),
                chooser.Fixed.Sum(entry => Size(chooser.Items[entry]))
            );
            long most = usable.Select(Size).OrderDescending().Take(chooser.Max).Sum();
            foreach (Cap cap in chooser.Caps.Where(cap => cap.BySize && _sizes is not null))
            {
                least = Math.Max(least, cap.Min);
                most = Math.Min(most, cap.Max + usable.Except(cap.Items).Sum(Size));
            }
            foreach (int member in chooser.Members)
                ranges[member] = (least, Math.Max(least, most));
        }
        return ranges;
    }

    private (long, long)[] ItemRanges()
    {
        long[] placed = new long[_economy.Rows.Length];
        foreach (Chooser chooser in _economy.Choosers)
            _economy.Count(chooser, chooser.Fixed, placed, 1);
        return
        [
            .. _economy.Rows.Take(_shares.Length).Select((row, item) => (Math.Min(Math.Max(row.Required, placed[item]), row.Max), row.Max)),
        ];
    }

    private long Size(int item) => _sizes?[item] ?? 1;

    /// <summary>The lowest load for each unit of share at which these members hold the total.</summary>
    private double Level(int[] members, double total)
    {
        double low = 0;
        double high = members
            .Where(member => _shares[member] > 0)
            .Select(member => _ownRanges[member].Most / _shares[member])
            .DefaultIfEmpty()
            .Max();
        for (int round = 0; round < 100; round++)
        {
            double middle = (low + high) / 2;
            if (members.Sum(member => Math.Clamp(middle * _shares[member], _ownRanges[member].Least, _ownRanges[member].Most)) < total)
                low = middle;
            else
                high = middle;
        }
        return high;
    }

    /// <summary>The whole numbers around the member's share of a level, stretched to meet its own range if that lies outside.</summary>
    private (long Least, long Most) Around(double level, int member, long widening = 0)
    {
        double ideal = level * _shares[member];
        long least = Math.Max(0, (long)Math.Floor(ideal + Fuzz) - widening / 2);
        long most = (long)Math.Ceiling(ideal - Fuzz) + (widening + 1) / 2;
        (long ownLeast, long ownMost) = _ownRanges[member];
        return ownMost < least ? (Math.Max(ownLeast, ownMost - widening), ownMost)
            : ownLeast > most ? (ownLeast, Math.Min(ownMost, ownLeast + widening))
            : (least, most);
    }

    /// <summary>Again and again, the most members whose loads lie within a step of one level make a band.</summary>
    private (long Least, long Most)[] RangesAround(long[] loads)
    {
        var ranges = new (long Least, long Most)[loads.Length];
        int[] cancelled =
        [
            .. Enumerable
                .Range(0, loads.Length)
                .Where(member => loads[member] == 0 && _side == Side.Items && _instance.Rules.Terms.IsOptional(member)),
        ];
        List<int> rest = [.. Enumerable.Range(0, loads.Length).Where(member => _shares[member] > 0).Except(cancelled)];
        while (rest.Count > 0)
        {
            int[] band = rest.Select(member => loads[member] / _shares[member]).Distinct().Order().Select(Near).MaxBy(near => near.Length)!;
            double level = Level(band, band.Sum(member => loads[member]));
            foreach (int member in band)
            {
                (long least, long most) = _sizes is null ? Around(level, member) : Span(band, member);
                ranges[member] = (Math.Min(least, loads[member]), Math.Max(most, loads[member]));
            }

            // A cancelled item may open again, as full as most others.
            foreach (int member in cancelled)
                ranges[member] = Around(level, member);
            cancelled = [];
            rest = [.. rest.Except(band)];
        }
        return ranges;

        int[] Near(double level) =>
            [.. rest.Where(member => loads[member] - level * _shares[member] is var above && above > -Fuzz && above < LargestStep + Fuzz)];

        (long, long) Span(int[] band, int member) =>
            (
                (long)Math.Floor(band.Min(other => loads[other] / _shares[other]) * _shares[member] + Fuzz),
                (long)Math.Ceiling(band.Max(other => loads[other] / _shares[other]) * _shares[member] - Fuzz)
            );
    }

    private Band[] ToBands(IEnumerable<(long Least, long Most)> ranges)
    {
        decimal unit = _sizes is null ? 1 : _instance.Rules.Caps.SizeUnit;
        return Band.Of(ranges.Select(range => (range.Least * unit, range.Most * unit)));
    }
}
