using System.Text.Json.Nodes;

namespace Evenhand.BrowserTests;

/// <summary>Rules by tags and times go to the solver as they were said, and come back from a file.</summary>
public sealed class RuleTests(Chromium chromium) : Visit(chromium)
{
    [Fact]
    [Trait("Also", "Site")]
    public async Task Hours_mean_hours_and_a_rule_that_cannot_hold_may_bend()
    {
        await ChooseJobAsync("things");
        await UploadAsync("wishes.csv", "Name,late,early,noon\nAna,yes,yes,yes\nBen,cannot,cannot,yes\n");
        await AddRuleAsync("total");
        await Page.GetByLabel("Measure of rule 1").SelectOptionAsync("size");
        await Page.GetByLabel("Most of rule 1").FillAsync("10");
        await ClickAsync("Divide");
        await Expect(At("#solve-error")).ToContainTextAsync("has no times");

        await AddTableAsync("items", "shifts.csv", "name,times\nlate,Mon 16:00-23:00\nearly,Tue 06:00-12:00\nnoon,Wed 12:00-14:00\n");
        await DivideAsync();
        Assert.All(await PeopleAsync(), person => Assert.InRange((int)person["sums"]["hours"], 2, 10));

        await GoAsync("rules");
        await Page.GetByLabel("Least of rule 1").FillAsync("3");
        await ClickAsync("Divide");
        await Expect(At("#solve-error")).ToContainTextAsync("hours\" bend would give an answer");
        await Page.GetByLabel("Rule 1 may bend").CheckAsync();
        await DivideAsync();
        Assert.Equal([13, 2], (await PeopleAsync()).Select(person => (int)person["sums"]["hours"]));
    }

    [Fact]
    public async Task Weekends_are_even_and_the_next_month_counts_them()
    {
        static string Month(params string[] days) =>
            $"Name,{string.Join(',', days.Select(day => $"2027-{day} 09:00-17:00"))}\nAna,,,\nBen,yes,yes,yes\n";
        await ChooseJobAsync("shifts");
        await UploadAsync("march.csv", Month("03-06", "03-13", "03-20"));
        await AddRuleAsync("even");
        await DivideAsync();
        Assert.Equal([1, 2], (await PeopleAsync()).Select(person => (int)person["sums"]["weekend"]));

        await ClickAsync("Your divisions");
        await ClickAsync("Copy for next time: march.csv");
        await Expect(At("#news")).ToContainTextAsync("done so far");
        await UploadAsync("april.csv", Month("04-03", "04-10", "04-17"));
        await Expect(At("#news")).ToContainTextAsync("april.csv");
        await DivideAsync();
        Assert.Equal([3, 3], (await PeopleAsync()).Select(person => (int)person["done"]["weekend"]));
    }

    [Fact]
    public async Task Rest_holds_across_the_end_of_the_month()
    {
        await ChooseJobAsync("shifts");
        await UploadAsync("march.csv", "Name,2027-03-30 09:00-17:00,2027-03-31 22:00-06:00\nAna,,yes\nBen,yes,\n");
        await AddRuleAsync("rest");
        await DivideAsync();

        await ClickAsync("Your divisions");
        await ClickAsync("Copy for next time: march.csv");
        await Expect(At("#news")).ToContainTextAsync("done so far");
        await UploadAsync("april.csv", "Name,2027-04-01 09:00-17:00,2027-04-02 09:00-17:00\nAna,yes,\nBen,,yes\n");
        await Expect(At("#news")).ToContainTextAsync("april.csv");
        await DivideAsync();
        Assert.Equal("2027-04-02 09:00-17:00", (string)(await PeopleAsync())[0]["items"][0]);

        await GoAsync("rules");
        await ClickAsync("Remove last time's shifts");
        await DivideAsync();
        Assert.Equal("2027-04-01 09:00-17:00", (string)(await PeopleAsync())[0]["items"][0]);
    }

