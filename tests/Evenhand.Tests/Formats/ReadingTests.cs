using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

/// <summary>Which reading is taken, when it is doubted, and the options that state one.</summary>
public class ReadingTests : Workspace
{
    private const string Ranks = "Name,a,b,c\nAna,1,2,3\nBen,3,1,2";

    [Theory]
    [InlineData("Item,Ana,Ben\npiano,x,", "piano | Ana +piano; Ben")]
    [InlineData("Ana,x,\nBen,,x\nCleo,x,x", "column 2,column 3 | Ana +column 2; Ben +column 3; Cleo +column 2 +column 3")]
    [InlineData(
        "nurse,day,shift,points\nN1,Mon,early,7\nN1,Tue,early,3\nN1,Mon,late,5",
        "Mon early,Tue early,Mon late | N1 Mon early=7 Tue early=3 Mon late=5"
    )]
    [InlineData("id,first_choice,secnd_choice,third_choice\n1,6,4,1\n2,4,1,6", "6,4,1 | 1 6=3 4=2 1=1; 2 6=1 4=3 1=2")]
    [InlineData("Name,Tenure,Preferred hours,Early,Late,Night\nAna,4,20,9,4,7", "Early,Late,Night | Ana Early=9 Late=4 Night=7")]
    [InlineData(
        "ID,Start time,Email,Name,Name2,Pick\n1,1/5/26 10:01,anonymous,,Ana,a;b\n2,1/5/26 10:07,anonymous,,Ben,b",
        "a,b | Ana +a +b; Ben +b"
    )]
    [InlineData(
        "Name,Clubs\nAna,Robots;Clay\nBen,ＲＯＢＯＴＳ\nCleo,Robots.;Clay",
        "Robots,Clay | Ana +Robots +Clay; Ben +Robots; Cleo +Robots +Clay"
    )]
    [InlineData("Name,Days you cannot work\nAna,Mon;Tue\nBen,Tue\nCleo,Mon;Wed", "Mon,Tue,Wed | Ana -Mon -Tue; Ben -Tue; Cleo -Mon -Wed")]
    [InlineData("Name,a,b,c\nAna,\"Yes, gladly\",No: away,\"Yes, but late\"", "a,b,c | Ana +a")]
    [InlineData("Name,a,b,c\nAna,\"$1,200\",30 €,£4.50", "a,b,c | Ana a=1200 b=30 c=4.5")]
    [InlineData("Name,a,b\nAna,x,\nBen,x,x\nCleo,,x\n,2,2", "a,b | Ana +a; Ben +a +b; Cleo +b")]
    public void A_clear_file_is_read_without_a_warning(string text, string meaning)
    {
        ReadResult read = Files.Read(text);
        Assert.Equal(meaning, Files.Describe(read.Instance));
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData(",2026-03-01,2026-03-02\nAna,Yes,No", "--conflict No")]
    [InlineData("Name,a,b,c,d\nAna,0,1,2,3\nBen,3,0,1,2", "--lower-is-better")]
    [InlineData("Name,a,b,c,d,e,f\nAna,6,2,2,3,4,5\nBen,2,2,4,6,5,1\nCleo,3,3,2,6,6,5", "--ranks")]
    [InlineData("5,1,7\n2,9,9\n4,4,30\n8,0,2", "--transpose")]
    [InlineData("Name,a,b\nAna,x,\nBen,,x\nCleo,x,\n\nPlease answer by Friday", "--skip-rows 6")]
    [InlineData("Name,a\nAna,x\nBen,x\nCleo,x\nDev,x\nEli,x", "--copies 5")]
    [InlineData("Name,Police 8:00-9:00,Bakery 8:30-9:30\nAna,x,x", "--ignore-times")]
    public void A_doubt_is_a_warning_that_names_the_other_reading(string text, string option) =>
        Assert.Contains(Files.Read(text).Warnings, warning => warning.Contains($"give {option}"));

    [Fact]
    public void Without_names_the_first_column_is_an_item_and_the_direction_is_asked()
    {
        ReadResult read = Files.Read("Piano,Clock,Ring\n50,30,20\n10,70,25");
        Assert.Equal(["Piano", "Clock", "Ring"], read.Instance.Items);
        Assert.Contains("--transpose", Assert.Single(read.Warnings));
    }

    [Fact]
    public void An_absurd_reading_is_refused() =>
        Assert.Contains(
            "time stamps",
            Assert
                .Throws<InvalidInputException>(() => Files.Read("Name,1st choice,2nd choice\nAna,2027-01-04 09:13:07,2027-01-04 09:14:51"))
                .Message
        );

    [Theory]
    [InlineData("Name,a\nAna,x\ntest,x\nBen,\nend,x", "a | Ana +a; Ben", "--skip-rows", "3,5:")]
    [InlineData("Who,Mon,\nis it,1,2\nAna,x,", "Mon 1,Mon 2 | Ana +Mon 1", "--header-row", "1", "--header-rows", "2")]
    [InlineData("Name a b\nAna x no", "a,b | Ana +a", "--separator", "space")]
    [InlineData("Name,1st choice,2nd choice\nAna,a,open\nBen,open,a", "a | Ana +a; Ben +a", "--no-choice", "open")]
    [InlineData("Name,a,b,c,d\nAna,2,99,1,3", "a,b,c,d | Ana a=2 c=3 d=1", "--no-choice", "99", "--ranks")]
    [InlineData("Name,a,b,c\nAna,10,40,25", "a,b,c | Ana a=40 b=10 c=25", "--lower-is-better")]
    [InlineData("Name,Clubs\nAna,a;b\nBen,b", "a,b | Ana -a -b; Ben -b", "--conflict", "ticked")]
    [InlineData("Name,Clubs\nAna,a;b\nBen,b", "a,b | Ana +a +b; Ben -a +b", "--conflict", "blank")]
    [InlineData("Name,a,b\nAna,\"Sure, why not\",", "a,b | Ana +a", "--want", @"Sure\, why not")]
    [InlineData("Name,Clubs\nAna,a;A\nBen,a", "a,A | Ana +a +A; Ben +a", "--spellings", "keep")]
    public void Options_state_any_part_of_a_reading(string text, string meaning, params string[] options) =>
        Assert.Equal(meaning, Files.Describe(Files.Read(Pipe(text, ["read", "-", .. options]).Json.ToJsonString()).Instance));

