using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Peers;
using Evenhand.Exact;
using Evenhand.Formats;

namespace Evenhand.Benchmarks.Sections;

/// <summary>Whole jobs with their rules, to a proof, beside the secant model. A peer that reaches its limit is counted at that limit.</summary>
internal static class JobsSection
{
    private static readonly TimeSpan PeerLimit = TimeSpan.FromSeconds(20);

    private static readonly string[] Jobs =
    [
        "alike-6x14",
        "near-8x20",
        "points-30x90",
        "points-50x150",
        "ranked-300",
        "rota",
        "school",
        "careers",
        "ariel",
        "umass",
    ];

    public static void Run(Bench bench)
    {
        Table.Head("Job", "Evenhand's proof", "Secant model on SCIP", "Times faster");
        List<double> ratios = [];
        foreach (string job in Jobs)
            if (bench.Shared($"data/jobs/{job}.json") is { } file)
                ratios.Add(Compare(job, InstanceReader.ReadFile(file).Instance));
        if (ratios.Count > 0)
            Table.Row("Geometric mean", "", "", $"at least {Table.Ratio(Math.Exp(ratios.Average(Math.Log)))}");
    }

    private static double Compare(string job, Instance instance)
    {
        (double ours, Result result) = Bench.Typical(() => ExactSolver.Solve(instance), runs: 3);
        (double theirs, (double bound, bool proven)) = Bench.Time(() => SecantPeer.Solve(result.Allocation, PeerLimit));
        double excess = bound - result.Allocation.LogProduct;
        Bench.Require(
            result.Status == Status.Optimal && excess > -1e-4 && (!proven || excess < 1e-4),
            $"a proof that the peer does not contradict on {job}"
        );
        double ratio = (proven ? theirs : PeerLimit.TotalSeconds) / ours;
        Table.Row(
            job,
            Table.Seconds(ours),
            proven ? Table.Seconds(theirs) : $"no proof in {PeerLimit.TotalSeconds} s",
            proven ? Table.Ratio(ratio) : $"over {Table.Ratio(ratio)}"
        );
        return ratio;
    }
}
