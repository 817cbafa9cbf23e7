using System.Diagnostics;
using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Peers;
using Evenhand.Exact;

namespace Evenhand.Benchmarks.Sections;

/// <summary>Millions of scores and ranks, beside what OR-Tools takes for a plain sum over the same pairs.</summary>
internal static class ScoresSection
{
    private const int Papers = 2600;
    private const int Reviewers = 1400;
    private const int Reviews = 3;
    private const int Load = 6;
    private const int Square = 2000;
    private const double CloseEnough = 1e-4;

    private static readonly string[] Rules = ["--copies", $"{Load}", "--max-items", $"{Reviews}"];

    public static void Conference(Bench bench)
    {
        ExactSolver.Solve(Shapes.Scores("topics", 120, 180, Reviews, copies: 2));
        Table.Head(
            "Scores",
            "Min-cost flow",
            "To a gap of 0.01%",
            "Ratio",
            "To a proof",
            "Ratio",
            "Bytes a value held",
            "Peak of the command"
        );
        foreach (string kind in Shapes.KindsOfScores)
        {
            Instance instance = Shapes.Scores(kind, Papers, Reviewers, Reviews, Load);
            (double theirs, double sum) = MatchingPeers.Flow(instance, score => score);
            var watch = new GapWatch();
            var options = new SolveOptions { Progress = watch, TimeLimit = TimeSpan.FromSeconds(30) };
            (double ours, Result result) = Bench.Time(() => ExactSolver.Solve(instance, options));
            double ourSum = Enumerable.Range(0, Papers).Sum(paper => (double)result.Allocation.ValueOf(paper));
            Bench.Require(result.Gap <= CloseEnough && ourSum <= sum + 1e-6, "a small gap, and no higher sum than the flow's");
            bool isProven = result.Status == Status.Optimal;
            Table.Row(
                kind,
                Table.Seconds(theirs),
                Table.Seconds(watch.Seconds),
                Table.Ratio(watch.Seconds / theirs),
                isProven ? Table.Seconds(ours) : "none in 30 s",
                isProven ? Table.Ratio(ours / theirs) : "",
                $"{HeldBytes(instance) / instance.Wishes.Edges}",
                $"{PeakBytes(bench, instance) / instance.Wishes.Edges}"
            );
        }
    }

    /// <summary>The whole of check, on a result whose bound follows from its prices, beside two steps that no check can do without.</summary>
    public static void Check(Bench bench)
    {
        Table.Head("Instance", "check", "read + audit", "Ratio");
        foreach (string kind in Shapes.KindsOfScores)
            Check(bench, $"3.6 million scores, {kind}", Listed(bench, Shapes.Scores(kind, Papers, Reviewers, Reviews, Load)), Rules);
        Check(bench, "10 million wishes, uniform", bench.Generate("uniform", 100_000, 1_000_000, 10), []);
    }

    public static void OneEach(Bench _)
    {
        Table.Head("Instance", "Assignment", "Min-cost flow", "solve + bound", "Over the faster");
        foreach (string kind in Shapes.KindsOfScores)
            Match($"2,000 × 2,000, {kind}", Shapes.Scores(kind, Square, Square, each: 1, copies: 1));
        Match("2,000 rank all of 2,000", Shapes.Ranked(Square, Square, seats: 1, choices: Square, each: 1));
        Match("50,000 pupils rank 5 of 2,000, with 26 seats", Shapes.Ranked(50_000, 2000, seats: 26, choices: 5, each: 1));
        Match("50,000 pupils rank 5 of 100, with 600 seats", Shapes.Ranked(50_000, 100, seats: 600, choices: 5, each: 1));
    }

    /// <summary>The most that is alive on the heap at any report of progress, the instance included.</summary>
    private static long HeldBytes(Instance instance)
    {
        var watch = new HeapWatch();
        ExactSolver.Solve(instance, new SolveOptions { Progress = watch });
        return watch.Bytes;
    }

    /// <summary>The peak memory of the whole command, which reads the scores as a list.</summary>
    private static long PeakBytes(Bench bench, Instance instance) =>
        Child.Run(bench.Tool, ["solve", Listed(bench, instance), .. Rules, "-o", bench.Scratch("result.json")]).PeakBytes;

    private static string Listed(Bench bench, Instance instance)
    {
        IEnumerable<string> rows = instance
            .Wishes.Pairs()
            .Select((pair, edge) => $"a{pair.Row},g{pair.Target},{instance.Valuation.Listed[edge]}");
        string file = bench.Scratch("scores.csv");
        File.WriteAllLines(file, rows.Prepend("agent,item,value"));
        return file;
    }

    private static void Check(Bench bench, string name, string file, string[] rules)
    {
        const int Runs = 3;
        string result = bench.Scratch("result.json");
        string[] solve = ["solve", file, .. rules, "--method", "fast"];
        Child.Run(bench.Tool, [.. solve, "-o", result]);
        List<(double Steps, double Check)> runs = [];
        bool solvesAfresh = false;
        for (int run = 0; run < Runs; run++)
        {
            Timings timings = Timings.Of(
                Child.Run(bench.Tool, [.. solve, "--time-limit", "0.1", "--timings", "-o", bench.Scratch("hasty.json")])
            );
            Child check = Child.Run(bench.Tool, ["check", file, result, .. rules]);
            solvesAfresh |= check.Output.Contains("fresh solve", StringComparison.Ordinal);
            runs.Add((timings.Read + timings.Audit, check.Seconds));
        }
        double steps = Bench.Median(runs.Select(run => run.Steps));
        double whole = Bench.Median(runs.Select(run => run.Check));
        Table.Row(
            name,
            Table.Seconds(whole) + (solvesAfresh ? ", with a fresh solve" : ""),
            Table.Seconds(steps),
            Table.Ratio(whole / steps)
        );
    }

    private static void Match(string name, Instance instance)
    {
        const int Runs = 3;
        (double flow, double sum) = Enumerable
            .Range(0, Runs)
            .Select(_ => MatchingPeers.Flow(instance, Math.Log))
            .Order()
            .ElementAt(Runs / 2);
        double assignment = instance.Rules.HasCopies
            ? double.PositiveInfinity
            : Bench.Median([.. Enumerable.Range(0, Runs).Select(_ => MatchingPeers.Assignment(instance, Math.Log).Seconds)]);
        (double ours, Result result) = Bench.Typical(() => ExactSolver.Solve(instance), Runs);
        Bench.Require(
            result.Status == Status.Optimal && Math.Abs(result.Allocation.LogProduct - sum) < 1e-6 * instance.AgentCount,
            $"a proof of the flow's optimum on {name}"
        );
        Table.Row(
            name,
            instance.Rules.HasCopies ? "" : Table.Seconds(assignment),
            Table.Seconds(flow),
            Table.Seconds(ours),
            Table.Ratio(ours / Math.Min(flow, assignment))
        );
    }

    private sealed class HeapWatch : IProgress<SolveProgress>
    {
        public long Bytes { get; private set; }

        public void Report(SolveProgress value) => Bytes = Math.Max(Bytes, GC.GetTotalMemory(forceFullCollection: true));
    }

    /// <summary>Notes when the certified gap is first small enough.</summary>
    private sealed class GapWatch : IProgress<SolveProgress>
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public double Seconds { get; private set; } = double.PositiveInfinity;

        public void Report(SolveProgress value)
        {
            if (value.UpperBound <= value.NashWelfare * (1 + CloseEnough))
                Seconds = Math.Min(Seconds, _clock.Elapsed.TotalSeconds);
        }
    }
}
