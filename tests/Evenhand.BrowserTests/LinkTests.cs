namespace Evenhand.BrowserTests;

/// <summary>The organiser's side of collecting wishes by link: no reply is lost, doubled or overwritten by an older one.</summary>
public sealed class LinkTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    [Trait("Also", "Site")]
    public async Task The_later_reply_counts_in_either_order_and_a_damaged_one_changes_nothing()
    {
        string link = await SendListAsync("Ana, Ben", "piano");
        string first = Links.Reply(link, "Ana", ["want"], at: 1000);
        string second = Links.Reply(link, "ana", ["cannot"], at: 2000);
        await TakeRepliesAsync(first);
        await Expect(At("#replies-taken")).ToContainTextAsync("Added the wishes of Ana");
        await TakeRepliesAsync(second[..^12]);
        await Expect(At("#collect-error")).ToContainTextAsync("cut off");
        await TakeRepliesAsync(second + new string('A', 100_000));
        await Expect(At("#collect-error")).ToContainTextAsync("far larger");
        await ExpectCellsAsync("★", "");

        await TakeRepliesAsync(second);
        await Expect(At("#replies-taken")).ToContainTextAsync("had answered before");
        await TakeRepliesAsync(first);
        await Expect(At("#replies-taken")).ToContainTextAsync("You have a later reply from Ana");
        await ExpectCellsAsync("✕", "");
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task A_wrapped_reply_is_read_and_a_nickname_is_merged_for_good()
    {
        string link = await SendListAsync("Ruth, Imogen, Tom", "piano");
        static string Wrapped(string reply) => $"https://mail.example/?url={Uri.EscapeDataString(reply)}&data=05";
        string ruth = Wrapped(Links.Reply(link, "Ruth", ["cannot"]));
        string immy = Wrapped(Wrapped(Links.Reply(link, "Immy", ["want"], at: 1000)));
        await TakeRepliesAsync($"Here is mine: {ruth}\n\n> {immy}");
        await Expect(At("#replies-taken")).ToContainTextAsync("Ruth and Immy");
        await Expect(At("#offers option:checked")).ToHaveTextAsync("Imogen");
        await AuditAsync();
        await ClickAsync("Yes, merge them");
        await Expect(At("#missing")).ToHaveTextAsync("2 replies so far. Still missing: Tom.");
        await ExpectCellsAsync("✕", "★", "");

        await TakeRepliesAsync(Links.Reply(link, "Immy", ["cannot"], at: 2000));
        await Expect(At("#replies-taken")).ToContainTextAsync("Imogen had answered before");
        await ExpectCellsAsync("✕", "✕", "");
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Replies_find_their_division_after_an_example_and_from_tabs_of_their_own()
    {
        string link = await SendListAsync("Ana, Ben, Cleo", "piano");
        await ClickAsync("Undo");
        await Expect(At("#missing")).ToContainTextAsync("0 replies so far");
        await ClickAsync("Redo");
        await ClickAsync("New");
        await LoadExampleAsync("heirlooms");
        await Page.GotoAsync(Links.Reply(link, "Ana", ["want"]));
        await Expect(At("#missing")).ToContainTextAsync("Still missing: Ben and Cleo.");

        IPage[] tabs = [await Page.Context.NewPageAsync(), await Page.Context.NewPageAsync()];
        await Task.WhenAll(tabs[0].GotoAsync(Links.Reply(link, "Ben", ["cannot"])), tabs[1].GotoAsync(Links.Reply(link, "Cleo", ["want"])));
        await Expect(At("#missing")).ToContainTextAsync("nobody on the list is missing");
        await ExpectCellsAsync("★", "✕", "★");
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Making_a_link_guards_against_cleared_storage_and_the_link_restores_its_list()
    {
        await Page.EvaluateAsync("() => { navigator.storage.persist = async () => (document.body.dataset.asked = 'yes', false); }");
        await ChooseJobAsync("heirlooms");
        string link = await SendListAsync("Ana, Ben", "piano, clock");
        await Expect(At("body")).ToHaveAttributeAsync("data-asked", "yes");
        Assert.Contains((string)Links.Content(link)["id"], await DownloadTextAsync("Save it as a file"));
        Assert.Empty(Links.Content(link)["people"].AsArray());
        await At("#sends-names").CheckAsync();
        await Expect(At("#list-link")).Not.ToHaveValueAsync(link);
        link = await At("#list-link").InputValueAsync();
        Assert.Equal(["Ana", "Ben"], Links.Content(link)["people"].AsArray().Select(name => (string)name));

        string reply = Links.Reply(link, "Ben", ["70", "30"]);
        IPage cleared = await NewVisitorAsync(reply);
        await Expect(cleared.Locator("#collect-error")).ToContainTextAsync("Paste the link that you sent out");
        await Expect(cleared.Locator("#replies")).ToHaveValueAsync(reply);
        await cleared.Locator("#replies").FillAsync($"{reply}\n{link}");
        await cleared.GetByText("Add the replies").ClickAsync();
        await Expect(cleared.Locator("#missing")).ToHaveTextAsync("1 reply so far. Still missing: Ana.");
        await cleared.Locator("#path [value=wishes]").ClickAsync();
        await Expect(cleared.GetByLabel("Ben, piano: points")).ToHaveValueAsync("70");
    }

    private async Task<string> SendListAsync(string people, string items)
    {
        await TypeAsync(people, items);
        return await MakeLinkAsync();
    }
}
