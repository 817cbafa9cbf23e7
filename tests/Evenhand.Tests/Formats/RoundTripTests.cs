using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

public class RoundTripTests
{
    private static readonly string[] AwkwardNames =
    [
        "=1+1",
        "-Ana",
        "@sum",
        "'quoted",
        "'=x",
        "007",
        "a,b",
        "a;b",
        "say \"hi\"",
        "<script>alert(1)</script>",
        "\e[31mred",
        "two\nlines",
        " spaced ",
        "Zoë",
        "李雷",
        "🎹",
    ];

    private static Instance Awkward =>
        Instance.Create(
            AwkwardNames.Select(name => new Item(name)),
            AwkwardNames.Select(name => new Agent(name) { Wants = [name, "007"] })
        );

    [Fact]
    public void An_instance_survives_JSON() => Cases.ForAll(500, Cases.Any, drawn =>
        {
            Instance back = Files.Read(Files.Bytes(stream => InstanceWriter.WriteJson(drawn.Instance, stream))).Instance;
            Assert.Equal(
                [drawn.Copies, drawn.Min, [.. drawn.Max.Select(max => max ?? Rules.NoLimit)]],
                new[] { back.Rules.Copies, back.Rules.MinItems, back.Rules.MaxItems }
            );
            Assert.Equal(drawn.Weights, back.Weights.Select(weight => (decimal)weight));
            SameValues(drawn, back);
        });

    [Fact]
    public void Wishes_survive_grids_and_lists_with_any_separator() => Cases.ForSeeds(500, random =>
        {
            Case drawn =
                random.Next(2) == 0 ? Cases.Ticks(random, [TwoValues.Default], With.Conflicts) : Cases.Points(random, With.Conflicts);
            if (drawn.Items == 0 || (drawn.Ratio is null && drawn.Values.All(row => row.All(value => value is 0 or 1))))
                return;
            char separator = ",;\t"[random.Next(3)];
            string Cell(int agent, int item) =>
                drawn.Conflicts[agent][item] ? "Conflict"
                : drawn.Ratio is null ? Words.Value(drawn.Values[agent][item]).Replace('.', separator == ';' ? ',' : '.')
                : drawn.Wants[agent][item] ? " Yes"
                : "no";

            string[][] grid =
            [
                ["Name", .. drawn.Instance.Items],
                .. drawn.EachAgent.Select(agent => (string[])[$"a{agent}", .. drawn.EachItem.Select(item => Cell(agent, item))]),
            ];
            string[][] list =
            [
                ["Answer", "Item", "Person"],
                .. drawn.EachAgent.SelectMany(agent => drawn.EachItem.Select(item => new[] { Cell(agent, item), $"g{item}", $"a{agent}" })),
            ];
            foreach (string[][] table in new[] { grid, list })
                SameValues(drawn, Files.Read(string.Join("\r\n", table.Select(row => string.Join(separator, row)))).Instance);
        });

    [Theory]
    [InlineData(ResultFormat.Json)]
    [InlineData(ResultFormat.Csv)]
    [InlineData(ResultFormat.Xlsx)]
    public void A_result_reads_back_and_passes_the_check(ResultFormat format)
    {
        ReadsBack(Awkward);
        Cases.ForAll(120, Cases.Any, drawn => ReadsBack(drawn.Optimum is null ? Awkward : drawn.Instance));

        void ReadsBack(Instance instance)
        {
            Result result = ExactSolver.Solve(instance);
            Claim claim = ResultReader.Read(new MemoryStream(Written(result, format)), "result", instance);
            Assert.Equal(result.Allocation.Bundles.Start, claim.Allocation.Bundles.Start);
            Assert.Equal(result.Allocation.Bundles.Targets, claim.Allocation.Bundles.Targets[..claim.Allocation.Bundles.Edges]);
            Assert.DoesNotContain(Checker.Check(claim, result), finding => finding.Verdict == Verdict.Failed);
        }
    }

    [Fact]
    public void An_edit_of_either_sheet_is_seen_and_two_that_disagree_are_refused()
    {
        Instance instance = Files.Read("Name,piano,clock\nAna,x,\nBen,,x").Instance;
        byte[] book = Written(FastSolver.Solve(instance), ResultFormat.Xlsx);
        byte[] byPerson = WorkbookTests.Edit(book, xml => xml.Replace("Ben", "Ana"), "sheet1"),
            byItem = WorkbookTests.Edit(book, xml => xml.Replace("Ana", "Ben"), "sheet2");
        Assert.Equal([2, 0], Counts(byPerson));
        Assert.Equal([0, 2], Counts(byItem));
        Assert.Contains(
            "both edited",
            Assert
                .Throws<InvalidInputException>(() => Counts(WorkbookTests.Edit(byPerson, xml => xml.Replace("Ana", "Ben"), "sheet2")))
                .Message
        );

        int[] Counts(byte[] bytes) =>
            [.. Enumerable.Range(0, 2).Select(ResultReader.Read(new MemoryStream(bytes), "result", instance).Allocation.Bundles.Degree)];
    }

    [Fact]
    public void Names_stay_text_in_every_format()
    {
        Result result = FastSolver.Solve(Awkward);
        string Text(ResultFormat format) => Encoding.UTF8.GetString(Written(result, format));
        Assert.All([ResultFormat.Table, ResultFormat.Json, ResultFormat.Csv, ResultFormat.Html], format =>
            Assert.DoesNotContain('\e', Text(format))
        );
        Assert.DoesNotContain("<script", Text(ResultFormat.Html));
        Assert.Contains("&lt;script&gt;", Text(ResultFormat.Html));
        Assert.StartsWith(
            "\uFEFFperson,item,value,wanted,note\r\n'=1+1,'=1+1,2,yes,\r\n",
            Text(ResultFormat.Csv),
            StringComparison.Ordinal
        );
        Assert.DoesNotMatch("(?m)(^|,)\"?[=+@-]", Text(ResultFormat.Csv));
        WorkbookTests.Edit(Written(result, ResultFormat.Xlsx), xml =>
            xml.Contains("<f>") || !xml.Contains("=1+1") ? throw new InvalidOperationException("A name is not plain text.") : xml
        );
    }

    private static byte[] Written(Result result, ResultFormat format) => Files.Bytes(stream => ResultWriter.Write(result, stream, format));

    private static void SameValues(Case drawn, Instance instance)
    {
        Assert.Equal([drawn.Instance.Agents, drawn.Instance.Items], new[] { instance.Agents, instance.Items });
        foreach ((int agent, int item) in drawn.EachAgent.SelectMany(agent => drawn.EachItem.Select(item => (agent, item))))
        {
            Assert.Equal(drawn.Allows(agent, item), instance.Rules.Allows(agent, item));
            if (drawn.Allows(agent, item))
                Assert.Equal(drawn.Values[agent][item], instance.ValueOf(agent, item));
        }
    }
}
