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

    /// <summary>False where the times are known never to overlap, so that they are no rule.</summary>
    public bool TimesMayClash { get; init; } = true;

    /// <summary>Groups that share no agent, each ascending.</summary>
    public IReadOnlyList<int[]> Together { get; init; } = [];

    public IReadOnlyList<IndexedLimit> Limits { get; init; } = [];

    public bool HasFurtherRules =>
        Spare || Fixed is not null || MinCopies is not null || (Times is not null && TimesMayClash) || Together.Count + Limits.Count > 0;

    public StatedRules FlowRules => new(Conflicts, Copies, MinItems, MaxItems, OnlyWanted);

    public decimal SizeOf(int item) => Sizes?[item] ?? 1;

    public int MinCopiesOf(int item) => MinCopies?[item] ?? 0;

    public bool IsOptional(int item) => Optional?[item] ?? false;

    public ReadOnlySpan<int> FixedOf(int agent) => Fixed is null ? [] : Fixed[agent];
}

/// <summary>A <see cref="Limit"/> with numbers for names. Its lists ascend, and null stands for all.</summary>
internal sealed record IndexedLimit(string? Name, int[]? Agents, int[]? Items, LimitScope Per, bool BySize, decimal Min, decimal? Max)
{
    /// <summary>The name of a limit on what all of a person's items add up to.</summary>
    public const string TotalSize = "total size";

    /// <summary>If given, only these pairs count.</summary>
    public Adjacency? Pairs { get; init; }

    public bool HasAgent(int agent) => Agents is null || Array.BinarySearch(Agents, agent) >= 0;

    public bool HasItem(int item) => Items is null || Array.BinarySearch(Items, item) >= 0;

    public bool Counts(int agent, int item) => HasAgent(agent) && HasItem(item) && (Pairs is null || Pairs.Contains(agent, item));

    /// <summary>The range as whole numbers of copies, or of the sizes' common unit.</summary>
    public (long Min, long Max) InWholeUnits(decimal sizeUnit)
    {
        decimal unit = BySize ? sizeUnit : 1;
        return (Whole(decimal.Ceiling(Min / unit)), Max is { } max ? Whole(decimal.Floor(max / unit)) : BoundedSum.Unbounded);

        static long Whole(decimal number) => (long)Math.Min(number, BoundedSum.Unbounded);
    }

    /// <summary>The limit in a sentence, given its place among the limits.</summary>
    public string Title(int index) => Name is null ? $"limit number {index + 1}" : $"the limit {Words.Quote(Name)}";

    /// <summary>What the limit says, as in "at most 1 of gate and bins for each person".</summary>
    public string Describe(Instance instance)
    {
        string range =
            Max is not { } max ? $"at least {Words.Value(Min)}"
            : Min == max ? $"exactly {Words.Value(Min)}"
            : Min == 0 ? $"at most {Words.Value(max)}"
            : $"{Words.Value(Min)} to {Words.Value(max)}";
        string? agents = Agents is null ? null : Words.List([.. Agents.Select(agent => instance.Agents[agent])], 4);
        string? items = Items is null ? null : Words.List([.. Items.Select(item => instance.Items[item])], 4);
        string Of(string? names) =>
            names is null ? ""
            : names.Length == 0 ? " of none"
            : $" of {names}";
        return range
            + (BySize && Name != TotalSize ? " in size" : "")
            + Per switch
            {
                LimitScope.Agent =>
                    $"{Of(items)} for {(agents is null ? "each person" : Agents!.Length == 1 ? agents : $"each of {agents}")}",
                LimitScope.Item => $"{Of(agents)} on {(items is null ? "each item" : Items!.Length == 1 ? items : $"each of {items}")}",
                _ => $"{Of(items)} in all{(agents is null ? "" : $" for {agents}")}",
            };
    }
}
