namespace Evenhand.Pricing;

/// <summary>
/// Each agent's best surplus at given prices, for general values, bounded by letting it split items. For any pace β > 0,
/// weight × ln(v) ≤ β v + weight × (ln(weight / β) − 1), and the bundle that is best under the right-hand side is found by
/// sorting. Bisection finds the tightest pace. Items worth 0 are taken to cost the lowest price of all.
/// </summary>
internal sealed class GeneralBound(Instance instance, double[] prices)
{
    private const int Bisections = 48;

    private readonly double _cheapest = prices.Length == 0 ? 0 : prices.Min();
    private double[] _values = [];
    private double[] _nets = [];
    private double[] _ranked = [];

    public static Certificate Of(Allocation allocation, double[] prices)
    {
        Instance instance = allocation.Instance;
        var bound = new GeneralBound(instance, prices);
        double[] served = new double[instance.AgentCount],
            idle = new double[instance.AgentCount];
        for (int agent = 0; agent < served.Length; agent++)
            (served[agent], idle[agent]) = (bound.BestServed(agent).Surplus, bound.BestIdle(agent));
        return new Certificate(instance.Rules, allocation.Score.Copies, prices, served, idle);
    }

    /// <summary>The bound on the agent's surplus with at least one wish, and the pace that gives it.</summary>
    public (double Surplus, double Pace) BestServed(int agent)
    {
        int wishes = instance.Wishes.Degree(agent),
            first = instance.Wishes.Start[agent];
        if (wishes == 0 || instance.Rules.MaxItems[agent] == 0)
            return (Certificate.Impossible, 0);
        if (_values.Length < wishes)
            (_values, _nets, _ranked) = (new double[2 * wishes], new double[2 * wishes], new double[2 * wishes]);
        double least = double.MaxValue,
            total = 0,
            weight = instance.Weights[agent];
        for (int i = 0; i < wishes; i++)
        {
            total += _values[i] = (double)instance.Valuation.Listed[first + i];
            least = Math.Min(least, _values[i]);
        }

        (double Surplus, double Pace) best = (double.PositiveInfinity, 0);
        double low = weight / total,
            high = weight / least;
        for (int step = 0; step < Bisections; step++)
        {
            double pace = Math.Sqrt(low) * Math.Sqrt(high);
            (double net, double value) = BestBundle(agent, pace);
            double surplus = net + weight * (Math.Log(weight / pace) - 1);
            if (surplus < best.Surplus)
                best = (surplus, pace);
            if (pace * value > weight)
                high = pace;
            else
                low = pace;
        }
        return best;
    }

    private double BestIdle(int agent)
    {
        int fewest = instance.Rules.MinItems[agent],
            most = Math.Min(instance.Rules.Others(agent), instance.Rules.MaxItems[agent]);
        return fewest > most ? Certificate.Impossible : -_cheapest * (_cheapest < 0 ? most : fewest);
    }

    /// <summary>The highest pace × value − price within the agent's limits, and that bundle's value. Prices are never negative here.</summary>
    private (double Net, double Value) BestBundle(int agent, double pace)
    {
        ReadOnlySpan<int> wishes = instance.Wishes[agent];
        Rules rules = instance.Rules;
        double net = 0,
            value = 0;
        int count = 0,
            minItems = rules.MinItems[agent];
        for (int i = 0; i < wishes.Length; i++)
        {
            _nets[i] = pace * _values[i] - prices[wishes[i]];
            if (_nets[i] > 0)
                (net, value, count) = (net + _nets[i], value + _values[i], count + 1);
        }
        if (count >= Math.Max(1, minItems) && count <= rules.MaxItems[agent])
            return (net, value);

        _values.AsSpan(0, wishes.Length).CopyTo(_ranked);
        Array.Sort(_nets, _ranked, 0, wishes.Length);
        (net, value, count) = (0, 0, 0);
        for (int i = wishes.Length - 1; i >= 0 && count < rules.MaxItems[agent]; i--, count++)
        {
            bool needed = count == 0 || count < minItems - rules.Others(agent) || (count < minItems && _nets[i] > -_cheapest);
            if (!needed && _nets[i] <= 0)
                break;
            (net, value) = (net + _nets[i], value + _ranked[i]);
        }
        return (net - _cheapest * Math.Max(0, minItems - count), value);
    }
}
