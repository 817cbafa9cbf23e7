using Evenhand.Storage;

namespace Evenhand.Drawing;

/// <summary>The pairs that a draw has settled, and what they add to each hard row. They may fall short of a minimum.</summary>
internal sealed class Picks
{
    private readonly Groups _groups;
    private readonly Constraint[] _rows;
    private readonly GroupColumns _columns;
    private readonly List<int>[] _held;
    private readonly int[] _room;
    private readonly Adjacency _minimumsWithin;

    public Picks(Instance instance)
    {
        Instance = instance;
        _groups = instance.Groups;
        _rows = instance.Matrix.Rows;
        _columns = new GroupColumns(instance);
        _held = new List<int>[_groups.Count];
        _room = new int[_groups.Count];
        _minimumsWithin = MinimumsWithin(_rows);
        Sums = new long[_rows.Length];
        WithRoom = new IndexedSet(_groups.Count);
        for (int group = 0; group < _groups.Count; group++)
        {
            _held[group] = [];
            _room[group] = Rules.NoLimit;
            foreach (int member in _groups.Members[group])
                _room[group] = Math.Min(_room[group], instance.Rules.MaxItems[member]);
            if (_room[group] > 0)
                WithRoom.Add(group);
        }
    }

    public Instance Instance { get; }

    /// <summary>By row of the instance's matrix.</summary>
    public long[] Sums { get; }

    /// <summary>The groups that have fewer items than they may.</summary>
    public IndexedSet WithRoom { get; }

    public static Picks Of(Allocation lawful)
    {
        var picks = new Picks(lawful.Instance);
        Groups groups = lawful.Instance.Groups;
        for (int group = 0; group < groups.Count; group++)
            foreach (int item in lawful.Bundles[groups.Members[group][0]])
                if (groups.LeadOf(item) == item)
                    picks.Add(group, item);
        return picks;
    }

    public IReadOnlyList<int> HeldBy(int group) => _held[group];

    public bool Holds(int group, int item) => _held[group].Contains(item);

    public bool IsFull(int item) => Sums[item] >= _rows[item].Max;

    public bool IsShort(int row) => Sums[row] < _rows[row].Min && Instance.Matrix.Distance(row, Sums) > 0;

    public void Add(int group, int item)
    {
        _held[group].Add(item);
        Count(group, item, 1);
    }

    public void Remove(int group, int item)
    {
        _held[group].Remove(item);
        Count(group, item, -1);
    }

    /// <summary>Whether the pair is new, allowed, passes no maximum and takes no place that a minimum needs. One that does not fit never will while picks are only added.</summary>
    public bool Fits(int group, int item) => !IsFull(item) && Fits(group, item, firstRow: 0);

    /// <summary>The same if the group gave up another item.</summary>
    public bool FitsInPlaceOf(int group, int item, int other) => FitsInPlaceOf(group, item, other, firstRow: 0);

    /// <summary>Whether it would fit if nobody else held the item.</summary>
    public bool FitsOwnRules(int group, int item) => Fits(group, item, Instance.Matrix.FirstOwnRow);

    public bool FitsOwnRulesInPlaceOf(int group, int item, int other) => FitsInPlaceOf(group, item, other, Instance.Matrix.FirstOwnRow);

    /// <summary>Whether the pair counts towards a minimum that is not met: of the group's own, or else of one across people.</summary>
    public bool CountsInAShortRow(int group, int item, bool isOwn)
    {
        foreach (Term term in _columns.Of(group, item))
            if (term.Amount > 0 && _rows[term.Row].Agent >= 0 == isOwn && IsShort(term.Row))
                return true;
        return false;
    }

    public Adjacency Bundles()
    {
        List<int> items = [];
        int[] start = new int[Instance.AgentCount + 1];
        for (int agent = 0; agent < Instance.AgentCount; agent++)
        {
            items.AddRange(_groups.WithLinked(_held[_groups.Of[agent]]));
            items.Sort(start[agent], items.Count - start[agent], comparer: null);
            start[agent + 1] = items.Count;
        }
        return new Adjacency(start, [.. items]);
    }

    /// <summary>For the row of an item's copies or an agent's number of items, the minimums that count only some of its pairs.</summary>
    private static Adjacency MinimumsWithin(Constraint[] rows)
    {
        int[] totals = new int[rows.Length];
        for (int row = 0, agentTotal = -1; row < rows.Length; row++)
        {
            agentTotal = rows[row] is { Agent: >= 0, Limit: null } ? row : agentTotal;
            totals[row] =
                rows[row] is not { Min: > 0, Limit.IsCount: true } ? -1
                : rows[row].Agent >= 0 ? agentTotal
                : rows[row].Item;
        }
        return Adjacency.GroupBy(totals, rows.Length);
    }

    private bool HasRoomEnough(int row)
    {
        long room = _rows[row].Max - Sums[row];
        foreach (int part in _minimumsWithin[row])
            if (IsShort(part) && _rows[part].Min - Sums[part] > room)
                return false;
        return room >= 0;
    }

    private bool Fits(int group, int item, int firstRow)
    {
        if (_room[group] <= 0 || Holds(group, item) || !_groups.MayTake(group, item))
            return false;
        ReadOnlySpan<Term> column = _columns.Of(group, item);
        bool fits = true;
        foreach (Term term in column)
            Sums[term.Row] += term.Amount;
        foreach (Term term in column)
            fits = fits && (term.Row < firstRow || HasRoomEnough(term.Row));
        foreach (Term term in column)
            Sums[term.Row] -= term.Amount;
        return fits;
    }

    private bool FitsInPlaceOf(int group, int item, int other, int firstRow)
    {
        Count(group, other, -1);
        bool fits = Fits(group, item, firstRow);
        Count(group, other, 1);
        return fits;
    }

    private void Count(int group, int item, int sign)
    {
        foreach (Term term in _columns.Of(group, item))
            Sums[term.Row] += sign * term.Amount;
        _room[group] -= sign * (_groups.LinkedWith(item)?.Length ?? 1);
        if (_room[group] > 0)
            WithRoom.Add(group);
        else
            WithRoom.Remove(group);
    }
}
