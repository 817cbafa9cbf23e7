using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Evenhand.Formats;
using Sylvan.Data.Csv;

namespace Evenhand.Tests.Sending;

public class HandoutTests : Workspace
{
    private const string School = """
        {"spare": true,
         "items": [{"name": "Film", "copies": 4, "tags": {"room": "B2"}}, {"name": "Clay", "copies": 1, "tags": {"room": 12}},
                   {"name": "Judo", "copies": 9, "minCopies": 8, "optional": true}],
         "agents": [{"name": "Zoe", "ranks": ["Film"], "maxItems": 1, "tags": {"class": "7A"}},
                    {"name": "Émile", "ranks": ["Film"], "maxItems": 1, "tags": {"class": "7B"}, "email": "e@example.org"},
                    {"name": "ada", "ranks": ["Judo"], "minItems": 1, "maxItems": 1, "tags": {"class": "7B"}},
                    {"name": "Finn", "ranks": [], "minItems": 1, "maxItems": 1},
                    {"name": "Bo", "ranks": ["Clay", "Film"], "maxItems": 1}]}
        """;

    private static readonly string Heirlooms = Files.Example("heirlooms/wishes.csv");

    [Fact]
    public void One_person_gets_a_slip_by_their_own_numbers() =>
        Assert.Equal(
            """
            The house
            For Ana

            • Piano
            • Painting

            You have 60% of your points; an equal share is 33%. You also asked for Ring, but it could go to only one person, and went to someone else.

            """,
            Run("solve", Heirlooms, "--for", "ana", "--title", "The house").Output
        );

    [Theory]
    [InlineData("\"An\" is not one of the people. Give a whole name, such as \"Ana\"", "--for", "An")]
    [InlineData("xlsx shows everyone", "--for", "Ana", "--format", "xlsx")]
    [InlineData("lists to post show everyone", "--for", "Ana", "--format", "lists")]
    [InlineData("--explain draws on everyone's wishes", "--for", "Ana", "--explain")]
    [InlineData("has the tag \"room\"", "--format", "lists", "--show", "room")]
    [InlineData("no earlier answer", "--changed")]
    [InlineData("needs the items' times", "--format", "calendar")]
    [InlineData("belongs to a calendar file", "--time-zone", "UTC")]
    public void What_cannot_be_written_is_refused(string message, params string[] options)
    {
        Ran ran = Run(["solve", Heirlooms, .. options]);
        Assert.Equal((2, ""), (ran.Code, ran.Output));
        Assert.Contains(message, ran.Error);
    }

    [Theory]
    [InlineData(
        School,
        "3 got their first choice, 1 none of their choices.\nGot nothing that they chose: ada.\nGave no wishes: Finn.\nCancelled: Judo.\n"
    )]
    [InlineData(
        """{"agents": [{"name": "A", "values": {"x": 6, "y": 3, "z": 1}}, {"name": "B", "values": {"x": 1, "y": 5, "z": 2}}]}""",
        "By their own points, A has 60% and B 88%; an equal share is 50%.\n"
    )]
    [InlineData(
        """
            {"items": [{"name": "gate", "copies": 3, "times": ["Sat 22:00-02:30"]}, {"name": "bar", "times": ["Sun 18:00-20:00"]}],
             "agents": [{"name": "A", "wants": ["bar"]}, {"name": "B", "wants": ["gate"], "conflicts": ["bar"]}]}
            """,
        "Everyone has 4.5 to 6.5 hours.\nUncovered: gate needs 1 more.\n"
    )]
    public void The_headline_is_in_the_measure_of_the_job(string instance, string start) =>
        Assert.StartsWith(start, Pipe(instance, "solve", "-").Output);

    [Fact]
    public void Lists_are_alphabetical_with_the_chosen_tags_and_no_ranks()
    {
        string lists = Pipe(School, "solve", "-", "--format", "lists", "--show", "class", "--show", "Room").Output;
        Assert.Equal(
            "Who gets what Clay Room: 12 · 1 person Bo Who gets what Film Room: B2 · 4 people ada class: 7B Émile class: 7B Finn Zoe class: 7A "
                + "Who gets what Nobody has these Judo cancelled",
            TextOf(lists)
        );
    }

    [Theory]
    [InlineData("tagged.csv")]
    [InlineData("tagged.xlsx")]
    public void A_sheet_with_tags_is_still_read_back(string name)
    {
        string school = Write("school.json", School);
        Assert.Contains(
            "\r\nZoe,Film,2,yes,,1,,7A,B2\r\n",
            Run("solve", school, "--show", "class", "--show", "room", "--format", "csv").Output
        );
        Assert.Equal(0, Run("solve", school, "--show", "class", "--show", "room", "-o", PathOf(name)).Code);
        Assert.Equal(0, Run("check", school, PathOf(name)).Code);
    }

    [Fact]
    public void A_month_has_seven_columns_from_Monday()
    {
        string calendar = Pipe(
            "Name,2026-05-02 10:00-12:00,2026-05-20 10:00-12:00\nAna,yes,\nBen,,yes",
            "solve",
            "-",
            "--format",
            "calendar"
        ).Output;
        string[] weeks = calendar.Split("class=\"days week\"")[1..];
        Assert.Equal([7, 7], weeks.Select(week => Regex.Count(week, "<h3>")));
        Assert.Matches("^[^3]*3>Mon 27 Apr 2026<", weeks[0]);
    }

