using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Evenhand.Benchmarks.Harness;

/// <summary>The checkout, a scratch folder, and the programs under test, each built on first use.</summary>
internal sealed class Bench : IDisposable
{
    private readonly string _scratch = Directory.CreateTempSubdirectory("evenhand-bench-").FullName;

    public Bench() => Environment.SetEnvironmentVariable("EVENHAND_CACHE", Cache);

    /// <summary>Where the tool keeps its start-up profile.</summary>
    public string Cache => Scratch("cache");

    public string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>The precompiled tool, as it is packed.</summary>
    public string Tool => field ??= Publish(Path.Join(Root, "src", "Evenhand.Cli"), "Evenhand.Cli");

    public string Scratch(string name) => Path.Join(_scratch, name);

    /// <summary>A file that may stand beside the checkout, or null.</summary>
    public string? Shared(string name) =>
        Path.GetFullPath(Path.Join(Root, "..", "shared", name)) is var path && File.Exists(path) ? path : null;

    public string Publish(string project, string name, string? folder = null)
    {
        string output = Scratch(folder ?? $"{name}.out");
        Child.Run(
            "dotnet",
            "publish",
            project,
            "-c",
            "Release",
            "-r",
            RuntimeInformation.RuntimeIdentifier,
            "--self-contained",
            "false",
            "-o",
            output
        );
        return Path.Join(output, name);
    }

    public string Generate(string family, int agents, int? items = null, int? wishes = null)
    {
        string[] sizes = items is null ? [] : ["--items", $"{items}", "--wishes", $"{wishes}"];
        Child.Run(Tool, ["generate", family, "--agents", $"{agents}", .. sizes, "-o", Scratch("instance.csv")]);
        return Scratch("instance.csv");
    }

    /// <summary>Runs the whole command, with its result as JSON, and requires a proof.</summary>
    public Timings Solve(string file, params string[] options) => SolveWith(Tool, file, options);

    public Timings SolveWith(string tool, string file, string[] options)
    {
        Child ran = Child.Run(tool, ["solve", file, .. options, "--time-limit", "0", "--timings", "-o", Scratch("result.json")]);
        Require(ran.Error.Contains("optimal, proven", StringComparison.Ordinal), $"a proof on {file}");
        return Timings.Of(ran);
    }

    /// <summary>The logProduct of the last solve, which stands in the first lines of its result.</summary>
    public double LastLogProduct() =>
        double.Parse(
            File.ReadLines(Scratch("result.json")).First(line => line.Contains("logProduct", StringComparison.Ordinal)).Split(':', ',')[1],
            CultureInfo.InvariantCulture
        );

    public static (double Seconds, T Value) Time<T>(Func<T> work)
    {
        GC.Collect();
        long started = Stopwatch.GetTimestamp();
        T value = work();
        return (Stopwatch.GetElapsedTime(started).TotalSeconds, value);
    }

    /// <summary>The median of several runs in this process, after two that warm it up.</summary>
    public static (double Seconds, T Value) Typical<T>(Func<T> work, int runs = 7) =>
        Enumerable.Range(0, runs + 2).Select(_ => Time(work)).ToList().Skip(2).OrderBy(run => run.Seconds).ElementAt(runs / 2);

    public static double Median(IEnumerable<double> figures) => figures.Order().ElementAt(figures.Count() / 2);

    public static void Require(bool condition, string what)
    {
        if (!condition)
            throw new InvalidOperationException($"The benchmark is void: it expected {what}.");
    }

    public void Dispose() => Directory.Delete(_scratch, recursive: true);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Evenhand.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

/// <summary>The seconds of --timings, and what the whole process took.</summary>
internal sealed record Timings(double Read, double Solve, double Bound, double Audit, double Write, double Whole, long PeakBytes)
{
    public static Timings Of(Child ran) =>
        JsonSerializer.Deserialize<Timings>(ran.Error.TrimEnd().Split('\n')[^1], JsonSerializerOptions.Web)! with
        {
            Whole = ran.Seconds,
            PeakBytes = ran.PeakBytes,
        };
}
