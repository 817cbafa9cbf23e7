using Evenhand.Formats;
using Evenhand.Generation;
using SpreadCheetah;

namespace Evenhand.BrowserTests;

/// <summary>The grid, the rules and the look of the page.</summary>
public sealed class EditingTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    public async Task The_grid_works_by_keyboard()
    {
        await TypeAsync("Ana, Ben", "piano, clock");
        await At("#mode [value=ticks]").FocusAsync();
        foreach (string key in new[] { "Tab", "Space", "ArrowRight", "ArrowDown", "x", "ArrowLeft", "y", "Control+z" })
            await Page.Keyboard.PressAsync(key);
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(["★", "", "", "✕"]);
    }

    [Fact]
    public async Task A_job_shows_its_own_rules_and_any_that_was_changed_and_no_arrow_key_adds_one()
    {
        await ChooseJobAsync("heirlooms");
        await Expect(At("#mode [value=points]")).ToBeCheckedAsync();
        await GoAsync("rules");
        Assert.DoesNotMatch("hours|days|seats", await At("#step-rules").InnerTextAsync());
        await At(".adder:visible").FocusAsync();
        await Page.Keyboard.PressAsync("ArrowDown");
        await Expect(At("#sentences li")).ToHaveCountAsync(0);

        await Page.GetByText("More rules").ClickAsync();
        await Page.GetByLabel("Most for everyone").FillAsync("2");
        await ReloadAsync();
        await Expect(At("#usual-rules").GetByLabel("Most for everyone")).ToHaveValueAsync("2");
        await Page.GoBackAsync();
        await Expect(At("#step-wishes")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Points_shares_and_limits_reach_the_solver()
    {
        await TypeAsync("Ana, Ben", "a, b, c");
        await At("#mode [value=points]").CheckAsync();
        foreach (string cell in new[] { "Ana, a", "Ana, b", "Ana, c", "Ben, a", "Ben, b", "Ben, c" })
            await Page.GetByLabel($"{cell}: points").FillAsync("2,5");
        await ClickAsync("Ben");
        await Page.GetByLabel("Share (2 is").FillAsync("2");
        await ClickAsync("Keep");
        await DivideAsync();
        await Expect(At(".person").Last.Locator(".chips li")).ToHaveCountAsync(2);

        await GoAsync("rules");
        await Page.GetByLabel("Fewest for everyone").FillAsync("2");
        await ClickAsync("Divide");
        await Expect(At("#solve-error")).ToContainTextAsync("Ana and Ben must get 2 items each");
        await Page.GetByLabel("Fewest for everyone").FillAsync("1");
        await Expect(At("#solve-error")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task Ranks_and_times_from_a_file_reach_the_solver()
    {
        await UploadAsync(
            "choices.json",
            """
            { "spare": true, "items": [{ "name": "clay", "times": ["Mon 9:00-11:00"] }, { "name": "chess", "times": ["Mon 10:00-12:00"] }, "choir"],
              "agents": [{ "name": "Ana", "ranks": ["clay", "chess"] }, { "name": "Ben", "ranks": ["choir"] }] }
            """
        );
        await DivideAsync();
        await Expect(At(".person .chips")).ToHaveTextAsync(["clay choice 1", "choir choice 1"]);
    }

    [Fact]
    public async Task Hours_in_typed_names_are_offered_as_times()
    {
        await TypeAsync("Ana", "Sat 9:00-12:00, Sat 10:00-13:00, Sun 9:00-12:00");
        await ClickAsync("Yes, they are times");
        await Expect(At("#offers")).ToBeEmptyAsync();
        await DivideAsync();
        await Expect(At("#report .person .chips li")).ToHaveCountAsync(2);
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task A_workbook_is_opened_and_its_labels_corrected()
    {
        using var stream = new MemoryStream();
        await using (Spreadsheet book = await Spreadsheet.CreateNewAsync(stream))
        {
            await book.StartWorksheetAsync("Wishes");
            foreach (string[] row in new string[][] { ["Name", "piano", "clock"], ["Ana", "mine", "no"], ["Ben", "no", "yes"] })
                await book.AddHeaderRowAsync(row);
            await book.FinishAsync();
        }
        await UploadAsync("wishes.xlsx", stream.ToArray());
        await Expect(At("#reading-error")).ToContainTextAsync("cell B2");
        await Page.GetByLabel("“mine” means").SelectOptionAsync("want");
        await Expect(At("#grid")).ToBeVisibleAsync();
        await Page.GetByLabel("“no” means").SelectOptionAsync("conflict");
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(["★", "✕", "✕", "★"]);
        await DivideAsync();
    }

    [Fact]
    public async Task A_large_grid_draws_only_what_is_in_view()
    {
        using var stream = new MemoryStream();
        InstanceWriter.WriteJson(new Generator(Family.Planted, 1500, values: new TwoValues(5, 4)).ToInstance(), stream);
        await UploadAsync("large.json", stream.ToArray());
        await Expect(At("#grid")).ToHaveAttributeAsync("aria-rowcount", "1501");
        await At("#grid").EvaluateAsync("grid => grid.scrollTo(1e7, 1e7)");
        await Expect(Button("a1499, g6999: acceptable")).ToBeVisibleAsync();
        Assert.InRange(await At("[role=gridcell]").CountAsync(), 1, 500);
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task A_long_solve_can_be_stopped()
    {
        HoldSolves();
        await OpenAsync(InRepository("examples/close-call.json"));
        await Button("Divide").ClickAsync();
        await Expect(At("#progress")).ToContainTextAsync("of the best possible");
        await Expect(At("#working")).ToBeVisibleAsync();
        await Button("Stop and keep the best").ClickAsync();
        await Expect(At(".verdict")).ToContainTextAsync("Stopped on request");
        await Expect(At(".verdict h2")).ToHaveTextAsync("Not proven best");
    }

    [Fact]
    public async Task A_name_made_of_markup_stays_text()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        const string Thing = "\"><b id=injected>";
        await TypeAsync($"{Name}, __proto__", $"{Thing}, constructor");
        await DivideAsync();
        await Expect(At(".person h3")).ToHaveTextAsync([Name, "__proto__"]);
        await Expect(At("#report")).ToContainTextAsync(Thing);
        await Expect(At("img[src=x], #injected")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_phone_shows_one_person_at_a_time_and_nothing_overflows()
    {
        await Page.SetViewportSizeAsync(360, 740);
        await LoadExampleAsync("shifts");
        await Expect(At("#one-person")).ToBeVisibleAsync();
        await DivideAsync();
        foreach (string step in new[] { "job", "wishes", "collect", "rules", "result", "send" })
        {
            await GoAsync(step);
            Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
    }

    [Fact]
    public async Task Axe_finds_nothing_in_light_or_dark()
    {
        await AuditBothAsync();
        await ChooseJobAsync("shifts");
        await OpenAsync(InRepository("examples/rota/wishes.csv"));
        await AddTableAsync("items", InRepository("examples/rota/shifts.csv"));
        await AddRuleAsync("onePer");
        await GoAsync("collect");
        await ClickAsync("Make the link");
        await DivideAsync();
        await ClickAsync("By volunteer");
        foreach (string step in new[] { "wishes", "collect", "rules", "send", "result" })
        {
            await GoAsync(step);
            await Page.EvaluateAsync("document.querySelectorAll('details').forEach(details => details.open = true)");
            await AuditBothAsync();
        }
        await At(".person .chips button").First.ClickAsync();
        await AuditBothAsync();
        await Page.Keyboard.PressAsync("Escape");
        await ClickAsync("Your divisions");
        await Expect(At("#division-list li")).ToBeVisibleAsync();
        await AuditBothAsync();
    }
}
