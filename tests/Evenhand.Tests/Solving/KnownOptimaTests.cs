using System.Text.Json.Nodes;

namespace Evenhand.Tests.Solving;

/// <summary>Real bids and hard instances, against optima that were computed apart from Evenhand.</summary>
public class KnownOptimaTests : Workspace
{
    [Theory]
    [InlineData("preflib")]
    [InlineData("hard")]
    public void Every_known_optimum_is_met_proven_and_passes_the_check(string folder) =>
        Assert.All(JsonNode.Parse(File.ReadAllText(Files.Shared($"{folder}/optima.json"))).AsArray(), row =>
        {
            string[] input = [Files.Shared($"{folder}/{row["file"]}"), .. row["options"].AsArray().Select(option => (string)option)];
            Ran solved = Run(["solve", .. input, "--format", "json", "--time-limit", "0"]);
            Assert.Equal(("optimal", (int)row["agentsWithValue"]), ((string)solved.Json["status"], (int)solved.Json["agentsWithValue"]));
            Assert.Equal((double)row["logProduct"], (double)solved.Json["logProduct"], 1e-8);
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
}
