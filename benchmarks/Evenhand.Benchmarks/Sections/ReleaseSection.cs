using Evenhand.Benchmarks.Harness;
using Evenhand.Formats;

namespace Evenhand.Benchmarks.Sections;

/// <summary>The command beside that of release 1.0.0, which is built from the git history. The two take turns.</summary>
internal static class ReleaseSection
{
    private const string Commit = "ec50bcd";
    private const int Wishes = 10_000_000;
    private const int LongRuns = 5;
    private const int ShortRuns = 21;

    public static void Run(Bench bench)
    {
        string release = Build(bench);
        Table.Head("Instance", "read", "solve", "bound + audit", "write", "Whole command");
        foreach ((string name, Func<int, string> make) in Families.Of(bench))
            Compare(name, LongRuns, make(Wishes));
        Compare("100,000 agents at 3:2, by search", LongRuns, bench.Generate("sparse", 100_000, 450_000, 10), "--values", "3:2");
        Compare("10 × 50 points", ShortRuns, Save(Shapes.Points("dense", 10, 50, withRules: false, seed: 1)));
        if (bench.Shared("data/preflib/00037-00000001.cat") is { } small)
            Compare("AAMAS 2015", ShortRuns, small);
        if (bench.Shared("data/preflib/00037-00000003.cat") is { } large)
            Compare("AAMAS 2021 at 3:2, 3 copies", ShortRuns, large, "--values", "3:2", "--copies", "3");

        string Save(Instance instance)
        {
            using FileStream file = File.Create(bench.Scratch("instance.json"));
            InstanceWriter.WriteJson(instance, file);
            return file.Name;
        }

        void Compare(string name, int runs, string file, params string[] options)
        {
            List<(Timings Old, Timings New)> turns = [];
            while (turns.Count < runs)
            {
                Timings old = bench.SolveWith(release, file, options);
                double expected = bench.LastLogProduct();
                turns.Add((old, bench.Solve(file, options)));
                Bench.Require(Math.Abs(bench.LastLogProduct() - expected) < 1e-6, $"the release's optimum on {name}");
            }
            Func<Timings, double>[] steps =
            [
                run => run.Read,
                run => run.Solve,
                run => run.Bound + run.Audit,
                run => run.Write,
                run => run.Whole,
            ];
            Table.Row([name, .. steps.Select(step => $"{Bench.Median(turns.Select(turn => step(turn.New) / step(turn.Old))):0.00}")]);
        }
    }

    private static string Build(Bench bench)
    {
        string archive = bench.Scratch("release.zip");
        Child.Run("git", "-C", bench.Root, "archive", Commit, "-o", archive);
        System.IO.Compression.ZipFile.ExtractToDirectory(archive, bench.Scratch("release"));
        return bench.Publish(Path.Join(bench.Scratch("release"), "src", "Evenhand.Cli"), "Evenhand.Cli", folder: "release.out");
    }
}
