using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.TwoValue;

/// <summary>The paper's three phases under copies, limits and weights: "even" and "poorest" then go by marginal gain.</summary>
internal static class RuledApprox
{
    public static void Run(Standing standing)
    {
        Instance instance = standing.Instance;
        WishFlow flow = standing.MarketSplit;
        new Market(flow, () => standing.Deadline.GraceHasPassed).Clear(Demand.ForWantedAlone(instance));

        Narration? narration = standing.Trace is { } trace ? new Narration(instance, trace) : null;
        narration?.Phase1(flow.Loads, flow.Bundles());
        Finish(flow, standing, narration);
        standing.OfferMostServed(Completion.MostServed(standing.Best, standing.Deadline));
    }

    /// <summary>Runs phases 2 and 3 on any split that respects the maximums, and offers the outcome. Returns whether its counts could be placed.</summary>
    public static bool Finish(WishFlow flow, Standing standing, Narration? narration = null)
    {
        var counts = new RuledLevelling(flow.Instance, flow.Loads, narration);
        standing.Offer(Completion.Place(flow.ToHoldings(counts.Big), counts.Small, standing.Deadline, out bool placed));
        if (!placed)
            narration?.CountsDidNotFit();
        return placed;
    }
}
