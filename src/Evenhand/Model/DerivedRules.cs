using Evenhand.Storage;

namespace Evenhand;

/// <summary>The range in which some agents' loads, or some items' numbers of takers, must lie.</summary>
internal sealed record Band(decimal Min, decimal Max, int[] Members)
{
    /// <summary>The narrower range that would be even, where the rules do not let everyone keep to theirs.</summary>
    public (decimal Min, decimal Max)? Even { get; init; }

    public Band AsEven => Even is (decimal min, decimal max) ? new Band(min, max, Members) : this;
}

/// <summary>What the <see cref="Requests"/> came to, as plain rules that every allocation which meets them as well obeys. Prices bound those.</summary>
internal sealed record DerivedRules
{
    public static DerivedRules None { get; } = new();

    /// <summary>Loads are sums of sizes where items have sizes, and otherwise numbers of items.</summary>
    public Band[] Loads { get; init; } = [];

    public Band[] Fills { get; init; } = [];

    /// <summary>The sum of the loads' squared distances outside their even ranges. Results of version 1.1 have none.</summary>
    public decimal? LoadsDistance { get; init; }

    public decimal? FillsDistance { get; init; }

    /// <summary>How many of the earlier pairs are kept.</summary>
    public int? Kept { get; init; }

    /// <summary>The instance with these rules in place of its requests.</summary>
    public Instance ApplyTo(Instance instance) =>
        instance.Requests.Any ? instance.With(WithKept(instance, WithFills(WithLoads(instance.Rules.Stated)))) : instance;

    public IEnumerable<string> Sentences(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        StatedRules terms = instance.Rules.Stated;

        // The check compares these sentences with a saved result's, and version 1.1 gave its ranges as they stood.
        Band[] loads = LoadsDistance is null ? Loads : AsTheyCame(Loads, agent => allocation.ItemsOf(agent).Sum(terms.SizeOf));
        Band[] fills = FillsDistance is null
            ? Fills
            : AsTheyCame(Fills, item => allocation.Holders.Degree(item) is int fill && (fill > 0 || !terms.IsOptional(item)) ? fill : null);
        if (loads.Length > 0)
            yield return terms.Sizes is not null
                ? $"Even loads: a total size of {Describe(loads, instance.AgentNames, "for", "for")}."
                : $"Even loads: {Describe(loads, instance.AgentNames, "item", "items")}.";
        if (fills.Length > 0)
            yield return $"Even items: {Describe(fills, instance.ItemNames, "person", "people")}.";
        if (Kept is { } kept && instance.Requests.Earlier is { } earlier)
            yield return kept == earlier.Edges
                ? $"Kept: all {Words.Number(kept)} earlier assignments."
                : $"Kept: {Words.Number(kept)} of the {Words.Count(earlier.Edges, "earlier assignment")}.";
    }

    /// <summary>The even ranges, with whoever lies outside theirs at their own load. A cancelled item has none, and is left out.</summary>
    private static Band[] AsTheyCame(Band[] bands, Func<int, decimal?> loadOf) =>
        [
            .. from band in bands.Select(band => band.AsEven)
            from member in band.Members
            let load = loadOf(member)
            where load is not null
            orderby member
            group member by load < band.Min || load > band.Max ? (Min: load.Value, Max: load.Value) : (band.Min, band.Max) into alike
            orderby alike.Count() descending
            select new Band(alike.Key.Min, alike.Key.Max, [.. alike]),
        ];

    private static string Describe(Band[] bands, NameTable names, string one, string many)
    {
        const int MostBands = 6;
        IEnumerable<string> exceptions = bands
            .Skip(1)
            .Take(MostBands)
            .Select(band => $"; {Range(band)} for {Words.List([.. band.Members.Select(member => names[member])], 4)}");
        string more = bands.Length > MostBands + 1 ? $"; and {Words.Count(bands.Length - MostBands - 1, "more range")}" : "";
        return $"{Range(bands[0])} {(bands[0].Max == 1 ? one : many)} each{string.Concat(exceptions)}{more}";

        static string Range(Band band) =>
            band.Min == band.Max
                ? Words.Value(band.Min)
                : $"{Words.Value(band.Min)} {(band.Max - band.Min == 1 ? "or" : "to")} {Words.Value(band.Max)}";
    }

    private static (int[] Least, int[] Most) Narrow(Band[] bands, int[] least, int[] most)
    {
        int[] raised = [.. least];
        int[] lowered = [.. most];
        foreach (Band band in bands)
        {
            foreach (int member in band.Members)
            {
                raised[member] = (int)Math.Max(raised[member], band.Min);
                lowered[member] = (int)Math.Min(lowered[member], band.Max);
            }
        }
        return (raised, lowered);
    }

    private StatedRules WithLoads(StatedRules terms)
    {
        if (terms.Sizes is not null)
        {
            IEnumerable<IndexedLimit> loads = Loads.Select(band => new IndexedLimit(
                "even loads",
                band.Members,
                null,
                LimitScope.Agent,
                BySize: true,
                band.Min,
                band.Max
            ));
            return terms with { Limits = [.. terms.Limits, .. loads] };
        }
        (int[] least, int[] most) = Narrow(Loads, terms.MinItems, terms.MaxItems);
        return terms with { MinItems = least, MaxItems = most };
    }

    private StatedRules WithFills(StatedRules terms)
    {
        if (Fills.Length == 0)
            return terms;
        (int[] least, int[] most) = Narrow(Fills, terms.MinCopies ?? new int[terms.Copies.Length], terms.Copies);
        return terms with { MinCopies = least, Copies = most };
    }

    /// <summary>Where all that could be kept is kept, those pairs are simply fixed.</summary>
    private StatedRules WithKept(Instance instance, StatedRules terms)
    {
        if (Kept is not (> 0 and int kept) || instance.Requests.Earlier is not { } earlier)
            return terms;
        int[][] allowed =
        [
            .. Enumerable
                .Range(0, earlier.Rows)
                .Select(agent => Array.FindAll(earlier[agent].ToArray(), item => instance.Rules.Allows(agent, item))),
        ];
        if (kept == allowed.Sum(items => items.Length))
            return terms with
            {
                Fixed = Adjacency.Of(allowed.Select((items, agent) => items.Union(terms.FixedOf(agent).ToArray()).Order())),
            };
        var quota = new IndexedLimit("keep", null, null, LimitScope.All, BySize: false, kept, null) { Pairs = earlier };
        return terms with { Limits = [.. terms.Limits, quota] };
    }
}
