using Evenhand.Storage;

namespace Evenhand;

/// <summary>A division to be made: agents, items, values and rules. It never changes, and is safe to share between threads.</summary>
public sealed class Instance
{
    internal Instance(NameTable agents, NameTable items, Valuation valuation, Rules rules, double[] weights)
    {
        (AgentNames, ItemNames, Valuation, Rules, Weights) = (agents, items, valuation, rules, weights);
        foreach (double weight in weights)
            (HasWeights, HeaviestWeight) = (HasWeights || weight != weights[0], weight > HeaviestWeight ? weight : HeaviestWeight);
    }

    /// <summary>The agents' names. An agent is known everywhere by its place in this list.</summary>
    public IReadOnlyList<string> Agents => AgentNames;

    /// <summary>The items' names. An item is known everywhere by its place in this list.</summary>
    public IReadOnlyList<string> Items => ItemNames;

    internal NameTable AgentNames { get; }

    internal NameTable ItemNames { get; }

    internal Valuation Valuation { get; }

    internal Rules Rules { get; }

    internal double[] Weights { get; }

    internal bool HasWeights { get; }

    internal double HeaviestWeight { get; }

    internal int AgentCount => AgentNames.Count;

    internal int ItemCount => ItemNames.Count;

    internal Adjacency Wishes => Valuation.Wishes;

    /// <summary>Whether this is the paper's setting once conflicts are dropped: two values, single copies, equal agents.</summary>
    internal bool IsPlainButForConflicts =>
        Valuation.Ratio is not null
        && !Rules.HasCopies
        && !Rules.HasLimits
        && !Rules.OnlyWanted
        && !HasWeights
        && (Valuation.Scales is null || (Valuation.OthersCount && Rules.TotalSupply >= AgentCount));

    /// <summary>Makes an instance.</summary>
    /// <param name="items">What there is to divide.</param>
    /// <param name="agents">Who takes part.</param>
    /// <param name="values">What wanted and other items are worth; 2:1 if null.</param>
    /// <param name="onlyWanted">Whether agents may only get items that they want, or value above 0.</param>
    /// <exception cref="InvalidInputException">A name is repeated or unknown, or a number is out of range.</exception>
    public static Instance Create(IEnumerable<Item> items, IEnumerable<Agent> agents, TwoValues? values = null, bool onlyWanted = false)
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(agents);
        var builder = new InstanceBuilder { Values = values ?? TwoValues.Default, OnlyWanted = onlyWanted };
        foreach (Item item in items)
            builder.Add(item);
        foreach (Agent agent in agents)
            builder.Add(agent);
        return builder.Build();
    }

    /// <summary>What an item is worth to an agent that may take it.</summary>
    public decimal ValueOf(int agent, int item)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)agent, (uint)AgentCount, nameof(agent));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)item, (uint)ItemCount, nameof(item));
        return Valuation.Of(agent, item);
    }
}
