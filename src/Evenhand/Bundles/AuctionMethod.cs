using System.Runtime.CompilerServices;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Running;

namespace Evenhand.Bundles;

/// <summary>
/// Opens with an <see cref="Auction"/> where everyone takes a few items. With one item each, the objective is a sum over pairs, and
/// the auction all but always ends at the optimum, with prices that prove it. With more, the logarithm of a bundle's mean value is
/// replaced by a tangent, which follows the bundle from round to round. It knows no rules beyond counts and copies.
/// </summary>
internal sealed class AuctionMethod
{
    private const int MostSlots = 16;
    private const int MostSlotsACopy = 2;
    private const long WorkAnEntry = 2000;

    // Being served outweighs so many of the widest differences in gain. Where that is too little, a flow takes over.
    private const double Outweighing = 8;

    // As shares of the widest difference in gain.
    private const double FirstMargin = 0.05;
    private const double FirstClearing = 1e-3;

    private const double FallForOne = 6;
    private const double FallForSeveral = 1.4;
    private const double FinestForSeveral = 2e-5;
    private const double CoarsestForSeveral = 2e-3;

    private readonly Decomposition _decomposition;
    private readonly Subproblem[] _subproblems;
    private readonly bool _isOneEach;
    private readonly Bidders _bidders;
    private readonly Auction _auction;
    private readonly double _lowest;
    private readonly double _spread;
    private readonly double _forCopy;

    private AuctionMethod(Decomposition decomposition)
    {
        Instance instance = decomposition.Instance;
        _decomposition = decomposition;
        _subproblems = decomposition.Subproblems;
        _isOneEach = Array.TrueForAll(_subproblems, subproblem => subproblem.Max <= 1);
        double[][] worths = new double[_subproblems.Length][];
        decomposition.ForEach(worths.Length, index =>
            worths[index] = _isOneEach ? _subproblems[index].GainsAlone : _subproblems[index].Values[0]
        );
        (_lowest, double highest) = _isOneEach ? FiniteRange(worths) : (0, instance.HeaviestWeight);
        _spread = highest - _lowest + 1;
        _forCopy = _isOneEach || instance.Rules.Spare || Decomposition.WorthlessPairs(instance) > 0 ? 0 : Reward;
        int[] slots = Array.ConvertAll(_subproblems, subproblem => subproblem.Max);
        _bidders = new Bidders(Array.ConvertAll(_subproblems, subproblem => subproblem.Items), worths, slots, instance.ItemCount);
        _auction = new Auction(_bidders, instance.Rules.Supply);
    }

    private double Reward => Outweighing * _spread;

    /// <summary>Whether counts, more than prices, decide how many items each agent gets.</summary>
    public static bool Suits(Decomposition decomposition)
    {
        Rules rules = decomposition.Instance.Rules;
        int most = decomposition.Subproblems.Max(subproblem => subproblem.Max);
        bool slotsAreFew =
            most <= MostSlots && decomposition.Subproblems.Sum(subproblem => (long)subproblem.Max) <= MostSlotsACopy * rules.TotalSupply;
        return rules.IsFlowButForSpare && decomposition.Servable > 0 && (most <= 1 || slotsAreFew);
    }

    /// <summary>Each subproblem's bundle, within the copies, and a price for each item.</summary>
    public static (int[][] Bundles, double[] Prices) Run(Decomposition decomposition, Deadline deadline)
    {
        var auction = new AuctionMethod(decomposition);
        long mostWork = WorkAnEntry * (decomposition.Entries + decomposition.Subproblems.Length);
        if (auction._isOneEach)
            auction.DealOneEach(IsOver);
        else
            auction.DealSeveral(IsOver);
        return ([.. Enumerable.Range(0, decomposition.Subproblems.Length).Select(auction._bidders.EntriesOf)], auction.Prices());

        bool IsOver() => deadline.GraceHasPassed || auction._bidders.Work > mostWork;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Lowest, double Highest) FiniteRange(double[][] rows)
    {
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        foreach (double[] row in rows)
        foreach (double gain in row)
        {
            if (gain > highest)
                highest = gain;
            if (gain < lowest && double.IsFinite(gain))
                lowest = gain;
        }
        return (lowest, highest);
    }

