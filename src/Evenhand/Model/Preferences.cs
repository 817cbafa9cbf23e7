using Evenhand.Storage;

namespace Evenhand;

/// <summary>What agents said beyond their values. Each part is null where nobody said any such thing.</summary>
internal sealed record Preferences
{
    public static Preferences None { get; } = new();

    public Adjacency? Willing { get; init; }

    public Adjacency? Reluctant { get; init; }

    public Ranking? Ranking { get; init; }

    /// <summary>Whether each agent gave values or ranks; null where all ticked. The valuation may hold either kind in the other's form.</summary>
    public bool[]? GaveValues { get; init; }

    /// <summary>The ticks that were given beside others' values.</summary>
    public Adjacency? Ticks { get; init; }

    /// <summary>The values as they were given, where they have been rescaled since.</summary>
    public Valuation? Unscaled { get; init; }

    /// <summary>What was added to every value so that none is negative. Results take it off again.</summary>
    public decimal Shift { get; init; }

    /// <summary>Whether items are work to be spread evenly, so that nobody would rather have more of them.</summary>
    public bool ItemsAreWork { get; init; }

    /// <summary>Whether the answers came as bids or a poll, whose items often are work.</summary>
    public bool ItemsMayBeWork { get; init; }

    public bool HasLeanings => Willing is not null || Reluctant is not null;

    /// <summary>1 for an item that the agent is willing to take, -1 for one that it is reluctant to, and otherwise 0.</summary>
    public int Leaning(int agent, int item) =>
        Willing?.Contains(agent, item) == true ? 1
        : Reluctant?.Contains(agent, item) == true ? -1
        : 0;
}

/// <summary>The ranks from which some agents' values come.</summary>
/// <param name="Ranked">Each agent's ranked items.</param>
/// <param name="Ranks">The rank of each of those pairs, from 1.</param>
/// <param name="Lengths">How many ranks each agent's list has; -1 for an agent who does not rank.</param>
internal sealed record Ranking(Adjacency Ranked, int[] Ranks, int[] Lengths)
{
    /// <summary>The agent's rank for the item, or 0.</summary>
    public int Of(int agent, int item) => Ranked.Find(agent, item) is >= 0 and int edge ? Ranks[edge] : 0;
}
