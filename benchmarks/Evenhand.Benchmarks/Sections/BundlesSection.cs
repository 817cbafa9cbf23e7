using Evenhand.Benchmarks.Harness;
using Evenhand.Exact;

namespace Evenhand.Benchmarks.Sections;

/// <summary>The bundle engine within its default limit: on whole jobs, and on a sweep of small hard instances.</summary>
internal static class BundlesSection
{
    private static readonly (int Agents, int Items)[] Sizes =
    [
        (10, 20),
        (10, 50),
        (10, 120),
        (20, 40),
        (20, 80),
        (30, 60),
        (30, 100),
        (40, 120),
    ];

    public static void Generated(Bench _)
    {
        ExactSolver.Solve(Shapes.Points("near-identical", 8, 20, withRules: false, seed: 0));
        Table.Head("Job", "Fast method", "Its gap", "Default", "Its ending");
        Row("5,000 pupils rank 8 of 200, and get 3", Shapes.Ranked(5000, 200, seats: 80, choices: 8, each: 3));
        Row("120 papers need 3 of 180 reviewers, who take 2", Shapes.Scores("topics", 120, 180, each: 3, copies: 2));
        Row("50 × 150 correlated points", Shapes.Points("correlated", 50, 150, withRules: false, seed: 1));
        Row("100 × 1,000 dense points", Shapes.Points("dense", 100, 1000, withRules: false, seed: 1));
    }

    public static void Sweep(Bench _)
    {
        Table.Head("Points", "Proven", "Median time", "Largest gap");
        foreach (string kind in Shapes.KindsOfPoints)
        {
            (double Seconds, Result Result)[] runs =
            [
                .. from size in Sizes
                from withRules in new[] { false, true }
                let instance = Shapes.Points(kind, size.Agents, size.Items, withRules, seed: size.Agents * size.Items)
                select Bench.Time(() => ExactSolver.Solve(instance)),
            ];
            Table.Row(
                kind,
                $"{runs.Count(run => run.Result.Status == Status.Optimal)} of {runs.Length}",
                Table.Seconds(Bench.Median(runs.Select(run => run.Seconds))),
                Words.Percent(runs.Max(run => run.Result.Gap))
            );
        }
    }

    private static void Row(string name, Instance instance)
    {
        (double fastTime, Result fast) = Bench.Time(() => FastSolver.Solve(instance));
        (double time, Result result) = Bench.Time(() => ExactSolver.Solve(instance));
        Bench.Require(result.NashWelfare <= fast.UpperBound * (1 + 1e-9), $"the fast bound to hold on {name}");
        string ending =
            result.Status == Status.Optimal
                ? $"proven by {result.Proof.ToString().ToLowerInvariant()}"
                : $"within {Words.Percent(result.Gap)}";
        Table.Row(name, Table.Seconds(fastTime), Words.Percent(fast.Gap), Table.Seconds(time), ending);
    }
}
