using System.CommandLine;
using Evenhand.Checking;
using Evenhand.Cli.Shell;
using Evenhand.Formats.Writing;
using Evenhand.Paper;

namespace Evenhand.Cli.Commands;

internal sealed class CompareCommand : Command
{
    private static readonly string[] Formats = ["text", "json", "dot"];

    public CompareCommand(Terminal terminal)
        : base("compare", "Show what moves from whom to whom between two allocations, and what that does to welfare.")
    {
        var input = new InstanceInput(this, terminal);
        Argument<string> first = this.Positional("A", "The first allocation, as JSON, CSV or xlsx."),
            second = this.Positional("B", "The second allocation.");
        Option<string> format = this.Choice(
                "--format",
                Formats,
                "What to write; dot is for Graphviz. Default: by the extension of -o, or text."
            ),
            output = this.Output("Write to this file.");
        SetAction(parsed =>
        {
            string[] paths = [parsed.GetRequiredValue(first), parsed.GetRequiredValue(second)];
            var destination = new Destination(terminal, parsed.GetValue(output), [.. input.Paths(parsed), .. paths]);
            string chosen = destination.Format(parsed.ChoiceOf(format), Formats);
            Instance instance = input.Read(parsed);
            Claim[] claims = Array.ConvertAll(paths, path => input.ReadClaim(path, instance));
            foreach ((string path, Claim claim) in paths.Zip(claims))
                if (RuleCheck.Breaches(claim).FirstOrDefault() is { } breach)
                    terminal.Say($"warning: {path} breaks a rule: {breach}");

            var comparison = new Comparison(new TransformationGraph(claims[0].Allocation, claims[1].Allocation));
            destination.Write(
                chosen switch
                {
                    "json" => comparison.WriteJson,
                    "dot" => comparison.WriteDot,
                    _ => comparison.WriteText,
                }
            );
        });
    }
}
