using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Bundles;

/// <summary>
/// Lowers the bound with no solver: each price steps with its row's excess demand. A step is as long as would close the gap if
/// the bound fell straight, times a step factor that shrinks whenever steps stop helping. Part of the last direction is kept, which
/// damps the zigzag between bundles that are nearly tied.
/// </summary>
internal sealed class Subgradient(Incumbent incumbent, Lagrangian start)
{
    private const double Momentum = 0.7;
    private const int Patience = 12;
    private const double Shrink = 0.6;
    private const double LeastStepFactor = 1e-3;
    private const double LeastExcess = 0.1;
    private const int Effort = 20_000;

    private readonly Decomposition _decomposition = start.Decomposition;
    private readonly double[] _direction = new double[start.Prices.Length];
    private readonly double _leastLength = LeastExcess * LeastExcess / start.Decomposition.Rows.Max(Breadth);
    private Lagrangian _current = start;
    private double _stepFactor = 0.5;
    private int _misses;

    /// <summary>The Lagrangian with the lowest bound.</summary>
    public Lagrangian Best { get; private set; } = start;

    /// <summary>Takes at most so many steps, and about so much work.</summary>
    public void Run(int steps, long work)
    {
        _stepFactor = Math.Max(_stepFactor, 0.1);
        for (; steps > 0 && work > 0 && _stepFactor > LeastStepFactor && incumbent.IsOpen && NextPrices() is { } prices; steps--)
        {
            _current = new Lagrangian(_decomposition, prices, Best.Counts, incumbent.Deadline, _current, Effort);
            work -= _current.Work;
            if (_current.Bound < Best.Bound)
            {
                Best = _current;
                incumbent.Offer(Best);
                _misses = 0;
            }
            else if (++_misses == Patience)
            {
                _current = Best;
                _stepFactor *= Shrink;
                _misses = 0;
            }
        }
    }

    private double[]? NextPrices()
    {
        long[] demand = _current.Demand();
        double[] prices = [.. _current.Prices];
        double[] ifOpen = EarningsIfOpen(prices);
        double length = 0;
        for (int row = 0; row < prices.Length; row++)
        {
            CouplingConstraint range = _decomposition.Rows[row];
            bool isCancelled =
                range.Optional >= 0 && (ifOpen[range.Optional] < 0 || (ifOpen[range.Optional] == 0 && demand[range.Optional] == 0));
            long sold =
                isCancelled ? 0
                : prices[row] > 0 ? range.Max
                : prices[row] < 0 ? range.Min
                : Math.Clamp(demand[row], Math.Min(range.Min, range.Max), range.Max);
            _direction[row] = Momentum * _direction[row] + (demand[row] - sold);
            if (prices[row] == 0 && _decomposition.Allowed(row, _direction[row]) == 0)
                _direction[row] = 0;
            length += _direction[row] * _direction[row] / Breadth(range);
        }
        if (length == 0)
            return null;

        // Momentum can fade or cancel to next to nothing, and a step to match would send prices far beyond the reach of rounding.
        double step = _stepFactor * (_current.Bound - incumbent.Best.LogProduct) / Math.Max(length, _leastLength);
        for (int row = 0; row < prices.Length; row++)
        {
            CouplingConstraint range = _decomposition.Rows[row];
            double next = _decomposition.Allowed(row, prices[row] + step * _direction[row] / Breadth(range));

            // What is sold jumps at a price of 0, so a step ends there.
            prices[row] = next * prices[row] < 0 && range.Min < range.Max ? 0 : next;
        }
        int items = _decomposition.Instance.ItemCount;
        return _decomposition.RowPrices([.. prices.Take(items).Select(price => price + prices[^1])], prices[items..^1]);
    }

    /// <summary>A wide row answers more strongly to its price.</summary>
    private static double Breadth(CouplingConstraint range) => Math.Max(1, range.Max < BoundedSum.Unbounded ? range.Max : range.Min);

    private double[] EarningsIfOpen(double[] prices)
    {
        double[] earnings = new double[_decomposition.Instance.ItemCount];
        foreach ((int row, CouplingConstraint range) in _decomposition.Rows.Index().Where(row => row.Item.Optional >= 0))
            earnings[range.Optional] += prices[row] * (prices[row] > 0 ? range.Max : range.Min);
        return earnings;
    }
}
