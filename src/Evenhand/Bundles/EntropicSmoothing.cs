using Evenhand.Pricing;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Bundles;

/// <summary>
/// Closes most of the gap where many people each take a few items under the flow rules. Subproblems that pick from their
/// <see cref="BundlePool"/> by chance make the bound smooth in the prices, so that a <see cref="LimitedMemoryBfgs"/> finds its lowest point in a few
/// dozen looks, however many items there are. The temperature falls, and the pools follow the prices. Then the subproblems draw their
/// bundles, the surest first, with new prices for the rest after each batch. A <see cref="SwapAuction"/> mends what is left.
/// </summary>
internal sealed class EntropicSmoothing
{
    private const int FewestSubproblems = 200;
    private const int Threads = 2;
    private const int MostRounds = 24;
    private const int Looks = 80;
    private const int MostReshuffles = 3;

    // Temperatures are in units of logProduct, and distances between prices in temperatures.
    private const double FirstTemperatureOfGap = 0.15;
    private const double LastTemperature = 4e-5;
    private const double FirstReach = 6;
    private const double Chill = 0.5;
    private const double Calm = 0.05;
    private const double Shrink = 0.6;
    private const double ReachOfDraws = 100;
    private const double ListedReducedCost = 30;

    // Shares of the subproblems that are yet to draw.
    private const double MisplacedAtRest = 0.002;
    private const double Batch = 0.25;
    private const double Sure = 0.95;
    private const int LastBatch = 30;

    // Where no demand answers to a price, it moves as if this much did.
    private const double LeastVariance = 0.3;

    private readonly Incumbent _incumbent;
    private readonly Decomposition _decomposition;
    private readonly BundlePool[] _pools;
    private readonly double[] _prices;
    private readonly long[] _taken;
    private readonly DemandMoments[] _moments;
    private readonly List<int> _undecided;
    private double _temperature;

    private EntropicSmoothing(Incumbent incumbent, Lagrangian start)
    {
        _incumbent = incumbent;
        _decomposition = start.Decomposition;
        _prices = [.. start.Prices];
        _taken = new long[_prices.Length];
        _moments = [.. Enumerable.Range(0, Threads).Select(_ => new DemandMoments(_prices.Length))];
        _pools =
        [
            .. _decomposition.Subproblems.Zip(_decomposition.BundlesOf(incumbent.Best), (subproblem, known) =>
                new BundlePool(_decomposition, subproblem, known)
            ),
        ];
        _undecided = [.. Enumerable.Range(0, _pools.Length)];
        _temperature = Math.Max(LastTemperature, FirstTemperatureOfGap * incumbent.LogGap / _pools.Length);
    }

    /// <summary>Whether only the items have prices, and all that there is to decide is which of them each agent gets.</summary>
    public static bool Suits(Lagrangian lagrangian)
    {
        Decomposition decomposition = lagrangian.Decomposition;
        return decomposition.Subproblems.Length >= FewestSubproblems
            && lagrangian.ServesAll
            && decomposition.Rows[decomposition.TotalRow].Max == BoundedSum.Unbounded
            && AuctionMethod.Suits(decomposition);
    }

    public static void Run(Incumbent incumbent, Lagrangian start)
    {
        var smoothing = new EntropicSmoothing(incumbent, start);
        smoothing.Cool();
        double[] prices = [.. smoothing._prices];
        incumbent.Offer(new Lagrangian(start.Decomposition, prices, start.Counts, incumbent.Deadline, start));
        if (incumbent.IsOpen)
            smoothing.Mend(smoothing.Draw(), prices);
    }

