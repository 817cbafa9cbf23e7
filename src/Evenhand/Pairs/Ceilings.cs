using Evenhand.Bundles;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Pairs;

/// <summary>Bounds the copies and the agents served by maximum flows, which heed only conflicts, copies and how many items each agent can hold.</summary>
internal static class Ceilings
{
    private const long WorkAPair = 50;

    public static void Run(Standing standing)
    {
        Instance instance = standing.Instance;
        Terms flowRules = instance.Rules.Terms.FlowRules;
        LoadRange[] ranges = LoadRange.Of(instance, bySize: false, onlyOfValue: false);
        int[] most = Array.ConvertAll(ranges, range => (int)range.Most);
        bool isTighter = most.Where((count, agent) => count < instance.Rules.Room(agent)).Any();
        standing.Deadline.Spend(WorkAPair * instance.AgentCount * instance.ItemCount);
        standing.IsInfeasible =
            Array.Exists(ranges, range => range.IsEmpty)
            || !TryBound(standing, flowRules, bySearch: false)
            || (isTighter && !TryBound(standing, flowRules with { MaxItems = most }, bySearch: true));
    }

    /// <summary>Returns false if the minimums cannot be met.</summary>
    private static bool TryBound(Standing standing, Terms terms, bool bySearch)
    {
        Instance instance = standing.Instance;
        if (Finishing.Completed(instance.Loosened(terms)) is not { } completed)
            return false;

        bool allHaveValue = instance.Valuation.OthersCount;
        int served = allHaveValue ? completed.AgentsWithValue : Completion.MostWishesMatched(instance.With(terms), standing.Deadline);
        standing.Levels.Raise(standing.Objective.Served, instance.AgentCount - served, given: null, bySearch);
        if (standing.Objective.Levels[0].CopiesAt(0) is null)
            return true;
        long copies = allHaveValue || !instance.Rules.Spare ? completed.Bundles.Edges : MostWishesMet(instance.With(terms), standing);
        standing.Levels.Raise(0, instance.Rules.TotalSupply - copies, given: null, bySearch);
        return true;
    }

    private static long MostWishesMet(Instance instance, Standing standing)
    {
        int[] most = [.. instance.Rules.MaxItems.Select((count, agent) => Math.Min(count, instance.Wishes.Degree(agent)))];
        var flow = new WishFlow(instance);
        return (flow.Reach(most, () => standing.Deadline.GraceHasPassed) ? flow.Loads : most).Sum(load => (long)load);
    }
}
