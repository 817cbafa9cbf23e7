using Evenhand.Storage;

namespace Evenhand;

/// <summary>A division to be made: agents, items, values and rules. It never changes, and is safe to share between threads.</summary>
public sealed class Instance
{
    internal Instance(NameTable agents, NameTable items, Valuation valuation, Rules rules, double[] weights)
    {
        AgentNames = agents;
        ItemNames = items;
        Valuation = valuation;
        Rules = rules;
        Weights = weights;
        double total = 0;
        foreach (double weight in weights)
        {
            HasWeights |= weight != weights[0];
            total += weight;
        }
        MeanWeight = HasWeights ? total / weights.Length : weights.FirstOrDefault();
        HeaviestWeight = HasWeights ? weights.Where((_, agent) => CanBeServed(agent)).DefaultIfEmpty(MeanWeight).Max() : MeanWeight;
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

    /// <summary>The weights as they were given, before any scaling, so that sums per weight can tie exactly.</summary>
    internal decimal[] StatedWeights
    {
        get => field ??= Array.ConvertAll(Weights, weight => (decimal)weight);
        init;
    }

    internal bool HasWeights { get; }

    /// <summary>Among those who can be served. It sets the scale of prices.</summary>
    internal double HeaviestWeight { get; }

    /// <summary>The unit of logProduct, and so of every <see cref="Tolerance"/> on it.</summary>
    internal double MeanWeight { get; }

    internal Preferences Preferences { get; init; } = Preferences.None;

    internal Requests Requests { get; init; } = Requests.None;

    internal IReadOnlyDictionary<int, Contact> Contacts { get; init; } = new Dictionary<int, Contact>();

    internal TagTable AgentTags { get; init; } = new();

    internal TagTable ItemTags { get; init; } = new();

    /// <summary>Each agent's items in the earlier answer that no longer exist. Their holders must be told.</summary>
    internal IReadOnlyList<(int Agent, string Item)> RemovedItems { get; init; } = [];

    internal Statement Statement { get; init; } = Statement.None;

    /// <summary>The sums of each agent's items that results show.</summary>
    internal IReadOnlyList<IndexedLimit> ShownSums { get; init; } = [];

    internal Money? Money { get; init; }

    /// <summary>By item; null if none is appraised.</summary>
    internal decimal[]? Appraisals { get; init; }

    internal DrawTerms DrawTerms { get; init; } = DrawTerms.None;

    /// <summary>A doubt about how its file was read, which every result repeats.</summary>
    internal string? Caution { get; init; }

    internal int AgentCount => AgentNames.Count;

    internal int ItemCount => ItemNames.Count;

    internal Adjacency Wishes => Valuation.Wishes;

    internal Groups Groups => field ??= new Groups(this);

    /// <summary>Its hard rules as rows.</summary>
    internal ConstraintMatrix Matrix => field ??= new ConstraintMatrix(this, []);

    /// <summary>What the solvers divide the weights by: their mean, or the weight of all who can be served if that is less.</summary>
    internal double WeightUnit => HasWeights ? (double)WeightPerAgents() / AgentCount : MeanWeight;

    /// <summary>Whether this is the paper's setting once conflicts are dropped: two values, single copies, equal agents.</summary>
    internal bool IsPlainButForConflicts =>
        Valuation.Ratio is not null
        && !Rules.HasCopies
        && !Rules.HasLimits
        && !Rules.OnlyWanted
        && !Rules.HasFurtherRules
        && !Requests.Any
        && !HasWeights
        && (Valuation.Scales is null || (Valuation.OthersCount && Rules.TotalSupply >= AgentCount));

    /// <summary>Makes an instance.</summary>
    /// <param name="items">What there is to divide.</param>
    /// <param name="agents">Who takes part.</param>
    /// <param name="values">What wanted and other items are worth; 2:1 if null.</param>
    /// <param name="onlyWanted">Whether agents may only get items that they want, or value above 0.</param>
    /// <exception cref="InvalidInputException">A name is repeated or unknown, or a number is out of range.</exception>
    public static Instance Create(IEnumerable<Item> items, IEnumerable<Agent> agents, TwoValues? values = null, bool onlyWanted = false) =>
        CreateWithRules(items, agents, new DivisionRules { OnlyWanted = onlyWanted }, values);

    /// <summary>Makes an instance with limits, groups or requests.</summary>
    /// <param name="items">What there is to divide.</param>
    /// <param name="agents">Who takes part.</param>
    /// <param name="rules">The rules that belong to no one agent or item.</param>
    /// <param name="values">What wanted and other items are worth; 2:1 if null.</param>
    /// <exception cref="InvalidInputException">A name is repeated or unknown, a number is out of range, or a time cannot be read.</exception>
    public static Instance CreateWithRules(
        IEnumerable<Item> items,
        IEnumerable<Agent> agents,
        DivisionRules rules,
        TwoValues? values = null
    )
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(agents);
        ArgumentNullException.ThrowIfNull(rules);
        var builder = new InstanceBuilder { Values = values ?? TwoValues.Default, Money = rules.Money };
        foreach (Item item in items)
            builder.Add(item);
        foreach (Agent agent in agents)
            builder.Add(agent);
        builder.Add(rules);
        return builder.Build();
    }

