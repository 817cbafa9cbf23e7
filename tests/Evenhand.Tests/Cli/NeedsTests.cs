using System.Text.Json.Nodes;
using static Evenhand.Tests.Support.Results;

namespace Evenhand.Tests.Cli;

/// <summary>What organisers asked of other tools, each said with a spreadsheet and an option. The right results are model-labelled.</summary>
public class NeedsTests : Workspace
{
    [Theory]
    [InlineData("maybe-no", "Ada P2; Bram P1")]
    [InlineData("hotcrp-negative", "Ada Vale 2; Bram Oak 1")]
    [InlineData("five-level-bids", "Ada P1 P4; Bram P2 P3", "--want", "Very High,High", "--accept", "Neutral", "--reluctant", "Very Low")]
    [InlineData("fixed", "Ada Chess; Bram Drums; Cora Clay", "--max-items", "1")]
    [InlineData(
        "friends",
        "Ada Clay; Bram Clay; Cora Drums; Dirk Drums",
        "--copies",
        "2",
        "--max-items",
        "1",
        "--together",
        "Ada,Bram",
        "--fix",
        "Dirk=Drums"
    )]
    [InlineData(
        "friends",
        "Ada Clay; Bram Clay; Cora Drums; Dirk Drums",
        "--copies",
        "2",
        "--max-items",
        "1",
        "--apart",
        "Ada,Cora",
        "--apart",
        "Ada,Dirk",
        "--fix",
        "Ada=Clay"
    )]
    [InlineData("ranks-grid", "Ada Clay; Bram Drums; Cora Chess", "--max-items", "1", "--ranks")]
    [InlineData("ranks-list", "Ada Clay; Bram Drums; Cora Chess", "--max-items", "1")]
    [InlineData("ranks-columns", "Ada Clay; Bram Drums; Cora Chess", "--max-items", "1")]
    [InlineData("ranks-form", "Ada Clay; Bram Drums; Cora Chess", "--max-items", "1")]
    [InlineData("signed-bids", "~Ada_Vale1 sub1 sub4; ~Bram_Vale1 sub2 sub3", "--negatives", "shift")]
    public void People_get_the_right_items(string file, string expected, params string[] options) =>
        Assert.Equal(expected, WhoGetsWhat(Solve(file, options)));

    [Theory]
    [InlineData("even-groups", "4 4 4", "--copies", "10", "--max-items", "1")]
    [InlineData("non-voters", "4 3 2", "--copies", "6", "--max-items", "1")]
    [InlineData("non-voters", "3 3 3", "--copies", "6", "--max-items", "1", "--even-items")]
    [InlineData("equal-scores", "3 3 2 2 2 2 2 2", "--copies", "3", "--max-items", "3")]
    [InlineData("min-group", "3 3", "--copies", "4", "--max-items", "1", "--min-copies", "3", "--optional")]
    public void Groups_have_the_right_sizes(string file, string expected, params string[] options) =>
        Assert.Equal(expected, string.Join(' ', Holders(Solve(file, options)).Select(group => group.Count()).OrderDescending()));

    [Theory]
    [InlineData("priority-scores")]
    [InlineData("priority-points")]
    [InlineData("priority", "--values", "1:0")]
    public void A_scale_that_decides_who_is_served_is_pointed_out_and_rescaling_cures_it(string file, params string[] options)
    {
        string[] rules = [.. options, "--copies", "2", "--agents", Need("priority-agents")];
        Assert.Contains("--rescale", (string)Solve(file, rules)["notes"][0]);
        JsonNode rescaled = Solve(file, [.. rules, "--rescale"]);
        Assert.Equal(["Cora", "Dirk"], Holders(rescaled)["Seminar"]);
        Assert.Empty(rescaled["notes"].AsArray());
    }

    [Fact]
    public void A_PrefLib_ranking_can_keep_its_order() =>
        Assert.Equal(
            "Voter 1 Film; Voter 2 Chess; Voter 3 Drums",
            WhoGetsWhat(Run("solve", Files.Case("needs/ranks.soi"), "--ranks", "--max-items", "1", "--format", "json").Json)
        );

    [Fact]
    public void A_shortfall_is_one_line_and_spare_seats_are_none()
    {
        string[] command = ["solve", Need("equal-scores"), "--copies", "3", "--max-items", "3"];
        Assert.Contains(
            "24 copies are to be handed out, and 18 can be; a maximum of 4 would do.",
            Assert.Single(Run(command).Error.Split('\n'), line => line.StartsWith("warning", StringComparison.Ordinal))
        );
        Assert.DoesNotContain("warning", Run([.. command, "--spare"]).Error);
    }

