using System.Collections;
using Evenhand.Storage;

namespace Evenhand.Placement;

/// <summary>An allocation under construction. Each copy is a slot; an item's taken slots come before its free ones.</summary>
internal sealed class Holdings
{
    private const int FewCopies = 16;

    private readonly int[] _firstSlot;
    private readonly int[] _taken;
    private readonly int[] _holders;
    private readonly bool[] _wanted;
    private readonly HolderSet?[] _holderSets;

    public Holdings(Instance instance)
    {
        Instance = instance;
        _firstSlot = Adjacency.Offsets(instance.Rules.Supply);
        _taken = new int[instance.ItemCount];
        _holders = new int[_firstSlot[^1]];
        _wanted = new bool[_holders.Length];
        _holderSets = new HolderSet?[instance.Rules.HasCopies ? instance.ItemCount : 0];
        Counts = new int[instance.AgentCount];
        WantedCounts = new int[instance.AgentCount];
    }

    /// <summary>Takes bundles that are within the copies.</summary>
    public Holdings(Instance instance, Adjacency bundles)
        : this(instance)
    {
        for (int agent = 0; agent < bundles.Rows; agent++)
            foreach (int item in bundles[agent])
                Give(agent, item);
    }

    public Instance Instance { get; }

    public int[] Counts { get; }

    public int[] WantedCounts { get; }

    public int Total { get; private set; }

    public int FirstSlot(int item) => _firstSlot[item];

    public int EndOfTaken(int item) => _firstSlot[item] + _taken[item];

    public int Holder(int slot) => _holders[slot];

    public bool IsWanted(int slot) => _wanted[slot];

    public bool HasFree(int item) => EndOfTaken(item) < _firstSlot[item + 1];

    public bool IsServed(int agent) => (Instance.Valuation.OthersCount ? Counts[agent] : WantedCounts[agent]) > 0;

    public bool Holds(int agent, int item) => HasMany(item) ? _holderSets[item]?.Contains(agent) == true : SlotOf(agent, item) >= 0;

    public bool MayTake(int agent, int item) => !Holds(agent, item) && Instance.Rules.Allows(agent, item);

    /// <summary>The slot of the agent's copy, or -1.</summary>
    public int SlotOf(int agent, int item)
    {
        for (int slot = _firstSlot[item]; slot < EndOfTaken(item); slot++)
            if (_holders[slot] == agent)
                return slot;
        return -1;
    }

    /// <summary>Gives the agent a free copy.</summary>
    public void Give(int agent, int item)
    {
        Seat(agent, item, _firstSlot[item] + _taken[item]++);
        Total++;
    }

    /// <summary>Hands a taken copy on to another agent.</summary>
    public void Pass(int item, int slot, int agent)
    {
        Unseat(item, slot);
        Seat(agent, item, slot);
    }

    /// <summary>Frees a taken copy. The item's last taken slot moves into its place.</summary>
    public void Release(int item, int slot)
    {
        Unseat(item, slot);
        int last = _firstSlot[item] + --_taken[item];
        _holders[slot] = _holders[last];
        _wanted[slot] = _wanted[last];
        Total--;
    }

    public void ReleaseUnwanted()
    {
        for (int item = 0; item < _taken.Length; item++)
        for (int slot = EndOfTaken(item) - 1; slot >= _firstSlot[item]; slot--)
            if (!_wanted[slot])
                Release(item, slot);
    }

    public Adjacency Bundles()
    {
        for (int item = 0; item < _taken.Length; item++)
            _holders.AsSpan(EndOfTaken(item).._firstSlot[item + 1]).Fill(-1);
        return new Adjacency(_firstSlot, _holders).Transpose(Counts.Length);
    }

    public Allocation ToAllocation() => new(Instance, Bundles(), (int[])WantedCounts.Clone());

    private bool HasMany(int item) => _firstSlot[item + 1] - _firstSlot[item] > FewCopies;

    private void Seat(int agent, int item, int slot)
    {
        _holders[slot] = agent;
        Counts[agent]++;
        if (_wanted[slot] = Instance.Wishes.Contains(agent, item))
            WantedCounts[agent]++;
        if (HasMany(item))
            (_holderSets[item] ??= new HolderSet(Counts.Length, Instance.Rules.Supply[item])).Add(agent);
    }

    private void Unseat(int item, int slot)
    {
        int agent = _holders[slot];
        Counts[agent]--;
        if (_wanted[slot])
            WantedCounts[agent]--;
        if (HasMany(item))
            _holderSets[item]!.Remove(agent);
    }

    /// <summary>The holders of one item, as a bit for each agent or as a hash set, whichever is smaller.</summary>
    private sealed class HolderSet(int agents, int copies)
    {
        private const int BitsOfAHashEntry = 128;

        private readonly BitArray? _bits = agents / BitsOfAHashEntry <= copies ? new BitArray(agents) : null;
        private readonly HashSet<int> _listed = [];

        public bool Contains(int agent) => _bits?[agent] ?? _listed.Contains(agent);

        public void Add(int agent)
        {
            if (_bits is null)
                _listed.Add(agent);
            else
                _bits[agent] = true;
        }

        public void Remove(int agent)
        {
            if (_bits is null)
                _listed.Remove(agent);
            else
                _bits[agent] = false;
        }
    }
}
