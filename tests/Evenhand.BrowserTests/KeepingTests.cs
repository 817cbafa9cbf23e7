namespace Evenhand.BrowserTests;

/// <summary>Nothing that was typed, set or solved is lost.</summary>
public sealed class KeepingTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    public async Task Changing_a_label_keeps_the_rules_and_the_edits()
    {
        await UploadAsync("wishes.csv", "Name,piano,clock\nAna,yes,no\nBen,no,yes\n");
        await Expect(At("#grid")).ToBeVisibleAsync();
        await At("#add-people input").FillAsync("Cleo");
        await Page.Keyboard.PressAsync("Enter");
        await At("#grid [role=row]:last-child [role=gridcell] button").First.ClickAsync();
        await GoAsync("rules");
        await Page.GetByLabel("Most for everyone").FillAsync("1");
        await GoAsync("wishes");
        await Page.GetByLabel("“no” means").SelectOptionAsync("conflict");
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(["★", "✕", "✕", "★", "★", ""]);
        await Expect(Page.GetByLabel("Most for everyone")).ToHaveValueAsync("1");
    }

    [Fact]
    public async Task A_move_names_who_loses_breaks_no_rule_and_outlives_a_reload_and_a_download()
    {
        await LoadExampleAsync("things");
        await DivideAsync();
        await At(".person .chips button", "piano").ClickAsync();
        await Page.GetByLabel("Or pass it to").SelectOptionAsync(new SelectOptionValue { Label = "Cleo" });
        await Expect(At("#move-error")).ToContainTextAsync("conflict");
        await Page.GetByLabel("Or pass it to").SelectOptionAsync(new SelectOptionValue { Label = "Ben" });
        await Expect(At("#move-effect")).ToContainTextAsync("Ana");
        await ClickAsync("Make the move");
        await Expect(At(".person .chips").Nth(1)).ToContainTextAsync("piano");

        await ReloadAsync();
        await Expect(At(".person .chips").Nth(1)).ToContainTextAsync("piano");
        string saved = await DownloadTextAsync("JSON");
        await ClickAsync("New");
        await Expect(At("#result")).ToBeHiddenAsync();
        await UploadAsync("result.json", saved);
        await Expect(At(".person .chips").Nth(1)).ToContainTextAsync("piano");
        await ClickAsync("Undo my moves");
        await Expect(At(".verdict h2")).ToHaveTextAsync("✓ Proven best");
    }

    [Fact]
    public async Task After_a_drop_out_the_others_keep_what_they_had()
    {
        await LoadExampleAsync("things");
        await DivideAsync();
        await At(".person .chips button", "piano").ClickAsync();
        await ClickAsync("Pin it");
        await Expect(At("#sentences")).ToContainTextAsync("Ana must get piano");
        await GoAsync("wishes");
        await At("[role=rowheader] button", "Dev").ClickAsync();
        await At("#remove").ClickAsync();
        await DivideAsync("Update it with few changes");
        await Expect(At(".changes")).ToContainTextAsync("clock");
        await Expect(At(".changes")).Not.ToContainTextAsync("loses");
    }

    [Fact]
    public async Task A_draft_of_version_1_opens_whole()
    {
        const string Draft = """
            { "mode": "ticks", "big": 5, "small": 2, "max": 2, "onlyWanted": false, "lots": false, "nextId": 2,
              "items": [{ "id": 0, "name": "piano" }, { "id": 1, "name": "clock", "copies": 2 }],
              "people": [{ "name": "Ana", "weight": 2, "marks": { "0": "cannot" }, "points": {} }, { "name": "Ben", "marks": { "0": "want" }, "points": { "1": "7" } }] }
            """;
        await Page.EvaluateAsync("draft => localStorage.setItem('evenhand.draft.1', draft)", Draft);
        await ReloadAsync();
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(["✕", "", "★", ""]);
        await DivideAsync();
        await Expect(At(".person .chips")).ToHaveTextAsync(["clock", "★ pianoclock"]);
        await Expect(Page.GetByLabel("Most for everyone")).ToHaveValueAsync("2");
        await GoAsync("wishes");
        await At("#mode [value=points]").CheckAsync();
        await Expect(Page.GetByLabel("Ben, clock: points")).ToHaveValueAsync("7");
    }

    [Fact]
    public async Task Names_that_were_only_typed_count_and_undo_outlives_a_reload()
    {
        await GoAsync("wishes");
        await At("#add-people input").FillAsync("Ana, Ben");
        await At("#add-items input").FillAsync("piano, clock");
        await ClickAsync("Divide");
        await Expect(At(".person h3")).ToHaveTextAsync(["Ana", "Ben"]);
        await GoAsync("wishes");
        await At("[role=gridcell] button").First.ClickAsync();
        await At("[role=gridcell] button").Last.ClickAsync();
        await ClickAsync("Undo");
        await ReloadAsync();
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(["★", "", "", ""]);
    }

    [Fact]
    public async Task Pasted_lines_are_whole_names_and_a_block_fills_the_grid()
    {
        await GoAsync("wishes");
        await PasteAsync("#add-people input", "Lee, Cleo\nOkafor, Ben");
        await TypeAsync("", "piano, clock");
        await Expect(At("[role=rowheader]")).ToHaveTextAsync(["Lee, Cleo", "Okafor, Ben"]);
        await PasteAsync("[role=gridcell] button >> nth=0", "yes\tcannot\n\tyes\n");
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(["★", "✕", "", "★"]);
    }

    [Fact]
    public async Task A_bad_file_loses_nothing_and_its_error_goes_with_a_new_division()
    {
        await GoAsync("wishes");
        await ClickAsync("Paste");
        await At("#paste-dialog textarea").FillAsync("\tpiano\tclock\nAna\tx\t\nBen\t\tx");
        await ClickAsync("Read it");
        await Expect(Button("Ben, clock: wanted")).ToBeVisibleAsync();
        await UploadAsync("bad.csv", "Name,piano\nAna,x\nAna,");
        await Expect(At("#reading-error")).ToContainTextAsync("\"Ana\"");
        await Expect(Button("Ben, clock: wanted")).ToBeVisibleAsync();
        await ClickAsync("New");
        await Expect(At(".alert:visible")).ToHaveCountAsync(0);
    }
}
