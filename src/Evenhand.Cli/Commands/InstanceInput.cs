using System.CommandLine;
using Evenhand.Checking;
using Evenhand.Cli.Shell;
using Evenhand.Formats;

namespace Evenhand.Cli.Commands;

/// <summary>The FILE argument with its reading and rule options, which solve, check and compare share.</summary>
internal sealed class InstanceInput(Command command, Terminal terminal)
{
    public const string StandardInput = "standard input";

    private readonly Argument<string> _file = command.Positional(
        "FILE",
        "The wishes: instance JSON, CSV, xlsx, xls, PrefLib, or a poll or form export. - is standard input."
    );
    private readonly Option<string> _values = command.Text(
        "--values",
        "BIG:SMALL",
        "What a wanted item is worth, and any other. Default 2:1, or the file's own."
    );
    private readonly Option<string[]> _want = Labels(command, "--want", "Labels that mean wanted. \"blank\" is an empty cell.");
    private readonly Option<string[]> _accept = Labels(command, "--accept", "Labels that mean acceptable.");
    private readonly Option<string[]> _willing = Labels(command, "--willing", "Labels that mean acceptable, and win ties, as maybe does.");
    private readonly Option<string[]> _reluctant = Labels(
        command,
        "--reluctant",
        "Labels that mean acceptable, and lose ties, as no does."
    );
    private readonly Option<string[]> _conflict = Labels(command, "--conflict", "Labels that mean the person must never get the item.");
    private readonly Option<string> _top = command.Text("--top", "K", "In a PrefLib ranking, the first K ranks are wanted.");
    private readonly Option<bool> _transpose = command.Switch("--transpose", "The table has people across and one item a row.");
    private readonly Option<string> _sheet = command.Text("--sheet", "NAME", "The workbook's sheet to read.");
    private readonly Option<string> _layout = command.Choice(
        "--layout",
        ["grid", "list"],
        "The table's layout, where it leaves that open."
    );
    private readonly Option<string> _encoding = command.Text(
        "--encoding",
        "NAME",
        "The code page of text that is not Unicode. Default windows-1252."
    );
    private readonly Option<string> _decimalMark = command.Choice(
        "--decimal-mark",
        [".", ","],
        "What marks decimals, where a number such as 1,234 leaves that open."
    );
    private readonly RuleFlags _rules = new(command);

    public string?[] Paths(ParseResult parsed) => [parsed.GetValue(_file), .. _rules.Paths(parsed)];

    /// <summary>Reads the instance, and says how.</summary>
    public Instance Read(ParseResult parsed)
    {
        ReadOptions options = _rules.Read(parsed) with
        {
            Values = parsed.Ratio(_values),
            Want = Split(parsed, _want),
            Accept = Split(parsed, _accept),
            Willing = Split(parsed, _willing),
            Reluctant = Split(parsed, _reluctant),
            Conflict = Split(parsed, _conflict),
            Top = parsed.Count(_top),
            Transpose = parsed.Has(_transpose),
            Sheet = parsed.GetValue(_sheet),
            Layout = parsed.ChoiceOf(_layout) switch
            {
                "grid" => TableLayout.Grid,
                "list" => TableLayout.List,
                _ => TableLayout.Detect,
            },
            Encoding = parsed.GetValue(_encoding),
            DecimalMark = parsed.ChoiceOf(_decimalMark)?[0],
        };
        string path = parsed.GetRequiredValue(_file);
        if (path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path))
            throw new InvalidInputException($"there is no option {path}. See: evenhand {command.Name} --help");
        ReadResult read =
            path == "-" ? InstanceReader.Read(terminal.Input, StandardInput, options) : InstanceReader.ReadFile(path, options);
        terminal.Say(read.Summary);
        foreach (string note in read.Notes)
            terminal.Say($"note: {note}");
        return read.Instance;
    }

    public Claim ReadClaim(string path, Instance instance) =>
        path == "-" ? ResultReader.Read(terminal.Input, StandardInput, instance) : ResultReader.ReadFile(path, instance);

    private static Option<string[]> Labels(Command command, string name, string description) => command.Many(name, "L,..", description);

    private static string[] Split(ParseResult parsed, Option<string[]> option) =>
        [.. parsed.All(option).SelectMany(labels => labels.Split(',', StringSplitOptions.TrimEntries))];
}
