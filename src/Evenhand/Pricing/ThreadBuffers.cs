using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>The searches and buffers with which one thread goes through menus.</summary>
internal sealed class ThreadBuffers
{
    [ThreadStatic]
    private static ThreadBuffers? t_own;

    private double[] _nets = [];

    public static ThreadBuffers OfThisThread => t_own ??= new ThreadBuffers();

    public BestBundle Search { get; } = new();

    public TopK TopK { get; } = new();

    /// <summary>What each entry gains along a lone agent's tangent, less its cost.</summary>
    public Span<double> Nets(Decomposition decomposition, Subproblem subproblem, double[] prices, double pace) =>
        Nets(decomposition, subproblem, prices, pace, 0, 0);

    /// <summary>What each entry gains in place of one in a bundle of this value, less its cost. The logarithm is taken to its second order.</summary>
    public Span<double> SwapNets(Decomposition decomposition, Subproblem subproblem, double[] prices, double value, int own) =>
        Nets(
            decomposition,
            subproblem,
            prices,
            subproblem.Weights[0] / value,
            subproblem.Weights[0] / (2 * value * value),
            subproblem.Values[0][own]
        );

    /// <summary>For each entry, pace × x − bend × x² − cost, where x is its value beyond a given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Nets(Decomposition decomposition, Subproblem subproblem, double[] prices, double pace, double bend, double given)
    {
        double[] values = subproblem.Values[0];
        if (_nets.Length < values.Length)
            _nets = new double[values.Length];
        Span<double> nets = _nets.AsSpan(0, values.Length);
        decomposition.Quote(subproblem, prices, nets);
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(nets);
        for (int vector = 0; vector < vectors.Length; vector++)
        {
            Vector<double> beyond = new Vector<double>(values, vector * Vector<double>.Count) - new Vector<double>(given);
            vectors[vector] = beyond * (new Vector<double>(pace) - bend * beyond) - vectors[vector];
        }
        for (int entry = vectors.Length * Vector<double>.Count; entry < nets.Length; entry++)
        {
            double beyond = values[entry] - given;
            nets[entry] = beyond * (pace - bend * beyond) - nets[entry];
        }
        return nets;
    }
}
