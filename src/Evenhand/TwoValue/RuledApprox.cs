using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Solving;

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
        standing.Offer(Finish(flow, standing.Deadline, narration));
        standing.MostServed = Completion.MostServed(standing.Best, standing.Deadline);
    }

    /// <summary>Phases 2 and 3 and the placement, from any split of wanted items that respects the upper limits.</summary>
    public static Allocation Finish(WishFlow flow, Deadline deadline, Narration? narration = null)
    {
        var counts = new RuledLevelling(flow.Instance, flow.Loads, narration);
        Allocation allocation = Completion.Place(flow.ToHoldings(counts.Big), counts.Small, deadline, out bool placed);
        if (!placed) narration?.CountsDidNotFit();
        return allocation;
    }
}
