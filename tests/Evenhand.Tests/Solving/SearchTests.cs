using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Exact.Counts;
using Evenhand.Exact.Solvers;
using Evenhand.Generation;

namespace Evenhand.Tests.Solving;

public class SearchTests
{
    private static readonly SolveOptions Unlimited = new() { TimeLimit = TimeSpan.Zero };

    // Path trades settle most small cases first, so each model is also tried on its own.
    [Fact]
    public void The_count_model_alone_proves_the_optimum() => Cases.ForAll(1500, WithGap, drawn =>
        {
            if (drawn.Optimum is null)
                return;
            Result result = AfterTheFastMethod(drawn.Instance, Unlimited, incumbent => CountModel.Run(incumbent, OrTools.Default));
            Assert.Equal(Status.Optimal, result.Status);
            Assert.Equal(drawn.Optimum.LogProduct, drawn.Judge(result.Allocation).LogProduct, 1e-8);
        });

    [Fact]
    public void Beliefs_and_tallies_alone_are_lawful_and_give_a_true_bound() => Cases.ForAll(1500, WithGap, drawn =>
        {
            if (drawn.Optimum is null)
                return;
            Result result = AfterTheFastMethod(drawn.Instance, Unlimited, BeliefsAndTallies);
            double found = drawn.Judge(result.Allocation).LogProduct;
            Assert.InRange(drawn.Optimum.LogProduct, found - 1e-9, result.Status == Status.Optimal ? found + 1e-8 : double.MaxValue);
        });

    [Fact]
    public void Tallies_agree_with_the_count_model_on_sparse_wishes() => Cases.ForSeeds(15, random =>
        {
            TwoValues values = random.GetItems(Cases.OtherRatios[..4], 1)[0];
            Instance instance = new Generator(Family.Sparse, random.Next(15, 50), values: values, seed: random.Next()).ToInstance();
            Result tallied = AfterTheFastMethod(instance, Unlimited, incumbent => AggregateBranching.Run(incumbent, OrTools.Default));
            Result counted = AfterTheFastMethod(instance, Unlimited, incumbent => CountModel.Run(incumbent, OrTools.Default));
            Assert.InRange(counted.NashWelfare, tallied.NashWelfare - 1e-9, tallied.UpperBound + 1e-9);
        });

    [Theory]
    [InlineData(4, Proof.Prices)]
    [InlineData(3, Proof.Search)]
    public void Beliefs_and_tallies_prove_the_hard_case(int small, Proof proof)
    {
        Instance instance = new Generator(Family.Sparse, 1000, values: new TwoValues(5, small), seed: 6).ToInstance();
        Assert.Equal(proof, AfterTheFastMethod(instance, Unlimited, BeliefsAndTallies).Proof);
    }

    [Fact]
    public void The_group_model_alone_gives_a_true_bound_and_agrees_with_the_count_model() => Cases.ForSeeds(20, random =>
        {
            Instance instance = new Generator(
                Family.Sparse,
                random.Next(10, 40),
                random.Next(60, 180),
                6,
                random.GetItems(Cases.OtherRatios[..5], 1)[0],
                random.Next()
            ).ToInstance();
            Result grouped = AfterTheFastMethod(instance, Unlimited, incumbent => AggregatedModel.Run(incumbent, OrTools.Default));
            Result counted = AfterTheFastMethod(instance, Unlimited, incumbent => CountModel.Run(incumbent, OrTools.Default));
            Assert.Equal(Status.Optimal, counted.Status);
            Assert.InRange(counted.NashWelfare, grouped.NashWelfare - 1e-9, grouped.UpperBound + 1e-9);
        });

    // Too large to enumerate, and large enough for the integer solver to branch: where a fault of its own would show.
    [Fact]
    public void The_search_agrees_with_a_plain_branch_and_bound() => Cases.ForSeeds(100, random =>
        {
            Instance instance = Points(9, 36, random.Next());
            Result result = ExactSolver.Solve(instance, Unlimited);
            double[][] values =
            [
                .. Enumerable
                    .Range(0, 9)
                    .Select(agent => Enumerable.Range(0, 36).Select(item => (double)instance.ValueOf(agent, item)).ToArray()),
            ];
            Assert.Equal((Status.Optimal, false), (result.Status, CanBeat(values, result.Allocation)));
        });

