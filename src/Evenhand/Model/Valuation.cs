using Evenhand.Storage;

namespace Evenhand;

/// <summary>
/// What each item is worth to each agent. A wish is a pair worth the big value or, among general values, any pair
/// worth more than 0. Two values may come at a different scale for each agent.
/// </summary>
internal sealed class Valuation(Adjacency wishes, Adjacency wanters)
{
    /// <summary>Each agent's wanted items.</summary>
    public Adjacency Wishes { get; } = wishes;

    /// <summary>Each item's wanters.</summary>
    public Adjacency Wanters { get; } = wanters;

    /// <summary>The two values, or null for general values.</summary>
    public TwoValues? Ratio { get; init; }

    /// <summary>Each agent's own two values, in the same ratio; null where all use <see cref="Ratio"/> itself.</summary>
    public AgentScale[]? Scales { get; init; }

    /// <summary>For general values, the value of each wish, by edge. It may have room to spare.</summary>
    public decimal[] Listed { get; init; } = [];

    public ReadOnlySpan<decimal> AllListed => Ratio is null ? Listed.AsSpan(0, Wishes.Edges) : [];

    /// <summary>Whether items that are not wanted are worth something.</summary>
    public bool OthersCount => Ratio is { WholeSmall: > 0 };

    public decimal OfWish(int agent, int edge) => Ratio is null ? Listed[edge] : Scales?[agent].Big ?? Ratio.Big;

    public decimal OfOther(int agent) => Ratio is null ? 0 : Scales?[agent].Small ?? Ratio.Small;

    public decimal Of(int agent, int item) => Wishes.Find(agent, item) is >= 0 and int edge ? OfWish(agent, edge) : OfOther(agent);
}

/// <summary>One agent's big and small value in its own units.</summary>
internal sealed record AgentScale(decimal Big, decimal Small);
