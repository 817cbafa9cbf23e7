using System.Text.RegularExpressions;
using Evenhand.Benchmarks.Harness;

namespace Evenhand.Benchmarks.Sections;

/// <summary>
/// The whole command on a real conference and on the guide's examples, beside the program that "dotnet new console" makes. A first
/// run has no start-up profile; the next has the one that it left.
/// </summary>
internal static partial class StartupSection
{
    private const int RunsOfTheConference = 21;
    private const int RunsOfAnExample = 3;

    public static void Run(Bench bench)
    {
        string? conference = bench.Shared("data/preflib/00037-00000001.cat");
        string file = conference ?? bench.Generate("uniform", 201, 613, 2);
        Child.Run("dotnet", "new", "console", "-o", bench.Scratch("Empty"));
        File.WriteAllText(Path.Join(bench.Scratch("Empty"), "Program.cs"), "return 0;\n");
        string empty = bench.Publish(bench.Scratch("Empty"), "Empty");

        Table.Head("Command", "Empty program", "First run", "Ratio", "Next run", "Ratio", "Loads the native solver");
        Row(conference is null ? "uniform, 201 × 613" : "AAMAS 2015", ["solve", file, "--format", "json"], RunsOfTheConference);
        foreach (Match command in Command().Matches(File.ReadAllText(Path.Join(bench.Root, "docs", "guide.md"))))
        {
            string[] words = [.. Word().Matches(command.Groups[1].Value).Select(word => word.Value.Trim('"'))];
            Row($"{words[0]} {words[1]} … {words[^1]}", Array.ConvertAll(words, Placed), RunsOfAnExample);
        }

        void Row(string name, string[] arguments, int count)
        {
            List<(double Empty, double First, double Next)> runs = [];
            for (int run = 0; run < count; run++)
            {
                if (Directory.Exists(bench.Cache))
                    Directory.Delete(bench.Cache, recursive: true);
                runs.Add((Child.Run(empty).Seconds, Child.Run(bench.Tool, arguments).Seconds, Child.Run(bench.Tool, arguments).Seconds));
            }
            double theirs = Bench.Median(runs.Select(run => run.Empty));
            double first = Bench.Median(runs.Select(run => run.First));
            double next = Bench.Median(runs.Select(run => run.Next));
            Table.Row(
                name,
                Table.Seconds(theirs),
                Table.Seconds(first),
                Table.Ratio(first / theirs),
                Table.Seconds(next),
                Table.Ratio(next / theirs),
                LoadsTheSolver(bench.Tool, arguments)
            );
        }

        // Inputs are in the checkout, and whatever a command writes goes to the scratch folder.
        string Placed(string word) =>
            !Path.HasExtension(word) ? word
            : word.Contains('/') ? Path.Join(bench.Root, "examples", word)
            : bench.Scratch(word);
    }

    /// <summary>Linux's loader can list the libraries that it opens.</summary>
    private static string LoadsTheSolver(string tool, string[] arguments) =>
        !OperatingSystem.IsLinux() ? "?"
        : Child.Run("env", ["LD_DEBUG=files", tool, .. arguments]).Error.Contains("libhighs", StringComparison.Ordinal) ? "yes"
        : "no";

    [GeneratedRegex(@"^evenhand ((?!serve)[^#\n]+)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
