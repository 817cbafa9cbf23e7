using System.Runtime.InteropServices;
using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Drawing;

/// <summary>
/// Loose pairs that complete the picks so that every agent and item has a number of partners within its range: a flow with
/// lower bounds. A pick that it cannot take in is impossible under any rules, and where there are no others, the converse holds.
/// No node is ever above its maximum, so a repair only searches for alternating paths from nodes below their minimum. A search
/// that fails has found a set that no cycle leaves, and labels on such sets refute most later picks without a search.
/// </summary>
internal sealed class FlowWitness
{
    private const int PartnersTried = 4;

    private readonly Picks _picks;
    private readonly StatedRules _terms;
    private readonly Groups _groups;
    private readonly Deadline _deadline;
    private readonly Side _agents;
    private readonly Side _items;
    private readonly List<(int Agent, int Item, int Sign, bool IsPick)> _trail = [];
    private readonly List<int> _reached = [];
    private readonly List<int> _reachedOpposite = [];
    private List<int> _passedOver = [];
    private List<int> _pool = [];
    private (Side Side, int Node)? _stuck;
    private int _search;
    private int _labels;

    public FlowWitness(Picks picks, Deadline deadline)
    {
        Instance instance = picks.Instance;
        _picks = picks;
        _terms = instance.Rules.Stated;
        _groups = instance.Groups;
        _deadline = deadline;
        int[] minCopies = [.. _terms.Copies.Select((_, item) => _terms.IsOptional(item) ? 0 : _terms.MinCopiesOf(item))];
        _agents = new Side(_terms.MinItems, _terms.MaxItems, _terms.OnlyWanted ? instance.Wishes : null);
        _items = new Side(minCopies, _terms.Copies, _terms.OnlyWanted ? instance.Valuation.Wanters : null);
        bool mayCancel = minCopies.Where((least, item) => least != _terms.MinCopiesOf(item)).Any();
        IsExact = !mayCancel && !(_terms with { Spare = false, Fixed = null, MinCopies = null }).HasFurtherRules;
    }

    /// <summary>Whether the instance has no rule but those that it knows.</summary>
    public bool IsExact { get; }

    /// <summary>Completes the picks so far. False if that cannot be done.</summary>
    public bool TryStart()
    {
        foreach ((int agent, int item) in _picks.Bundles().Pairs())
            Change(agent, item, 1, isPick: true);
        foreach (Side side in new[] { _items, _agents })
            for (int node = 0; node < side.Load.Length; node++)
            {
                _trail.Clear();
                if (side.Load[node] > side.Max[node] || !TryFill(side, node))
                    return false;
            }
        return true;
    }

    /// <summary>Whether the labels alone show that a pick is impossible.</summary>
    public bool RulesOut(int group, int item)
    {
        int agent = _groups.Members[group][0];
        int label = _agents.Label[agent];
        bool isCutOff = label != _items.Label[item] || (label != 0 && (_agents.Loose(agent).IsEmpty || _items.Loose(item).IsEmpty));
        return isCutOff && !_agents.Loose(agent).Contains(item);
    }

    /// <summary>Takes in a pair that has just joined the picks. If that fails, or the pick is withdrawn, <see cref="Undo"/> must follow.</summary>
    public bool TryAdd(int group, int item)
    {
        _trail.Clear();
        _stuck = null;
        foreach (int agent in _groups.Members[group])
        {
            foreach (int each in _groups.LinkedWith(item) ?? new ReadOnlySpan<int>(in item))
                Pin(agent, each);
            for (int place = _agents.Loose(agent).Length - 1; !IsExact && place >= 0; place--)
                if (_agents.Loose(agent)[place] is var other && !_picks.Fits(group, _groups.LeadOf(other)))
                    Change(agent, other, -1);
        }
        for (int step = _trail.Count - 1; step >= 0; step--)
            if (!TryFill(_agents, _trail[step].Agent) || !TryFill(_items, _trail[step].Item))
                return false;
        return true;
    }

