using System.Runtime.CompilerServices;

namespace Evenhand.Storage;

/// <summary>
/// Agent-item pairs in order of arrival. Files mostly come grouped by agent or by item. That column is then kept as row
/// starts and the other is the adjacency as it stands, which saves more time than anything else in reading: fresh memory is slow.
/// </summary>
internal sealed class PairList
{
    private readonly Column _agents = new();
    private readonly Column _items = new();

    public int Count { get; private set; }

    /// <summary>A guess at the final count, so that a column need not grow. Memory that is never touched costs nothing.</summary>
    public void Expect(long pairs) => _agents.Expected = _items.Expected = (int)Math.Min(pairs, SizeLimits.Wishes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int agent, int item)
    {
        if (Count == SizeLimits.Wishes)
            throw SizeLimits.Exceeded("wishes, values or conflicts", SizeLimits.Wishes);
        _agents.Add(agent, Count);
        _items.Add(item, Count++);
    }

    /// <summary>Calls back with each pair's agent, item and order of arrival.</summary>
    public void ForEach(Action<int, int, int> visit)
    {
        int[] agents = _agents.Values(Count);
        int[] items = _items.Values(Count);
        for (int index = 0; index < Count; index++)
            visit(agents[index], items[index], index);
    }

    /// <summary>Each agent's items, ascending and without repeats.</summary>
    public Adjacency ByAgent(int agents, int items) =>
        _agents.IsGrouped ? Rows(_agents, _items, agents) : Rows(_items, _agents, items).Transpose(agents);

    /// <summary>Each agent's items, and each item's agents.</summary>
    public (Adjacency ByAgent, Adjacency ByItem) BothWays(int agents, int items)
    {
        Adjacency rows = _agents.IsGrouped ? Rows(_agents, _items, agents) : Rows(_items, _agents, items);
        return _agents.IsGrouped ? (rows, rows.Transpose(items)) : (rows.Transpose(agents), rows);
    }

    /// <summary>Whether the pairs came just as <see cref="ByAgent"/> gave them, which then shares their array.</summary>
    public bool AreInOrderOf(Adjacency byAgent) => _agents.IsGrouped && !_items.IsGrouped && byAgent.Targets == _items.Values(Count);

    private static bool Ascends(Adjacency rows)
    {
        int[] start = rows.Start;
        int[] targets = rows.Targets;
        for (int row = 0; row < start.Length - 1; row++)
        for (int edge = start[row] + 1; edge < start[row + 1]; edge++)
            if (targets[edge - 1] >= targets[edge])
                return false;
        return true;
    }

    private static Adjacency SortRows(int[] start, int[] targets)
    {
        int kept = 0;
        for (int row = 0, from = 0; row < start.Length - 1; row++)
        {
            Span<int> members = targets.AsSpan(from..start[row + 1]);
            members.Sort();
            int previous = -1;
            foreach (int member in members)
                if (member != previous)
                    targets[kept++] = previous = member;
            from = start[row + 1];
            start[row + 1] = kept;
        }
        return new Adjacency(start, targets);
    }

    private Adjacency Rows(Column keys, Column members, int rows)
    {
        int[] values = members.Values(Count);
        if (keys.IsGrouped)
            return new Adjacency(keys.Starts(rows, Count), values) is var given && Ascends(given)
                ? given
                : SortRows(given.Start, values[..Count]);

        Adjacency arrivals = Adjacency.GroupBy(keys.Values(Count).AsSpan(0, Count), rows);
        foreach (ref int index in arrivals.Targets.AsSpan())
            index = values[index];
        return SortRows(arrivals.Start, arrivals.Targets);
    }

    /// <summary>While its values never fall, a column only notes where each one starts.</summary>
    private sealed class Column
    {
        private readonly List<int> _starts = [];
        private int[] _values = [];

        public int Expected { get; set; }

        public bool IsGrouped { get; private set; } = true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int value, int index)
        {
            if (!IsGrouped && index < _values.Length)
                _values[index] = value;
            else if (!IsGrouped || value != _starts.Count - 1)
                AddRarely(value, index);
        }

        public int[] Values(int count) => IsGrouped ? Spelt(count, count) : _values;

        public int[] Starts(int rows, int count)
        {
            int[] starts = GC.AllocateUninitializedArray<int>(rows + 1);
            _starts.CopyTo(starts);
            starts.AsSpan(_starts.Count).Fill(count);
            return starts;
        }

        private void AddRarely(int value, int index)
        {
            if (IsGrouped && value >= _starts.Count)
            {
                while (_starts.Count <= value)
                    _starts.Add(index);
                return;
            }
            _values = Spelt(index, Math.Max(Expected, 2 * index + 16));
            IsGrouped = false;
            _values[index] = value;
        }

        private int[] Spelt(int count, int capacity)
        {
            int[] values = GC.AllocateUninitializedArray<int>(capacity);
            if (!IsGrouped)
                _values.AsSpan(0, count).CopyTo(values);
            for (int value = 0; IsGrouped && value < _starts.Count; value++)
                values.AsSpan(_starts[value]..(value + 1 < _starts.Count ? _starts[value + 1] : count)).Fill(value);
            return values;
        }
    }
}
