using System.CommandLine;
using Evenhand.Cli.Shell;
using Evenhand.Formats;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

/// <summary>The options that say what solve writes, for whom, and where.</summary>
internal sealed class OutputFlags(Command command, Terminal terminal)
{
    private static readonly string[] Formats =
    [
        "table",
        "json",
        "csv",
        "xlsx",
        "html",
        "slips",
        "lists",
        "calendar",
        "ics",
        "mailmerge",
        "hotcrp",
        "easychair",
        "cmt",
        "openreview",
    ];

    /// <summary>What the organiser's formats become when they are for some people only.</summary>
    private static readonly Dictionary<string, HandoutFormat> PrivateForms = new()
    {
        ["table"] = HandoutFormat.Text,
        ["json"] = HandoutFormat.Messages,
        ["csv"] = HandoutFormat.MailMerge,
        ["html"] = HandoutFormat.Slips,
    };

    private readonly Option<string> _format = command.Choice(
        "--format",
        Formats,
        "What to write. Default: by the extension of -o, or a table. slips, lists, calendar, ics and mailmerge are for participants."
    );
    private readonly Option<string> _output = command.Output("Write to this file, which is replaced only once the new one is whole.");
    private readonly Option<string> _by = command.Choice(
        "--by",
        ["person", "item"],
        "How the table and the CSV are grouped. By default the table has both, where items are shared."
    );
    private readonly Option<bool> _explain = command.Switch(
        "--explain",
        "Add the reasons for each person to the table, or unfold them in the report. They are for the organiser."
    );
    private readonly Option<string> _title = command.Text("--title", "TEXT", "The heading of the report, the slips and the lists.");
    private readonly Option<string> _for = command.Text(
        "--for",
        "NAME",
        "Write only this person's slip or calendar, which shows nobody else's wishes."
    );
    private readonly Option<bool> _changed = command.Switch(
        "--changed",
        "Write slips only for those whose items differ from those of --keep."
    );
    private readonly Option<string[]> _show = command.Many(
        "--show",
        "TAG",
        "Show this tag of the people or the items, such as class or room."
    );
    private readonly Option<string> _firstDate = command.Text(
        "--first-date",
        "DATE",
        "For ics: the first day of weekly times, such as 2026-09-07."
    );
    private readonly Option<string> _lastDate = command.Text("--last-date", "DATE", "For ics: the last day of weekly times.");
    private readonly Option<string> _timeZone = command.Text(
        "--time-zone",
        "ZONE",
        "For ics: the zone of the times, such as Europe/London. Default: that of whoever opens the file."
    );

    public Output Read(ParseResult parsed, string?[] inputs)
    {
        var destination = new Destination(terminal, parsed.GetValue(_output), inputs);
        string format = destination.Format(parsed.ChoiceOf(_format), Formats);
        HandoutFormat? handout = HandoutOf(format, parsed.Has(_for) || parsed.Has(_changed));
        if (format == "slips" && Path.GetExtension(destination.Name)?.ToLowerInvariant() == ".txt")
            handout = HandoutFormat.Text;
        if (format == "xlsx" && destination.Name is null && terminal.Columns is not null)
            throw new InvalidInputException("a workbook cannot be shown in a terminal. Give -o result.xlsx.");
        if (parsed.Has(_explain) && handout is not null)
            throw new InvalidInputException(
                "--explain draws on everyone's wishes, so it has no place in what participants get. Leave it out."
            );
        if (parsed.Has(_explain) && format is not ("table" or "xlsx" or "html"))
            throw new InvalidInputException(
                "--explain adds sentences to the table, and this format has no place for them. Leave it out, or write a table, xlsx or html."
            );
        if (parsed.Has(_show) && handout is null && format is not ("html" or "csv" or "xlsx"))
            throw new InvalidInputException(
                "--show adds tags, and this format has no place for them. Leave it out, or write html, csv, xlsx, slips or lists."
            );
        if (new[] { _firstDate, _lastDate, _timeZone }.FirstOrDefault(parsed.Has) is { } ofCalendars && handout != HandoutFormat.Ics)
            throw new InvalidInputException($"{ofCalendars.Name} belongs to a calendar file. Leave it out, or give --format ics.");

        string? by = parsed.ChoiceOf(_by);
        ResultFormat result =
            handout is not null ? default
            : format == "csv" && by == "item" ? ResultFormat.CsvByItem
            : Enum.Parse<ResultFormat>(format, ignoreCase: true);
        return new Output(destination, result, handout, OptionsOf(parsed), Style(destination, parsed.Has(_explain)) with { By = by });
    }

    private static HandoutFormat? HandoutOf(string format, bool isForSome) =>
        Enum.TryParse(format, ignoreCase: true, out HandoutFormat named) ? named
        : !isForSome ? null
        : PrivateForms.TryGetValue(format, out HandoutFormat form) ? form
        : throw new InvalidInputException(
            $"{format} shows everyone, so it cannot go with --for or --changed. Write a table, html, csv, json or ics."
        );

    private HandoutOptions OptionsOf(ParseResult parsed) =>
        new()
        {
            Title = parsed.GetValue(_title),
            Nouns = Job.NounsOf(parsed),
            For = parsed.GetValue(_for),
            OnlyChanged = parsed.Has(_changed),
            Tags = parsed.All(_show),
            FirstDate = HandoutOptions.ParseDate(parsed.GetValue(_firstDate), _firstDate.Name),
            LastDate = HandoutOptions.ParseDate(parsed.GetValue(_lastDate), _lastDate.Name),
            TimeZone = parsed.GetValue(_timeZone),
        };

    /// <summary>A file gets the whole table, a pipe a long one, and a screen a short one.</summary>
    private TableStyle Style(Destination destination, bool explain) =>
        destination.Name is not null ? new TableStyle(Explain: explain)
        : terminal.Columns is { } columns ? new TableStyle(60, 24, columns, terminal.UsesColour, explain)
        : new TableStyle(1000, 200, Explain: explain);
}
