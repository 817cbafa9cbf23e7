using System.Text.Json.Nodes;
using Evenhand.Formats;

namespace Evenhand.Tests.Drawing;

/// <summary>Draws from spreadsheets, their checks, and drop-outs. The right results are model-labelled.</summary>
public class DrawCommandTests : Workspace
{
    private const string Header = "Name,1st choice,2nd choice\n";

    [Theory]
    [InlineData("zeros", "Clay", "--max-items", "1", "--min-items", "1", "--points")]
    [InlineData("short-list", "Clay", "--max-items", "1", "--min-items", "1")]
    [InlineData("few-wishes", "Zoo", "--spare")]
    [InlineData("waiting-list", "Place")]
    public void What_all_want_most_goes_to_the_first_in_the_order_and_the_rest_wait(string file, string item, params string[] options)
    {
        HashSet<string> winners = [];
        for (int seed = 0; seed < 16; seed++)
        {
            JsonNode result = Draw(Files.Case($"needs/{file}.csv"), [.. options, "--seed", $"{seed}"]);
            string[] order = Names(result["order"]);
            Assert.Contains(item, ItemsOf(result, order[0]));
            Assert.Equal(order[1..], WaitingFor(result, item));
            Assert.Equal(seed, (int)result["seed"]);
            winners.Add(order[0]);
        }
        Assert.Equal(File.ReadAllLines(Files.Case($"needs/{file}.csv")).Length - 1, winners.Count);
    }

    [Fact]
    public void Misreporting_never_gets_Ada_more()
    {
        string[] bestFirst = ["Film", "Clay", "Chess", "Drums"];
        for (int seed = 0; seed < 12; seed++)
            Assert.True(Place("honest", seed) <= Place("misreport", seed));

        int Place(string file, int seed) =>
            Array.IndexOf(
                bestFirst,
                ItemsOf(Draw(Files.Case($"needs/{file}.csv"), "--ranks", "--max-items", "1", "--seed", $"{seed}"), "Ada").Single()
            );
    }

    [Fact]
    public void A_weight_of_two_wins_two_draws_in_five()
    {
        Instance instance = InstanceReader.ReadFile(Files.Case("needs/weighted-lottery.csv")).Instance;
        int wins = Enumerable
            .Range(0, 1000)
            .Count(seed => DrawSolver.Solve(instance, new SolveOptions { Seed = seed }).Allocation.ItemsOf(2).Count == 1);
        Assert.InRange(wins, 350, 450);
    }

    [Fact]
    public void A_higher_priority_beats_a_short_list()
    {
        JsonNode instance = Run("read", Files.Case("needs/senior-first.csv"), "--max-items", "1").Json;
        instance["agents"][1]["priority"] = 1;
        instance["agents"][0]["weight"] = 1000;
        string file = Write("senior.json", instance.ToJsonString());
        for (int seed = 0; seed < 5; seed++)
            Assert.Equal(["Clay"], ItemsOf(Draw(file, "--seed", $"{seed}"), "Bram"));
    }

    [Fact]
    public void After_drop_outs_the_lists_move_up_and_latecomers_stay_behind()
    {
        List<string> people = ["Ada", "Bram", "Cora", "Dirk", "Eva"];
        JsonNode before = Draw(Sheet(), "--max-items", "1");
        List<string> order = [.. Names(before["order"])];
        for (int round = 0; round < 8; round++)
        {
            people.Remove(order[0]);
            order.RemoveAt(0);
            people.Insert(0, $"Late{round}");
            order.Add($"Late{round}");
            string[] options = ["--max-items", "1", "--keep", Write("before.json", before.ToJsonString())];
            JsonNode after = round % 2 == 0 ? Draw(Sheet(), options) : Draw(Write("all.json", Run(["read", Sheet(), .. options]).Output));
            Assert.Equal(order, Names(after["order"]));
            Assert.Equal(["Clay"], ItemsOf(after, order[0]));
            Assert.Equal(["Drums"], ItemsOf(after, order[1]));
            Assert.Equal(order[2..], WaitingFor(after, "Drums"));
            Assert.Equal(0, Run(["check", Sheet(), Write("after.json", after.ToJsonString()), .. options]).Code);
            before = after;
        }

        string Sheet() => Write("wishes.csv", Header + string.Concat(people.Select(name => $"{name},Clay,Drums\n")));
    }

