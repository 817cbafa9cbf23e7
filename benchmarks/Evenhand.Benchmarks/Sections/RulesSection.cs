using System.Text.Json.Nodes;
using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Peers;
using Evenhand.Exact;
using Evenhand.Formats;

namespace Evenhand.Benchmarks.Sections;

/// <summary>Rosters and conferences under rules across people, at the default limit, beside the plain pair model with the same time and cores.</summary>
internal static class RulesSection
{
    public static void Run(Bench bench)
    {
        if (bench.Shared("data/rules/best.json") is not { } best)
            return;
        Table.Head("File", "Copies", "Nash welfare", "Over the best known", "Ending", "Time", "Pair model on HiGHS");
        foreach (JsonNode? known in JsonNode.Parse(File.ReadAllText(best))!.AsArray())
            Compare(bench, known!);
    }

    private static void Compare(Bench bench, JsonNode known)
    {
        string file = (string)known["file"]!;
        Instance instance = InstanceReader.ReadFile(bench.Shared($"data/rules/{file}")!).Instance;
        List<Task> stragglers = [];
        (double seconds, Result result) = Bench.Time(() => ExactSolver.Solve(instance, new SolveOptions { OnStraggler = Remember }));
        Task.WaitAll(stragglers);
        (double theirSeconds, (Allocation? theirs, bool isProven)) = Bench.Time(() =>
            PairModelPeer.Solve(result.Allocation, SolveOptions.DefaultTimeLimit)
        );
        Bench.Require(
            theirs is null || theirs.NashWelfare * (1 - result.Gap) <= result.NashWelfare * (1 + 1e-7),
            $"our bound to hold on {file}"
        );
        Table.Row(
            Path.GetFileNameWithoutExtension(file),
            $"{result.Allocation.Bundles.Edges:N0}",
            $"{result.NashWelfare:F4}",
            known["nashWelfare"] is { } welfare ? Signed(result.NashWelfare / (double)welfare - 1) : "",
            result.Status == Status.Optimal
                ? "proven"
                : $"within {Words.Percent(result.Gap)}{(result.OpenLevel is null ? "" : ", a level open")}",
            Table.Seconds(seconds),
            theirs is null
                ? "no answer"
                : Signed(theirs.NashWelfare / result.NashWelfare - 1) + (isProven ? $", proven in {Table.Seconds(theirSeconds)}" : "")
        );

        void Remember(Task straggler)
        {
            lock (stragglers)
                stragglers.Add(straggler);
        }
    }

    private static string Signed(double share) => $"{100 * share:+0.00;-0.00;0}%";
}
