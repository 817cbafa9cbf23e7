using System.Text.Json.Nodes;

namespace Evenhand.Tests.Solving;

/// <summary>Small inputs on requests, ties, lots and cures, each with its right result.</summary>
public class ClaimCaseTests : Workspace
{
    [Theory]
    [InlineData("spare-even-both-gives-nothing", "^(ticket;|;ticket)$")]
    [InlineData("reluctant-with-ranks", "^talk;lab dishes$")]
    [InlineData("equal-values-reluctant", "^x;z$")]
    [InlineData("equal-values-check-fails-own", @"^\w \w$")]
    [InlineData("even-sizes-not-tightest", "^w;v;x$")]
    [InlineData("envy-free-tie-missed", "^w;w;w;w$")]
    public void The_right_answer_is_proven_and_passes_the_check(string name, string bundles)
    {
        Ran solved = Solve(name);
        Assert.Matches(
            bundles,
            string.Join(';', solved.Json["agents"].AsArray().Select(agent => string.Join(' ', agent["items"].AsArray())))
        );
        Assert.Equal("optimal", (string)solved.Json["status"]);
        Assert.Equal(0, Pipe(solved.Output, "check", Input(name), "-").Code);
    }

    [Fact]
    public void The_order_of_two_people_does_not_change_the_optimum() =>
        Assert.Equal((double)Solve("even-loads-order-a").Json["logProduct"], (double)Solve("even-loads-order-b").Json["logProduct"], 1e-9);

    [Fact]
    public void A_fixed_item_is_worth_the_small_value_to_someone_who_ticks_beside_values() =>
        Assert.Equal(1, (int)Solve("mixed-fixed-worth-zero").Json["agents"][1]["value"]);

    [Fact]
    public void The_bound_is_true_where_only_a_light_person_can_be_served() =>
        Assert.Equal(400003, (double)Solve("light-people-served", "--seed", "594").Json["upperBound"], 1e-6);

    [Theory]
    [InlineData("lottery-ignores-even-loads.json")]
    [InlineData("lottery-bias.csv", "--max-items", "1", "--spare")]
    public void People_who_could_swap_fates_have_equal_chances(string file, params string[] options)
    {
        JsonNode[] results =
        [
            .. Enumerable
                .Range(1, 200)
                .Select(seed => Run(["solve", Files.Case($"claims/{file}"), .. options, "--seed", $"{seed}", "--format", "json"]).Json),
        ];
        Assert.InRange(results.Count(result => (int)result["agents"][0]["value"] > (int)result["agents"][1]["value"]), 78, 122);
        Assert.Equal(Enumerable.Range(1, 200), results.Select(result => (int)result["seed"]));
    }

    [Fact]
    public void A_short_list_has_the_same_chance_where_any_of_three_could_go_without()
    {
        Instance instance = Files.Read("name,x,y,z\nAna,yes,,\nBen,yes,yes,\nCleo,yes,yes,").Instance;
        int[] losers =
        [
            .. Enumerable
                .Range(0, 600)
                .Select(seed => Array.IndexOf(FastSolver.Solve(instance, new SolveOptions { Seed = seed }).Allocation.Wanted, 0)),
        ];
        Assert.All(Enumerable.Range(0, 3), agent => Assert.InRange(losers.Count(loser => loser == agent), 160, 240));
    }

    [Fact]
    public void A_cure_is_named_only_if_it_cures()
    {
        Assert.DoesNotContain("maximum of", Solve("maximum-is-no-cure").Error);
        string apart = Write("apart.json", File.ReadAllText(Input("maximum-is-no-cure")).Replace("10:00-13:00", "12:00-13:00"));
        Assert.Contains("a maximum of 2 would make room", Run("solve", apart).Error);
    }

    [Fact]
    public void A_fixed_item_is_named_among_the_rules_that_clash() => Assert.Contains("C is fixed to v", Solve("clash-omits-fixed").Error);

    [Fact]
    public void A_single_cure_is_found_where_there_is_one() =>
        Assert.Contains("moving times that overlap would do", (string)Solve("shortfall-several-rules").Json["shortfall"]);

    private static string Input(string name) => Files.Case($"claims/{name}.json");

    private static Ran Solve(string name, params string[] options) => Run(["solve", Input(name), "--format", "json", .. options]);
}
