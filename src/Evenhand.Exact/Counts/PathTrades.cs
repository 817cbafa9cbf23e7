using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Solving;
using Evenhand.Storage;
using Evenhand.TwoValue;

namespace Evenhand.Exact.Counts;

/// <summary>
/// Trades big items for small ones along alternating paths, by seeded annealing. A trade gives one agent a wanted item and
/// takes one from another, and both then buy the small items that suit them at the base price. Purchases may for a while
/// exceed or fall short of the supply, at a penalty; phases 2 and 3 settle the difference at the end.
/// </summary>
internal sealed class PathTrades
{
    private const int LongestPath = 4;

    private readonly Standing _standing;
    private readonly Instance _instance;
    private readonly WishFlow _flow;
    private readonly Gains _gains;
    private readonly Dice _dice = new(1);
    private readonly double _basePrice;
    private readonly double _typicalLoss;
    private readonly int[] _small;
    private readonly double[] _surplus;
    private readonly int[] _agents = new int[LongestPath + 1];
    private readonly int[] _edges = new int[LongestPath];
    private readonly int[] _slots = new int[LongestPath];
    private long _excess;
    private double _temperature;
    private double _stiffness;

    /// <summary>Starts from the split that the best prices call for, which under rules is often the optimum already.</summary>
    public PathTrades(Standing standing)
    {
        (_standing, _instance, _gains) = (standing, standing.Instance, new Gains(standing.Instance));
        (_flow, _basePrice) = (standing.MarketSplit, standing.Certificate.Prices.Min());
        new Market(_flow, () => standing.Deadline.HasPassed).Clear(Demand.At(_instance, _basePrice));
        if (!standing.Deadline.HasPassed) standing.Offer(RuledApprox.Finish(_flow, standing.Deadline));

        (_small, _surplus) = (new int[_instance.AgentCount], new double[_instance.AgentCount]);
        _typicalLoss = standing.IsOpen ? new Pairs(standing).TypicalRegret() : 0;
        StepsPerSweep = _instance.AgentCount + Math.Min(_instance.Wishes.Edges, 8L * _instance.AgentCount);
    }

    public long StepsPerSweep { get; }

    public void Anneal(int sweeps)
    {
        _excess = -_standing.Best.Score.Copies;
        for (int agent = 0; agent < _small.Length; agent++)
        {
            Choice choice = Choose(agent, _flow.Loads[agent], 0);
            (_small[agent], _surplus[agent]) = (choice.Small, choice.Surplus);
            _excess += _flow.Loads[agent] + choice.Small;
        }

        const int Stages = 64;
        for (int stage = 0; stage < Stages; stage++)
        {
            _temperature = _typicalLoss * Hot * Math.Pow(Cold / Hot, stage / (Stages - 1.0));
            _stiffness = stage < Stages - 4 ? _temperature / 8 : _typicalLoss;
            for (long step = StepsPerSweep * sweeps / Stages; step >= 0; step--)
            {
                if (step % 65536 == 0 && _standing.Deadline.HasPassed) return;
                Step(_dice.Below(_small.Length));
            }
        }
        _standing.Offer(RuledApprox.Finish(_flow, _standing.Deadline));
    }

    private static readonly double Hot = double.Parse(Environment.GetEnvironmentVariable("HOT") ?? "0.4", CultureInfo.InvariantCulture);
    private static readonly double Cold = double.Parse(Environment.GetEnvironmentVariable("COLD") ?? "0.05", CultureInfo.InvariantCulture);

    private void Step(int agent)
    {
        int kind = _dice.Below(16), wishes = _instance.Wishes.Degree(agent), load = _flow.Loads[agent];
        int nudge = kind < 4 ? -Math.Sign(_excess) : 0;
        if (kind == 0 || wishes == 0)
        {
            Choice same = Choose(agent, load, _dice.Below(3) - 1);
            if (Accepts(same.Gain, same.Items)) Adopt(agent, same);
            return;
        }

        int edge = _instance.Wishes.Start[agent] + _dice.Below(wishes);
        if (!_flow.IsHeld(edge))
        {
            Pull(agent, edge, Choose(agent, load + 1, nudge));
        }
        else if (kind % 2 == 1 && Choose(agent, load - 1, nudge) is var fewer && Accepts(fewer.Gain, fewer.Items))
        {
            _flow.Drop(agent, edge);
            Adopt(agent, fewer);
        }
    }

    /// <summary>Walks from holder to holder, and ends the path at the first who can spare an item, or at a free copy.</summary>
    private void Pull(int first, int edge, Choice more)
    {
        if (more.Gain < -4 * _typicalLoss - _gains.Bonus) return;
        _agents[0] = first;
        for (int length = 1; length <= LongestPath; length++)
        {
            int item = _instance.Wishes.Targets[_edges[length - 1] = edge];
            if (_flow.HasFree(item))
            {
                if (!Accepts(more.Gain, more.Items)) return;
                _flow.TakeFree(_agents[length - 1], edge);
                Shift(length - 1, more);
                return;
            }
            if (_flow.Taken(item) == 0) return;

            int holder = _flow.Holder(_slots[length - 1] = _flow.FirstSlot(item) + _dice.Below(_flow.Taken(item)));
            if (_agents.AsSpan(0, length).Contains(holder)) return;
            _agents[length] = holder;
            Choice fewer = Choose(holder, _flow.Loads[holder] - 1, 0);
            if (Accepts(more.Gain + fewer.Gain, more.Items + fewer.Items))
            {
                Shift(length, more);
                Adopt(holder, fewer);
                return;
            }
            edge = _instance.Wishes.Start[holder] + _dice.Below(_instance.Wishes.Degree(holder));
            if (_flow.IsHeld(edge)) return;
        }
    }

    private void Shift(int length, Choice more)
    {
        for (int i = 0; i < length; i++) _flow.TakeOver(_agents[i], _edges[i], _slots[i]);
        Adopt(_agents[0], more);
    }

    /// <summary>The agent's best purchase of small items beside a number of big ones, nudged up or down.</summary>
    private Choice Choose(int agent, int big, int nudge)
    {
        Rules rules = _instance.Rules;
        int fewest = Math.Max(0, rules.MinItems[agent] - big), most = Math.Min(rules.Others(agent), rules.MaxItems[agent] - big);
        if (fewest > most) return new Choice(0, double.MinValue, double.NegativeInfinity, 0);
        int small = Math.Clamp(_gains.BestSmall(agent, big, _basePrice, fewest, most) + nudge, fewest, most);
        double surplus = _gains.WithBonus(agent, big, small) - _basePrice * (big + small);
        return new Choice(small, surplus, surplus - _surplus[agent], big + small - _flow.Loads[agent] - _small[agent]);
    }

    private bool Accepts(double gain, int items)
    {
        gain -= _stiffness * items * (2 * _excess + items);
        return gain >= 0 || (gain > -16 * _temperature && _dice.Fraction() < Math.Exp(gain / _temperature));
    }

    private void Adopt(int agent, Choice choice) => (_small[agent], _surplus[agent], _excess) = (choice.Small, choice.Surplus, _excess + choice.Items);

    /// <summary>A count of small items, and what taking it changes in the agent's surplus and in its number of items.</summary>
    private readonly record struct Choice(int Small, double Surplus, double Gain, int Items);
}
