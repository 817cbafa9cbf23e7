using Evenhand.Storage;

namespace Evenhand;

/// <summary>The part of an <see cref="InstanceBuilder"/> that gathers and checks the rules beyond counts and conflicts, and the requests.</summary>
internal sealed class RulesBuilder(NameTable agents, NameTable items)
{
    private readonly Dictionary<int, int> _minCopies = [];
    private readonly Dictionary<int, bool> _optional = [];
    private readonly Dictionary<int, decimal> _sizes = [];
    private readonly Dictionary<int, List<Period>> _times = [];
    private readonly List<IndexedLimit> _limits = [];
    private readonly Dictionary<int, SortedSet<int>> _groups = [];
    private PairList? _earlier;
    private Period? _firstPeriod;

    public bool Spare { get; set; }

    public bool EvenLoads { get; set; }

    public bool EvenItems { get; set; }

    public int DefaultMinCopies { get; set; }

    public bool DefaultOptional { get; set; }

    public List<(int Agent, string Item)> RemovedItems { get; } = [];

    public bool HasSizes => _sizes.Count > 0;

    public bool HasTimes => _times.Count > 0;

    public bool TimesClash => HasTimes && Timetable.Clashes(AllTimes()).Any();

    public void SetMinCopies(int item, int copies) =>
        _minCopies[item] =
            copies >= 0 ? copies : throw new InvalidInputException($"a minimum of {copies} copies is negative. Give 0 or more.");

    public void SetOptional(int item, bool optional) => _optional[item] = optional;

    public void SetSize(int item, decimal size) =>
        _sizes[item] = size is >= 0 and <= SizeLimits.Size
            ? size
            : throw new InvalidInputException(
                $"the size {Words.Value(size)} is out of range. Give one from 0 to {Words.Number(SizeLimits.Size)}."
            );

    public IReadOnlyList<Period> TimesOf(int item) => _times.GetValueOrDefault(item) ?? [];

    public void ClearTimes(int item) => _times.Remove(item);

    public void AddTime(int item, Period period)
    {
        _firstPeriod ??= period;
        if (period.HasOffset != _firstPeriod.HasOffset)
            throw new InvalidInputException(
                $"of {Words.Quote(_firstPeriod.Text)} and {Words.Quote(period.Text)}, only one has an offset from UTC, so they cannot be compared. Give every time an offset, or none."
            );
        if (!_times.TryGetValue(item, out List<Period>? periods))
            _times[item] = periods = [];
        SizeLimits.Default.Require(periods.Count + 1, SizeLimits.TimesOfAnItem, "times for one item");
        periods.Add(period);
    }

    public void Add(IndexedLimit limit)
    {
        SizeLimits.Default.Require(_limits.Count + 1, SizeLimits.LimitRules, "limits");
        string? fault =
            limit.Min < 0 || limit.Max < 0 ? "has a negative bound. Give 0 or more."
            : limit.Min > SizeLimits.Value || limit.Max > SizeLimits.Value ? "has a bound above 10^18. Lower it."
            : limit.Min > limit.Max
                ? $"has a min of {Words.Value(limit.Min)}, above its max of {Words.Value(limit.Max.Value)}. Lower the one or raise the other."
            : !limit.BySize && (limit.Min % 1 != 0 || limit.Max % 1 is not (0 or null))
                ? "counts items, so its bounds must be whole. Round them, or measure it by size."
            : null;
        if (fault is not null)
            throw new InvalidInputException($"{limit.Title(_limits.Count)} {fault}");
        _limits.Add(limit with { Agents = limit.Agents?.Distinct().Order().ToArray(), Items = limit.Items?.Distinct().Order().ToArray() });
    }

    /// <summary>Groups that share an agent become one.</summary>
    public void KeepTogether(IEnumerable<int> members)
    {
        SortedSet<int> group = [.. members.SelectMany(member => _groups.GetValueOrDefault(member) ?? [member])];
        if (group.Count > SizeLimits.GroupSize)
            throw new InvalidInputException(
                $"{Words.List([.. group.Select(agent => agents[agent])], 4)} are to stay together, and the limit is {SizeLimits.GroupSize} people. Enter so large a team as one person."
            );
        foreach (int member in group)
            _groups[member] = group;
    }

