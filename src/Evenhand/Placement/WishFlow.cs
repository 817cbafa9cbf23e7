using Evenhand.Storage;

namespace Evenhand.Placement;

/// <summary>
/// Wanted copies held by their wanters, moved by blocking flows towards a target load for each agent. Agents below their
/// target pull, along alternating paths, from free copies and from agents above theirs. A call works on one part of the
/// agents and items; a wish that crosses parts stays as it is. Paths can be very long, so nothing recurses along them.
/// </summary>
internal sealed class WishFlow
{
    private const int Outside = -2;
    private const int Unreached = -1;

    private readonly Adjacency _wishes;
    private readonly bool[] _held; // by wish
    private readonly int[] _firstSlot;
    private readonly int[] _taken;
    private readonly int[] _slotAgent;
    private readonly int[] _slotEdge;
    private readonly int[] _agentLevel;
    private readonly int[] _itemLevel;
    private readonly int[] _agentCursor;
    private readonly int[] _itemCursor;
    private readonly int[] _queue;
    private readonly int[] _path;

    public WishFlow(Instance instance)
    {
        Instance = instance;
        _wishes = instance.Wishes;
        int agents = instance.AgentCount;
        int items = instance.ItemCount;
        _firstSlot = Adjacency.Offsets(instance.Rules.Supply);
        _held = new bool[_wishes.Edges];
        _slotAgent = new int[_firstSlot[^1]];
        _slotEdge = new int[_firstSlot[^1]];
        Loads = new int[agents];
        _agentLevel = new int[agents];
        _agentCursor = new int[agents];
        _queue = new int[agents];
        _path = new int[agents];
        _taken = new int[items];
        _itemLevel = new int[items];
        _itemCursor = new int[items];
        Array.Fill(_agentLevel, Outside);
        Array.Fill(_itemLevel, Outside);
    }

    public Instance Instance { get; }

    public int[] Loads { get; }

    public bool IsHeld(int edge) => _held[edge];

    public int FirstSlot(int item) => _firstSlot[item];

    public int Taken(int item) => _taken[item];

    public bool HasFree(int item) => _firstSlot[item] + _taken[item] < _firstSlot[item + 1];

    public int Holder(int slot) => _slotAgent[slot];

    public int SlotOf(int heldEdge) => Array.IndexOf(_slotEdge, heldEdge, _firstSlot[_wishes.Targets[heldEdge]]);

    public void TakeFree(int agent, int edge)
    {
        int item = _wishes.Targets[edge];
        Seat(agent, edge, _firstSlot[item] + _taken[item]++);
    }

    public void TakeOver(int agent, int edge, int slot)
    {
        _held[_slotEdge[slot]] = false;
        Loads[_slotAgent[slot]]--;
        Seat(agent, edge, slot);
    }

    public void Drop(int agent, int edge)
    {
        int item = _wishes.Targets[edge];
        int slot = SlotOf(edge);
        int last = _firstSlot[item] + --_taken[item];
        _slotAgent[slot] = _slotAgent[last];
        _slotEdge[slot] = _slotEdge[last];
        _held[edge] = false;
        Loads[agent]--;
    }

    public void DropDownTo(int agent, int load)
    {
        for (int edge = _wishes.Start[agent]; Loads[agent] > load; edge++)
            if (_held[edge])
                Drop(agent, edge);
    }

    /// <summary>Hands out free copies in rounds, one to each agent below its target, which leaves little for the flows to do.</summary>
    public void DealFreeCopies(int[] targets)
    {
        int waiting = 0;
        for (int agent = 0; agent < Loads.Length; agent++)
            (_queue[waiting++], _agentCursor[agent]) = (agent, _wishes.Start[agent]);
        while (waiting > 0)
        {
            int round = waiting;
            waiting = 0;
            foreach (int agent in _queue.AsSpan(0, round))
            {
                if (Loads[agent] >= targets[agent])
                    continue;
                int edge = _agentCursor[agent];
                int end = _wishes.Start[agent + 1];
                while (edge < end && (_held[edge] || !HasFree(_wishes.Targets[edge])))
                    edge++;
                if (edge == end)
                    continue;
                TakeFree(agent, edge);
                _queue[waiting++] = agent;
                _agentCursor[agent] = edge;
            }
        }
    }

    /// <summary>Brings everyone as near to the targets as can be, and nobody above. Returns false if stopped first.</summary>
    public bool Reach(int[] targets, Func<bool> stop)
    {
        for (int agent = 0; agent < targets.Length; agent++)
            DropDownTo(agent, targets[agent]);
        DealFreeCopies(targets);
        return Split(Adjacency.Range(Loads.Length), Adjacency.Range(_taken.Length), targets, stop) is not null;
    }

