using System.Text.Json.Nodes;
using Evenhand.Formats;

namespace Evenhand.BrowserTests;

/// <summary>Each job, from an organiser's file or from links to something that can be sent out, and then through a late change.</summary>
public sealed class JobTests(Chromium chromium) : Visit(chromium)
{
    private const string Again = "Divide again, changing little";

    private string[] _sent = [];

    [Fact]
    [Trait("Also", "Site")]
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
    public async Task Heirs_answer_by_link_and_one_changes_her_mind()
    {
        await ChooseJobAsync("heirlooms");
        await TypeAsync("Ana, Ben", "piano, clock, quilt");
        await ClickAsync("Next: Ask everyone");
        string link = await MakeLinkAsync();
        await TakeRepliesAsync(
            $"{Links.Reply(link, "Ana", ["80", "15", "5"], at: 1)} {Links.Reply(link, "Ben", ["20", "40", "40"], at: 1)}"
        );
        await Expect(At("#missing")).ToContainTextAsync("nobody on the list is missing");
        await DivideAsync();
        Assert.Equal(["Ana: piano", "Ben: clock", "Ben: quilt"], await SentPairsAsync());

        await Page.GotoAsync(Links.Reply(link, "Ana", ["cannot", "95", "5"], at: 2));
        await Expect(At("#replies-taken")).ToContainTextAsync("had answered before");
        await DivideAsync();
        Assert.Equal(["Ana: clock", "Ben: piano", "Ben: quilt"], await SentPairsAsync());
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Pupils_keep_their_seats_and_friends_when_a_newer_export_comes()
    {
        await ChooseJobAsync("places");
        await OpenAsync(Case("responses.csv"));
        await ClickAsync("If they name each other");
        await ClickAsync("Next: Seats");
        await Page.GetByLabel("Places in every item").FillAsync("4");
        await Expect(At("#sum.trouble")).ToContainTextAsync("115 pupils, 32 seats");
        await AddTableAsync("items", Case("workshops.csv"));
        await AddTableAsync("agents", Case("register.csv"));
        await DivideAsync();
        string[] before = await SentPairsAsync();
        Assert.Equal(120, before.Length);
        string ClassOf(string pupil) => before.Single(pair => pair.StartsWith($"{pupil}:", StringComparison.Ordinal)).Split(": ")[1];
        Assert.Equal(ClassOf("Ivo Chen"), ClassOf("Fay Brook"));

        await OpenAsync(Case("responses-later.csv"));
        await Expect(At("#news")).ToContainTextAsync("Answered for the first time: Kai Chen.");
        await Expect(At("#sum")).ToContainTextAsync("120 pupils, 143 seats");
        await Expect(At("#sentences")).ToContainTextAsync("6 pairs");
        await DivideAsync(Again);
        Assert.All(before.Except(await SentPairsAsync()), pair => Assert.StartsWith("Kai Chen:", pair));
    }

    [Fact]
    public async Task A_pupil_who_answers_late_gets_a_choice_that_has_room()
    {
        await ChooseJobAsync("places");
        await UploadAsync("first.csv", "Name,First choice,Second choice\nAna,Clay,Chess\nBen,Chess,Clay\n");
        await Expect(At("#sum")).ToBeVisibleAsync();
        await TypeAsync("Cleo", "");
        await DivideAsync();
        string other = (await SentPairsAsync()).Contains("Cleo: Clay") ? "Chess,Clay" : "Clay,Chess";
        await UploadAsync("later.csv", $"Name,First choice,Second choice\nAna,Clay,Chess\nBen,Chess,Clay\nCleo,{other}\n");
        await Expect(At("#news")).ToContainTextAsync("Cleo");
        await DivideAsync(Again);
        Assert.Equal(["Ana: Clay", "Ben: Chess", $"Cleo: {other.Split(',')[0]}"], await SentPairsAsync());
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task A_rota_comes_from_a_poll_and_is_mended_after_a_drop_out()
    {
        await ChooseJobAsync("shifts");
        await OpenAsync(Case("poll.csv"));
        await Expect(At("#sum")).ToContainTextAsync("36 shifts");
        await ClickAsync("Next: Cover");
        await AddRuleAsync("onePer");
        await DivideAsync();
        string[] before = await SentPairsAsync();
        Assert.Distinct(before.Select(pair => pair[..pair.LastIndexOf(' ')]));

        await GoAsync("wishes");
        await At("[role=rowheader] button", "Ada Abel").ClickAsync();
        await At("#remove").ClickAsync();
        await DivideAsync(Again);
        string[] after = await SentPairsAsync();
        Assert.Equal(36, after.Length);
        Assert.Equal(before.Where(pair => pair.StartsWith("Ada Abel:", StringComparison.Ordinal)), before.Except(after));
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Reviews_go_back_to_the_conference_system_and_again_after_a_late_conflict()
    {
        await ChooseJobAsync("papers");
        await OpenAsync(InRepository("examples/reviews/allprefs.csv"));
        await DivideAsync();
        await Page.GetByLabel("Search the result").FillAsync("achebe");
        await Expect(At("#report .person:visible h3")).ToContainTextAsync(["Wen Achebe"]);
        async Task<string[]> ReviewersOfFirstAsync() =>
            [
                .. (await File.ReadAllLinesAsync(await DownloadAsync("HotCRP")))
                    .Where(line => line.StartsWith("1,", StringComparison.Ordinal))
                    .SelectMany(line => line.Split(',').Where(cell => cell.Contains('@'))),
            ];
        string[] before = await ReviewersOfFirstAsync();
        Assert.Equal(3, before.Length);
        Assert.Contains("ilka@example.org", before);
        await ClickAsync("EasyChair");
        await Expect(At("#download-error")).ToContainTextAsync("Add a column");

        await GoAsync("wishes");
        await At("[role=gridcell] > *").First.PressAsync("x");
        await DivideAsync(Again);
        Assert.Equal(["ilka@example.org"], before.Except(await ReviewersOfFirstAsync()));
    }

    [Fact]
    public async Task Timetables_hold_one_section_of_a_course_and_follow_a_smaller_room()
    {
        await ChooseJobAsync("timetable");
        await OpenAsync(InRepository("examples/timetable/points.csv"));
        await AddTableAsync("items", InRepository("examples/timetable/sections.csv"));
        await Page.GetByLabel("Most for everyone").FillAsync("3");
        await AddRuleAsync("onePer");
        await DivideAsync();
        string[] before = await SentPairsAsync();
        Assert.Distinct(before.Select(pair => pair.TrimEnd('A', 'B')));

        await GoAsync("rules");
        await Page.GetByLabel("Seats in Drawing").FillAsync("1");
        await DivideAsync(Again);
        string[] after = await SentPairsAsync();
        Assert.Single(after, pair => pair.EndsWith("Drawing", StringComparison.Ordinal));
        Assert.All(before.Except(after), pair => Assert.EndsWith("Drawing", pair));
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

    private static string Case(string name) => InRepository($"tests/Evenhand.Tests/Cases/page/{name}");

    /// <summary>Sends the result out, and returns who has what, as "Ana: piano", in alphabetical order.</summary>
    private async Task<string[]> SentPairsAsync()
    {
        await ClickAsync("Next: Send it out");
        string messages = await DownloadTextAsync("Sheet for a mail merge");
        JsonArray people = await PeopleAsync();
        string[] pairs = [.. people.SelectMany(person => person["items"].AsArray().Select(item => $"{person["name"]}: {item}")).Order()];
        Assert.All(pairs.Except(_sent), pair => Assert.Contains($"For {pair.Split(": ")[0]}", messages));
        _sent = pairs;
        return pairs;
    }
}
