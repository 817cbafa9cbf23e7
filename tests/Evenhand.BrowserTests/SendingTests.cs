namespace Evenhand.BrowserTests;

/// <summary>The last step, from a result to something that can be handed over.</summary>
public sealed class SendingTests(Chromium chromium) : Visit(chromium)
{
    private const string Rota =
        "Name,2026-05-02 22:00-06:00,2026-05-09 10:00-14:00,2026-05-20 10:00-14:00\nAna,yes,,\nBen,,yes,\n<b>Cleo</b>,,,yes\n";

    [Fact]
    [Trait("Also", "Site")]
    public async Task A_message_and_a_private_link_show_one_person_their_own_share()
    {
        await UploadAsync("rota.csv", Rota);
        await DivideAsync();
        await SendAsync();
        await At(".recipients summary", "Cleo").ClickAsync();
        await Expect(At(".recipients textarea"))
            .ToHaveValueAsync(new System.Text.RegularExpressions.Regex("For <b>Cleo</b>\n\n• 2026-05-20.*\n\nThat is 4 hours"));
        await AuditAsync();
        Assert.Contains("DTSTART:20260520T100000\r\n", await DownloadTextAsync("Their calendar file"));

        await ClickAsync("Copy a private link");
        await Expect(At(".recipients [role=status]")).ToContainTextAsync("this slip and no other");
        string link = await At(".recipients textarea").InputValueAsync();
        IPage slip = await NewVisitorAsync(link);
        await Expect(slip.Locator("h2")).ToHaveTextAsync("For <b>Cleo</b>");
        await Expect(slip.Locator("#items li")).ToHaveTextAsync(["2026-05-20 10:00-14:00"]);
        await AuditAsync(slip);
        IDownload file = await slip.RunAndWaitForDownloadAsync(() => slip.GetByText("Add to my calendar").ClickAsync());
        string calendar = await File.ReadAllTextAsync(await file.PathAsync(), TestContext.Current.CancellationToken);
        Assert.Equal(2, calendar.Split("BEGIN:VEVENT").Length);

        await slip.GotoAsync(link[..^20]);
        await Expect(slip.Locator("#error")).ToContainTextAsync("cut off");
        await Expect(slip.Locator("#slip")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task After_a_repair_only_those_are_told_whose_items_changed()
    {
        await UploadAsync("things.csv", "Name,piano,clock,lamp\nAna,x,,\nBen,,x,\nCleo,,,x\n");
        await DivideAsync();
        await SendAsync();
        Assert.Contains("For Cleo", await DownloadTextAsync("Sheet for a mail merge"));

        await GoAsync("result");
        await At(".person", "Ana").GetByText("piano").First.ClickAsync();
        await At("#move-to select").SelectOptionAsync(new SelectOptionValue { Label = "Ben" });
        await ClickAsync("Make the move");
        await Expect(At(".verdict")).ToContainTextAsync("Changed by hand");
        await ReloadAsync();
        await SendAsync();
        await Expect(Page.GetByLabel("Tell only the 2 people whose items changed")).ToBeCheckedAsync();
        await Expect(At(".recipients summary b")).ToHaveTextAsync(["Ana", "Ben"]);
        string sheet = await DownloadTextAsync("Sheet for a mail merge");
        Assert.Equal((true, false), (sheet.Contains("No longer yours: piano."), sheet.Contains("Cleo")));

        await Page.GetByLabel("Tell only the 2 people").UncheckAsync();
        await Expect(At(".recipients summary b")).ToHaveTextAsync(["Ana", "Ben", "Cleo"]);
    }

    [Fact]
    public async Task Printing_gives_the_answer_or_the_lists_and_never_the_editor()
    {
        await LoadExampleAsync("shifts");
        await DivideAsync();
        await GoAsync("wishes");
        await Page.PdfAsync();
        await Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(At("#print-sheet .headline")).ToContainTextAsync("hours");
        await Expect(At("#print-sheet .headline")).ToBeVisibleAsync();
        await Expect(At("#grid")).ToBeHiddenAsync();
        await Page.EmulateMediaAsync(new() { Media = Media.Null });

        await SendAsync();
        await Page.EvaluateAsync("window.print = () => document.body.dataset.printed = 'yes'; 0");
        await At(".shown-tags").GetByLabel("Role").CheckAsync();
        await ClickAsync("Print the lists");
        await Expect(At("body")).ToHaveAttributeAsync("data-printed", "yes");
        await Expect(At("#print-sheet")).ToContainTextAsync("Role: senior");
        Assert.Contains("/Count 9\n", System.Text.Encoding.Latin1.GetString(await Page.PdfAsync(new() { Format = "A4" })));
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Weekly_times_need_dates_and_may_keep_to_a_zone()
    {
        await LoadExampleAsync("shifts");
        await DivideAsync();
        await Page.EvaluateAsync("Intl.DateTimeFormat.prototype.resolvedOptions = () => ({ timeZone: 'Europe/London' }); 0");
        await SendAsync();
        await ClickAsync("Everyone's calendar file");
        await Expect(At("#sending-error")).ToContainTextAsync("first and the last date");
        await Page.GetByLabel("First date").FillAsync("2026-07-03");
        await Page.GetByLabel("Last date").FillAsync("2026-07-05");
        await Page.GetByLabel("wherever people are").CheckAsync();
        string calendar = await DownloadTextAsync("Everyone's calendar file");
        Assert.Equal(9, System.Text.RegularExpressions.Regex.Count(calendar, @"DTSTART:202607\d\dT\d{6}Z"));
        Assert.Contains("DTSTART:20260703T090000Z", calendar);
    }

    [Fact]
    public async Task Three_heirs_with_25_items_fit_on_one_page()
    {
        IEnumerable<int> things = Enumerable.Range(1, 25);
        string Row(string name, int step) => $"{name},{string.Join(',', things.Select(thing => thing * step % 17 + 1))}\n";
        await UploadAsync(
            "estate.csv",
            $"Name,{string.Join(',', things.Select(thing => $"Grandmother's heirloom {(char)('A' + thing)}"))}\n{Row("Ruth", 3)}{Row("Imogen", 5)}{Row("Daniel", 7)}"
        );
        await DivideAsync();
        await Expect(At(".headline")).ToContainTextAsync("an equal share is 33%");
        IPage report = await NewVisitorAsync("about:blank");
        await report.SetContentAsync(await DownloadTextAsync("Report"));
        foreach (IPage page in new[] { Page, report })
            Assert.Contains("/Count 1\n", System.Text.Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = "A4" })));
    }

    private async Task SendAsync()
    {
        await GoAsync("send");
        await Expect(At(".recipients summary").First).ToBeVisibleAsync();
    }
}
