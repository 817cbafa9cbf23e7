using System.CommandLine;
using System.Diagnostics;
using Evenhand.Checking;
using Evenhand.Cli.Shell;
using Evenhand.Drawing;
using Evenhand.Exact;
using Evenhand.Fairness;
using Evenhand.Formats;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private const int MostNames = 24;

    private readonly Terminal _terminal;
    private readonly InstanceInput _input;
    private readonly Option<string> _method;
    private readonly Option<string> _timeLimit;
    private readonly Option<string> _seed;
    private readonly Option<bool> _trace;
    private readonly Option<string> _from;
    private readonly Option<string> _save;
    private readonly OutputFlags _output;
    private readonly Option<bool> _timings;

    public SolveCommand(Terminal terminal)
        : base("solve", "Divide the items. For example: evenhand solve bids.csv --copies 3 --max-items 6 -o report.html")
    {
        _terminal = terminal;
        _input = new InstanceInput(this, terminal);
        _method = this.Choice(
            "--method",
            ["exact", "fast", "draw"],
            "exact, the default, searches while a gap remains; fast needs no native solver. In a draw, people pick in turn by priority and lot."
        );
        _timeLimit = this.Text("--time-limit", "SECONDS", "When to settle for the best answer so far. Default 10; 0 for no limit.");
        _seed = this.Text(
            "--seed",
            "N",
            "The seed of a draw. Otherwise, draw lots among equally good answers, so that the first row has no advantage."
        );
        _trace = this.Switch("--trace", "Show what each method gained, and the paper's three phases, on standard error.");
        _output = new OutputFlags(this, terminal);
        _from = this.Text(
            "--from",
            "RESULT",
            "Take who gets what from this result, edited or not, in place of solving. For slips, lists and calendars."
        );
        _save = this.Text("--save", "FILE", "Also write the result as JSON, for check, --from, --keep and --carry.");
        _timings = this.Switch("--timings", "Add a line of JSON to standard error, with the seconds that each step took.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Output output = _output.Read(parsed, [.. _input.Paths(parsed), parsed.GetValue(_from)]);
        Destination? save = SaveTo(parsed, output);
        string? method = parsed.ChoiceOf(_method);
        TimeSpan? limit = parsed.Seconds(_timeLimit);
        long? seed = parsed.Seed(_seed);

        var clock = Stopwatch.StartNew();
        Instance instance = _input.Read(parsed, isForDraw: method == "draw" || ResultReader.IsADraw(parsed.GetValue(_from)));
        output.Require(instance);
        if (parsed.GetValue(_from) is { } saved)
            return SendSaved(saved, instance, output);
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
                MakesOffers = true,
                Progress = progress,
                Trace = parsed.Has(_trace) ? _terminal.Say : null,
            };
            result = method switch
            {
                "fast" => FastSolver.Solve(instance, options, stop.Token),
                "draw" => DrawSolver.Solve(instance, options, stop.Token),
                _ => ExactSolver.Solve(instance, options, stop.Token),
            };
        }
        double bound = result.BoundTime.TotalSeconds;
        double solve = Lap(clock) - bound;
        _ = (result.Fairness, result.Unallocated);
        double audit = Lap(clock);

        save?.Write(stream => ResultWriter.Write(result, stream, ResultFormat.Json));
        output.Write(result);
        double write = Lap(clock);

        Warn(result);
        if (output.Handout is not null)
            foreach ((string label, string text) in new Headline(result, output.Options.Nouns).Attention(MostNames))
                _terminal.Say($"{label}: {text}.");
        if (output.Destination.Name is { } name)
            _terminal.Say($"Wrote {name}: {Wording.Brief(result)}.");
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

    /// <summary>A saved draw may have been edited, so its waiting lists are worked out anew.</summary>
    private static Turns? TurnsOf(Claim claim) =>
        claim is { Seed: { } seed, Order: { } order } && order.Distinct().Count() == claim.Allocation.Instance.AgentCount
            ? new Turns(
                claim.Allocation.Instance,
                seed,
                order.Select(agent => claim.Allocation.Instance.Agents[agent]),
                Waiting.Lists(claim.Allocation, order, seed).Select(list => (list.Item, list.Agents))
            )
            : null;

    private Destination? SaveTo(ParseResult parsed, Output output)
    {
        if (parsed.GetValue(_save) is not { } path)
            return null;
        if (parsed.Has(_from))
            throw new InvalidInputException("--from does not solve, so there is no new result to save. Leave out --save.");
        var save = new Destination(_terminal, path, [.. _input.Paths(parsed)]);
        return save.Name is null || save.IsSameAs(output.Destination)
            ? throw new InvalidInputException("--save needs a file of its own. Give it another name, such as result.json.")
            : save;
    }

    private int SendSaved(string path, Instance instance, Output output)
    {
        if (output.Handout is null)
            throw new InvalidInputException(
                "--from writes what participants get. Give --for NAME, or --format slips, lists, calendar, ics or mailmerge."
            );
        Claim claim = _input.ReadClaim(path, instance);
        if (RuleCheck.Breaches(claim).FirstOrDefault() is { } breach)
        {
            _terminal.Say($"error: {path} breaks a rule, so nothing was written: {breach}");
            return ExitCode.CheckFailed;
        }
        output.WriteHandout(claim.Allocation, TurnsOf(claim));
        if (output.Destination.Name is { } name)
            _terminal.Say($"Wrote {name}.");
        return ExitCode.Done;
    }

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
