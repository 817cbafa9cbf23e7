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
internal sealed class Bidding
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

    private readonly Economy _economy;
    private readonly Chooser[] _choosers;
    private readonly bool _isOneEach;
    private readonly Bidders _bidders;
    private readonly Auction _auction;
    private readonly double _lowest;
    private readonly double _spread;
    private readonly double _forCopy;

    private Bidding(Economy economy)
    {
        Instance instance = economy.Instance;
        _economy = economy;
        _choosers = economy.Choosers;
        _isOneEach = Array.TrueForAll(_choosers, chooser => chooser.Max <= 1);
        double[][] worths = new double[_choosers.Length][];
        economy.ForEach(worths.Length, index => worths[index] = _isOneEach ? _choosers[index].GainsAlone : _choosers[index].Values[0]);
        (_lowest, double highest) = _isOneEach ? FiniteRange(worths) : (0, instance.HeaviestWeight);
        _spread = highest - _lowest + 1;
        _forCopy = _isOneEach || instance.Rules.Spare || Economy.WorthlessPairs(instance) > 0 ? 0 : Reward;
        int[] slots = Array.ConvertAll(_choosers, chooser => chooser.Max);
        _bidders = new Bidders(Array.ConvertAll(_choosers, chooser => chooser.Items), worths, slots, instance.ItemCount);
        _auction = new Auction(_bidders, instance.Rules.Supply);
    }

    private double Reward => Outweighing * _spread;

    /// <summary>Whether counts, more than prices, decide how many items each agent gets.</summary>
    public static bool Suits(Economy economy)
    {
        Rules rules = economy.Instance.Rules;
        int most = economy.Choosers.Max(chooser => chooser.Max);
        bool slotsAreFew = most <= MostSlots && economy.Choosers.Sum(chooser => (long)chooser.Max) <= MostSlotsACopy * rules.TotalSupply;
        return rules.IsFlowButForSpare && economy.Servable > 0 && (most <= 1 || slotsAreFew);
    }

    /// <summary>Each chooser's bundle, within the copies, and a price for each item.</summary>
    public static (int[][] Bundles, double[] Prices) Run(Economy economy, Deadline deadline)
    {
        var bidding = new Bidding(economy);
        long mostWork = WorkAnEntry * (economy.Entries + economy.Choosers.Length);
        if (bidding._isOneEach)
            bidding.DealOneEach(IsOver);
        else
            bidding.DealSeveral(IsOver);
        return ([.. Enumerable.Range(0, economy.Choosers.Length).Select(bidding._bidders.EntriesOf)], bidding.Prices());

        bool IsOver() => deadline.GraceHasPassed || bidding._bidders.Work > mostWork;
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
        for (int index = 0; index < _choosers.Length; index++)
            _bidders.SetGains(index, 1, [_lowest - CountGain(_choosers[index], rank: 1)]);
        double last = Math.Max(Tolerance.Proof / 4 / _choosers.Length, Tolerance.Rounding * (Math.Abs(_lowest) + 4 * Reward));
        double margin = FirstMargin * _spread;
        while (_auction.Run(margin, stop) && margin > last && !(margin < FirstClearing * _spread && _auction.TryToClear(last)))
            margin = Math.Max(last, margin / FallForOne);
    }

    /// <summary>A margin that is far finer than the tangents' own error would gain nothing.</summary>
    private void DealSeveral(Func<bool> stop)
    {
        Follower[] followers = Array.ConvertAll(_choosers, chooser => new Follower(chooser));
        double last = 0;
        for (double margin = FirstMargin * _spread; margin * FallForSeveral > last; margin /= FallForSeveral)
        {
            for (int index = 0; index < _choosers.Length; index++)
                SetGains(index, followers[index]);
            if (!_auction.Run(margin, stop))
                return;
            for (int index = 0; index < _choosers.Length; index++)
                followers[index].Follow(_bidders.EntriesOf(index));
            last = Math.Clamp(followers.Average(follower => follower.Error * follower.Error), FinestForSeveral, CoarsestForSeveral);
        }
    }

    /// <summary>An item gains by its value, along the tangent. What it gains by being one more is taken off the empty slots.</summary>
    private void SetGains(int index, Follower follower)
    {
        Chooser chooser = _choosers[index];
        Span<double> empties = stackalloc double[Math.Max(1, chooser.Max)];
        for (int empty = 0; empty < empties.Length; empty++)
            empties[empty] = chooser.Weights[0] / follower.Count - CountGain(chooser, rank: empties.Length - empty);
        _bidders.SetGains(index, follower.Pace, empties);
    }

    /// <summary>What a chooser's first, second, ... item gains, if all are worth the same.</summary>
    private double CountGain(Chooser chooser, int rank) =>
        (rank == 1 ? Reward : chooser.Weights[0] * Math.Log(rank / (rank - 1.0))) + _forCopy + (rank <= chooser.Min ? Reward : 0);

    /// <summary>An item without copies costs more than anyone would pay.</summary>
    private double[] Prices()
    {
        double[] prices = [.. Enumerable.Range(0, _economy.Instance.ItemCount).Select(_auction.PriceOf)];
        double dearest = prices.Where(double.IsFinite).DefaultIfEmpty().Max() + Reward + _spread;
        return Array.ConvertAll(prices, price => Math.Min(price, dearest) - _forCopy);
    }

    /// <summary>
    /// The pace of one chooser's tangent. Among choosers who are alike, a little more pace wins far better items, so it follows the
    /// bundle in strides that halve whenever they overshoot.
    /// </summary>
    private sealed class Follower(Chooser chooser)
    {
        private const double FirstStride = 0.1;
        private const double Lengthening = 1.2;

        private double _stride;

        public double Pace { get; private set; } =
            chooser.Servable == 0 || chooser.Max == 0 ? 1 : chooser.Weights[0] / (chooser.Max * chooser.Values[0].Max());

        /// <summary>How many items the bundle is reckoned to have.</summary>
        public int Count { get; private set; } = Math.Max(1, chooser.Max);

        /// <summary>The logarithm of the last bundle's own pace over the one with which it was won.</summary>
        public double Error { get; private set; }

        public void Follow(int[] bundle)
        {
            if (chooser.ValueOf(0, bundle) is not (> 0 and double value))
                return;
            double error = Math.Log(chooser.Weights[0] / value / Pace);
            _stride = _stride == 0 ? FirstStride : _stride * (error * Error > 0 ? Lengthening : 0.5);
            Pace *= Math.Exp(Math.Clamp(error / 2, -_stride, _stride));
            Count = bundle.Length;
            Error = error;
        }
    }
}
