using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Evenhand.Tests.Cli;

public class HandingBackTests : Workspace
{
    private const string Bids = "member #,member name,email,submission #,bid\n4,Ana,a@example.org,11,yes\n9,Ben,b@example.org,12,yes\n";

    [Theory]
    [InlineData("hotcrp", "paper,action,email\n11,primary,a@example.org\n12,primary,b@example.org\n")]
    [InlineData("easychair", "4,11\n9,12\n")]
    [InlineData(
        "csv",
        "\uFEFFperson,item,value,wanted,note,id,email\r\nAna,11,2,yes,,4,a@example.org\r\nBen,12,2,yes,,9,b@example.org\r\n"
    )]
    public void Ids_and_addresses_are_kept(string format, string expected) =>
        Assert.Equal(expected, Pipe(Bids, "solve", "-", "--format", format).Output);

    [Fact]
    public void CMT_and_OpenReview_get_their_own_forms()
    {
        XElement submission = XDocument
            .Parse(Pipe(Bids, "solve", "-", "--format", "cmt").Output)
            .Element("assignments")
            .Elements("submission")
            .Last();
        Assert.Equal(
            ("12", "b@example.org"),
            ((string)submission.Attribute("submissionId"), (string)submission.Element("user").Attribute("email"))
        );
        Assert.True(
            JsonNode.DeepEquals(
                JsonNode.Parse(
                    """{"p1": [{"user": "~Ana1", "aggregate_score": 0.8}], "p2": [{"user": "~Ben1", "aggregate_score": 0.5}]}"""
                ),
                Pipe("p1,~Ana1,0.8\np2,~Ben1,0.5\np2,~Ana1,0.1", "solve", "-", "--format", "openreview").Json
            )
        );
    }

    [Theory]
    [InlineData("agent,item\nAna,1", "hotcrp", "none for Ana")]
    [InlineData("agent,item\n=cmd@example.org,1", "cmt", "e-mail address")]
    [InlineData("agent,item\na@example.org,all", "hotcrp", "\"all\" is not one")]
    public void An_upload_takes_only_plain_ids(string wishes, string format, string words)
    {
        Ran ran = Pipe(wishes, "solve", "-", "--format", format);
        Assert.Equal((2, ""), (ran.Code, ran.Output));
        Assert.Contains(words, ran.Error);
    }

    [Fact]
    public void HotCRP_preferences_come_back_with_even_loads()
    {
        Ran ran = Run("solve", Files.Example("reviews/allprefs.csv"), "--copies", "3", "--even-loads", "--format", "hotcrp");
        string[][] rows = [.. ran.Output.Split('\n')[1..^1].Select(line => line.Split(','))];
        Assert.All(rows.CountBy(row => row[0]), paper => Assert.Equal(3, paper.Value));
        Assert.Equal([5, 5, 5, 5, 5, 5], rows.CountBy(row => row[2]).Select(reviewer => reviewer.Value));
    }

    [Fact]
    public void Choices_and_seats_give_class_lists_that_check_reads_back()
    {
        string[] input =
        [
            Files.Example("workshops/choices.csv"),
            "--items",
            Files.Example("workshops/workshops.csv"),
            "--max-items",
            "1",
            "--spare",
        ];
        Assert.Equal(0, Run(["solve", .. input, "-o", PathOf("lists.xlsx")]).Code);
        Assert.Equal(0, Run(["solve", .. input, "--by", "item", "-o", PathOf("lists.csv")]).Code);
        Assert.StartsWith("item,person,value,wanted,note,choice\r\nClay,", File.ReadAllText(PathOf("lists.csv")));
        Assert.Matches(@"Item +Filled +People\nClay +7/7 ", Run(["solve", .. input]).Output);
        Assert.All(["lists.xlsx", "lists.csv"], name => Assert.Equal(0, Run(["check", input[0], PathOf(name), .. input[1..]]).Code));
    }

    [Theory]
    [InlineData("xlsx-escape.csv")]
    [InlineData("xlsx-noncharacter.json")]
    public void Any_name_survives_a_workbook(string name)
    {
        Assert.Equal(0, Run("solve", Files.Case($"exports/{name}"), "-o", PathOf("out.xlsx")).Code);
        Assert.Equal(0, Run("check", Files.Case($"exports/{name}"), PathOf("out.xlsx")).Code);
    }

    [Fact]
    public void Standard_output_by_name_is_standard_output() =>
        Assert.Contains("Ilka,A", Run("solve", Files.Case("exports/plain.csv"), "-o", "/dev/stdout", "--format", "csv").Output);

    [Fact]
    public async Task A_named_pipe_is_written_into_and_not_replaced()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such files.");
        CancellationToken stop = TestContext.Current.CancellationToken;
        await Process.Start("mkfifo", PathOf("pipe.csv")).WaitForExitAsync(stop);
        Task<string> reading = Task.Run(() => File.ReadAllText(PathOf("pipe.csv")), stop);
        Assert.Equal(0, Run("solve", Files.Case("exports/plain.csv"), "-o", PathOf("pipe.csv")).Code);
        Assert.Contains("Ilka,A", await reading.WaitAsync(TimeSpan.FromMinutes(1), stop));
        Assert.Equal(0, new FileInfo(PathOf("pipe.csv")).Length);
    }
}
