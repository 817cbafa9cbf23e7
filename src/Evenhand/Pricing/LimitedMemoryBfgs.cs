using System.Runtime.CompilerServices;

namespace Evenhand.Pricing;

/// <summary>A smooth convex function. It returns its height at a point, and fills in its slopes and a guess at its curvatures, all above 0.</summary>
internal delegate double SmoothFunction(double[] point, double[] slopes, double[] curvatures);

/// <summary>Goes down a <see cref="SmoothFunction"/> within a box, by the limited-memory BFGS method along the axes that are free to move.</summary>
internal sealed class LimitedMemoryBfgs
{
    private const int Memory = 8;
    private const double SufficientFall = 1e-4;
    private const double Retreat = 0.3;
    private const double ShortestStride = 0.02;

    // Neighbours move too, so a first step by the curvatures alone would overshoot.
    private const double FirstCaution = 0.3;

    private readonly SmoothFunction _function;
    private readonly double[] _point;
    private readonly double[] _lowest;
    private readonly double[] _highest;
    private readonly double[] _curvatures;
    private readonly bool[] _isFree;
    private readonly List<(double[] Move, double[] Turn, double Product)> _history = [];
    private double[] _slopes;
    private double _height;
    private int _looks;

    private LimitedMemoryBfgs(SmoothFunction function, double[] point, double[] lowest, double[] highest)
    {
        _function = function;
        _point = point;
        _lowest = lowest;
        _highest = highest;
        _curvatures = new double[point.Length];
        _isFree = new bool[point.Length];
        _slopes = new double[point.Length];
        _height = function(point, _slopes, _curvatures);
    }

    /// <summary>Moves the point until its free slopes add up to little enough, or after about so many looks at the landscape.</summary>
    public static void Run(SmoothFunction function, double[] point, double[] lowest, double[] highest, int looks, double flatEnough)
    {
        var minimiser = new LimitedMemoryBfgs(function, point, lowest, highest);
        while (minimiser._looks < looks && minimiser.Steepness() > flatEnough)
            minimiser.Step();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (int axis = 0; axis < one.Length; axis++)
            sum += one[axis] * other[axis];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double[] sum, double times, double[] added)
    {
        for (int axis = 0; axis < sum.Length; axis++)
            sum[axis] += times * added[axis];
    }

    private double Steepness()
    {
        double steepness = 0;
        for (int axis = 0; axis < _point.Length; axis++)
        {
            _isFree[axis] = _point[axis] != (_slopes[axis] > 0 ? _lowest[axis] : _highest[axis]);
            steepness += _isFree[axis] ? Math.Abs(_slopes[axis]) : 0;
        }
        return steepness;
    }

    private void Step()
    {
        double[] uphill = Uphill();
        double[] next = new double[_point.Length];
        double[] move = new double[_point.Length];
        double[] slopes = new double[_point.Length];
        for (double stride = 1; stride > ShortestStride; stride *= Retreat)
        {
            for (int axis = 0; axis < next.Length; axis++)
            {
                next[axis] = Math.Clamp(_point[axis] - stride * uphill[axis], _lowest[axis], _highest[axis]);
                move[axis] = next[axis] - _point[axis];
            }
            double height = _function(next, slopes, _curvatures);
            _looks++;
            if (height > _height + SufficientFall * Math.Min(0, Dot(move, _slopes)))
                continue;
            Remember(move, slopes);
            next.CopyTo(_point, 0);
            _slopes = slopes;
            _height = height;
            return;
        }
        _history.Clear();
    }

    private void Remember(double[] move, double[] slopes)
    {
        double[] turn = [.. slopes];
        Add(turn, -1, _slopes);
        KeepFree(turn);
        if (Dot(move, turn) is > 0 and double product)
            _history.Add((move, turn, product));
        if (_history.Count > Memory)
            _history.RemoveAt(0);
    }

    /// <summary>The slopes over the curvature that the last moves have shown.</summary>
    private double[] Uphill()
    {
        double[] uphill = [.. _slopes];
        KeepFree(uphill);
        double[] shares = new double[_history.Count];
        for (int past = shares.Length - 1; past >= 0; past--)
        {
            shares[past] = Dot(_history[past].Move, uphill) / _history[past].Product;
            Add(uphill, -shares[past], _history[past].Turn);
        }
        uphill = OverCurvatures(
            uphill,
            _history is [.., var last] ? last.Product / Dot(last.Turn, OverCurvatures(last.Turn, 1)) : FirstCaution
        );
        for (int past = 0; past < shares.Length; past++)
            Add(uphill, shares[past] - Dot(_history[past].Turn, uphill) / _history[past].Product, _history[past].Move);
        KeepFree(uphill);
        return uphill;
    }

    private double[] OverCurvatures(double[] slopes, double scale)
    {
        double[] moves = new double[slopes.Length];
        for (int axis = 0; axis < moves.Length; axis++)
            moves[axis] = scale * slopes[axis] / _curvatures[axis];
        return moves;
    }

    private void KeepFree(double[] vector)
    {
        for (int axis = 0; axis < vector.Length; axis++)
            vector[axis] = _isFree[axis] ? vector[axis] : 0;
    }
}
