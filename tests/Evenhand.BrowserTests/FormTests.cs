namespace Evenhand.BrowserTests;

/// <summary>The form on which one person answers, on a phone.</summary>
public sealed class FormTests(Chromium chromium) : Visit(chromium)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    [Trait("Also", "Site")]
    public async Task Points_keep_to_their_budget_and_outlive_a_reload()
    {
        await OpenFormAsync("heirlooms", $"piano, clock, {Markup}");
        await At("#name").FillAsync("Ana");
        await Page.GetByLabel("piano", new() { Exact = true }).FillAsync("97");
        await ClickAsync("clock: more points");
        await Expect(At(".tally")).ToHaveTextAsync("All 100 points given");
        await Page.GetByLabel(Markup, new() { Exact = true }).FillAsync("10");
        await ReloadAsync();
        await Expect(At(".tally")).ToHaveTextAsync("10 points too many");
        await ClickAsync("Make my reply");
        await Expect(At("#error")).ToContainTextAsync("110 points, and you have 100");
        await AuditBothAsync();
        await ClickAsync("piano: fewer points");
        await ClickAsync("piano: fewer points");
        Assert.Equal(["87", "3", "10"], await AnswersAsync());
        await Expect(At("img[src=x]")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Ranks_follow_the_order_of_taps_and_a_long_list_is_searched()
    {
        await OpenFormAsync("places", $"Clay, Chess, Café, {string.Join(", ", Enumerable.Range(1, 10).Select(room => $"Room {room}"))}");
        await At("#name").FillAsync("Ana");
        await ClickAsync("Chess");
        await ClickAsync("Clay");
        await Page.GetByLabel("Search the list").FillAsync("cafe");
        await Expect(At(".choice:visible")).ToHaveCountAsync(1);
        await ClickAsync("Café");
        await Page.GetByLabel("Search the list").FillAsync("");
        await ClickAsync("1 Chess");
        await AuditBothAsync();
        Assert.Equal(["1", "", "2", ""], (await AnswersAsync())[..4]);
    }

    [Fact]
    public async Task A_rota_is_answered_by_day_and_its_link_leads_the_organiser_back()
    {
        await OpenFormAsync("shifts", "Sat gate, Sat bar, Sun gate");
        await At("#name").FillAsync("Ana");
        await ClickAsync("All of Sat: Cannot");
        await ClickAsync("Sun gate: Maybe");
        await AuditBothAsync();
        Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(["cannot", "cannot", "maybe"], await AnswersAsync());

        await At("#restore").ClickAsync();
        await Expect(At("#missing")).ToHaveTextAsync("0 replies so far.");
    }

    private async Task OpenFormAsync(string job, string items)
    {
        await ChooseJobAsync(job);
        await TypeAsync("", items);
        string link = await MakeLinkAsync();
        await Page.SetViewportSizeAsync(360, 740);
        await PrepareToLeaveAsync();
        await Page.GotoAsync(link);
    }

    private async Task<string[]> AnswersAsync()
    {
        await ClickAsync("Make my reply");
        await Expect(At("#reply-link")).ToBeVisibleAsync();
        return [.. Links.Content(await At("#reply-link").InputValueAsync())["answers"].AsArray().Select(answer => (string)answer)];
    }
}
