using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Exact.Counts;

/// <summary>An agent's counts of big and small items.</summary>
internal readonly record struct Pair(int Big, int Small)
{
    public int Items => Big + Small;
}

/// <summary>
/// The pairs that the prices leave open. A pair's reduced cost is what it takes off the price bound, so an allocation with a
/// pair whose reduced cost exceeds some limit lies more than that limit below the bound.
/// </summary>
internal sealed class CountPairs(Incumbent incumbent)
{
    private readonly Instance _instance = incumbent.Instance;
    private readonly Certificate _certificate = incumbent.Certificate;
    private readonly TwoValueBound _bound = new(incumbent.Instance, incumbent.Certificate.Prices);

    public double PriceBound => _certificate.Bound(incumbent.MostServed);

    /// <summary>No better answer has a pair with more reduced cost than this.</summary>
    public double FullLimit => PriceBound - incumbent.Best.LogProduct + Tolerance.Proof;

    /// <summary>The median reduced cost among the best answer's agents that have any, as a scale for the search.</summary>
    public double TypicalReducedCost()
    {
        Allocation best = incumbent.Best;
        List<double> reducedCosts = [];
        for (int agent = 0; agent < _instance.AgentCount; agent++)
        {
            _bound.Select(agent);
            if (
                ReducedCost(agent, new Pair(best.Wanted[agent], best.Unwanted(agent)))
                is > 1e-11
                    and < double.PositiveInfinity
                    and double reducedCost
            )
                reducedCosts.Add(reducedCost);
        }
        reducedCosts.Sort();
        return reducedCosts.Count == 0 ? FullLimit : reducedCosts[reducedCosts.Count / 2];
    }

    public List<Pair> Of(int agent, double limit)
    {
        _bound.Select(agent);
        List<Pair> pairs = _instance.Rules.MinItems[agent] == 0 && ReducedCost(agent, default) <= limit ? [default] : [];
        int mostBig = Math.Min(_instance.Wishes.Degree(agent), _instance.Rules.MaxItems[agent]);
        for (int big = 0, peak = 0; big <= mostBig; big++)
        {
            (int fewest, int most) = _bound.SmallRange(agent, big);
            if (fewest > most)
                continue;
            int small = peak = _bound.BestSmall(big, peak, fewest, most);
            while (small > fewest && ReducedCost(agent, new Pair(big, small - 1)) <= limit)
                small--;
            for (; small <= most && ReducedCost(agent, new Pair(big, small)) <= limit; small++)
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
        for (double limit = firstLimit; incumbent.IsOpen; limit *= 4)
        {
            limit = Math.Min(limit, FullLimit);
            if (solve(limit) is not { } within)
                return;
            incumbent.OfferSearchBound(Math.Max(within, PriceBound - limit));
            if (within >= PriceBound - limit || limit >= FullLimit)
                return;
        }
    }

    private double ReducedCost(int agent, Pair pair) =>
        _certificate.ReducedCost(agent, pair.Items > 0, _bound.Surplus(pair.Big, pair.Small), incumbent.MostServed);
}