    /// <summary>
    /// Moves all it can within a part, then puts first the agents and items that are reachable from an agent still below
    /// target: the scarce side. Returns how many of each that is, or null if stopped first.
    /// </summary>
    public Cut? Split(Span<int> agents, Span<int> items, int[] targets, Func<bool> stop)
    {
        bool stopped;
        while (!(stopped = stop()) && Layer(agents, items, targets, out int needy))
            foreach (int agent in _queue.AsSpan(0, needy))
                while (Loads[agent] < targets[agent] && Augment(agent, targets)) { }
        var cut = new Cut(PutReachedFirst(agents, _agentLevel, _agentCursor), PutReachedFirst(items, _itemLevel, _itemCursor));
        return stopped ? null : cut;
    }

    public Adjacency Bundles() => ToHoldings(Loads).Bundles();

    /// <summary>The holdings in which each agent keeps the given number of its copies.</summary>
    public Holdings ToHoldings(int[] kept)
    {
        var holdings = new Holdings(Instance);
        for (int agent = 0; agent < kept.Length; agent++)
        for (int edge = _wishes.Start[agent]; holdings.Counts[agent] < kept[agent]; edge++)
            if (_held[edge])
                holdings.Give(agent, _wishes.Targets[edge]);
        return holdings;
    }

    private static int PutReachedFirst(Span<int> members, int[] levels, int[] scratch)
    {
        int reached = 0;
        int unreached = 0;
        foreach (int member in members)
        {
            if (levels[member] >= 0)
                members[reached++] = member;
            else
                scratch[unreached++] = member;
            levels[member] = Outside;
        }
        scratch.AsSpan(0, unreached).CopyTo(members[reached..]);
        return reached;
    }

    private void Seat(int agent, int edge, int slot)
    {
        _slotAgent[slot] = agent;
        _slotEdge[slot] = edge;
        _held[edge] = true;
        Loads[agent]++;
    }

    /// <summary>Breadth-first levels from the agents below target, who head the queue. Returns whether any path can end.</summary>
    private bool Layer(ReadOnlySpan<int> agents, ReadOnlySpan<int> items, int[] targets, out int needy)
    {
        int tail = 0;
        int itemsLeft = items.Length;
        foreach (int item in items)
            (_itemLevel[item], _itemCursor[item]) = (Unreached, _firstSlot[item]);
        foreach (int agent in agents)
        {
            _agentLevel[agent] = Loads[agent] < targets[agent] ? 0 : Unreached;
            _agentCursor[agent] = _wishes.Start[agent];
            if (_agentLevel[agent] == 0)
                _queue[tail++] = agent;
        }
        needy = tail;

        bool open = false;
        int[] wishes = _wishes.Targets;
        int[] itemLevel = _itemLevel;
        for (int head = 0; head < tail && itemsLeft > 0; head++)
        {
            int agent = _queue[head];
            int level = _agentLevel[agent];
            for (int edge = _wishes.Start[agent], end = _wishes.Start[agent + 1]; edge < end; edge++)
            {
                int item = wishes[edge];
                if (itemLevel[item] != Unreached || _held[edge])
                    continue;
                itemLevel[item] = level;
                itemsLeft--;
                open |= HasFree(item);
                foreach (int holder in _slotAgent.AsSpan(_firstSlot[item], _taken[item]))
                {
                    if (_agentLevel[holder] != Unreached)
                        continue;
                    _agentLevel[_queue[tail++] = holder] = level + 1;
                    open |= Loads[holder] > targets[holder];
                }
            }
        }
        return open;
    }

    /// <summary>One depth-first path down the levels. The cursors make sure that no dead end is tried twice.</summary>
    private bool Augment(int first, int[] targets)
    {
        int depth = 0;
        _path[0] = first;
        while (true)
        {
            int agent = _path[depth];
            if (depth > 0 && Loads[agent] > targets[agent])
                break;
            int edge = _agentCursor[agent];
            int end = _wishes.Start[agent + 1];
            while (edge < end && (_itemLevel[_wishes.Targets[edge]] != depth || _held[edge]))
                edge++;
            _agentCursor[agent] = edge;
            if (edge == end)
            {
                if (depth-- == 0)
                    return false;
                _itemCursor[_wishes.Targets[_agentCursor[_path[depth]]]]++;
                continue;
            }

            int item = _wishes.Targets[edge];
            if (HasFree(item))
            {
                TakeFree(agent, edge);
                break;
            }
            ref int slot = ref _itemCursor[item];
            while (slot < _firstSlot[item + 1] && _agentLevel[_slotAgent[slot]] != depth + 1)
                slot++;
            if (slot < _firstSlot[item + 1])
                _path[++depth] = _slotAgent[slot];
            else
                _agentCursor[agent]++;
        }
        while (depth-- > 0)
        {
            int edge = _agentCursor[_path[depth]];
            TakeOver(_path[depth], edge, _itemCursor[_wishes.Targets[edge]]);
        }
        return true;
    }

    internal sealed record Cut(int Agents, int Items);
}
