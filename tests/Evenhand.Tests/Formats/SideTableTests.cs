using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

public class SideTableTests : Workspace
{
    [Theory]
    [InlineData("needs/vetoed.csv", "--agents", "needs/vetoed-agents.csv", "Clay,Drums | Ada +Clay -Drums; Bram +Clay")]
    [InlineData("exports/hotcrp-prefs.csv", "--items", "exports/hotcrp-papers.csv", "1,2,3 | Ilka Marsh +1; Tomo Reed -1 +2")]
    [InlineData("exports/easychair-bid.csv", "--agents", "exports/easychair-reviewer.csv", "1,2,3 | 501 +1; 502 +2; 503 +1 +3; 504")]
    [InlineData(
        "exports/easychair-bidding.csv",
        "--items",
        "exports/easychair-submission.csv",
        "1,2,3 | Ilka Marsh +1; Tomo Reed -1 +2; Uma Vale +1"
    )]
    public void A_side_table_adds_to_the_wishes_and_wins_over_them(string wishes, string flag, string table, string meaning) =>
        Assert.Equal(meaning, Files.Describe(Read(wishes, flag, Files.Case(table))));

    [Fact]
    public void A_fixed_pair_wins_over_a_conflict_in_the_wishes()
    {
        Instance instance = Files.Read("Name,a,b\nAna,cannot,x", new() { FixedFile = Write("fixed.csv", "Ana,a") }).Instance;
        Assert.Equal((0, 1), (instance.Rules.Conflicts.Edges, instance.Rules.Stated.Fixed.Edges));
    }

    [Fact]
    public void A_conflict_never_adds_a_person()
    {
        Ran ran = Run("read", Files.Case("needs/phantom.csv"), "--conflicts", Files.Case("needs/phantom-conflicts.csv"));
        Assert.Equal(["~Ada_V1", "~Bram_V1", "~Cora_V1"], Files.Read(ran.Output).Instance.Agents);
        Assert.Matches("warning: .*ada@uni.example", ran.Error);
    }

    [Fact]
    public void A_struck_choice_is_no_short_list() =>
        Assert.DoesNotContain(
            "fewer",
            Run("solve", Files.Case("needs/struck.csv"), "--conflicts", Files.Case("needs/struck-conflicts.csv")).Error
        );

    [Fact]
    public void Amounts_may_carry_a_currency_sign() =>
        Assert.Contains(
            "\"size\":4000",
            Run("read", Files.Case("needs/estate.csv"), "--items", Files.Case("needs/estate-dollars.csv")).Json.ToJsonString()
        );

    [Fact]
    public void Any_column_of_a_side_table_can_be_stated()
    {
        var options = new ReadOptions
        {
            ItemsFile = Write("items.csv", "Raum,Code,Stühle,Tische\n12,b,4,1\n14,a,9,3"),
            AgentsFile = Write("agents.csv", "Lead,Wer,Last\nBen,Ana,2\nAna,Ben,1"),
            LimitsFile = Write("limits.csv", "Wen,Obergrenze\nAna,1"),
            SideColumns = ["items:Stühle=copies", "items:D=min", "agents:Wer=name", "agents:C=max", "limits:A=people", "limits:B=max"],
        };
        Rules rules = Files.Read("Name,a,b\nAna,x,\nBen,,x", options).Instance.Rules;
        Assert.Equal([9, 4], rules.Copies);
        Assert.Equal([3, 1], rules.Stated.MinCopies);
        Assert.Equal([2, 1], rules.MaxItems);
        Assert.Equal([0], Assert.Single(rules.Stated.Limits).Agents);
    }

    [Fact]
    public void HotCRP_s_assignments_are_fixed_kept_and_checked()
    {
        string assignments = Files.Case("exports/hotcrp-pcassignments.csv");
        Instance instance = Read("exports/hotcrp-prefs.csv", "--fixed", assignments);
        Assert.Equal(2, instance.Agents.Count);
        Assert.Equal([(0, 0), (1, 1)], instance.Rules.Stated.Fixed.Pairs());
        Assert.Equal(0, Run("check", Files.Case("exports/hotcrp-prefs.csv"), assignments).Code);
        Assert.Equal(
            2,
            (int)Run("solve", Files.Case("exports/hotcrp-prefs.csv"), "--keep", assignments, "--format", "json").Json["derived"]["kept"]
        );
    }

    [Theory]
    [InlineData("hotcrp")]
    [InlineData("easychair")]
    [InlineData("cmt")]
    [InlineData("openreview")]
    public void An_upload_file_is_taken_back(string format)
    {
        string[] job =
        [
            Files.Case("exports/easychair-bidding.csv"),
            "--agents",
            Files.Case("exports/easychair-committee.csv"),
            "--copies",
            "2",
        ];
        string upload = Write("upload.txt", Run(["solve", .. job, "--format", format]).Output);
        Assert.Equal(0, Run(["check", .. job, upload]).Code);
        Assert.Equal(4, (int)Run(["solve", .. job, "--keep", upload, "--format", "json"]).Json["derived"]["kept"]);
    }

    [Fact]
    public void HotCRP_s_topic_score_settles_equal_preferences()
    {
        Allocation allocation = FastSolver.Solve(Read("needs/topic-score.csv", "--even-loads")).Allocation;
        Assert.Equal([1, 0], [.. allocation.ItemsOf(0), .. allocation.ItemsOf(1)]);
    }

    private static Instance Read(string wishes, params string[] options) =>
        Files.Read(Run(["read", Files.Case(wishes), .. options]).Json.ToJsonString()).Instance;
}
