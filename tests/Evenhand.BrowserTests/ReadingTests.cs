using System.Text.Json.Nodes;

namespace Evenhand.BrowserTests;

/// <summary>A reading is said back, and corrected by pointing at the sheet.</summary>
public class ReadingTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    public async Task A_row_is_left_out_and_put_back_and_another_reading_is_chosen()
    {
        await UploadAsync("topics.csv", "pupil,topic_1,topic_2,topic_3\nIlse,7,2,11\nBram,2,9,4\nOdile,11,7,9\nPavel,4,2,7\n");
        await Expect(At("#reading-summary")).ToContainTextAsync("Ilse: first 7, then 2");
        await AuditAsync();
        await At("#question button", "A grid").ClickAsync();
        await Expect(At("#reading-summary")).ToContainTextAsync("Ilse: first topic_3 (11)");
        await Expect(At("#question")).ToBeHiddenAsync();

        await Page.GetByLabel("What row 2 is").SelectOptionAsync("skip");
        await Expect(At("#reading-summary")).ToContainTextAsync("3 people");
        await ClickAsync("Put row 2 back");
        await Expect(At("#reading-summary")).ToContainTextAsync("4 people");
        await ClickAsync("Show other readings");
        await At("#other-readings button", "Ilse: first topic_2").First.ClickAsync();
        await Expect(At("#reading-summary")).ToContainTextAsync("Ilse: first topic_2");
        await Expect(At("main")).Not.ToContainTextAsync("--");
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Text_in_a_legacy_code_page_keeps_its_names()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        await UploadAsync("western.csv", Encoding.GetEncoding(1252).GetBytes("Name,piano,clock\nZoë,yes,\nŠimon,,yes\n"));
        await Expect(At("[role=rowheader]")).ToHaveTextAsync(["Zoë", "Šimon"]);

        // One character lies across the end of the first 64 KB, which are decoded by themselves.
        string[] names = [.. Enumerable.Range(1000, 400).Select(number => $"{new string('さ', 100)}{number}")];
        await ClickAsync("New");
        await UploadAsync(
            "eastern.csv",
            Encoding.GetEncoding(932).GetBytes($"Name,desk,shelf\n{string.Concat(names.Select(name => $"{name},yes,yes\n"))}")
        );
        JsonArray people = JsonNode.Parse(await DownloadTextAsync("Save"))["page"]["draft"]["people"].AsArray();
        Assert.Equal(names, people.Select(person => (string)person["name"]));
    }

    [Fact]
    public async Task Seats_are_asked_for_and_a_side_table_s_column_takes_another_role()
    {
        await UploadAsync(
            "choices.csv",
            "Name,1st choice,2nd choice" + string.Concat(Enumerable.Range(1, 8).Select(pupil => $"\nPupil {pupil},Clay,Chess"))
        );
        await Expect(At("#question input")).ToHaveValueAsync("4");
        await ClickAsync("Set");
        await Expect(At("#question")).ToBeHiddenAsync();
        await Expect(At("#sum")).ToContainTextAsync("8 copies");

        string path = Path.Join(Directory.CreateTempSubdirectory("evenhand-").FullName, "rooms.csv");
        await File.WriteAllTextAsync(path, "Werkstatt,Raum,Stühle\nClay,12,3\nChess,14,2\n");
        await AddTableAsync("items", path);
        await Page.GetByLabel("What column Stühle is").SelectOptionAsync("copies");
        await Expect(At("#sum")).ToContainTextAsync("5 copies");
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);
    }

    [Fact]
    public async Task The_columns_of_conflicts_and_of_limits_are_set_by_pointing()
    {
        await UploadAsync("wishes.csv", "Name,Clay,Chess,Judo\nAna,Very keen,Not keen,Very keen\nBen,Not keen,Very keen,Very keen\n");
        await At("#question button", "means wanted").ClickAsync();
        await Expect(At("#reading-summary")).ToContainTextAsync("Ana: wants Clay and Judo");

        string folder = Directory.CreateTempSubdirectory("evenhand-").FullName;
        await File.WriteAllTextAsync(Path.Join(folder, "bans.csv"), "Name,Had,Banned\nAna,Clay,Judo\n");
        await AddTableAsync("conflicts", Path.Join(folder, "bans.csv"));
        await Expect(Page.GetByLabel("What column Had is")).ToHaveValueAsync("item");
        await Page.GetByLabel("What column Banned is").SelectOptionAsync("item");
        await Expect(Page.GetByLabel("What column Had is")).ToHaveValueAsync("skip");

        await File.WriteAllTextAsync(Path.Join(folder, "caps.csv"), "Leute,Obergrenze\nBen,1\n");
        await OpenAsync(Path.Join(folder, "caps.csv"), "[data-table=limits]");
        await Page.GetByLabel("What column Leute is").SelectOptionAsync("people");
        await Expect(At("#table-error")).ToContainTextAsync("Obergrenze");
        await Page.GetByLabel("What column Obergrenze is").SelectOptionAsync("max");
        await Expect(At("#table-added")).ToContainTextAsync("Added caps.csv");
        await AuditAsync();
        await DivideAsync();
        await Expect(At("#report article", "Ben").Last.Locator("li")).ToHaveCountAsync(1);
        Directory.Delete(folder, recursive: true);
    }
}
