using Evenhand.Storage;

namespace Evenhand;

/// <summary>Gathers names, answers and rules in any order, checks them, and makes one <see cref="Instance"/>.</summary>
internal sealed class InstanceBuilder
{
    private const int Unset = -1;

    private readonly List<int> _copies = [];
    private readonly List<int> _minItems = [];
    private readonly List<int> _maxItems = [];
    private readonly List<double> _weights = [];
    private readonly Dictionary<int, Contact> _contacts = [];

    public InstanceBuilder() => Further = new RulesBuilder(Agents, Items);

    public NameTable Agents { get; } = new("people", SizeLimits.Agents);

    public NameTable Items { get; } = new("items", SizeLimits.Items);

    public TagTable AgentTags { get; } = new();

    public TagTable ItemTags { get; } = new();

    public Answers Answers { get; } = new();

    public RulesBuilder Further { get; }

    public SizeLimits Limits { get; init; } = SizeLimits.Default;

    public bool Rescale { get; set; }

    public string? Caution { get; set; }

    public bool ItemsMayBeWork { get; set; }

    public TwoValues Values { get; set; } = TwoValues.Default;

    public bool OnlyWanted { get; set; }

    /// <summary>Applies to items that state no copies of their own; the limits below do likewise for agents.</summary>
    public int DefaultCopies { get; set; } = 1;

    public int DefaultMinItems { get; set; }

    public int DefaultMaxItems { get; set; } = Rules.NoLimit;

    public void Add(Item item)
    {
        int index = AddItem(item.Name);
        foreach ((string name, string value) in item.Tags)
            ItemTags.Set(index, name, value);
        SetCopies(index, item.Copies);
        if (item.MinCopies != 0)
            Further.SetMinCopies(index, item.MinCopies);
        if (item.Optional)
            Further.SetOptional(index, true);
        if (item.Size != 1)
            Further.SetSize(index, item.Size);
        foreach (string time in item.Times)
            Further.AddTime(index, Period.Parse(time));
    }

    public void Add(DivisionRules rules)
    {
        OnlyWanted |= rules.OnlyWanted;
        Rescale |= rules.Rescale;
        Further.Spare |= rules.Spare;
        Further.EvenLoads |= rules.EvenLoads;
        Further.EvenItems |= rules.EvenItems;
        foreach (Limit limit in rules.Limits)
            Add(limit);
        foreach (IReadOnlyList<string> group in rules.Together)
            Further.KeepTogether(group.Select(name => KnownAgent(name)));
        foreach ((string agent, IReadOnlyList<string> items) in rules.Keep?.AsEnumerable() ?? [])
            Further.Keep(agent, items);
    }

    public void Add(Limit limit)
    {
        int[]? agents = limit.Agents?.Select(name => KnownAgent(name)).ToArray();
        int[]? items = limit.Items?.Select(name => KnownItem(name)).ToArray();
        Further.Add(new IndexedLimit(limit.Name, agents, items, limit.Per, limit.Measure == LimitMeasure.Size, limit.Min, limit.Max));
    }

    public void Add(Agent agent)
    {
        int index = AddAgent(agent.Name);
        foreach ((string name, string value) in agent.Tags)
            AgentTags.Set(index, name, value);
        RequireOneKind(index, agent.Wants.Count > 0, agent.Values is not null, agent.Ranks is not null);
        if (agent.Values is not null)
        {
            Answers.GivesValues(index);
            foreach ((string item, decimal value) in agent.Values)
                Answers.Value(index, KnownItem(item), value);
        }
        if (agent.Ranks is not null)
        {
            Answers.GivesRanks(index, agent.Ranks.Count);
            foreach ((int rank, IReadOnlyList<string> tied) in agent.Ranks.Index())
            foreach (string item in tied)
                Answers.Rank(index, KnownItem(item), rank + 1);
        }
        foreach (string item in agent.Willing)
            Answers.Lean(index, KnownItem(item), isWilling: true);
        foreach (string item in agent.Reluctant)
            Answers.Lean(index, KnownItem(item), isWilling: false);
        foreach (string item in agent.Fixed)
            Answers.Fix(index, KnownItem(item));
        foreach (string item in agent.Wants)
            Answers.Want(index, KnownItem(item));
        foreach (string item in agent.Conflicts)
            Answers.Forbid(index, KnownItem(item));
        SetMinItems(index, agent.MinItems);
        SetMaxItems(index, agent.MaxItems ?? Rules.NoLimit);
        SetWeight(index, agent.Weight);
        SetContact(index, new Contact(agent.Id ?? "", agent.Email ?? ""));
    }

    public int AddAgent(ReadOnlySpan<char> name) => AddNew(Agents, name, "people");

    public int AddItem(ReadOnlySpan<char> name) => AddNew(Items, name, "items");

    public int KnownItem(ReadOnlySpan<char> name) =>
        Items.IndexOf(name) is >= 0 and int item
            ? item
            : throw new InvalidInputException($"{Words.Quote(name)} is not one of the items. Add it to them, or correct its spelling.");

