using System.Text.RegularExpressions;
using Evenhand.Cli.Commands;
using Evenhand.Cli.Shell;

namespace Evenhand.Tests.Cli;

public class HelpTests : Workspace
{
    [Fact]
    public void A_long_list_of_choices_does_not_push_the_descriptions_off_the_screen()
    {
        string line = Run("solve", "--help").Output.Split('\n').Single(line => line.Contains("What to write."));
        Assert.InRange(line.IndexOf("What to write.", StringComparison.Ordinal), 1, 50);
    }

    [Fact]
    public void The_first_screen_has_what_most_jobs_need()
    {
        string screen = string.Join('\n', Run(terminal => terminal with { Columns = 80 }, "solve", "--help").Output.Split('\n').Take(24));
        Assert.All(["--job", "--items", "--copies", "--max-items", "--even-loads", "--output"], option => Assert.Contains(option, screen));
    }

    [Fact]
    public void Every_option_is_listed_once()
    {
        string[] lines = Run("solve", "--help").Output.Split('\n');
        Assert.All(
            new SolveCommand(new Terminal(Stream.Null, Stream.Null, TextWriter.Null)).Options.Where(option => option.Name != Job.Flag),
            option => Assert.Single(lines, line => Regex.IsMatch(line, $@"^  (-\w, )?{option.Name}(\s|$)"))
        );
    }

    [Theory]
    [InlineData(
        "Name,Mon 9:00-10:00,Mon 12:00-20:00,Tue 9:00-10:00,Tue 12:00-20:00\nAl,yes,maybe,yes,maybe\nBo,maybe,yes,maybe,yes",
        "shifts",
        "--even hours"
    )]
    [InlineData("Name,Big,Box\nAl,700,300\nBo,600,400", "rent", "--total 1000")]
    public void A_job_names_the_option_that_its_answer_lacks(string sheet, string job, string option)
    {
        string[] solve = ["solve", Write("sheet.csv", sheet), "--job", job];
        string hint = $"give {(job == "rent" ? "its amount with --total" : option)}";
        Assert.Contains(hint, Run(solve).Error);
        Assert.DoesNotContain(hint, Run([.. solve, .. option.Split(' ')]).Error);
    }

    [Fact]
    public void A_draw_is_checked_without_the_notes_of_a_solve()
    {
        string[] wishes =
        [
            Files.Example("camp/choices.csv"),
            "--job",
            "places",
            "--copies",
            "2",
            "--agents",
            Files.Example("camp/children.csv"),
        ];
        string draw = Write("draw.json", Run(["solve", .. wishes, "--method", "draw", "--format", "json"]).Output);
        var check = Run(["check", wishes[0], draw, .. wishes[1..]]);
        Assert.Contains("agentsWithoutChoice ", check.Output);
        Assert.Contains("Passed", check.Output);
        Assert.DoesNotContain("only in a draw", check.Error);
    }

    [Fact]
    public void A_job_does_what_the_help_says_of_it() => Assert.All(Job.All, job =>
        {
            string[] read = ["read", Files.Example("rent/rooms.csv")];
            string[] options = [.. job.Options.Where(option => option[0] == '-').SelectMany(option => option.Split(' '))];
            Assert.Equal(Run([.. read, .. options]).Json.ToJsonString(), Run([.. read, "--job", job.Name]).Json.ToJsonString());
        });
}
