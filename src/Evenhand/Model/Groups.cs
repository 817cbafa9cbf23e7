using System.Collections;
using Evenhand.Storage;

namespace Evenhand;

/// <summary>The agents as the groups that each hold one bundle: those who stay together, and everyone else alone. A group takes linked items as one.</summary>
internal sealed class Groups
{
    private readonly Instance _instance;
    private readonly BitArray?[] _isOpen;
    private readonly Dictionary<int, int[]> _linked;

    public Groups(Instance instance)
    {
        _instance = instance;
        Dictionary<int, int[]> together = instance
            .Rules.Stated.Together.SelectMany(group => group.Select(member => (member, group)))
            .ToDictionary();
        List<int[]> members = [];
        Of = new int[instance.AgentCount];
        for (int agent = 0; agent < Of.Length; agent++)
        {
            int[] group = together.GetValueOrDefault(agent) ?? [agent];
            Of[agent] = group[0] == agent ? members.Count : Of[group[0]];
            if (group[0] == agent)
                members.Add(group);
        }
        Members = [.. members];
        _isOpen = new BitArray?[Members.Length];
        _linked = instance.Rules.Stated.Linked.SelectMany(set => set.Select(item => (item, set))).ToDictionary();
    }

    /// <summary>Each group's agents, ascending.</summary>
    public int[][] Members { get; }

    /// <summary>Each agent's group.</summary>
    public int[] Of { get; }

    public int Count => Members.Length;

    /// <summary>The item and those that are linked with it; null if there are none.</summary>
    public int[]? LinkedWith(int item) => _linked.Count == 0 ? null : _linked.GetValueOrDefault(item);

    /// <summary>These items, and those that are linked with any of them.</summary>
    public IEnumerable<int> WithLinked(IEnumerable<int> items) =>
        _linked.Count == 0 ? items : items.SelectMany(item => LinkedWith(item) ?? [item]).Distinct();

    /// <summary>Whether every member may take the item, and several of them could do so together, as they cannot if they are also kept apart.</summary>
    public bool MayTake(int group, int item)
    {
        foreach (int each in LinkedWith(item) ?? new ReadOnlySpan<int>(in item))
            if (!(Members[group] is [int only] ? _instance.Rules.Allows(only, each) : (_isOpen[group] ??= OpenTo(Members[group]))[each]))
                return false;
        return true;
    }

    public bool IsFixed(int group, int item)
    {
        foreach (int member in Members[group])
        foreach (int each in LinkedWith(item) ?? new ReadOnlySpan<int>(in item))
            if (_instance.Rules.IsFixed(member, each))
                return true;
        return false;
    }

    /// <summary>The items that any member is fixed to.</summary>
    public IEnumerable<int> FixedOf(int group) => WithLinked(ListedIn(_instance.Rules.Stated.Fixed, group));

    /// <summary>The items that any member wants.</summary>
    public IEnumerable<int> WishesOf(int group) => ListedIn(_instance.Wishes, group);

    public IEnumerable<int> ListedIn(Adjacency? pairs, int group) =>
        pairs is null ? []
        : Members[group] is [int only] ? pairs[only].ToArray()
        : Members[group].SelectMany(member => pairs[member].ToArray()).Distinct().Order();

    public Allocation ToAllocation(Func<int, IEnumerable<int>> itemsOf) =>
        new(_instance, Adjacency.Of(Of.Select(group => itemsOf(group).Order())));

    /// <summary>A draft in which each group holds what it may of its first member's items, its fixed ones, and a linked set if it has the first of it.</summary>
    public Allocation Consistent(Allocation draft) =>
        ToAllocation(group =>
            WithLinked(draft.ItemsOf(Members[group][0]).Where(item => (LinkedWith(item)?[0] ?? item) == item && MayTake(group, item)))
                .Union(FixedOf(group))
        );

    private BitArray OpenTo(int[] members)
    {
        ConstraintMatrix matrix = _instance.Matrix;
        var buffer = new Term[matrix.LongestColumn];
        Dictionary<int, long> sums = [];
        return new BitArray(Array.ConvertAll(Adjacency.Range(_instance.ItemCount), Fits));

        bool Fits(int item)
        {
            sums.Clear();
            foreach (int member in members)
            {
                if (!_instance.Rules.Allows(member, item))
                    return false;
                foreach (Term term in matrix.Column(member, item, buffer))
                {
                    sums[term.Row] = sums.GetValueOrDefault(term.Row) + term.Amount;
                    if (sums[term.Row] > matrix.Rows[term.Row].Max)
                        return false;
                }
            }
            return true;
        }
    }
}
