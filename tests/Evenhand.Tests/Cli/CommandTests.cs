using System.Text.Json.Nodes;

namespace Evenhand.Tests.Cli;

public class CommandTests : Workspace
{
    private static readonly string Heirlooms = Files.Example("heirlooms.json");
    private static readonly string Example1 = Files.Example("paper-example-1.json");

    [Fact]
    public void Solve_writes_the_result_to_standard_output_and_all_else_to_standard_error()
    {
        Ran ran = Pipe("agent,item\nAna,piano\nBen,piano\n,clock", "solve", "-", "--values", "2.5:1", "--format", "json", "--timings");
        Assert.Equal(
            """[{"name":"Ana","items":["piano"],"value":2.5,"wantedItems":1,"envies":null},{"name":"Ben","items":["clock"],"value":1,"wantedItems":0,"envies":"Ana"}]""",
            ran.Json["agents"].ToJsonString()
        );
        string[] lines = ran.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.StartsWith("Read as a list: 2 people, 2 items", lines[0]);
        Assert.Equal(["read", "solve", "bound", "audit", "write"], JsonNode.Parse(lines[^1]).AsObject().Select(step => step.Key));
    }

    [Theory]
    [InlineData("no such file", "solve", "missing.csv")]
    [InlineData("is a folder", "solve", ".")]
    [InlineData("file is empty", "solve", "-")]
    [InlineData("--values is \"3\"", "solve", "-", "--values", "3")]
    [InlineData("out of range", "solve", "-", "--values", "1:2")]
    [InlineData("--copies is \"-1\"", "solve", "-", "--copies", "-1")]
    [InlineData("--method is \"best\"", "solve", "-", "--method", "best")]
    [InlineData("--time-limit is \"soon\"", "solve", "-", "--time-limit", "soon")]
    [InlineData("no option --max-item", "solve", "-", "--max-item", "2")]
    [InlineData("no option --fast", "solve", "--fast", "file.csv")]
    [InlineData("no command \"slove\"", "slove")]
    [InlineData("evenhand solve --help", "solve")]
    [InlineData("names no format", "solve", "-", "-o", "result.pdf")]
    [InlineData("folder does not exist", "solve", "-", "-o", "nowhere/result.csv")]
    [InlineData("no family", "generate", "random")]
    [InlineData("limit", "generate", "uniform", "--agents", "2000000000")]
    public void Bad_usage_is_exit_2_with_the_cure(string message, params string[] args)
    {
        Ran ran = Run(args);
        Assert.Equal((2, ""), (ran.Code, ran.Output));
        Assert.Contains(message, ran.Error);
    }

    [Fact]
    public void The_README_shows_what_its_first_command_prints() =>
        Assert.StartsWith(
            File.ReadAllText(Path.Join(Files.Root, "README.md")).Split("```text\n")[1].Split("```")[0],
            Run("solve", Heirlooms).Output
        );

    [Fact]
    public void Unmeetable_rules_are_exit_3()
    {
        Ran ran = Run("solve", Heirlooms, "--min-items", "3");
        Assert.Equal(3, ran.Code);
        Assert.Contains("Ana, Ben, Cleo and Dev must get 3 items each, 12 in all, but only 9 copies", ran.Error);
    }

    [Fact]
    public void Side_tables_set_rules_over_the_flags_and_add_names()
    {
        string agents = Write("agents.csv", "Name;Max;Weight\nAna;1;\nEve;;0,5\n"),
            items = Write("items.csv", "item,copies\npiano,2\nvase,\n");
        var read = Files.Read(
            "Name,piano,clock\nAna,x,x\nBen,x,",
            new()
            {
                AgentsFile = agents,
                ItemsFile = items,
                MaxItems = 2,
                Copies = 3,
            }
        );
        Assert.Equal(
            [
                [1, 2, 2],
                [2, 3, 3],
            ],
            new[] { read.Instance.Rules.MaxItems, read.Instance.Rules.Copies }
        );
        Assert.Equal([1, 1, 0.5], read.Instance.Weights);
        Assert.Contains("adds Eve", Run("solve", Heirlooms, "--agents", agents, "--items", items).Error);
        Assert.Contains("line 1, column 2", Run("solve", Heirlooms, "--agents", Write("typo.csv", "name,wieght\nAna,1")).Error);
        Assert.Contains(
            "No rule uses the column \"maks\"",
            Run("solve", Heirlooms, "--agents", Write("tag.csv", "name,maks\nAna,1")).Error
        );
    }

    [Theory]
    [InlineData("r.json", "{")]
    [InlineData("r.csv", "person,item")]
    [InlineData("r.XLSX", "PK")]
    [InlineData("r.html", "<!doctype html>")]
    [InlineData("r.txt", "Of what they asked for")]
    public void The_extension_picks_the_format(string name, string start)
    {
        Assert.Equal((0, ""), Run("solve", Heirlooms, "-o", Write(name, "old")) is var ran ? (ran.Code, ran.Output) : default);
        Assert.StartsWith(start, File.ReadAllText(PathOf(name)));
        Assert.Single(Directory.GetFiles(Folder));
    }

