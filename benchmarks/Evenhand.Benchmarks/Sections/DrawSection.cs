using Evenhand.Benchmarks.Harness;
using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Storage;

namespace Evenhand.Benchmarks.Sections;

/// <summary>A draw beside the solve of the same pupils, who each rank five workshops and get exactly one.</summary>
internal static class DrawSection
{
    private const int Pupils = 50_000;
    private const int Choices = 5;

    public static void Run(Bench _)
    {
        Table.Head(
            "Pupils",
            "Workshops",
            "Pupils a workshop",
            "Draw",
            "Solve",
            "Times faster",
            "First choices, draw",
            "First choices, solve"
        );
        Row(workshops: 2500, least: 0, most: 24);
        Row(workshops: 400, least: 90, most: 150);
        Row(workshops: 400, least: 125, most: 125);
    }

    private static void Row(int workshops, int least, int most)
    {
        Instance instance = School(workshops, least, most);
        (double drawing, Result drawn) = Bench.Typical(() => DrawSolver.Solve(instance, new SolveOptions { Seed = 1 }), runs: 3);
        (double solving, Result? solved) = Bench.Typical(() => TrySolve(instance), runs: 1);
        Bench.Require(Checker.Check(Claim.Of(drawn)).All(finding => finding.Verdict != Verdict.Failed), "a lawful draw");
        Bench.Require(drawn.UpperBound >= (solved?.NashWelfare ?? 0), "the draw's bound to hold");
        Table.Row(
            $"{Pupils:N0}",
            $"{workshops:N0}",
            least == most ? $"{most}" : $"{least} to {most}",
            Table.Seconds(drawing),
            Table.Seconds(solving)
                + (
                    solved is null ? ", no answer"
                    : solved.Status == Status.Optimal ? ""
                    : ", no proof"
                ),
            Table.Ratio(solving / drawing),
            $"{drawn.Choices[0]:N0}",
            $"{solved?.Choices[0]:N0}"
        );
    }

    private static Result? TrySolve(Instance instance)
    {
        try
        {
            return ExactSolver.Solve(instance);
        }
        catch (NoAnswerYetException)
        {
            return null;
        }
    }

    /// <summary>The lower a workshop's number, the more popular it is.</summary>
    private static Instance School(int workshops, int least, int most)
    {
        var random = new SplitMix(Pupils);
        return Instance.Create(
            Enumerable.Range(0, workshops).Select(item => new Item($"w{item}") { Copies = most, MinCopies = least }),
            Enumerable
                .Range(0, Pupils)
                .Select(pupil => new Agent($"p{pupil}")
                {
                    Ranks = [.. Wishes().Distinct().Take(Choices).Select(item => new[] { $"w{item}" })],
                    MinItems = 1,
                    MaxItems = 1,
                })
        );

        IEnumerable<int> Wishes()
        {
            while (true)
                yield return Math.Min(random.Below(workshops), random.Below(workshops));
        }
    }
}
