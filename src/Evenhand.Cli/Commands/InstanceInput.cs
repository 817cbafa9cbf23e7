using System.CommandLine;
using Evenhand.Checking;
using Evenhand.Cli.Shell;
using Evenhand.Formats;
using Evenhand.Formats.Reading;

namespace Evenhand.Cli.Commands;

/// <summary>The FILE argument with its reading and rule options, which solve, check and compare share.</summary>
internal sealed class InstanceInput(Command command, Terminal terminal)
{
    public const string StandardInput = "standard input";

    private readonly Argument<string> _file = command.Positional(
        "FILE",
        "The wishes: instance JSON, CSV, xlsx, xls, ods, PrefLib, or a poll or form export. - is standard input."
    );
    private readonly Option<string> _values = command.Text(
        "--values",
        "BIG:SMALL",
        "What a wanted item is worth, and any other. Default 2:1, or the file's own."
    );
    private readonly Option<string[]> _want = Labels(
        command,
        "--want",
        "Labels that mean wanted. \"blank\" is an empty cell or an unticked item, and \"ticked\" a ticked one."
    );
    private readonly Option<string[]> _accept = Labels(command, "--accept", "Labels that mean acceptable.");
    private readonly Option<string[]> _willing = Labels(command, "--willing", "Labels that mean acceptable, and win ties, as maybe does.");
    private readonly Option<string[]> _reluctant = Labels(
        command,
        "--reluctant",
        "Labels that mean acceptable, and lose ties, as no does."
    );
    private readonly Option<string[]> _conflict = Labels(command, "--conflict", "Labels that mean the person must never get the item.");
    private readonly Option<string[]> _score = command.Many("--score", "L=N,..", "Points for labels, as in Eager=3,Willing=1.");
    private readonly Option<bool> _ranks = command.Switch(
        "--ranks",
        "The numbers are ranks, and 1 is best. A PrefLib ranking keeps its order."
    );
    private readonly Option<bool> _points = command.Switch("--points", "The numbers are points, and the highest is best.");
    private readonly Option<bool> _lower = command.Switch("--lower-is-better", "The numbers are scores of which the lowest is best.");
    private readonly Option<string[]> _noChoice = Labels(
        command,
        "--no-choice",
        "Texts or numbers that stand for a blank, as 99 may for \"not ranked\"."
    );
    private readonly Option<string> _negatives = command.Choice(
        "--negatives",
        ["shift", "zero", "conflict"],
        "Raise all values alike, or count negative ones as 0, or as conflicts. For burdens see --costs."
    );
    private readonly Option<string> _top = command.Text("--top", "K", "The first K ranks are wanted, and the rest acceptable.");
    private readonly Option<string[]> _column = command.Many(
        "--column",
        "COLUMN=ROLE",
        "A column's role, by header, letter or range, as in Class=tag or C:F=choice. Roles: name, id, email, time, tag, skip, answers, item, choice, ticks, ranking, grid, period, min, max, weight, fixed, cannot, together, apart, available."
    );
    private readonly Option<string> _headerRow = command.Text("--header-row", "N", "The row with the headers; 0 if there is none.");
    private readonly Option<string> _headerRows = command.Text(
        "--header-rows",
        "N",
        "How many rows the header has, as 2 for days over hours."
    );
    private readonly Option<string[]> _skipRows = command.Many("--skip-rows", "ROWS", "Rows to leave out, as in 3,7:9 or 40:");
    private readonly Option<string> _separator = command.Text(
        "--separator",
        "CHARACTER",
        "What parts the cells of a text file, such as ; or tab."
    );
    private readonly Option<string[]> _sideColumn = command.Many(
        "--side-column",
        "TABLE:COLUMN=ROLE",
        "A column's role in a side table, as in items:B=copies or agents:Pupil=name."
    );
    private readonly Option<string> _spellings = command.Choice(
        "--spellings",
        ["merge", "keep"],
        "Whether names such as Robots and ROBOTS are one. By default only chosen items are."
    );
    private readonly Option<string> _clock = command.Choice("--clock", ["12", "24"], "Whether 1:00-2:15 is in the afternoon or at night.");
    private readonly Option<string> _sameName = command.Choice(
        "--same-name",
        ["later", "separate"],
        "Two rows of one name are one person whose later row counts, or two people."
    );
    private readonly Option<bool> _ignoreTimes = command.Switch(
        "--ignore-times",
        "Days and hours in the items' names are no more than names."
    );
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
        "The code page of text that is not Unicode. Default: the likeliest."
    );
    private readonly Option<string> _decimalMark = command.Choice(
        "--decimal-mark",
        [".", ","],
        "What marks decimals, where a number such as 1,234 leaves that open."
    );
    private readonly RuleFlags _rules = new(command);

    public string?[] Paths(ParseResult parsed) => [parsed.GetValue(_file), .. _rules.Paths(parsed)];

    /// <summary>Reads the instance, asks what it leaves open if someone is there to answer, and says how it was read.</summary>
    public Instance Read(ParseResult parsed, bool isForDraw = false)
    {
        ReadOptions options = Options(parsed) with { IsForDraw = isForDraw };
        ReadResult read = From(parsed, (stream, name) => InstanceReader.Read(stream, name, options));
        HashSet<string> asked = [];
        while (File.Exists(parsed.GetRequiredValue(_file)) && Asking.Next(terminal, read.Questions, asked) is { } settings)
        {
            options = settings.ApplyTo(options);
            read = From(parsed, (stream, name) => InstanceReader.Read(stream, name, options));
        }
        foreach (string line in read.Summary.Split(". Columns: ", 2).Select((part, place) => place == 0 ? part : $"Columns: {part}"))
            terminal.Say(line);
        if (read.Doubt.Columns is [_, ..])
            terminal.Say($"For example, {read.Says}");
        foreach ((int place, string note) in read.Notes.Index())
            terminal.Say($"{(place < read.Warnings.Count ? "warning" : "note")}: {note}");
        if (options is { Total: null, MaxItems: 1 } && read.Instance.Money is { By: MoneyBasis.Values, Total: 0 })
            terminal.Say("note: The payments add up to 0. For a rent, give its amount with --total.");
        return read.Instance;
    }

    public IReadOnlyList<PossibleReading> ListReadings(ParseResult parsed) =>
        From(parsed, (stream, name) => InstanceReader.ListReadings(stream, name, Options(parsed)));

    public Claim ReadClaim(string path, Instance instance) =>
        path == "-" ? ResultReader.Read(terminal.Input, StandardInput, instance) : ResultReader.ReadFile(path, instance);

    private T From<T>(ParseResult parsed, Func<Stream, string, T> read)
    {
        string path = parsed.GetRequiredValue(_file);
        if (path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path))
            throw new InvalidInputException($"there is no option {path}. See: evenhand {command.Name} --help");
        using Stream? file = path == "-" ? null : Source.OpenFile(path);
        return read(file ?? terminal.Input, file is null ? StandardInput : path);
    }

    private ReadOptions Options(ParseResult parsed) =>
        _rules.Read(parsed) with
        {
            Values = parsed.Ratio(_values),
            Want = Split(parsed, _want),
            Accept = Split(parsed, _accept),
            Willing = Split(parsed, _willing),
            Reluctant = Split(parsed, _reluctant),
            Conflict = Split(parsed, _conflict),
            Scores = LabelScores.Parse(Split(parsed, _score)),
            Numbers = (parsed.Has(_ranks), parsed.Has(_points), parsed.Has(_lower)) switch
            {
                (false, false, false) => NumberMeaning.Detect,
                (true, false, false) => NumberMeaning.Ranks,
                (false, true, false) => NumberMeaning.Points,
                (false, false, true) => NumberMeaning.Lower,
                _ => throw new InvalidInputException("numbers have one meaning. Give --ranks or --points or --lower-is-better, not both."),
            },
            NoChoice = Split(parsed, _noChoice),
            HeaderRows = parsed.Count(_headerRows),
            SkipRows = parsed.All(_skipRows),
            Separator = Separators.Named(parsed.GetValue(_separator)),
            SideColumns = parsed.All(_sideColumn),
            KeepSpellings = parsed.ChoiceOf(_spellings) == "keep",
            MergeSpellings = parsed.ChoiceOf(_spellings) == "merge",
            Clock = parsed.Count(_clock),
            Negatives = parsed.Named<Negatives>(_negatives),
            Columns = parsed.All(_column),
            HeaderRow = parsed.Count(_headerRow),
            SameName = parsed.Named<SameName>(_sameName),
            IgnoreTimes = parsed.Has(_ignoreTimes),
            Top = parsed.Count(_top),
            Transpose = parsed.Has(_transpose),
            Sheet = parsed.GetValue(_sheet),
            Layout = parsed.Named<TableLayout>(_layout),
            Encoding = parsed.GetValue(_encoding),
            DecimalMark = parsed.ChoiceOf(_decimalMark)?[0],
        };

    private static Option<string[]> Labels(Command command, string name, string description) => command.Many(name, "L,..", description);

    /// <summary>A comma within a label is written with a backslash before it.</summary>
    private static string[] Split(ParseResult parsed, Option<string[]> option) =>
        [
            .. parsed
                .All(option)
                .SelectMany(labels => labels.Replace(@"\,", "\0", StringComparison.Ordinal).Split(',', StringSplitOptions.TrimEntries))
                .Select(label => label.Replace('\0', ',')),
        ];
}
