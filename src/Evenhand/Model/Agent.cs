using System.Collections.ObjectModel;

namespace Evenhand;

/// <summary>A person who takes part in a division.</summary>
/// <param name="name">A name that no other agent has.</param>
public sealed class Agent(string name)
{
    /// <summary>The agent's name.</summary>
    public string Name { get; } = name;

    /// <summary>The agent's number in another system. Results keep it.</summary>
    public string? Id { get; init; }

    /// <summary>The agent's e-mail address. Results keep it.</summary>
    public string? Email { get; init; }

    /// <summary>Facts by name, such as a class, which lists can show.</summary>
    public IReadOnlyDictionary<string, string> Tags { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The items worth the big value to this agent. Every other item is worth the small value.</summary>
    public IReadOnlyList<string> Wants { get; init; } = [];

    /// <summary>A value per item, in place of <see cref="Wants"/>. An item left out is worth 0.</summary>
    public IReadOnlyDictionary<string, decimal>? Values { get; init; }

    /// <summary>A burden per item, in place of everyone's values. An item left out costs 0.</summary>
    public IReadOnlyDictionary<string, decimal>? Costs { get; init; }

    /// <summary>
    /// Choices, best first, in place of <see cref="Wants"/>. Items in one inner list tie, and an empty one skips a rank. With K
    /// ranks in the instance's longest list, rank r is worth K + 1 − r, and an unranked item 0.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>>? Ranks { get; init; }

    /// <summary>Items that this agent would rather have than others of the same value. They only settle ties.</summary>
    public IReadOnlyList<string> Willing { get; init; } = [];

    /// <summary>Items that this agent would rather not have. They only settle ties.</summary>
    public IReadOnlyList<string> Reluctant { get; init; } = [];

    /// <summary>The items this agent gets in any case, wanted or not.</summary>
    public IReadOnlyList<string> Fixed { get; init; } = [];

    /// <summary>The items this agent must never get.</summary>
    public IReadOnlyList<string> Conflicts { get; init; } = [];

    /// <summary>The fewest items this agent must get.</summary>
    public int MinItems { get; init; }

    /// <summary>The most items this agent may get, or null for no limit.</summary>
    public int? MaxItems { get; init; }

    /// <summary>The agent's entitlement: 2 is a double share.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>In a draw, a higher number picks first.</summary>
    public decimal Priority { get; init; }

    /// <summary>What the agent has done already, by the name of an even limit, or "loads". <see cref="Result.DoneBy"/> gives it for the next division.</summary>
    public IReadOnlyDictionary<string, decimal> Done { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;
}
