using System.Text.Json.Nodes;

namespace Evenhand.Tests.Solving;

/// <summary>Real bids and hard instances, against optima that were computed apart from Evenhand.</summary>
public class KnownOptimaTests : Workspace
{
    [Theory]
    [InlineData("preflib")]
    [InlineData("hard")]
    [InlineData("jobs")]
    public void Every_known_optimum_is_met_proven_and_passes_the_check(string folder) =>
        Assert.All(JsonNode.Parse(File.ReadAllText(Files.Shared($"{folder}/optima.json"))).AsArray(), row =>
        {
            string[] input = [Files.Shared($"{folder}/{row["file"]}"), .. row["options"]?.AsArray().Select(option => (string)option) ?? []];
            Ran solved = Run(["solve", .. input, "--format", "json", "--time-limit", "0"]);
            Assert.Equal(("optimal", (int)row["agentsWithValue"]), ((string)solved.Json["status"], (int)solved.Json["agentsWithValue"]));
            Assert.Equal((double)row["logProduct"], (double)solved.Json["logProduct"], folder == "jobs" ? 1e-7 : 1e-8);
            Assert.Equal(0, Pipe(solved.Output, ["check", input[0], "-", .. input[1..]]).Code);
        });

    [Theory]
    [InlineData("00037-00000001.cat")]
    [InlineData("00037-00000003.cat")]
    [InlineData("00039-00000001.cat")]
    [InlineData("00039-00000003.cat")]
    public void Prices_alone_prove_the_real_conferences(string file)
    {
        string path = Files.Shared($"preflib/{file}");
        Assert.All(["3:2", "5:3", "5:4"], values =>
            Assert.Equal("prices", (string)Run("solve", path, "--values", values, "--method", "fast", "--format", "json").Json["proof"])
        );
    }

    [Fact]
    public void AAMAS_2015_gets_no_refused_paper_even_loads_and_a_gentle_repair()
    {
        string bids = Files.Shared("preflib/00037-00000001.cat");
        JsonNode plain = Run("solve", bids, "--copies", "3", "--format", "json").Json;
        Assert.Equal(524.617548, (double)plain["logProduct"], 1e-6);
        Assert.Equal(0, (int)plain["reluctantItems"]);
        Assert.InRange((int)plain["willingItems"], 401, 1839);
        Assert.Contains("--even-loads", (string)plain["notes"][0]);

        JsonNode even = Run("solve", bids, "--copies", "3", "--even-loads", "--format", "json").Json;
        Assert.Equal([9, 10], even["agents"].AsArray().Select(agent => agent["items"].AsArray().Count).Distinct().Order());
        Assert.Equal("optimal", (string)even["status"]);

        string[] repair =
        [
            "--copies",
            "3",
            "--agents",
            Write("gone.csv", "name,max\nVoter 7,0"),
            "--keep",
            Write("before.json", plain.ToJsonString()),
        ];
        Ran repaired = Run(["solve", bids, .. repair, "--format", "json"]);
        Assert.Equal(
            ["Voter 7"],
            repaired.Json["changes"].AsArray().Where(change => change["lost"].AsArray().Count > 0).Select(change => (string)change["agent"])
        );
        Assert.Equal(("optimal", 0), ((string)repaired.Json["status"], repaired.Json["unallocated"].AsArray().Count));
        Assert.Equal(0, Pipe(repaired.Output, ["check", bids, "-", .. repair]).Code);
    }
}