    [Theory]
    [InlineData("2026-05-02 10:00-12:00", false)]
    [InlineData("Sat 2 May 2026 10:00-12:00", false)]
    [InlineData("Bar Sat 2 May 2026 10:00-12:00", true)]
    public void A_calendar_shows_a_name_only_if_it_says_more_than_when(string name, bool isShown)
    {
        string calendar = Pipe($"Name,{name},2026-05-20 14:00-16:00\nAna,yes,\nBen,,yes", "solve", "-", "--format", "calendar").Output;
        Assert.Contains("10:00–12:00", calendar);
        Assert.Equal(isShown, calendar.Contains($"<h4>{name}</h4>", StringComparison.Ordinal));
    }

    [Fact]
    public void Solver_words_stand_only_under_the_proof()
    {
        string report = Run(
            "solve",
            Files.Example("rota/wishes.csv"),
            "--items",
            Files.Example("rota/shifts.csv"),
            "--max-size",
            "20",
            "--even-loads",
            "--format",
            "html"
        ).Output;
        string[] parts = report.Split("<details class=\"card proof\">");
        Assert.DoesNotMatch("(?i)size|nash|welfare|optimal|feasible|bound", TextOf(parts[0]));
        Assert.Matches("(?i)size", parts[1]);
    }

    [Fact]
    public void A_mail_merge_keeps_text_as_text()
    {
        const string Odd = """
            {"items": ["+1,\"two\""], "agents": [{"name": "=SUM(A1)", "email": "@a\r\nBcc: b@example.org", "tags": {"-x": "=1"}}]}
            """;
        string sheet = Pipe(Odd, "solve", "-", "--format", "mailmerge", "--title", "=A1\e[2J", "--show=-x").Output;
        using var csv = CsvDataReader.Create(new StringReader(sheet.TrimStart('\uFEFF')));
        Assert.True(csv.Read());
        Assert.Equal(
            ["'=SUM(A1)", "'@a  Bcc: b@example.org", "", "'=A1\\u001b[2J", "'+1,\"two\"", "'=1", "'-x"],
            [csv.GetString(0), csv.GetString(1), csv.GetString(2), csv.GetString(3), csv.GetString(4), csv.GetString(6), csv.GetName(6)]
        );
        Assert.StartsWith("'=A1\\u001b[2J\nFor =SUM(A1), -x: =1\n\n• +1,\"two\"\n", csv.GetString(5));
        Assert.False(csv.Read());
    }

    [Theory]
    [InlineData("slips")]
    [InlineData("lists")]
    [InlineData("calendar")]
    public void Printouts_keep_text_as_text(string format)
    {
        const string Odd = """{"items": [{"name": "<i>", "copies": 2, "times": ["Sat"], "tags": {"<i>": "<i>"}}], "agents": ["<i>"]}""";
        string page = Pipe(Odd, "solve", "-", "--format", format, "--title", "<i>", "--show", "<i>").Output;
        Assert.Equal((false, true), (page.Contains("<i>"), page.Contains("&lt;i&gt;: &lt;i&gt;")));
    }

    [Theory]
    [InlineData("before.json")]
    [InlineData("before.csv")]
    public void After_a_repair_only_those_are_told_whose_items_changed_or_were_removed(string name)
    {
        Assert.Equal(0, Pipe("Name,a,b,c\nAna,x,,\nBen,,x,\nCleo,,,x", "solve", "-", "-o", PathOf(name)).Code);
        JsonNode told = Pipe(
            "Name,a,b\nAna,x,\nBen,,x\nCleo,,",
            "solve",
            "-",
            "--keep",
            PathOf(name),
            "--changed",
            "--format",
            "json"
        ).Json;
        JsonNode slip = Assert.Single(told["slips"].AsArray());
        Assert.Equal(("Cleo", """["c"]"""), ((string)slip["name"], slip["lost"].ToJsonString()));
    }

    [Fact]
    public void A_lost_shift_is_told_with_its_time()
    {
        const string Rota = """
            {"items": [{"name": "S1", "times": ["2027-03-09 22:00-06:00"]}], "agents": [{"name": "Ana", "conflicts": ["S1"]}, "Ben"]}
            """;
        Assert.Contains(
            "No longer yours: S1 (Tue 9 Mar 2027 22:00–06:00).",
            Pipe(Rota, "solve", "-", "--keep", Write("before.csv", "person,item\nAna,S1"), "--for", "Ana").Output
        );
    }

    [Fact]
    public void An_edited_result_is_sent_as_it_stands_unless_it_breaks_a_rule()
    {
        Assert.Contains(
            "• China\n\nYou have 5% of",
            Run("solve", Heirlooms, "--for", "Ana", "--from", Write("edit.csv", "person,item\nAna,China")).Output
        );
        Ran broken = Run("solve", Heirlooms, "--for", "Ana", "--from", Write("bad.csv", "person,item\nCleo,Piano"));
        Assert.Equal((1, ""), (broken.Code, broken.Output));
    }

    [Fact]
    public void Tags_come_from_side_tables_and_survive_instance_JSON()
    {
        string json = Run(
            "read",
            Files.Example("rota/wishes.csv"),
            "--agents",
            Files.Example("rota/volunteers.csv"),
            "--items",
            Write("i.csv", "name,Room,hours\nFri gate,North,4")
        ).Output;
        Instance instance = Files.Read(json).Instance;
        Assert.Equal(("senior", "North"), (instance.AgentTags.Of(0, "role"), instance.ItemTags.Of(0, "room")));
        Assert.Equal(json, Files.Text(stream => InstanceWriter.WriteJson(instance, stream)));
    }

    private static string TextOf(string page) =>
        System
            .Net.WebUtility.HtmlDecode(Regex.Replace(page[page.IndexOf("<main", StringComparison.Ordinal)..], @"(\s|<[^>]*>)+", " "))
            .Trim();
}
