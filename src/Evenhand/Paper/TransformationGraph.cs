namespace Evenhand.Paper;

/// <summary>The paper's directed multigraph between two allocations: an edge for each item that changes hands.</summary>
public sealed class TransformationGraph
{
    private readonly ILookup<Junction, Transfer> _leaving;
    private readonly ILookup<Junction, Transfer> _arriving;

    /// <summary>Takes two allocations of one instance. An item that only one of them hands out is no edge.</summary>
    public TransformationGraph(Allocation from, Allocation to)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        if (from.Instance != to.Instance)
            throw new ArgumentException("The allocations are of different instances.", nameof(to));
        From = from;
        To = to;
        List<Transfer> edges = [];
        for (int item = 0; item < from.Instance.ItemCount; item++)
        {
            if (from.Holders[item].SequenceEqual(to.Holders[item]))
                continue;
            int[] before = from.Holders[item].ToArray();
            int[] after = to.Holders[item].ToArray();
            int[] givers = [.. before.Except(after)];
            int[] takers = [.. after.Except(before)];
            edges.AddRange(givers.Zip(takers, (giver, taker) => new Transfer(from.Instance, item, giver, taker)));
            Withdrawn.AddRange(givers.Skip(takers.Length).Select(agent => (agent, item)));
            Added.AddRange(takers.Skip(givers.Length).Select(agent => (agent, item)));
        }
        Edges = edges;
        _leaving = edges.ToLookup(edge => edge.Tail);
        _arriving = edges.ToLookup(edge => edge.Head);
    }

    /// <summary>The first allocation.</summary>
    public Allocation From { get; }

    /// <summary>The second allocation.</summary>
    public Allocation To { get; }

    /// <summary>The transfers, by item.</summary>
    public IReadOnlyList<Transfer> Edges { get; }

    /// <summary>Copies that only the first allocation hands out.</summary>
    internal List<(int Agent, int Item)> Withdrawn { get; } = [];

    /// <summary>Copies that only the second allocation hands out.</summary>
    internal List<(int Agent, int Item)> Added { get; } = [];

    /// <summary>Splits the edges into balancing cycles and as few balancing paths as there can be, in linear time.</summary>
    public IReadOnlyList<BalancingPath> Decompose()
    {
        Dictionary<Junction, Queue<Transfer>> unused = _leaving.ToDictionary(group => group.Key, group => new Queue<Transfer>(group));
        List<BalancingPath> paths = [];
        foreach (IGrouping<Junction, Transfer> group in _leaving)
            for (int excess = group.Count() - _arriving[group.Key].Count(); excess > 0; excess--)
                Walk(group.Key);
        foreach (Junction start in unused.Keys)
            Walk(start);
        return paths;

        void Walk(Junction at)
        {
            List<Transfer> walk = [];
            Dictionary<Junction, int> places = new() { [at] = 0 };
            while (unused.TryGetValue(at, out Queue<Transfer>? edges) && edges.TryDequeue(out Transfer? edge))
            {
                walk.Add(edge);
                if (places.TryAdd(at = edge.Head, walk.Count))
                    continue;
                int place = places[at];
                paths.Add(new BalancingPath(walk[place..]));
                foreach (Transfer passed in walk[(place + 1)..])
                    places.Remove(passed.Tail);
                walk.RemoveRange(place, walk.Count - place);
            }
            if (walk.Count > 0)
                paths.Add(new BalancingPath(walk));
        }
    }

    /// <summary>
    /// Every balancing path that meets no agent twice, except that it may end where it starts. There can be exponentially
    /// many, so they are found one at a time as the sequence is read.
    /// </summary>
    /// <param name="from">Only paths that start at this agent.</param>
    /// <param name="to">Only paths that end at this agent.</param>
    /// <param name="kind">Only paths of this kind.</param>
    public IEnumerable<BalancingPath> BalancingPaths(int? from = null, int? to = null, PathKind? kind = null)
    {
        bool CanEnd(Transfer edge) =>
            (to ?? edge.To) == edge.To && (kind is null || edge.IsBigForTaker == (kind is PathKind.BB or PathKind.SB));
        HashSet<Transfer> useful = LeadingTo(Edges.Where(CanEnd));
        foreach (
            Transfer first in Edges.Where(edge =>
                (from ?? edge.From) == edge.From && (kind is null || edge.IsBigForGiver == (kind is PathKind.BB or PathKind.BS))
            )
        )
        {
            List<Transfer> path = [];
            HashSet<int> met = [];
            var pending = new Stack<(Transfer Edge, int Depth)>([(first, 0)]);
            while (pending.TryPop(out (Transfer Edge, int Depth) next))
            {
                for (; path.Count > next.Depth; path.RemoveAt(path.Count - 1))
                    met.Remove(path[^1].To);
                if (!useful.Contains(next.Edge) || !met.Add(next.Edge.To))
                    continue;
                path.Add(next.Edge);
                if (CanEnd(next.Edge))
                    yield return new BalancingPath(path);
                if (next.Edge.To == first.From)
                    continue;
                foreach (Transfer onward in _leaving[next.Edge.Head])
                    pending.Push((onward, path.Count));
            }
        }
    }

    /// <summary>The edges from which a balancing walk reaches one of these, so that the search skips hopeless branches.</summary>
    private HashSet<Transfer> LeadingTo(IEnumerable<Transfer> ends)
    {
        HashSet<Transfer> useful = [.. ends];
        HashSet<Junction> seen = [];
        var pending = new Stack<Transfer>(useful);
        while (pending.TryPop(out Transfer? edge))
        {
            if (!seen.Add(edge.Tail))
                continue;
            foreach (Transfer earlier in _arriving[edge.Tail].Where(useful.Add))
                pending.Push(earlier);
        }
        return useful;
    }
}
