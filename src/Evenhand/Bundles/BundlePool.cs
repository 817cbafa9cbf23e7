using System.Runtime.CompilerServices;
using Evenhand.Pricing;
using Evenhand.Storage;

namespace Evenhand.Bundles;

/// <summary>
/// A few of one subproblem's near-best bundles, which stand in for its menu while prices move a little. At a temperature, the subproblem
/// takes each with a chance in proportion to exp(surplus / temperature).
/// </summary>
internal sealed class BundlePool
{
    private const int MostBundles = 32;
    private const int NewBundles = 16;
    private const int SpareEntries = 12;
    private const int Rivals = 8;
    private const int Effort = 2000;

    // Draws lean to the likelier bundles, though not so far that everyone rushes to the same items.
    private const double Leaning = 3;

    // A bundle so many temperatures below the best has no chance worth counting.
    private const double Frozen = 14;

    private readonly Decomposition _decomposition;
    private readonly Subproblem _subproblem;
    private Candidate[] _candidates = [];
    private int[] _rows = []; // as many for each bundle, filled up with the total row, which has no price
    private double[] _gains = [];
    private double[] _chances = [];

    public BundlePool(Decomposition decomposition, Subproblem subproblem, int[] known)
    {
        _decomposition = decomposition;
        _subproblem = subproblem;
        Keep([new Candidate(known, subproblem.Worth(known).Gain)]);
    }

    /// <summary>The highest chance of a bundle at the last prices.</summary>
    public double Certainty => _chances.Max();

    /// <summary>The best surplus at the last prices.</summary>
    public double BestSurplus { get; private set; }

    /// <summary>Takes in the best bundles within a reduced cost that can be made of promising entries, and drops its worst.</summary>
    public void Refill(double[] prices, double reducedCost)
    {
        int[] best = _candidates.MaxBy(candidate => candidate.Gain - Cost(candidate.Bundle, prices)).Bundle;
        int[] entries = Promising(best, prices);
        Subproblem shortened = _subproblem.Shortened(entries);
        BestBundle search = ThreadBuffers.OfThisThread.Search;
        _decomposition.Quote(shortened, prices, search.CostsFor(shortened));
        int mask = Lagrangian.Masks(shortened, servesAll: true)[0];
        Choice choice = search.Find(mask, PaceAt(best), Effort);

        List<Candidate> candidates = [.. _candidates];
        foreach (
            int[] bundle in search
                .ListBest(mask, choice.Pace, choice.Surplus - reducedCost, NewBundles, Effort)
                .Append(choice.Bundle)
                .OfType<int[]>()
        )
            AddIfNew(candidates, Array.ConvertAll(bundle, entry => entries[entry]));
        Candidate[] ranked = [.. candidates];
        double[] losses = Array.ConvertAll(ranked, candidate => Cost(candidate.Bundle, prices) - candidate.Gain);
        Array.Sort(losses, ranked);
        BestSurplus = -losses[0];
        Keep(ranked[..Math.Min(ranked.Length, MostBundles)]);
    }

    /// <summary>Adds its chances of each item to a tally, and returns its smoothed surplus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Respond(double[] prices, double temperature, DemandMoments moments)
    {
        double[] chances = _chances;
        int width = _subproblem.Max;
        double best = double.NegativeInfinity;
        for (int bundle = 0; bundle < chances.Length; bundle++)
        {
            double surplus = _gains[bundle];
            foreach (int row in _rows.AsSpan(bundle * width, width))
                surplus -= prices[row];
            chances[bundle] = surplus;
            best = double.MaxNative(best, surplus);
        }
        BestSurplus = best;

        double total = 0;
        foreach (ref double chance in chances.AsSpan())
        {
            chance = best - chance > Frozen * temperature ? 0 : Math.Exp((chance - best) / temperature);
            total += chance;
        }
        foreach (ref double chance in chances.AsSpan())
            chance *= 1 / total;
        moments.Add(_rows, width, chances);
        return best + temperature * Math.Log(total);
    }

    /// <summary>Draws a bundle by the last chances, and one that fits if it can.</summary>
    public int[] Draw(SplitMix random, Predicate<int[]> fits)
    {
        int[][] drawn =
        [
            .. Enumerable
                .Range(0, _chances.Length)
                .Where(bundle => _chances[bundle] > 0)
                .OrderByDescending(Luck)
                .Select(bundle => _candidates[bundle].Bundle),
        ];
        return Array.Find(drawn, fits) ?? drawn[0];

        double Luck(int bundle) => Math.Pow(_chances[bundle], Leaning) / -Math.Log(1 - random.Fraction());
    }

    private double PaceAt(int[] bundle) => _subproblem.ValueOf(0, bundle) is > 0 and double value ? _subproblem.Weights[0] / value : 0;

    /// <summary>A bundle's entries, the best along its tangent, and the best in place of each of its own.</summary>
    private int[] Promising(int[] bundle, double[] prices)
    {
        ThreadBuffers buffers = ThreadBuffers.OfThisThread;
        double value = _subproblem.ValueOf(0, bundle);
        List<int> entries =
        [
            .. bundle,
            .. buffers.TopK.Pick(buffers.Nets(_decomposition, _subproblem, prices, PaceAt(bundle)), _subproblem.Max + SpareEntries),
        ];
        foreach (int own in value > 0 ? bundle : [])
            entries.AddRange(buffers.TopK.Pick(buffers.SwapNets(_decomposition, _subproblem, prices, value, own), Rivals));
        entries.Sort();
        return [.. entries.Distinct()];
    }

    private void AddIfNew(List<Candidate> candidates, int[] bundle)
    {
        double gain = _subproblem.Worth(bundle).Gain;
        foreach (Candidate known in candidates)
            if (known.Gain == gain && known.Bundle.AsSpan().SequenceEqual(bundle))
                return;
        candidates.Add(new Candidate(bundle, gain));
    }

    private double Cost(int[] bundle, double[] prices)
    {
        double cost = 0;
        foreach (int entry in bundle)
            cost += prices[_subproblem.Items[entry]];
        return cost;
    }

    private void Keep(Candidate[] candidates)
    {
        _candidates = candidates;
        _gains = Array.ConvertAll(candidates, candidate => candidate.Gain);
        _chances = new double[candidates.Length];
        _rows = new int[candidates.Length * _subproblem.Max];
        Array.Fill(_rows, _decomposition.TotalRow);
        for (int bundle = 0; bundle < candidates.Length; bundle++)
        for (int place = 0; place < candidates[bundle].Bundle.Length; place++)
            _rows[bundle * _subproblem.Max + place] = _subproblem.Items[candidates[bundle].Bundle[place]];
    }

    private readonly record struct Candidate(int[] Bundle, double Gain);
}
