using System.Runtime.CompilerServices;
using Evenhand.Storage;

namespace Evenhand.Checking;

/// <summary>
/// A tangent above each member's logarithm, under which every offer has a net worth of its own. All slopes are one multiple of
/// weight / best value. The bound that they give is least where the greedy bundle lies on them, which bisection finds in time
/// about linear in the offers.
/// </summary>
internal sealed class Tangents
{
    private const int Bisections = 30;

    private readonly double[] _prices;
    private readonly double[] _gains; // at a multiple of 1
    private readonly int _needed;
    private readonly int _room;
    private readonly PriorityQueue<int, double> _best = new();
    private double _multiple = 1;

    /// <summary>Every member must have a positive value, held or on offer. The bundle takes between <paramref name="needed"/> and <paramref name="room"/> more offers.</summary>
    public Tangents(double[] weights, double[] held, OfferTable offers, int needed, int room)
    {
        _prices = offers.Prices;
        _gains = new double[offers.Count];
        _needed = needed;
        _room = room;
        Slopes = new double[weights.Length];
        double heldGain = 0;
        double leastShare = 1;
        for (int member = 0; member < weights.Length; member++)
        {
            double[] values = offers.Values[member];
            (double least, double top) = PositiveRange(held[member], values);
            leastShare = Math.Min(leastShare, least / top);
            Slopes[member] = weights[member] / top;
            heldGain += Slopes[member] * held[member];
            for (int offer = 0; offer < values.Length; offer++)
                _gains[offer] += Slopes[member] * values[offer];
        }

        int[] all = Adjacency.Range(offers.Count);
        if (weights.Length > 0)
            _multiple = Bisect([.. all], 1.0 / (offers.Count + 2), 1 / leastShare, heldGain, weights.Sum());
        for (int member = 0; member < weights.Length; member++)
            Slopes[member] *= _multiple;
        (int size, _, Edge) = Greedy(all);
        KeepBest(all, size + 1);
        Leaders = [.. _best.UnorderedItems.Select(entry => entry.Element)];
    }

    public double[] Slopes { get; }

    /// <summary>The greedy bundle's offers, and the best one outside it.</summary>
    public int[] Leaders { get; }

    /// <summary>The net that an offer must reach to enter the greedy bundle.</summary>
    public double Edge { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Net(int offer) => _multiple * _gains[offer] - _prices[offer];

    private static (double Least, double Top) PositiveRange(double held, double[] values)
    {
        double least = held > 0 ? held : double.PositiveInfinity;
        double top = held;
        foreach (double value in values)
        {
            if (value > top)
                top = value;
            if (value < least && value > 0)
                least = value;
        }
        return (least, top);
    }

    /// <summary>Returns the lower end, where no net is much above the weight, and so sums do not cancel.</summary>
    private double Bisect(Span<int> contenders, double low, double high, double heldGain, double weight)
    {
        double lowEdge = double.NegativeInfinity;
        for (int round = 0; round < Bisections; round++)
        {
            _multiple = Math.Sqrt(low) * Math.Sqrt(high);
            (_, double gain, double edge) = Greedy(contenders);
            if (_multiple * (heldGain + gain) <= weight)
            {
                (low, lowEdge) = (_multiple, edge);
                continue;
            }

            // Nets and the edge rise with the multiple, so an offer below the low end's edge even now is out for good.
            high = _multiple;
            int kept = 0;
            foreach (int offer in contenders)
                if (Net(offer) >= lowEdge)
                    contenders[kept++] = offer;
            contenders = contenders[..kept];
        }
        return low;
    }

    /// <summary>The offers of positive net, or the nearest number of the best that is allowed.</summary>
    private (int Size, double Gain, double Edge) Greedy(ReadOnlySpan<int> contenders)
    {
        int positive = 0;
        double gain = 0;
        foreach (int offer in contenders)
        {
            if (Net(offer) <= 0)
                continue;
            gain += _gains[offer];
            if (++positive > _room)
                break;
        }
        int size = Math.Min(Math.Max(positive, _needed), _room);
        if (size == positive && size < _room)
            return (size, gain, 0);

        KeepBest(contenders, size);
        gain = 0;
        foreach ((int offer, double _) in _best.UnorderedItems)
            gain += _gains[offer];
        return (size, gain, _best.TryPeek(out _, out double lastIn) ? lastIn : double.PositiveInfinity);
    }

    private void KeepBest(ReadOnlySpan<int> contenders, int size)
    {
        _best.Clear();
        double worst = double.NegativeInfinity;
        foreach (int offer in contenders)
        {
            double net = Net(offer);
            if (_best.Count < size)
                _best.Enqueue(offer, net);
            else if (net > worst)
                _best.EnqueueDequeue(offer, net);
            else
                continue;
            _best.TryPeek(out _, out worst);
        }
    }
}
