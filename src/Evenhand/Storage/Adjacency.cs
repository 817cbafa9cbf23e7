namespace Evenhand.Storage;

/// <summary>Rows of ascending integers in two flat arrays. An entry's place in <see cref="Targets"/>, which may have room to spare, is its edge.</summary>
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

    /// <summary>The same pairs seen from the other side, without negative targets. The result's rows ascend even if these do not.</summary>
    public Adjacency Transpose(int columns)
    {
        int[] next = NextPlaces(Targets.AsSpan(0, Edges), columns, out int count), rows = GC.AllocateUninitializedArray<int>(count);
        int[] start = Start, targets = Targets;
        for (int row = 0, edge = 0; row < start.Length - 1; row++)
            for (int end = start[row + 1]; edge < end; edge++)
                if (targets[edge] >= 0) rows[next[targets[edge] + 1]++] = row;
        return new Adjacency(next, rows);
    }

    /// <summary>Row r lists the indices whose key is r. Negative keys are left out.</summary>
    public static Adjacency GroupBy(ReadOnlySpan<int> keys, int rows)
    {
        int[] next = NextPlaces(keys, rows, out int count), members = GC.AllocateUninitializedArray<int>(count);
        for (int index = 0; index < keys.Length; index++)
            if (keys[index] >= 0) members[next[keys[index] + 1]++] = index;
        return new Adjacency(next, members);
    }

    /// <summary>Where each row starts, given the rows' lengths.</summary>
    public static int[] Offsets(ReadOnlySpan<int> lengths)
    {
        int[] offsets = new int[lengths.Length + 1];
        for (int row = 0; row < lengths.Length; row++) offsets[row + 1] = offsets[row] + lengths[row];
        return offsets;
    }

    /// <summary>The numbers from 0 up to, but not including, the count.</summary>
    public static int[] Range(int count)
    {
        int[] range = new int[count];
        for (int i = 0; i < count; i++) range[i] = i;
        return range;
    }

    /// <summary>Where each key's row starts, one place along: filling the rows then turns this into the starts themselves.</summary>
    private static int[] NextPlaces(ReadOnlySpan<int> keys, int rows, out int count)
    {
        int[] next = new int[rows + 1];
        foreach (int key in keys)
            if (key >= 0) next[key + 1]++;
        count = 0;
        foreach (ref int place in next.AsSpan()) (place, count) = (count, count + place);
        return next;
    }
}
