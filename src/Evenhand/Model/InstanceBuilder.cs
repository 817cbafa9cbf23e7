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

    public NameTable Agents { get; } = new("people", Limits.Agents);

    public NameTable Items { get; } = new("items", Limits.Items);

    public Answers Answers { get; } = new();

    public TwoValues Values { get; set; } = TwoValues.Default;

    public bool OnlyWanted { get; set; }

    /// <summary>Applies to items that state no copies of their own; the limits below do likewise for agents.</summary>
    public int DefaultCopies { get; set; } = 1;

    public int DefaultMinItems { get; set; }

    public int DefaultMaxItems { get; set; } = Rules.NoLimit;

    public void Add(Item item) => SetCopies(AddItem(item.Name), item.Copies);

    public void Add(Agent agent)
    {
        int index = AddAgent(agent.Name);
        if (agent.Values is not null)
        {
            if (agent.Wants.Count > 0)
                throw new InvalidInputException($"{Words.Quote(agent.Name)} has both wants and values. Keep one of them.");
            Answers.GivesValues(index);
            foreach ((string item, decimal value) in agent.Values)
                Answers.Value(index, KnownItem(item), value);
        }
        foreach (string item in agent.Wants)
            Answers.Want(index, KnownItem(item));
        foreach (string item in agent.Conflicts)
            Answers.Forbid(index, KnownItem(item));
        SetMinItems(index, agent.MinItems);
        SetMaxItems(index, agent.MaxItems ?? Rules.NoLimit);
        SetWeight(index, agent.Weight);
    }

    public int AddAgent(ReadOnlySpan<char> name) => AddNew(Agents, name, "people");

    public int AddItem(ReadOnlySpan<char> name) => AddNew(Items, name, "items");

    public int KnownItem(ReadOnlySpan<char> name) =>
        Items.IndexOf(name) is >= 0 and int item
            ? item
            : throw new InvalidInputException($"{Words.Quote(name)} is not one of the items. Add it to them, or correct its spelling.");

    public void SetCopies(int item, int copies) => Set(_copies, item, CheckCopies(copies));

    public void SetMinItems(int agent, int count) => Set(_minItems, agent, CheckLimit(count));

    public void SetMaxItems(int agent, int count) => Set(_maxItems, agent, CheckLimit(count));

    public void SetWeight(int agent, decimal weight)
    {
        if (weight is < Limits.LightestWeight or > Limits.HeaviestWeight)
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
        (Valuation valuation, Adjacency conflicts) = Answers.Settle(Agents, Items, Values, OnlyWanted);

        // Among values, wanted means worth more than 0. Rows that turn out to be two positive values thus allow everything.
        bool onlyWanted = OnlyWanted && !(Answers.AreValues && valuation.OthersCount);
        var rules = new Rules(
            valuation,
            conflicts,
            Filled(_copies, Items.Count, CheckCopies(DefaultCopies)),
            Filled(_minItems, agents, CheckLimit(DefaultMinItems)),
            Filled(_maxItems, agents, CheckLimit(DefaultMaxItems)),
            onlyWanted
        );
        double[] weights = new double[agents];
        for (int agent = 0; agent < agents; agent++)
            weights[agent] = agent < _weights.Count ? _weights[agent] : 1;
        return new Instance(Agents, Items, valuation, rules, weights);
    }

    private static int AddNew(NameTable names, ReadOnlySpan<char> name, string plural)
    {
        if (name.IsWhiteSpace())
            throw new InvalidInputException($"one of the {plural} has an empty name. Give it one.");
        int count = names.Count,
            index = names.Intern(name);
        return index == count
            ? index
            : throw new InvalidInputException(
                $"two {plural} are named {Words.Quote(name)} (numbers {index + 1} and {count + 1}). Rename or remove one."
            );
    }

    private static int CheckCopies(int copies) =>
        copies is >= 0 and <= Limits.Copies
            ? copies
            : throw new InvalidInputException(
                $"{copies} copies is out of range. Give a whole number from 0 to {Words.Number(Limits.Copies)}."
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
