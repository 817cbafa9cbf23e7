using System.Text.Json.Nodes;
using Evenhand.Checking;
using Evenhand.Exact;

namespace Evenhand.Tests.Checking;

public class CheckTests : Workspace
{
    private static readonly string Heirlooms = Files.Example("heirlooms.json");
    private static readonly string Example1 = Files.Example("paper-example-1.json");

    [Fact]
    public void Verifies_a_proof_by_prices_and_says_when_one_rests_on_search()
    {
        Assert.Matches(@"verified +status", Check(Heirlooms, Solve(Heirlooms)).Output);
        Ran searched = Check(Files.Example("close-call.json"), Solve(Files.Example("close-call.json")));
        Assert.Equal(0, searched.Code);
        Assert.Matches(@"unverified +status .*rests on search", searched.Output);
    }

    [Fact]
    public void Solves_afresh_only_if_a_claim_rests_on_it_or_a_limit_is_given()
    {
        string search = Files.Example("close-call.json");
        JsonNode unpriced = Solve(Heirlooms);
        unpriced.AsObject().Remove("prices");
        Assert.True(Skips(Heirlooms, Solve(Heirlooms)));
        Assert.True(Skips(search, Solve(search, "--method", "fast")));
        Assert.False(Skips(search, Solve(search)));
        Assert.False(Skips(Heirlooms, unpriced));
        Assert.False(Skips(Heirlooms, Solve(Heirlooms), "--time-limit", "0"));

        static bool Skips(string file, JsonNode result, params string[] options) =>
            (bool)Pipe(result.ToJsonString(), ["check", file, "-", "--format", "json", .. options]).Json["freshSolve"]["skipped"];
    }

    [Fact]
    public void Of_many_offers_the_search_drops_none_that_is_in_the_best_bundle() => Cases.ForSeeds(150, random =>
        {
            int count = random.Next(1, 200);
            int most = random.Next(1, Math.Min(count, 12) + 1);
            int fewest = random.Next(2) * random.Next(most + 1);
            int[] values = [.. Enumerable.Range(0, count).Select(_ => random.Next(1, 40))];
            double spread = Math.Pow(10, -random.Next(4));
            double slope = 0.05 * random.NextDouble();
            double[] prices = [.. values.Select(value => slope * value + spread * (random.NextDouble() - 0.1))];

            // The least that so many items of such a total value cost.
            Dictionary<(int Size, int Value), double> cheapest = new() { [(0, 0)] = 0 };
            for (int item = 0; item < count; item++)
                foreach (((int size, int value), double paid) in cheapest.Where(state => state.Key.Size < most).ToArray())
                    if (paid + prices[item] < cheapest.GetValueOrDefault((size + 1, value + values[item]), double.PositiveInfinity))
                        cheapest[(size + 1, value + values[item])] = paid + prices[item];

            Instance instance = Instance.Create([], [new Agent("Ana") { MaxItems = most }]);
            Interval found = new SurplusSearch(
                new OwnRules(instance.Rules.Stated, [0], fewest, (_, _) => false),
                [1],
                new OfferTable(
                    [],
                    [],
                    [
                        [],
                    ]
                ),
                new OfferTable(
                    [.. Enumerable.Range(0, count)],
                    prices,
                    [
                        [.. values.Select(value => (double)value)],
                    ]
                )
            ).Run();
            double best = cheapest.Where(state => state.Key.Size >= fewest).Max(state => Math.Log(state.Key.Value) - state.Value);
            Assert.Equal(best, found.Low, 1e-9);
            Assert.Equal(best, found.High, 1e-9);
        });

    [Fact]
    public void A_search_that_runs_out_of_work_gives_a_range_around_the_bound()
    {
        int ranges = 0;
        Solving.FurtherRulesTests.ForAll(300, (drawn, random) =>
        {
            if (drawn.Optimum is not { } optimum || drawn.Flow.Agents == 0)
                return;
            double[] prices = [.. drawn.Flow.EachItem.Select(_ => random.NextDouble())];
            int copies = RuledCase.Copies(drawn.Lawful.MaxBy(drawn.Score));
            Interval exact = new PriceCheck(drawn.ToInstance(), prices).Bound(copies, optimum.Served);
            Interval rough = new PriceCheck(drawn.ToInstance(), prices) { Work = 0 }.Bound(copies, optimum.Served);
            Assert.InRange(exact.High, rough.Low - 1e-9, rough.High + 1e-9);
            ranges += rough.Low < rough.High ? 1 : 0;
        });
        Assert.InRange(ranges, 1, int.MaxValue);
    }

