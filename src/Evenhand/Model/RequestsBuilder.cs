using Evenhand.Storage;

namespace Evenhand;

/// <summary>The part of an <see cref="InstanceBuilder"/> that gathers what is asked for as far as the rules allow.</summary>
internal sealed class RequestsBuilder(NameTable agents, NameTable items)
{
    /// <summary>Stands for the one even sum that there is or, among several, for even loads.</summary>
    public const string TheEvenSum = "";

    private readonly List<(int Agent, string Sum, decimal Amount)> _done = [];
    private readonly HashSet<int> _earlierAgents = [];
    private PairList? _earlier;

    public bool EvenLoads { get; set; }

    public bool EvenItems { get; set; }

    public WorstOff WorstOff { get; set; }

    public bool EnvyFree { get; set; }

    /// <summary>The seed of the earlier answer, which a draw goes on from.</summary>
    public long? EarlierSeed { get; set; }

    public int[] EarlierOrder { get; set; } = [];

    public List<(int Agent, string Item)> RemovedItems { get; } = [];

    /// <summary>Those whom the earlier answer does not name.</summary>
    public int[] Newcomers => _earlier is null ? [] : [.. Enumerable.Range(0, agents.Count).Except(_earlierAgents)];

    /// <summary>After <see cref="Build"/>, each has the name of its sum.</summary>
    public IReadOnlyList<(int Agent, string Sum, decimal Amount)> Done => _done;

    public static decimal CheckDone(decimal amount) =>
        amount is >= 0 and <= SizeLimits.Size
            ? amount
            : throw new InvalidInputException(
                $"{Words.Value(amount)} cannot have been done already. Give a number from 0 to {Words.Number(SizeLimits.Size)}."
            );

    public void AddDone(int agent, string sum, decimal amount) => _done.Add((agent, sum.Trim(), CheckDone(amount)));

    public void ForgetDone(Func<int, string, bool> isReplaced) => _done.RemoveAll(done => isReplaced(done.Agent, done.Sum));

    /// <summary>Adds an agent's earlier items to those that are to be kept. Returns the names that are unknown.</summary>
    public List<string> Keep(string agentName, IEnumerable<string> itemNames)
    {
        _earlier ??= new PairList();
        int agent = agents.IndexOf(agentName);
        _earlierAgents.Add(agent);
        List<string> gone = agent < 0 ? [agentName] : [];
        foreach (string name in itemNames)
        {
            int item = items.IndexOf(name);
            if (item < 0 && agent >= 0)
                RemovedItems.Add((agent, name));
            if (item < 0)
                gone.Add(name);
            else if (agent >= 0)
                _earlier.Add(agent, item);
        }
        return gone;
    }

    /// <summary>Takes these as the earlier pairs, in place of any others, and these as the agents that the earlier answer names.</summary>
    public void Keep(Adjacency pairs, IEnumerable<int> named)
    {
        _earlier = new PairList();
        foreach ((int agent, int item) in pairs.Pairs())
            _earlier.Add(agent, item);
        _earlierAgents.UnionWith(named);
    }

    public Requests Build(IReadOnlyList<IndexedLimit> limits, StatedRules rules, Amounts? amounts)
    {
        Requests requests = new(EvenLoads, EvenItems, _earlier?.ByAgent(agents.Count, items.Count))
        {
            WorstOff = WorstOff,
            EnvyFree = EnvyFree,
            Amounts = amounts,
        };
        return limits.Count + _done.Count == 0 ? requests : WithLimits(requests, limits, rules);
    }

    private static bool AreOne(string name, string other) => TagTable.Fold(name) == TagTable.Fold(other);

    private Requests WithLimits(Requests requests, IReadOnlyList<IndexedLimit> limits, StatedRules rules)
    {
        IndexedLimit[] even = [.. limits.Where(limit => limit.IsEven)];
        string[] sums =
        [
            .. EvenLoads ? new[] { Requests.Loads } : [],
            .. even.Where(limit => limit.Per == LimitScope.Agent).Select(limit => limit.SumName),
        ];
        for (int place = 0; place < _done.Count; place++)
            _done[place] = _done[place] with { Sum = SumFor(_done[place].Sum, sums) };
        return requests with
        {
            Soft = [.. limits.Where(limit => limit is { IsSoft: true, IsEven: false })],
            Even = [.. even.Select(limit => limit with { Start = StartOf(limit) })],
            LoadsStart = EvenLoads ? StartOf(requests.LoadsLimit(rules)) : null,
        };
    }

    private string SumFor(string name, string[] sums) =>
        (name == TheEvenSum && (EvenLoads || sums.Length == 1) ? sums[0] : Array.Find(sums, sum => AreOne(sum, name)))
        ?? throw new InvalidInputException(
            sums.Length == 0
                ? "what people have done already counts only towards a sum that is to be even, and there is none. Ask for one (--even-loads, or --even hours), or leave it out."
                : $"it is not clear what {(name == TheEvenSum ? "has been done already" : $"{Words.Quote(name)} done")} counts towards. Name one of the even sums, as in {Words.List([.. sums.Select(sum => Words.Quote($"{sum} done"))])}."
        );

    private Dictionary<int, decimal>? StartOf(IndexedLimit limit)
    {
        Dictionary<int, decimal> start = new(limit.Start?.AsEnumerable() ?? []);
        foreach (
            (int agent, string _, decimal amount) in _done.Where(done => limit.Per == LimitScope.Agent && AreOne(done.Sum, limit.SumName))
        )
            start[agent] = start.GetValueOrDefault(agent) + amount;
        foreach ((int agent, decimal amount) in start.Where(each => limit.IsCount && each.Value % 1 != 0))
            throw new InvalidInputException(
                $"{agents[agent]} has done {Words.Value(amount)} of {Words.Quote(limit.SumName)}, which counts items. Give a whole number, or even out hours or sizes."
            );
        return start.Count == 0 ? null : start;
    }
}
