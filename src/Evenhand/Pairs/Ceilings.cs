using Evenhand.Bundles;
using Evenhand.Levels;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Pairs;

/// <summary>Bounds the copies and the agents served by maximum flows, which heed only conflicts, copies and how many items each agent can hold.</summary>
internal static class Ceilings
{
    private const long WorkAPair = 50;

    public static Subsolver Method() =>
        new SingleRun(
            "maximum flow",
            "first answer",
            incumbent => incumbent.Instance.Rules.HasFurtherRules || incumbent.Instance.Requests.Any,
            Run,
            knowsLevels: true
        )
        {
            Occasion = SingleRun.Once,
        };

    public static void Run(Incumbent incumbent)
    {
        Instance instance = incumbent.Instance;
        StatedRules flowRules = instance.Rules.Stated.FlowRules;
        LoadRange[] ranges = LoadRange.Of(instance, amounts: null, onlyOfValue: false);
        int[] most = Array.ConvertAll(ranges, range => (int)range.Most);
        bool isTighter = most.Where((count, agent) => count < instance.Rules.Room(agent)).Any();
        incumbent.Deadline.Spend(WorkAPair * instance.AgentCount * instance.ItemCount);
        incumbent.IsInfeasible =
            Array.Exists(ranges, range => range.IsEmpty)
            || !TryBound(incumbent, flowRules, bySearch: false)
            || (isTighter && !TryBound(incumbent, flowRules with { MaxItems = most }, bySearch: true));
    }

    /// <summary>Returns false if the minimums cannot be met.</summary>
    private static bool TryBound(Incumbent incumbent, StatedRules terms, bool bySearch)
    {
        Instance instance = incumbent.Instance;
        if (FlowRepair.Completed(instance.Loosened(terms)) is not { } completed)
            return false;

        bool allHaveValue = instance.Valuation.OthersCount;
        int served = allHaveValue ? completed.AgentsWithValue : Completion.MostWishesMatched(instance.With(terms), incumbent.Deadline);
        foreach ((int level, Level _) in incumbent.Objective.Levels.Index().Where(level => level.Item is MostServed))
            incumbent.Levels.Raise(level, instance.AgentCount - served, given: null, bySearch);
        if (incumbent.Objective.Levels[0].CopiesAt(0) is null)
            return true;
        long copies = allHaveValue || !instance.Rules.Spare ? completed.Bundles.Edges : MostWishesMet(instance.With(terms), incumbent);
        incumbent.Levels.Raise(0, instance.Rules.TotalSupply - copies, given: null, bySearch);
        return true;
    }

    private static long MostWishesMet(Instance instance, Incumbent incumbent)
    {
        int[] most = [.. instance.Rules.MaxItems.Select((count, agent) => Math.Min(count, instance.Wishes.Degree(agent)))];
        var flow = new WishFlow(instance);
        return (flow.Reach(most, () => incumbent.Deadline.GraceHasPassed) ? flow.Loads : most).Sum(load => (long)load);
    }
}
