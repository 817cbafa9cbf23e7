using Evenhand.Pricing;
using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Bundles;

/// <summary>
/// Finds lawful bundles under any rules. Subproblems take turns to pick their best bundle, at prices with a penalty on what is
/// full without them and a discount on what is short. After each sweep the prices follow, and the penalty grows. While it is
/// small this is an auction near the given prices; once it is large, nobody breaks a rule who can help it.
/// </summary>
internal sealed class PenaltyHeuristic
{
    // How far a price moves in one sweep, as a share of the penalty.
    private const double Drift = 0.25;

    private const double Forbidding = 1e6;
    private const int SweepsBetweenCancellations = 2;
    private const int Effort = 2000;
    private const long WorkOfALook = 10;

    private readonly Decomposition _decomposition;
    private readonly CouplingConstraint[] _rows;
    private readonly double[] _prices;
    private readonly double[] _asks;
    private readonly long[] _sums;
    private readonly double[] _paces;
    private readonly bool[] _cancelled;
    private readonly (double Gain, int Served)[] _worths;
    private readonly BestBundle _search = new();
    private readonly SplitMix _random;
    private readonly int _aimServed;
    private readonly double _keenness;
    private double _place;
    private double _penalty;
    private int _served;

    /// <summary>Aims at the decomposition's copies and so many served agents, each of whom pays for the place.</summary>
    public PenaltyHeuristic(Decomposition decomposition, double[] prices, int served, double place, int seed)
    {
        _decomposition = decomposition;
        _rows = decomposition.Rows;
        _prices = [.. prices];
        _asks = new double[prices.Length];
        _sums = new long[prices.Length];
        _paces = new double[decomposition.Subproblems.Length];
        _cancelled = new bool[decomposition.Instance.ItemCount];
        _worths = new (double, int)[_paces.Length];
        _random = new SplitMix(seed);
        _aimServed = served;
        _place = place;
        _keenness = seed == 0 ? 0.5 : _random.Fraction();
        Bundles = [.. _paces.Select(_ => Array.Empty<int>())];
    }

    /// <summary>Everyone's latest choice, lawful or not.</summary>
    public int[][] Bundles { get; }

    /// <summary>Returns the best lawful bundles that it met, or null.</summary>
    public int[][]? Run(double firstPenalty, double lastPenalty, int sweeps, Deadline deadline)
    {
        int[][]? best = null;
        Score bestScore = default;
        for (int sweep = 0; sweep < sweeps && !deadline.HasPassed; sweep++)
        {
            _penalty = firstPenalty * Math.Pow(lastPenalty / firstPenalty, sweep / (sweeps - 1.0));
            for (int row = 0; row < _asks.Length; row++)
                _asks[row] = Ask(row, 1);
            int changes = 0;
            long before = _search.Work;
            foreach (int subproblem in _random.Permutation(Bundles.Length))
            {
                if (Choose(subproblem) is not { } changed || (subproblem % 64 == 63 && deadline.HasPassed))
                    return best;
                changes += changed ? 1 : 0;
            }

            deadline.Spend(WorkOfALook * (_search.Work - before));
            var score = new Score(_decomposition.Copies is null ? 0 : (int)_sums[^1], _served, _worths.Sum(worth => worth.Gain), 0);
            bool isLawful = !Enumerable.Range(0, _rows.Length - 1).Any(IsBroken);
            if (isLawful && (best is null || score.Beats(bestScore)))
            {
                best = [.. Bundles];
                bestScore = score;
            }
            if (isLawful && changes == 0 && _served >= _aimServed && score.Copies >= (_decomposition.Copies ?? 0))
                break;
            MovePrices();
            if (sweep % SweepsBetweenCancellations == 1)
                CancelTheEmptiest(isLate: 2 * sweep > sweeps);
        }
        return best;
    }

    private bool IsBroken(int row) => _sums[row] > _rows[row].Max || (_sums[row] < _rows[row].Required && !IsEmptyOption(row));

    private bool IsEmptyOption(int row) => _rows[row].Optional is >= 0 and int item && _sums[item] == 0;

    /// <summary>The price of adding so much to a row.</summary>
    private double Ask(int row, long amount)
    {
        CouplingConstraint range = _rows[row];
        double price = _prices[row];
        return row == _decomposition.TotalRow ? price - (range.Min > 0 ? _penalty / 2 : 0)
            : range.Optional >= 0 && _cancelled[range.Optional] ? (row == range.Optional ? Forbidding : 0)
            : _sums[row] + amount > range.Max ? price + _penalty
            : _sums[row] < range.Min ? price - _penalty
            : TowardsZero(price, _penalty);
    }

