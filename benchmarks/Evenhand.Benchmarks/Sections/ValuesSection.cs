using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Peers;
using Evenhand.Exact;
using Evenhand.Storage;

namespace Evenhand.Benchmarks.Sections;

/// <summary>General values, with 1,000 points an agent, beside the plain secant model.</summary>
internal static class ValuesSection
{
    private const int Instances = 10;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);

    public static void Run(Bench _)
    {
        ExactSolver.Solve(Points(4, 12, 0));
        Table.Head("Size", $"Evenhand, {Instances} instances", "Secant model on SCIP", "Times faster", "On the least favourable instance");
        foreach ((int agents, int items) in new[] { (5, 20), (10, 50) })
        {
            (double Ours, double Theirs)[] runs = [.. Enumerable.Range(1, Instances).Select(seed => Compare(Points(agents, items, seed)))];
            double ours = runs.Sum(run => run.Ours);
            double theirs = runs.Sum(run => run.Theirs);
            Table.Row(
                $"{agents} × {items}",
                Table.Seconds(ours),
                Table.Seconds(theirs),
                Table.Ratio(theirs / ours),
                Table.Ratio(runs.Min(run => run.Theirs / run.Ours))
            );
        }
    }

    private static (double Ours, double Theirs) Compare(Instance instance)
    {
        (double ours, Result result) = Bench.Time(() => ExactSolver.Solve(instance, new SolveOptions { TimeLimit = Limit }));
        (double theirs, (double bound, bool proven)) = Bench.Time(() => SecantPeer.Solve(result.Allocation, Limit));
        Bench.Require(
            result.Status == Status.Optimal && proven && Math.Abs(bound - result.Allocation.LogProduct) < 1e-5,
            "both to prove the same optimum"
        );
        return (ours, theirs);
    }

    /// <summary>Each agent cuts its 1,000 points at random places.</summary>
    private static Instance Points(int agents, int items, int seed)
    {
        var random = new SplitMix(seed);
        return Instance.Create(
            Enumerable.Range(0, items).Select(item => new Item($"g{item}")),
            Enumerable
                .Range(0, agents)
                .Select(agent =>
                {
                    int[] cuts = [0, .. Enumerable.Range(1, items - 1).Select(_ => random.Below(1001)).Order(), 1000];
                    return new Agent($"a{agent}")
                    {
                        Values = Enumerable
                            .Range(0, items)
                            .ToDictionary(item => $"g{item}", item => (decimal)(cuts[item + 1] - cuts[item])),
                    };
                })
        );
    }
}
