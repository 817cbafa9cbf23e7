using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Peers;
using Evenhand.Exact;
using Evenhand.Formats;
using Evenhand.Generation;

namespace Evenhand.Benchmarks.Sections;

/// <summary>Proofs at ratios that the theorem does not cover: real conferences beside the secant model, and large instances with a gap.</summary>
internal static class SearchSection
{
    private static readonly TimeSpan PeerLimit = TimeSpan.FromSeconds(30);

    public static void Run(Bench bench)
    {
        Table.Head("Conference, at 3:2", "Evenhand's proof", "Secant model on SCIP", "Times faster");
        foreach (
            (string name, string file, int copies) in new[]
            {
                ("31 × 54", "00039-00000001", 1),
                ("146 × 176", "00039-00000003", 1),
                ("AAMAS 2015", "00037-00000001", 1),
                ("AAMAS 2021, 3 copies", "00037-00000003", 3),
            }
        )
        {
            if (bench.Shared($"data/preflib/{file}.cat") is not { } path)
                continue;
            Instance instance = InstanceReader.ReadFile(path, new ReadOptions { Values = new TwoValues(3, 2), Copies = copies }).Instance;
            (double ours, Result result) = Bench.Typical(() => ExactSolver.Solve(instance));
            (double theirs, (double bound, bool proven)) = Bench.Time(() => SecantPeer.Solve(result.Allocation, PeerLimit));
            Bench.Require(
                result.Status == Status.Optimal
                    && bound > result.Allocation.LogProduct - 1e-4
                    && (!proven || bound < result.Allocation.LogProduct + 1e-4),
                "a proof that the peer does not contradict"
            );
            Table.Row(
                name,
                Table.Seconds(ours),
                proven ? Table.Seconds(theirs) : $"no proof in {PeerLimit.TotalSeconds} s",
                proven ? Table.Ratio(theirs / ours) : $"over {Table.Ratio(PeerLimit.TotalSeconds / ours)}"
            );
        }

        Console.WriteLine();
        Table.Head("Wanters an item", "Values", "Gap in logProduct, fast", "Gap within the default limit", "Time");
        foreach (
            (int wanters, TwoValues values) in from wanters in new[] { 10, 2 }
            from values in new TwoValues[] { new(3, 2), new(5, 4) }
            select (wanters, values)
        )
        {
            Instance instance = new Generator(Family.Sparse, 100_000, 450_000, wanters, values).ToInstance();
            Result fast = FastSolver.Solve(instance);
            (double seconds, Result exact) = Bench.Time(() => ExactSolver.Solve(instance));
            Table.Row(
                $"{wanters}",
                $"{values}",
                $"{Gap(fast):G4}",
                exact.Status == Status.Optimal ? "0, proven" : $"{Gap(exact):G3}, {Table.Ratio(Gap(fast) / Gap(exact))} times smaller",
                Table.Seconds(seconds)
            );
        }
    }

    /// <summary>The paper's hard case, within the default limit.</summary>
    public static void Hard(Bench _)
    {
        Table.Head("Values", "Seeds 1 to 5: time to a proof, or the gap in logProduct");
        foreach (TwoValues values in new TwoValues[] { new(5, 4), new(5, 3) })
            Table.Row($"{values}", string.Join(", ", Enumerable.Range(1, 5).Select(seed => Ending(values, seed))));

        static string Ending(TwoValues values, int seed)
        {
            Instance instance = new Generator(Family.Sparse, 1000, values: values, seed: seed).ToInstance();
            (double seconds, Result result) = Bench.Time(() => ExactSolver.Solve(instance));
            return result.Status == Status.Optimal ? Table.Seconds(seconds) : $"gap {Gap(result):G2}";
        }
    }

    private static double Gap(Result result) => result.Allocation.AgentsWithValue * Math.Log(result.UpperBound / result.NashWelfare);
}
