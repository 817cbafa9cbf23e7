namespace Evenhand.Storage;

/// <summary>Agent-item pairs in order of arrival. They are kept in chunks, so growing never copies them.</summary>
internal sealed class PairList
{
    private const int LargestChunk = 1 << 20;
    private readonly List<int[]> _full = [];
    private int[] _chunk = new int[256];
    private int _used;

    public int Count { get; private set; }

    public void Add(int agent, int item)
    {
        if (_used == _chunk.Length) Grow();
        _chunk[_used] = agent;
        _chunk[_used + 1] = item;
        _used += 2;
        Count++;
    }

    /// <summary>Calls back with each pair's agent, item and order of arrival.</summary>
    public void ForEach(Action<int, int, int> visit)
    {
        int index = 0;
        for (int c = 0; c <= _full.Count; c++)
        {
            ReadOnlySpan<int> chunk = Chunk(c);
            for (int i = 0; i < chunk.Length; i += 2) visit(chunk[i], chunk[i + 1], index++);
        }
    }

    /// <summary>Each item's agents, ascending and without repeats.</summary>
    public Adjacency ByItem(int items)
    {
        int[] next = new int[items + 2];
        for (int c = 0; c <= _full.Count; c++)
        {
            ReadOnlySpan<int> chunk = Chunk(c);
            for (int i = 1; i < chunk.Length; i += 2) next[chunk[i] + 2]++;
        }
        Adjacency.Accumulate(next);
        int[] agents = GC.AllocateUninitializedArray<int>(Count);
        for (int c = 0; c <= _full.Count; c++)
        {
            ReadOnlySpan<int> chunk = Chunk(c);
            for (int i = 0; i < chunk.Length; i += 2) agents[next[chunk[i + 1] + 1]++] = chunk[i];
        }
        return SortRows(next, agents, items);
    }

    private static Adjacency SortRows(int[] bounds, int[] agents, int items)
    {
        int[] start = new int[items + 1];
        int kept = 0;
        for (int item = 0; item < items; item++)
        {
            Span<int> row = agents.AsSpan(bounds[item], bounds[item + 1] - bounds[item]);
            int ascending = 1;
            while (ascending < row.Length && row[ascending - 1] <= row[ascending]) ascending++;
            if (ascending < row.Length) row.Sort();
            int previous = -1;
            foreach (int agent in row)
                if (agent != previous) agents[kept++] = previous = agent;
            start[item + 1] = kept;
        }
        return new Adjacency(start, agents);
    }

    private ReadOnlySpan<int> Chunk(int index) => index < _full.Count ? _full[index] : _chunk.AsSpan(0, _used);

    private void Grow()
    {
        if (Count >= Limits.Wishes) throw Limits.Exceeded("wishes, values or conflicts", Limits.Wishes);
        _full.Add(_chunk);
        _chunk = GC.AllocateUninitializedArray<int>(Math.Min(LargestChunk, 2 * _chunk.Length));
        _used = 0;
    }
}
