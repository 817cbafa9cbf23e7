using Evenhand.Benchmarks.Harness;

namespace Evenhand.Benchmarks.Sections;

/// <summary>How time grows with size, on ordinary families and on those made to hurt. It redraws the plot in the docs.</summary>
internal static class ScalingSection
{
    public static void Run(Bench bench)
    {
        (string Name, Func<int, string> Make)[] families =
        [
            ("uniform", wishes => bench.Generate("uniform", wishes / 100, wishes / 10, 10)),
            ("skewed", wishes => bench.Generate("skewed", wishes / 100, wishes / 10, 10)),
            ("chain", wishes => bench.Generate("chain", wishes / 100, wishes / 10, 10)),
            ("very sparse", wishes => bench.Generate("uniform", wishes / 3, wishes / 3, 3)),
            ("one long path", wishes => bench.Generate("path", wishes / 2)),
            ("nested", wishes => bench.Generate("nested", (int)Math.Sqrt(wishes), wishes / 2, 2)),
            ("four agents", wishes => bench.Generate("skewed", 4, wishes / 2, 2)),
            ("one popular item", wishes => bench.Generate("popular", wishes / 11, wishes / 11, 10)),
        ];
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
        foreach ((string name, Func<int, string> make) in families)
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
