using Evenhand.Formats;
using Evenhand.Formats.Exporters;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Scoring;
using Evenhand.Formats.Tables;

namespace Evenhand.Tests.Formats;

/// <summary>Kinds of sheet that leave much unsaid: each is read rightly, or asks and has the right reading among the first three.</summary>
public class SheetKindTests : Workspace
{
    private const string Choices =
        "Name,1st choice,2nd choice,3rd choice\nAna,Clay,Chess,Drums\nCleo,Chess,Drums,Clay\nDev,Drums,Clay,Chess\nEli,Clay,Drums,Chess\n";

    private static readonly ReadOptions OneSeat = new() { Copies = 1 };

    [Theory]
    [InlineData(
        "Name,Day,1st choice,2nd choice\nAna,Mon,a,b\nAna,Tue,b,a\nBen,Mon,b,a\nBen,Tue,b,c",
        "Ana a (Mon)=2 b (Mon)=1 b (Tue)=2 a (Tue)=1; Ben a (Mon)=1 b (Mon)=2 b (Tue)=2 c (Tue)=1"
    )]
    [InlineData(
        "Name,Week,Gate,Bar\nAna,1,7,2\nAna,2,0,5\nBen,1,3,9\nBen,2,4,4",
        "Ana Week 1 Gate=7 Week 1 Bar=2 Week 2 Bar=5; Ben Week 1 Gate=3 Week 1 Bar=9 Week 2 Gate=4 Week 2 Bar=4"
    )]
    [InlineData(
        "Name,Turns,Gate,Bar,Bins\nHow many,,2,3,1\nAna,2,Y,N,Y\nBen,1,N,Y,Y\nCleo,3,Y,Y,N",
        "Ana +Gate +Bins; Ben +Bar +Bins; Cleo +Gate +Bar"
    )]
    [InlineData("Name,Gate,Bar,Bins\nAna,Y,N,Y\nBen,N,Y,Y\nCleo,Y,Y,N\nSaid yes,2,2,2", "Ana +Gate +Bins; Ben +Bar +Bins; Cleo +Gate +Bar")]
    [InlineData(
        "Course,Teacher,Preferred rooms\nLatin,Roe,\"R1,R2\"\nLogic,Poe,R2\nGreek,Roe,\"R1,R3\"\nOptics,Poe,\"R2,R3\"",
        "Latin +R1 +R2; Logic +R2; Greek +R1 +R3; Optics +R2 +R3"
    )]
    [InlineData(
        "Anna,Roe,12,Clay,Judo\nBen,Poe,11,Judo,Film\nEva,Low,12,Film,Clay",
        "Anna Roe Clay=2 Judo=1; Ben Poe Judo=2 Film=1; Eva Low Clay=1 Film=2"
    )]
    [InlineData("Name,Tasks\nAna,1 4 10\nBen,4 7\nCleo,1 7 10", "Ana +1 +4 +10; Ben +4 +7; Cleo +1 +10 +7")]
    [InlineData(
        "Name,Clubs\nAna,\"Crafts (clay, wood), Judo\"\nBen,Judo\nCleo,\"Crafts (clay, wood)\"",
        "Ana +Crafts (clay, wood) +Judo; Ben +Judo; Cleo +Crafts (clay, wood)"
    )]
    [InlineData("101,205,312\n205,101,412\n312,412,101\n101,312,153\n412,205,153\n153,101,205", "Row 6 101=2 205=1 153=3")]
    [InlineData(Choices + "Ben,Judo,Clay,Chess", "Ben Clay=2 Chess=1 Judo=3")]
    [InlineData("ID,Start time,Name,Class,Sort these\n1,1/5/26 10:01,Ana,7b,b;c;a;", "Ana b=3 c=2 a=1")]
    [InlineData("Name,Groups,Email,a,b\nAna,,ana@example.org,x,\nBen,,ben@example.org,,x", "a,b | Ana +a; Ben +b")]
    [InlineData("Poll\nhttps://doodle.com/poll/abc,1,2\n,May 2027,\n,Mon 3,Tue 4\nAna,OK,\nBen,,OK", "Ben -May 2027 Mon 3 +May 2027 Tue 4")]
    [InlineData(
        "Name,Which rooms do you not want?\nAna,\"R1, R2, but only when it rains\"\nBen,R1\nEva,\"R3, R2, but only when it rains\"",
        "Eva -R2, but only when it rains -R3"
    )]
    [InlineData(
        "Name,Early_1,Early_2,Late_1,Late_2\nAna,Clay,Judo,Judo,Film\nCleo,Clay,Golf,Chess,Drums\nDev,Golf,Clay,Drums,Chess\nEva,Yoga,Kites,Chess,Mime\nBen,Judo,Clay,Film,Judo",
        "Ben Clay (Early)=1 Judo (Early)=2 Judo (Late)=1 Film (Late)=2"
    )]
    [InlineData(",,Clay,Chess,Judo\n1,Ana,40,50,10\n2,Ben,5,25,70\n3,Eva,30,30,40", "Eva Clay=30 Chess=30 Judo=40")]
    [InlineData("Name,a,b,c,Key\nAna,1,3,3,1 = best\nBen,2,2,1,3 = worst", "Ben a=2 b=2 c=3")]
    [InlineData(
        "Day,Time,Anna,Ben,Eva\nMon,9:00-12:00,1,0,1\n,13:00-17:00,0,1,1\nTue,9:00-12:00,1,1,0\n,13:00-17:00,0,1,1",
        "Eva +Mon 9:00-12:00 +Mon 13:00-17:00 -Tue 9:00-12:00 +Tue 13:00-17:00"
    )]
    [InlineData("Name,pref1,pref2,prf3\nAna,Clay,Judo,Film\nBen,Judo,Film,Clay", "Ben Clay=1 Judo=3 Film=2")]
    [InlineData("Time,Anna,Ben\nMon 9:00,1.0,0.0\nMon 10:00,0.0,1.0\nTue 9:00,1.0,1.0", "Ben -Mon 9:00 +Mon 10:00 +Tue 9:00")]
    public void It_is_read_without_a_warning(string text, string people)
    {
        ReadResult read = Files.Read(text, OneSeat);
        Assert.EndsWith(people, Files.Describe(read.Instance));
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData(Choices + "Ben,absent,,", "Eli Clay=3 Chess=1 Drums=2; Ben")]
    [InlineData(Choices + "Ben,Off sick,Off sick,Off sick", "Eli Clay=3 Chess=1 Drums=2; Ben")]
    [InlineData(Choices + "Ben,Clay,Chess,tbd", "Ben Clay=3 Chess=2")]
    [InlineData("Name,Gate,Bar,Bins,Turns\nAna,Y,N,Y,2\nBen,N,Y,Y,1\nCleo,Y,Y,N,3\nHelpers wanted,2,3,1,", "Cleo +Gate +Bar")]
    [InlineData("Name,a,b,c,d,e\nAna,1,2,20,20,3\nBen,20,1,2,3,20\nCleo,2,20,20,1,3", "Cleo a=2 d=3 e=1")]
    [InlineData("Name,Mon,Tue\nAna,M,A\nBen,A,off\nCleo,M/A,M", "Cleo +Mon M +Mon A -Tue A +Tue M")]
    [InlineData("Name,Mon,Tue\nAna,9-12,13-17\nBen,13-17,off\nCleo,9-12,9-12", "Cleo +Mon 9-12 -Mon 13-17 -Tue 13-17 +Tue 9-12")]
    [InlineData("Name,Mon start,Mon end,Tue start,Tue end\nAna,9,12,13,17\nBen,9,12,,", "Ben +Mon 9-12 -Tue 13-17")]
    [InlineData(
        "Name,Day,From,To\nAna,Mon,900,1230\nAna,Tue,900,1230\nBen,Mon,1300,1700",
        "Ben -Mon 9:00-12:30 -Tue 9:00-12:30 +Mon 13:00-17:00"
    )]
    [InlineData(
        "Name,Date,AM,PM\nAna,2027-03-01,1,0\nAna,2027-03-02,1,1\nBen,2027-03-01,0,1\nBen,2027-03-02,0,1\nEva,2027-03-01,1,1",
        "Eva +2027-03-01 AM +2027-03-01 PM -2027-03-02 AM -2027-03-02 PM"
    )]
    [InlineData("X,Y,Z\nY,X,Z\nZ,X,Y\nX,Z,Y\nY,Z,X", "Row 5 X=1 Y=3 Z=2")]
    [InlineData("Ana,yes,no\nBen,no,yes\nCleo,no,no", "Cleo -column 2 -column 3")]
    [InlineData("Code,Day1,Day2,Day3\nE1,1,0,1\nE2,0,1,1", "E2 -Day1 +Day2 +Day3")]
    [InlineData("Name,a,b,c\nAna,U,W,P\nBen,P,U,U", "Ana -a +c; Ben +a -b -c")]
    [InlineData("Name,a,b,c\nAna,Very keen,Somewhat keen,Not at all\nBen,Not available,Very keen,Very keen", "Ana +a; Ben -a +b +c")]
    [InlineData("Name,a,b,c\nAna,yes,zzz,no\nBen,zzz,yes,no", "Ana +a -b; Ben -a +b")]
    [InlineData("Name,Mark,a,b,c\nP,3,1,2,3\nQ,2,2,1,3\nR,1,3,2,1\nS,3,1,3,2\nT,2,2,3,1\nU,4,3,1,2", "U a=1 b=3 c=2")]
    [InlineData("Name,Preferences\nAna,a;b\nBen,b;a;c\nCleo,c;a", "Cleo a=2 c=3")]
    [InlineData("Ana,3;1;2\nBen,1;2;3\nCleo,2;3;1", "Cleo 3=2 1=1 2=3")]
    [InlineData(
        "Name,1st choice,2nd choice\nAna,Mon 9:00,Tue 9:00\nBen,Tue 9:00,Whichever\nCleo,Wed 9:00,Mon 9:00\nDev,Mon 9:00,Whichever",
        "Dev Mon 9:00=2"
    )]
    [InlineData("Candidate A,Candidate B,Candidate C\n1,2,3\n1,2,\n,,1\n2,3,1\n1,3,2", "Row 6 Candidate A=3 Candidate B=1 Candidate C=2")]
    [InlineData("worker,task,available\nAna,a,1\nAna,b,1\nBen,b,1", "Ana +a +b; Ben -a +b")]
    [InlineData("Name,a,b,c,d,e,f,g,h\nAna,5,5,1,5,5,2,2,5\nBen,5,3,5,5,5,5,5,3\nEva,4,5,5,5,2,5,5,5\nDev,5,5,5,5,5,5,4,4", "g=2 h=2")]
    [InlineData("match_id,player_id,available,reason\n1,1,True,\n1,2,False,\n1,3,True,", "1 +1; 2 -1; 3 +1")]
    [InlineData("Name,Mon 9-12,Mon 13-17,Tue 9-12\nAna,5,2,1\nBen,0,2,3", "Ben -Mon 9-12 Mon 13-17=2 Tue 9-12=3")]
    [InlineData("KL,MN,OP,QR,ST,UV\n1,0,1,1,0,1\n1,1,1,0,0,0\n0,1,1,1,1,1", "UV +Row 2 -Row 3 +Row 4")]
    [InlineData("Name,a,b,c\nAna,7,#N/A,20\nBen,5,30,#N/A", "Ana a=7 c=20; Ben a=5 b=30")]
    [InlineData("Name,a,b,c,\nAna,5,2,1,0 = certainly not\nBen,0,2,3,5 = gladly", "Ben -a b=2 c=3")]
    [InlineData("1,0,0,1\n0,1,1,0\n1,1,0,0", "Row 3 +column 1 +column 2 -column 3 -column 4")]
    [InlineData(",1,2,3\nk1,1,0,1\nk2,0,1,1\nm1,1,1,0", "m1 +1 +2 -3")]
    [InlineData("Ana,7,2,11\nBen,3,7,9\nEva,12,2,1\nKim,9,11,3\nLee,1,1,12\nDev,4,8,7", "Dev 7=1 4=3 8=2")]
    [InlineData(
        "nom,lundi_debut,lundi_fin,mardi_debut,mardi_fin\nAna,9:00,12:00,13:00,17:00\nBen,9:00,12:00,,",
        "Ben +lundi 9:00-12:00 -mardi 13:00-17:00"
    )]
    [InlineData("Name,no1,no2,no3\nAna,2,3,1\nBen,3,1,2\nEva,1,3,2", "Eva 2=1 3=2 1=3")]
    public void It_is_doubted_and_the_right_reading_is_among_the_first_three(string text, string people)
    {
        Exception refusal = Record.Exception(() => Files.Read(text, OneSeat));
        Assert.True(refusal is InvalidInputException || Files.Read(text, OneSeat).Warnings.Count > 0);
        Assert.Contains(
            Readings(text).Take(3).Select(reading => Files.Describe(Files.Read(text, reading.ApplyTo(OneSeat)).Instance)),
            meaning => meaning.EndsWith(people, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Name,a,b,c,d\nAna,1,2,,3\nBen,,1,2,\nCleo,4,3,1,2", "Ana: first a, then b, then d.")]
    [InlineData("Name,a,b,c\nAna,1,2,3\nBen,3,1,2\nCleo,2,3,1", "Ana: first c (3), then b (2), then a (1).")]
    public void Numbers_under_no_telling_header_are_ranks_only_if_they_cannot_be_points(string text, string says)
    {
        ReadResult read = Files.Read(text);
        Assert.Equal(says, read.Says);
        Assert.Contains("--ranks", Assert.Single(read.Warnings));
    }

    [Fact]
    public void A_column_of_mostly_numbers_is_no_part_of_an_item_s_name() =>
        Assert.Throws<InvalidInputException>(() =>
            Files.Read(
                "name,type,value,detail\nAna,liking,a,-2\nAna,liking,b,1\nAna,busy,a,Mon\nBen,liking,a,2\nBen,liking,b,-1\nBen,busy,b,Tue"
            )
        );

    [Theory]
    [InlineData("Timestamp,Name,Class,Which clubs would you join?")]
    [InlineData("Name,Student ID,Optics,Ethics,Botany")]
    public void A_header_alone_is_no_person(string text) => Assert.Throws<InvalidInputException>(() => Files.Read(text));

    [Fact]
    public void Ids_name_the_people_though_one_of_them_repeats()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 12).Select(row => $"{48213 - 7 * (row % 11)},Clay,Judo");
        string text = string.Join('\n', rows.Prepend("Reg,1st choice,2nd choice"));
        Assert.Contains("--same-name", Assert.Throws<InvalidInputException>(() => Files.Read(text)).Message);
    }

    [Fact]
    public void A_stressed_yes_wins_a_tie()
    {
        Assert.Equal(AsJson("high,very high"), AsJson("Yes (not ideal),Yes: perfect"));
        Assert.NotEqual(AsJson("Yes,Yes"), AsJson("Yes,Yes: perfect"));

        static byte[] AsJson(string answers) =>
            Files.Bytes(stream => InstanceWriter.WriteJson(Files.Read($"Name,a,b,c\nAna,{answers},no").Instance, stream));
    }

    [Fact]
    public void A_reading_that_takes_one_of_several_like_columns_for_the_items_is_not_listed() =>
        Assert.StartsWith(
            "\"Very keen\" means wanted",
            Assert
                .Single(
                    Readings(
                        "Name,a,b,c\nAna,Very keen,Not keen,Very keen\nBen,Not keen,Very keen,Not keen\nEva,Very keen,Very keen,Not keen"
                    )
                )
                .Says
        );

    [Fact]
    public void A_row_of_counts_gives_the_seats() =>
        Assert.Equal([2, 3], Files.Read("Name,a,b\nAna,Y,N\nBen,N,Y\nCleo,Y,Y\nHelpers,2,3").Instance.Rules.Copies);

    [Fact]
    public void The_totals_of_a_side_table_are_noted_with_its_name() =>
        Assert.Matches(
            @"Skipped the totals at line 4 of \S*seats\.csv\.",
            Run("read", Write("wishes.csv", "Name,a,b\nAna,x,"), "--items", Write("seats.csv", "item,seats\na,2\nb,3\nTotal,5")).Error
        );

    /// <summary>The short cuts for a clear grid and a plain list give what weighing every layout gives.</summary>
    [Fact]
    public void A_short_cut_agrees_with_the_scorer()
    {
        string[] headers =
        [
            "Clay",
            "Chess",
            "Max",
            "Notes",
            "item1",
            "item2",
            "item3",
            "Mon",
            "Tue",
            "Age",
            "Total",
            "Score",
            "Ben",
            "Why?",
            "Room",
            "7",
            "Day",
        ];
        string[][] scales =
        [
            ["x", ""],
            ["yes", "no", "maybe"],
            ["0", "1"],
            ["1", "2", "3", "4", "5"],
            ["10", "25", "40", "", "7.5"],
        ];
        int shortCuts = 0;
        Cases.ForSeeds(300, random =>
        {
            string[] items = [.. random.GetItems(headers, random.Next(3, 6)).Distinct()];
            string[] scale = scales[random.Next(scales.Length)];
            IEnumerable<string> grid = Enumerable
                .Range(0, random.Next(2, 9))
                .Select(row => $"Kim{(char)('a' + row)},{string.Join(',', random.GetItems(scale, items.Length))}")
                .Prepend($"Name,{string.Join(',', items)}");
            IEnumerable<string> list = items.Select(item => $"Kim,{item},{random.GetItems(scale, 1)[0]}").Prepend("agent,item,value");
            using var stream = new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', random.Next(4) == 0 ? list : grid)));
            shortCuts += Source.Read(stream, "sheet", null, source => CompareWithScorer(new CsvTable(source)));
        });
        Assert.InRange(shortCuts, 30, 300);
    }

    private static int CompareWithScorer(Table table)
    {
        var open = new OpenTable(new HeadTable(table), new Intake(OneSeat));
        Layout plain = PlainList.LayoutOf(table, OneSeat);
        if ((plain ?? ClearGrid.Of(open)?.ToLayout()) is not { } quick)
            return 0;
        List<Candidate> all = Candidates.Weighed(open, [.. HeaderProposer.OfExporters(open)]);
        Assert.Equal(all[0].Layout.Columns, quick.Columns);
        Assert.Equal(all[0].Layout.Shape, quick.Shape);
        Assert.DoesNotContain(all.Skip(1), other => other.Cost < all[0].Cost + Scorer.Close);
        Assert.True(
            plain is null
                || (!all[0].Questions.Any() && all[0].Layout.Senses.All(sense => sense is Sense.Points or Sense.BlankIsAcceptable))
        );
        return 1;
    }

    private static IReadOnlyList<PossibleReading> Readings(string text)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return InstanceReader.ListReadings(stream, "sheet", OneSeat);
    }
}
