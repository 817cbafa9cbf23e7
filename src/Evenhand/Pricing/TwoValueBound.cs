using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>Each agent's best surplus at given prices. With two values the best bundle is some cheapest wanted items plus some cheapest others.</summary>
internal sealed class TwoValueBound
{
    private readonly Instance _instance;
    private readonly Gains _gains;
    private readonly double[] _prices;
    private readonly double _cheapest = double.PositiveInfinity;
    private readonly double _dearest;
    private readonly bool _agentsAreEqual;
    private readonly List<double> _wantedCost = [];
    private readonly List<double> _otherCost = [];
    private double[] _sorted = [];
    private int[]? _byPrice;
    private int _agent;
    private int _scanned;
    private double _sharedPrice = double.PositiveInfinity;
    private double _sharedBest;

    public TwoValueBound(Instance instance, double[] prices)
    {
        _instance = instance;
        _gains = new Gains(instance);
        _prices = prices;
        _agentsAreEqual = !instance.HasWeights && instance.Valuation.Scales is null && !instance.Rules.HasLimits;
        foreach (double price in prices)
        {
            if (price < _cheapest)
                _cheapest = price;
            if (price > _dearest)
                _dearest = price;
        }
    }

    /// <summary>The allocation says how many copies go out. Its bundles are also tried first, as they are usually the best.</summary>
    public static Certificate Of(Allocation allocation, double[] prices)
    {
        Instance instance = allocation.Instance;
        var bound = new TwoValueBound(instance, prices);
        double[] served = bound.CheapestWishes();
        double[] idle = new double[instance.AgentCount];
        for (int agent = 0; agent < served.Length; agent++)
        {
            served[agent] = bound.OwnSurplusIfBest(allocation, agent, cheapestWish: served[agent]) ?? bound.Select(agent).BestServed();
            idle[agent] = bound.BestIdle(agent);
        }
        return new Certificate(prices, Revenue.Of(instance.Rules, allocation.Score.Copies, prices, []), served, idle);
    }

    /// <summary>Makes <see cref="Surplus"/> speak of this agent.</summary>
    public TwoValueBound Select(int agent)
    {
        ReadOnlySpan<int> wishes = _instance.Wishes[agent];
        if (_sorted.Length < wishes.Length)
            _sorted = new double[2 * wishes.Length];
        for (int i = 0; i < wishes.Length; i++)
            _sorted[i] = _prices[wishes[i]];
        _sorted.AsSpan(0, wishes.Length).Sort();
        _wantedCost.Clear();
        _wantedCost.Add(0);
        _otherCost.Clear();
        _otherCost.Add(0);
        _agent = agent;
        _scanned = 0;
        return this;
    }

    /// <summary>The best surplus among the selected agent's bundles with these counts.</summary>
    public double Surplus(int big, int small) => _gains.Of(_agent, big, small) - WantedCost(big) - OtherCost(small);

    /// <summary>The counts of small items that the rules allow beside a count of big ones, in a bundle of positive value.</summary>
    public (int Fewest, int Most) SmallRange(int agent, int big) => SmallRange(agent, big, _instance.Rules.Others(agent));

    /// <summary>Surplus is concave in the count of small items, so a walk from any guess finds its peak.</summary>
    public int BestSmall(int big, int guess, int fewest, int most)
    {
        int small = Math.Clamp(guess, fewest, most);
        while (small < most && Surplus(big, small + 1) > Surplus(big, small))
            small++;
        while (small > fewest && Surplus(big, small - 1) >= Surplus(big, small))
            small--;
        return small;
    }

    /// <summary>Items at the top price can lower nobody's minimum, and in an even split that is most of them.</summary>
    private double[] CheapestWishes()
    {
        double[] prices = _prices;
        double[] cheapest = GC.AllocateUninitializedArray<double>(_instance.AgentCount);
        Array.Fill(cheapest, _dearest);
        for (int item = 0; item < prices.Length; item++)
        {
            double price = prices[item];
            if (price == _dearest)
                continue;
            foreach (int agent in _instance.Valuation.Wanters[item])
                if (price < cheapest[agent])
                    cheapest[agent] = price;
        }
        return cheapest;
    }

