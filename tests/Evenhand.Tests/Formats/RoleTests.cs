using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

public class RoleTests : Workspace
{
    [Theory]
    [InlineData("Name,Wunsch 2,Wunsch 1\nAna,a,b\nBen,c,a", "Ana>b,a")]
    [InlineData("Nom;Prénom;Préférence 1;Préférence 2\nOak;Ana;12;7\nElm;Ben;7;12", "Ana Oak>12,7")]
    [InlineData("Nimi,Ryhmä 1,Ryhmä 2\nAna,a,b\nBen,b,c", "Ana>a,b")]
    [InlineData("Name,Erstwunsch,Zweitwunsch\nAna,a,b", "Ana>a,b")]
    [InlineData("Name,Top choice,Second choice,Why is it your first choice?\nAna,a,b,Fun", "Ana>a,b")]
    [InlineData("Name,1st,2nd,3rd\nAna,a,a,b\nBen,n/a,b,", "Ana>a,,b")]
    [InlineData("Ana,a,b\nBen,b,a,c,d,e\nCleo,c,a", "Ana>a,b")]
    [InlineData("Rank,Ana,Ben\n1st,a,b\n2nd,b,a", "Ana>a,b")]
    [InlineData("Name,a,b,c\nAna,2nd choice,First choice,", "Ana>b,a")]
    [InlineData("Timestamp,Name,Pick [1st choice],Pick [2nd choice]\n1/2/2026 9:00,Ana,a,b", "Ana>a,b")]
    [InlineData("student,project,choice\nAna,a,2\nAna,b,1", "Ana>b,a")]
    [InlineData("Name,Rank the clubs\nAna,\"b, a\"\nBen,\"a, c, b\"", "Ana>b,a")]
    [InlineData("Name,Mon 1st choice,Mon 2nd choice,Tue 1st choice,Tue 2nd choice\nAna,a,b,b,a", "Ana>a (Mon)=b (Tue),b (Mon)=a (Tue)")]
    public void Ranks_are_read_in_every_form(string text, string expected)
    {
        Instance instance = Files.Read(text).Instance;
        Ranking ranking = instance.Preferences.Ranking;
        IEnumerable<string> ranks = Enumerable
            .Range(1, ranking.Lengths[0])
            .Select(rank => string.Join('=', instance.Items.Where((_, item) => ranking.Of(0, item) == rank)));
        Assert.Equal(expected, $"{instance.Agents[0]}>{string.Join(',', ranks)}");
    }

    [Theory]
    [InlineData("Name,Phone,Laptop,TV\nAna,50,30,20\nBen,1,70,20", "Phone,Laptop,TV")]
    [InlineData("Name,House,Car,Ring\nAna,250000,800,300\nBen,240000,900,100\nCleo,260000,700,200", "House,Car,Ring")]
    [InlineData("Name,Phone,Age,a,b\nAna,0171 555123,34,5,3\nBen,0171 555124,41,1,7", "a,b")]
    [InlineData("Nimi,Opiskelija,a,b\nAna,70412,5,3\nBen,70977,1,7\nCleo,70138,2,2", "a,b")]
    [InlineData("Name,Shoe,a,b,c\nAna,38,x,,x\nBen,44,,x,", "a,b,c")]
    [InlineData("Name,a,b,c,Yhteensä\nAna,5,3,2,10\nBen,1,7,4,12\nCleo,2,2,2,6", "a,b,c")]
    [InlineData("Timestamp,Name,a,b,c,Do you have a car?\n1/2/2026 9:00,Ana,yes,no,yes,yes", "a,b,c")]
    [InlineData("Name,Room,a,b\nAna,North,x,\nBen,South,,x", "a,b")]
    [InlineData("Name,Mon,,Tue,\n,AM,PM,AM,PM\nAna,x,,,x", "Mon AM,Mon PM,Tue AM,Tue PM")]
    [InlineData("Name,Days\nAna,\"Monday, 3 May, Tuesday, 4 May\"\nBen,\"Monday, 3 May\"", "Monday, 3 May,Tuesday, 4 May")]
    [InlineData("Name,Sat,Sun\nAna,\"9am, 2pm\",9am\nBen,2pm,\"9am, 2pm\"", "Sat 9am,Sat 2pm,Sun 9am,Sun 2pm")]
    [InlineData("Name,a,b\nMax,3,1\nMin,n/a,4", "a,b")]
    public void Only_items_are_items(string text, string items) => Assert.Equal(items, string.Join(',', Files.Read(text).Instance.Items));

