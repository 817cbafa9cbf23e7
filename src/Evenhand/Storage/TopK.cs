using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Evenhand.Storage;

/// <summary>Picks the few highest of many scores. Whole vectors of scores that are no better than the last pick are passed over.</summary>
internal sealed class TopK
{
    private const int Lanes = 32;

    private readonly double[] _highest = new double[Lanes];
    private double[] _scores = [];
    private int[] _places = [];
    private int _size;
    private int _count;

    /// <summary>No score that was left out is higher than this.</summary>
    public double Bar { get; private set; }

    /// <summary>The places of at most so many scores above negative infinity, the highest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Pick(ReadOnlySpan<double> scores, int size)
    {
        if (_places.Length < size)
        {
            _scores = new double[size];
            _places = new int[size];
        }
        _size = size;
        _count = 0;
        Bar = scores.Length < 2 * Lanes || size > Lanes ? double.NegativeInfinity : Math.BitDecrement(SurelyReached(scores, size));
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(scores);
        var bar = new Vector<double>(Bar);
        for (int vector = 0; vector < vectors.Length; vector++)
        {
            if (!Vector.GreaterThanAny(vectors[vector], bar))
                continue;
            for (int place = vector * Vector<double>.Count; place < (vector + 1) * Vector<double>.Count; place++)
                Consider(scores[place], place);
            bar = new Vector<double>(Bar);
        }
        for (int place = vectors.Length * Vector<double>.Count; place < scores.Length; place++)
            Consider(scores[place], place);
        return _places.AsSpan(0, _count);
    }

    /// <summary>A score that so many reach: deal the scores into lanes, and rank the lanes by their highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SurelyReached(ReadOnlySpan<double> scores, int size)
    {
        double[] highest = _highest;
        for (int lane = 0; lane < Lanes; lane += 2 * Vector<double>.Count)
        {
            var first = new Vector<double>(double.NegativeInfinity);
            Vector<double> second = first;
            for (int from = lane; from + Lanes <= scores.Length; from += Lanes)
            {
                ReadOnlySpan<double> pair = scores.Slice(from, 2 * Vector<double>.Count);
                first = Vector.MaxNative(first, new Vector<double>(pair));
                second = Vector.MaxNative(second, new Vector<double>(pair[Vector<double>.Count..]));
            }
            first.CopyTo(highest, lane);
            second.CopyTo(highest, lane + Vector<double>.Count);
        }

        double reached = double.NegativeInfinity;
        foreach (double score in highest)
        {
            Vector<long> negatedRanks = Vector<long>.Zero;
            for (int lane = 0; lane < Lanes; lane += Vector<double>.Count)
                negatedRanks += Vector.GreaterThanOrEqual(new Vector<double>(highest, lane), new Vector<double>(score));
            reached = double.MaxNative(reached, -Vector.Sum(negatedRanks) >= size ? score : double.NegativeInfinity);
        }
        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(double score, int place)
    {
        if (score <= Bar)
            return;
        double[] scores = _scores;
        int[] places = _places;
        _count = Math.Min(_size, _count + 1);
        int at = _count - 1;
        for (; at > 0 && scores[at - 1] < score; at--)
        {
            scores[at] = scores[at - 1];
            places[at] = places[at - 1];
        }
        scores[at] = score;
        places[at] = place;
        if (_count == _size)
            Bar = scores[_size - 1];
    }
}
