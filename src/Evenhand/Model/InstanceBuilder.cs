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
    private readonly Dictionary<int, decimal> _appraisals = [];
    private readonly Dictionary<int, decimal> _priorities = [];
    private int _wisher = Unset;
    private int _coster = Unset;

    public InstanceBuilder()
    {
        Further = new RulesBuilder(Agents, Items);
        Requests = new RequestsBuilder(Agents, Items);
    }

    public NameTable Agents { get; } = new("people", SizeLimits.Agents);

    public NameTable Items { get; } = new("items", SizeLimits.Items);

    public TagTable AgentTags { get; } = new();

    public TagTable ItemTags { get; } = new();

    public Answers Answers { get; } = new();

    public RulesBuilder Further { get; }

    public RequestsBuilder Requests { get; }

    /// <summary>It must be set before any negative value is given.</summary>
    public Money? Money
    {
        get;
        set
        {
            field = value;
            Answers.AreAmounts = AreCosts || value?.By == MoneyBasis.Values;
        }
    }

    /// <summary>Whether everyone's numbers are burdens. If all of them are negative, their signs are dropped.</summary>
    public bool AreCosts
    {
        get;
        set
        {
            field = value;
            Answers.AreAmounts |= value;
        }
    }

    /// <summary>What has been added to every value so that none is negative.</summary>
    public decimal Shift { get; set; }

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

    public bool HasAppraisals => _appraisals.Count > 0;

    public double WeightOf(int agent) => agent < _weights.Count ? _weights[agent] : 1;

    public bool IsAppraised(int item) => _appraisals.ContainsKey(item);

    public int CopiesOf(int item) => Get(_copies, item, DefaultCopies);

    public int MinItemsOf(int agent) => Get(_minItems, agent, DefaultMinItems);

    public int MaxItemsOf(int agent) => Get(_maxItems, agent, DefaultMaxItems);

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
        if (item.HasSize)
            Further.SetSize(index, item.Size);
        if (item.Appraisal is { } appraisal)
            SetAppraisal(index, appraisal);
        foreach (string time in item.Times)
            Further.AddTime(index, Period.Parse(time));
    }

    public void Add(DivisionRules rules)
    {
        OnlyWanted |= rules.OnlyWanted;
        Rescale |= rules.Rescale;
        Further.Spare |= rules.Spare;
        Requests.EvenLoads |= rules.EvenLoads;
        Requests.EvenItems |= rules.EvenItems;
        Requests.EnvyFree |= rules.EnvyFree;
        Requests.WorstOff = rules.WorstOff == WorstOff.None ? Requests.WorstOff : rules.WorstOff;
        Money = rules.Money ?? Money;
        Further.TagRules.AddRange(rules.TagRules);
        foreach (IReadOnlyList<string> set in rules.Linked)
            Further.Link(set.Select(name => KnownItem(name)));
        foreach (Limit limit in rules.Limits)
            Add(limit);
        foreach (IReadOnlyList<string> group in rules.Together)
            Further.KeepTogether(group.Select(name => KnownAgent(name)));
        foreach ((string agent, IReadOnlyList<string> items) in rules.Keep?.AsEnumerable() ?? [])
            Requests.Keep(agent, items);
    }

    public void Add(Limit limit)
    {
        int[]? agents = limit.Agents?.Select(name => KnownAgent(name)).ToArray();
        int[]? items = limit.Items?.Select(name => KnownItem(name)).ToArray();
        Further.Add(
            new IndexedLimit(limit.Name, agents, items, limit.Per, limit.Min, limit.Max, limit.Measure)
            {
                IsSoft = limit.Soft,
                IsEven = limit.Even,
                Within = limit.Within,
                Start = limit.Start?.ToDictionary(done => KnownAgent(done.Key), done => RequestsBuilder.CheckDone(done.Value)),
            }
        );
    }

    public void Add(Agent agent)
    {
        int index = AddAgent(agent.Name);
        foreach ((string name, string value) in agent.Tags)
            AgentTags.Set(index, name, value);
        RequireOneKind(index, agent.Wants.Count > 0, agent.Values is not null, agent.Ranks is not null);
        NoteKind(
            index,
            givesCosts: agent.Costs is not null,
            givesWishes: agent.Wants.Count > 0 || agent.Values is not null || agent.Ranks is not null
        );
        foreach ((string item, decimal cost) in agent.Costs?.AsEnumerable() ?? [])
            SetCost(index, KnownItem(item), cost);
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
        SetPriority(index, agent.Priority);
        foreach ((string sum, decimal amount) in agent.Done)
            Requests.AddDone(index, sum, amount);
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

    /// <summary>Costs take the place of everyone's wishes.</summary>
    public void NoteKind(int agent, bool givesCosts, bool givesWishes)
    {
        AreCosts |= givesCosts;
        _wisher = givesWishes ? agent : _wisher;
        _coster = givesCosts ? agent : _coster;
        if (_wisher != Unset && _coster != Unset)
            throw new InvalidInputException(
                $"{Words.Quote(Agents[_coster])} gives costs, and {Words.Quote(Agents[_wisher])} wants, values or ranks. Have everyone give costs, or nobody."
            );
    }

    public void SetCost(int agent, int item, decimal cost) =>
        Answers.Value(
            agent,
            item,
            cost >= 0
                ? cost
                : throw new InvalidInputException(
                    $"the cost {Words.Value(cost)} is negative. Give 0 or more: a greater number is a greater burden."
                )
        );

    public void SetAppraisal(int item, decimal amount) =>
        _appraisals[item] =
            Math.Abs(amount) <= SizeLimits.Money
                ? amount
                : throw new InvalidInputException(
                    $"the appraisal {Words.Value(amount)} is above the limit of 10^15. Give it in a larger unit."
                );

    public void SetPriority(int agent, decimal priority)
    {
        if (priority != 0)
            _priorities[agent] = priority;
        else
            _priorities.Remove(agent);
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
        Amounts? amounts = Answers.AreAmounts
            ? new Amounts(AreCosts ? AsBurdens(said.Valuation) : said.Valuation, AreCosts, Rescale)
            : null;
        Valuation valuation =
            amounts is not null ? new Valuation(Adjacency.Empty(agents), Adjacency.Empty(Items.Count))
            : Rescale ? Rescaling.Of(said.Valuation)
            : said.Valuation;
        Statement statement = Further.ToStatement();
        if (Further.TagRules.Count > 0)
            new TagRuleExpansion(this, Further.TagRules).Apply();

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
        Requests requests = Requests.Build(Further.Limits, rules.Stated, amounts);
        Limits.Require(
            rules.TotalSupply - Items.Count - valuation.Wishes.Edges,
            Limits.DeclaredPairs,
            "copies that could go out, beyond one for each item and wish"
        );
        if ((rules.HasFurtherRules || requests.Any) && !onlyWanted)
            Limits.Require((long)agents * Items.Count, Limits.OpenPairs, "pairs of a person and an item under these rules");

        double[] weights = new double[agents];
        for (int agent = 0; agent < agents; agent++)
            weights[agent] = WeightOf(agent);
        var instance = new Instance(Agents, Items, valuation, rules, weights)
        {
            Preferences = said.Preferences with
            {
                Shift = Shift,
                Unscaled = Rescale && amounts is null ? said.Valuation : null,
                ItemsAreWork = requests.EvenLoads || (requests.Even.Count > 0 && requests.Even.Any(limit => limit.Per == LimitScope.Agent)),
                ItemsMayBeWork = ItemsMayBeWork,
            },
            Requests = requests,
            Contacts = _contacts,
            AgentTags = AgentTags,
            ItemTags = ItemTags,
            RemovedItems = Requests.RemovedItems,
            Statement = statement with
            {
                Done = Requests.Done,
                GoesBySize = Further.Limits.Any(limit => limit.Measure == LimitMeasure.Size),
            },
            ShownSums = Further.Limits.Count > 0 || requests.EvenLoads ? ShownSums.Of(rules.Stated, requests, Further.Shown) : [],
            Money = Money,
            Appraisals =
                _appraisals.Count == 0 ? null : [.. Enumerable.Range(0, Items.Count).Select(item => _appraisals.GetValueOrDefault(item))],
            DrawTerms = new DrawTerms(_priorities, Requests.Newcomers, Requests.EarlierSeed) { EarlierOrder = Requests.EarlierOrder },
            Caution = Caution,
        };
        Mixes.Require(instance, Limits);
        return instance;
    }

    private Valuation AsBurdens(Valuation numbers)
    {
        decimal[] listed = [.. numbers.AllListed];
        (int negative, int positive) = (Array.FindIndex(listed, number => number < 0), Array.FindIndex(listed, number => number > 0));
        if (negative < 0 || positive < 0)
            return new Valuation(numbers.Wishes, numbers.Wanters) { Listed = Array.ConvertAll(listed, Math.Abs) };
        (int agent, int item) = numbers.Wishes.Pairs().ElementAt(negative);
        throw new InvalidInputException(
            $"costs have one sign, but {Agents[agent]} gives {Words.Quote(Items[item])} {Words.Value(listed[negative])}, and other numbers are positive. For things of both kinds, settle by payments (--money values)."
        );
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

    private static int Get(List<int> stated, int index, int otherwise) =>
        index < stated.Count && stated[index] != Unset ? stated[index] : otherwise;

    private static int[] Filled(List<int> stated, int count, int otherwise)
    {
        int[] all = new int[count];
        for (int i = 0; i < count; i++)
            all[i] = Get(stated, i, otherwise);
        return all;
    }
}