    /// <summary>Prices move only as far as the pools can be trusted, which shows in how much refilling them adds to the bound.</summary>
    private void Cool()
    {
        double reach = FirstReach * _temperature;
        double surprise = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && !_incumbent.Deadline.HasPassed; round++)
        {
            if (round <= 1 || surprise > Calm * _temperature)
                surprise = Refill();
            if (round > 0 && surprise > _temperature)
                reach *= Shrink;
            Settle(reach);
            if (_temperature == LastTemperature && round > 0 && surprise < _temperature)
                return;
            _temperature = Math.Max(LastTemperature, _temperature * Chill);
        }
    }

    /// <summary>Returns what the new bundles add to a subproblem's best surplus, on average.</summary>
    private double Refill()
    {
        double before = _pools.Average(pool => pool.BestSurplus);
        _decomposition.ForEach(_pools.Length, index => _pools[index].Refill(_prices, ListedReducedCost * _temperature), isHard: true);
        return _pools.Average(pool => pool.BestSurplus) - before;
    }

    private int[][] Draw()
    {
        var bundles = new int[_pools.Length][];
        var random = new SplitMix(1);
        while (_undecided.Count > 0)
        {
            Settle(ReachOfDraws * _temperature);
            int[] surestFirst = [.. _undecided.OrderByDescending(index => _pools[index].Certainty)];
            int sure = surestFirst.Count(index => _pools[index].Certainty > Sure);
            bool isLast = surestFirst.Length <= LastBatch || _incumbent.Deadline.HasPassed;
            foreach (int index in surestFirst.Take(isLast ? surestFirst.Length : Math.Max(sure, (int)(Batch * surestFirst.Length))))
            {
                Subproblem subproblem = _decomposition.Subproblems[index];
                bundles[index] = _pools[index].Draw(random, bundle => bundle.All(entry => Left(subproblem.Items[entry]) > 0));
                _decomposition.Count(subproblem, bundles[index], _taken, 1);
            }
            _undecided.RemoveAll(index => bundles[index] is not null);
        }
        return bundles;
    }

    private void Mend(int[][] bundles, double[] prices)
    {
        var swaps = new SwapAuction(_decomposition, prices, _incumbent.Deadline);
        bundles = swaps.Run(bundles, turn: null, toll: 2 * _temperature);
        for (int turn = 0; turn < MostReshuffles && _incumbent.IsOpen; turn++)
        {
            Allocation found = FlowRepair.Offer(_incumbent, _decomposition, bundles);
            bundles = swaps.Run(_decomposition.BundlesOf(found), turn, toll: Tolerance.Proof);
        }
        FlowRepair.Offer(_incumbent, _decomposition, bundles);
    }

    private long Left(int row) => Math.Max(0, _decomposition.Rows[row].Max - _taken[row]);

    private void Settle(double reach)
    {
        double[] lowest = new double[_prices.Length];
        double[] highest = new double[_prices.Length];
        for (int row = 0; row < _decomposition.TotalRow; row++)
        {
            lowest[row] = _decomposition.Allowed(row, _prices[row] - reach);
            highest[row] = _prices[row] + reach;
        }
        LimitedMemoryBfgs.Run(SmoothBound, _prices, lowest, highest, Looks, MisplacedAtRest * _undecided.Count);
    }

    private double SmoothBound(double[] prices, double[] slopes, double[] curvatures)
    {
        double[] surpluses = new double[Threads];
        _decomposition.ForEach(Threads, part => surpluses[part] = Respond(part, prices), isHard: true);
        double bound = surpluses.Sum();
        Array.Clear(slopes);
        Array.Fill(curvatures, LeastVariance / _temperature);
        for (int row = 0; row < _decomposition.TotalRow; row++)
        {
            bound += prices[row] * Left(row);
            slopes[row] = Left(row);
            foreach (DemandMoments moments in _moments)
            {
                slopes[row] -= moments.Means[row];
                curvatures[row] += moments.Variances[row] / _temperature;
            }
        }
        return bound;
    }

    private double Respond(int part, double[] prices)
    {
        double surplus = 0;
        _moments[part].Clear();
        for (int place = part * _undecided.Count / Threads; place < (part + 1) * _undecided.Count / Threads; place++)
            surplus += _pools[_undecided[place]].Respond(prices, _temperature, _moments[part]);
        return surplus;
    }
}
