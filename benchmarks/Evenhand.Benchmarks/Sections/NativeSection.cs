using System.Text.RegularExpressions;
using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Peers;
using Evenhand.Formats;
using Evenhand.Paper;
using Sylvan.Data.Csv;

namespace Evenhand.Benchmarks.Sections;

/// <summary>The whole command at about ten million wishes, beside a native phase 1 and a bare pass of the CSV library.</summary>
internal static partial class NativeSection
{
    public const string BarePassFlag = "--bare-pass";

    private const int Runs = 5;

    private static readonly string[] Shapes =
    [
        "uniform 90000 1100000 9",
        "uniform 100000 1000000 10",
        "uniform 110000 960000 11",
        "skewed 120000 950000 10",
        "skewed 100000 1000000 10",
        "skewed 90000 1030000 9",
    ];

    public static void Run(Bench bench)
    {
        string? native = bench.Shared("yardstick/phase1.cpp") is { } source ? Compile(bench, source) : null;
        Table.Head(
            "Family",
            "Wishes",
            "solve",
            "Native phase 1",
            "solve / native",
            "(bound + audit) / solve",
            "read",
            "read / bare CSV pass",
            "read / warmed-up pass",
            "Bytes a wish",
            "Whole command",
            "Whole / bare CSV pass"
        );
        foreach (
            (string family, int agents, int wishes) in new[]
            {
                ("uniform", 100_000, 10),
                ("skewed", 100_000, 10),
                ("chain", 100_000, 10),
                ("uniform", 1_000_000, 3),
            }
        )
        {
            string file = native is null ? bench.Generate(family, agents, 1_000_000, wishes) : bench.Scratch("instance.csv");
            List<(double Native, double Bare, double Warm, Timings Ours)> runs = [];
            Match? report = null;
            for (int run = 0; run < Runs; run++)
            {
                if (native is not null)
                    report = Report()
                        .Match(Child.Run(native, [family, $"{agents}", "1000000", $"{wishes}", .. run == 0 ? new[] { file } : []]).Output);
                runs.Add(
                    (
                        report is null ? double.NaN : double.Parse(report.Groups[1].Value, CultureInfo.InvariantCulture),
                        FreshBarePass(file),
                        BarePass(file),
                        bench.Solve(file)
                    )
                );
            }

            Instance instance = InstanceReader.ReadFile(file).Instance;
            Bench.Require(
                report is null || report.Groups[2].Value == $"{MinCostFlowPeer.Cost(Balance.SplitWanted(instance).Wanted)}",
                "equally even loads"
            );
            double Median(Func<Timings, double> figure) => Bench.Median(runs.Select(run => figure(run.Ours)));
            double solve = Median(ours => ours.Solve);
            double theirs = Bench.Median(runs.Select(run => run.Native));
            double read = Median(ours => ours.Read);
            Table.Row(
                wishes == 3 ? "very sparse" : family,
                Words.Number(instance.Wishes.Edges),
                Table.Seconds(solve),
                native is null ? "absent" : Table.Seconds(theirs),
                native is null ? "" : Table.Ratio(solve / theirs),
                Table.Ratio(Median(ours => ours.Bound + ours.Audit) / solve),
                Table.Seconds(read),
                Table.Ratio(read / Bench.Median(runs.Select(run => run.Bare))),
                Table.Ratio(read / Bench.Median(runs.Select(run => run.Warm))),
                $"{Median(ours => ours.PeakBytes) / instance.Wishes.Edges:0}",
                Table.Seconds(Median(ours => ours.Whole)),
                Table.Ratio(Median(ours => ours.Whole) / Bench.Median(runs.Select(run => run.Bare)))
            );
        }
    }

    /// <summary>How much the greedy start leaves to the flows turns on the mean load's fraction, so one shape says little.</summary>
    public static void Neighbours(Bench bench)
    {
        const int RunsOfEach = 3;
        if (bench.Shared("yardstick/phase1.cpp") is not { } source)
        {
            Console.WriteLine("The yardstick is absent.");
            return;
        }
        string native = Compile(bench, source);
        string file = bench.Scratch("instance.csv");
        List<double> ratios = [];
        Table.Head("Family, agents, items, wanters", "solve", "Native phase 1", "solve / native");
        foreach (string shape in Shapes)
        {
            List<(double Native, double Ours)> runs = [];
            for (int run = 0; run < RunsOfEach; run++)
            {
                Match report = Report().Match(Child.Run(native, [.. shape.Split(' '), .. run == 0 ? new[] { file } : []]).Output);
                double solve = bench.Solve(file, "--values", "1:0", "--method", "fast").Solve;
                Bench.Require(report.Groups[2].Value == $"{CostOfLastResult(bench)}", "equally even loads");
                runs.Add((double.Parse(report.Groups[1].Value, CultureInfo.InvariantCulture), solve));
            }
            double ours = Bench.Median(runs.Select(run => run.Ours));
            double theirs = Bench.Median(runs.Select(run => run.Native));
            ratios.Add(ours / theirs);
            Table.Row(shape, Table.Seconds(ours), Table.Seconds(theirs), Table.Ratio(ours / theirs));
        }
        Table.Row("Range", "", "", $"{Table.Ratio(ratios.Min())} to {Table.Ratio(ratios.Max())}");
    }

    /// <summary>The seconds it takes to go through every row and cell, doing nothing with them.</summary>
    public static double BarePass(string file) =>
        Bench
            .Time(() =>
            {
                using var reader = CsvDataReader.Create(
                    new StreamReader(file, Encoding.UTF8, true, 1 << 16),
                    new CsvDataReaderOptions { BufferSize = 1 << 16 }
                );
                long characters = 0;
                while (reader.Read())
                    characters += reader.GetFieldSpan(0).Length + reader.GetFieldSpan(1).Length;
                return characters;
            })
            .Seconds;

    /// <summary>The yardstick's sum of b(b + 1) / 2 over the loads.</summary>
    private static long CostOfLastResult(Bench bench) =>
        File.ReadLines(bench.Scratch("result.json"))
            .Where(line => line.Contains("\"wantedItems\":", StringComparison.Ordinal))
            .Select(line => long.Parse(line.Split(':', ',')[1], CultureInfo.InvariantCulture))
            .Sum(load => load * (load + 1) / 2);

    private static string Compile(Bench bench, string source)
    {
        Child.Run("g++", "-O3", "-march=native", source, "-o", bench.Scratch("phase1"));
        return bench.Scratch("phase1");
    }

    /// <summary>Like read, it is timed inside a process that has only just started.</summary>
    private static double FreshBarePass(string file) =>
        double.Parse(Child.Run("dotnet", typeof(NativeSection).Assembly.Location, BarePassFlag, file).Output, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"native ([0-9.]+) s .* cost ([0-9]+)")]
    private static partial Regex Report();
}
