using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;
using Evenhand.Storage;
using Evenhand.TwoValue;

namespace Evenhand.Exact.Counts;

/// <summary>
/// Trades big items for small ones along alternating paths, by seeded annealing. A trade gives the agent at one end of a
/// path a wanted item and takes one from the agent at the other, and both then buy the small items that suit them at the
/// base price. Purchases may for a while exceed or fall short of the supply, at a penalty; phases 2 and 3 settle the
/// difference at the end. Agents whose number of big items has no reduced cost seldom start a trade.
/// </summary>
internal sealed class PathTrades
{
    private const int LongestPath = 6;
    private const int Patience = 16;

    // The first and last temperature, as shares of a typical reduced cost.
    private const double Hot = 0.25;
    private const double Cold = 0.06;

    private readonly Incumbent _incumbent;
    private readonly Adjacency _wishes;
    private readonly WishFlow _flow;
    private readonly Gains _gains;
    private readonly SplitMix _random = new(1);
    private readonly double _basePrice;
    private readonly double _typicalLoss;
    private readonly Trader[] _traders;
    private readonly int[] _met = new int[LongestPath + 1];
    private readonly (int Taker, int Edge, int Slot)[] _path = new (int, int, int)[LongestPath];
    private long _excess;
    private double _temperature;
    private double _stiffness;

    /// <summary>Starts from the split that the best prices call for, which under rules is often the optimum already.</summary>
    public PathTrades(Incumbent incumbent)
    {
        Instance instance = incumbent.Instance;
        _incumbent = incumbent;
        _wishes = instance.Wishes;
        _gains = new Gains(instance);
        _flow = incumbent.MarketSplit;
        _basePrice = incumbent.Certificate.BasePrice;
        _traders = new Trader[instance.AgentCount];
        new Market(_flow, () => incumbent.Deadline.HasPassed).Clear(Demand.At(instance, _basePrice));
        CountsFit = !incumbent.Deadline.HasPassed && RuledApprox.Finish(_flow, incumbent);
        if (!incumbent.IsOpen)
            return;

        var pairs = new CountPairs(incumbent);
        _typicalLoss = pairs.TypicalReducedCost();
        for (int agent = 0; agent < _traders.Length && (agent % 1024 != 0 || !incumbent.Deadline.HasPassed); agent++)
        {
            _traders[agent] = new Trader
            {
                MinItems = instance.Rules.MinItems[agent],
                MaxItems = instance.Rules.MaxItems[agent],
                Others = instance.Rules.Others(agent),
            };
            foreach (Pair pair in pairs.Of(agent, 1e-10))
                _traders[agent].ContentLoads |= 1 << pair.Big;
        }
    }

    /// <summary>Whether the latest counts could be placed. Trades know nothing of conflicts, so where those bind they are of little use.</summary>
    public bool CountsFit { get; private set; }

    public void Anneal(int sweeps)
    {
        _excess = -_incumbent.Best.Score.Copies;
        for (int agent = 0; agent < _traders.Length; agent++)
        {
            Choice choice = Choose(agent, 0, 0);
            (_traders[agent].Small, _traders[agent].Surplus) = (choice.Small, choice.Surplus);
            _excess += _flow.Loads[agent] + choice.Small;
        }

        for (int sweep = 0; sweep < sweeps && !_incumbent.Deadline.HasPassed; sweep++)
        {
            _temperature = _typicalLoss * Hot * Math.Pow(Cold / Hot, (double)sweep / sweeps);
            _stiffness = sweep < sweeps - sweeps / 16 ? _temperature / 8 : _typicalLoss;
            for (int agent = 0; agent < _traders.Length; agent++)
                if ((_traders[agent].ContentLoads & 1 << _flow.Loads[agent]) == 0 || _random.Below(Patience) == 0)
                    Step(agent);
        }
        CountsFit = RuledApprox.Finish(_flow, _incumbent);
    }

    private void Step(int agent)
    {
        int kind = _random.Below(16);
        int nudge = kind < 4 ? -Math.Sign(_excess) : 0;
        if (kind == 0 || _wishes.Degree(agent) == 0)
        {
            Choice same = Choose(agent, 0, _random.Below(3) - 1);
            if (Accepts(same, default))
                Adopt(agent, same);
            return;
        }

        _met[0] = agent;
        if (_flow.Loads[agent] == 0 || (kind % 2 == 0 && _flow.Loads[agent] < _wishes.Degree(agent)))
            Pull(Choose(agent, 1, nudge));
        else
            Push(Choose(agent, -1, nudge));
    }