    [Fact]
    public void Uneven_work_is_pointed_out_and_with_even_loads_nobody_envies_a_longer_list()
    {
        Assert.Contains("--even-loads", (string)Solve("silent-reviewer")["notes"][0]);
        Assert.Equal("Even loads: 4 items each.", (string)Solve("silent-reviewer", "--even-loads")["derived"]["summary"][0]);
        JsonNode odd = Run("solve", Write("work.csv", "name,a,b,c\nAna,,,\nBen,,,"), "--even-loads", "--format", "json").Json;
        Assert.True((bool)odd["fairness"]["envyFree"]["holds"]);
    }

    [Fact]
    public void Someone_who_can_take_little_does_not_hold_the_others_down()
    {
        JsonNode result = Solve("silent-reviewer", "--even-loads", "--agents", Write("agents.csv", "name,max\nCora,2"));
        Assert.Equal("Even loads: 5 items each; 2 for Cora.", (string)result["derived"]["summary"][0]);
        string bids = Write(
            "bids.csv",
            "name,a,b,c,d,e,f,g,h,i,j\nAna,,,,,,,,,,\nBen,,,,,,,,,,\nCleo,x,x"
                + string.Concat(Enumerable.Repeat(",cannot", 8))
                + "\nDev,x,x"
                + string.Concat(Enumerable.Repeat(",cannot", 8))
        );
        Assert.Equal(
            "Even loads: 4 items each; 1 for Cleo and Dev.",
            (string)Run("solve", bids, "--even-loads", "--format", "json").Json["derived"]["summary"][0]
        );
    }

    [Fact]
    public void A_tie_is_called_one() =>
        Assert.Contains(
            "It is a tie: 3 people wanted its 2 places",
            Run("solve", Need("only-bidder"), "--copies", "2", "--min-items", "2", "--max-items", "2", "--explain").Output
        );

    [Fact]
    public void No_project_stays_empty() =>
        Assert.Matches(
            "^(Elin|Faro)",
            Holders(Solve("empty-project", "--copies", "4", "--max-items", "1", "--min-copies", "1"))["Garden"].First()
        );

    [Fact]
    public void A_supervisor_has_a_cap()
    {
        string items = Write("items.csv", "name,supervisor\nLund 1,Lund\nLund 2,Lund\nLund 3,Lund\nOkafor 1,Okafor\nOkafor 2,Okafor");
        Assert.Equal(
            "Ada Lund 1; Bram Lund 2; Cora Okafor 1",
            WhoGetsWhat(Solve("supervisor", "--max-items", "1", "--items", items, "--max-per", "supervisor=2"))
        );
    }

    [Fact]
    public void After_a_drop_out_only_their_items_move()
    {
        JsonNode result = Solve("dropout", "--copies", "2", "--keep", Need("before"));
        Assert.Equal(28, (int)result["derived"]["kept"]);
        Assert.Equal(
            (0, 4),
            (
                result["changes"].AsArray().Sum(change => change["lost"].AsArray().Count),
                result["changes"].AsArray().Sum(change => change["gained"].AsArray().Count)
            )
        );
    }

    [Fact]
    public void Every_paper_has_a_senior()
    {
        string agents = Write("agents.csv", "name,role\nSenior Ada,senior\nSenior Bram,Senior\nNew Cora,\nNew Dirk,new");
        JsonNode result = Solve("senior", "--copies", "2", "--max-items", "1", "--agents", agents, "--each-needs", "role=senior");
        Assert.All(Holders(result), paper => Assert.Single(paper, name => name.StartsWith("Senior", StringComparison.Ordinal)));
    }

    [Fact]
    public void Every_day_has_an_expert_and_nobody_works_two_days_running()
    {
        string items = Write("items.csv", "name,day\nMon,Mon\nWed,Wed\nTue,Tue\nThu,Thu");
        JsonNode result = Solve(
            "trainees",
            "--copies",
            "2",
            "--items",
            items,
            "--not-consecutive",
            "day",
            "--each-needs",
            "Expert Cora,Expert Dirk"
        );
        Assert.Equal(
            4,
            Holders(result).Count(day => day.Count() == 2 && day.Any(name => name.StartsWith("Expert", StringComparison.Ordinal)))
        );
        Assert.DoesNotMatch("Mon Tue|Tue Wed|Wed Thu", WhoGetsWhat(result));
    }

