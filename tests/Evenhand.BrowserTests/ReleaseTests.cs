using System.Text.Json.Nodes;

namespace Evenhand.BrowserTests;

/// <summary>What the page of each release stored, saved or sent opens whole. Never rewrite the inputs of these tests.</summary>
public sealed class ReleaseTests(Chromium chromium) : Visit(chromium)
{
    private const string ListOfVersion1 =
        "1.H4sIAAAAAAACAxXLOw6AIBCE4auYqe2spNMz2BEKgpuw4bEkoI3x7q7l_03mAZ8wSMu9YsbgkUnziDRFuTqpFTl_GhxS1-RBpcNYNPZVFEKWkOBmNJL2vy226nXYqcK9H-VZZcdhAAAA";

    private const string DraftOfVersion1 = """
        { "mode": "ticks", "big": 5, "small": 2, "max": 2, "onlyWanted": false, "lots": false, "nextId": 2,
          "items": [{ "id": 0, "name": "piano" }, { "id": 1, "name": "clock", "copies": 2 }],
          "people": [{ "name": "Ana", "weight": 2, "marks": { "0": "cannot" }, "points": {} }, { "name": "Ben", "marks": { "0": "want" }, "points": { "1": "7" } }] }
        """;

    [Fact]
    public async Task A_draft_of_version_1_opens_whole()
    {
        await Page.EvaluateAsync("draft => localStorage.setItem('evenhand.draft.1', draft)", DraftOfVersion1);
        await ReloadAsync();
        await ExpectCellsAsync("✕", "", "★", "");
        await DivideAsync();
        await Expect(At(".person .chips")).ToHaveTextAsync(["clock", "★ pianoclock"]);
        await Expect(Page.GetByLabel("Most for everyone")).ToHaveValueAsync("2");
        await GoAsync("wishes");
        await At("#mode [value=points]").CheckAsync();
        await Expect(Page.GetByLabel("Ben, clock: points")).ToHaveValueAsync("7");
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task The_stored_work_of_1_1_moves_over_once_and_takes_its_replies()
    {
        await Page.EvaluateAsync("json => { Object.assign(localStorage, JSON.parse(json)); }", Saved("local-storage.json"));
        await ReloadAsync();
        await ExpectWholeAsync();

        await Page.GotoAsync(SavedLink(1));
        await Expect(At("#replies-taken")).ToContainTextAsync("Added the wishes of Zoe");
        await ReloadAsync();
        await GoAsync("wishes");
        await Expect(Button("Zoe, Fri bar: cannot")).ToBeVisibleAsync();
        await ClickAsync("Your divisions");
        await Expect(At("#division-list b")).ToHaveTextAsync(["Festival rota"]);
    }

    [Theory]
    [InlineData("division.evenhand.json")]
    [InlineData("result.json")]
    public async Task A_file_of_1_1_opens_whole(string name)
    {
        await UploadAsync(name, Saved(name));
        await ExpectWholeAsync();
    }

    [Fact]
    public async Task Lists_of_version_1_open()
    {
        await Page.GotoAsync($"{Url.TrimEnd('/')}/reply.html#list={ListOfVersion1}");
        await Expect(At("#title")).ToHaveTextAsync("The house");
        await Expect(Button("clock: Maybe")).ToBeVisibleAsync();
        await Page.GotoAsync(SavedLink(0));
        await Expect(Button("Sun bar: Rather not")).ToBeVisibleAsync();
        await Expect(At("#names option")).ToHaveCountAsync(7);
    }

    private static string Saved(string name) => File.ReadAllText(InRepository($"tests/Evenhand.Tests/Promises/1.1.0/{name}"));

    private string SavedLink(int line) =>
        Saved("links.txt").Split('\n')[line].Replace("https://example.org/evenhand/", $"{Url.TrimEnd('/')}/");

    /// <summary>The result shows with its move by hand, and saving gives back all that the release held.</summary>
    private async Task ExpectWholeAsync()
    {
        await Expect(At("#unmove")).ToBeVisibleAsync();
        await Expect(At("#stale")).ToBeHiddenAsync();
        JsonNode then = JsonNode.Parse(Saved("division.evenhand.json"))["page"];
        JsonNode now = JsonNode.Parse(await DownloadTextAsync("Save"))["page"];
        Assert.True(JsonNode.DeepEquals(then["outcome"], now["outcome"]));
        Assert.All(then["draft"].AsObject(), part => Assert.True(JsonNode.DeepEquals(part.Value, now["draft"][part.Key]), part.Key));
    }
}
