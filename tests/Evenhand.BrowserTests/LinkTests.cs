using System.Buffers.Text;
using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Evenhand.BrowserTests;

public sealed class LinkTests(Chromium chromium) : Visit(chromium)
{
    private const string Markup = "<img src=x onerror=alert(1)>";
    private const string ListOfVersion1 =
        "1.H4sIAAAAAAACAxXLOw6AIBCE4auYqe2spNMz2BEKgpuw4bEkoI3x7q7l_03mAZ8wSMu9YsbgkUnziDRFuTqpFTl_GhxS1-RBpcNYNPZVFEKWkOBmNJL2vy226nXYqcK9H-VZZcdhAAAA";

    [Fact]
    public async Task Three_people_answer_by_link_and_the_organiser_divides()
    {
        string link = await SendListAsync($"piano, clock, {Markup}");
        string ana = await ReplyAsync(link, "Ana", "clock");
        string ben = await ReplyAsync(link, "Ben", Markup);
        string cleo = await ReplyAsync(link, "Cleo", "piano");
        await TakeAsync($"Here is mine: {ana}.\n\n> {ben}");
        await Expect(At("#missing")).ToContainTextAsync("Still missing: Cleo.");
        await Page.GotoAsync(cleo);
        await Expect(At("#missing")).ToContainTextAsync("nobody on the list is missing");
        await DivideAsync();
        await Expect(At(".person .chips")).ToHaveTextAsync(["★ clock", $"★ {Markup}", "★ piano"]);
        await Expect(At("img[src=x]")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_second_reply_is_announced_and_a_wrong_one_changes_nothing()
    {
        string link = await SendListAsync("piano");
        await TakeAsync(await ReplyAsync(link, "Ana", "piano"));
        await Expect(At("#replies-taken")).ToContainTextAsync("Added the wishes of Ana");
        string again = await ReplyAsync(link, "ana", "piano", "Cannot");
        await TakeAsync(again[..^12]);
        await Expect(At("#collect-error")).ToContainTextAsync("cut off");
        await TakeAsync(again + new string('A', 100_000));
        await Expect(At("#collect-error")).ToContainTextAsync("far larger");
        await ExpectCellsAsync("★", "", "");
        await TakeAsync(again);
        await Expect(At("#replies-taken")).ToContainTextAsync("had answered before");
        await ExpectCellsAsync("✕", "", "");
    }

    // Links are kept in people's mail, so those of version 1 must open in every later release. Never rewrite this test.
    [Fact]
    public async Task Links_of_version_1_open()
    {
        IPage phone = await NewVisitorAsync($"{Url.TrimEnd('/')}/reply.html#list={ListOfVersion1}");
        await Expect(phone.Locator("#title")).ToHaveTextAsync("The house");
        await Expect(phone.GetByLabel("clock: Yes")).ToBeVisibleAsync();

        string link = await SendListAsync("piano, clock");
        await using var packed = new GZipStream(
            new MemoryStream(Base64Url.DecodeFromChars(link.Split('.')[^1])),
            CompressionMode.Decompress
        );
        string id = (string)JsonNode.Parse(packed)["id"];
        using var reply = new MemoryStream();
        await using (var packer = new GZipStream(reply, CompressionMode.Compress))
            packer.Write(System.Text.Encoding.UTF8.GetBytes($$"""{"list":"{{id}}","name":"Ana","answers":["cannot","want"]}"""));
        await TakeAsync($"{Url}#reply=1.{Base64Url.EncodeToString(reply.ToArray())}");
        await Expect(At("#replies-taken")).ToContainTextAsync("Ana");
        await ExpectCellsAsync("✕", "★", "", "", "", "");
    }

    private async Task<string> SendListAsync(string items)
    {
        await TypeAsync("Ana, Ben, Cleo", items);
        await GoAsync("collect");
        await ClickAsync("Make the link");
        await Expect(At("#list-link")).ToBeVisibleAsync();
        return await At("#list-link").InputValueAsync();
    }

    private async Task<string> ReplyAsync(string link, string name, string item, string answer = "Yes")
    {
        IPage phone = await NewVisitorAsync(link);
        await phone.GetByLabel("Your name").FillAsync(name);
        await phone.GetByLabel($"{item}: {answer}").ClickAsync();
        await phone.GetByText("Make my reply").ClickAsync();
        await Expect(phone.Locator("#reply-link")).ToBeVisibleAsync();
        await Expect(phone.Locator("img[src=x]")).ToHaveCountAsync(0);
        return await phone.Locator("#reply-link").InputValueAsync();
    }

    private async Task ExpectCellsAsync(params string[] cells)
    {
        await GoAsync("wishes");
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(cells);
    }

    private async Task TakeAsync(string text)
    {
        await GoAsync("collect");
        await At("#replies").FillAsync(text);
        await ClickAsync("Add the replies");
    }
}
