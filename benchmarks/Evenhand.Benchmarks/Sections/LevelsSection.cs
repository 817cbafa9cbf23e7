using Evenhand.Benchmarks.Harness;
using Evenhand.Exact;

namespace Evenhand.Benchmarks.Sections;

/// <summary>Rotas, the worst paper, estates and chores at the default limit, on three seeds each.</summary>
internal static class LevelsSection
{
    private static readonly (string Name, Func<int, Instance> Draw)[] Jobs =
    [
        ("A month's rota for 30", seed => Requested.Month(30, seed)),
        ("1,000 reviewers, worst paper first", seed => Requested.WorstPaper(1000, seed)),
        ("10 heirs, 300 appraised items", seed => Requested.Estate(10, 300, MoneyBasis.Appraisal, seed)),
        ("10 heirs bid on 300 items", seed => Requested.Estate(10, 300, MoneyBasis.Values, seed)),
        ("8 people, 60 chores", seed => Requested.Chores(8, 60, spread: 1, seed)),
        ("The same, with minutes within 5% of each other", seed => Requested.Chores(8, 60, spread: 0.1, seed)),
    ];

    public static void Run(Bench _)
    {
        Table.Head("Job", "Seed 1", "Seed 2", "Seed 3");
        foreach ((string name, Func<int, Instance> draw) in Jobs)
            Table.Row([name, .. Enumerable.Range(1, 3).Select(seed => Ending(draw(seed)))]);
    }

    private static string Ending(Instance instance)
    {
        (double seconds, Result result) = Bench.Time(() => ExactSolver.Solve(instance));
        return result.Status == Status.Optimal
            ? $"proven in {Table.Seconds(seconds)}"
            : $"within {Words.Percent(result.Gap)}{(result.OpenLevel is null ? "" : $". {result.OpenLevel}")}";
    }
}