    public int KnownAgent(ReadOnlySpan<char> name) =>
        Agents.IndexOf(name) is >= 0 and int agent
            ? agent
            : throw new InvalidInputException($"{Words.Quote(name)} is not one of the people. Add them, or correct the spelling.");

    public void RequireOneKind(int agent, bool wants, bool values, bool ranks)
    {
        if (wants ? values || ranks : values && ranks)
            throw new InvalidInputException(
                $"{Words.Quote(Agents[agent])} has both {(wants ? "wants" : "ranks")} and {(values ? "values" : "ranks")}. Keep one of them."
            );
    }

    public void SetContact(int agent, Contact contact)
    {
        if (contact != Contact.None)
            _contacts[agent] = contact.FilledFrom(_contacts.GetValueOrDefault(agent, Contact.None));
    }

    public void SetCopies(int item, int copies) => Set(_copies, item, CheckCopies(copies));

    public void SetMinItems(int agent, int count) => Set(_minItems, agent, CheckLimit(count));

    public void SetMaxItems(int agent, int count) => Set(_maxItems, agent, CheckLimit(count));

    public void SetWeight(int agent, decimal weight)
    {
        if (weight is < SizeLimits.LightestWeight or > SizeLimits.HeaviestWeight)
            throw new InvalidInputException(
                $"the weight {Words.Value(weight)} is out of range. Give one from 0.000001 to 1000000; 1 is a normal share."
            );
        while (_weights.Count <= agent)
            _weights.Add(1);
        _weights[agent] = (double)weight;
    }

    public Instance Build()
    {
        int agents = Agents.Count;
        if (agents == 0)
            throw new InvalidInputException("there are no people. Name at least one.");
        Answers.Settled said = Answers.Settle(Agents, Items, Values, OnlyWanted, Limits);
        Valuation valuation = Rescale ? Rescaling.Of(said.Valuation) : said.Valuation;

        // Among values, wanted means worth more than 0. Rows that turn out to be two positive values thus allow everything.
        bool onlyWanted = OnlyWanted && !(Answers.AreValues && valuation.OthersCount);
        var flowRules = new StatedRules(
            said.Conflicts,
            Filled(_copies, Items.Count, CheckCopies(DefaultCopies)),
            Filled(_minItems, agents, CheckLimit(DefaultMinItems)),
            Filled(_maxItems, agents, CheckLimit(DefaultMaxItems)),
            onlyWanted
        );
        var rules = new Rules(valuation, Further.AddTo(flowRules with { Fixed = said.Fixed }, Limits));
        Requests requests = Further.ToRequests();
        Limits.Require(
            rules.TotalSupply - Items.Count - valuation.Wishes.Edges,
            Limits.DeclaredPairs,
            "copies that could go out, beyond one for each item and wish"
        );
        if ((rules.HasFurtherRules || requests.Any) && !onlyWanted)
            Limits.Require((long)agents * Items.Count, Limits.OpenPairs, "pairs of a person and an item under these rules");

        double[] weights = new double[agents];
        for (int agent = 0; agent < agents; agent++)
            weights[agent] = agent < _weights.Count ? _weights[agent] : 1;
        return new Instance(Agents, Items, valuation, rules, weights)
        {
            Preferences = said.Preferences with
            {
                Unscaled = Rescale ? said.Valuation : null,
                ItemsAreWork = requests.EvenLoads,
                ItemsMayBeWork = ItemsMayBeWork,
            },
            Requests = requests,
            Contacts = _contacts,
            AgentTags = AgentTags,
            ItemTags = ItemTags,
            RemovedItems = Further.RemovedItems,
            Caution = Caution,
        };
    }

    private static int AddNew(NameTable names, ReadOnlySpan<char> name, string plural)
    {
        if (name.IsWhiteSpace())
            throw new InvalidInputException($"one of the {plural} has an empty name. Give it one.");
        int count = names.Count;
        int index = names.Intern(name);
        return index == count
            ? index
            : throw new InvalidInputException(
                $"two {plural} are named {Words.Quote(name)} (numbers {index + 1} and {count + 1}). Rename or remove one."
            );
    }

    private static int CheckCopies(int copies) =>
        copies is >= 0 and <= SizeLimits.Copies
            ? copies
            : throw new InvalidInputException(
                $"{copies} copies is out of range. Give a whole number from 0 to {Words.Number(SizeLimits.Copies)}."
            );

    private static int CheckLimit(int count) =>
        count >= 0 ? count : throw new InvalidInputException($"a limit of {count} items is negative. Give 0 or more.");

    private static void Set(List<int> list, int index, int value)
    {
        while (list.Count <= index)
            list.Add(Unset);
        list[index] = value;
    }

    private static int[] Filled(List<int> stated, int count, int otherwise)
    {
        int[] all = new int[count];
        for (int i = 0; i < count; i++)
            all[i] = i < stated.Count && stated[i] != Unset ? stated[i] : otherwise;
        return all;
    }
}