    /// <summary>Adds an agent's earlier items to those that are to be kept. Returns the names that are unknown.</summary>
    public List<string> Keep(string agentName, IEnumerable<string> itemNames)
    {
        _earlier ??= new PairList();
        int agent = agents.IndexOf(agentName);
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

    /// <summary>Takes these as the earlier pairs, in place of any others.</summary>
    public void Keep(Adjacency pairs)
    {
        _earlier = new PairList();
        foreach ((int agent, int item) in pairs.Pairs())
            _earlier.Add(agent, item);
    }

    public Requests ToRequests() => new(EvenLoads, EvenItems, _earlier?.ByAgent(agents.Count, items.Count));

    /// <summary>Adds these rules to the flow rules.</summary>
    public StatedRules AddTo(StatedRules terms, SizeLimits limits)
    {
        terms = terms with
        {
            Spare = Spare,
            MinCopies = ByItem(_minCopies, DefaultMinCopies, usual: 0),
            Optional = ByItem(_optional, DefaultOptional, usual: false),
            Sizes = ByItem(_sizes, 1m, usual: 1m),
            Times = HasTimes ? AllTimes() : null,
            TimesMayClash = TimesClash,
            Together =
                _groups.Count == 0
                    ? []
                    :
                    [
                        .. _groups
                            .Values.Distinct()
                            .Where(group => group.Count > 1)
                            .OrderBy(group => group.Min)
                            .Select(group => group.ToArray()),
                    ],
            Limits = _limits,
        };
        for (int item = 0; terms.MinCopies is not null && item < items.Count; item++)
        {
            if (terms.MinCopies[item] > terms.Copies[item])
                throw new InvalidInputException(
                    $"{Words.Quote(items[item])} must go to at least {Words.People(terms.MinCopies[item])}, but has {Words.Copies(terms.Copies[item])}. Lower its minimum, or add copies."
                );
        }
        if (terms.Sizes is { } sizes && (double)sizes.Max() / (double)Caps.UnitOf(sizes) > SizeLimits.Size)
            throw new InvalidInputException("the items' sizes have too many digits. Round them, so that the largest has at most six.");
        if (terms.HasFurtherRules)
            RequireModestSize(terms, limits);
        return terms;
    }

    private Period[][] AllTimes() => [.. Enumerable.Range(0, items.Count).Select(item => TimesOf(item).ToArray())];

    /// <summary>A short rule can speak of every pair, so the pairs are counted before any is made.</summary>
    private void RequireModestSize(StatedRules terms, SizeLimits limits)
    {
        const string What = "pairs of a person and an item in all the limits and clashes";
        long pairs = terms.Limits.Sum(limit => (long)(limit.Agents?.Length ?? agents.Count) * (limit.Items?.Length ?? items.Count));
        limits.Require(pairs, limits.RuledPairs, What);
        long rows = terms.Limits.Where(limit => limit.Per == LimitScope.Item).Sum(limit => (long)(limit.Items?.Length ?? items.Count));
        limits.Require(rows, limits.DeclaredNames, "limits, once those for each item are counted apart");
        if (terms.Times is not { } times)
            return;

        Period[] periods = [.. times.SelectMany(each => each)];
        long weeks = periods.Where(period => !period.IsWeekly).DistinctBy(period => period.Start / Period.Week).Count();
        limits.Require(weeks * periods.Count(period => period.IsWeekly), limits.DeclaredNames, "weekly times among the dated ones");
        foreach (int[] clash in Timetable.Clashes(times))
        {
            pairs += (long)agents.Count * clash.Length;
            limits.Require(pairs, limits.RuledPairs, What);
        }
    }

    private T[]? ByItem<T>(Dictionary<int, T> stated, T otherwise, T usual)
        where T : IEquatable<T>
    {
        if (stated.Count == 0 && otherwise.Equals(usual))
            return null;
        T[] all = [.. Enumerable.Range(0, items.Count).Select(item => stated.GetValueOrDefault(item, otherwise))];
        return all.All(usual.Equals) ? null : all;
    }
}
