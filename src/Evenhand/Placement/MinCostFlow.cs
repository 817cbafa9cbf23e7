using Evenhand.Storage;

namespace Evenhand.Placement;

/// <summary>
/// A min-cost flow from takers to items, in whole numbers, by shortest augmenting paths. A taker holds each of its arcs at most
/// once. The total is the held arcs' gains, plus a falling gain for each taker's first, second, ... item, less a rising cost for
/// each item's first, second, ... holder. Items have prices and takers a surplus, such that a held arc's gain less its price is
/// at least the taker's surplus, and any other's at most that. <see cref="Search"/> runs Dijkstra on those differences, and ends
/// at the cheapest way out: a free slot, or a taker who gives up an item.
/// </summary>
internal sealed class MinCostFlow
{
    /// <summary>The cost of a slot that does not exist. Its negative is the gain of an item that a taker has no room for.</summary>
    public const long Closed = long.MaxValue / 4;

    private const long Unreached = long.MaxValue;

    private readonly Adjacency _arcs;
    private readonly long[] _gains;
    private readonly Func<int, int, long> _takerGain;
    private readonly Func<int, int, long> _slotCost;
    private readonly List<(int Taker, int Arc)>[] _holders;
    private readonly bool[] _held;
    private readonly long[] _surpluses;
    private readonly long[] _nextSlotCosts;

    // Nodes are the items, and after them the takers.
    private readonly long[] _distances;
    private readonly (int Node, int Arc)[] _cameFrom;
    private readonly List<int> _reached = [];
    private readonly Queue<int> _level = new();
    private readonly PriorityQueue<int, long> _farther = new();
    private long _exitDistance;
    private int _exit;

    /// <summary>Both functions take a rank from 1.</summary>
    public MinCostFlow(Adjacency arcs, long[] gains, int items, Func<int, int, long> takerGain, Func<int, int, long> slotCost)
    {
        _arcs = arcs;
        _gains = gains;
        _takerGain = takerGain;
        _slotCost = slotCost;
        _holders = [.. Enumerable.Range(0, items).Select(_ => new List<(int, int)>())];
        _held = new bool[arcs.Edges];
        _surpluses = new long[arcs.Rows];
        _distances = new long[items + arcs.Rows];
        _cameFrom = new (int, int)[_distances.Length];
        Array.Fill(_distances, Unreached);
        Loads = new int[arcs.Rows];
        _nextSlotCosts = [.. Enumerable.Range(0, items).Select(item => slotCost(item, 1))];
        Prices = Array.ConvertAll(_nextSlotCosts, cost => cost < Closed ? cost : 0);
    }

    public long[] Prices { get; }

    public int[] Loads { get; }

    /// <summary>Reaches the highest total. Returns false if stopped first.</summary>
    public bool Run(Func<bool> stop)
    {
        var waiting = new Queue<int>(Enumerable.Range(0, Loads.Length));
        while (waiting.TryDequeue(out int taker))
        {
            if (stop())
                return false;
            if (TryAddItem(taker))
                waiting.Enqueue(taker);
        }
        return true;
    }

    public IEnumerable<int> ItemsOf(int taker) =>
        Enumerable.Range(_arcs.Start[taker], _arcs.Degree(taker)).Where(arc => _held[arc]).Select(arc => _arcs.Targets[arc]);

    private bool TryAddItem(int taker)
    {
        long gain = _takerGain(taker, Loads[taker] + 1);
        if (gain <= -Closed)
            return false;
        long surplus = -Closed;
        for (int arc = _arcs.Start[taker]; arc < _arcs.Start[taker + 1]; arc++)
            if (!_held[arc])
                surplus = Math.Max(surplus, _gains[arc] - Prices[_arcs.Targets[arc]]);
        if (surplus + gain <= 0)
            return false;

        _surpluses[taker] = surplus;
        int source = Prices.Length + taker;
        Search(source, surplus + gain);
        Reprice();
        if (_exit == source)
            return false;
        Augment(source);
        return true;
    }

    private void Search(int source, long givingUp)
    {
        _exit = source;
        _exitDistance = givingUp;
        _distances[source] = 0;
        _reached.Add(source);
        _level.Enqueue(source);
        while (NextNode() is >= 0 and int node && _distances[node] < _exitDistance)
        {
            if (node < Prices.Length)
                LeaveItem(node);
            else
                LeaveTaker(node);
        }
        _level.Clear();
        _farther.Clear();
    }

    private int NextNode()
    {
        if (_level.TryDequeue(out int node))
            return node;
        while (_farther.TryDequeue(out node, out long distance))
            if (distance == _distances[node])
                return node;
        return -1;
    }

    private void LeaveTaker(int node)
    {
        int taker = node - Prices.Length;
        long start = _distances[node] + _surpluses[taker];
        int[] items = _arcs.Targets;
        for (int arc = _arcs.Start[taker], end = _arcs.Start[taker + 1]; arc < end; arc++)
        {
            int item = items[arc];
            long distance = start - _gains[arc] + Prices[item];
            if (distance < _exitDistance && distance < _distances[item] && !_held[arc])
                Reach(item, distance, node, arc, _nextSlotCosts[item] - Prices[item]);
        }
    }

    private void LeaveItem(int item)
    {
        long start = _distances[item] - Prices[item];
        foreach ((int taker, int arc) in _holders[item])
        {
            int node = Prices.Length + taker;
            long distance = start + _gains[arc] - _surpluses[taker];
            if (distance < _exitDistance && distance < _distances[node])
                Reach(node, distance, item, arc, _surpluses[taker] + _takerGain(taker, Loads[taker]));
        }
    }

    /// <summary>Ties are common, so nodes at no further distance skip the heap.</summary>
    private void Reach(int node, long distance, int from, int arc, long exitCost)
    {
        if (_distances[node] == Unreached)
            _reached.Add(node);
        _distances[node] = distance;
        _cameFrom[node] = (from, arc);
        if (distance + exitCost < _exitDistance)
        {
            _exit = node;
            _exitDistance = distance + exitCost;
        }
        if (distance == _distances[from])
            _level.Enqueue(node);
        else
            _farther.Enqueue(node, distance);
    }

    private void Reprice()
    {
        foreach (int node in _reached)
        {
            long rise = Math.Max(0, _exitDistance - _distances[node]);
            if (node < Prices.Length)
                Prices[node] += rise;
            else
                _surpluses[node - Prices.Length] -= rise;
            _distances[node] = Unreached;
        }
        _reached.Clear();
    }

    private void Augment(int source)
    {
        for (int node = _exit; node != source; node = _cameFrom[node].Node)
        {
            (int from, int arc) = _cameFrom[node];
            bool takes = node < Prices.Length;
            int taker = (takes ? from : node) - Prices.Length;
            _held[arc] = takes;
            Loads[taker] += takes ? 1 : -1;
            if (takes)
                _holders[node].Add((taker, arc));
            else
                _holders[from].Remove((taker, arc));
        }
        if (_exit < Prices.Length)
            _nextSlotCosts[_exit] = _slotCost(_exit, _holders[_exit].Count + 1);
    }
}
