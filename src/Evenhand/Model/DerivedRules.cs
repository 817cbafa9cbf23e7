using Evenhand.Storage;

namespace Evenhand;

/// <summary>The range in which some agents' loads, or some items' numbers of takers, must lie.</summary>
internal sealed record Band(decimal Min, decimal Max, int[] Members)
{
    /// <summary>The narrower range that would be even, where the rules do not let everyone keep to theirs.</summary>
    public (decimal Min, decimal Max)? Even { get; init; }

    public Band AsEven => Even is (decimal min, decimal max) ? new Band(min, max, Members) : this;

    /// <summary>The band as a plain limit on the sums of an even one.</summary>
    public IndexedLimit AsLimit(IndexedLimit even) =>
        new(
            even.Name,
            even.Per == LimitScope.Agent ? Members : even.Agents,
            even.Per == LimitScope.Agent ? even.Items : Members,
            even.Per,
            Min,
            Max,
            even.Measure
        )
        {
            Number = even.Number,
        };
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

    /// <summary>The bands of each even limit.</summary>
    public Band[][] Even { get; init; } = [];

    public decimal? EvenDistance { get; init; }

    /// <summary>The sum of the distances outside the soft limits' ranges.</summary>
    public decimal? Breach { get; init; }

    /// <summary>Those who take one item get none of a positive value below this.</summary>
    public decimal? LeastValue { get; init; }

    /// <summary>The instance with these rules in place of its requests.</summary>
    public Instance ApplyTo(Instance instance) =>
        instance.Requests.Any
            ? WithLeastValue(instance.With(WithLimits(instance.Requests, WithKept(instance, WithFills(WithLoads(instance.Rules.Stated))))))
            : instance;

    public IEnumerable<string> Sentences(Allocation allocation) =>
        allocation.Instance.Requests.Any ? new RequestSentences(allocation, this).All() : [];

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
                band.Min,
                band.Max,
                LimitMeasure.Size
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

    /// <summary>No soft limit is missed by more than all of them together.</summary>
    private StatedRules WithLimits(Requests requests, StatedRules terms)
    {
        if (Breach is null && Even.Length == 0)
            return terms;
        IEnumerable<IndexedLimit> widened = Breach is { } breach
            ? requests.Soft.Select(limit => limit with { Min = Math.Max(0, limit.Min - breach), Max = limit.Max + breach })
            : [];
        IEnumerable<IndexedLimit> even = Even.Zip(requests.Even, (bands, limit) => bands.Select(band => band.AsLimit(limit)))
            .SelectMany(limits => limits);
        return terms with { Limits = [.. terms.Limits, .. widened, .. even] };
    }

    /// <summary>The wishes that are worth too little become conflicts. A fixed one stays, and its allocation then falls short.</summary>
    private Instance WithLeastValue(Instance instance)
    {
        if (LeastValue is not { } least || instance.Valuation.Ratio is not null)
            return instance;
        StatedRules terms = instance.Rules.Stated;
        ILookup<bool, int>[] isBarred =
        [
            .. terms.MaxItems.Select(
                (most, agent) =>
                    instance
                        .Wishes[agent]
                        .ToArray()
                        .ToLookup(item => most <= 1 && instance.Valuation.Of(agent, item) < least && !instance.Rules.IsFixed(agent, item))
            ),
        ];
        Adjacency wishes = Adjacency.Of(isBarred.Select(items => items[false]));
        var valuation = new Valuation(wishes, wishes.Transpose(instance.ItemCount))
        {
            Listed = [.. wishes.Pairs().Select(pair => instance.Valuation.Of(pair.Row, pair.Target))],
        };
        Adjacency conflicts = Adjacency.Of(isBarred.Select((items, agent) => items[true].Concat(terms.Conflicts[agent].ToArray()).Order()));
        return new Instance(
            instance.AgentNames,
            instance.ItemNames,
            valuation,
            new Rules(valuation, terms with { Conflicts = conflicts }),
            instance.Weights
        )
        {
            Preferences = instance.Preferences,
        };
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
        var quota = new IndexedLimit("keep", null, null, LimitScope.All, kept, null) { Pairs = earlier };
        return terms with { Limits = [.. terms.Limits, quota] };
    }
}
