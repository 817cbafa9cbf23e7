using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>
/// Item prices and the bound they give. An agent's surplus from a bundle is weight × ln(value) − price. An allocation's
/// logProduct is its agents' surpluses plus what they pay, so it is at most everyone's best surplus plus the prices of
/// the dearest copies. Each agent has a best surplus among bundles of positive value (served) and among the rest (idle).
/// </summary>
internal sealed class Certificate
{
    /// <summary>The surplus where an agent has no bundle of the kind.</summary>
    public const double Impossible = double.NegativeInfinity;

    private readonly double[] _served;
    private readonly double[] _idle;
    private readonly double _revenue;
    private double? _basePrice;
    private double? _allServed;
    private double[]? _ranked;
    private double[] _bounds = [];
    private int _mustServe;

    public Certificate(Rules rules, int copies, double[] prices, double[] served, double[] idle)
    {
        (Prices, _served, _idle) = (prices, served, idle);
        _revenue = Revenue(rules, copies, prices);
    }

    public double[] Prices { get; }

    /// <summary>The lowest price, which with two values is that of a small item.</summary>
    public double BasePrice => _basePrice ??= Prices.Min();

    /// <summary>A bound on logProduct among allocations that give exactly this many agents a positive value.</summary>
    public double Bound(int served)
    {
        if (served == _served.Length)
            return _allServed ??= Total(_served);
        Rank();
        return served >= _mustServe && served - _mustServe < _bounds.Length ? _bounds[served - _mustServe] : Impossible;
    }

    /// <summary>What an agent's having this surplus takes off <see cref="Bound"/>, at the least.</summary>
    public double Regret(int agent, bool isServed, double surplus, int served)
    {
        if (served == _served.Length)
            return isServed ? _served[agent] - surplus : double.PositiveInfinity;

        // The difference of the last agent served is what a place among the served is worth.
        double[] ranked = Rank();
        double place = ranked.Length == 0 ? 0 : ranked[Math.Clamp(served - _mustServe - 1, 0, ranked.Length - 1)];
        return Math.Max(_served[agent] - place, _idle[agent]) - (isServed ? surplus - place : surplus);
    }

    private static double Revenue(Rules rules, int copies, double[] prices)
    {
        PreciseSum revenue = default;
        if (copies == rules.TotalSupply)
        {
            for (int item = 0; item < prices.Length; item++)
                revenue.Add(prices[item] * rules.Supply[item]);
            return revenue.Value;
        }
        double[] ascending = (double[])prices.Clone();
        int[] supply = (int[])rules.Supply.Clone();
        Array.Sort(ascending, supply);
        for (int i = ascending.Length - 1; copies > 0; copies -= supply[i--])
            revenue.Add(ascending[i] * Math.Min(copies, supply[i]));
        return revenue.Value;
    }

    private double Total(double[] surpluses)
    {
        PreciseSum total = default;
        total.Add(_revenue);
        foreach (double surplus in surpluses)
        {
            if (surplus == Impossible)
                return Impossible;
            total.Add(surplus);
        }
        return total.Value;
    }

    /// <summary>Served less idle surplus of the agents who could be either, highest first.</summary>
    private double[] Rank()
    {
        if (_ranked is not null)
            return _ranked;
        PreciseSum total = default;
        total.Add(_revenue);
        double[] differences = new double[_served.Length];
        int free = 0;
        for (int agent = 0; agent < _served.Length; agent++)
        {
            total.Add(_idle[agent] == Impossible ? _served[agent] : _idle[agent]);
            if (_idle[agent] == Impossible)
                _mustServe++;
            else if (_served[agent] != Impossible)
                differences[free++] = _served[agent] - _idle[agent];
        }
        _ranked = differences[..free];
        Array.Sort(_ranked);
        Array.Reverse(_ranked);
        _bounds = new double[free + 1];
        for (int more = 0; more <= free; more++)
        {
            _bounds[more] = total.Value;
            if (more < free)
                total.Add(_ranked[more]);
        }
        return _ranked;
    }
}
