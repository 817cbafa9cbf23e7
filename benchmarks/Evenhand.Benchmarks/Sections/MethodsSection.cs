using Evenhand.Benchmarks.Harness;
using Evenhand.Exact;
using Evenhand.Formats;
using Evenhand.Generation;

namespace Evenhand.Benchmarks.Sections;

/// <summary>
/// Switches each method off in turn, on the rows where it runs. It earns its place with the first row on which its loss costs an
/// answer, a level, a proof, 0.1% of welfare or a factor of 2 in time.
/// </summary>
internal static class MethodsSection
{
    private const double TellingWelfare = 0.001;
    private const double TellingFactor = 2;

    // Shorter times are mostly noise.
    private const double ShortestSeconds = 0.05;

    public static void Run(Bench bench)
    {
        Dictionary<string, string?> costs = [];
        foreach ((string name, Func<SolveOptions, Result> solve) in Rows(bench))
        {
            List<string> trace = [];
            Result whole = solve(new SolveOptions { Trace = trace.Add });
            string[] untold =
            [
                .. trace
                    .Where(line => line.StartsWith("Method ", StringComparison.Ordinal))
                    .Select(line => line[7..line.IndexOf(':')])
                    .Distinct()
                    .Where(method => costs.GetValueOrDefault(method) is null),
            ];
            (double Seconds, Result Result) with = untold.Length == 0 ? (0, whole) : Bench.Time(() => solve(new SolveOptions()));
            foreach (string method in untold)
                costs[method] = Cost(with, Bench.Time(() => Without(method, solve))) is { } cost ? $"{name} | {cost}" : null;
        }
        Table.Head("Method", "First row that needs it", "Without it");
        foreach ((string method, string? cost) in costs)
            Table.Row(method, cost ?? "none | no loss");
    }

    private static IEnumerable<(string Name, Func<SolveOptions, Result> Solve)> Rows(Bench bench)
    {
        yield return Exact("1,000 people tick, at 2:1", new Generator(Family.Uniform, 1000).ToInstance());
        Instance papers = Shapes.Scores("topics", 120, 180, each: 3, copies: 2);
        yield return ("120 papers score 180 reviewers, fast", options => FastSolver.Solve(papers, options));
        yield return Exact("2,600 papers score 1,400 reviewers", Shapes.Scores("uniform", 2600, 1400, each: 3, copies: 6));
        Instance byTopics = Shapes.Scores("topics", 2600, 1400, each: 3, copies: 6);
        yield return ("2,600 papers score by topics, fast", options => FastSolver.Solve(byTopics, options));
        yield return Exact("8 people, 60 chores", Requested.Chores(8, 60, spread: 1, seed: 1));
        Instance worstPaper = Requested.WorstPaper(300, seed: 1);
        yield return ("300 reviewers, worst paper first, fast", options => FastSolver.Solve(worstPaper, options));
        Instance tight = Requested.Month(20, seed: 1, strain: 2);
        yield return ("A month for 20, who can hardly cover it, fast", options => FastSolver.Solve(tight, options));
        yield return Exact("5,000 pupils, 40 to 60 a workshop", Shapes.Ranked(5000, 100, seats: 60, choices: 5, each: 1, least: 40));
        yield return Exact("50 × 150 correlated points", Shapes.Points("correlated", 50, 150, withRules: false, seed: 1));
        foreach ((int agents, int big, int small) in new[] { (200, 3, 2), (1000, 5, 4), (1000, 5, 3), (200, 5, 3), (50, 5, 4) })
            yield return Exact(
                $"sparse, {agents:N0} people at {big}:{small}",
                new Generator(Family.Sparse, agents, values: new TwoValues(big, small), seed: 2).ToInstance()
            );
        yield return Exact(
            "sparse, 100,000 people at 5:4",
            new Generator(Family.Sparse, 100_000, 450_000, 10, new TwoValues(5, 4)).ToInstance()
        );
        foreach (string file in new[] { "rules/keep-1000", "rules/nurses-10", "jobs/umass", "jobs/ariel" })
            if (Read(bench, file) is { } instance)
                yield return ($"{Path.GetFileName(file)}, fast", options => FastSolver.Solve(instance, options));
        foreach (string file in new[] { "jobs/rota", "jobs/school", "jobs/careers" })
            if (Read(bench, file) is { } instance)
                yield return Exact(Path.GetFileName(file), instance);
        yield return Exact("7 doctors, even hours in shifts of 8 and 10", Requested.Ward(7, seed: 1));
        if (Read(bench, "rules/nurses-5-days-off") is { } roster)
            yield return ("nurses-5-days-off, in 30 s", options => ExactSolver.Solve(roster, Longer(options)));
    }

    private static SolveOptions Longer(SolveOptions options) =>
        new()
        {
            TimeLimit = TimeSpan.FromSeconds(30),
            Trace = options.Trace,
            SwitchedOff = options.SwitchedOff,
        };

    private static (string, Func<SolveOptions, Result>) Exact(string name, Instance instance) =>
        (name, options => ExactSolver.Solve(instance, options));

    private static Instance? Read(Bench bench, string name) =>
        bench.Shared($"data/{name}.json") is { } file ? InstanceReader.ReadFile(file).Instance : null;

    private static Result? Without(string method, Func<SolveOptions, Result> solve)
    {
        try
        {
            return solve(new SolveOptions { SwitchedOff = [method] });
        }
        catch (NoAnswerYetException)
        {
            return null;
        }
    }

    private static string? Cost((double Seconds, Result Result) with, (double Seconds, Result? Result) without) =>
        without.Result is not { } lesser ? "no answer"
        : with.Result.OpenLevel is null && lesser.OpenLevel is not null ? "a level stays open"
        : with.Result.Status == Status.Optimal && lesser.Status != Status.Optimal ? "no proof"
        : 1 - lesser.NashWelfare / with.Result.NashWelfare is > TellingWelfare and double loss ? $"{Words.Percent(loss)} less welfare"
        : without.Seconds > TellingFactor * Math.Max(ShortestSeconds, with.Seconds)
            ? $"{Table.Ratio(without.Seconds / with.Seconds)} times as long"
        : null;
}