    [Fact]
    public void An_input_is_never_overwritten_and_a_failure_leaves_the_old_file()
    {
        string input = Write("in.csv", "Name,a\nAna,x"),
            old = Write("old.xlsx", "old");
        Assert.Equal(2, Run("solve", input, "-o", Path.Join(Folder, ".", "in.csv")).Code);
        if (!OperatingSystem.IsWindows())
            Assert.Equal(2, Run("solve", input, "-o", File.CreateSymbolicLink(PathOf("link.csv"), input).FullName).Code);
        Assert.Equal("Name,a\nAna,x", File.ReadAllText(input));

        Assert.Contains(
            "all that a sheet holds",
            Pipe(
                Run("generate", "uniform", "--agents", "1", "--items", "1100000", "--wishes", "1", "--format", "csv").Output,
                "solve",
                "-",
                "-o",
                old
            ).Error
        );
        Assert.Equal("old", File.ReadAllText(old));
        Assert.Empty(Directory.GetFiles(Folder, "*.tmp"));
    }

    [Fact]
    public void An_interrupt_writes_the_best_answer_so_far_and_is_exit_130()
    {
        Ran ran = Run(
            terminal =>
                terminal with
                {
                    OnInterrupt = stop =>
                    {
                        stop();
                        return null;
                    },
                },
            "solve",
            Example1
        );
        Assert.Equal(130, ran.Code);
        Assert.Contains("feasible", ran.Output);
    }

    [Fact]
    public void A_screen_gets_a_short_coloured_table_and_a_pipe_a_plain_one()
    {
        string file = Write("many.json", Run("generate", "uniform", "--agents", "200").Output);
        string screen = Run(terminal => terminal with { Columns = 80, UsesColour = true }, "solve", file).Output,
            pipe = Run("solve", file).Output;
        Assert.Equal((true, true), (screen.Contains("and 160 more people"), screen.Contains('\e')));
        Assert.Equal((true, false), (pipe.Contains("\na199 "), pipe.Contains('\e')));
    }

    [Fact]
    public void Trace_shows_each_step_of_the_three_phases()
    {
        string trace = Pipe("Name,a,b,c,d\nAna,x,x,x,\nBen,,,,", "solve", "-", "--trace").Error;
        Assert.Matches(
            @"(?s)Phase 1.*Ana gets a, b and c \(value 6\).*Phase 2.*Ben \(0 -> 1\) gets a small item.*Phase 3.*Ana \(6 -> 4\) gives a big item to Ben \(1 -> 2\)",
            trace
        );
    }

    [Fact]
    public void Compare_says_what_moves_and_what_it_does_to_welfare()
    {
        string[] args =
        [
            "compare",
            Example1,
            Write("a.json", Run("solve", Example1, "--method", "fast", "--format", "json").Output),
            Write("b.csv", "person,item\nAna,big 1\nAna,big 2\nBen,small 1\nBen,small 2\nBen,small 3"),
        ];
        Assert.Contains("BB path   Ben --big 2--> Ana", Run(args).Output);
        Assert.Contains("Nash welfare: 5.91608 -> 6 (up 1.42%)", Run(args).Output);
        Assert.Equal(["BB", "SS", "SS"], Run([.. args, "--format", "json"]).Json["edges"].AsArray().Select(edge => (string)edge["kind"]));
        Assert.Contains("a1 -> a0 [label=\"big 2 (BB)\"", Run([.. args, "--format", "dot"]).Output);
    }

    [Theory]
    [InlineData("uniform", "2:1")]
    [InlineData("skewed", "2:1")]
    [InlineData("chain", "2:1")]
    [InlineData("sparse", "3:2")]
    [InlineData("example1", "3:2")]
    [InlineData("planted", "4:3")]
    [InlineData("path", "2:1")]
    [InlineData("nested", "2:1")]
    [InlineData("popular", "2:1")]
    public void Generate_gives_one_instance_as_JSON_and_as_a_list(string family, string values)
    {
        string json = Run("generate", family, "--agents", "12", "--seed", "5").Output,
            list = Run("generate", family, "--agents", "12", "--seed", "5", "--format", "csv").Output;
        Assert.Equal(12, Pipe(json, "solve", "-", "--format", "json").Json["agents"].AsArray().Count);
        Assert.Equal(Pipe(json, "solve", "-").Output, Pipe(list, "solve", "-", "--values", values).Output);
    }

    [Fact]
    public void The_reductions_chain_into_solve()
    {
        string lifted = Run("reduce", "matching", Files.Example("matching.txt"), "--values", "5:4").Output;
        Assert.Equal(20, (double)Pipe(lifted, "solve", "-", "--format", "json").Json["nashWelfare"], 1e-9);

        Ran edges = Run("reduce", "equations", Files.Example("equations.txt"));
        Assert.Contains("not certified", edges.Error);
        Assert.Equal(72, Pipe(edges.Output, "reduce", "gap", "-", "--epsilon", "0.1").Json["agents"].AsArray().Count);
        Assert.Contains("1.00001545", Run("reduce", "gap-bound").Output);
    }

    [Fact]
    public void Help_version_and_completion_answer()
    {
        Assert.Contains("evenhand solve <FILE> [options]", Run("solve", "--help").Output);
        Assert.Matches(@"^\d+\.\d+\.\d+", Run("--version").Output);
        Assert.Contains("--line", Run("completion", "bash").Output);
        Assert.Equal("--method", Run("completion", "bash", "--line", "solve --met").Output.Trim());
    }
}
