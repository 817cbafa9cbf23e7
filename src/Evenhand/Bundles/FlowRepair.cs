using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Bundles;

/// <summary>Turns the subproblems' bundles into an allocation. Under the flow rules, any bundles can be repaired and completed.</summary>
internal static class FlowRepair
{
    /// <summary>Offers the outcome, and returns it.</summary>
    public static Allocation Offer(Incumbent incumbent, Decomposition decomposition, int[][] bundles, bool polish = false)
    {
        Allocation allocation = decomposition.ToAllocation(bundles);
        if (!decomposition.Instance.Rules.HasFurtherRules)
            allocation = Complete(allocation, polish ? incumbent.Deadline : null);
        incumbent.Offer(allocation);
        return allocation;
    }

    /// <summary>Under the flow rules: an allocation with the most copies, or null if the minimums cannot be met.</summary>
    public static Allocation? Completed(Instance instance)
    {
        try
        {
            HallViolator.RefuseTheObvious(instance);
            return Complete(new Allocation(instance, Adjacency.Empty(instance.AgentCount)), polishing: null);
        }
        catch (UnmeetableRulesException)
        {
            return null;
        }
    }

    /// <summary>Keeps what fits of a draft, and completes it. With a deadline, single moves and swaps then improve it.</summary>
    /// <exception cref="UnmeetableRulesException">The minimums cannot be met.</exception>
    public static Allocation Complete(Allocation draft, Deadline? polishing)
    {
        Instance instance = draft.Instance;
        var holdings = new Holdings(instance);

        // Everyone's first item goes out before anyone's second, so that a full item costs nobody their only one.
        foreach (int most in new[] { 1, Rules.NoLimit })
            for (int agent = 0; agent < instance.AgentCount; agent++)
                foreach (int item in draft.Bundles[agent])
                    if (
                        holdings.Counts[agent] < Math.Min(most, instance.Rules.MaxItems[agent])
                        && holdings.HasFree(item)
                        && holdings.MayTake(agent, item)
                    )
                        holdings.Give(agent, item);
        Completion.ServeMore(holdings);
        Completion.Complete(holdings);
        if (polishing is not null)
            new LocalSearch(holdings).Run(polishing);
        return holdings.ToAllocation();
    }
}