    /// <summary>What an item is worth to an agent that may take it. With costs, it is the burden.</summary>
    public decimal ValueOf(int agent, int item)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)agent, (uint)AgentCount, nameof(agent));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)item, (uint)ItemCount, nameof(item));
        return (Requests.Amounts?.Stated ?? Valuation).Of(agent, item);
    }

    /// <summary>The same as the agent gave it, where values were shifted.</summary>
    internal decimal OwnValueOf(int agent, int item) =>
        Preferences.Shift == 0 ? ValueOf(agent, item)
        : Rules.Conflicts.Contains(agent, item) ? 0
        : (Preferences.Unscaled ?? Valuation).Of(agent, item) - Preferences.Shift;

    internal Contact ContactOf(int agent) => Contacts.GetValueOrDefault(agent, Contact.None);

    /// <summary>Whether so many copies can only go out with every agent full. Bounds for two values under the flow rules make no use of that.</summary>
    internal bool FillsEveryone(int copies) =>
        !Rules.Spare
        && (Valuation.Ratio is null || Rules.HasFurtherRules)
        && Enumerable.Range(0, AgentCount).Sum(agent => (long)Rules.Room(agent)) == copies;

    /// <summary>The same people, items and values under other rules, and with no requests.</summary>
    internal Instance With(StatedRules terms) =>
        new(AgentNames, ItemNames, Valuation, new Rules(Valuation, terms), Weights) { Preferences = Preferences };

    /// <summary>The same division with other requests.</summary>
    internal Instance Asking(Requests requests) =>
        new(AgentNames, ItemNames, Valuation, Rules, Weights) { Preferences = Preferences, Requests = requests };

    /// <summary>
    /// The same allowed pairs under fewer rules, for asking what is possible. Where only wanted items may be given, a fixed one
    /// also allows something, so it counts as wanted here.
    /// </summary>
    internal Instance Loosened(StatedRules terms)
    {
        if (Rules.Stated is not { OnlyWanted: true, Fixed: { } placed })
            return With(terms);
        Adjacency allowed = Adjacency.Of(
            Enumerable.Range(0, AgentCount).Select(agent => Wishes[agent].ToArray().Union(placed[agent].ToArray()).Order())
        );
        var valuation = new Valuation(allowed, allowed.Transpose(ItemCount)) { Ratio = new TwoValues(1, 0) };
        return new Instance(AgentNames, ItemNames, valuation, new Rules(valuation, terms), Weights);
    }

    /// <summary>The same instance with its weights over <see cref="WeightUnit"/>. They are divided exactly, so any multiple of them gives the very same numbers.</summary>
    internal Instance WithUnitWeights()
    {
        if (!HasWeights && MeanWeight == 1)
            return this;
        decimal total = WeightPerAgents();
        double[] weights = Array.ConvertAll(Weights, weight => (double)decimal.Round((decimal)weight * AgentCount / total, 26));
        return new Instance(AgentNames, ItemNames, Valuation, Rules, weights)
        {
            Preferences = Preferences,
            Requests = Requests,
            StatedWeights = StatedWeights,
        };
    }

    /// <summary><see cref="WeightUnit"/> times the number of agents, which is exact.</summary>
    private decimal WeightPerAgents()
    {
        decimal all = Weights.Sum(weight => (decimal)weight);
        decimal servable = Weights.Where((_, agent) => CanBeServed(agent)).Sum(weight => (decimal)weight);
        return servable > 0 ? Math.Min(all, servable * AgentCount) : all;
    }

    private bool CanBeServed(int agent) => Rules.Room(agent) > 0 && (Valuation.OthersCount || Wishes.Degree(agent) > 0);
}