    [Theory]
    [InlineData("Name,Rank [a],Rank [b],Rank [c]\nAna,1,2,3", true, false)]
    [InlineData("Name,Rank (3 = best) [a],Rank (3 = best) [b],Rank (3 = best) [c]\nAna,1,2,3", false, false)]
    [InlineData("Name,Points [a],Points [b],Points [c]\nAna,1,2,3", false, false)]
    [InlineData("Workshop choices\nName,a,b,c\nAna,50,30,20", false, false)]
    [InlineData("Ranking (1 = favourite)\nName,a,b,c\nAna,1,3,2", true, false)]
    [InlineData("Name,a,b,c\nAna,1,3,2", false, true)]
    [InlineData("person,item,preference\nAna,a,1\nAna,b,2\nAna,c,3", false, true)]
    public void Words_settle_ranks_or_points_and_otherwise_there_is_a_warning(string text, bool areRanks, bool warns)
    {
        Instance instance = Files.Read(text).Instance;
        Assert.Equal((areRanks, warns), (instance.Preferences.Ranking is not null, instance.Caution is not null));
    }

    [Fact]
    public void A_terminal_asks_about_ranks_and_a_script_gets_a_warning_at_the_top_of_the_result()
    {
        string[] command = ["solve", Files.Case("needs/ranks-grid.csv"), "--max-items", "1"];
        Assert.Matches("^Check this: .*--ranks.*--points", Run(command).Output);
        Assert.Contains("--ranks", (string)Run([.. command, "--format", "json"]).Json["notes"][0]);
        Assert.StartsWith("3 got their first choice.", Run(terminal => terminal with { Ask = _ => "y" }, command).Output);
        Assert.DoesNotContain("--ranks", Run([.. command, "--points"]).Output);
    }

    [Fact]
    public void Options_set_or_skip_any_column()
    {
        const string Text = "Who,Shoe,Load,a,b\nAna,38,1,5,3\nBen,44,2,1,7";
        ReadResult read = Files.Read(Text, new() { Columns = ["Shoe=skip", "C=min", "4:5=answers"] });
        Assert.EndsWith("Columns: Who = name, Shoe = skip, Load = min, a and b = answers", read.Summary);
        Assert.Equal([1, 2], read.Instance.Rules.MinItems);
        Assert.Equal("5,3,1,7", string.Join(',', Files.Read(Text, new() { Columns = ["D:E=choice"] }).Instance.Items));
        Assert.Equal(
            "a",
            Files.Read("x,y,z,w\n1,a,5,Ana\n2,a,1,Ben", new() { Columns = ["w=name", "y=item", "z=answers", "x=skip"] }).Instance.Items[0]
        );
        Assert.Contains(
            "\"Shoe\"",
            Assert.Throws<InvalidInputException>(() => Files.Read(Text, new() { Columns = ["Shoo=skip"] })).Message
        );
        Assert.Contains("ticks", Assert.Throws<InvalidInputException>(() => Files.Read(Text, new() { Columns = ["Shoe=size"] })).Message);
    }

    [Theory]
    [InlineData("Timestamp,Name,Email,a\n2026-01-02 9:00,Ana,a@x.org,x\n2026-01-01 9:00,ana,A@x.org,", SameName.Detect, "Ana +a")]
    [InlineData(
        "Timestamp,Name,Email,a\n1/1/26 9:00,Ana,a@x.org,x\n1/2/26 9:00,Ana,b@x.org,",
        SameName.Detect,
        "Ana (a@x.org) +a; Ana (b@x.org)"
    )]
    [InlineData("Timestamp,Name,Email,a\n1/1/26 9:00,Ana,a@x.org,x\n1/2/26 9:00,Ben,a@x.org,", SameName.Detect, "Ana +a; Ben")]
    [InlineData("Name,Class,a,b\nAna,7B,x,\nAna,8A,,", SameName.Detect, "Ana (7B) +a; Ana (8A)")]
    [InlineData("Name,a\nZoë,x\nZoe\u0308,", SameName.Later, "Zoë")]
    [InlineData("Name,a\nAna,x\nAna,", SameName.Separate, "Ana (row 2) +a; Ana (row 3)")]
    [InlineData("agent,item\nZoe\u0308,café\nZoë,cafe\u0301\nZoë,b", SameName.Detect, "Zoe\u0308 +café +b")]
    public void Namesakes_are_told_from_second_answers(string text, SameName sameName, string people) =>
        Assert.EndsWith($" | {people}", Files.Describe(Files.Read(text, new() { SameName = sameName }).Instance));

