using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Exact.Counts;

/// <summary>An agent's counts of big and small items.</summary>
internal readonly record struct Pair(int Big, int Small)
{
    public int Items => Big + Small;
}

/// <summary>
/// The pairs that the prices leave open. A pair's regret is what it takes off the price bound, so an allocation with a
/// pair whose regret exceeds some limit lies more than that limit below the bound.
/// </summary>
internal sealed class Pairs(Standing standing)
{
    private readonly Instance _instance = standing.Instance;
    private readonly Certificate _certificate = standing.Certificate;
    private readonly TwoValueBound _bound = new(standing.Instance, standing.Certificate.Prices);

    public double PriceBound => _certificate.Bound(standing.MostServed);

    /// <summary>No better answer has a pair with more regret than this.</summary>
    public double FullLimit => PriceBound - standing.Best.LogProduct + Tolerance.Proof;

    /// <summary>The median regret among the best answer's agents that have any, as a scale for the search.</summary>
    public double TypicalRegret()
    {
        Allocation best = standing.Best;
        List<double> regrets = [];
        for (int agent = 0; agent < _instance.AgentCount; agent++)
        {
            _bound.Select(agent);
            if (
                Regret(agent, new Pair(best.Wanted[agent], best.Unwanted(agent))) is > 1e-11 and < double.PositiveInfinity and double regret
            )
                regrets.Add(regret);
        }
        regrets.Sort();
        return regrets.Count == 0 ? FullLimit : regrets[regrets.Count / 2];
    }

    public List<Pair> Of(int agent, double limit)
    {
        _bound.Select(agent);
        List<Pair> pairs = _instance.Rules.MinItems[agent] == 0 && Regret(agent, default) <= limit ? [default] : [];
        int mostBig = Math.Min(_instance.Wishes.Degree(agent), _instance.Rules.MaxItems[agent]);
        for (int big = 0, peak = 0; big <= mostBig; big++)
        {
            (int fewest, int most) = _bound.SmallRange(agent, big);
            if (fewest > most)
                continue;
            int small = peak = _bound.BestSmall(big, peak, fewest, most);
            while (small > fewest && Regret(agent, new Pair(big, small - 1)) <= limit)
                small--;
            for (; small <= most && Regret(agent, new Pair(big, small)) <= limit; small++)
                pairs.Add(new Pair(big, small));
        }
        return pairs;
    }

    /// <summary>
    /// Runs a model on ever more pairs, until those left out cannot matter. The model returns its bound on logProduct
    /// within the limit it is given, or null if it gave up.
    /// </summary>
    public void Widen(double firstLimit, Func<double, double?> solve)
    {
        for (double limit = firstLimit; standing.IsOpen; limit *= 4)
        {
            limit = Math.Min(limit, FullLimit);
            if (solve(limit) is not { } within)
                return;
            standing.OfferSearchBound(Math.Max(within, PriceBound - limit));
            if (within >= PriceBound - limit || limit >= FullLimit)
                return;
        }
    }

    private double Regret(int agent, Pair pair) =>
        _certificate.Regret(agent, pair.Items > 0, _bound.Surplus(pair.Big, pair.Small), standing.MostServed);
}
