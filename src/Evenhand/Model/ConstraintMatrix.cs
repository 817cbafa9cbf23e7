using System.Runtime.CompilerServices;
using Evenhand.Storage;

namespace Evenhand;

/// <summary>A sum over pairs, and the range in which it is to lie.</summary>
/// <param name="Min">The least sum, in the whole unit of its measure.</param>
/// <param name="Max">The greatest sum.</param>
/// <param name="Level">The level whose loss a sum outside the range adds to; or <see cref="Hard"/>.</param>
/// <param name="Agent">The one agent whose items count; or -1.</param>
/// <param name="Item">The one item whose holders count; or -1.</param>
/// <param name="Limit">The limit that it comes from; null for an item's copies and an agent's number of items.</param>
internal readonly record struct Constraint(long Min, long Max, int Level, int Agent, int Item, IndexedLimit? Limit)
{
    public const int Hard = -1;

    /// <summary>The row while whose sum is 0 this one does not count, as when its item is cancelled; or -1.</summary>
    public int LiftedBy { get; init; } = -1;

    /// <summary>What a unit of distance, or of its square, adds to its level's loss.</summary>
    public double Cost => Limit?.Cost ?? 1;

    /// <summary>How far a sum lies outside the range.</summary>
    public long Distance(long sum) => Math.Max(0, Math.Max(Min - sum, sum - Max));
}

/// <summary>What one pair adds to a row.</summary>
internal readonly record struct Term(int Row, int Amount);

/// <summary>
/// Every rule on sums, and every level, as rows over the pairs of an agent and an item. The items' rows come first, then the
/// limits across people in their order, and then each agent's own rows, starting with its number of items. Columns are never
/// stored pair by pair: agents under the same limits form a class, and share one pattern for each item.
/// </summary>
internal sealed class ConstraintMatrix
{
    private readonly Instance _instance;
    private readonly (IndexedLimit Limit, int Level)[] _limits;
    private readonly int[] _firstRowOfLimit;
    private readonly int[] _firstRowOfAgent;
    private readonly List<Adjacency> _filters = [];
    private readonly List<Pattern> _patterns = [];

    /// <summary>Takes the instance's own rules as hard rows, and further limits with the level of each.</summary>
    public ConstraintMatrix(Instance instance, IEnumerable<(IndexedLimit Limit, int Level)> softLimits)
    {
        _instance = instance;
        StatedRules terms = instance.Rules.Stated;
        IEnumerable<IndexedLimit> clashes = (terms.Times is null ? [] : Timetable.Clashes(terms.Times)).Select(items => new IndexedLimit(
            null,
            null,
            items,
            LimitScope.Agent,
            0,
            1
        ));
        _limits = [.. terms.Limits.Concat(clashes).Select(limit => (limit, Constraint.Hard)), .. softLimits];
        _firstRowOfLimit = new int[_limits.Length];
        _firstRowOfAgent = new int[instance.AgentCount];
        ClassOf = new int[instance.AgentCount];

        List<Constraint> rows =
        [
            .. terms.Copies.Select((copies, item) => new Constraint(terms.MinCopiesOf(item), copies, Constraint.Hard, -1, item, null)),
        ];
        AddSharedRows(rows);
        FirstOwnRow = rows.Count;
        AddOwnRows(rows);
        Rows = [.. rows.Select(WithItsLift)];
    }

    public Constraint[] Rows { get; }

    public int FirstOwnRow { get; }

    /// <summary>Agents with the same number are under the same limits.</summary>
    public int[] ClassOf { get; }

    /// <summary>The most terms that any pair has.</summary>
    public int LongestColumn { get; private set; }

    /// <summary>For each item, the rows that stop counting if it is cancelled.</summary>
    public ILookup<int, int> RowsLiftedByCancelling =>
        field ??= Enumerable.Range(0, FirstOwnRow).Where(row => Rows[row].LiftedBy >= 0).ToLookup(row => Rows[row].Item);

    /// <summary>The limits that count an agent's items, as numbers, but for those that are to be left out.</summary>
    public IEnumerable<int> LimitsOn(int agent, Predicate<Constraint> leavesOut) =>
        _patterns[ClassOf[agent]].Limits.Where(index => !leavesOut(RowOf(index)));

    /// <summary>Some limits count only listed pairs. This has a bit for each such list that holds the pair.</summary>
    public int ListsOf(int agent, int item) => _filters.Count == 0 ? 0 : ListsOf(agent, item, _instance.Wishes.Contains(agent, item));

    public int ListsOf(int agent, int item, bool isWish)
    {
        int lists = 0;
        for (int filter = 0; filter < _filters.Count; filter++)
            lists |= (_filters[filter] == _instance.Wishes ? isWish : _filters[filter].Contains(agent, item)) ? 1 << filter : 0;
        return lists;
    }

    public ReadOnlySpan<Term> Column(int agent, int item, Span<Term> buffer) => Column(agent, item, ListsOf(agent, item), buffer);