    [Fact]
    public void A_volunteer_fills_an_item_below_its_minimum_before_anyone_is_moved()
    {
        string file = Write(
            "class.json",
            """
            {"items": [{"name": "Clay", "minCopies": 1}, {"name": "Drums", "copies": 5}], "keep": {"Bram": ["Drums"], "Cora": ["Drums"]},
             "agents": [{"name": "Bram", "ranks": ["Clay", "Drums"], "maxItems": 1, "priority": 1}, {"name": "Cora", "ranks": ["Drums"], "maxItems": 1}]}
            """
        );
        JsonNode result = Draw(file, "--seed", "1");
        Assert.Equal(["Clay"], ItemsOf(result, "Bram"));
        Assert.Equal(["Drums"], ItemsOf(result, "Cora"));
    }

    [Theory]
    [InlineData("order")]
    [InlineData("agents")]
    [InlineData("waitingLists")]
    [InlineData("seed")]
    [InlineData("status")]
    [InlineData("upperBound")]
    public void Check_fails_each_alteration(string key)
    {
        string file = Files.Case("needs/waiting-list.csv");
        JsonNode result = Draw(file, "--seed", "4");
        Assert.Contains("A replay with the seed 4 gives this order", Check().Output);
        Assert.Equal(0, Check().Code);
        string[] order = Names(result["order"]);
        result[key] = JsonNode.Parse(
            key switch
            {
                "order" => $"""["{order[0]}", "{order[1]}", "{order[3]}", "{order[2]}"]""",
                "agents" => $$"""[{"name": "{{order[1]}}", "items": ["Place"]}]""",
                "waitingLists" => $$"""[{"item": "Place", "agents": ["{{order[2]}}", "{{order[1]}}", "{{order[3]}}"]}]""",
                "status" => "\"optimal\"",
                "upperBound" => "0.5",
                _ => "null",
            }
        );
        Assert.Equal(1, Check().Code);
        Assert.Matches($"FAILED +{key} ", Check().Output);

        Ran Check() => Run("check", file, Write("result.json", result.ToJsonString()));
    }

    [Fact]
    public void Check_replays_a_table_by_a_given_seed()
    {
        string file = Files.Case("needs/waiting-list.csv");
        string table = Write("result.csv", Run("solve", file, "--method", "draw", "--seed", "4", "--format", "csv").Output);
        string Winner(int seed) => Names(Draw(file, "--seed", $"{seed}")["order"])[0];
        Assert.Equal(0, Run("check", file, table, "--seed", "4").Code);
        Assert.Equal(1, Run("check", file, table, "--seed", $"{Enumerable.Range(0, 99).First(seed => Winner(seed) != Winner(4))}").Code);
    }

    [Fact]
    public void Says_what_it_cost_and_what_it_did_not_heed()
    {
        string file = Write(
            "two.json",
            """
            {"items": ["Clay", "Drums"], "spare": true, "worstOff": "agents",
             "agents": [{"name": "Ada", "ranks": ["Clay", "Drums"], "maxItems": 1, "priority": 1}, {"name": "Bram", "ranks": ["Clay"]}]}
            """
        );
        JsonNode result = Draw(file);
        Assert.Equal(
            [
                "The draw against the best division: 1 person gets something that they chose, in place of 2.",
                "A draw goes by its order and the hard rules alone, so it did not heed putting the worst off first.",
            ],
            Names(result["notes"])
        );
        Assert.Null(result["derived"]);
    }

    [Theory]
    [InlineData("""{"items": ["bins"], "agents": [{"name": "Ana", "costs": {"bins": 3}}]}""", 2, "rank the items")]
    [InlineData(
        """{"items": ["attic"], "money": {"by": "values"}, "agents": [{"name": "Ana", "values": {"attic": 3}}]}""",
        2,
        "--money appraisal"
    )]
    [InlineData("""{"items": ["attic"], "agents": [{"name": "Ana", "minItems": 2}]}""", 3, "Ana must get 2 items")]
    public void Refuses_with_the_cure(string instance, int code, string cure)
    {
        Ran ran = Pipe(instance, "solve", "-", "--method", "draw");
        Assert.Equal(code, ran.Code);
        Assert.Contains(cure, ran.Error);
    }

    private static JsonNode Draw(string file, params string[] options) =>
        Run(["solve", file, "--method", "draw", "--format", "json", .. options]).Json;

    private static string[] Names(JsonNode list) => [.. list.AsArray().GetValues<string>()];

    private static string[] ItemsOf(JsonNode result, string name) =>
        Names(result["agents"].AsArray().Single(agent => (string)agent["name"] == name)["items"]);

    private static string[] WaitingFor(JsonNode result, string item) =>
        Names(result["waitingLists"].AsArray().Single(list => (string)list["item"] == item)["agents"]);
}
