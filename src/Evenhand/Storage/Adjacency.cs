namespace Evenhand.Storage;

/// <summary>Rows of ascending integers in two flat arrays. An entry's place in <see cref="Targets"/> is its edge.</summary>
internal sealed class Adjacency(int[] start, int[] targets)
{
    public int[] Start { get; } = start;

    public int[] Targets { get; } = targets;

    public int Rows => Start.Length - 1;

    public int Edges => Start[^1];

    public ReadOnlySpan<int> this[int row] => Targets.AsSpan(Start[row], Start[row + 1] - Start[row]);

    public int Degree(int row) => Start[row + 1] - Start[row];

    /// <summary>The edge from a row to a target, or -1.</summary>
    public int Find(int row, int target)
    {
        int low = Start[row], high = Start[row + 1] - 1;
        while (low <= high)
        {
            int middle = (low + high) >>> 1;
            if (Targets[middle] == target) return middle;
            if (Targets[middle] < target) low = middle + 1;
            else high = middle - 1;
        }
        return -1;
    }

    public bool Contains(int row, int target) => Find(row, target) >= 0;

    /// <summary>The same pairs seen from the other side. The result's rows ascend even if these do not.</summary>
    public Adjacency Transpose(int columns)
    {
        int[] next = new int[columns + 2];
        foreach (int target in Targets.AsSpan(0, Edges))
            if (target >= 0) next[target + 2]++;
        Accumulate(next);
        int[] rows = GC.AllocateUninitializedArray<int>(next[^1]);
        for (int row = 0; row < Rows; row++)
            foreach (int target in this[row])
                if (target >= 0) rows[next[target + 1]++] = row;
        return new Adjacency(next.AsSpan(0, columns + 1).ToArray(), rows);
    }

    /// <summary>Row r lists the indices whose key is r. Negative keys are left out.</summary>
    public static Adjacency GroupBy(int[] keys, int rows)
    {
        int[] next = new int[rows + 2];
        foreach (int key in keys)
            if (key >= 0) next[key + 2]++;
        Accumulate(next);
        int[] members = GC.AllocateUninitializedArray<int>(next[^1]);
        for (int index = 0; index < keys.Length; index++)
            if (keys[index] >= 0) members[next[keys[index] + 1]++] = index;
        return new Adjacency(next.AsSpan(0, rows + 1).ToArray(), members);
    }

    /// <summary>Where each row starts, given the rows' lengths.</summary>
    public static int[] Offsets(ReadOnlySpan<int> lengths)
    {
        int[] offsets = new int[lengths.Length + 1];
        lengths.CopyTo(offsets.AsSpan(1));
        Accumulate(offsets);
        return offsets;
    }

    /// <summary>The numbers from 0 up to, but not including, the count.</summary>
    public static int[] Range(int count)
    {
        int[] range = new int[count];
        for (int i = 0; i < count; i++) range[i] = i;
        return range;
    }

    public static void Accumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++) counts[i] += counts[i - 1];
    }
}
