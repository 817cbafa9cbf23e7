namespace Evenhand;

/// <summary>Sets of agents, or of items, that are built by joining. Sets that share a member become one.</summary>
internal sealed class Partition
{
    private readonly Dictionary<int, SortedSet<int>> _sets = [];

    /// <summary>Returns the set that they then belong to.</summary>
    public SortedSet<int> Join(IEnumerable<int> members)
    {
        SortedSet<int> set = [.. members.SelectMany(member => _sets.GetValueOrDefault(member) ?? [member])];
        foreach (int member in set)
            _sets[member] = set;
        return set;
    }

    /// <summary>Those of two or more, each ascending.</summary>
    public IReadOnlyList<int[]> ToSets() =>
        _sets.Count == 0
            ? []
            : [.. _sets.Values.Distinct().Where(set => set.Count > 1).OrderBy(set => set.Min).Select(set => set.ToArray())];
}
