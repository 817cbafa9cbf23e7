using System.CommandLine;
using Evenhand.Cli.Shell;
using Evenhand.Formats;
using Evenhand.Formats.Writing;
using Evenhand.Generation;

namespace Evenhand.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    private static readonly string[] Formats = ["json", "csv"];

    // In the order of the Family enum.
    private static readonly string[] Families =
    [
        "uniform",
        "skewed",
        "chain",
        "sparse",
        "example1",
        "planted",
        "path",
        "nested",
        "popular",
    ];

    public GenerateCommand(Terminal terminal)
        : base("generate", "Write a seeded instance. For example: evenhand generate uniform --agents 1000 --items 10000 -o big.csv")
    {
        Argument<string> family = this.Positional("FAMILY", $"One of {string.Join(", ", Families)}.");
        family.CompletionSources.Add(Families);
        Option<string> agents = this.Text("--agents", "N", "How many people. Default 100, or 2 for example1.");
        Option<string> items = this.Text(
            "--items",
            "N",
            "How many items. Default 10 a person, or 4.5 for sparse; example1, planted and path derive it."
        );
        Option<string> wishes = this.Text("--wishes", "N", "How many people are drawn to want each item. Default 10, or 2 for sparse.");
        Option<string> values = this.Text(
            "--values",
            "BIG:SMALL",
            "The two values. Default 2:1; 3:2 for sparse and example1; 4:3 for planted."
        );
        Option<string> seed = this.Text("--seed", "N", "The same seed gives the same instance. Default 1.");
        Option<string> format = this.Choice(
                "--format",
                Formats,
                "Instance JSON, or an agent,item list. Default: by the extension of -o, or json."
            ),
            output = this.Output("Write to this file.");
        SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(family);
            var chosen = (Family)Array.IndexOf(Families, name.ToLowerInvariant());
            if (chosen < 0)
                throw new InvalidInputException($"there is no family {Words.Quote(name)}. Choose from {Words.List(Families, 20)}.");
            var destination = new Destination(terminal, parsed.GetValue(output));
            bool asList = destination.Format(parsed.ChoiceOf(format), Formats) == "csv";
            var generator = new Generator(
                chosen,
                parsed.Count(agents) ?? (chosen == Family.Example1 ? 2 : 100),
                parsed.Count(items),
                parsed.Count(wishes),
                parsed.Ratio(values),
                parsed.Seed(seed) ?? 1
            );

            if (asList)
                destination.Write(stream => ListCsv.Write(generator, stream));
            else
                destination.Write(stream => InstanceWriter.WriteJson(generator.ToInstance(), stream));
            if (asList && generator.Values != TwoValues.Default)
                terminal.Say($"note: a list holds no values. Solve it with --values {generator.Values}.");
        });
    }
}
