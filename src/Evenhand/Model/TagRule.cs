namespace Evenhand;

/// <summary>What a <see cref="TagRule"/> asks for.</summary>
public enum TagRuleKind
{
    /// <summary>Nobody gets two items with one value of the tag.</summary>
    OnePer,

    /// <summary>Each person's items add up to between the minimum and the maximum; with a tag, for each of its values.</summary>
    Total,

    /// <summary>Each person's items add up evenly; with a tag, for each of its values.</summary>
    Even,

    /// <summary>Nobody gets items with more than the maximum of the tag's values in a row.</summary>
    MaxRun,

    /// <summary>At least the minimum of the tag's values stay free between two of one person's.</summary>
    Gap,

    /// <summary>At least the minimum of hours lie between two of one person's items.</summary>
    Rest,

    /// <summary>At most the maximum of copies go out for each value of the tag.</summary>
    MaxPer,

    /// <summary>The items with one value of the tag are linked.</summary>
    Linked,

    /// <summary>Each item goes to at least the minimum of the agents, or to one.</summary>
    EachNeeds,

    /// <summary>No two of the agents get the same item; with a tag of the agents, no two with one value of it.</summary>
    Apart,

    /// <summary>The agents with one value of the tag get the same items.</summary>
    Together,

    /// <summary>The agents, or those with each value of the tag, are spread evenly over the items.</summary>
    Spread,
}

/// <summary>A rule as an organiser says it, by tags and times. It comes down to limits, and is saved as it was said.</summary>
/// <param name="kind">What it asks for.</param>
public sealed class TagRule(TagRuleKind kind)
{
    /// <summary>What it asks for.</summary>
    public TagRuleKind Kind { get; } = kind;

    /// <summary>What messages and results call it.</summary>
    public string? Name { get; init; }

    /// <summary>The tag that it goes by. Items with times or a day also have day, weekday, weekend and week.</summary>
    public string? Tag { get; init; }

    /// <summary>The agents that it speaks of, each by name or as in "role=senior"; null for all.</summary>
    public IReadOnlyList<string>? Agents { get; init; }

    /// <summary>The items that it speaks of, each by name or as in "shift=night"; null for all.</summary>
    public IReadOnlyList<string>? Items { get; init; }

    /// <summary>What a total or an even sum adds up.</summary>
    public LimitMeasure Measure { get; init; }

    /// <summary>Its least number, where its kind has one.</summary>
    public decimal? Min { get; init; }

    /// <summary>Its greatest number, where its kind has one.</summary>
    public decimal? Max { get; init; }

    /// <inheritdoc cref="Limit.Within"/>
    public decimal? Within { get; init; }

    /// <inheritdoc cref="Limit.Soft"/>
    public bool Soft { get; init; }

    /// <summary>Its name or, if it has none, what it says.</summary>
    internal string Title =>
        Name
        ?? Kind switch
        {
            TagRuleKind.OnePer => $"one{Of(Items)} per {Tag}",
            TagRuleKind.Total => $"{AsLimit.DescribeRange()}{Of(Items)}{(Tag is null ? "" : $" per {Tag}")}",
            TagRuleKind.Even =>
                $"even {(Measure == LimitMeasure.Count && Tag is not null ? "" : SumName(null) + (Tag is null ? "" : " "))}{(Tag is null ? "" : $"by {Tag}")}",
            TagRuleKind.MaxRun when Max == 1 => $"no {Tag}{Of(Items, "with")} after the one before",
            TagRuleKind.MaxRun => $"at most {Words.Count((long)(Max ?? 0), Tag ?? "")} running{Of(Items, "with")}",
            TagRuleKind.Gap => $"{Words.Count((long)(Min ?? 0), $"free {Tag}")} between two{Of(Items)}",
            TagRuleKind.Rest => $"{Words.Value(Min ?? 0)} hours of rest",
            TagRuleKind.MaxPer => $"at most {Words.Value(Max ?? 0)} in all per {Tag}",
            TagRuleKind.Linked => $"linked by {Tag}",
            TagRuleKind.EachNeeds => $"each needs {(Min is null or 1 ? "" : $"{Words.Value(Min.Value)} of ")}{Words.List(Agents ?? [])}",
            TagRuleKind.Apart => Tag is null ? $"{Words.List(Agents ?? [])} apart" : $"no two of one {Tag} together",
            TagRuleKind.Together => $"together by {Tag}",
            _ => Tag is null ? $"{Words.List(Agents ?? [])} spread evenly" : $"each {Tag} spread evenly",
        };

    internal bool IsSequence => Kind is TagRuleKind.MaxRun or TagRuleKind.Gap;

    private IndexedLimit AsLimit => new(null, null, null, LimitScope.Agent, Min ?? 0, Max, Measure);

    /// <summary>What the sum for one value of its tag is called: "hours", "night", "weekend", "not weekend hours".</summary>
    internal string SumName(string? value)
    {
        string? part = value is null ? null : Label(Tag!, value);
        string? selection = Items is null ? null : Words.List([.. Items.Select(Label)], 2);
        string? measure = Measure == LimitMeasure.Count && (part ?? selection) is not null ? null : AsLimit.SumName;
        return string.Join(' ', (Name is null ? [part, selection, measure] : new[] { part, Name }).OfType<string>());
    }

    private static string Of(IReadOnlyList<string>? selectors, string preposition = "of") =>
        selectors is null ? "" : $" {preposition} {Words.List([.. selectors.Select(Label)], 3)}";

    private static string Label(string selector) =>
        selector.Split('=', 2, StringSplitOptions.TrimEntries) is [string tag, string value] ? Label(tag, value) : selector;

    private static string Label(string tag, string value) =>
        TagTable.Fold(value) switch
        {
            TagTable.Yes => tag,
            TagTable.No => $"not {tag}",
            _ => char.IsAsciiDigit(value.FirstOrDefault()) ? $"{tag} {value}" : value,
        };
}
