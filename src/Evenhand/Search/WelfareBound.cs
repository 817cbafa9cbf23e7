namespace Evenhand.Search;

/// <summary>Turns bounds on logProduct into bounds on Nash welfare. Whom an allocation serves may be open, so each takes the worst case over their weight.</summary>
internal static class WelfareBound
{
    /// <summary>A bound among the allocations that do as well as the best one at every level.</summary>
    public static double AtTheBestLevels(Incumbent incumbent) => Serving(incumbent, incumbent.Best.AgentsWithValue);

    /// <summary>A bound on the optimum, which may do better at an open level, and have more or less welfare for it.</summary>
    public static double OfTheOptimum(Incumbent incumbent) =>
        incumbent.Levels.FirstOpen < incumbent.Objective.Served
            ? Math.Max(incumbent.Best.NashWelfare, HighestValue(incumbent.Instance))
            : Serving(incumbent, incumbent.MostServed);

    /// <summary>Among allocations that serve at least as many as the best one, and at most so many.</summary>
    private static double Serving(Incumbent incumbent, int most)
    {
        Instance instance = incumbent.Instance;
        Allocation best = incumbent.Best;
        if (incumbent.Proof != Proof.None)
            return best.NashWelfare;
        double[] weights = instance.HasWeights ? [.. instance.Weights.Order()] : instance.Weights;
        double bound = 0;
        double lightest = 0;
        double heaviest = 0;
        for (int served = 1; served <= most; served++)
        {
            lightest += weights[served - 1];
            heaviest += weights[^served];
            if (served < best.AgentsWithValue)
                continue;
            double logBound =
                served == best.AgentsWithValue ? incumbent.LogBound
                : incumbent.HasPrices ? incumbent.Certificate.Bound(served)
                : double.PositiveInfinity;
            logBound += Noise(incumbent);
            bound = Math.Max(bound, Math.Exp(logBound / (logBound > 0 ? lightest : heaviest)));
        }
        bound = Math.Min(bound, incumbent.FactorBound);
        if (best.AgentsWithValue < instance.AgentCount || double.IsInfinity(bound))
            bound = Math.Min(bound, HighestValue(instance));
        return Math.Max(bound, best.NashWelfare);
    }

    /// <summary>What a bound on logProduct may have lost to rounding. Divided by a tiny weight, that would show.</summary>
    private static double Noise(Incumbent incumbent) =>
        Tolerance.Summing * (incumbent.Instance.AgentCount + (incumbent.HasPrices ? incumbent.Certificate.Magnitude : 0))
        + (incumbent.LogBound < incumbent.PriceBound ? Tolerance.Proof / 10 : 0);

    /// <summary>No mean of values exceeds what everything is worth to the keenest agent.</summary>
    private static double HighestValue(Instance instance)
    {
        Valuation valuation = instance.Valuation;
        return Enumerable
            .Range(0, instance.AgentCount)
            .Max(agent =>
                (double)valuation.OfOther(agent) * instance.Rules.Others(agent)
                + Enumerable
                    .Range(valuation.Wishes.Start[agent], valuation.Wishes.Degree(agent))
                    .Sum(edge => (double)valuation.OfWish(agent, edge))
            );
    }
}
