using System.Text.Json.Nodes;
using Ical.Net.CalendarComponents;

namespace Evenhand.Tests.Sending;

/// <summary>Calendar files, as Ical.Net reads them back.</summary>
public class IcsTests : Workspace
{
    [Theory]
    [InlineData("2026-05-02 22:00-06:00", null, "2026-05-02 22:00", "2026-05-03 06:00")]
    [InlineData("2026-03-28 22:00-06:00", null, "2026-03-28 22:00", "2026-03-29 06:00")]
    [InlineData("2026-03-28 22:00-06:00", "Europe/London", "2026-03-28 22:00Z", "2026-03-29 05:00Z")]
    [InlineData("2026-10-24 22:00-06:00", "Europe/London", "2026-10-24 21:00Z", "2026-10-25 06:00Z")]
    [InlineData("2026-03-08 02:30-05:00", "America/New_York", "2026-03-08 07:30Z", "2026-03-08 09:00Z")]
    [InlineData("2026-03-08 02:30-03:00", "America/New_York", "2026-03-08 07:30Z", "2026-03-08 08:00Z")]
    [InlineData("2026-11-01 01:30-05:00", "America/New_York", "2026-11-01 05:30Z", "2026-11-01 10:00Z")]
    [InlineData("2026-03-28T22:00+01:00/2026-03-29T06:00+02:00", "Asia/Tokyo", "2026-03-28 21:00Z", "2026-03-29 04:00Z")]
    [InlineData("2026-12-31", "Asia/Tokyo", "2026-12-31", "2027-01-01")]
    public void Times_hold_across_midnight_and_daylight_saving(string time, string zone, string start, string end)
    {
        CalendarEvent only = Assert.Single(Events(OneItem("night", time), zone is null ? [] : ["--time-zone", zone]));
        Assert.Equal((start, end), (Show(only.Start), Show(only.End)));
    }

    [Fact]
    public void Weekly_times_keep_their_hour_from_the_first_date_to_the_last()
    {
        string[] dates = ["--first-date", "2026-03-22", "--last-date", "2026-04-05", "--time-zone", "Europe/Berlin"];
        CalendarEvent[] events = Events(OneItem("late", "Sun 23:00-01:00"), dates);
        Assert.Equal(["2026-03-22 22:00Z", "2026-03-29 21:00Z", "2026-04-05 21:00Z"], events.Select(each => Show(each.Start)));
        Assert.Equal("2026-04-05 23:00Z", Show(events[^1].End));
        Assert.Distinct(events.Select(each => each.Uid));
    }

    [Theory]
    [InlineData("Sat 10:00-12:00", "needs the first and the last date")]
    [InlineData("Sat 10:00-12:00", "no earlier than the first", "--first-date", "2026-05-02", "--last-date", "2026-05-01")]
    [InlineData("Sat 10:00-12:00", "--first-date is \"2/5/26\"", "--first-date", "2/5/26")]
    [InlineData("2026-05-02", "\"Mars/Olympus\" is not a time zone", "--time-zone", "Mars/Olympus")]
    public void What_a_calendar_lacks_is_said(string time, string message, params string[] options)
    {
        Ran ran = Pipe(OneItem("gate", time), ["solve", "-", "--format", "ics", .. options]);
        Assert.Equal((2, ""), (ran.Code, ran.Output));
        Assert.Contains(message, ran.Error);
    }

    [Fact]
    public void Text_stays_text_and_lines_are_folded_between_characters()
    {
        string name = "a;b,c\\d: \"e\"\r\nEND:VEVENT\r\nBEGIN:VEVENT " + string.Concat(Enumerable.Repeat("é🎹漢", 30));
        string[] options = ["--for", "Ana", "--show", "room", "--title", "x\nATTENDEE:y"];
        CalendarEvent only = Assert.Single(Events(OneItem(name, "2026-05-02"), options));
        Assert.Equal((name.Replace("\r\n", "  "), "Hall; west, 2"), (only.Summary, only.Location));
        Assert.Empty(only.Attendees);
        string[] lines = Pipe(OneItem(name, "2026-05-02"), ["solve", "-", "--format", "ics", .. options]).Output.Split("\r\n");
        Assert.All(lines, line => Assert.True(Encoding.UTF8.GetByteCount(line) <= 75 && !line.Contains('\n') && !line.Contains('\uFFFD')));
    }

    [Fact]
    public void A_repair_keeps_the_ids_and_cancels_what_someone_lost()
    {
        const string Before = """
            {"items": [{"name": "gate", "times": ["2026-05-02 10:00-14:00"]}, {"name": "bar", "times": ["2026-05-03 18:00-22:00"]}],
             "agents": [{"name": "Ana", "fixed": ["gate", "bar"]}, "Ben"]}
            """;
        const string After = """
            {"items": [{"name": "tea", "times": ["2026-05-01"]}, {"name": "bar", "times": ["2026-05-03 18:00-22:00"]}, {"name": "gate", "times": ["2026-05-02 11:00-14:00"]}],
             "agents": [{"name": "Ben", "fixed": ["tea"]}, {"name": "Ana", "conflicts": ["bar"]}], "keep": {"Ana": ["gate", "bar"]}}
            """;
        Dictionary<string, string> ids = Events(Before, "--for", "Ana").ToDictionary(each => each.Summary, each => each.Uid);
        Assert.Equal(
            [(ids["gate"], "CONFIRMED"), (ids["bar"], "CANCELLED")],
            Events(After, "--for", "Ana").Select(each => (each.Uid, each.Status)).OrderByDescending(each => each.Status)
        );
        string bar = Events(Before).Single(each => each.Summary == "bar: Ana").Uid;
        Assert.Equal("bar: Ben", Events(After).Single(each => each.Uid == bar).Summary);
    }

    [Fact]
    public void A_poll_of_whole_days_makes_a_calendar() =>
        Assert.Equal(
            ["2026-05-02", "2026-05-03"],
            Events("Name,2 May 2026,3 May 2026\nAna,yes,\nBen,,yes").Select(each => Show(each.Start)).Order()
        );

    private static string OneItem(string name, string time) =>
        new JsonObject
        {
            ["items"] = new JsonArray(
                new JsonObject
                {
                    ["name"] = name,
                    ["times"] = new JsonArray(time),
                    ["tags"] = new JsonObject { ["room"] = "Hall; west, 2" },
                }
            ),
            ["agents"] = new JsonArray("Ana"),
        }.ToJsonString();

    private static CalendarEvent[] Events(string instance, params string[] options)
    {
        Ran ran = Pipe(instance, ["solve", "-", "--format", "ics", .. options]);
        Assert.True(ran.Code == 0, ran.Error);
        return [.. Ical.Net.Calendar.Load(ran.Output).Events.OrderBy(each => each.Start.Value)];
    }

    private static string Show(Ical.Net.DataTypes.CalDateTime moment) =>
        moment.Value.ToString(moment.HasTime ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture) + (moment.IsUtc ? "Z" : "");
}