    [Fact]
    public async Task Every_key_of_an_instance_comes_back_as_it_was_said()
    {
        const string Said = """
            { "worstOff": "agents", "envyFree": true, "money": { "by": "appraisal", "total": -60 }, "linked": [["a", "b"]],
              "items": [{ "name": "a", "appraisal": 30, "times": ["Mon 09:00-10:00"], "tags": { "kind": "night" } },
                        { "name": "b", "times": ["Sat 09:00-10:00"] }, { "name": "c", "times": ["Sun 09:00-10:00"] }],
              "agents": [{ "name": "Ana", "values": { "a": 1, "b": 2, "c": 4 }, "done": { "weekend": 1 }, "tags": { "region": "N" } },
                         { "name": "Ben", "values": { "a": 3, "b": 2, "c": 1 }, "tags": { "region": "N" } }],
              "limits": [{ "name": "late", "items": ["c"], "even": true, "start": { "Ben": 2 } }],
              "rules": [{ "rule": "even", "items": ["weekend=yes"] }, { "rule": "rest", "min": 11, "agents": ["Ana"], "soft": true },
                        { "rule": "maxRun", "tag": "day", "max": 3, "items": ["night", "c"] }, { "rule": "gap", "tag": "day", "min": 1 },
                        { "rule": "total", "measure": "hours", "max": 20, "tag": "week" }, { "rule": "apart", "tag": "region" },
                        { "rule": "spread", "agents": ["region=N"] }, { "rule": "linked", "tag": "kind" }] }
            """;
        await UploadAsync("said.json", Said);
        await DivideAsync();
        await GoAsync("rules");
        await AuditAsync();
        AssertHolds(JsonNode.Parse(Said), JsonNode.Parse(await DownloadTextAsync("Save"))["page"]["outcome"]["instance"]);

        static void AssertHolds(JsonNode said, JsonNode sent)
        {
            if (said is JsonObject fields)
                Assert.All(fields, field => AssertHolds(field.Value, sent[field.Key]));
            else if (said is JsonArray entries)
                Assert.All(entries, (entry, place) => AssertHolds(entry, sent[place]));
            else
                Assert.Equal($"{said}", $"{sent}");
        }
    }

    [Fact]
    public async Task A_choice_counts_for_each_run_of_its_activity_also_in_a_newer_export()
    {
        const string First = "Name,First choice,Second choice\nAna,Clay,Chess\nBen,Clay,Chess\n";
        await ChooseJobAsync("places");
        await UploadAsync("first.csv", First);
        await AddTableAsync("items", "runs.csv", "name,block,seats\nClay,am,1\nClay,pm,2\nChess,am,3\n");
        await UploadAsync("later.csv", $"{First}Cleo,Clay,Chess\n");
        await Expect(At("#news")).ToContainTextAsync("Cleo");
        await DivideAsync();
        Assert.Equal(["Clay (am)", "Clay (pm)", "Clay (pm)"], (await PeopleAsync()).Select(person => (string)person["items"][0]).Order());
        await Expect(At("#sentences")).ToContainTextAsync("Nobody gets two classes with the same");
    }

    [Fact]
    public async Task An_offer_is_taken_with_one_click()
    {
        await UploadAsync("estate.csv", "Name,a,b,c,d\nAna,15,15,15,40\nBen,30,25,35,20\n");
        await DivideAsync();

        // The solver looks for offers only for a moment, so this one comes from a saved file.
        JsonNode saved = JsonNode.Parse(await DownloadTextAsync("JSON"));
        Assert.False((bool)saved["fairness"]["envyFree"]["holds"]);
        saved["page"]["outcome"]["result"]["offers"] = JsonNode.Parse("""[{ "key": "envyFree" }]""");
        await UploadAsync("saved.json", saved.ToJsonString());
        await DivideAsync("Divide without envy");
        Assert.True((bool)JsonNode.Parse(await DownloadTextAsync("JSON"))["fairness"]["envyFree"]["holds"]);
    }
}
