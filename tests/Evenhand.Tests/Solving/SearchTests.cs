using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Exact.Counts;
using Evenhand.Exact.Solvers;
using Evenhand.Programs;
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
            Result result = FastSolver.Solve(drawn.Instance, Unlimited, standing => CountModel.Run(standing, Engine.Default), default);
            Assert.Equal(Status.Optimal, result.Status);
            Assert.Equal(drawn.Optimum.LogProduct, drawn.Judge(result.Allocation).LogProduct, 1e-8);
        });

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
            Result grouped = FastSolver.Solve(instance, Unlimited, standing => GroupModel.Run(standing, Engine.Default), default);
            Result counted = FastSolver.Solve(instance, Unlimited, standing => CountModel.Run(standing, Engine.Default), default);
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
            Engine sat = Engine.Default with { Name = "SAT", Settings = "catch_sigint_signal:false num_workers:1 linearization_level:2" };
            Assert.Equal(
                ExactSolver.Solve(instance, Unlimited).NashWelfare,
                FastSolver.Solve(instance, Unlimited, standing => CountModel.Run(standing, sat), default).NashWelfare,
                1e-8
            );
            Assert.Equal(
                ExactSolver.Solve(instance, Unlimited).NashWelfare,
                FastSolver.Solve(instance, Unlimited, standing => CountModel.Run(standing, Engine.Default), default).NashWelfare,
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
            FastSolver.Solve(instance, Unlimited, standing => GroupModel.Run(standing, Engine.Default), default).Status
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
        Result result = ExactSolver.Solve(Points(4, 12), Unlimited, Engine.Default with { Memory = 1000 }, default);
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Contains("was not built", Assert.Single(result.Notes));
    }

    [Fact]
    public void Cancelling_inside_the_integer_solver_keeps_a_lawful_answer_and_a_true_bound()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Watcher(now => stop.CancelAfter(now.Stage.Contains("secant") ? 300 : -1));
        Result result = ExactSolver.Solve(Points(60, 400), new SolveOptions { TimeLimit = TimeSpan.Zero, Progress = progress }, stop.Token);
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Contains("Stopped on request", Assert.Single(result.Notes));
        Assert.InRange(result.Gap, 0, 0.01);
        Assert.DoesNotContain(Checker.Check(Claim.Of(result)), finding => finding.Verdict == Verdict.Failed);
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