    /// <summary>Takes back the last pair, once it has left the picks, and learns from its failure.</summary>
    public void Undo()
    {
        for (int step = _trail.Count - 1; step >= 0; step--)
            Change(_trail[step].Agent, _trail[step].Item, -_trail[step].Sign, _trail[step].IsPick);
        if (_stuck is not (Side side, int node) || side.Load[node] > side.Min[node] || Search(side, node) is not null)
            return;
        Dictionary<int, int> renamed = [];
        Relabel(side, _reached, renamed);
        Relabel(Opposite(side), _reachedOpposite, renamed);
    }

    /// <summary>Keeps a pair that has left the picks as a loose one. What was impossible may now be possible.</summary>
    public void Loosen(int group, int item)
    {
        _trail.Clear();
        foreach (int agent in _groups.Members[group])
        foreach (int each in _groups.LinkedWith(item) ?? new ReadOnlySpan<int>(in item))
        {
            Change(agent, each, -1, isPick: true);
            Change(agent, each, 1);
        }
        if (_labels == 0)
            return;
        _labels = 0;
        Array.Clear(_agents.Label);
        Array.Clear(_items.Label);
    }

    private Side Opposite(Side side) => side == _agents ? _items : _agents;

    private void Pin(int agent, int item)
    {
        if (_agents.Loose(agent).Contains(item))
            Change(agent, item, -1);
        else
            TrySwap(agent, item);
        Change(agent, item, 1, isPick: true);
        if (_agents.Load[agent] > _agents.Max[agent])
            Change(agent, _agents.Loose(agent)[^1], -1);
        if (_items.Load[item] > _items.Max[item])
            Change(_items.Loose(item)[^1], item, -1);
    }

    /// <summary>The shortest repair changes no load: a loose holder of the item takes the agent's loose item instead.</summary>
    private void TrySwap(int agent, int item)
    {
        if (_agents.Loose(agent) is not [.., int given])
            return;
        ReadOnlySpan<int> holders = _items.Loose(item);
        foreach (int holder in holders[Math.Max(0, holders.Length - PartnersTried)..])
        {
            if (!MayAdd(holder, given))
                continue;
            Change(agent, given, -1);
            Change(holder, item, -1);
            Change(holder, given, 1);
            return;
        }
    }

    private bool MayAdd(int agent, int item) =>
        !_agents.Loose(agent).Contains(item)
        && (
            IsExact
                ? !_picks.Holds(agent, item) && _picks.Instance.Rules.Allows(agent, item)
                : _picks.Fits(_groups.Of[agent], _groups.LeadOf(item))
        );

    private bool TryFill(Side side, int start)
    {
        Side opposite = Opposite(side);
        while (side.Load[start] < side.Min[start])
        {
            _deadline.RequireTimeToDraw();
            if (side.Load[start] >= side.Max[start] || Search(side, start) is not (int partner, int donor))
            {
                _stuck = (side, start);
                return false;
            }
            for (int node = donor; node != start; partner = side.Via[node])
            {
                if (node >= 0)
                    Change(side, node, partner, -1);
                node = opposite.Via[partner];
                Change(side, node, partner, 1);
            }
        }
        return true;
    }

    /// <summary>
    /// Breadth first, for one more partner. The path ends at a partner with room, or at one whose donor has more than it needs;
    /// the donor is -1 in the first case. Only the start looks at all partners, and each later node at those passed over so far.
    /// </summary>
    private (int Partner, int Donor)? Search(Side side, int start)
    {
        Side opposite = Opposite(side);
        _search++;
        _reached.Clear();
        _reachedOpposite.Clear();
        _reached.Add(start);
        side.SeenIn[start] = _search;
        for (int next = 0; next < _reached.Count; next++)
        {
            int node = _reached[next];
            (_pool, _passedOver) = (_passedOver, _pool);
            _passedOver.Clear();
            ReadOnlySpan<int> partners =
                side.Allowed is { } allowed ? allowed[node]
                : next == 0 ? opposite.Unsettled.Members
                : CollectionsMarshal.AsSpan(_pool);
            for (int step = 0; step < partners.Length; step++)
            {
                int place = (opposite.Cursor + step) % partners.Length;
                if (Visit(side, node, partners[place]) is not { } donor)
                    continue;
                opposite.Cursor = next == 0 ? place : opposite.Cursor;
                return (partners[place], donor);
            }
        }
        return null;
    }

