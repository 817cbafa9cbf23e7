using Evenhand.Pricing;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Bundles;

/// <summary>
/// Closes most of the gap where many people each take a few items under the flow rules. Choosers who pick from their
/// <see cref="Pool"/> by chance make the bound smooth in the prices, so that a <see cref="Descent"/> finds its lowest point in a few
/// dozen looks, however many items there are. The temperature falls, and the pools follow the prices. Then the choosers draw their
/// bundles, the surest first, with new prices for the rest after each batch. A <see cref="Reshuffle"/> mends what is left.
/// </summary>
internal sealed class Cooling
{
    private const int FewestChoosers = 200;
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
    private const double ListedRegret = 30;

    // Shares of the choosers who are yet to draw.
    private const double MisplacedAtRest = 0.002;
    private const double Batch = 0.25;
    private const double Sure = 0.95;
    private const int LastBatch = 30;

    // Where no demand answers to a price, it moves as if this much did.
    private const double LeastVariance = 0.3;

    private readonly Standing _standing;
    private readonly Economy _economy;
    private readonly Pool[] _pools;
    private readonly double[] _prices;
    private readonly long[] _taken;
    private readonly Uptake[] _uptakes;
    private readonly List<int> _undecided;
    private double _temperature;

    private Cooling(Standing standing, Survey start)
    {
        _standing = standing;
        _economy = start.Economy;
        _prices = [.. start.Prices];
        _taken = new long[_prices.Length];
        _uptakes = [.. Enumerable.Range(0, Threads).Select(_ => new Uptake(_prices.Length))];
        _pools = [.. _economy.Choosers.Zip(_economy.BundlesOf(standing.Best), (chooser, known) => new Pool(_economy, chooser, known))];
        _undecided = [.. Enumerable.Range(0, _pools.Length)];
        _temperature = Math.Max(LastTemperature, FirstTemperatureOfGap * standing.LogGap / _pools.Length);
    }

    /// <summary>Whether only the items have prices, and all that there is to decide is which of them each agent gets.</summary>
    public static bool Suits(Survey survey)
    {
        Economy economy = survey.Economy;
        return economy.Choosers.Length >= FewestChoosers
            && survey.ServesAll
            && economy.Rows[economy.TotalRow].Max == Cap.Unbounded
            && Bidding.Suits(economy);
    }

    public static void Run(Standing standing, Survey start)
    {
        var cooling = new Cooling(standing, start);
        cooling.Cool();
        double[] prices = [.. cooling._prices];
        standing.Offer(new Survey(start.Economy, prices, start.Counts, standing.Deadline, start));
        if (standing.IsOpen)
            cooling.Mend(cooling.Draw(), prices);
    }

    /// <summary>Prices move only as far as the pools can be trusted, which shows in how much refilling them adds to the bound.</summary>
    private void Cool()
    {
        double reach = FirstReach * _temperature;
        double surprise = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && !_standing.Deadline.HasPassed; round++)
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

    /// <summary>Returns what the new bundles add to a chooser's best surplus, on average.</summary>
    private double Refill()
    {
        double before = _pools.Average(pool => pool.BestSurplus);
        _economy.ForEach(_pools.Length, index => _pools[index].Refill(_prices, ListedRegret * _temperature), isHard: true);
        return _pools.Average(pool => pool.BestSurplus) - before;
    }

    private int[][] Draw()
    {
        var bundles = new int[_pools.Length][];
        var dice = new Dice(1);
        while (_undecided.Count > 0)
        {
            Settle(ReachOfDraws * _temperature);
            int[] surestFirst = [.. _undecided.OrderByDescending(index => _pools[index].Certainty)];
            int sure = surestFirst.Count(index => _pools[index].Certainty > Sure);
            bool isLast = surestFirst.Length <= LastBatch || _standing.Deadline.HasPassed;
            foreach (int index in surestFirst.Take(isLast ? surestFirst.Length : Math.Max(sure, (int)(Batch * surestFirst.Length))))
            {
                Chooser chooser = _economy.Choosers[index];
                bundles[index] = _pools[index].Draw(dice, bundle => bundle.All(entry => Left(chooser.Items[entry]) > 0));
                _economy.Count(chooser, bundles[index], _taken, 1);
            }
            _undecided.RemoveAll(index => bundles[index] is not null);
        }
        return bundles;
    }

    private void Mend(int[][] bundles, double[] prices)
    {
        var reshuffle = new Reshuffle(_economy, prices, _standing.Deadline);
        bundles = reshuffle.Run(bundles, turn: null, toll: 2 * _temperature);
        for (int turn = 0; turn < MostReshuffles && _standing.IsOpen; turn++)
        {
            Allocation found = Finishing.Offer(_standing, _economy, bundles);
            bundles = reshuffle.Run(_economy.BundlesOf(found), turn, toll: Tolerance.Proof);
        }
        Finishing.Offer(_standing, _economy, bundles);
    }

    private long Left(int row) => Math.Max(0, _economy.Rows[row].Max - _taken[row]);

    private void Settle(double reach)
    {
        double[] lowest = new double[_prices.Length];
        double[] highest = new double[_prices.Length];
        for (int row = 0; row < _economy.TotalRow; row++)
        {
            lowest[row] = _economy.Allowed(row, _prices[row] - reach);
            highest[row] = _prices[row] + reach;
        }
        Descent.Run(SmoothBound, _prices, lowest, highest, Looks, MisplacedAtRest * _undecided.Count);
    }

    private double SmoothBound(double[] prices, double[] slopes, double[] curvatures)
    {
        double[] surpluses = new double[Threads];
        _economy.ForEach(Threads, part => surpluses[part] = Respond(part, prices), isHard: true);
        double bound = surpluses.Sum();
        Array.Clear(slopes);
        Array.Fill(curvatures, LeastVariance / _temperature);
        for (int row = 0; row < _economy.TotalRow; row++)
        {
            bound += prices[row] * Left(row);
            slopes[row] = Left(row);
            foreach (Uptake uptake in _uptakes)
            {
                slopes[row] -= uptake.Means[row];
                curvatures[row] += uptake.Variances[row] / _temperature;
            }
        }
        return bound;
    }

    private double Respond(int part, double[] prices)
    {
        double surplus = 0;
        _uptakes[part].Clear();
        for (int place = part * _undecided.Count / Threads; place < (part + 1) * _undecided.Count / Threads; place++)
            surplus += _pools[_undecided[place]].Respond(prices, _temperature, _uptakes[part]);
        return surplus;
    }
}
