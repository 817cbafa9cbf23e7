using Evenhand.Storage;

namespace Evenhand;

/// <summary>The part of an <see cref="InstanceBuilder"/> that gathers and checks the rules beyond counts and conflicts.</summary>
internal sealed class RulesBuilder(NameTable agents, NameTable items)
{
    private readonly Dictionary<int, int> _minCopies = [];
    private readonly Dictionary<int, bool> _optional = [];
    private readonly Dictionary<int, decimal> _sizes = [];
    private readonly Dictionary<int, List<Period>> _times = [];
    private readonly List<IndexedLimit> _limits = [];
    private readonly List<IndexedLimit> _shown = [];
    private readonly Partition _groups = new();
    private readonly Partition _links = new();
    private Period? _firstPeriod;

    public bool Spare { get; set; }

    public int DefaultMinCopies { get; set; }

    public bool DefaultOptional { get; set; }

    public List<TagRule> TagRules { get; } = [];

    /// <summary>Hard, soft and even ones. After <see cref="AddTo"/>, each has the measure that it is taken by.</summary>
    public IReadOnlyList<IndexedLimit> Limits => _limits;

    public IEnumerable<IndexedLimit> Shown => _shown.Select(Measured);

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
        limit = limit with { Number = _limits.Count + 1 };
        string? fault =
            limit.Min < 0 || limit.Max < 0 ? "has a negative bound. Give 0 or more."
            : limit.Min > SizeLimits.Value || limit.Max > SizeLimits.Value ? "has a bound above 10^18. Lower it."
            : limit.Min > limit.Max
                ? $"has a min of {Words.Value(limit.Min)}, above its max of {Words.Value(limit.Max.Value)}. Lower the one or raise the other."
            : limit.IsCount && (limit.Min % 1 != 0 || limit.Max % 1 is not (0 or null))
                ? "counts items, so its bounds must be whole. Round them, or measure it by size or hours."
            : limit.IsSoft && (limit.Min * 1000 % 1 != 0 || limit.Max * 1000 % 1 is not (0 or null))
                ? "may bend, and its bounds have more than three decimals. Round them."
            : FaultOfEvenness(limit);
        if (fault is not null)
            throw new InvalidInputException($"{limit.Title} {fault}");
        _limits.Add(limit with { Agents = limit.Agents?.Distinct().Order().ToArray(), Items = limit.Items?.Distinct().Order().ToArray() });
    }

    public void Soften(Func<IndexedLimit, bool> mayBend)
    {
        for (int place = 0; place < _limits.Count; place++)
            _limits[place] = _limits[place] with { IsSoft = mayBend(_limits[place]) || _limits[place].IsSoft };
    }

    /// <summary>Has results show each agent's sum under this limit.</summary>
    public void Show(IndexedLimit limit) => _shown.Add(limit);

    public void KeepTogether(IEnumerable<int> members)
    {
        SortedSet<int> group = _groups.Join(members);
        if (group.Count > SizeLimits.GroupSize)
            throw new InvalidInputException(
                $"{Words.List([.. group.Select(agent => agents[agent])], 4)} are to stay together, and the limit is {SizeLimits.GroupSize} people. Enter so large a team as one person."
            );
    }

    public void Link(IEnumerable<int> members) => _links.Join(members);

    /// <summary>What has been said so far.</summary>
    public Statement ToStatement() => new([.. _limits], _groups.ToSets(), _links.ToSets(), TagRules);

    /// <summary>Adds these rules to the flow rules.</summary>
    public StatedRules AddTo(StatedRules terms, SizeLimits limits)
    {
        for (int place = 0; place < _limits.Count; place++)
            _limits[place] = Measured(_limits[place]);
        terms = terms with
        {
            Spare = Spare,
            MinCopies = ByItem(_minCopies, DefaultMinCopies, usual: 0),
            Optional = ByItem(_optional, DefaultOptional, usual: false),
            Sizes = ByItem(_sizes, 1m, usual: 1m),
            Times = HasTimes ? AllTimes() : null,
            TimesMayClash = TimesClash,
            Hours = _limits.Exists(limit => limit.Measure == LimitMeasure.Hours) ? [.. AllTimes().Select(Timetable.HoursOf)] : null,
            Together = _groups.ToSets(),
            Linked = _links.ToSets(),
            Limits = _limits.FindAll(limit => !limit.IsSoft && !limit.IsEven),
        };
        for (int item = 0; terms.MinCopies is not null && item < items.Count; item++)
        {
            if (terms.MinCopies[item] > terms.Copies[item])
                throw new InvalidInputException(
                    $"{Words.Quote(items[item])} must go to at least {Words.People(terms.MinCopies[item])}, but has {Words.Copies(terms.Copies[item])}. Lower its minimum, or add copies."
                );
        }
        if (terms.Sizes is { } sizes && (double)sizes.Max() / (double)Scale.UnitOf(sizes) > SizeLimits.Size)
            throw new InvalidInputException("the items' sizes have too many digits. Round them, so that the largest has at most six.");
        if (terms.Hours is { } hours && hours.Max() / Scale.UnitOf(hours) >= Scale.MostSteps)
            throw new InvalidInputException(
                "an item lasts too long for its hours to be added up to the second. Give times in whole minutes."
            );
        if (terms.HasFurtherRules || _limits.Count > 0)
            RequireModestSize(terms, limits);
        return terms;
    }

    private static string? FaultOfEvenness(IndexedLimit limit) =>
        limit switch
        {
            { IsEven: false, Start: null, Within: null } => null,
            { IsEven: false } => "has a start or a within, which only an even limit can have. Make it even, or leave those out.",
            { Min: not 0 } or { Max: not null } => "is even, which takes the place of min and max. Give those in a limit of their own.",
            { Per: LimitScope.All } => "has a single sum, which cannot be even. Make it apply to each person, or to each item.",
            { Per: LimitScope.Item } and ({ IsCount: false } or { Start: not null }) =>
                "is even among items, which goes by their numbers of people alone. Leave out its measure and start.",
            { IsCount: true, Within: not null } => "counts items, whose even band is the whole numbers around the level. Leave out within.",
            { Within: < 0 or > SizeLimits.Size } => "has a within that is out of range. Give one from 0 to 1,000,000.",
            _ => null,
        };

    /// <summary>Where nothing has a size, the times stand in. Version 1.1 saved a total size without sizes that were all 1.</summary>
    private IndexedLimit Measured(IndexedLimit limit)
    {
        if (limit.Measure == LimitMeasure.Size && !HasSizes && HasTimes)
            limit = limit with { Measure = LimitMeasure.Hours };
        if (limit is { Measure: LimitMeasure.Size, Name: not IndexedLimit.TotalSize } && !HasSizes && items.Count > 0)
            throw new InvalidInputException(
                $"{limit.FamilyTitle} goes by size, but no item has a size or times. Give the items one of those."
            );
        foreach (int item in limit.Measure == LimitMeasure.Hours ? limit.Items ?? Enumerable.Range(0, items.Count) : [])
            if (TimesOf(item).Count == 0)
                throw new InvalidInputException(
                    $"{limit.FamilyTitle} goes by hours, but {Words.Quote(items[item])} has no times. Give it some, as in Sat 17:00-21:00, or give every item a size and go by that."
                );
        return limit;
    }

    private Period[][] AllTimes() => [.. Enumerable.Range(0, items.Count).Select(item => TimesOf(item).ToArray())];

    /// <summary>A short rule can speak of every pair, so the pairs are counted before any is made.</summary>
    private void RequireModestSize(StatedRules terms, SizeLimits limits)
    {
        const string What = "pairs of a person and an item in all the limits and clashes";
        long pairs = _limits.Sum(limit => (long)(limit.Agents?.Length ?? agents.Count) * (limit.Items?.Length ?? items.Count));
        limits.Require(pairs, limits.RuledPairs, What);
        long rows = _limits.Where(limit => limit.Per == LimitScope.Item).Sum(limit => (long)(limit.Items?.Length ?? items.Count));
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
