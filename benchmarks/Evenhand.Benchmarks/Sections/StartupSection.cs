using Evenhand.Benchmarks.Harness;

namespace Evenhand.Benchmarks.Sections;

/// <summary>The whole command on a real conference, beside the program that "dotnet new console" makes.</summary>
internal static class StartupSection
{
    private const int Runs = 31;

    public static void Run(Bench bench)
    {
        string? conference = bench.Shared("data/preflib/00037-00000001.cat");
        string file = conference ?? bench.Generate("uniform", 201, 613, 2);
        Child.Run("dotnet", "new", "console", "-o", bench.Scratch("Empty"));
        File.WriteAllText(Path.Join(bench.Scratch("Empty"), "Program.cs"), "return 0;\n");
        string empty = bench.Publish(bench.Scratch("Empty"), "Empty");

        (double Empty, double Ours)[] runs =
        [
            .. Enumerable
                .Range(0, Runs)
                .Select(_ => (Child.Run(empty).Seconds, Child.Run(bench.Tool, "solve", file, "--format", "json").Seconds)),
        ];
        double theirs = Bench.Median(runs.Select(run => run.Empty));
        double ours = Bench.Median(runs.Select(run => run.Ours));
        Table.Head("Instance", "Whole command, as JSON", "Empty program", "Ratio");
        Table.Row(
            conference is null ? "uniform, 201 × 613" : "AAMAS 2015",
            Table.Seconds(ours),
            Table.Seconds(theirs),
            Table.Ratio(ours / theirs)
        );
    }
}
