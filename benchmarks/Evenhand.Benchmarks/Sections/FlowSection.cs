using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Peers;
using Evenhand.Generation;
using Evenhand.Paper;
using Evenhand.Storage;

namespace Evenhand.Benchmarks.Sections;

/// <summary>Our solve, with and without its prices, beside OR-Tools' min-cost flow on the wanted items alone.</summary>
internal static class FlowSection
{
    public static void Run(Bench _)
    {
        Table.Head("Instance", "Wishes", "Min-cost flow", "solve", "Times faster", "solve + bound", "Times faster");
        foreach (Family family in new[] { Family.Uniform, Family.Skewed, Family.Chain })
            Compare(family.ToString().ToLowerInvariant(), new Generator(family, 10_000, 100_000, 10).ToInstance());
        Compare("very sparse", new Generator(Family.Uniform, 333_333, 333_333, 3).ToInstance());
        Compare("rules", Conference());
    }

    private static void Compare(string name, Instance instance)
    {
        (double theirs, long cost) = MinCostFlowPeer.Solve(instance);
        (double ours, Result result) = Bench.Typical(() => FastSolver.Solve(instance), runs: 15);
        int[] loads = (instance.IsPlainButForConflicts ? Balance.SplitWanted(instance) : result.Allocation).Wanted;
        Bench.Require(result.Status == Status.Optimal && MinCostFlowPeer.Cost(loads) == cost, "a proof, and equally even loads");
        double solve = ours - result.BoundTime.TotalSeconds;
        Table.Row(
            name,
            Words.Number(instance.Wishes.Edges),
            Table.Seconds(theirs),
            Table.Seconds(solve),
            Table.Ratio(theirs / solve),
            Table.Seconds(ours),
            Table.Ratio(theirs / ours)
        );
    }

    /// <summary>20,000 agents, 15,000 items, 4 copies, at most 4 each, 40 wishes and 20 conflicts an agent.</summary>
    private static Instance Conference()
    {
        var random = new SplitMix(1);
        return Instance.Create(
            Enumerable.Range(0, 15_000).Select(item => new Item($"g{item}") { Copies = 4 }),
            Enumerable
                .Range(0, 20_000)
                .Select(agent =>
                {
                    string[] items = [.. Enumerable.Range(0, 1000).Select(_ => $"g{random.Below(15_000)}").Distinct().Take(60)];
                    return new Agent($"a{agent}")
                    {
                        Wants = items[..40],
                        Conflicts = items[40..],
                        MaxItems = 4,
                    };
                })
        );
    }
}
