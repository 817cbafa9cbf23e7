using Evenhand.Storage;

namespace Evenhand;

/// <summary>
/// The one description of the hard rules, as they were stated. The checker reads it as it stands, and the solvers through
/// <see cref="Rules"/>. The five in the constructor are the flow rules, which a flow enforces; all others are further rules.
/// </summary>
internal sealed record StatedRules(Adjacency Conflicts, int[] Copies, int[] MinItems, int[] MaxItems, bool OnlyWanted)
{
    public bool Spare { get; init; }

    /// <summary>Each agent's fixed items. This and the arrays below are null where no agent or item has the rule.</summary>
    public Adjacency? Fixed { get; init; }

    public int[]? MinCopies { get; init; }

    public bool[]? Optional { get; init; }

    public decimal[]? Sizes { get; init; }

    public Period[][]? Times { get; init; }

    /// <summary>How long each item lasts, where some limit goes by hours.</summary>
    public decimal[]? Hours { get; init; }

    /// <summary>False where the times are known never to overlap, so that they are no rule.</summary>
    public bool TimesMayClash { get; init; } = true;

    /// <summary>Groups that share no agent, each ascending.</summary>
    public IReadOnlyList<int[]> Together { get; init; } = [];

    /// <summary>Sets of items that share none, each ascending. Whoever gets one of a set gets them all.</summary>
    public IReadOnlyList<int[]> Linked { get; init; } = [];

    public IReadOnlyList<IndexedLimit> Limits { get; init; } = [];

    public bool HasFurtherRules =>
        Spare
        || Fixed is not null
        || MinCopies is not null
        || (Times is not null && TimesMayClash)
        || Together.Count + Linked.Count + Limits.Count > 0;

    public bool HasMinimums => MinCopies is not null || MinItems.AsSpan().ContainsAnyExcept(0) || Limits.Any(limit => limit.Min > 0);

    public StatedRules FlowRules => new(Conflicts, Copies, MinItems, MaxItems, OnlyWanted);

    public decimal SizeOf(int item) => Sizes?[item] ?? 1;

    /// <summary>What the item adds to a limit with this measure.</summary>
    public decimal AmountOf(int item, LimitMeasure measure) =>
        measure switch
        {
            LimitMeasure.Count => 1,
            LimitMeasure.Size => SizeOf(item),
            _ => Hours![item],
        };

    public int MinCopiesOf(int item) => MinCopies?[item] ?? 0;

    public bool IsOptional(int item) => Optional?[item] ?? false;

    public ReadOnlySpan<int> FixedOf(int agent) => Fixed is null ? [] : Fixed[agent];
}
