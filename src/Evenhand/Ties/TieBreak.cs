using Evenhand.Pairs;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Ties;

/// <summary>Chooses among the allocations that are as good as the best one. No step runs where it has nothing to decide.</summary>
internal static class TieBreak
{
    public static Allocation Settle(Incumbent incumbent, IProgramSolver solver, long? seed, Deadline deadline)
    {
        Allocation settled = TieFlow.Improve(incumbent, WithoutNeedless(incumbent, incumbent.Best), solver, deadline);
        if (seed is { } lots)
            settled = FateSwaps.Run(incumbent.Objective, incumbent.Levels.Losses!, settled, lots, deadline);
        return WithoutNeedless(incumbent, EnvyFreeTwin.Find(incumbent, settled) ?? settled);
    }

    /// <summary>Where copies are spare, takes back each worthless one that no rule needs.</summary>
    public static Allocation WithoutNeedless(Incumbent incumbent, Allocation allocation)
    {
        Instance instance = allocation.Instance;
        if (!instance.Rules.Spare || instance.Valuation.OthersCount || allocation.Wanted.Sum() == allocation.Bundles.Edges)
            return allocation;
        var state = new PairState(incumbent.Objective, incumbent.Levels.Losses!, allocation);
        for (bool changed = true; changed; )
        {
            changed = false;
            for (int item = 0; item < instance.ItemCount; item++)
            {
                // An optional item may only be needless for all its holders at once.
                changed |= state.Holders[item].Count > 1 && TryTakeBack(item, [.. state.Holders[item]]);
                foreach (int holder in state.Holders[item].ToArray())
                    changed |= TryTakeBack(item, [holder]);
            }
        }
        return state.ToAllocation();

        bool TryTakeBack(int item, int[] holders)
        {
            bool isNeedless = holders.All(group => IsWorthless(group, item) && state.TryRemove(group, item)) && state.StagedIsHarmless();
            if (isNeedless)
                state.Commit();
            else
                state.Discard();
            return isNeedless;
        }

        // Linked items go back together.
        bool IsWorthless(int group, int item) =>
            state.Groups.WithLinked([item]).All(each => state.Groups.Members[group].All(member => state.Values.Of(member, each) == 0));
    }
}
