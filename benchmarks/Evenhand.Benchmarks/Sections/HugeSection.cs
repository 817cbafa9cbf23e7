using Evenhand.Benchmarks.Harness;

namespace Evenhand.Benchmarks.Sections;

/// <summary>A hundred million wishes through the command, beside ten million. It needs about 3 GB each of memory and disk.</summary>
internal static class HugeSection
{
    public static void Run(Bench bench)
    {
        Table.Head("Wishes", "read", "solve", "bound + audit", "write", "Whole command", "Time a wish", "Bytes a wish");
        foreach (int agents in new[] { 100_000, 1_000_000 })
        {
            Timings run = bench.Solve(bench.Generate("uniform", agents, 10 * agents, 10));
            double wishes = 100.0 * agents;
            Table.Row([
                $"{wishes / 1e6} million",
                .. new[] { run.Read, run.Solve, run.Bound + run.Audit, run.Write, run.Whole }.Select(Table.Seconds),
                $"{1e9 * run.Whole / wishes:0} ns",
                $"{run.PeakBytes / wishes:0}",
            ]);
        }
    }
}
