using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>
/// What each agent would pay for its first, second, ... wanted item, when small items can be had at a base price. Let
/// h(b) be the agent's best gain with b big items, less the price of the small ones it adds. The offers are the slopes of
/// the concave hull of h, kept as far as they exceed the base price.
/// </summary>
internal sealed class Demand
{
    private readonly Instance _instance;
    private readonly Gains _gains;
    private readonly bool _withSmall;
    private readonly double _forced;
    private readonly int[] _start;
    private readonly List<double> _offers = [];
    private readonly List<int> _corners = [];
    private readonly List<double> _heights = [];

    private Demand(Instance instance, double basePrice, bool withSmall)
    {
        _instance = instance;
        _gains = new Gains(instance);
        BasePrice = basePrice;
        _withSmall = withSmall;
        _forced = 100 * (Math.Abs(_gains.Bonus) + Math.Abs(basePrice) + 100 * instance.HeaviestWeight);
        _start = new int[instance.AgentCount + 1];
    }

    public double BasePrice { get; }

    public static Demand At(Instance instance, double basePrice) => new Demand(instance, basePrice, withSmall: true).ForEveryone();

    /// <summary>Phase 1's demand, in which small items do not exist.</summary>
    public static Demand ForWantedAlone(Instance instance) => new Demand(instance, 0, withSmall: false).ForEveryone();

    /// <summary>The offers of an agent with no rules and plenty of wishes, as far as a given load.</summary>
    public static double[] ForEqualAgents(Instance instance, double basePrice, int load)
    {
        // The hull at a load can depend on the next few, since q small items trade for p big ones.
        var demand = new Demand(instance, basePrice, withSmall: true);
        demand.AddOffers(0, Math.Min(instance.ItemCount, load + (int)Math.Min(1000, demand._gains.Small)), int.MaxValue / 2);
        return [.. demand._offers];
    }

    /// <summary>The offer for an agent's item of this rank, counted from 1.</summary>
    public double Offer(int agent, int rank) =>
        rank == 0 ? double.PositiveInfinity
        : rank <= _start[agent + 1] - _start[agent] ? _offers[_start[agent] + rank - 1]
        : double.NegativeInfinity;

    /// <summary>How many wanted items the agent would pay more than this price for.</summary>
    public int Above(int agent, double price)
    {
        int low = _start[agent];
        int high = _start[agent + 1];
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (_offers[middle] > price)
                low = middle + 1;
            else
                high = middle;
        }
        return low - _start[agent];
    }

    /// <summary>The total gain and number of items at these loads, where a load between two corners of a hull mixes them.</summary>
    public (double Gain, double Items) Totals(int[] loads)
    {
        PreciseSum gain = default;
        PreciseSum items = default;
        for (int agent = 0; agent < loads.Length; agent++)
        {
            int load = loads[agent];
            int low = load;
            int high = load;
            int others = _instance.Rules.Others(agent);
            while (Offer(agent, low) == Offer(agent, load + 1) && Offer(agent, low) < _forced)
                low--;
            while (low < load && Offer(agent, high + 1) == Offer(agent, load))
                high++;
            double share = high == low ? 0 : (double)(load - low) / (high - low);
            int lowSmall = BestSmall(agent, low, others);
            int highSmall = BestSmall(agent, high, others);
            gain.Add((1 - share) * _gains.WithBonus(agent, low, lowSmall) + share * _gains.WithBonus(agent, high, highSmall));
            items.Add(load + (1 - share) * lowSmall + share * highSmall);
        }
        return (gain.Value, items.Value);
    }

    private Demand ForEveryone()
    {
        Rules rules = _instance.Rules;
        for (int agent = 0; agent < _instance.AgentCount; agent++)
        {
            AddOffers(agent, Math.Min(_instance.Wishes.Degree(agent), rules.MaxItems[agent]), rules.Others(agent));
            _start[agent + 1] = _offers.Count;
        }
        return this;
    }

    private int BestSmall(int agent, int big, int others)
    {
        int most = Math.Min(others, _instance.Rules.MaxItems[agent] - big);
        return _withSmall ? _gains.BestSmall(agent, big, BasePrice, Math.Clamp(_instance.Rules.MinItems[agent] - big, 0, most), most) : 0;
    }

    private void AddOffers(int agent, int mostBig, int others)
    {
        int minItems = _instance.Rules.MinItems[agent];
        int forced = Math.Max(0, minItems - others);
        _corners.Clear();
        _heights.Clear();
        for (int big = forced; big <= mostBig; big++)
        {
            int small = BestSmall(agent, big, others);
            double height = _gains.WithBonus(agent, big, small) - small * BasePrice;
            while (_corners.Count > 1 && Slope(_corners.Count - 1) <= (height - _heights[^1]) / (big - _corners[^1]))
            {
                _corners.RemoveAt(_corners.Count - 1);
                _heights.RemoveAt(_heights.Count - 1);
            }
            _corners.Add(big);
            _heights.Add(height);
            if (small == 0 && big >= minItems && _gains.WithBonus(agent, big + 1, 0) - height <= BasePrice)
                break;
        }

        for (int rank = 0; rank < forced; rank++)
            _offers.Add(_forced);
        for (int corner = 1; corner < _corners.Count && Slope(corner) > BasePrice; corner++)
        for (int rank = _corners[corner - 1]; rank < _corners[corner]; rank++)
            _offers.Add(Slope(corner));
    }

    private double Slope(int corner) => (_heights[corner] - _heights[corner - 1]) / (_corners[corner] - _corners[corner - 1]);
}
