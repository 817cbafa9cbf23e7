using Evenhand.Formats;
using Evenhand.Generation;
using Microsoft.Playwright;
using SpreadCheetah;
using static Microsoft.Playwright.Assertions;

namespace Evenhand.BrowserTests;

/// <summary>Each test also fails on any script error, breach of the content policy, or request that leaves the server.</summary>
public sealed class PageTests(Site site) : IClassFixture<Site>, IAsyncLifetime
{
    private readonly List<string> _faults = [];
    private IPage _page;

    public async ValueTask InitializeAsync()
    {
        _page = await site.NewPageAsync();
        _page.PageError += (_, error) => _faults.Add(error);
        _page.Console += (_, message) => _faults.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        _page.Request += (_, request) => _faults.AddRange(request.Url.Contains(site.Url) ? [] : [request.Url]);
        await _page.GotoAsync(site.Url);
    }

    public async ValueTask DisposeAsync()
    {
        await _page.CloseAsync();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task A_typed_division_is_solved_and_survives_undo_and_a_reload()
    {
        await TypeAsync("Ana, Ben", "piano, clock, lamp");
        await ClickAsync("Ana, piano: acceptable");
        await ClickAsync("Ben, clock: acceptable");
        await ClickAsync("Ben, lamp: acceptable");
        await ClickAsync("Ben, lamp: wanted");
        await ClickAsync("Ana, clock: acceptable");
        await ClickAsync("Undo");
        await _page.ReloadAsync();
        await Expect(Button("Ana, clock: acceptable")).ToBeVisibleAsync();

        await DivideAsync();
        await Expect(_page.Locator(".chips")).ToHaveTextAsync(["★ pianolamp", "★ clock"]);
        await Expect(_page.Locator(".person").Last).ToContainTextAsync("Ben envies nobody.");
    }

    [Fact]
    public async Task Ranks_and_rules_from_a_file_reach_the_solver_until_they_are_dropped()
    {
        await UploadAsync(
            "choices.json",
            """
            { "spare": true, "items": [{ "name": "clay", "times": ["Mon 9:00-11:00"] }, { "name": "chess", "times": ["Mon 10:00-12:00"] }, "choir"],
              "agents": [{ "name": "Ana", "ranks": ["clay", "chess"] }, { "name": "Ben", "ranks": ["choir"] }] }
            """u8.ToArray()
        );
        await Expect(_page.Locator("#carried-list")).ToHaveTextAsync("spare seats, times");
        await DivideAsync();
        await Expect(_page.Locator(".chips").First).Not.ToContainTextAsync("chess");
        await Expect(_page.Locator("#report")).ToContainTextAsync("1st");

        await ClickAsync("Drop them");
        await DivideAsync();
        await Expect(_page.Locator(".chips").First).ToContainTextAsync("chess");
    }

    [Fact]
    public async Task The_grid_works_by_keyboard()
    {
        await TypeAsync("Ana, Ben", "piano, clock");
        await _page.GetByLabel("Ticks").FocusAsync();
        foreach (string key in new[] { "Tab", "Space", "ArrowRight", "ArrowDown", "x", "ArrowLeft", "y", "Control+z" })
            await _page.Keyboard.PressAsync(key);
        await Expect(_page.Locator("[role=gridcell]")).ToHaveTextAsync(["★", "", "", "✕"]);
    }

    [Fact]
    public async Task Points_shares_and_limits_reach_the_solver()
    {
        await TypeAsync("Ana, Ben", "a, b, c");
        await _page.GetByLabel("Points", new() { Exact = true }).CheckAsync();
        foreach (string cell in new[] { "Ana, a", "Ana, b", "Ana, c", "Ben, a", "Ben, b", "Ben, c" })
            await _page.GetByLabel($"{cell}: points").FillAsync("2,5");
        await ClickAsync("Ben");
        await _page.GetByLabel("Share (2 is").FillAsync("2");
        await ClickAsync("Save");
        await DivideAsync();
        await Expect(_page.Locator(".person header b")).ToHaveTextAsync(["2.5", "5"]);

        await _page.GetByLabel("Fewest items for everyone").FillAsync("2");
        await ClickAsync("Divide");
        await Expect(_page.Locator("#solve-error")).ToContainTextAsync("Ana and Ben must get 2 items each");
    }

    [Fact]
    public async Task A_workbook_is_uploaded_and_its_labels_corrected()
    {
        using var stream = new MemoryStream();
        await using (Spreadsheet book = await Spreadsheet.CreateNewAsync(stream))
        {
            await book.StartWorksheetAsync("Wishes");
            foreach (string[] row in new string[][] { ["Name", "piano", "clock"], ["Ana", "keen", "no"], ["Ben", "no", "yes"] })
                await book.AddHeaderRowAsync(row);
            await book.FinishAsync();
        }
        await UploadAsync("wishes.xlsx", stream.ToArray());
        await Expect(_page.Locator("#reading-error")).ToContainTextAsync("cell B2");
        await _page.GetByLabel("“keen” means").SelectOptionAsync("wanted");
        await Expect(_page.Locator("#reading-summary")).ToContainTextAsync("keen, yes = wanted");
        await _page.GetByLabel("“no” means", new() { Exact = false }).First.SelectOptionAsync("conflict");
        await Expect(_page.Locator("[role=gridcell]")).ToHaveTextAsync(["★", "✕", "✕", "★"]);
    }

    [Fact]
    public async Task Cells_are_pasted_and_a_bad_file_loses_nothing()
    {
        await ClickAsync("Paste from a spreadsheet");
        await _page.Locator("textarea").FillAsync("\tpiano\tclock\nAna\tx\t\nBen\t\tx");
        await ClickAsync("Read it");
        await Expect(Button("Ben, clock: wanted")).ToBeVisibleAsync();

        await UploadAsync("bad.csv", "Name,piano\nAna,x\nAna,"u8.ToArray());
        await Expect(_page.Locator("#reading-error"))
            .ToHaveTextAsync("bad.csv, line 3: the name \"Ana\" also stands at line 2. Rename or remove one of the two.");
        await Expect(Button("Ben, clock: wanted")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_large_grid_draws_only_what_is_in_view_and_a_long_solve_can_be_stopped()
    {
        using var stream = new MemoryStream();
        InstanceWriter.WriteJson(new Generator(Family.Planted, 1500, values: new TwoValues(5, 4)).ToInstance(), stream);
        await UploadAsync("hard.json", stream.ToArray());
        await Expect(_page.Locator("#grid")).ToHaveAttributeAsync("aria-rowcount", "1501");
        await _page.Locator("#grid").EvaluateAsync("grid => grid.scrollTo(1e7, 1e7)");
        await Expect(Button("a1499, g6999: acceptable")).ToBeVisibleAsync();
        Assert.InRange(await _page.Locator("[role=gridcell]").CountAsync(), 1, 500);

        await _page.GetByLabel("Seconds to search").FillAsync("100");
        await ClickAsync("Divide");
        await Expect(_page.Locator("#progress")).ToContainTextAsync("Best so far");
        await ClickAsync("Stop and keep the best");
        await Expect(_page.Locator(".verdict")).ToContainTextAsync("Stopped on request");
        await Expect(_page.Locator(".verdict h2")).ToHaveTextAsync("Not proven best");
    }

    [Fact]
    public async Task A_move_by_hand_shows_its_cost_and_may_break_no_rule()
    {
        await ClickAsync("Heirlooms");
        await DivideAsync();
        await _page.Locator("#move [name=thing]").SelectOptionAsync(new SelectOptionValue { Label = "piano (from Ben)" });
        await _page.Locator("#move [name=to]").SelectOptionAsync(new SelectOptionValue { Label = "Cleo" });
        await ClickAsync("Move it");
        await Expect(_page.Locator("#move-error")).ToContainTextAsync("Cleo gets piano, which is a conflict");

        await _page.Locator("#move [name=to]").SelectOptionAsync(new SelectOptionValue { Label = "Ana" });
        await ClickAsync("Move it");
        await Expect(_page.Locator("#move-cost")).ToContainTextAsync("costs 6.94%");
        await ClickAsync("Undo my moves");
        await Expect(_page.Locator(".verdict h2")).ToHaveTextAsync("✓ Proven best");
    }

    [Fact]
    public async Task The_draft_and_every_download_read_back()
    {
        await ClickAsync("Shifts");
        await DivideAsync();
        Instance instance = InstanceReader.ReadFile(await DownloadAsync("Save draft")).Instance;
        double optimum = Exact.ExactSolver.Solve(instance).NashWelfare;
        foreach (string button in new[] { "CSV", "Excel", "JSON" })
            Assert.Equal(optimum, ResultReader.ReadFile(await DownloadAsync(button), instance).Allocation.NashWelfare, 1e-9);
        Assert.Contains("<h3>Imani</h3>", await File.ReadAllTextAsync(await DownloadAsync("Report")));
    }

    [Fact]
    public async Task A_name_made_of_markup_stays_text()
    {
        const string Name = "<img src=x onerror=alert(1)>",
            Thing = "\"><b id=injected>";
        await TypeAsync($"{Name}, __proto__", $"{Thing}, constructor");
        await DivideAsync();
        await Expect(_page.Locator(".person h3")).ToHaveTextAsync([Name, "__proto__"]);
        await Expect(_page.Locator("#report")).ToContainTextAsync(Thing);
        await Expect(_page.Locator("img[src=x], #injected")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Nothing_overflows_a_phone()
    {
        await _page.SetViewportSizeAsync(360, 740);
        await ClickAsync("Shifts");
        await DivideAsync();
        Assert.Equal(360, await _page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    private ILocator Button(string name) => _page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private Task ClickAsync(string name) => Button(name).ClickAsync();

    private async Task TypeAsync(string people, string items)
    {
        foreach ((string form, string names) in new[] { ("#add-people input", people), ("#add-items input", items) })
        {
            await _page.Locator(form).FillAsync(names);
            await _page.Keyboard.PressAsync("Enter");
        }
    }

    private async Task DivideAsync()
    {
        await Expect(_page.Locator("#grid")).ToBeVisibleAsync();
        await ClickAsync("Divide");
        await Expect(_page.Locator(".verdict h2")).ToHaveTextAsync("✓ Proven best");
    }

    private async Task UploadAsync(string name, byte[] bytes) =>
        await (await _page.RunAndWaitForFileChooserAsync(() => ClickAsync("Open a file"))).SetFilesAsync(
            new FilePayload
            {
                Name = name,
                MimeType = "application/octet-stream",
                Buffer = bytes,
            }
        );

    private async Task<string> DownloadAsync(string button) =>
        await (await _page.RunAndWaitForDownloadAsync(() => ClickAsync(button))).PathAsync();
}