    /// <summary>The terms that the pair would have if it stood in just these lists.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Term> Column(int agent, int item, int lists, Span<Term> buffer)
    {
        Pattern pattern = _patterns[ClassOf[agent]];
        int firstOwn = _firstRowOfAgent[agent];
        int count = 0;
        buffer[count++] = new Term(item, 1);
        buffer[count++] = new Term(firstOwn, 1);
        for (int edge = pattern.Start[item]; edge < pattern.Start[item + 1]; edge++)
        {
            Entry entry = pattern.Entries[edge];
            if ((entry.List & lists) != entry.List)
                continue;
            int amount = entry.IsByPair ? _limits[entry.Amount].Limit.Coefficients!.Of(agent, item) : entry.Amount;
            buffer[count++] = new Term(entry.IsOwn ? firstOwn + entry.Row : entry.Row, amount);
        }
        return buffer[..count];
    }

    /// <summary>What each row adds up to.</summary>
    public long[] Sums(Adjacency bundles)
    {
        long[] sums = new long[Rows.Length];
        var buffer = new Term[LongestColumn];
        for (int agent = 0; agent < bundles.Rows; agent++)
            foreach (int item in bundles[agent])
            foreach (Term term in Column(agent, item, buffer))
                sums[term.Row] += term.Amount;
        return sums;
    }

    /// <summary>How far a row's sum lies outside its range, given all the sums.</summary>
    public long Distance(int row, long[] sums) =>
        Rows[row].LiftedBy >= 0 && sums[Rows[row].LiftedBy] == 0 ? 0 : Rows[row].Distance(sums[row]);

    private Constraint WithItsLift(Constraint row, int index) =>
        row.Min <= 0 && row.Limit?.Coefficients is null ? row
        : row.Item >= 0 && _instance.Rules.Stated.IsOptional(row.Item) ? row with { LiftedBy = row.Item }
        : row.Limit?.SparesEmptySums == true ? row with { LiftedBy = index }
        : row;

    private Constraint RowOf(int index)
    {
        (IndexedLimit limit, int level) = _limits[index];
        (long min, long max) = limit.InWholeUnits(_instance.Rules.UnitOf(limit));
        return new Constraint(min, max, level, -1, -1, limit);
    }

    private void AddSharedRows(List<Constraint> rows)
    {
        foreach ((int index, (IndexedLimit limit, int _)) in _limits.Index())
        {
            _firstRowOfLimit[index] = rows.Count;
            Constraint row = RowOf(index);
            if (limit.Per == LimitScope.All)
                rows.Add(row);
            else if (limit.Per == LimitScope.Item)
                rows.AddRange(ItemsOf(limit).Select(item => row with { Item = item }));
            if (limit.Pairs is { } pairs && !_filters.Contains(pairs))
                _filters.Add(pairs);
        }
    }

    private void AddOwnRows(List<Constraint> rows)
    {
        int[] general = [.. Enumerable.Range(0, _limits.Length).Where(index => _limits[index].Limit.Agents is null)];
        Adjacency named = Adjacency.Of(_limits.Select(each => each.Limit.Agents ?? [])).Transpose(_instance.AgentCount);
        var classes = new Dictionary<int[], int>(Adjacency.SameRow);
        for (int agent = 0; agent < ClassOf.Length; agent++)
        {
            int[] own = [.. named[agent]];
            if (classes.TryAdd(own, _patterns.Count))
                _patterns.Add(PatternOf([.. general.Concat(own).Order()]));
            ClassOf[agent] = classes[own];
            _firstRowOfAgent[agent] = rows.Count;
            rows.Add(new Constraint(_instance.Rules.MinItems[agent], _instance.Rules.MaxItems[agent], Constraint.Hard, agent, -1, null));
            foreach (Constraint row in _patterns[ClassOf[agent]].OwnRows)
                rows.Add(row with { Agent = agent });
        }
    }

    private Pattern PatternOf(int[] limits)
    {
        int[] lengths = new int[_instance.ItemCount];
        foreach (int index in limits)
        foreach (int item in ItemsOf(_limits[index].Limit))
            lengths[item]++;
        LongestColumn = Math.Max(LongestColumn, 2 + lengths.DefaultIfEmpty().Max());

        int[] start = Adjacency.Offsets(lengths);
        int[] next = [.. start];
        var pattern = new Pattern(limits, start, new Entry[start[^1]], []);
        foreach (int index in limits)
        {
            IndexedLimit limit = _limits[index].Limit;
            bool isOwn = limit.Per == LimitScope.Agent;
            if (isOwn)
                pattern.OwnRows.Add(RowOf(index));
            int row = isOwn ? pattern.OwnRows.Count : _firstRowOfLimit[index];
            int list = limit.Pairs is null ? 0 : 1 << _filters.IndexOf(limit.Pairs);
            int[]? amounts = _instance.Rules.ScaleOf(limit.Measure)?.Whole;
            bool isByPair = limit.Coefficients is not null;
            foreach (int item in ItemsOf(limit))
            {
                pattern.Entries[next[item]++] = new Entry(row, isByPair ? index : amounts?[item] ?? 1, (short)list, isOwn, isByPair);
                row += limit.Per == LimitScope.Item ? 1 : 0;
            }
        }
        return pattern;
    }

    private int[] ItemsOf(IndexedLimit limit) => limit.Items ?? AllItems;

    private int[] AllItems => field ??= Adjacency.Range(_instance.ItemCount);

    /// <summary>An own row is counted from the agent's first. Where the amount goes by the pair, this has the limit's place instead.</summary>
    private readonly record struct Entry(int Row, int Amount, short List, bool IsOwn, bool IsByPair);

    private sealed record Pattern(int[] Limits, int[] Start, Entry[] Entries, List<Constraint> OwnRows);
}