    private static double TowardsZero(double price, double by) => Math.CopySign(Math.Max(0, Math.Abs(price) - by), price);

    /// <summary>Returns whether the subproblem changed its bundle, or null if it found no bundle at all.</summary>
    private bool? Choose(int index)
    {
        Subproblem subproblem = _decomposition.Subproblems[index];
        int[] before = Bundles[index];
        Count(index, -1);
        Span<double> costs = _search.CostsFor(subproblem);
        if (subproblem.Members.Length == 1 && subproblem.SharedOf is null)
            _decomposition.Quote(subproblem, _asks, costs);
        else
            for (int entry = 0; entry < costs.Length; entry++)
                costs[entry] = CostOf(subproblem, entry);

        // Staying put wins a tie, or the subproblems would never come to rest.
        foreach (int entry in before)
            costs[entry] -= Tolerance.Proof;
        bool servesAll = _aimServed == _decomposition.Servable;
        double place = _place - _penalty / 2;
        (int[]? Bundle, double Net) best = (null, Certificate.Impossible);
        foreach (int mask in Lagrangian.Masks(subproblem, servesAll))
        {
            Choice choice = _search.Find(mask, _paces[index], Effort);
            if (mask == subproblem.Servable)
                _paces[index] = choice.Pace;
            if (choice.Surplus - place * int.PopCount(mask) is var net && net > best.Net)
                best = (choice.Bundle, net);
        }
        if (best.Bundle is null)
            return null;

        Bundles[index] = best.Bundle;
        _served -= _worths[index].Served;
        _worths[index] = subproblem.Worth(best.Bundle);
        _served += _worths[index].Served;
        Count(index, 1);
        return !best.Bundle.AsSpan().SequenceEqual(before);
    }

    private double CostOf(Subproblem subproblem, int entry)
    {
        int members = subproblem.Members.Length;
        double cost = members * (Ask(subproblem.Items[entry], members) + Ask(_decomposition.TotalRow, members));
        if (subproblem.SharedOf is not { } shared)
            return cost;
        for (int edge = shared.Start[entry]; edge < shared.Start[entry + 1]; edge++)
            cost += subproblem.SharedAmounts[edge] * Ask(_cancelled.Length + shared.Targets[edge], subproblem.SharedAmounts[edge]);
        return cost;
    }

    private void Count(int index, int times)
    {
        Subproblem subproblem = _decomposition.Subproblems[index];
        _decomposition.Count(subproblem, Bundles[index], _sums, times);
        foreach (int entry in Bundles[index])
            _asks[subproblem.Items[entry]] = Ask(subproblem.Items[entry], 1);
    }

    private void MovePrices()
    {
        for (int row = 0; row < _rows.Length; row++)
        {
            CouplingConstraint range = _rows[row];
            long sum = _sums[row];

            // Without a little noise, identical subproblems chase each other round in circles.
            double step = Drift * _penalty * (0.5 + _random.Fraction());
            if (sum > range.Max)
                _prices[row] += step;
            else if (sum < range.Min)
                _prices[row] -= step;
            else if (sum >= range.Min && (_prices[row] > 0 ? sum < range.Max : sum > range.Min))
                _prices[row] = TowardsZero(_prices[row], step);
        }
        if (_served < _aimServed)
            _place -= Drift * _penalty;
    }

    /// <summary>Cancels the optional item that is furthest from its minimum, if it is far enough and the others have room.</summary>
    private void CancelTheEmptiest(bool isLate)
    {
        int[] lacking =
        [
            .. Enumerable
                .Range(0, _rows.Length)
                .Where(row => _rows[row].Optional is >= 0 and int item && !_cancelled[item] && _sums[row] < _rows[row].Required),
        ];
        if (lacking.Length == 0)
            return;
        int emptiest = lacking.MinBy(row => (double)_sums[row] / _rows[row].Required);
        int item = _rows[emptiest].Optional;
        int[] open = [.. Enumerable.Range(0, _cancelled.Length).Where(other => !_cancelled[other])];
        bool othersHaveRoom = open.Sum(other => _rows[other].Max) - _rows[item].Max >= (_decomposition.Copies ?? 0);
        bool tooManyAreOpen = open.Sum(other => _rows[other].Required) > _sums[^1];
        _cancelled[item] = othersHaveRoom && (isLate || tooManyAreOpen || _sums[emptiest] < _keenness * _rows[emptiest].Required);
    }
}
