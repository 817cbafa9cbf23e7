using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>
/// Item prices and the bound they give. An agent's surplus from a bundle is weight × ln(value) − price. An allocation's
/// logProduct is its agents' surpluses plus what they pay, so it is at most everyone's best surplus plus the prices of
/// the dearest copies (<see cref="Revenue"/>). Each agent has a best surplus among bundles of positive value (served) and among the rest (idle).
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

    public Certificate(double[] prices, Revenue revenue, double[] served, double[] idle)
    {
        Prices = prices;
        _revenue = revenue.Total;
        _served = served;
        _idle = idle;
        Magnitude = revenue.Magnitude;
    }

    public double[] Prices { get; }

    /// <summary>The price of each of the rules' shared caps.</summary>
    public double[] CapPrices { get; init; } = [];

    /// <summary>The size of the terms that cancel in the bound, on which its rounding depends.</summary>
    public double Magnitude { get; }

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
    public double ReducedCost(int agent, bool isServed, double surplus, int served)
    {
        if (served == _served.Length)
            return isServed ? _served[agent] - surplus : double.PositiveInfinity;

        double place = Place(served);
        return Math.Max(_served[agent] - place, _idle[agent]) - (isServed ? surplus - place : surplus);
    }

    /// <summary>What a place among so many served agents costs: the last of them gains just this from being served.</summary>
    public double Place(int served)
    {
        double[] ranked = Rank();
        return ranked.Length == 0 ? 0 : ranked[Math.Clamp(served - _mustServe - 1, 0, ranked.Length - 1)];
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
