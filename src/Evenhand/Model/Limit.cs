namespace Evenhand;

/// <summary>How often a <see cref="Limit"/> applies.</summary>
public enum LimitScope
{
    /// <summary>To each of its agents apart.</summary>
    Agent,

    /// <summary>To each of its items apart.</summary>
    Item,

    /// <summary>Once, to all its pairs together.</summary>
    All,
}

/// <summary>What a <see cref="Limit"/> adds up.</summary>
public enum LimitMeasure
{
    /// <summary>The number of copies.</summary>
    Count,

    /// <summary>The sizes of the copies.</summary>
    Size,

    /// <summary>How long the copies' times last.</summary>
    Hours,
}

/// <summary>Counts the copies of some items that go to some agents, and keeps that between two numbers.</summary>
public sealed class Limit
{
    /// <summary>What messages call the limit.</summary>
    public string? Name { get; init; }

    /// <summary>The agents whose copies count; null for all.</summary>
    public IReadOnlyList<string>? Agents { get; init; }

    /// <summary>The items that count; null for all.</summary>
    public IReadOnlyList<string>? Items { get; init; }

    /// <summary>How often the limit applies; by default to each agent apart.</summary>
    public LimitScope Per { get; init; }

    /// <summary>What is added up; by default the number of copies.</summary>
    public LimitMeasure Measure { get; init; }

    /// <summary>The least that is allowed.</summary>
    public decimal Min { get; init; }

    /// <summary>The most that is allowed, or null for no maximum.</summary>
    public decimal? Max { get; init; }

    /// <summary>Whether it may be broken, by as little as can be, so that more copies can go out or the other rules be met.</summary>
    public bool Soft { get; init; }

    /// <summary>Whether its sums are to be even, in place of <see cref="Min"/> and <see cref="Max"/>.</summary>
    public bool Even { get; init; }

    /// <summary>How far from their level even sizes or hours may lie; by default half the largest.</summary>
    public decimal? Within { get; init; }

    /// <summary>What agents have done already, by name. It counts towards their even sums.</summary>
    public IReadOnlyDictionary<string, decimal>? Start { get; init; }
}