    [Theory]
    [InlineData("nashWelfare", "6")]
    [InlineData("logProduct", "6.58")]
    [InlineData("agentsWithValue", "3")]
    [InlineData("upperBound", "5")]
    [InlineData("priceBound", "7")]
    [InlineData("prices.piano", "0.01")]
    [InlineData("prices.toolbox", "5")]
    [InlineData("agents.0.value", "7")]
    [InlineData("fairness.ef1.holds", "false")]
    [InlineData("fairness.totalValue", "22")]
    [InlineData("unallocated", """[{"item": "piano", "copies": 1}]""")]
    public void A_forged_figure_is_exit_1(string path, string forged)
    {
        JsonNode result = Solve(Heirlooms);
        string[] steps = path.Split('.');
        steps[..^1].Aggregate(result, (node, step) => step == "0" ? node[0] : node[step])[steps[^1]] = JsonNode.Parse(forged);
        Ran ran = Check(Heirlooms, result);
        Assert.Equal(1, ran.Code);
        Assert.Contains("FAILED", ran.Output);
    }

    [Theory]
    [InlineData("theorem")]
    [InlineData("prices")]
    [InlineData("search")]
    public void A_forged_status_is_exit_1(string proof)
    {
        JsonNode result = Solve(Example1, "--method", "fast");
        Assert.Equal(0, Check(Example1, result).Code);
        (result["status"], result["proof"], result["upperBound"]) = ("optimal", proof, (double)result["nashWelfare"]);
        Assert.Matches("FAILED +status", Check(Example1, result).Output);
    }

    [Fact]
    public void The_theorem_cannot_be_claimed_outside_its_assumptions()
    {
        JsonNode result = Solve(Example1);
        result["proof"] = "theorem";
        Assert.Contains("does not cover", Check(Example1, result).Output);
    }

    [Theory]
    [InlineData("""{"name": "Cleo", "items": ["piano"]}""", "which is a conflict")]
    [InlineData("""{"name": "Ana", "items": ["ring", "ring"]}""", "more than once")]
    [InlineData("""{"name": "Ana", "items": ["ring"]}, {"name": "Ben", "items": ["ring"]}""", "ring goes to Ana and Ben, but has 1 copy")]
    [InlineData("""{"name": "Ana", "items": ["ring", "desk"]}""", "may get at most 1", "--max-items", "1")]
    [InlineData("""{"name": "Ana", "items": []}""", "must get at least 9", "--min-items", "9")]
    [InlineData("""{"name": "Ana", "items": ["desk"]}""", "may only get wanted items", "--only-wanted")]
    public void A_broken_rule_is_exit_1(string agents, string message, params string[] options)
    {
        Ran ran = Pipe($$"""{"agents": [{{agents}}]}""", ["check", Heirlooms, "-", .. options]);
        Assert.Equal(1, ran.Code);
        Assert.Contains(message, ran.Output);
    }

    [Fact]
    public void A_bare_allocation_passes_and_is_told_what_it_loses()
    {
        Ran ran = Pipe("person,item\nAna,big 1\nAna,small 1\nAna,small 2\nBen,big 2\nBen,small 3", "check", Example1, "-");
        Assert.Equal(0, ran.Code);
        Assert.Contains("1.4% below a fresh solve", ran.Output);
    }

    [Fact]
    public void Any_prices_bound_every_allocation() => Cases.ForSeeds(500, random =>
        {
            Case drawn = Cases.Any(random);
            var check = new PriceCheck(drawn.Instance, [.. drawn.EachItem.Select(_ => 2 * random.NextDouble() - 0.4)]);
            Assert.All(drawn.Outcomes().GroupBy(outcome => (outcome.Copies, outcome.Served)), alike =>
                Assert.True(check.Bound(alike.Key.Copies, alike.Key.Served).Low >= alike.Max().LogProduct - 1e-9)
            );
        });

    [Fact]
    public void A_lesser_allocation_is_never_verified_as_optimal() => Cases.ForSeeds(1500, random =>
        {
            Case drawn = Cases.Any(random);
            int[][] bundles =
            [
                .. drawn.EachAgent.Select(agent =>
                    drawn.EachItem.Where(item => drawn.Allows(agent, item) && random.Next(drawn.Agents) == 0).ToArray()
                ),
            ];
            var claim = new Claim(Allocation.Create(drawn.Instance, bundles)) { Status = Status.Optimal, Proof = Proof.Prices };
            if (RuleCheck.Breaches(claim).Any())
                return;
            claim.Prices = ExactSolver.Solve(drawn.Instance).PriceList;
            if (Checker.Check(claim).Single(finding => finding.Subject == "status").Verdict != Verdict.Verified)
                return;
            Outcome got = drawn.Judge(claim.Allocation);
            Assert.Equal((drawn.Optimum.Copies, drawn.Optimum.Served), (got.Copies, got.Served));
            Assert.Equal(drawn.Optimum.LogProduct, got.LogProduct, 2e-8);
        });

    private static JsonNode Solve(string file, params string[] options) => Run(["solve", file, "--format", "json", .. options]).Json;

    private static Ran Check(string file, JsonNode result) => Pipe(result.ToJsonString(), "check", file, "-");
}