    [Fact]
    public void SCIP_and_CP_SAT_agree_on_the_count_model() => Cases.ForSeeds(25, random =>
        {
            Instance instance = new Generator(
                Family.Sparse,
                random.Next(6, 14),
                random.Next(20, 60),
                2,
                random.GetItems(Cases.OtherRatios[..5], 1)[0],
                random.Next()
            ).ToInstance();
            OrTools sat = OrTools.Default with { Name = "SAT", Settings = "catch_sigint_signal:false num_workers:1 linearization_level:2" };
            Assert.Equal(
                ExactSolver.Solve(instance, Unlimited).NashWelfare,
                AfterTheFastMethod(instance, Unlimited, incumbent => CountModel.Run(incumbent, sat)).NashWelfare,
                1e-8
            );
            Assert.Equal(
                ExactSolver.Solve(instance, Unlimited).NashWelfare,
                AfterTheFastMethod(instance, Unlimited, incumbent => CountModel.Run(incumbent, OrTools.Default)).NashWelfare,
                1e-8
            );
        });

    [Fact]
    public void Groups_prove_thousands_of_agents()
    {
        Instance instance = new Generator(Family.Sparse, 3000, 13_503, 10, new TwoValues(5, 4)).ToInstance();
        Assert.Equal(Status.Feasible, FastSolver.Solve(instance).Status);
        Assert.Equal(
            Status.Optimal,
            AfterTheFastMethod(instance, Unlimited, incumbent => AggregatedModel.Run(incumbent, OrTools.Default)).Status
        );
    }

    [Fact]
    public void The_same_input_gives_the_same_answer()
    {
        Instance instance = new Generator(Family.Sparse, 120, values: new TwoValues(5, 3)).ToInstance();
        Assert.Equal(
            ExactSolver.Solve(instance, Unlimited).Allocation.Bundles.Targets,
            ExactSolver.Solve(instance, Unlimited).Allocation.Bundles.Targets
        );
    }

    [Fact]
    public void A_model_too_large_for_memory_is_not_built()
    {
        Result result = ExactSolver.Solve(Cases.NearlyAlike(12, 40), Unlimited, OrTools.Default with { Memory = 1000 }, default);
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Contains("was not built", Assert.Single(result.Notes));
    }

