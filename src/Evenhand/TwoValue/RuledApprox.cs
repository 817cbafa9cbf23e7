using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.TwoValue;

/// <summary>The paper's three phases under copies, limits and weights: "even" and "poorest" then go by marginal gain.</summary>
internal static class RuledApprox
{
    public static void Run(Incumbent incumbent)
    {
        Instance instance = incumbent.Instance;
        WishFlow flow = incumbent.MarketSplit;
        new Market(flow, () => incumbent.Deadline.GraceHasPassed).Clear(Demand.ForWantedAlone(instance));

        Narration? narration = incumbent.Trace is { } trace ? new Narration(instance, trace) : null;
        narration?.Phase1(flow.Loads, flow.Bundles());
        Finish(flow, incumbent, narration);
        incumbent.OfferMostServed(Completion.MostServed(incumbent.Best, incumbent.Deadline));
    }

    /// <summary>Runs phases 2 and 3 on any split that respects the maximums, and offers the outcome. Returns whether its counts could be placed.</summary>
    public static bool Finish(WishFlow flow, Incumbent incumbent, Narration? narration = null)
    {
        var counts = new RuledLevelling(flow.Instance, flow.Loads, narration);
        incumbent.Offer(Completion.Place(flow.ToHoldings(counts.Big), counts.Small, incumbent.Deadline, out bool placed));
        if (!placed)
            narration?.CountsDidNotFit();
        return placed;
    }
}