    private double BestServed()
    {
        double best = Certificate.Impossible;
        int limit = Math.Min(_instance.Wishes.Degree(_agent), _instance.Rules.MaxItems[_agent]);
        for (int big = 0, small = 0; big <= limit; big++)
        {
            (int fewest, int most) = SmallRange(_agent, big);
            if (fewest > most)
                continue;
            small = BestSmall(big, small, fewest, most);
            best = Math.Max(best, Surplus(big, small));

            // Once a further big item would not pay even on its own, none will.
            if (big > 0 && big < limit && fewest == 0 && Surplus(big + 1, 0) <= Surplus(big, 0))
                break;
        }
        return best;
    }

    private double BestIdle(int agent)
    {
        Rules rules = _instance.Rules;
        int fewest = rules.MinItems[agent];
        int most = _gains.Small > 0 ? 0 : Math.Min(rules.Others(agent), rules.MaxItems[agent]);
        if (fewest > most)
            return Certificate.Impossible;
        if (most == 0 || (fewest == 0 && _cheapest >= 0))
            return 0;
        return Select(agent).Surplus(0, BestSmall(0, fewest, fewest, most));
    }

    /// <summary>
    /// Prices every wanted item as the agent's cheapest, and every other as the cheapest of all. If the agent's own bundle
    /// is best even so, it is the best. This needs no sorting, and settles nearly every agent of a proven answer.
    /// </summary>
    private double? OwnSurplusIfBest(Allocation allocation, int agent, double cheapestWish)
    {
        int ownBig = allocation.Wanted[agent];
        int ownSmall = allocation.Unwanted(agent);
        if (_gains.Value(ownBig, ownSmall) == 0)
            return null;
        double gain = _gains.Of(agent, ownBig, ownSmall);
        double own = gain - Price(allocation.Bundles[agent]);
        double reach = own + 1e-15 * (Math.Abs(gain) + Math.Abs(own));

        // Among equal agents, what was worked out for one with at least as much choice holds for this one too.
        int wishes = Math.Min(_instance.Wishes.Degree(agent), _instance.Rules.MaxItems[agent]);
        if (_agentsAreEqual && cheapestWish >= _sharedPrice && _sharedBest <= reach)
            return Math.Max(own, _sharedBest);
        if (_agentsAreEqual && cheapestWish != _sharedPrice && ownBig < wishes)
        {
            (_sharedPrice, _sharedBest) = (
                cheapestWish,
                BestAtFlatPrices(agent, cheapestWish, ownBig + 64, _prices.Length, mustSettle: true)
            );
            if (_sharedBest <= reach)
                return Math.Max(own, _sharedBest);
        }
        return BestAtFlatPrices(agent, cheapestWish, wishes, _instance.Rules.Others(agent), mustSettle: false) is var best && best <= reach
            ? Math.Max(own, best)
            : null;
    }

    /// <summary>The best surplus from so many wanted and other items. If it must settle, it is infinite unless more wishes would not help.</summary>
    private double BestAtFlatPrices(int agent, double wishPrice, int wishes, int others, bool mustSettle)
    {
        double best = Certificate.Impossible;
        for (int big = 0; big <= wishes; big++)
        {
            (int fewest, int most) = SmallRange(agent, big, others);
            if (fewest > most)
                continue;
            int small = _gains.BestSmall(agent, big, _cheapest, fewest, most);
            best = Math.Max(best, _gains.Of(agent, big, small) - big * wishPrice - small * _cheapest);
            if (big > 0 && fewest == 0 && _gains.Of(agent, big + 1, 0) - _gains.Of(agent, big, 0) <= wishPrice)
                return best;
        }
        return mustSettle ? double.PositiveInfinity : best;
    }

    private double Price(ReadOnlySpan<int> items)
    {
        if (_cheapest == _dearest)
            return items.Length * _cheapest;
        PreciseSum price = default;
        foreach (int item in items)
            price.Add(_prices[item]);
        return price.Value;
    }

    private (int Fewest, int Most) SmallRange(int agent, int big, int others)
    {
        Rules rules = _instance.Rules;
        int most = big == 0 && _gains.Small == 0 ? -1 : Math.Min(others, rules.MaxItems[agent] - big);
        return (Math.Max(big == 0 ? 1 : 0, rules.MinItems[agent] - big), most);
    }

    private double WantedCost(int count)
    {
        while (_wantedCost.Count <= count)
            _wantedCost.Add(_wantedCost[^1] + _sorted[_wantedCost.Count - 1]);
        return _wantedCost[count];
    }

    private double OtherCost(int count)
    {
        while (_otherCost.Count <= count)
        {
            int item = (_byPrice ??= ItemsByPrice())[_scanned++];
            if (_instance.Rules.IsOther(_agent, item))
                _otherCost.Add(_otherCost[^1] + _prices[item]);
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