    [Theory]
    [InlineData(Negatives.Shift, "Ana a=5 c=2 d=3; Ben a=2 b=2 c=4 d=2")]
    [InlineData(Negatives.Zero, "Ana a=3 d=1; Ben c=2")]
    [InlineData(Negatives.Conflict, "Ana a=3 -b d=1; Ben c=2")]
    public void Negative_values_take_an_option_alike_in_a_grid_and_a_list(Negatives negatives, string people)
    {
        foreach (
            string text in new[]
            {
                "Name,a,b,c,d\nAna,3,-2,,1\nBen,0,,2,",
                "agent,item,score\nAna,a,3\nAna,b,-2\nBen,c,2\nBen,a,0\nAna,d,1",
            }
        )
            Assert.EndsWith(people, Files.Describe(Files.Read(text, new() { Negatives = negatives }).Instance));
    }

    [Fact]
    public void Labels_can_be_given_points_but_then_all_need_them()
    {
        const string Text = "Name,a,b,c,d\nAna,Eager,maybe,,never\nBen,maybe,no,Eager,maybe";
        var scores = new Dictionary<string, decimal> { ["eager"] = 5, ["Maybe"] = 2 };
        Assert.Contains(
            "\"no\" has no points",
            Assert.Throws<InvalidInputException>(() => Files.Read(Text, new() { Scores = scores })).Message
        );
        scores["no"] = 1;
        Assert.EndsWith("Ana a=5 b=2 -d; Ben a=2 b=1 c=5 d=2", Files.Describe(Files.Read(Text, new() { Scores = scores }).Instance));
    }

    [Theory]
    [InlineData("Sat 3 May 2025 9:00 AM - 1:00 PM", "3 May 2025 12-2pm", "4 May 2025 9:00-13:00", true)]
    [InlineData("Bar Sat 17:00-21:00", "Gate Saturday 20h-23h", "Bar Sun 17:00-21:00", true)]
    [InlineData("13/4/2027 9:00-12:00", "13/4/2027 11:00-13:00", "3/4/2027 9:00-12:00", true)]
    [InlineData("3/4/2027 9:00-12:00", "3/4/2027 11:00-13:00", "4/3/2027 9:00-12:00", false)]
    [InlineData("Mo 3. Mai 9:00-12:00", "Mo 3. Mai 11:00-13:00", "Mo 10. Mai 9:00-12:00", false)]
    public void Overlapping_slots_clash_and_day_and_month_are_never_guessed(string first, string second, string third, bool areDated)
    {
        string text = $"Name,{first},{second},{third}\nAna,x,x,x";
        Instance instance = Files.Read(text).Instance;
        Assert.Equal(areDated, instance.Rules.Stated.Times is not null);
        int[] held = [.. FastSolver.Solve(instance).Allocation.ItemsOf(0)];
        Assert.Equal((2, 2), (held.Length, held[^1]));
        Assert.Equal(3, FastSolver.Solve(Files.Read(text, new() { IgnoreTimes = true }).Instance).Allocation.ItemsOf(0).Count);
    }

    [Fact]
    public void One_a_day_is_one_option() =>
        Assert.Equal(
            2,
            FastSolver
                .Solve(Files.Read("Name,3/4 early,3/4 late,4/3 early\nAna,x,x,x", new() { OnePer = ["day"] }).Instance)
                .Allocation.ItemsOf(0)
                .Count
        );

    [Theory]
    [InlineData("9,11\n")]
    [InlineData("member #,member name,submission #\n9,Wen Tao,11\n")]
    [InlineData("paper,reviewer\n11,Wen Tao (9)\n")]
    public void Conflicts_from_a_second_file_find_people_by_id_and_overrule_bids(string conflicts)
    {
        const string Bids = "member #,member name,submission #,bid\n4,Wen Tao,11,yes\n9,Wen Tao,11,yes\n9,Wen Tao,12,yes";
        Assert.Equal(
            "11,12 | Wen Tao (4) +11; Wen Tao (9) -11 +12",
            Files.Describe(Files.Read(Bids, new() { ConflictsFile = Write("conflicts.csv", conflicts) }).Instance)
        );
    }

    [Fact]
    public void A_few_bytes_of_OpenDocument_cannot_stand_for_billions_of_cells()
    {
        byte[] book = WorkbookTests.Edit(
            File.ReadAllBytes(Files.Case("tables/ods-a.ods")),
            xml =>
                xml.Replace(
                    "<table:table-cell table:number-columns-repeated=\"1024\"/>",
                    "<table:table-cell table:number-columns-repeated=\"1024\"><text:p>x</text:p></table:table-cell>"
                ),
            "content"
        );
        Assert.Contains("limit", Assert.Throws<InvalidInputException>(() => Files.Read(book)).Message);
    }
}
