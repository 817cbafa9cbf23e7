using System.Text.Json.Nodes;
using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Exact.Solvers;
using Evenhand.Formats;
using Evenhand.Pairs;
using Evenhand.Running;
using Evenhand.Search;
using static Evenhand.Tests.Solving.FurtherRulesTests;

namespace Evenhand.Tests.Solving;

/// <summary>The requests as levels of one objective, in every mix with the rules, held against enumeration.</summary>
public class LevelTests
{
    private static readonly SolveOptions Unlimited = new() { TimeLimit = TimeSpan.Zero };

    [Fact]
    public void The_exact_solver_proves_every_level() => ForRequests(2000, (drawn, random) =>
        {
            Instance instance = drawn.ToInstance();
            Result result = ExactSolver.Solve(instance, Seeded(random));
            AssertIsOptimum(drawn, result.Allocation);
            Assert.Equal((Status.Optimal, null, 0), (result.Status, result.OpenLevel, result.Gap));
            AssertPasses(result, ExactSolver.Solve(instance, Unlimited));
            AssertPasses(FastSolver.Solve(instance), result);
        });

    [Theory]
    [InlineData(15708)] // burdens per weight tie, and would not if the weights were rounded
    [InlineData(82957)] // a conflict with one linked item bars its partner too, and so narrows a band
    public void Rare_draws_are_proven_too(int seed)
    {
        var random = new Random(seed);
        var drawn = new RequestedCase(new RuledCase(random), random);
        AssertIsOptimum(drawn, ExactSolver.Solve(drawn.ToInstance(), Seeded(random)).Allocation);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_fast_solver_evens_classes_that_may_be_cancelled(int seed)
    {
        var random = new Random(seed);
        string[] classes = [.. Enumerable.Range(0, 12).Select(each => $"c{each}")];
        var json = new
        {
            evenItems = true,
            items = classes.Select(name => new
            {
                name,
                copies = 16,
                minCopies = 8,
                optional = true,
            }),
            agents = Enumerable
                .Range(0, 120)
                .Select(pupil => new
                {
                    name = $"p{pupil}",
                    maxItems = 1,
                    ranks = classes[..8].OrderBy(_ => random.Next()).Take(3).ToArray(),
                }),
        };
        Result result = FastSolver.Solve(Files.Read(System.Text.Json.JsonSerializer.Serialize(json)).Instance);
        Assert.Equal(["Even items: 10 people each."], result.DerivedRules);
    }

    [Fact]
    public void Even_items_says_nothing_of_a_cancelled_item()
    {
        Instance instance = Files
            .Read(
                """
                { "evenItems": true, "onlyWanted": true, "spare": true,
                  "items": [{ "name": "a", "copies": 2 }, { "name": "b", "copies": 6, "minCopies": 3, "optional": true }],
                  "agents": [{ "name": "Ana", "wants": ["a"] }, { "name": "Ben", "wants": ["a", "b"] }] }
                """
            )
            .Instance;
        Assert.Equal(["Even items: 2 people each."], ExactSolver.Solve(instance).DerivedRules);
    }

    [Fact]
    public void The_order_of_the_rows_decides_nothing() => ForRequests(600, (drawn, random) =>
        {
            JsonNode json = JsonNode.Parse(FurtherRulesTests.Json(drawn.ToInstance()));
            foreach (string key in new[] { "agents", "items", "limits" }.Where(key => json[key] is JsonArray))
                json[key] = new JsonArray([.. json[key].AsArray().Select(row => row.DeepClone()).OrderBy(_ => random.Next())]);
            Result shuffled = ExactSolver.Solve(Files.Read(json.ToJsonString()).Instance, Unlimited);
            Instance instance = drawn.ToInstance();
            IReadOnlyList<string> NamesOf(string agent) =>
                shuffled.Allocation.ItemNamesOf(shuffled.Allocation.Instance.Agents.ToList().IndexOf(agent));
            AssertIsOptimum(
                drawn,
                Allocation.Create(
                    instance,
                    instance.Agents.Select(agent => NamesOf(agent).Select(item => instance.Items.ToList().IndexOf(item)))
                )
            );
        });

    [Fact]
    public void A_solve_that_is_cut_short_names_an_open_level_and_keeps_its_bounds_true() => ForRequests(1000, (drawn, random) =>
        {
            string[] methods = ["simulated annealing", "min-cost flow", "pair model", "subgradient method", "maximum flow", "assignment"];
            var options = new SolveOptions
            {
                SwitchedOff = [.. methods.Where(_ => random.Next(2) == 0)],
                TimeLimit = TimeSpan.FromSeconds(1),
            };
            Result result = null;
            if (Record.Exception(() => result = FastSolver.Solve(drawn.ToInstance(), options)) is { } error)
            {
                Assert.IsType<NoAnswerYetException>(error);
                return;
            }
            int[] got = RuledCase.BundlesOf(result.Allocation);
            Outcome optimum = drawn.Best.Max(drawn.Ruled.Score);
            int served = drawn.Ruled.Score(got).Served;
            Assert.True(drawn.Ruled.IsLawful(got));
            Assert.True(result.OpenLevel is not null || (drawn.Losses(got) == drawn.Losses(drawn.Best[0]) && served == optimum.Served));
            Assert.InRange(result.UpperBound, optimum.NashWelfare * (1 - 1e-7), double.MaxValue);
            Outcome atItsLevels = drawn
                .Ruled.Lawful.Where(other => drawn.Losses(other) == drawn.Losses(got))
                .Select(drawn.Ruled.Score)
                .Where(score => score.Served == served)
                .Max();
            Assert.InRange(result.NashWelfare, atItsLevels.NashWelfare * (1 - result.Gap) * (1 - 1e-7), double.MaxValue);
        });

    // The opening methods settle nearly every tiny case first, so those on pairs are also tried alone, from the worst lawful answer.
    [Theory]
    [InlineData(1000, int.MaxValue)]
    [InlineData(400, 0)]
    public void The_pair_model_alone_proves_the_optimum(int seeds, int worthRounding) => ForRequests(seeds, (drawn, _) =>
        {
            Incumbent incumbent = Alone(drawn, () =>
                new PairSearch(OrTools.Default, 1000 * Deadline.Millisecond, _ => true) { WorthRounding = worthRounding }
            );
            AssertIsOptimum(drawn, incumbent.Best);
            Assert.Equal(Proof.Search, incumbent.Proof);
        });

    [Fact]
    public void Counts_alone_give_true_floors()
    {
        int raised = 0;
        ForRequests(1500, (drawn, _) =>
        {
            int[] middling = drawn
                .Ruled.Lawful.Where(other => RuledCase.Copies(other) == RuledCase.Copies(drawn.Best[0]))
                .MaxBy(drawn.Losses);
            Incumbent incumbent = Alone(drawn, () => CountRelaxation.Method(OrTools.Default), middling);
            double[] optimum = incumbent.Objective.Losses(Allocation.Create(incumbent.Instance, drawn.Best[0].Select(drawn.Ruled.ItemsOf)));
            Assert.True(Levels.Objective.Compare(incumbent.Levels.Hoped(), optimum) <= 0);
            raised += incumbent.Levels.RestOnSearch ? 1 : 0;
        });
        Assert.InRange(raised, 3, int.MaxValue);
    }

    [Fact]
    public void Neighbourhoods_alone_never_lose_ground_and_mostly_reach_the_optimum()
    {
        (int tried, int reached) = (0, 0);
        ForRequests(40, (drawn, _) =>
        {
            int[] got = RuledCase.BundlesOf(
                Alone(drawn, () =>
                    new NeighbourhoodSearch(OrTools.Default, incumbent => incumbent.Deadline.Work < 100 * Deadline.Millisecond)
                ).Best
            );
            Assert.True(drawn.Ruled.IsLawful(got));
            tried++;
            if (
                drawn.Best.Exists(got.SequenceEqual)
                && drawn.Ruled.Score(got).LogProduct > drawn.Best.Max(drawn.Ruled.Score).LogProduct - 1e-7
            )
                reached++;
        });
        Assert.InRange(reached, 0.7 * tried, tried);
    }

    [Fact]
    public void The_check_fails_an_allocation_that_is_worse_at_a_level_and_no_other() => ForRequests(1000, (drawn, random) =>
        {
            Instance instance = drawn.ToInstance();
            Result fresh = ExactSolver.Solve(instance, Unlimited);
            int[][] asMany = [.. drawn.Ruled.Lawful.Where(other => drawn.Ruled.Score(other).Copies == fresh.Allocation.Score.Copies)];
            int[] bundles = asMany[random.Next(asMany.Length)];
            IReadOnlyList<Finding> findings = Checker.Check(
                new Claim(Allocation.Create(instance, bundles.Select(drawn.Ruled.ItemsOf))),
                fresh
            );
            Assert.Equal(!drawn.Best.Contains(bundles), findings.Any(finding => finding.Verdict == Verdict.Failed));
        });

    [Fact]
    public void The_check_fails_any_figure_of_a_level_that_is_altered()
    {
        Dictionary<string, int> tried = [];
        ForRequests(600, (drawn, random) =>
        {
            Instance instance = drawn.ToInstance();
            Result result = ExactSolver.Solve(instance, Unlimited);
            JsonNode json = JsonNode.Parse(Files.Text(stream => ResultWriter.Write(result, stream, ResultFormat.Json)));
            if (FiguresOfLevels(json).ToArray() is not [_, ..] figures)
                return;
            (string kind, JsonNode figure) = figures.MinBy(each => (tried.GetValueOrDefault(each.Kind), random.Next()));
            decimal stated = (decimal)(double)figure;
            figure.ReplaceWith(stated + Math.Max(1, Math.Abs(stated)));
            Claim claim = null;
            using var altered = new MemoryStream(Encoding.UTF8.GetBytes(json.ToJsonString()));

            // Its prices may now speak of a limit that the altered figure no longer gives.
            if (Record.Exception(() => claim = ResultReader.Read(altered, "result", instance)) is { } refusal)
                Assert.Contains("limitPrices", refusal.Message);
            else
                Assert.True(Checker.Check(claim, result).Any(finding => finding.Verdict == Verdict.Failed), kind);
            tried[kind] = tried.GetValueOrDefault(kind) + 1;
        });
        Assert.Equal(11, tried.Count);
    }

    private static IEnumerable<(string Kind, JsonNode Figure)> FiguresOfLevels(JsonNode result) =>
        (from key in "worstOff highestBurden totalBurden".Split() select (Kind: key, Figure: result[key]))
            .Concat(
                from key in "breach evenDistance loadsDistance fillsDistance kept leastValue".Split()
                select (Kind: key, Figure: result["derived"]?[key])
            )
            .Concat(from breach in result["breaches"]?.AsArray() ?? [] select (Kind: "distance", Figure: breach["distance"]))
            .Concat(
                from agent in result["agents"].AsArray()
                from sum in agent["sums"]?.AsObject() ?? []
                select (Kind: "sums", Figure: sum.Value)
            )
            .Where(each => each.Figure is not null);

    private static Incumbent Alone(RequestedCase drawn, Func<Subsolver> method, int[] start = null)
    {
        Instance instance = drawn.ToInstance().WithUnitWeights();
        var incumbent = new Incumbent(instance, Unlimited, Deadline.None);
        incumbent.Offer(Allocation.Create(instance, (start ?? drawn.Ruled.Lawful.MaxBy(drawn.Losses)).Select(drawn.Ruled.ItemsOf)));
        var portfolio = new Portfolio(incumbent, Unlimited);
        portfolio.Add([method]);
        portfolio.Run(lanes: 1);
        return incumbent;
    }

    private static void AssertIsOptimum(RequestedCase drawn, Allocation allocation)
    {
        int[] got = RuledCase.BundlesOf(allocation);
        Outcome optimum = drawn.Best.Max(drawn.Ruled.Score);
        Assert.True(drawn.Ruled.IsLawful(got));
        Assert.Equal(drawn.Losses(drawn.Best[0]), drawn.Losses(got));
        Assert.Equal(optimum.Served, drawn.Ruled.Score(got).Served);
        Assert.Equal(optimum.LogProduct, drawn.Ruled.Score(got).LogProduct, 1e-7);
    }

    private static void ForRequests(int count, Action<RequestedCase, Random> test) => Cases.ForSeeds(count, random =>
        {
            var drawn = new RequestedCase(new RuledCase(random), random);
            if (drawn.Ruled.Lawful.Count > 0 && Record.Exception(() => test(drawn, random)) is { } error)
                throw new InvalidOperationException(
                    string.Join(' ', FurtherRulesTests.Json(drawn.ToInstance()).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)),
                    error
                );
        });
}
