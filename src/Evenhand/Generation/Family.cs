namespace Evenhand.Generation;

/// <summary>The kinds of instance that <see cref="Generator"/> makes.</summary>
public enum Family
{
    /// <summary>Each item is wanted by agents drawn at random.</summary>
    Uniform,

    /// <summary>A few agents want far more items than the rest.</summary>
    Skewed,

    /// <summary>Each item is wanted by neighbours on a line, more thickly at one end, so items must travel far.</summary>
    Chain,

    /// <summary>Half the items are wanted by a few random agents and half by nobody. The fast method often misses the optimum.</summary>
    Sparse,

    /// <summary>The paper's Example 1 for each pair of agents: two items that both want, and three that nobody wants.</summary>
    Example1,

    /// <summary>The NP-hardness reduction of a random matching problem with a perfect matching planted in it.</summary>
    Planted,

    /// <summary>One alternating path through all agents.</summary>
    Path,

    /// <summary>An item is wanted only from some agent onwards, so the wish sets nest and nearly every load differs.</summary>
    Nested,

    /// <summary>Like uniform, with one item that everybody wants.</summary>
    Popular,
}
