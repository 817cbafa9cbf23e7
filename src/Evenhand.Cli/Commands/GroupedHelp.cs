using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Evenhand.Cli.Shell;

namespace Evenhand.Cli.Commands;

/// <summary>The help of the commands that read wishes: their many options, grouped by what the user wants to do. Others keep the usual help.</summary>
internal sealed class GroupedHelp(Terminal terminal) : SynchronousCommandLineAction
{
    private const int NameWidth = 26;
    private const int PipeWidth = 120;

    /// <summary>The place of a command's own options, which no group names.</summary>
    private const string Others = "*";

    private static readonly (string Title, string Options)[] Groups =
    [
        ("What most jobs need", "job items agents copies max-items even-loads output explain"),
        ("Jobs", ""),
        ("How many, for each person and each item", "min-items min-copies optional spare only-wanted min-size max-size max-per limits"),
        ("What is fair", "worst-off envy-free even even-items within carry keep rescale seed"),
        ("Money and chores", "money total costs"),
        ("Days and hours", "one-per max-hours min-hours rest not-consecutive max-run gap"),
        ("Who goes with whom, and what with what", "together apart spread each-needs linked fix fixed conflicts"),
        ("When the rules are too tight", "soft"),
        ("Writing the result, and sending it out", "format title show by for changed save from first-date last-date time-zone"),
        ("Running", Others),
        (
            "What the answers mean",
            "ranks points lower-is-better top negatives values want accept willing reluctant conflict score no-choice"
        ),
        (
            "If the table is misread",
            "sheet transpose layout column side-column header-row header-rows skip-rows same-name spellings ignore-times clock separator encoding decimal-mark"
        ),
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        if (!command.Options.Any(option => option.Name == Job.Flag))
            return new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(
            $"Usage: evenhand {command.Name} {string.Join(' ', command.Arguments.Select(argument => $"<{argument.Name}>"))} [options]"
        );
        foreach (string line in Wrapped(command.Description ?? "", 0))
            output.WriteLine(line);
        foreach (Argument argument in command.Arguments)
            WriteRow(output, argument.Name, argument.Description);
        foreach ((string title, string names) in Groups)
        {
            (string Name, string? Text)[] rows = [.. RowsOf(command, names)];
            if (rows.Length > 0)
                output.WriteLine($"{Environment.NewLine}{title}:");
            foreach ((string name, string? text) in rows)
                WriteRow(output, name, text);
        }
        return ExitCode.Done;
    }

    private static IEnumerable<(string Name, string? Text)> RowsOf(Command command, string names)
    {
        if (names.Length == 0)
            return Job.All.Select(job => ($"{Job.Flag} {job.Name}", (string?)string.Join(' ', job.Options.DefaultIfEmpty("No rules."))));
        IEnumerable<Option> options =
            names == Others
                ? command.Options.Where(option => !Groups.Any(group => group.Options.Split(' ').Contains(option.Name[2..])))
                : names.Split(' ').SelectMany(name => command.Options.Where(option => option.Name == $"--{name}"));
        return options.Select(option =>
            ($"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".TrimEnd(), option.Description)
        );
    }

    /// <summary>A name that is too long for its column gets a line of its own.</summary>
    private void WriteRow(TextWriter output, string name, string? text)
    {
        string lead = $"  {name}";
        if (lead.Length >= NameWidth)
        {
            output.WriteLine(lead);
            lead = "";
        }
        foreach (string line in Wrapped(text ?? "", NameWidth))
        {
            output.WriteLine(lead.PadRight(NameWidth) + line);
            lead = "";
        }
    }

    private List<string> Wrapped(string text, int indent)
    {
        int width = (terminal.Columns ?? PipeWidth) - indent;
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= width)
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }
        return lines;
    }
}
