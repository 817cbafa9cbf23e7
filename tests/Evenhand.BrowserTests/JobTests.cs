using Evenhand.Formats;

namespace Evenhand.BrowserTests;

/// <summary>Each job, from an organiser's file to a download.</summary>
public sealed class JobTests(Chromium chromium) : Visit(chromium)
{
    private const string Wishes = "Download the wishes and rules, to check this result elsewhere";

    [Fact]
    public async Task Heirlooms_need_only_a_file_and_fit_on_one_printed_page()
    {
        string path = InRepository("examples/heirlooms/wishes.csv");
        await OpenAsync(path);
        await Page.Locator("#title").FillAsync("The house");
        await DivideAsync();
        Instance instance = InstanceReader.ReadFile(path).Instance;
        double optimum = Exact.ExactSolver.Solve(instance).NashWelfare;
        foreach (string button in new[] { "CSV", "Excel", "JSON" })
            Assert.Equal(optimum, ResultReader.ReadFile(await DownloadAsync(button), instance).Allocation.NashWelfare, 1e-9);

        IPage report = await NewVisitorAsync("about:blank");
        await report.SetContentAsync(await DownloadTextAsync("Report"));
        await Expect(report.Locator("h1")).ToHaveTextAsync("The house");
        await Expect(report.Locator(".slip h3")).ToHaveTextAsync(["Ana", "Ben", "Cleo"]);
        Assert.Contains("/Count 1\n", System.Text.Encoding.Latin1.GetString(await report.PdfAsync(new() { Format = "A4" })));
    }

    [Fact]
    public async Task Pupils_get_one_workshop_each_and_a_shortage_shows_before_solving()
    {
        await ChooseJobAsync("places");
        await OpenAsync(InRepository("examples/workshops/choices.csv"));
        await Expect(At("#wishes")).ToBeVisibleAsync();
        await GoAsync("rules");
        await Page.GetByLabel("Places in every item").FillAsync("4");
        await Expect(At("#sum.trouble")).ToContainTextAsync("30 pupils, 24 seats");
        await AddTableAsync("items", InRepository("examples/workshops/workshops.csv"));
        await Expect(At("#sum.trouble")).ToHaveCountAsync(0);
        await DivideAsync();
        await Expect(At(".headline")).ToContainTextAsync("first choice");

        Allocation allocation = await AllocationAsync();
        Assert.All(Enumerable.Range(0, allocation.Instance.AgentCount), pupil => Assert.Single(allocation.ItemsOf(pupil)));
    }

    [Fact]
    public async Task A_rota_obeys_its_sentences_and_shows_as_a_calendar()
    {
        await ChooseJobAsync("shifts");
        await OpenAsync(InRepository("examples/rota/wishes.csv"));
        await AddTableAsync("items", InRepository("examples/rota/shifts.csv"));
        await AddRuleAsync("onePer");
        await Expect(At("#sentences")).ToContainTextAsync("Nobody gets two shifts with the same");
        await DivideAsync();
        await Expect(At(".day h3")).ToHaveTextAsync(["Fri", "Sat", "Sun"]);

        Allocation allocation = await AllocationAsync();
        for (int volunteer = 0; volunteer < allocation.Instance.AgentCount; volunteer++)
            Assert.Distinct(allocation.ItemsOf(volunteer).Select(shift => allocation.Instance.Items[shift][..3]));
    }

    [Fact]
    public async Task Reviews_go_back_to_the_conference_system_and_a_reviewer_is_one_search_away()
    {
        await ChooseJobAsync("papers");
        await OpenAsync(InRepository("examples/reviews/allprefs.csv"));
        await DivideAsync();
        await Page.GetByLabel("Search the result").FillAsync("achebe");
        await Expect(At(".person:visible h3")).ToHaveTextAsync(["Wen Achebe"]);

        string[] lines = await File.ReadAllLinesAsync(await DownloadAsync("HotCRP"));
        Assert.Equal(3, lines.Count(line => line.StartsWith("1,", StringComparison.Ordinal) && line.Contains("@example.org")));
    }

    [Fact]
    public async Task A_question_is_asked_in_plain_words_and_a_column_takes_another_role()
    {
        await UploadAsync("choices.csv", "Name,Clay,Chess,Choir\nAna,1,2,3\nBen,3,1,2\nCleo,2,3,1\n");
        await Expect(At("#question")).ToContainTextAsync("Is 1 the best?");
        await ClickAsync("Yes, these are ranks");
        await Expect(At("#mode [value=ranks]")).ToBeCheckedAsync();
        await DivideAsync();
        await Expect(At(".person .chips")).ToContainTextAsync(["Clay", "Chess", "Choir"]);

        await GoAsync("wishes");
        await Page.GetByLabel("What column Choir is").SelectOptionAsync("skip");
        await Expect(At("#grid")).ToHaveAttributeAsync("aria-colcount", "3");
        await Expect(At("main")).Not.ToContainTextAsync("--");
    }

    private async Task<Allocation> AllocationAsync() =>
        ResultReader.ReadFile(await DownloadAsync("CSV"), InstanceReader.ReadFile(await DownloadAsync(Wishes)).Instance).Allocation;
}
