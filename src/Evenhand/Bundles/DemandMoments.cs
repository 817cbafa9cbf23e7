using System.Runtime.CompilerServices;

namespace Evenhand.Bundles;

/// <summary>How many of some subproblems take each row's item when they choose by chance: the mean and the variance.</summary>
internal sealed class DemandMoments(int rows)
{
    private readonly double[] _own = new double[rows];

    public double[] Means { get; } = new double[rows];

    public double[] Variances { get; } = new double[rows];

    public void Clear()
    {
        Array.Clear(Means);
        Array.Clear(Variances);
    }

    /// <summary>Adds one subproblem, which has so many rows in each bundle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int[] bundles, int width, double[] chances)
    {
        double[] own = _own;
        for (int bundle = 0; bundle < chances.Length; bundle++)
        {
            double chance = chances[bundle];
            foreach (int row in chance == 0 ? [] : bundles.AsSpan(bundle * width, width))
            {
                Variances[row] += chance * (1 - chance - 2 * own[row]);
                Means[row] += chance;
                own[row] += chance;
            }
        }
        for (int bundle = 0; bundle < chances.Length; bundle++)
            foreach (int row in chances[bundle] == 0 ? [] : bundles.AsSpan(bundle * width, width))
                own[row] = 0;
    }
}