    [Fact]
    public void Cancelling_inside_the_integer_solver_keeps_a_lawful_answer_and_a_true_bound()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Watcher(now => stop.CancelAfter(now.Stage.Contains("near-best") ? 300 : -1));
        Result result = ExactSolver.Solve(
            Cases.NearlyAlike(60, 200),
            new SolveOptions { TimeLimit = TimeSpan.Zero, Progress = progress },
            stop.Token
        );
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Contains("Stopped on request", Assert.Single(result.Notes));
        Assert.InRange(result.Gap, 0, 0.01);
        Assert.DoesNotContain(Checker.Check(Claim.Of(result)), finding => finding.Verdict == Verdict.Failed);
    }

    [Fact]
    public async Task A_solver_that_is_told_the_time_left_ends_by_itself()
    {
        List<Task> stragglers = [];
        Result result = ExactSolver.Solve(
            Cases.NearlyAlike(60, 200),
            new SolveOptions { TimeLimit = TimeSpan.FromSeconds(3), OnStraggler = stragglers.Add }
        );
        Assert.Contains("time limit", Assert.Single(result.Notes));
        await Task.WhenAll(stragglers).WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
    }

    [Fact]
    public void One_item_each_is_proven_without_a_solver_and_agrees_with_an_assignment_solver() => Cases.ForSeeds(40, random =>
        {
            int size = random.Next(5, 60);
            int levels = random.GetItems([3, 1000], 1)[0];
            int[][] values =
            [
                .. Enumerable.Range(0, size).Select(_ => Enumerable.Range(0, size).Select(_ => 1 + random.Next(levels)).ToArray()),
            ];
            int? most = random.Next(2) == 0 ? 1 : null;
            Result result = FastSolver.Solve(
                Instance.Create(
                    values.Select((_, item) => new Item($"g{item}")),
                    values.Select(
                        (row, agent) =>
                            new Agent($"a{agent}")
                            {
                                MaxItems = most,
                                Values = row.Index().ToDictionary(each => $"g{each.Index}", each => (decimal)each.Item),
                            }
                    )
                )
            );
            using var peer = new Google.OrTools.Graph.LinearSumAssignment();
            foreach ((int agent, int[] row) in values.Index())
            foreach ((int item, int value) in row.Index())
                peer.AddArcWithCost(agent, item, -(long)(1e10 * Math.Log(value)));
            peer.Solve();
            Assert.Equal(Proof.Prices, result.Proof);
            Assert.Equal(-peer.OptimalCost() / 1e10, result.Allocation.LogProduct, 1e-7);
        });

    [Fact]
    public void An_envy_free_optimum_is_given_wherever_there_is_one() => Cases.ForSeeds(1000, random =>
        {
            var drawn = new RuledCase(random);
            if (
                drawn.Lawful.Count is 0 or > 2000
                || drawn.Leanings.Any(row => row.Any(leaning => leaning != 0))
                || drawn.Flow.Copies.Max(copies => (int?)copies) > 1
                || drawn.Spare
            )
                return;
            Instance instance = drawn.ToInstance();
            Result result = ExactSolver.Solve(instance, Unlimited);
            IEnumerable<Allocation> all = drawn.Lawful.Select(bundles => Allocation.Create(instance, bundles.Select(drawn.ItemsOf)));
            Assert.Equal(
                all.Any(other => !result.Allocation.Score.Beats(other.Score) && Evenhand.Fairness.FairnessAudit.Of(other).EnvyFree.Holds),
                result.Fairness.EnvyFree.Holds
            );
        });

    private static Result AfterTheFastMethod(Instance instance, SolveOptions options, Action<Search.Incumbent> search) =>
        FastSolver.Solve(
            instance,
            options,
            Programs.PlainSearch.Solver,
            run =>
            {
                run.Search(Evenhand.Solving.Methods.Fast, lanes: 1);
                if (run.IsOpen)
                    search(run.Incumbent);
            },
            default
        );

    private static void BeliefsAndTallies(Search.Incumbent incumbent)
    {
        BeliefPropagation.Run(incumbent, seed: 0);
        if (incumbent.IsOpen)
            AggregateBranching.Run(incumbent, OrTools.Default);
    }

    private static Case WithGap(Random random) =>
        Cases.Ticks(random, Cases.OtherRatios, random.Next(2) == 0 ? With.Conflicts | With.Weights : With.AllRules, 3, 7);

    /// <summary>Tries every owner for each item in turn, pruning by tangents of ln that it moves towards the values in reach.</summary>
    private static bool CanBeat(double[][] values, Allocation known)
    {
        int[] order = [.. Enumerable.Range(0, values[0].Length).OrderByDescending(item => values.Max(row => row[item]))];
        double[] held = new double[values.Length];
        return Search(0, [.. values.Select((_, agent) => (double)known.ValueOf(agent))]);

        bool Search(int depth, double[] at)
        {
            if (depth == order.Length)
                return held.Sum(Math.Log) > known.LogProduct + 1e-8;
            for (int round = 1; round <= 12; round++)
            {
                double[] reach = [.. held];
                foreach (int item in order.AsSpan(depth))
                {
                    int best = 0;
                    for (int agent = 1; agent < at.Length; agent++)
                        best = values[agent][item] * at[best] > values[best][item] * at[agent] ? agent : best;
                    reach[best] += values[best][item];
                }
                if (at.Select((point, agent) => Math.Log(point) + reach[agent] / point - 1).Sum() < known.LogProduct + 1e-8)
                    return false;
                for (int agent = 0; agent < at.Length; agent++)
                    at[agent] += (reach[agent] - at[agent]) / (2 + 2 * round);
            }
            for (int agent = 0; agent < values.Length; agent++)
            {
                held[agent] += values[agent][order[depth]];
                if (Search(depth + 1, [.. at]))
                    return true;
                held[agent] -= values[agent][order[depth]];
            }
            return false;
        }
    }

    private static Instance Points(int agents, int items, int seed = 1)
    {
        var random = new Random(seed);
        string[] names = [.. Enumerable.Range(0, items).Select(item => $"g{item}")];
        return Instance.Create(
            names.Select(name => new Item(name)),
            [
                .. Enumerable
                    .Range(0, agents)
                    .Select(agent => new Agent($"a{agent}")
                    {
                        Values = names.ToDictionary(name => name, _ => Math.Ceiling((decimal)(-30 * Math.Log(1 - random.NextDouble())))),
                    }),
            ]
        );
    }
}
