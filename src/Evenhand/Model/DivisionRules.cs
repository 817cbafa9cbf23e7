namespace Evenhand;

/// <summary>Whose lowest sum of values comes before welfare.</summary>
public enum WorstOff
{
    /// <summary>Nobody's.</summary>
    None,

    /// <summary>Most agents are served, and then the lowest positive value is as high as can be.</summary>
    Agents,

    /// <summary>The lowest sum, over items, of the values of those who get it is as high as can be.</summary>
    Items,
}

/// <summary>The rules and requests that belong to no one agent or item.</summary>
public sealed class DivisionRules
{
    /// <summary>Whether agents may only get items that they want, or value above 0.</summary>
    public bool OnlyWanted { get; init; }

    /// <summary>Whether copies are room and not duty: none has to go out, and a worthless one does so only where a rule needs it.</summary>
    public bool Spare { get; init; }

    /// <summary>Limits on any agents and items.</summary>
    public IReadOnlyList<Limit> Limits { get; init; } = [];

    /// <summary>Rules that go by tags and times, such as one a day, or 11 hours of rest.</summary>
    public IReadOnlyList<TagRule> TagRules { get; init; } = [];

    /// <summary>Sets of items of which an agent gets all or none.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Linked { get; init; } = [];

    /// <summary>Whose lowest sum of values comes before welfare.</summary>
    public WorstOff WorstOff { get; init; }

    /// <summary>Whether nobody is to value another's items above their own, if that can be.</summary>
    public bool EnvyFree { get; init; }

    /// <summary>The payments that are to even the division out, if any.</summary>
    public Money? Money { get; init; }

    /// <summary>Groups of agents who get exactly the same items.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Together { get; init; } = [];

    /// <summary>Whether loads, in proportion to weight, differ by at most one item or the largest size, except where the rules force more.</summary>
    public bool EvenLoads { get; init; }

    /// <summary>Whether items are filled as evenly, in proportion to their copies.</summary>
    public bool EvenItems { get; init; }

    /// <summary>Each agent's items in an earlier answer, of which as few as possible are taken away. Unknown names are ignored.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Keep { get; init; }

    /// <summary>Whether each agent's values are first scaled so that its best item is worth 100. With costs, each agent's total is made the same.</summary>
    public bool Rescale { get; init; }
}
