using System.Text.Json.Nodes;

namespace Evenhand.Tests.Formats;

/// <summary>The kinds of real sheet in Cases/tables/cases.json, with made-up contents and model-labelled readings.</summary>
public class SheetCaseTests : Workspace
{
    private static readonly JsonArray All = JsonNode.Parse(File.ReadAllText(Files.Case("tables/cases.json"))).AsArray();

    public static TheoryData<string> Names => [.. All.Select(each => (string)each["file"])];

    [Theory]
    [MemberData(nameof(Names))]
    public void Is_read_rightly_or_says_how_it_would_be(string file)
    {
        JsonNode expected = All.Single(each => (string)each["file"] == file);
        string[] options =
        [
            .. Texts(expected["options"])
                .Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? Files.Case($"tables/{word}") : word),
        ];
        string[] command = ["read", Files.Case($"tables/{file}"), .. options];
        Ran ran = Run(command);
        if (expected["mayRefuse"] is not null)
        {
            Assert.Equal(2, ran.Code);
            return;
        }
        if (Texts(expected["cure"]) is [_, ..] cure && ran.Error.Contains($"give {string.Join(' ', cure)}."))
            ran = Run([.. command, .. cure]);
        Instance instance = Files.Read(ran.Json.ToJsonString()).Instance;
        if (file == "wishes-a.csv")
        {
            Assert.Equal([2, 2], instance.Rules.Copies);
            return;
        }

        Assert.Equal((int)expected["people"], instance.Agents.Count);
        if (expected["items"] is JsonArray items)
            Assert.Equal(Texts(items).Order(), instance.Items.Order());
        else
            Assert.Equal((int)expected["items"], instance.Items.Count);
        if (expected["conflicts"] is { } conflicts)
            Assert.Equal((int)conflicts, instance.Rules.Conflicts.Edges);
        foreach ((string name, JsonNode best) in expected["wantMost"].AsObject())
        {
            int agent = instance.AgentNames.IndexOf(name);
            int[] wishes = instance.Wishes[agent].ToArray();
            decimal highest = wishes.Max(item => instance.ValueOf(agent, item));
            Assert.Equal(
                Texts(best).Order(),
                wishes.Where(item => instance.ValueOf(agent, item) == highest).Select(item => instance.Items[item]).Order()
            );
        }
    }

    private static string[] Texts(JsonNode list) => list is null ? [] : [.. list.AsArray().Select(text => (string)text)];
}
