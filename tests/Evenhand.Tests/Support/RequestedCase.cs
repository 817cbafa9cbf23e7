namespace Evenhand.Tests.Support;

/// <summary>A <see cref="RuledCase"/> with any mix of requests, and its levels worked out from their definitions by enumeration.</summary>
public sealed class RequestedCase
{
    private readonly Dictionary<(bool OfAgents, int Copies), (decimal Min, decimal Max)[]> _bands = [];

    public RequestedCase(RuledCase ruled, Random random)
    {
        Ruled = ruled;
        EvenLoads = random.Next(3) > 0;
        EvenItems = random.Next(3) == 0;
        Earlier = random.Next(2) == 0 ? null : [.. Flow.EachAgent.Select(_ => random.Next(1 << Flow.Items) & random.Next())];
    }

    public RuledCase Ruled { get; }

    public bool EvenLoads { get; }

    public bool EvenItems { get; }

    public int[] Earlier { get; }

    /// <summary>The lawful allocations that are best at every level before serving.</summary>
    public List<int[]> Best => field ??= [.. Ruled.Lawful.GroupBy(Losses).MinBy(alike => alike.Key)];

    private Case Flow => Ruled.Flow;

    private bool BySize => Ruled.Sizes.Any(size => size != 1);

    public Instance ToInstance() => Ruled.ToInstance(EvenLoads, EvenItems, Earlier);

    public (int Copies, int Worthless, decimal Loads, decimal Fills, int Lost) Losses(int[] bundles)
    {
        int copies = RuledCase.Copies(bundles);
        int valued = Flow.EachAgent.Sum(agent => Ruled.ItemsOf(bundles[agent]).Count(item => Flow.Values[agent][item] > 0));
        bool mustFill = Ruled.Spare && (EvenLoads || EvenItems);
        return (
            mustFill ? -valued
            : Ruled.Spare ? 0
            : -copies,
            mustFill ? copies - valued : 0,
            EvenLoads ? Distance(Bands(ofAgents: true, copies), agent => Load(bundles[agent])) : 0,
            EvenItems
                ? Distance(Bands(ofAgents: false, copies), item =>
                    Ruled.Optional[item] && Fill(bundles, item) == 0 ? null : Fill(bundles, item)
                )
                : 0,
            Earlier is null ? 0 : RuledCase.Copies([.. Earlier.Zip(bundles, (before, now) => before & ~now)])
        );
    }

    private static int Fill(int[] bundles, int item) => bundles.Count(bundle => (bundle >> item & 1) == 1);

    private static decimal Distance((decimal Min, decimal Max)[] bands, Func<int, decimal?> loadOf) =>
        bands
            .Select((band, member) => loadOf(member) is { } load ? Math.Max(0, Math.Max(band.Min - load, load - band.Max)) : 0)
            .Sum(distance => distance * distance);

    private decimal Load(int bundle) => Ruled.ItemsOf(bundle).Sum(item => Ruled.Sizes[item]);

    private int[] GroupOf(int agent) => Ruled.Together.Contains(agent) ? Ruled.Together : [agent];

    private int Supply(int item) =>
        Math.Min(Flow.Copies[item], Flow.EachAgent.Count(agent => Flow.Allows(agent, item) || (Ruled.Fixed[agent] >> item & 1) == 1));

    private (decimal Min, decimal Max)[] Bands(bool ofAgents, int copies)
    {
        if (_bands.TryGetValue((ofAgents, copies), out (decimal, decimal)[] known))
            return known;
        (decimal Least, decimal Most)[] own = ofAgents ? [.. Flow.EachAgent.Select(OwnLoads)] : [.. Flow.EachItem.Select(OwnFills)];
        decimal[] shares = ofAgents ? Flow.Weights : [.. Flow.Copies.Select(count => (decimal)count)];
        bool bySize = ofAgents && BySize;
        decimal total = bySize
            ? copies * Flow.EachItem.Sum(item => Ruled.Sizes[item] * Supply(item)) / Math.Max(1, Flow.EachItem.Sum(Supply))
            : copies;

        // The water rises to the lowest level at which it is all held.
        decimal[] Poured(decimal level) =>
            [.. own.Zip(shares, (range, share) => Math.Max(range.Least, Math.Min(range.Most, level * share)))];
        (decimal low, decimal high) = (0, 1e9m);
        while (high - low > 1e-18m)
            (low, high) = Poured((low + high) / 2).Sum() < total - 1e-15m ? ((low + high) / 2, high) : (low, (low + high) / 2);

        decimal unit = bySize
            ? new[] { 3, 2, 1, 0.5m }.First(unit => Ruled.Sizes.All(size => size % unit == 0) && (unit <= 1 || Ruled.Sizes.Max() > 0))
            : 1;
        decimal within = Flow.EachItem.Where(item => Supply(item) > 0).Select(item => Ruled.Sizes[item]).DefaultIfEmpty().Max() / 2;
        return _bands[(ofAgents, copies)] = [
            .. Poured(high)
                .Select(load => Math.Round(load, 10))
                .Select(load =>
                    bySize
                        ? (Math.Ceiling((load - within) / unit) * unit, Math.Floor((load + within) / unit) * unit)
                        : (Math.Floor(load), Math.Ceiling(load))
                ),
        ];
    }

    /// <summary>What the agent's group could hold if nobody else took more than is fixed.</summary>
    private (decimal, decimal) OwnLoads(int agent)
    {
        int[] group = GroupOf(agent);
        int[] bundles =
        [
            .. Enumerable
                .Range(0, 1 << Flow.Items)
                .Where(bundle => group.All(member => Ruled.MayHold(member, bundle)) && Ruled.ItemsOf(bundle).All(IsOpen)),
        ];
        decimal least = bundles.Min(Load);
        int valued = Flow.EachItem.Where(item => !Ruled.Spare || group.Any(member => Flow.Values[member][item] > 0)).Sum(item => 1 << item);
        return (least, Math.Max(least, bundles.Max(bundle => Load(bundle & valued))));

        bool IsOpen(int item) =>
            Flow.EachAgent.Count(other => group.Contains(other) || (Ruled.Fixed[other] >> item & 1) == 1) <= Flow.Copies[item]
            && (
                group.Length == 1
                || Ruled.Limits.All(limit =>
                    limit.Per == LimitScope.Agent
                    || limit.Items?.Contains(item) == false
                    || !(group.Count(member => limit.Agents?.Contains(member) ?? true) * (limit.BySize ? Ruled.Sizes[item] : 1) > limit.Max)
                )
            );
    }

    private (decimal, decimal) OwnFills(int item)
    {
        int placed = Flow.EachAgent.Count(agent => GroupOf(agent).Any(member => (Ruled.Fixed[member] >> item & 1) == 1));
        return (Math.Min(Math.Max(Ruled.MinCopies[item], placed), Supply(item)), Supply(item));
    }
}