    /// <summary>The last margins add up to less than a proof allows, but stay clear of the last bits of a bid.</summary>
    private void DealOneEach(Func<bool> stop)
    {
        for (int index = 0; index < _subproblems.Length; index++)
            _bidders.SetGains(index, 1, [_lowest - CountGain(_subproblems[index], rank: 1)]);
        double last = Math.Max(Tolerance.Proof / 4 / _subproblems.Length, Tolerance.Rounding * (Math.Abs(_lowest) + 4 * Reward));
        double margin = FirstMargin * _spread;
        while (_auction.Run(margin, stop) && margin > last && !(margin < FirstClearing * _spread && _auction.TryToClear(last)))
            margin = Math.Max(last, margin / FallForOne);
    }

    /// <summary>A margin that is far finer than the tangents' own error would gain nothing.</summary>
    private void DealSeveral(Func<bool> stop)
    {
        Follower[] followers = Array.ConvertAll(_subproblems, subproblem => new Follower(subproblem));
        double last = 0;
        for (double margin = FirstMargin * _spread; margin * FallForSeveral > last; margin /= FallForSeveral)
        {
            for (int index = 0; index < _subproblems.Length; index++)
                SetGains(index, followers[index]);
            if (!_auction.Run(margin, stop))
                return;
            for (int index = 0; index < _subproblems.Length; index++)
                followers[index].Follow(_bidders.EntriesOf(index));
            last = Math.Clamp(followers.Average(follower => follower.Error * follower.Error), FinestForSeveral, CoarsestForSeveral);
        }
    }

    /// <summary>An item gains by its value, along the tangent. What it gains by being one more is taken off the empty slots.</summary>
    private void SetGains(int index, Follower follower)
    {
        Subproblem subproblem = _subproblems[index];
        Span<double> empties = stackalloc double[Math.Max(1, subproblem.Max)];
        for (int empty = 0; empty < empties.Length; empty++)
            empties[empty] = subproblem.Weights[0] / follower.Count - CountGain(subproblem, rank: empties.Length - empty);
        _bidders.SetGains(index, follower.Pace, empties);
    }

    /// <summary>What a subproblem's first, second, ... item gains, if all are worth the same.</summary>
    private double CountGain(Subproblem subproblem, int rank) =>
        (rank == 1 ? Reward : subproblem.Weights[0] * Math.Log(rank / (rank - 1.0))) + _forCopy + (rank <= subproblem.Min ? Reward : 0);

    /// <summary>An item without copies costs more than anyone would pay.</summary>
    private double[] Prices()
    {
        double[] prices = [.. Enumerable.Range(0, _decomposition.Instance.ItemCount).Select(_auction.PriceOf)];
        double dearest = prices.Where(double.IsFinite).DefaultIfEmpty().Max() + Reward + _spread;
        return Array.ConvertAll(prices, price => Math.Min(price, dearest) - _forCopy);
    }

    /// <summary>
    /// The pace of one subproblem's tangent. Among identical subproblems, a little more pace wins far better items, so it follows the
    /// bundle in strides that halve whenever they overshoot.
    /// </summary>
    private sealed class Follower(Subproblem subproblem)
    {
        private const double FirstStride = 0.1;
        private const double Lengthening = 1.2;

        private double _stride;

        public double Pace { get; private set; } =
            subproblem.Servable == 0 || subproblem.Max == 0 ? 1 : subproblem.Weights[0] / (subproblem.Max * subproblem.Values[0].Max());

        /// <summary>How many items the bundle is reckoned to have.</summary>
        public int Count { get; private set; } = Math.Max(1, subproblem.Max);

        /// <summary>The logarithm of the last bundle's own pace over the one with which it was won.</summary>
        public double Error { get; private set; }

        public void Follow(int[] bundle)
        {
            if (subproblem.ValueOf(0, bundle) is not (> 0 and double value))
                return;
            double error = Math.Log(subproblem.Weights[0] / value / Pace);
            _stride = _stride == 0 ? FirstStride : _stride * (error * Error > 0 ? Lengthening : 0.5);
            Pace *= Math.Exp(Math.Clamp(error / 2, -_stride, _stride));
            Count = bundle.Length;
            Error = error;
        }
    }
}
