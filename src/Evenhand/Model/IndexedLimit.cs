using Evenhand.Storage;

namespace Evenhand;

/// <summary>What each pair adds to a sum, where that is neither 1 nor a measure of its item.</summary>
/// <param name="Of">The whole number for an agent and an item.</param>
/// <param name="Typical">About how large those are.</param>
internal sealed record Coefficients(Func<int, int, int> Of, double Typical);

/// <summary>A <see cref="Limit"/> with numbers for names. Its lists ascend, and null stands for all.</summary>
internal sealed record IndexedLimit(
    string? Name,
    int[]? Agents,
    int[]? Items,
    LimitScope Per,
    decimal Min,
    decimal? Max,
    LimitMeasure Measure = LimitMeasure.Count
)
{
    /// <summary>The name of a limit on what all of a person's items add up to.</summary>
    public const string TotalSize = "total size";

    /// <summary>Its place among the limits as they were stated, from 1.</summary>
    public int Number { get; init; }

    /// <summary>The rule that it comes from, if that makes several limits.</summary>
    public string? Family { get; init; }

    public bool IsSoft { get; init; }

    public bool IsEven { get; init; }

    public decimal? Within { get; init; }

    /// <summary>What agents have done already, which counts towards their even sums.</summary>
    public IReadOnlyDictionary<int, decimal>? Start { get; init; }

    /// <summary>If given, only these pairs count.</summary>
    public Adjacency? Pairs { get; init; }

    /// <summary>Only a level's limits have these. Their range is then in whole numbers already.</summary>
    public Coefficients? Coefficients { get; init; }

    /// <summary>What each whole unit outside the range, or its square, adds to the loss of a level.</summary>
    public double Cost { get; init; } = 1;

    /// <summary>Whether its minimum does not apply to a sum of 0.</summary>
    public bool SparesEmptySums { get; init; }

    /// <summary>Whether each pair that it speaks of adds 1.</summary>
    public bool IsCount => Measure == LimitMeasure.Count && Coefficients is null;

    /// <summary>The limit in a sentence.</summary>
    public string Title => Name is null ? $"limit number {Number}" : $"the limit {Words.Quote(Name)}";

    /// <summary>The same for all the limits of its rule.</summary>
    public string FamilyTitle => Family is null ? Title : $"the rule {Words.Quote(Family)}";

    /// <summary>What its sums are called in a result, and in <see cref="Agent.Done"/>.</summary>
    public string SumName =>
        Name
        ?? (
            Items is not null
                ? $"limit {Number}"
                : Measure.ToString().ToLowerInvariant().Replace("count", "items", StringComparison.Ordinal)
        );

    public bool HasAgent(int agent) => Agents is null || Array.BinarySearch(Agents, agent) >= 0;

    public bool HasItem(int item) => Items is null || Array.BinarySearch(Items, item) >= 0;

    public bool Counts(int agent, int item) => HasAgent(agent) && HasItem(item) && (Pairs is null || Pairs.Contains(agent, item));

    /// <summary>How far a sum lies outside the range.</summary>
    public decimal Distance(decimal sum) => Math.Max(0, Math.Max(Min - Scale.Clean(sum), Scale.Clean(sum) - Max ?? 0));

    /// <summary>The range as whole numbers of a unit.</summary>
    public (long Min, long Max) InWholeUnits(decimal unit)
    {
        return (Whole(decimal.Ceiling(Steps(Min))), Max is { } max ? Whole(decimal.Floor(Steps(max))) : BoundedSum.Unbounded);

        decimal Steps(decimal end) => unit == 1 ? end : Scale.Clean(end / unit);

        static long Whole(decimal number) => (long)Math.Min(number, BoundedSum.Unbounded);
    }

    /// <summary>What the limit says, as in "at most 1 of gate and bins for each person".</summary>
    public string Describe(Instance instance)
    {
        string? agents = Agents is null ? null : Words.List([.. Agents.Select(agent => instance.Agents[agent])], 4);
        string? items = Items is null ? null : Words.List([.. Items.Select(item => instance.Items[item])], 4);
        string Of(string? names) =>
            names is null ? ""
            : names.Length == 0 ? " of none"
            : $" of {names}";
        return DescribeRange()
            + Per switch
            {
                LimitScope.Agent =>
                    $"{Of(items)} for {(agents is null ? "each person" : Agents!.Length == 1 ? agents : $"each of {agents}")}",
                LimitScope.Item => $"{Of(agents)} on {(items is null ? "each item" : Items!.Length == 1 ? items : $"each of {items}")}",
                _ => $"{Of(items)} in all{(agents is null ? "" : $" for {agents}")}",
            };
    }

    /// <summary>As in "at most 20 hours".</summary>
    public string DescribeRange()
    {
        string range =
            IsEven ? "an even number"
            : Max is not { } max ? $"at least {Words.Rounded(Min)}"
            : Min == max ? $"exactly {Words.Rounded(Min)}"
            : Min == 0 ? $"at most {Words.Rounded(max)}"
            : $"{Words.Rounded(Min)} to {Words.Rounded(max)}";
        return Measure switch
        {
            LimitMeasure.Hours => IsEven ? "even hours" : $"{range} hours",
            LimitMeasure.Size when Name != TotalSize => IsEven ? "an even size" : $"{range} in size",
            _ => range,
        };
    }
}
