namespace Evenhand.BrowserTests;

/// <summary>Nothing that was typed, set or solved is lost.</summary>
public sealed class KeepingTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    public async Task Changing_a_label_keeps_the_rules_and_the_edits_and_holds_for_a_newer_export()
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

        await ReloadAsync();
        await UploadAsync("later.csv", "Name,piano,clock\nAna,yes,no\nBen,no,yes\nDev,no,yes\n");
        await ExpectCellsAsync("★", "✕", "✕", "★", "★", "", "✕", "★");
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
    [Trait("Also", "Site")]
    public async Task A_full_class_offers_a_swap_or_a_seat_and_undo_takes_back_the_last_thing_done()
    {
        await ChooseJobAsync("places");
        await PasteListAsync("Ana: Clay, Chess\nBen: Chess, Clay\nCleo: Chess, Clay");
        await GoAsync("rules");
        await Page.GetByLabel("Seats in Clay").FillAsync("1");
        await DivideAsync();
        await ClickAsync("By pupil");
        ILocator classes = At("#report .person .chips");
        await classes.First.GetByRole(AriaRole.Button).ClickAsync();
        await Page.GetByLabel("Give them this instead").SelectOptionAsync("Chess");
        await Page.GetByLabel("Swap with").SelectOptionAsync(new SelectOptionValue { Label = "Ben (Clay is choice 2)" });
        await ClickAsync("Make the move");
        await Expect(classes).ToContainTextAsync(["Chess", "Clay", "Chess"]);

        await ClickAsync("Undo");
        await Expect(classes).ToContainTextAsync(["Clay", "Chess", "Chess"]);
        await Expect(Page.GetByLabel("Seats in Clay")).ToHaveValueAsync("1");
        await classes.First.GetByRole(AriaRole.Button).ClickAsync();
        await Page.GetByLabel("Give them this instead").SelectOptionAsync("Chess");
        await ClickAsync("Or add one more seat");
        await Expect(classes).ToContainTextAsync(["Chess", "Chess", "Chess"]);
        await Expect(Page.GetByLabel("Seats in Chess")).ToHaveValueAsync("3");
    }

    [Fact]
    public async Task A_pasted_list_asks_what_it_is_and_loses_its_bullets()
    {
        await PasteListAsync("Living room:\n• sofa\n- lamp, brass\n3. 2 chairs");
        await ClickAsync("Items");
        await PasteListAsync("* Anna\n* Ben");
        await ClickAsync("People");
        await PasteListAsync("anna: Sofa, rug\nCleo: 2 chairs");
        await Expect(At("#grid [role=columnheader] button")).ToHaveTextAsync(["sofa", "lamp, brass", "2 chairs", "rug"]);
        await Expect(At("[role=rowheader]")).ToHaveTextAsync(["Anna", "Ben", "Cleo"]);
        await ExpectCellsAsync("★", "", "", "★", "", "", "", "", "", "", "★", "");
    }

    [Fact]
    public async Task Bullets_from_Word_and_a_heading_over_wishes_become_no_names()
    {
        await PasteListAsync("\uf0b7\tsofa\r\no\tcushion");
        await ClickAsync("Items");
        await PasteListAsync("rug\n• lamp, brass\n• clock, mantel");
        await ClickAsync("Items");
        await PasteAsync("#add-people input", "1.\tAnna\r\n2.\tBen");
        await PasteListAsync("Wishes so far:\n- Anna: sofa\n- Cleo: rug");
        await Expect(At("#grid [role=columnheader] button")).ToHaveTextAsync(["sofa", "cushion", "rug", "lamp, brass", "clock, mantel"]);
        await Expect(At("[role=rowheader]")).ToHaveTextAsync(["Anna", "Ben", "Cleo"]);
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
    [Trait("Also", "Site")]
    public async Task A_bad_file_loses_nothing_and_its_error_goes_with_a_new_division()
    {
        await PasteListAsync("\tpiano\tclock\nAna\tx\t\nBen\t\tx");
        await Expect(Button("Ben, clock: wanted")).ToBeVisibleAsync();
        await UploadAsync("bad.csv", "Name,piano\nAna,x\nAna,");
        await Expect(At("#reading-error")).ToContainTextAsync("\"Ana\"");
        await Expect(Button("Ben, clock: wanted")).ToBeVisibleAsync();
        await ClickAsync("New");
        await Expect(At(".alert:visible")).ToHaveCountAsync(0);
    }

    private async Task PasteListAsync(string text)
    {
        await GoAsync("wishes");
        await ClickAsync("Paste");
        await At("#paste-dialog textarea").FillAsync(text);
        await ClickAsync("Read it");
    }
}