    /// <summary>Walks from holder to holder, and ends the path at the first who can spare an item, or at a free copy.</summary>
    private void Pull(Choice more)
    {
        for (int length = 0; length < LongestPath && AnyWish(_met[length], held: false) is >= 0 and int edge; length++)
        {
            int item = _wishes.Targets[edge];
            if (_flow.HasFree(item))
            {
                if (!Accepts(more, default))
                    return;
                _flow.TakeFree(_met[length], edge);
                Trade(length, more);
                return;
            }
            if (_flow.Taken(item) == 0)
                return;
            int slot = _flow.FirstSlot(item) + _random.Below(_flow.Taken(item));
            if (!Extend(length, _flow.Holder(slot), (_met[length], edge, slot)) || End(length + 1, more, -1))
                return;
        }
    }

    /// <summary>Walks from wanter to wanter, and ends the path at the first who can use an item, or by making it a small one.</summary>
    private void Push(Choice fewer)
    {
        Adjacency wanters = _incumbent.Instance.Valuation.Wanters;
        for (int length = 0; length < LongestPath && AnyWish(_met[length], held: true) is >= 0 and int edge; length++)
        {
            int item = _wishes.Targets[edge];
            int rivals = wanters.Degree(item) - 1;
            if (rivals == 0 || _random.Below(8) == 0)
            {
                if (!Accepts(fewer, default))
                    return;
                Trade(length, fewer);
                _flow.Drop(_met[length], edge);
                return;
            }
            int taker = wanters[item][_random.Below(rivals)] is var drawn && drawn != _met[length] ? drawn : wanters[item][rivals];
            int wish = _wishes.Find(taker, item);
            if (_flow.IsHeld(wish) || !Extend(length, taker, (taker, wish, _flow.SlotOf(edge))) || End(length + 1, fewer, 1))
                return;
        }
    }

    /// <summary>A wish of the agent's that it holds, or one that it does not; -1 if there is none near a random place.</summary>
    private int AnyWish(int agent, bool held)
    {
        int first = _wishes.Start[agent];
        int count = _wishes.Degree(agent);
        for (int at = _random.Below(count), tries = Math.Min(count, 64); tries > 0; tries--, at = at + 1 == count ? 0 : at + 1)
            if (_flow.IsHeld(first + at) == held)
                return first + at;
        return -1;
    }

    private bool Extend(int length, int next, (int Taker, int Edge, int Slot) step)
    {
        for (int i = 0; i <= length; i++)
            if (_met[i] == next || (i < length && _wishes.Targets[_path[i].Edge] == _wishes.Targets[step.Edge]))
                return false;
        _met[length + 1] = next;
        _path[length] = step;
        return true;
    }

    private bool End(int length, Choice first, int change)
    {
        Choice last = Choose(_met[length], change, 0);
        if (!Accepts(first, last))
            return false;
        Trade(length, first);
        Adopt(_met[length], last);
        return true;
    }

    private void Trade(int length, Choice first)
    {
        foreach ((int taker, int edge, int slot) in _path.AsSpan(0, length))
            _flow.TakeOver(taker, edge, slot);
        Adopt(_met[0], first);
    }

    /// <summary>The agent's best purchase of small items after a change in its big ones, nudged up or down.</summary>
    private Choice Choose(int agent, int change, int nudge)
    {
        ref Trader trader = ref _traders[agent];
        int big = _flow.Loads[agent] + change;
        int fewest = Math.Max(0, trader.MinItems - big);
        int most = Math.Min(trader.Others, trader.MaxItems - big);
        if (fewest > most)
            return new Choice(0, double.MinValue, double.NegativeInfinity, 0);
        int small = Math.Clamp(_gains.BestSmall(agent, big, _basePrice, fewest, most) + nudge, fewest, most);
        double surplus = _gains.WithBonus(agent, big, small) - _basePrice * (big + small);
        return new Choice(small, surplus, surplus - trader.Surplus, change + small - trader.Small);
    }

    private bool Accepts(Choice first, Choice last)
    {
        int items = first.Items + last.Items;
        double gain = first.Gain + last.Gain - _stiffness * items * (2 * _excess + items);
        return gain >= 0 || (gain > -16 * _temperature && _random.Fraction() < Math.Exp(gain / _temperature));
    }

    private void Adopt(int agent, Choice choice) =>
        (_traders[agent].Small, _traders[agent].Surplus, _excess) = (choice.Small, choice.Surplus, _excess + choice.Items);

    /// <summary>A count of small items, and what taking it changes in the agent's surplus and in its number of items.</summary>
    private readonly record struct Choice(int Small, double Surplus, double Gain, int Items);

    /// <summary>All that a step reads about an agent, in one cache line. The loads without reduced cost are bits, modulo 32.</summary>
    private struct Trader
    {
        public double Surplus;
        public int Small;
        public int MinItems;
        public int MaxItems;
        public int Others;
        public int ContentLoads;
    }
}
