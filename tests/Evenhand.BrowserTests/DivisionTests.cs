namespace Evenhand.BrowserTests;

/// <summary>The browser holds many divisions, and a file goes into the right one.</summary>
public sealed class DivisionTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    public async Task A_newer_export_brings_its_changes_and_keeps_those_made_on_the_page()
    {
        const string Header = "Name,Email,piano,clock\n";
        await UploadAsync(
            "first.csv",
            $"{Header}Ana,home@x.org,yes,\nBen,home@x.org,,yes\nCleo,c@x.org,yes,\nDev,d@x.org,yes,\nEve,e@x.org,,yes\n"
        );
        await At("[role=rowheader] button", "Dev").ClickAsync();
        await At("#remove").ClickAsync();
        await At("[role=rowheader] button", "Ben").ClickAsync();
        await At("#editor [name=label]").FillAsync("Benjamin");
        await ClickAsync("Keep");
        await ClickAsync("Ana, clock: acceptable");
        await ClickAsync("Ana, clock: wanted");
        await ReloadAsync();

        await UploadAsync(
            "later.csv",
            $"{Header}Fay,home@x.org,yes,\nANA,home@x.org,,yes\nBen,home@x.org,,yes\nCleo Lee,c@x.org,yes,\nDev,d@x.org,yes,\n"
        );
        await Expect(At("#news")).ToContainTextAsync("1 new person: Fay. Changed their answers: ANA.");
        await Expect(At("#news")).ToContainTextAsync("Not in the file, and kept: Eve. Still left out, as you removed them: Dev.");
        await Expect(At("[role=rowheader]")).ToHaveTextAsync(["ANA", "Benjamin", "Cleo Lee", "Eve", "Fay"]);
        await ExpectCellsAsync("", "✕", "", "★", "★", "", "", "★", "★", "");

        await ClickAsync("Undo");
        await Expect(At("[role=rowheader]")).ToHaveTextAsync(["Ana", "Benjamin", "Cleo", "Eve"]);
        await Expect(At("#news")).ToBeHiddenAsync();

        string older = Path.Join(Path.GetTempPath(), $"{Guid.NewGuid()}.csv");
        await File.WriteAllTextAsync(older, $"{Header}Cleo,c@x.org,,yes\nEve,e@x.org,,yes\n");
        File.SetLastWriteTime(older, DateTime.Now.AddDays(-1));
        await OpenAsync(older);
        await Expect(At("#news")).ToContainTextAsync("would change the answers of Cleo. Nothing was changed.");
        File.Delete(older);
        await Expect(Button("Cleo, piano: wanted")).ToBeVisibleAsync();
        await ClickAsync("Merge it anyway");
        await Expect(Button("Cleo, clock: wanted")).ToBeVisibleAsync();
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Another_file_and_a_new_start_leave_a_division_to_be_opened_copied_or_deleted()
    {
        await UploadAsync("may.csv", "Name,May gate,May bar\nAna,yes,\nBen,,yes\n");
        await At("#title").FillAsync("May");
        await GoAsync("rules");
        await Page.GetByLabel("Most for everyone").FillAsync("1");
        await DivideAsync();
        await UploadAsync("house.csv", "Name,piano,clock\nRuth,yes,\nTom,,yes\n");
        await Expect(At("#news")).ToContainTextAsync("“May” is kept");
        await ClickAsync("New");
        await ReloadAsync();

        await ClickAsync("Your divisions");
        await Expect(At("#division-list b")).ToHaveTextAsync(["house.csv", "May"]);
        await ClickAsync("Open: May");
        await Expect(At("#report .person .chips")).ToContainTextAsync(["May gate", "May bar"]);

        await ClickAsync("Your divisions");
        await ClickAsync("Copy for next time: May");
        await ExpectCellsAsync("", "", "", "");
        await UploadAsync("june.csv", "Name,June gate,June bar\nAna,,yes\nBen,yes,\n");
        await Expect(At("#grid [role=columnheader] button")).ToHaveTextAsync(["June gate", "June bar"]);
        await Expect(Page.GetByLabel("Most for everyone")).ToHaveValueAsync("1");

        await ClickAsync("Your divisions");
        await ClickAsync("Delete: May");
        await ClickAsync("Delete: house.csv");
        await ClickAsync("Bring back: May");
        await Expect(Button("Open: May")).ToBeVisibleAsync();
        await ReloadAsync();
        await ClickAsync("Your divisions");
        await Expect(At("#division-list b")).ToHaveTextAsync(["May (next)", "May"]);
    }

    [Fact]
    public async Task A_saved_file_never_overwrites_later_work_and_a_damaged_one_is_refused()
    {
        await TypeAsync("Ana", "piano");
        string saved = await DownloadTextAsync("Save");
        await ClickAsync("Ana, piano: acceptable");
        await UploadAsync("damaged.json", saved.Replace("\"marks\"", "\"marx\""));
        await Expect(At("#notice")).ToContainTextAsync("damaged");
        await UploadAsync("saved.json", saved);
        await ExpectCellsAsync("");
        await ClickAsync("Your divisions");
        await ClickAsync("Open: piano");
        await ExpectCellsAsync("★");
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task A_browser_that_stores_nothing_or_is_too_old_says_so_and_Safari_16_4_is_served()
    {
        await Page.AddInitScriptAsync(
            """
            IDBFactory.prototype.open = () => { throw new DOMException("Denied", "SecurityError"); };
            delete Map.groupBy;
            delete Object.groupBy;
            delete Promise.withResolvers;
            delete Array.fromAsync;
            """
        );
        await ReloadAsync();
        await LoadExampleAsync("shifts");
        await DivideAsync();
        await Expect(At("#not-stored")).ToBeVisibleAsync();

        await Page.AddInitScriptAsync("delete globalThis.CompressionStream");
        await Page.ReloadAsync();
        await Expect(At("#start-error")).ToContainTextAsync("Safari 16.4");
    }
}
