using System.CommandLine;
using System.Diagnostics;
using Evenhand.Cli.Shell;
using Evenhand.Exact;
using Evenhand.Formats;
using Evenhand.Formats.Report;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private static readonly string[] Formats = ["table", "json", "csv", "xlsx", "html", "hotcrp", "easychair", "cmt", "openreview"];

    private readonly Terminal _terminal;
    private readonly InstanceInput _input;
    private readonly Option<string> _method;
    private readonly Option<string> _timeLimit;
    private readonly Option<string> _seed;
    private readonly Option<bool> _trace;
    private readonly Option<string> _format;
    private readonly Option<string> _by;
    private readonly Option<string> _title;
    private readonly Option<string> _output;
    private readonly Option<bool> _explain;
    private readonly Option<bool> _timings;

    public SolveCommand(Terminal terminal)
        : base("solve", "Divide the items. For example: evenhand solve bids.csv --copies 3 --max-items 6 -o report.html")
    {
        _terminal = terminal;
        _input = new InstanceInput(this, terminal);
        _method = this.Choice(
            "--method",
            ["exact", "fast"],
            "fast needs no native solver, and gives a true bound. exact, the default, searches while a gap remains."
        );
        _timeLimit = this.Text("--time-limit", "SECONDS", "When to settle for the best answer so far. Default 10; 0 for no limit.");
        _seed = this.Text("--seed", "N", "Draw lots among equally good answers, so that the first row has no advantage.");
        _trace = this.Switch("--trace", "Show the three phases step by step, on standard error.");
        _format = this.Choice("--format", Formats, "What to write. Default: by the extension of -o, or a table.");
        _by = this.Choice(
            "--by",
            ["person", "item"],
            "How the table and the CSV are grouped. By default the table has both, where items are shared."
        );
        _title = this.Text("--title", "TEXT", "The title of the report.");
        _output = this.Output("Write to this file, which is replaced only once the new one is whole.");
        _explain = this.Switch("--explain", "Add each person's explanation to the table. The report and the workbook always have it.");
        _timings = this.Switch("--timings", "Add a line of JSON to standard error, with the seconds that each step took.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var destination = new Destination(_terminal, parsed.GetValue(_output), _input.Paths(parsed));
        ResultFormat format = Enum.Parse<ResultFormat>(destination.Format(parsed.ChoiceOf(_format), Formats), ignoreCase: true);
        if (format == ResultFormat.Csv && parsed.ChoiceOf(_by) == "item")
            format = ResultFormat.CsvByItem;
        if (format == ResultFormat.Xlsx && destination.Name is null && _terminal.Columns is not null)
            throw new InvalidInputException("a workbook cannot be shown in a terminal. Give -o result.xlsx.");
        if (parsed.Has(_explain) && format is not (ResultFormat.Table or ResultFormat.Xlsx or ResultFormat.Html))
            throw new InvalidInputException(
                "--explain adds sentences to the table, and this format has no place for them. Leave it out, or write a table, xlsx or html."
            );
        bool fast = parsed.ChoiceOf(_method) == "fast";
        TimeSpan? limit = parsed.Seconds(_timeLimit);
        long? seed = parsed.Seed(_seed);

        var clock = Stopwatch.StartNew();
        Instance instance = _input.Read(parsed);
        if (format >= ResultFormat.HotCrp)
            Uploads.Require(instance, format);
        using var stop = new CancellationTokenSource();
        using IDisposable? interrupts = _terminal.OnInterrupt(stop.Cancel);
        double read = Lap(clock);

        Result result;
        using (ProgressLine? progress = _terminal.ShowsProgress && !parsed.Has(_trace) ? new ProgressLine(_terminal.Error) : null)
        {
            var options = new SolveOptions
            {
                TimeLimit = limit ?? SolveOptions.DefaultTimeLimit,
                Seed = seed,
                Progress = progress,
                Trace = parsed.Has(_trace) ? _terminal.Say : null,
            };
            result = fast ? FastSolver.Solve(instance, options, stop.Token) : ExactSolver.Solve(instance, options, stop.Token);
        }
        double bound = result.BoundTime.TotalSeconds;
        double solve = Lap(clock) - bound;
        _ = (result.Fairness, result.Unallocated);
        double audit = Lap(clock);

        destination.Write(stream =>
        {
            if (format == ResultFormat.Table)
                ResultTable.Write(result, stream, Style(destination, parsed.Has(_explain)) with { By = parsed.ChoiceOf(_by) });
            else if (format == ResultFormat.Html)
                HtmlReport.Write(result, Cover.Plain with { Title = parsed.GetValue(_title) }, stream);
            else
                ResultWriter.Write(result, stream, format);
        });
        double write = Lap(clock);

        Warn(result);
        if (destination.Name is not null)
            _terminal.Say($"Wrote {destination.Name}: {Wording.Status(result)}; Nash welfare {Words.Figure(result.NashWelfare)}.");
        if (parsed.Has(_timings))
            _terminal.Say(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $$"""{"read":{{read:0.0###}},"solve":{{solve:0.0###}},"bound":{{bound:0.0###}},"audit":{{audit:0.0###}},"write":{{write:0.0###}}}"""
                )
            );
        return stop.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;
    }

    private static double Lap(Stopwatch clock)
    {
        double seconds = clock.Elapsed.TotalSeconds;
        clock.Restart();
        return seconds;
    }

    /// <summary>A file gets the whole table, a pipe a long one, and a screen a short one.</summary>
    private TableStyle Style(Destination destination, bool explain) =>
        destination.Name is not null ? new TableStyle(Explain: explain)
        : _terminal.Columns is { } columns ? new TableStyle(60, 24, columns, _terminal.UsesColour, explain)
        : new TableStyle(1000, 200, Explain: explain);

    private void Warn(Result result)
    {
        if (result.Shortfall is { } shortfall)
            _terminal.Say(
                $"warning: left over: {shortfall}{(result.Allocation.Instance.Rules.HasCopies ? " If they are seats that may stay empty, give --spare." : "")}"
            );
        foreach (string note in result.Notes.Where(note => note != result.Allocation.Instance.Caution))
            _terminal.Say($"note: {note}");
    }
}
