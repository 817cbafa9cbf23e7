using Evenhand.Benchmarks.Harness;

namespace Evenhand.Benchmarks.Sections;

/// <summary>How time grows with size, on ordinary families and on those made to hurt. It redraws the plot in the docs.</summary>
internal static class ScalingSection
{
    public static void Run(Bench bench)
    {
        int[] sizes = [100_000, 1_000_000, 10_000_000];

        Table.Head(
            "Family",
            "solve at 100,000 wishes",
            "at 1 million",
            "at 10 million",
            "bound + audit at 10 million",
            "Growth of all three, 1 to 10 million"
        );
        List<(string, List<(double, double)>)> lines = [];
        foreach ((string name, Func<int, string> make) in Families.Of(bench))
        {
            Timings[] runs =
            [
                .. sizes
                    .Select(make)
                    .Select(file => Enumerable.Range(0, 3).Select(_ => bench.Solve(file)).OrderBy(run => run.Solve).ElementAt(1)),
            ];
            Table.Row([
                name,
                .. runs.Select(run => Table.Seconds(run.Solve)),
                Table.Seconds(runs[2].Bound + runs[2].Audit),
                Table.Ratio(Work(runs[2]) / Work(runs[1])),
            ]);
            lines.Add((name, [.. sizes.Zip(runs, (size, run) => ((double)size, run.Solve))]));
        }
        File.WriteAllText(Path.Join(bench.Root, "docs", "scaling.svg"), Plot.Draw(lines));

        static double Work(Timings run) => run.Solve + run.Bound + run.Audit;
    }
}
