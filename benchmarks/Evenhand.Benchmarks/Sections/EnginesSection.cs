using Evenhand.Benchmarks.Harness;
using Evenhand.Exact.Counts;
using Evenhand.Exact.Solvers;
using Evenhand.Generation;

namespace Evenhand.Benchmarks.Sections;

/// <summary>SCIP beside CP-SAT on the count model alone, from the fast answer. CP-SAT gets one worker, since answers must repeat.</summary>
internal static class EnginesSection
{
    private static readonly SolveOptions Options = new() { TimeLimit = TimeSpan.FromSeconds(20) };

    public static void Run(Bench _)
    {
        OrTools sat = OrTools.Default with
        {
            Name = "SAT",
            Settings = "catch_sigint_signal:false num_workers:1 linearization_level:2 absolute_gap_limit:0",
        };
        Table.Head("Sparse instance", "SCIP", "CP-SAT");
        foreach (
            (int agents, int big, int small) in new[] { (50, 5, 4), (200, 3, 2), (200, 5, 3), (200, 5, 4), (1000, 3, 2), (1000, 5, 4) }
        )
        {
            Instance instance = new Generator(Family.Sparse, agents, values: new TwoValues(big, small)).ToInstance();
            (double Seconds, Result Result)[] runs =
            [
                .. new[] { OrTools.Default, sat }.Select(engine =>
                    Bench.Time(() => FastSolver.Solve(instance, Options, engine, run => CountModel.Run(run.Incumbent, engine), default))
                ),
            ];
            Bench.Require(
                runs.All(run => runs.All(other => run.Result.NashWelfare <= other.Result.UpperBound + 1e-9)),
                "the engines to agree"
            );
            Table.Row([
                $"{agents} agents, {big}:{small}",
                .. runs.Select(run =>
                    run.Result.Status == Status.Optimal ? Table.Seconds(run.Seconds) : $"no proof in {Options.TimeLimit.TotalSeconds} s"
                ),
            ]);
        }
    }
}
