using System.Text.Json.Nodes;

namespace Evenhand.Tests.Promises;

/// <summary>What a release offered keeps working, and what it saved keeps opening. Each release has a folder here that is never rewritten.</summary>
public class ReleaseTests : Workspace
{
    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Path.Join(Files.Root, "tests", "Evenhand.Tests", "Promises"))];

    // The build holds these lists against the code.
    [Theory]
    [MemberData(nameof(Releases))]
    public void No_released_member_is_removed(string release)
    {
        string[] today =
        [
            .. Directory.GetFiles(Path.Join(Files.Root, "src"), "PublicAPI.*.txt", SearchOption.AllDirectories).SelectMany(File.ReadLines),
        ];
        Assert.DoesNotContain(today, line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
        Assert.Empty(File.ReadLines(Path.Join(release, "api.txt")).Except(today));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void No_released_flag_is_removed(string release) =>
        Assert.All(File.ReadLines(Path.Join(release, "flags.txt")).Select(line => line.Split(' ')), flag =>
            Assert.Matches($@"{flag[1]}\s", Run(flag[0], "--help").Output)
        );

    [Theory]
    [InlineData("1.0.0/instance.json", "1.0.0/result.json")]
    [InlineData("1.0.0/instance.json", "1.0.0/result.csv")]
    [InlineData("1.0.0/instance.json", "1.0.0/result.xlsx")]
    [InlineData("1.0.0/points.json", "1.0.0/points.exact.json")]
    [InlineData("1.0.0/points.json", "1.0.0/points.fast.json")]
    [InlineData("1.1.0/instance.json", "1.1.0/result.json")]
    [InlineData("1.1.0/points.json", "1.1.0/points.result.json")]
    [InlineData("1.1.0/ranks.json", "1.1.0/ranks.result.json")]
    [InlineData("1.1.0/requests.json", "1.1.0/requests.result.json")]
    public void A_released_result_opens_whole_and_passes_the_check(string instance, string result)
    {
        JsonNode check = Run("check", Saved(instance), Saved(result), "--format", "json").Json;
        JsonNode stated = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(Saved(result), "json")));
        Assert.Equal((double)stated["logProduct"], (double)check["logProduct"], 1e-12);
        Assert.All(check["findings"].AsArray().Where(finding => (string)finding["subject"] == "priceBound"), finding =>
            Assert.Equal("verified", (string)finding["verdict"])
        );

        // Only the page writes its own key.
        Assert.Empty(Keys(stated).Except(["page", .. Keys(Run("solve", Saved(instance), "--format", "json").Json)]));
    }

    [Theory]
    [InlineData("1.1.0/result.csv")]
    [InlineData("1.1.0/result.xlsx")]
    public void A_released_sheet_opens_as_the_optimum_that_it_was(string result) =>
        Assert.Equal(
            3.68437,
            (double)Run("check", Saved("1.1.0/instance.json"), Saved(result), "--format", "json").Json["nashWelfare"],
            1e-5
        );

    private static string Saved(string name) => Path.Join(Files.Root, "tests", "Evenhand.Tests", "Promises", name);

    private static IEnumerable<string> Keys(JsonNode result) =>
        new[] { result, result["agents"][0], result["fairness"] }.SelectMany(node => node.AsObject().Select(property => property.Key));
}