    /// <summary>The donor if the path can end here, or -1 if it needs none; null if it must go on.</summary>
    private int? Visit(Side side, int node, int partner)
    {
        Side opposite = Opposite(side);
        if (opposite.SeenIn[partner] == _search || !opposite.Unsettled.Contains(partner))
            return null;
        if (!(side == _agents ? MayAdd(node, partner) : MayAdd(partner, node)))
        {
            _passedOver.Add(partner);
            return null;
        }
        opposite.SeenIn[partner] = _search;
        opposite.Via[partner] = node;
        _reachedOpposite.Add(partner);
        if (opposite.Load[partner] < opposite.Max[partner])
            return -1;
        foreach (int donor in opposite.Loose(partner))
        {
            if (side.SeenIn[donor] == _search)
                continue;
            side.SeenIn[donor] = _search;
            side.Via[donor] = partner;
            if (side.Load[donor] > side.Min[donor])
                return donor;
            _reached.Add(donor);
        }
        return null;
    }

    private void Relabel(Side side, List<int> nodes, Dictionary<int, int> renamed)
    {
        foreach (int node in nodes)
        {
            if (renamed.TryAdd(side.Label[node], _labels + 1))
                _labels++;
            side.Label[node] = renamed[side.Label[node]];
        }
    }

    private void Change(Side side, int node, int partner, int sign) =>
        Change(side == _agents ? node : partner, side == _agents ? partner : node, sign);

    private void Change(int agent, int item, int sign, bool isPick = false)
    {
        _trail.Add((agent, item, sign, isPick));
        _agents.Change(agent, item, sign, isPick);
        _items.Change(item, agent, sign, isPick);
        if (isPick && _terms.IsOptional(item))
            _items.Min[item] = _items.Picked(item) > 0 ? _terms.MinCopiesOf(item) : 0;
    }

    /// <summary>The agents, or the items.</summary>
    private sealed class Side
    {
        private readonly List<int>?[] _loose;

        public Side(int[] min, int[] max, Adjacency? allowed)
        {
            Min = min;
            Max = max;
            Allowed = allowed;
            _loose = new List<int>?[min.Length];
            Load = new int[min.Length];
            Label = new int[min.Length];
            SeenIn = new int[min.Length];
            Via = new int[min.Length];
            Unsettled = new IndexedSet(min.Length);
            for (int node = 0; node < min.Length; node++)
                if (max[node] > 0)
                    Unsettled.Add(node);
        }

        public int[] Min { get; }

        public int[] Max { get; }

        /// <summary>Each node's possible partners; null if nearly all are.</summary>
        public Adjacency? Allowed { get; }

        /// <summary>Picks and loose pairs together.</summary>
        public int[] Load { get; }

        /// <summary>No cycle joins nodes with different labels, and only a node with the label 0 can change its load.</summary>
        public int[] Label { get; }

        public int[] SeenIn { get; }

        public int[] Via { get; }

        /// <summary>The nodes that picks alone do not fill.</summary>
        public IndexedSet Unsettled { get; }

        /// <summary>Where the last search found a partner, and the next starts.</summary>
        public int Cursor { get; set; }

        public ReadOnlySpan<int> Loose(int node) => CollectionsMarshal.AsSpan(_loose[node]);

        public int Picked(int node) => Load[node] - Loose(node).Length;

        public void Change(int node, int partner, int sign, bool isPick)
        {
            Load[node] += sign;
            if (isPick && Picked(node) < Max[node])
                Unsettled.Add(node);
            else if (isPick)
                Unsettled.Remove(node);
            else if (sign > 0)
                (_loose[node] ??= []).Add(partner);
            else
                _loose[node]!.RemoveAt(Loose(node).LastIndexOf(partner));
        }
    }
}