    // Even loads are 10 hours, give or take half of the longest shift.
    [Theory]
    [InlineData(@"^Ada \w+ 8h( \w+ 2h)*; Bram \w+ 8h( \w+ 2h)*$", "--even-loads")]
    [InlineData(@"^Ada \w+ 8h \w+ 2h; Bram \w+ 8h \w+ 2h$", "--max-size", "10")]
    public void Hours_are_shared(string expected, params string[] options) =>
        Assert.Matches(
            expected,
            WhoGetsWhat(Solve("hours", [.. options, "--items", Write("items.csv", "name,hours\nMon 8h,8\nTue 8h,8\nWed 2h,2\nThu 2h,2")]))
        );

    [Theory]
    [InlineData("clash", "time", "Sat 10-12,Sat 14-16,Sat 10-12,Sat 14-16", "10-12 [^;]*10-12|14-16 [^;]*14-16")]
    [InlineData("one-a-day", "date", "1,1,2,2,3,3", @"(\w+) day \1 night", "--one-per", "date")]
    [InlineData("one-a-day", "times", "Mon 8-16,Mon 22-6,Tue 8-16,Tue 22-6,Wed 8-16,Wed 22-6", @"(\w+) day \1 night", "--one-per", "day")]
    [InlineData("nights", "kind", "day,day,night,night", "day [^;]*day|night [^;]*night", "--one-per", "kind")]
    [InlineData(
        "careers",
        "talk,times",
        "Police|Fri 8-9,Police|Fri 9:30-10:30,Bakery|Fri 8-9,Bakery|Fri 9:30-10:30",
        @"(Police|Bakery|8:00|9:30)[^;]*\1",
        "--one-per",
        "talk"
    )]
    public void Nobody_gets_two_of_a_kind(string file, string headers, string cells, string forbidden, params string[] options)
    {
        IEnumerable<string> rows = File.ReadLines(Need(file))
            .First()
            .Split(',')
            .Skip(1)
            .Zip(cells.Split(','), (item, cell) => $"{item},{cell.Replace('|', ',')}");
        JsonNode result = Solve(file, [.. options, "--items", Write("items.csv", string.Join('\n', rows.Prepend($"name,{headers}")))]);
        Assert.DoesNotMatch(forbidden, WhoGetsWhat(result));
        Assert.Empty(result["unallocated"].AsArray());
    }

    [Fact]
    public void A_table_of_limits_and_a_table_of_people_say_the_same_as_JSON()
    {
        string items = Write(
            "items.csv",
            "item,places,min,optional,hours,when,room\nClay,3,2,yes,1.5,\"Mon, Wed 9:00-10:15\",A\nDrums,3,,,2,2026-05-02T17:00/PT2H,B"
        );
        string agents = Write("agents.csv", "name,max hours,fixed,cannot,with,not with\nAda,4,Clay,,Bram,\nCora,,,Drums,,Dirk");
        string limits = Write(
            "limits.csv",
            "name,people,items,per,min,max,measure\ncap,,each room,all,,3,\n,Ada; Dirk,room=B,item,1,,size"
        );
        const string Expected = """
            {"items": [{"name": "Clay", "tags": {"room": "A"}, "copies": 3, "minCopies": 2, "optional": true, "size": 1.5, "times": ["Mon 9:00-10:15", "Wed 9:00-10:15"]},
                       {"name": "Drums", "tags": {"room": "B"}, "copies": 3, "size": 2, "times": ["2026-05-02T17:00/PT2H"]}],
             "agents": [{"name": "Ada", "fixed": ["Clay"]}, "Bram", {"name": "Cora", "conflicts": ["Drums"]}, "Dirk"],
             "together": [["Ada", "Bram"]],
             "limits": [{"name": "Cora and Dirk apart", "per": "item", "agents": ["Cora", "Dirk"], "max": 1},
                        {"name": "cap (A)", "per": "all", "items": ["Clay"], "max": 3}, {"name": "cap (B)", "per": "all", "items": ["Drums"], "max": 3},
                        {"per": "item", "agents": ["Ada", "Dirk"], "items": ["Drums"], "measure": "size", "min": 1},
                        {"name": "total size", "agents": ["Ada"], "measure": "size", "max": 4}]}
            """;
        string wishes = Write("wishes.csv", "name,Clay,Drums\nAda,,\nBram,,\nCora,,\nDirk,,");
        Assert.Equal(
            Pipe(Expected, "read", "-").Json.ToJsonString(),
            Run("read", wishes, "--items", items, "--agents", agents, "--limits", limits).Json.ToJsonString()
        );
    }

