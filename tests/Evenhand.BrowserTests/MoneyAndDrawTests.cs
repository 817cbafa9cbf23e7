using System.Text.Json.Nodes;

namespace Evenhand.BrowserTests;

/// <summary>Rents, appraisals, burdens and a draw, each from its job's first step.</summary>
public sealed class MoneyAndDrawTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    public async Task Flatmates_split_the_rent_on_their_phones_and_get_rents_without_envy()
    {
        await ChooseJobAsync("rent");
        await TypeAsync("Ana, Ben", "Attic, Box room");
        await GoAsync("collect");
        await Page.GetByLabel("The rent to split").FillAsync("1000");
        string link = await MakeLinkAsync();
        IPage phone = await NewVisitorAsync(link);
        await phone.GetByLabel("Your name").FillAsync("Ana");
        await phone.GetByLabel("Attic", new() { Exact = true }).FillAsync("700");
        await phone.GetByText("Make my reply").ClickAsync();
        await Expect(phone.Locator("#error")).ToContainTextAsync("300 of 1,000 left");
        await phone.GetByLabel("Box room", new() { Exact = true }).FillAsync("300");
        await phone.GetByText("Make my reply").ClickAsync();
        await Expect(phone.Locator("#done")).ToBeVisibleAsync();

        await TakeRepliesAsync($"{await phone.Locator("#reply-link").InputValueAsync()} {Links.Reply(link, "Ben", ["500", "500"], at: 1)}");
        await Expect(At("#missing")).ToContainTextAsync("nobody on the list is missing");
        await DivideAsync();
        Assert.Equal([600, 400], (await PeopleAsync()).Select(person => (decimal)person["pays"]));

        await TakeRepliesAsync(Links.Reply(link, "Ben", ["", ""], at: 2));
        await Expect(At("#replies-taken")).ToContainTextAsync("is empty");
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task A_sheet_of_split_rents_needs_only_Divide_and_a_swap_tells_everyone_their_new_rent()
    {
        await ChooseJobAsync("rent");
        await UploadAsync("rooms.csv", "Name,Attic,Box room,Cellar\nAna,600,300,300\nBen,300,600,300\nCleo,300,300,600\n");
        await Expect(At("#sum")).ToContainTextAsync("a rent of 1,200");
        await DivideAsync();
        Assert.Equal([400, 400, 400], (await PeopleAsync()).Select(person => (decimal)person["pays"]));
        Assert.Contains("You pay 400.00", await DownloadTextAsync("Sheet for a mail merge"));

        await GoAsync("result");
        await At("#report .person .chips button", "Attic").ClickAsync();
        await Page.GetByLabel("Give them this instead").SelectOptionAsync("Box room");
        await Page.GetByLabel("Swap with").SelectOptionAsync(new SelectOptionValue { Label = "Ben" });
        await Expect(At("#move-effect")).ToContainTextAsync("That makes a worse division");
        await ClickAsync("Make the move");
        Assert.Equal(1200, (await PeopleAsync()).Sum(person => (decimal)person["pays"]));
        await Expect(At(".recipients summary b")).ToHaveTextAsync(["Ana", "Ben", "Cleo"]);
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task Chores_make_the_heaviest_load_light_and_star_nothing()
    {
        await ChooseJobAsync("chores");
        await UploadAsync("minutes.csv", "Name,Bins,Dishes,Floors\nAna,1,2,3\nBen,3,1,2\n");
        await Expect(At("#reading-summary")).ToContainTextAsync("Floors costs 3");
        await DivideAsync();
        await Expect(At("#report")).Not.ToContainTextAsync("★");
        Assert.Equal(3, (int)JsonNode.Parse(await DownloadTextAsync("JSON"))["highestBurden"]);
    }

    [Fact]
    public async Task Heirs_even_out_appraised_things_with_the_cash()
    {
        await ChooseJobAsync("heirlooms");
        await UploadAsync("wishes.csv", "Name,piano,clock\nAna,90,10\nBen,20,80\n");
        await GoAsync("rules");
        await Page.GetByLabel("Money", new() { Exact = true }).SelectOptionAsync("appraisal");
        await Page.GetByLabel("Appraisal of piano").FillAsync("3000");
        await Page.GetByLabel("Appraisal of clock").FillAsync("400");
        await Page.GetByLabel("Cash to share out").FillAsync("1000");
        await DivideAsync();
        Assert.Equal([800, -1800], (await PeopleAsync()).Select(person => (decimal)person["pays"]));
    }

    [Fact]
    [Trait("Also", "Site")]
    public async Task After_a_drop_out_the_first_on_the_waiting_list_moves_up()
    {
        await ChooseJobAsync("places");
        await UploadAsync(
            "choices.csv",
            $"Name,First choice,Second choice\n{string.Concat("ABCDE".Select(name => $"{name}na,Clay,Chess\n"))}"
        );
        await GoAsync("rules");
        await Page.GetByLabel("Seats in Clay").FillAsync("1");
        await Page.GetByLabel("Seats in Chess").FillAsync("2");
        await Page.GetByLabel("A draw decides").CheckAsync();
        await EditAsync("Ena");
        await Page.GetByLabel("Priority in a draw").FillAsync("1");
        await ClickAsync("Keep");
        JsonNode first = await DrawAsync("Draw");
        Assert.Equal("Ena", (string)first["order"][0]);

        await ReloadAsync();
        await EditAsync("Ena");
        await At("#remove").ClickAsync();
        JsonNode second = await DrawAsync("Move the waiting lists up");
        Assert.Equal((long)first["seed"], (long)second["seed"]);
        JsonNode movedUp = Assert.Single(second["agents"].AsArray(), person => person["items"].ToJsonString().Contains("Clay"));
        Assert.Equal((string)first["waitingLists"][0]["agents"][0], (string)movedUp["name"]);
    }

    private async Task EditAsync(string name)
    {
        await GoAsync("wishes");
        await At("[role=rowheader] button", name).ClickAsync();
    }

    private async Task<JsonNode> DrawAsync(string button)
    {
        await ClickAsync(button);
        await Expect(At("#report")).ToBeVisibleAsync();
        return JsonNode.Parse(await DownloadTextAsync("JSON"));
    }
}
