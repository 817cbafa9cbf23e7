using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Solving;

namespace Evenhand.General;

/// <summary>The fast method for general values: an auction gives prices and a first allocation, which local search improves.</summary>
internal static class QuickStart
{
    public static void Run(Standing standing)
    {
        Instance instance = standing.Instance;
        var auction = new Auction(instance);
        auction.Run(standing.Deadline);
        standing.Trace?.Invoke("General values: the paper's phases do not apply. An auction sets prices, and local search improves its outcome.");

        Holdings holdings = auction.Winners();
        Completion.ServeMore(holdings);
        Completion.Complete(holdings);
        new LocalSearch(holdings).Run(standing.Deadline);
        standing.Offer(holdings.ToAllocation());
        standing.MostServed = Completion.MostServed(standing.Best, standing.Deadline);

        TimeSpan solved = standing.Deadline.Elapsed;
        standing.Offer(GeneralBound.Of(standing.Best, auction.Prices));
        standing.BoundTime = standing.Deadline.Elapsed - solved;
    }
}