    [Fact]
    public void The_library_lists_readings_and_applies_them()
    {
        ReadResult read = Files.Read(Ranks);
        Assert.Equal("Ana: first c (3), then b (2), then a (1).", read.Says);
        Assert.Equal(["--points", "--ranks"], read.Readings.Take(2).SelectMany(reading => reading.Options));
        ReadResult ranked = Files.Read(Ranks, read.Readings[1].ApplyTo(null));
        Assert.Equal("Ana: first a, then b, then c.", ranked.Says);
        Assert.Empty(ranked.Warnings);
    }

    [Fact]
    public void A_terminal_asks_each_question_in_turn()
    {
        var replies = new Queue<string>(["1", "3"]);
        string path = Write("ranks.csv", Ranks + string.Concat(Enumerable.Range(1, 6).Select(pupil => $"\nPupil {pupil},2,3,1")));
        Ran ran = Run(terminal => terminal with { Ask = _ => replies.Dequeue() }, "read", path);
        Assert.Contains("3 items (9 copies); ranked", ran.Error);
        Assert.DoesNotContain("warning", ran.Error);
    }

    [Theory]
    [InlineData("windows-1251", "Имя,Шахматы\nИван,да")]
    [InlineData("shift_jis", "名前,しょうぎ\n青木,はい")]
    [InlineData("euc-kr", "이름,바둑\n김민수,예")]
    [InlineData("gbk", "姓名,围棋\n张伟,是")]
    public void The_likeliest_code_page_is_taken_aloud(string name, string text)
    {
        ReadResult read = Files.Read(CodePagesEncodingProvider.Instance.GetEncoding(name).GetBytes(text));
        Assert.Equal(Files.Describe(Files.Read(text).Instance), Files.Describe(read.Instance));
        Assert.Contains($"--encoding {name}", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("qualtrics-preview-unfinished.csv", "Ilka Farm=3 Zoo=2 Port=1; Tomo Farm=2 Zoo=3 Port=1; Uma Farm=1 Zoo=2 Port=3")]
    [InlineData("qualtrics-opened-only.csv", "Ilka Farm=3 Zoo=2 Port=1; Tomo Farm=2 Zoo=3 Port=1")]
    [InlineData("qualtrics-dash.csv", "Ilka Farm=3 Zoo=2 Port=1; Tomo Farm=2 Zoo=3 Port=1; Uma Farm=1 Zoo=2 Port=3")]
    [InlineData("qualtrics-recipient.csv", "Ilka Marsh Farm=3 Zoo=2 Port=1; Tomo Reed Farm=2 Zoo=3 Port=1; Uma Vale Farm=2 Zoo=1 Port=3")]
    [InlineData("qualtrics-name-fields.csv", "Ilka Marsh Farm=3 Zoo=2 Port=1; Tomo Reed Farm=2 Zoo=3 Port=1; Uma Vale Farm=1 Zoo=2 Port=3")]
    [InlineData("openreview-bids.csv", "~Ilka_Marsh1 +aB3x; ~Tomo_Reed1 +Zq9")]
    [InlineData("rallly-comma-in-name.csv", "Marsh, Ilka +Tue 2 Mar 2027 -Wed 3 Mar 2027; Tomo -Tue 2 Mar 2027 +Wed 3 Mar 2027")]
    public void An_export_is_read_as_its_system_means_it(string file, string people)
    {
        ReadResult read = InstanceReader.ReadFile(Files.Case($"exports/{file}"));
        Assert.EndsWith($" | {people}", Files.Describe(read.Instance));
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_formula_that_gives_empty_text_is_a_blank() =>
        Assert.Contains("blank", InstanceReader.ReadFile(Files.Case("exports/formula-empty-text.ods")).Summary);

    [Fact]
    public void No_preference_is_no_item() =>
        Assert.Equal(["Early", "Mid", "Late"], InstanceReader.ReadFile(Files.Case("needs/no-preference.csv")).Instance.Items);

    [Theory]
    [InlineData("filler-rank.csv", "warning: The ranks jump from 3 to 20")]
    [InlineData("zeros.csv", "Cora listed fewer than the usual 3, and rated the rest 0")]
    public void Numbers_that_mislead_are_pointed_out(string file, string words) =>
        Assert.Contains(words, Run("read", Files.Case($"needs/{file}"), "--max-items", "1").Error);

    [Fact]
    public void Friends_are_no_choices_and_are_offered_as_together()
    {
        Ran ran = Run("read", Files.Case("needs/friend-columns.csv"), "--items", Files.Case("needs/cabins.csv"));
        Assert.Equal(["Cabin A", "Cabin B"], Files.Read(ran.Output).Instance.Items);
        Assert.Matches("warning: .*--column B:B=together", ran.Error);
    }
}