    [Theory]
    [InlineData("--items", "name,times\nClay,Saturday evening", "line 2, column 2: \"Saturday evening\" is not a time")]
    [InlineData("--items", "name,copies,min\nClay,2,3", "must go to at least 3 people, but has 2 copies")]
    [InlineData("--agents", "name,together\nAda,Bramm", "line 2, column 2: \"Bramm\" is not one of the people. Write \"Bram\"")]
    [InlineData("--limits", "name,min,max\nx,3,2", "line 2, column 3: the limit \"x\" has a min of 3, above its max of 2")]
    [InlineData("--limits", "items,max\neach day,1", "the items have no column \"day\"")]
    [InlineData("--limits", "max,measure\n1,hours", "no item has a size")]
    public void A_bad_rule_is_exit_2_with_its_place(string flag, string table, string message)
    {
        Ran ran = Run("solve", Need("friends"), flag, Write("rules.csv", table));
        Assert.Equal(2, ran.Code);
        Assert.Contains(message, ran.Error);
    }

    [Theory]
    [InlineData(
        "Bram must get at least 1 item; Ada and Bram stay together; the limit \"Ada and Bram apart\"",
        "friends",
        "--copies",
        "2",
        "--min-items",
        "1",
        "--together",
        "Ada,Bram",
        "--apart",
        "Ada,Bram"
    )]
    [InlineData(
        "That needs 9 places, and 6 are possible; a maximum of 2 would make room.",
        "min-group",
        "--copies",
        "4",
        "--max-items",
        "1",
        "--min-copies",
        "3"
    )]
    public void Unmeetable_rules_are_named(string message, string file, params string[] options)
    {
        Ran ran = Run(["solve", Need(file), .. options]);
        Assert.Equal(3, ran.Code);
        Assert.Contains(message, ran.Error);
    }

    // Forty people in pairs cannot fill groups of three, and without the exact method's search nothing shows that.
    [Fact]
    public void No_lawful_answer_in_time_is_exit_4()
    {
        string wishes = Write(
            "wishes.csv",
            "name,a,b,c,d,e,f,g,h,i,j\n" + string.Join('\n', Enumerable.Range(0, 40).Select(agent => $"p{agent},x"))
        );
        string agents = Write(
            "agents.csv",
            "name,pair\n" + string.Join('\n', Enumerable.Range(0, 40).Select(agent => $"p{agent},{agent / 2}"))
        );
        string items = Write("items.csv", "name,copies,min\nj,3,3");
        string[] command =
        [
            "solve",
            wishes,
            "--agents",
            agents,
            "--items",
            items,
            "--together",
            "pair",
            "--copies",
            "6",
            "--min-items",
            "1",
        ];
        Ran ran = Run([.. command, "--method", "fast", "--time-limit", "0.2"]);
        Assert.Equal((4, ""), (ran.Code, ran.Output));
        Assert.Equal(3, Run([.. command, "--time-limit", "0"]).Code);
    }

    private static string Need(string name) => Files.Case($"needs/{name}.csv");

    [Theory]
    [InlineData("Shift,Start,End\ngate,2027-05-01 09:00,2027-05-01 13:00\nbar,2027-05-01 12:00,16:00", 1, false)]
    [InlineData("Shift,Date,From,To\ngate,2027-05-01,9:00,13:00\nbar,2027-05-01,12:00,16:00", 1, false)]
    [InlineData("Shift,Day,Start time,End time\ngate,Sat,9am,1pm\nbar,Sun,12pm,4pm", 2, false)]
    [InlineData("Shift,Start,End\ngate,9:00,13:00\nbar,12:00,16:00", 2, true)]
    public void Columns_for_start_and_end_are_times_if_the_day_is_sure(string shifts, int taken, bool isUnread)
    {
        Ran ran = Run("solve", Write("wishes.csv", "Name,gate,bar\nAna,x,x"), "--items", Write("shifts.csv", shifts), "--format", "json");
        Assert.Equal((taken, isUnread), (ran.Json["agents"][0]["items"].AsArray().Count, ran.Error.Contains("cannot be read")));
    }

    /// <summary>Every answer must be proven, and pass the check.</summary>
    private static JsonNode Solve(string file, params string[] options)
    {
        Ran solved = Run(["solve", Need(file), .. options, "--format", "json"]);
        Assert.Equal("optimal", (string)solved.Json["status"]);
        Assert.Equal(0, Pipe(solved.Output, ["check", Need(file), "-", .. options]).Code);
        return solved.Json;
    }
}
