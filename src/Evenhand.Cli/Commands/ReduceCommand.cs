using System.CommandLine;
using Evenhand.Cli.Shell;
using Evenhand.Exact.Paper;
using Evenhand.Formats;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Text;
using Evenhand.Formats.Writing;
using Evenhand.Paper;

namespace Evenhand.Cli.Commands;

internal sealed class ReduceCommand : Command
{
    private readonly Terminal _terminal;

    public ReduceCommand(Terminal terminal)
        : base("reduce", "Run the paper's hardness constructions.")
    {
        _terminal = terminal;
        AddMatching();
        AddGap();
        AddEquations();
        AddGapBound();
    }

    private Command Sub(string name, string description)
    {
        var command = new Command(name, description);
        Add(command);
        return command;
    }

    private void AddMatching()
    {
        Command command = Sub(
            "matching",
            "NP-hardness: from P-dimensional matching to instance JSON. 3-dimensional input is lifted to any larger P."
        );
        Option<string> values = command.Text(
            "--values",
            "Q:P",
            "Coprime whole numbers with Q > P ≥ 3. Default: P is the number of sides, and Q one more."
        );
        FromEdges(command, (parsed, problem) =>
        {
            MatchingReduction reduction = MatchingReduction.Exact(
                problem,
                parsed.Ratio(values) ?? new TwoValues(problem.Dimension + 1, problem.Dimension)
            );
            _terminal.Say($"The optimal Nash welfare is {reduction.TargetWelfare} if there is a perfect matching, and less otherwise.");
            return reduction;
        });
    }

    private void AddGap()
    {
        Command command = Sub("gap", "APX-hardness: from 4-dimensional matching to instance JSON at 5:4.");
        Option<string> epsilon = command.Text("--epsilon", "E", "The share of a side that a large matching may leave out. Default 0.");
        FromEdges(command, (parsed, problem) =>
        {
            MatchingReduction reduction = MatchingReduction.Gap(problem, parsed.Amount(epsilon) ?? 0);
            _terminal.Say(
                $"A matching of {Words.Count(reduction.MatchingSize, "edge")} gives a Nash welfare of at least {reduction.TargetWelfare}."
            );
            if (problem.Edges.Count != 3 * problem.VerticesPerSide)
                _terminal.Say(
                    "note: the bound of reduce gap-bound is for three times as many edges as a side has vertices, which this problem does not have."
                );
            return reduction;
        });
    }

    private void FromEdges(Command command, Func<ParseResult, MatchingProblem, MatchingReduction> reduce)
    {
        Argument<string> file = command.Positional(
            "FILE",
            "One edge a line, its vertices separated by spaces or commas, a column for each side. - is standard input."
        );
        Option<string> size = command.Text("--side-size", "N", "The vertices on each side, if some lie on no edge."),
            output = command.Output("Write to this file.");
        command.SetAction(parsed =>
        {
            var destination = new Destination(_terminal, parsed.GetValue(output), parsed.GetValue(file));
            int? vertices = parsed.Count(size);
            Instance instance = reduce(
                parsed,
                Read(parsed.GetRequiredValue(file), source => ProblemText.ReadMatching(source, vertices))
            ).Instance;
            destination.Write(stream => InstanceWriter.WriteJson(instance, stream));
        });
    }

    private void AddEquations()
    {
        Command command = Sub("equations", "From equations mod 2 to the 4-dimensional matching problem that reduce gap reads.");
        Argument<string> file = command.Positional("FILE", "One equation a line, such as x + y + z = 1. - is standard input.");
        Option<string> seed = command.Text("--seed", "N", "Draws the consistency graphs. Default 1."),
            output = command.Output("Write to this file.");
        command.SetAction(parsed =>
        {
            var destination = new Destination(_terminal, parsed.GetValue(output), parsed.GetValue(file));
            long drawn = parsed.Seed(seed) ?? 1;
            MatchingProblem problem = Read(parsed.GetRequiredValue(file), source => new EquationReduction(
                ProblemText.ReadEquations(source),
                drawn
            )).Problem;
            destination.Write(stream => ProblemText.Write(problem, stream));
            _terminal.Say(
                $"{Words.Count(problem.Edges.Count, "edge")} on {Words.Number(problem.VerticesPerSide)} vertices a side, from each equation in its three rotations."
            );
            _terminal.Say("note: the consistency graphs are random 3-regular bipartite graphs. Their dispersion is not certified.");
        });
    }

    private void AddGapBound()
    {
        Command command = Sub("gap-bound", "Solve the linear program over valuation types that gives the factor of APX-hardness.");
        Option<string> epsilon = command.Text("--epsilon", "E", "The gap's epsilon. Default 0."),
            format = command.Choice("--format", ["text", "json"], "What to write. Default text.");
        command.SetAction(parsed =>
        {
            bool asJson = parsed.ChoiceOf(format) == "json";
            GapBound bound = GapBound.Solve(parsed.Amount(epsilon) ?? 0);
            if (asJson)
                WriteJson(bound);
            else
                WriteText(bound);
        });
    }

    private void WriteText(GapBound bound)
    {
        using StreamWriter writer = PlainText.Open(_terminal.Output);
        writer.WriteLine("Type (big,small)  Value  Share of agents");
        foreach (((int big, int small), double share) in bound.Shares)
            writer.WriteLine($"{$"({big},{small})", -16}  {big + 0.8 * small, 5:0.0}  {share:0.000000} = {162 * share:0.####}/162");
        writer.WriteLine($"\nVertex items given as small ones: {Words.Figure(bound.SmallVertexShare)}");
        writer.WriteLine(
            $"Nash welfare at most {bound.NashWelfare:0.00000000}, against 4 with a large matching: a factor of {bound.Factor:0.00000000}"
        );
    }

    private void WriteJson(GapBound bound) => JsonOutput.Write(_terminal.Output, json =>
        {
            json.WriteStartObject();
            json.WriteNumber("factor", bound.Factor);
            json.WriteNumber("nashWelfare", bound.NashWelfare);
            json.WriteNumber("alpha", bound.SmallVertexShare);
            json.WriteObjects("types", bound.Shares, type =>
            {
                json.WriteNumber("big", type.Key.Big);
                json.WriteNumber("small", type.Key.Small);
                json.WriteNumber("share", type.Value);
            });
            json.WriteEndObject();
        });

    private T Read<T>(string path, Func<Source, T> read) =>
        path == "-" ? Source.Read(_terminal.Input, InstanceInput.StandardInput, null, read) : Source.ReadFile(path, null, read);
}
