using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>Each agent's best surplus at given prices. With two values the best bundle is some cheapest wanted items plus some cheapest others.</summary>
internal sealed class TwoValueBound
{
    private readonly Instance _instance;
    private readonly Gains _gains;
    private readonly double[] _prices;
    private readonly double _cheapest = double.PositiveInfinity;
    private readonly List<double> _wantedCost = [];
    private readonly List<double> _otherCost = [];
    private double[] _sorted = [];
    private int[]? _byPrice;
    private int _agent;
    private int _scanned;

    public TwoValueBound(Instance instance, double[] prices)
    {
        (_instance, _gains, _prices) = (instance, new Gains(instance), prices);
        foreach (double price in prices)
            if (price < _cheapest) _cheapest = price;
    }

    /// <summary>The allocation says how many copies go out. Its bundles are also tried first, as they are usually the best.</summary>
    public static Certificate Of(Allocation allocation, double[] prices)
    {
        Instance instance = allocation.Instance;
        var bound = new TwoValueBound(instance, prices);
        double[] served = new double[instance.AgentCount], idle = new double[instance.AgentCount];
        for (int agent = 0; agent < served.Length; agent++)
        {
            served[agent] = bound.OwnSurplusIfBest(allocation, agent) ?? bound.Select(agent).BestServed();
            idle[agent] = bound.BestIdle(agent);
        }
        return new Certificate(instance.Rules, allocation.Score.Copies, prices, served, idle);
    }

    /// <summary>Makes <see cref="Surplus"/> speak of this agent.</summary>
    public TwoValueBound Select(int agent)
    {
        ReadOnlySpan<int> wishes = _instance.Wishes[agent];
        if (_sorted.Length < wishes.Length) _sorted = new double[2 * wishes.Length];
        for (int i = 0; i < wishes.Length; i++) _sorted[i] = _prices[wishes[i]];
        _sorted.AsSpan(0, wishes.Length).Sort();
        _wantedCost.Clear();
        _wantedCost.Add(0);
        _otherCost.Clear();
        _otherCost.Add(0);
        (_agent, _scanned) = (agent, 0);
        return this;
    }

    /// <summary>The best surplus among the selected agent's bundles with these counts.</summary>
    public double Surplus(int big, int small) => _gains.Of(_agent, big, small) - WantedCost(big) - OtherCost(small);

    /// <summary>The counts of small items that the rules allow beside a count of big ones, in a bundle of positive value.</summary>
    public (int Fewest, int Most) SmallRange(int agent, int big)
    {
        Rules rules = _instance.Rules;
        int most = big == 0 && _gains.Small == 0 ? -1 : Math.Min(rules.Others(agent), rules.MaxItems[agent] - big);
        return (Math.Max(big == 0 ? 1 : 0, rules.MinItems[agent] - big), most);
    }

    /// <summary>Surplus is concave in the count of small items, so a walk from any guess finds its peak.</summary>
    public int BestSmall(int big, int guess, int fewest, int most)
    {
        int small = Math.Clamp(guess, fewest, most);
        while (small < most && Surplus(big, small + 1) > Surplus(big, small)) small++;
        while (small > fewest && Surplus(big, small - 1) >= Surplus(big, small)) small--;
        return small;
    }

    private double BestServed()
    {
        double best = Certificate.Impossible;
        int limit = Math.Min(_instance.Wishes.Degree(_agent), _instance.Rules.MaxItems[_agent]);
        for (int big = 0, small = 0; big <= limit; big++)
        {
            (int fewest, int most) = SmallRange(_agent, big);
            if (fewest > most) continue;
            small = BestSmall(big, small, fewest, most);
            best = Math.Max(best, Surplus(big, small));

            // Once a further big item would not pay even on its own, none will.
            if (big > 0 && big < limit && fewest == 0 && Surplus(big + 1, 0) <= Surplus(big, 0)) break;
        }
        return best;
    }

    private double BestIdle(int agent)
    {
        Rules rules = _instance.Rules;
        int fewest = rules.MinItems[agent], most = _gains.Small > 0 ? 0 : Math.Min(rules.Others(agent), rules.MaxItems[agent]);
        if (fewest > most) return Certificate.Impossible;
        if (most == 0 || (fewest == 0 && _cheapest >= 0)) return 0;
        return Select(agent).Surplus(0, BestSmall(0, fewest, fewest, most));
    }

    /// <summary>
    /// Prices every wanted item as the agent's cheapest, and every other as the cheapest of all. If the agent's own bundle
    /// is best even so, it is the best. This needs no sorting, and settles nearly every agent of a proven answer.
    /// </summary>
    private double? OwnSurplusIfBest(Allocation allocation, int agent)
    {
        int ownBig = allocation.Wanted[agent], ownSmall = allocation.Unwanted(agent);
        if (_gains.Value(ownBig, ownSmall) == 0) return null;
        double[] prices = _prices;
        double cheapestWish = double.PositiveInfinity;
        PreciseSum paid = default;
        foreach (int item in _instance.Wishes[agent])
            if (prices[item] < cheapestWish) cheapestWish = prices[item];
        foreach (int item in allocation.Bundles[agent]) paid.Add(prices[item]);
        double gain = _gains.Of(agent, ownBig, ownSmall), own = gain - paid.Value, noise = 1e-15 * (Math.Abs(gain) + Math.Abs(own)), best = own;

        int limit = Math.Min(_instance.Wishes.Degree(agent), _instance.Rules.MaxItems[agent]);
        for (int big = 0; big <= limit; big++)
        {
            (int fewest, int most) = SmallRange(agent, big);
            if (fewest > most) continue;
            int small = _gains.BestSmall(agent, big, _cheapest, fewest, most);
            best = Math.Max(best, _gains.Of(agent, big, small) - (big == 0 ? 0 : big * cheapestWish) - small * _cheapest);
            if (best > own + noise) return null;
            if (big > ownBig && fewest == 0 && _gains.Of(agent, big + 1, 0) - _gains.Of(agent, big, 0) <= cheapestWish) break;
        }
        return best;
    }

    private double WantedCost(int count)
    {
        while (_wantedCost.Count <= count) _wantedCost.Add(_wantedCost[^1] + _sorted[_wantedCost.Count - 1]);
        return _wantedCost[count];
    }

    private double OtherCost(int count)
    {
        while (_otherCost.Count <= count)
        {
            int item = (_byPrice ??= ItemsByPrice())[_scanned++];
            if (_instance.Rules.IsOther(_agent, item)) _otherCost.Add(_otherCost[^1] + _prices[item]);
        }
        return _otherCost[count];
    }

    private int[] ItemsByPrice()
    {
        int[] items = Adjacency.Range(_prices.Length);
        Array.Sort((double[])_prices.Clone(), items);
        return items;
    }
}
