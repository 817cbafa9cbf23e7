namespace Evenhand.Tests.Support;

/// <summary>A <see cref="RuledCase"/> with any mix of requests, and its levels worked out from their definitions by enumeration.</summary>
public sealed class RequestedCase
{
    private readonly PouredBands _loads;
    private readonly PouredBands _fills;
    private readonly PouredBands[] _even;

    /// <summary>With amounts, the case's values move there, and nothing is left of value.</summary>
    public RequestedCase(RuledCase ruled, Random random, bool mayHaveAmounts = true)
    {
        Ruled = ruled;
        EvenLoads = random.Next(5) < 2;
        EvenItems = random.Next(4) == 0;
        Earlier = random.Next(3) > 0 ? null : [.. Flow.EachAgent.Select(_ => random.Next(1 << Flow.Items) & random.Next())];
        Bending = [.. Enumerable.Range(0, random.Next(3) == 0 ? random.Next(1, 3) : 0).Select(_ => DrawnLimit.Soft(ruled, random))];
        Even = [.. Enumerable.Range(0, random.Next(3) == 0 ? random.Next(1, 3) : 0).Select(_ => DrawnLimit.Even(ruled, random))];
        LoadsDone = EvenLoads && random.Next(3) == 0 ? [.. Flow.EachAgent.Select(_ => (decimal)random.Next(3))] : null;
        WorstOff = random.Next(2) == 0 ? WorstOff.None : (WorstOff)random.Next(1, ruled.Spare ? 2 : 3);
        EnvyFree = random.Next(4) == 0;
        if (mayHaveAmounts && Flow is { Ratio: null, OnlyWanted: false } && !ruled.Spare && random.Next(2) == 0)
        {
            AreCosts = random.Next(2) == 0;
            Amounts = [.. Flow.Values.Select(row => row.Select(value => AreCosts || random.Next(4) > 0 ? value : -value).ToArray())];
            Rescale = AreCosts && random.Next(3) == 0;
            WorstOff = AreCosts && WorstOff == WorstOff.Agents ? WorstOff : WorstOff.None;
            EnvyFree = false;
            Array.ForEach(Flow.Values, row => Array.Clear(row));
            if (!AreCosts)
                Array.Fill(Flow.Weights, 1);
        }
        LimitMeasure measure = ruled.Sizes.Any(size => size != 1) ? LimitMeasure.Size : LimitMeasure.Count;
        _loads = new PouredBands(ruled, new DrawnLimit(null, null, LimitScope.Agent, measure) { Start = LoadsDone });
        _fills = new PouredBands(ruled, new DrawnLimit(null, null, LimitScope.Item, LimitMeasure.Count));
        _even = Array.ConvertAll(Even, limit => new PouredBands(ruled, limit));
    }

    public RuledCase Ruled { get; }

    public bool EvenLoads { get; }

    public bool EvenItems { get; }

    public int[] Earlier { get; }

    public DrawnLimit[] Bending { get; }

    public DrawnLimit[] Even { get; }

    public decimal[] LoadsDone { get; }

    public WorstOff WorstOff { get; }

    public bool EnvyFree { get; }

    /// <summary>Costs, or values in money; null if it has neither.</summary>
    public decimal[][] Amounts { get; }

    public bool AreCosts { get; }

    public bool Rescale { get; }

    /// <summary>The lawful allocations that are best at every level before serving.</summary>
    public List<int[]> Best => field ??= [.. Ruled.Lawful.GroupBy(Losses).MinBy(alike => alike.Key)];

    private Case Flow => Ruled.Flow;

    public Instance ToInstance() => Ruled.ToInstance(EvenLoads, EvenItems, Earlier, this);

    public ((int, int, decimal, decimal, decimal) Before, (int, decimal) WorstOff, (decimal, int, bool, decimal, decimal) After) Losses(
        int[] bundles
    )
    {
        int copies = RuledCase.Copies(bundles);
        int valued = Flow.EachAgent.Sum(agent => Ruled.ItemsOf(bundles[agent]).Count(item => Flow.Values[agent][item] > 0));
        bool mustFill = Ruled.Spare && (EvenLoads || EvenItems || Even.Length > 0);
        decimal[] amounts = [.. Flow.EachAgent.Select(agent => Amounts is null ? 0 : Compared(agent, bundles[agent]))];
        decimal highest = AreCosts ? Math.Round(amounts.Zip(Flow.Weights, (burden, weight) => burden / weight).Max(), 15) : 0;
        return (
            (
                mustFill ? -valued
                : Ruled.Spare ? 0
                : -copies,
                mustFill ? copies - valued : 0,
                Bending.Sum(limit =>
                    limit.Sums(Ruled, bundles).Sum(each => Math.Max(0, Math.Max(limit.Min - each.Sum, each.Sum - limit.Max ?? 0)))
                ),
                EvenLoads ? _loads.Distance(bundles) : 0,
                _even.Sum(bands => bands.Distance(bundles))
            ),
            WorstOff == WorstOff.None ? (0, 0)
            : AreCosts ? (0, highest)
            : OfTheWorstOff(bundles),
            (
                EvenItems ? _fills.Distance(bundles) : 0,
                Earlier is null ? 0 : RuledCase.Copies([.. Earlier.Zip(bundles, (before, now) => before & ~now)]),
                EnvyFree && Flow.EachAgent.Any(agent => Flow.EachAgent.Any(other => Envies(agent, other, bundles))),
                highest,
                Math.Round(AreCosts ? amounts.Sum() : -amounts.Sum(), 15)
            )
        );
    }

    private decimal Sum(decimal[][] numbers, int agent, int bundle) =>
        Ruled.ItemsOf(bundle).Where(item => !Flow.Conflicts[agent][item]).Sum(item => numbers[agent][item]);

    private decimal Compared(int agent, int bundle) =>
        Sum(Amounts, agent, bundle) is not 0 and var sum && Rescale ? sum / Sum(Amounts, agent, ~0) : Sum(Amounts, agent, bundle);

    private bool Envies(int agent, int other, int[] bundles) =>
        Sum(Flow.Values, agent, bundles[other]) * Flow.Weights[agent] > Sum(Flow.Values, agent, bundles[agent]) * Flow.Weights[other];

    private (int, decimal) OfTheWorstOff(int[] bundles)
    {
        decimal[] positive = [.. Flow.EachAgent.Select(agent => Sum(Flow.Values, agent, bundles[agent])).Where(value => value > 0)];
        IEnumerable<decimal> scores = Flow
            .EachItem.Where(item => Flow.Copies[item] > 0 && (!Ruled.Optional[item] || bundles.Any(bundle => (bundle >> item & 1) == 1)))
            .Select(item => Flow.EachAgent.Sum(agent => Sum(Flow.Values, agent, bundles[agent] & 1 << item)));
        return WorstOff == WorstOff.Agents ? (-positive.Length, -positive.DefaultIfEmpty().Min()) : (0, -scores.DefaultIfEmpty().Min());
    }
}
