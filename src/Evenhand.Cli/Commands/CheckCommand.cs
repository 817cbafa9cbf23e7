using System.CommandLine;
using Evenhand.Checking;
using Evenhand.Cli.Shell;
using Evenhand.Exact;
using Evenhand.Formats;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Terminal _terminal;
    private readonly InstanceInput _input;
    private readonly Argument<string> _result;
    private readonly Option<string> _timeLimit;
    private readonly Option<string> _seed;
    private readonly Option<string> _format;

    public CheckCommand(Terminal terminal)
        : base("check", "Audit an allocation from any source: its rules, its figures, its proof, and what it loses against a fresh solve.")
    {
        _terminal = terminal;
        _input = new InstanceInput(this, terminal);
        _result = this.Positional(
            "RESULT",
            "The allocation, as JSON, CSV or xlsx, or as it was written for a conference system. Give the same reading and rule options as to solve."
        );
        _timeLimit = this.Text(
            "--time-limit",
            "SECONDS",
            "Solve afresh for this long, even where prices verify every claim. Default 10; 0 for no limit."
        );
        _seed = this.Text("--seed", "N", "Require that it is the draw with this seed. A draw's JSON states its own.");
        _format = this.Choice("--format", ["text", "json"], "What to write. Default text.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        bool asJson = parsed.ChoiceOf(_format) == "json";
        TimeSpan? limit = parsed.Seconds(_timeLimit);
        string path = parsed.GetRequiredValue(_result);
        Instance instance = _input.Read(parsed, isForDraw: parsed.Has(_seed) || ResultReader.IsADraw(path));
        Claim claim = _input.ReadClaim(path, instance);
        if (parsed.Seed(_seed) is { } seed)
        {
            claim.IsDraw = true;
            claim.Seed = seed;
        }

        // Every report has the audit, and it needs nothing from the other checks.
        _ = Task.Run(() => claim.Audit);
        using var stop = new CancellationTokenSource();
        IReadOnlyList<Finding>? byPrices = limit is null ? Checker.CheckByPrices(claim) : null;
        Result? fresh = null;

        // An allocation that breaks a rule has no quality to measure, and its rules may not be meetable at all.
        if (byPrices is null && !RuleCheck.Breaches(claim).Any())
        {
            using IDisposable? interrupts = _terminal.OnInterrupt(stop.Cancel);
            using ProgressLine? progress = _terminal.ShowsProgress ? new ProgressLine(_terminal.Error) : null;
            fresh = TrySolve(
                claim,
                new SolveOptions
                {
                    TimeLimit = limit ?? SolveOptions.DefaultTimeLimit,
                    Seed = claim.IsDraw ? claim.Seed : null,
                    Progress = progress,
                },
                stop.Token
            );
        }

        IReadOnlyList<Finding> findings = byPrices ?? Checker.Check(claim, fresh);
        bool isOptimal = byPrices is not null
            ? claim.Status == Status.Optimal
            : fresh is { Status: Status.Optimal }
                && !fresh.Allocation.Score.Beats(claim.Allocation.Score, Tolerance.Proof / 10 * instance.MeanWeight);
        var report = new CheckReport(claim.Allocation, findings, isOptimal ? claim.Audit : claim.Audit.WithoutProof(), fresh)
        {
            ProofInPlaceOfASolve =
                byPrices is null ? null
                : isOptimal ? Proof.Prices
                : Proof.None,
        };
        if (asJson)
            report.WriteJson(_terminal.Output);
        else
            report.WriteText(_terminal.Output);
        return !report.Passed ? ExitCode.CheckFailed
            : stop.IsCancellationRequested ? ExitCode.Interrupted
            : ExitCode.Done;
    }

    /// <summary>A draw is replayed in place of a solve. A check can do without either.</summary>
    private static Result? TrySolve(Claim claim, SolveOptions options, CancellationToken stop)
    {
        Instance instance = claim.Allocation.Instance;
        try
        {
            return claim.IsDraw ? DrawSolver.Solve(instance, options, stop) : ExactSolver.Solve(instance, options, stop);
        }
        catch (NoAnswerYetException)
        {
            return null;
        }
    }
}
