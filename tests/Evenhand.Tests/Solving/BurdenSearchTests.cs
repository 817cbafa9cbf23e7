using Evenhand.Exact.Burdens;
using Evenhand.Exact.Solvers;
using Evenhand.Levels;
using Evenhand.Pairs;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Tests.Solving;

/// <summary>The knapsack branch and bound alone, on chores too many to enumerate, held against the pair model on HiGHS.</summary>
public class BurdenSearchTests
{
    [Fact]
    public void It_proves_the_same_highest_and_total_burden() => Cases.ForSeeds(60, random =>
        {
            Instance instance = Chores(random, []);
            Incumbent ours = Alone(instance, () => new BurdenSearch());
            Assert.True(ours.Levels.Losses![1] <= ours.Levels.Floor(1) && ours.Levels.Losses[2] <= ours.Levels.Floor(2));
            Assert.Equal(Optimum(instance)[..3], ours.Levels.Losses[..3]);
        });

    [Fact]
    public void Under_rules_that_it_does_not_know_its_floors_stay_true() => Cases.ForSeeds(40, random =>
        {
            Instance instance = Chores(
                random,
                [new Limit { Items = ["g4", "g5", "g6", "g7"], Max = 2 }, new Limit { Items = ["g8", "g9"], Max = 1 }]
            );
            Incumbent ours = Alone(instance, () => new BurdenSearch());
            Assert.True(Placement.Lawfulness.IsLawful(ours.Best));
            Assert.True(Objective.Compare(ours.Levels.Hoped().AsSpan(..3), Optimum(instance).AsSpan(..3)) <= 0);
        });

    // HiGHS cuts off this optimum if its objective is scaled up.
    [Fact]
    public void The_pair_model_does_not_miss_a_total_by_one() => Assert.Equal([0, 8298, 18592], Optimum(Chores(new Random(680), []))[..3]);

    private static double[] Optimum(Instance instance) =>
        Alone(instance, () =>
            new PairSearch(OrTools.Default, 10_000 * Deadline.Millisecond, incumbent => incumbent.Levels.FirstOpen < 3)
        ).Levels.Losses;

    private static Incumbent Alone(Instance instance, Func<Subsolver> method)
    {
        var incumbent = new Incumbent(instance, new SolveOptions(), Deadline.None);
        var portfolio = new Portfolio(incumbent, new SolveOptions());
        portfolio.Add(Evenhand.Solving.Methods.Opening);
        portfolio.Run(lanes: 1, () => incumbent.HasAnswer);
        portfolio = new Portfolio(incumbent, new SolveOptions());
        portfolio.Add([method]);
        portfolio.Run(lanes: 1);
        return incumbent;
    }

    /// <summary>Costs may be alike, have zeros, or be so fine that the knapsacks count in coarser steps.</summary>
    private static Instance Chores(Random random, Limit[] limits)
    {
        int most = random.GetItems([4, 60, 5000], 1)[0];
        double spread = random.GetItems([0, 0.3, 2], 1)[0];
        bool hasWeights = random.Next(3) == 0;
        bool hasCounts = random.Next(2) == 0;
        int[] common = [.. Enumerable.Range(0, 10).Select(_ => random.Next(most))];
        return Instance
            .CreateWithRules(
                common.Select((_, item) => new Item($"g{item}") { Copies = item < 2 ? random.Next(1, 3) : 1 }),
                Enumerable
                    .Range(0, random.Next(3, 5))
                    .Select(agent => new Agent($"a{agent}")
                    {
                        Costs = common
                            .Index()
                            .ExceptBy([agent], each => each.Index)
                            .ToDictionary(each => $"g{each.Index}", each => (decimal)(int)(each.Item * (1 + spread * random.NextDouble()))),
                        Conflicts = random.Next(2) == 0 ? [$"g{agent}"] : [],
                        Weight = hasWeights ? random.Next(1, 3) : 1,
                        MinItems = hasCounts ? 2 : 0,
                        MaxItems = hasCounts ? 4 : null,
                    }),
                new DivisionRules { Limits = limits, Rescale = random.Next(4) == 0 }
            )
            .WithUnitWeights();
    }
}
