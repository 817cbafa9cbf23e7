namespace Evenhand.Storage;

/// <summary>Rows of ascending integers in two flat arrays. An entry's place in <see cref="Targets"/>, which may have room to spare, is its edge.</summary>
internal sealed class Adjacency(int[] start, int[] targets)
{
    private const int ManyEdges = 2_000_000;

    public static EqualityComparer<int[]> SameRow =>
        field ??= EqualityComparer<int[]>.Create(
            (one, other) => one.AsSpan().SequenceEqual(other),
            row => row.Aggregate(0, HashCode.Combine)
        );

    public int[] Start { get; } = start;

    public int[] Targets { get; } = targets;

    public int Rows => Start.Length - 1;

    public int Edges => Start[^1];

    public ReadOnlySpan<int> this[int row] => Targets.AsSpan(Start[row], Start[row + 1] - Start[row]);

    public int Degree(int row) => Start[row + 1] - Start[row];

    /// <summary>The edge from a row to a target, or -1.</summary>
    public int Find(int row, int target)
    {
        int low = Start[row];
        int high = Start[row + 1] - 1;
        while (low <= high)
        {
            int middle = (low + high) >>> 1;
            if (Targets[middle] == target)
                return middle;
            if (Targets[middle] < target)
                low = middle + 1;
            else
                high = middle - 1;
        }
        return -1;
    }

    public bool Contains(int row, int target) => Find(row, target) >= 0;

    /// <summary>The same pairs seen from the other side, without negative targets. The result's rows ascend even if these do not.</summary>
    public Adjacency Transpose(int columns)
    {
        if (Edges >= ManyEdges && Environment.ProcessorCount > 1)
            return TransposeInHalves(columns);
        int[] next = Tally(Targets.AsSpan(0, Edges), columns);
        int[] rows = GC.AllocateUninitializedArray<int>(ToPlaces(next));
        Scatter(0, Rows, next, rows);
        return new Adjacency(next, rows);
    }

    public static Adjacency Empty(int rows) => new(new int[rows + 1], []);

    /// <summary>Takes rows that ascend.</summary>
    public static Adjacency Of(IEnumerable<IEnumerable<int>> rows)
    {
        List<int> start = [0];
        List<int> targets = [];
        foreach (IEnumerable<int> row in rows)
        {
            targets.AddRange(row);
            start.Add(targets.Count);
        }
        return new Adjacency([.. start], [.. targets]);
    }

    public IEnumerable<(int Row, int Target)> Pairs()
    {
        for (int row = 0; row < Rows; row++)
        for (int edge = Start[row]; edge < Start[row + 1]; edge++)
            yield return (row, Targets[edge]);
    }

    /// <summary>Row r lists the indices whose key is r. Negative keys are left out.</summary>
    public static Adjacency GroupBy(ReadOnlySpan<int> keys, int rows) => GroupBy(keys, Tally(keys, rows));

    /// <summary>The same, given how often each key occurs, one place along. That array becomes the rows' starts.</summary>
    public static Adjacency GroupBy(ReadOnlySpan<int> keys, int[] next)
    {
        int[] members = GC.AllocateUninitializedArray<int>(ToPlaces(next));
        for (int index = 0; index < keys.Length; index++)
            if (keys[index] >= 0)
                members[next[keys[index] + 1]++] = index;
        return new Adjacency(next, members);
    }

    /// <summary>Where each row starts, given the rows' lengths.</summary>
    public static int[] Offsets(ReadOnlySpan<int> lengths)
    {
        int[] offsets = new int[lengths.Length + 1];
        for (int row = 0; row < lengths.Length; row++)
            offsets[row + 1] = offsets[row] + lengths[row];
        return offsets;
    }

    /// <summary>The numbers from 0 up to, but not including, the count.</summary>
    public static int[] Range(int count)
    {
        int[] range = new int[count];
        for (int i = 0; i < count; i++)
            range[i] = i;
        return range;
    }

    /// <summary>How often each key occurs, one place along.</summary>
    private static int[] Tally(ReadOnlySpan<int> keys, int rows)
    {
        int[] counts = new int[rows + 1];
        foreach (int key in keys)
            if (key >= 0)
                counts[key + 1]++;
        return counts;
    }

    /// <summary>Turns a tally into each row's next free place, and returns the total. Filling the rows then leaves their starts.</summary>
    private static int ToPlaces(int[] tally)
    {
        int total = 0;
        foreach (ref int place in tally.AsSpan())
            (place, total) = (total, total + place);
        return total;
    }

    private void Scatter(int fromRow, int toRow, int[] next, int[] rows)
    {
        int[] start = Start;
        int[] targets = Targets;
        for (int row = fromRow, edge = start[row]; row < toRow; row++)
        for (int end = start[row + 1]; edge < end; edge++)
            if (targets[edge] >= 0)
                rows[next[targets[edge] + 1]++] = row;
    }

    /// <summary>The same result from two threads, each with half the rows. The work waits on memory, and the two waits overlap.</summary>
    private Adjacency TransposeInHalves(int columns)
    {
        int middle = Rows / 2;
        int[] first = [];
        int[] second = [];
        Parallel.Invoke(
            () => first = Tally(Targets.AsSpan(0, Start[middle]), columns),
            () => second = Tally(Targets.AsSpan(Start[middle]..Edges), columns)
        );
        int total = 0;
        for (int i = 0; i <= columns; i++)
            (first[i], second[i], total) = (total, total + first[i], total + first[i] + second[i]);
        int[] rows = GC.AllocateUninitializedArray<int>(total);
        Parallel.Invoke(() => Scatter(0, middle, first, rows), () => Scatter(middle, Rows, second, rows));
        return new Adjacency(second, rows);
    }
}
