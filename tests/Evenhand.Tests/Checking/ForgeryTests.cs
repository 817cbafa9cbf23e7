using System.Text.Json.Nodes;
using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Formats;

namespace Evenhand.Tests.Checking;

/// <summary>Results that claim too much: forged ones, and those that version 1.0 wrote for some small inputs.</summary>
public class ForgeryTests : Workspace
{
    [Theory]
    [InlineData("swapped-wish-max", 2.1972245773362196)]
    [InlineData("swapped-wish-min", 2.302585092994046)]
    [InlineData("wide-values-3x4", 41.11802760692078)]
    [InlineData("tiny-weights", 1.5077851510772718e-05)]
    [InlineData("gives-up", 11169.956168087609, "--seed", "422")]
    [InlineData("check-rejects-own", 5831882.477283517)]
    public void The_true_optimum_is_proven_and_passes_the_check(string name, double logProduct, params string[] options)
    {
        Ran solved = Run(["solve", Input(name), "--format", "json", .. options]);
        Assert.Equal("optimal", (string)solved.Json["status"]);
        Assert.Equal(logProduct, (double)solved.Json["logProduct"], 1e-11 * logProduct);
        Assert.Equal(0, Pipe(solved.Output, "check", Input(name), "-").Code);
    }

    [Theory]
    [InlineData("forged-prices", "status", "--time-limit", "0.001")]
    [InlineData("forged-tiny-bound", "upperBound")]
    [InlineData("forged-tiny-bound", "nashWelfare")]
    [InlineData("forged-weighted-bound", "upperBound")]
    [InlineData("forged-pareto", "fairness")]
    public void A_forged_result_fails(string name, string subject, params string[] options)
    {
        Ran ran = Run(["check", Input(name), Input($"{name}.result"), .. options]);
        Assert.Equal(1, ran.Code);
        Assert.Matches($"FAILED +{subject}", ran.Output);
    }

    [Fact]
    public void Without_a_fresh_solve_a_stated_status_verifies_nothing()
    {
        Instance instance = InstanceReader.ReadFile(Input("forged-pareto")).Instance;
        IReadOnlyList<Finding> findings = Checker.Check(ResultReader.ReadFile(Input("forged-pareto.result"), instance));
        Assert.Equal(["rules"], findings.Where(finding => finding.Verdict == Verdict.Verified).Select(finding => finding.Subject));
    }

    [Fact]
    public void Of_two_optima_the_envy_free_one_is_given() =>
        Assert.Equal(
            ["i1", "i0 i2"],
            Run("solve", Input("envy-free-tie"), "--format", "json")
                .Json["agents"]
                .AsArray()
                .Select(agent => string.Join(' ', agent["items"].AsArray()))
        );

    [Fact]
    public void Spoiling_any_one_figure_takes_a_verification_away() => Cases.ForSeeds(400, random =>
        {
            Result result = GoodResult(random);
            if (result is null)
                return;
            string json = Files.Text(stream => ResultWriter.Write(result, stream, ResultFormat.Json));
            string[] verified = Verified(JsonNode.Parse(json), result);
            if (!verified.Contains("status"))
                return;
            for (int index = 0; ; index++)
            {
                JsonNode copy = JsonNode.Parse(json);
                if (Figures(copy).ElementAtOrDefault(index) is not { } figure)
                    break;
                string path = figure.GetPath();
                figure.ReplaceWith(Spoilt(figure, random, result.Allocation.Instance.MeanWeight));
                Assert.True(verified.Except(Verified(copy, result)).Any(), $"Spoiling {path} went unnoticed in {json}");
            }
        });

    // A price can move without moving the bound, and then nothing false is said.
    [Fact]
    public void Spoilt_prices_are_verified_only_if_they_still_bound_the_optimum() => Cases.ForSeeds(1000, random =>
        {
            Case drawn = Cases.Awkward(random);
            if (drawn.Optimum is not { Served: > 0 } optimum)
                return;
            Result result = ExactSolver.Solve(drawn.Instance);
            double unit = (double)drawn.Weights.Average();
            Claim claim = Claim.Of(result);
            double shift = random.GetItems([0, 0, 1e9, -1e13, 1e18], 1)[0];
            claim.Prices = [.. result.Prices.Select(price => price + unit * (shift + random.Next(2) * random.NextDouble()))];
            claim.PriceBound = optimum.LogProduct - unit * 1e-4;
            Assert.NotEqual(Verdict.Verified, Checker.Check(claim).Single(finding => finding.Subject == "priceBound").Verdict);
        });

    private static string Input(string name) => Files.Case($"claims/{name}.json");

    private static Result GoodResult(Random random)
    {
        try
        {
            var ruled = new RuledCase(random);
            return ExactSolver.Solve(
                random.Next(4) switch
                {
                    0 => ruled.ToInstance(evenLoads: random.Next(2) == 0, keep: ruled.Lawful.FirstOrDefault()),
                    1 => Files
                        .Read(
                            """{"agents": [{"name": "A", "ranks": ["x", "y"]}, {"name": "B", "ranks": ["x", "z"]}, {"name": "C", "ranks": ["x"]}]}"""
                        )
                        .Instance,
                    _ => Cases.Awkward(random).Instance,
                }
            );
        }
        catch (UnmeetableRulesException)
        {
            return null;
        }
    }

    private static IEnumerable<JsonNode> Figures(JsonNode node) =>
        node switch
        {
            JsonObject keys => keys.Where(key => key.Key is not ("formatVersion" or "prices" or "limitPrices"))
                .SelectMany(key => Figures(key.Value)),
            JsonArray elements => elements.SelectMany(Figures),
            JsonValue value when value.GetValueKind() != System.Text.Json.JsonValueKind.String => [value],
            _ => [],
        };

    /// <summary>A logarithm moves by a little of its unit, a count by 1, and any other number by a part in a thousand.</summary>
    private static JsonNode Spoilt(JsonNode figure, Random random, double unit)
    {
        double nudge = random.GetItems([-1e-3, 1e-3], 1)[0];
        return figure.GetPath() is "$.logProduct" or "$.priceBound" ? (double)figure + 10 * nudge * unit
            : figure.AsValue().TryGetValue(out bool flag) ? !flag
            : figure.AsValue().TryGetValue(out int count) ? count + 1
            : (double)figure * (1 + nudge);
    }

    private static string[] Verified(JsonNode result, Result fresh)
    {
        try
        {
            Claim claim = ResultReader.Read(
                new MemoryStream(Encoding.UTF8.GetBytes(result.ToJsonString())),
                "result",
                fresh.Allocation.Instance
            );
            return
            [
                .. Checker.Check(claim, fresh).Where(finding => finding.Verdict == Verdict.Verified).Select(finding => finding.Subject),
            ];
        }
        catch (InvalidInputException)
        {
            return [];
        }
    }
}
