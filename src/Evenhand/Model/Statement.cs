namespace Evenhand;

/// <summary>The rules as they were said, before those by tags became limits. An instance is saved from these.</summary>
internal sealed record Statement(
    IReadOnlyList<IndexedLimit> Limits,
    IReadOnlyList<int[]> Together,
    IReadOnlyList<int[]> Linked,
    IReadOnlyList<TagRule> TagRules
)
{
    public static Statement None { get; } = new([], [], [], []);

    /// <summary>What each agent has done already, by the name of an even sum.</summary>
    public IReadOnlyList<(int Agent, string Sum, decimal Amount)> Done { get; init; } = [];

    /// <summary>Whether some limit goes by the items' sizes, even if all are 1.</summary>
    public bool GoesBySize { get; init; }
}
