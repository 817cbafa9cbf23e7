using Evenhand.Fairness;
using Evenhand.Running;

namespace Evenhand.Drawing;

/// <summary>What a draw cost against the best division: by a short solve where the division is small, and otherwise by counting.</summary>
/// <param name="Sentence">The cost, for people to read.</param>
/// <param name="UpperBound">A true bound on the Nash welfare of the optimum.</param>
internal sealed record DrawCost(string Sentence, double UpperBound)
{
    private const long MostPairsSolved = 50_000;

    private static readonly TimeSpan LongestSolve = TimeSpan.FromSeconds(1);

    /// <summary>The Nash welfare of the optimum, if that was proven.</summary>
    public double? Optimum { get; init; }

    public static DrawCost Of(Allocation drawn, Deadline deadline, CancellationToken stop) =>
        TrySolve(drawn.Instance, deadline, stop) is { } best ? Against(drawn, best) : ByCounting(drawn);

    private static Result? TrySolve(Instance instance, Deadline deadline, CancellationToken stop)
    {
        TimeSpan limit = deadline.Left is { } left && left < LongestSolve ? left : LongestSolve;
        if ((long)instance.AgentCount * instance.ItemCount > MostPairsSolved || limit <= TimeSpan.Zero)
            return null;
        try
        {
            return FastSolver.Solve(instance, new SolveOptions { TimeLimit = limit }, stop);
        }
        catch (NoAnswerYetException)
        {
            return null;
        }
    }

    private static DrawCost Against(Allocation drawn, Result best)
    {
        string rival = best.Status == Status.Optimal ? "the best division" : "the best division found";
        if (drawn.Instance.Requests.Earlier is not null)
            rival += " that keeps the most earlier places";
        int served = Served(drawn);
        int theirs = Served(best.Allocation);
        double share = best.NashWelfare > 0 ? drawn.NashWelfare / best.NashWelfare - 1 : 0;
        List<string> parts = [];
        if (served != theirs)
            parts.Add($"{Get(served)} something that they chose, in place of {Words.Number(theirs)}");
        if (drawn.Instance.Preferences.Ranking is not null && Firsts(drawn) != Firsts(best.Allocation))
            parts.Add($"{Get(Firsts(drawn))} their 1st choice, in place of {Words.Number(Firsts(best.Allocation))}");
        if (drawn.Score.Copies < best.Allocation.Score.Copies)
            parts.Add($"{Words.Number(drawn.Score.Copies)} of its {Words.Copies(best.Allocation.Score.Copies)} go out");

        // Means over different numbers of people cannot be compared.
        if (drawn.AgentsWithValue == best.Allocation.AgentsWithValue && Math.Abs(share) > Tolerance.Proof)
            parts.Add($"Nash welfare is {Words.Percent(Math.Abs(share))} {(share < 0 ? "lower" : "higher")}");
        else if (parts.Count == 0 && drawn.AgentsWithValue != best.Allocation.AgentsWithValue)
            parts.Add($"{Get(drawn.AgentsWithValue)} something of value, in place of {Words.Number(best.Allocation.AgentsWithValue)}");
        return new DrawCost(
            parts.Count == 0 ? $"Against {rival}, the draw cost no welfare." : $"The draw against {rival}: {string.Join("; ", parts)}.",
            best.UpperBound
        )
        {
            Optimum = best.Status == Status.Optimal ? best.NashWelfare : null,
        };
    }

    /// <summary>No item serves more people than it has copies or than chose it, and no mean of values exceeds the highest.</summary>
    private static DrawCost ByCounting(Allocation drawn)
    {
        Instance instance = drawn.Instance;
        var wishlists = new Wishlists(instance);
        int[] choosers = new int[instance.ItemCount];
        int[] firstChoosers = new int[instance.ItemCount];
        int choosing = 0;
        double highest = 0;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            ReadOnlySpan<int> chosen = wishlists.ChosenBy(agent);
            choosing += chosen.IsEmpty ? 0 : 1;
            highest = Math.Max(highest, HighestValue(instance, agent));
            foreach (int item in chosen)
            {
                choosers[item]++;
                firstChoosers[item] += wishlists.RankOf(agent, item) == 1 ? 1 : 0;
            }
        }
        string firsts = instance.Preferences.Ranking is null
            ? ""
            : $"; {Get(Firsts(drawn))} their 1st choice, of at most {Most(firstChoosers)}";
        return new DrawCost(
            $"The draw against any division: {Get(Served(drawn))} something that they chose, of at most {Most(choosers)}{firsts}.",
            highest
        );

        string Most(int[] takers) => Words.Number(Math.Min(choosing, takers.Zip(instance.Rules.Copies, Math.Min).Sum()));
    }

    private static double HighestValue(Instance instance, int agent)
    {
        Valuation valuation = instance.Valuation;
        double best = (double)valuation.OfOther(agent);
        double all = best * instance.Rules.Others(agent);
        for (int edge = valuation.Wishes.Start[agent]; edge < valuation.Wishes.Start[agent + 1]; edge++)
        {
            double value = (double)valuation.OfWish(agent, edge);
            best = Math.Max(best, value);
            all += value;
        }
        return Math.Min(all, best * instance.Rules.Room(agent));
    }

    private static int Served(Allocation allocation)
    {
        var wishlists = new Wishlists(allocation.Instance);
        return Enumerable.Range(0, allocation.Instance.AgentCount).Count(agent => wishlists.Score(agent, allocation.Bundles[agent]) > 0);
    }

    private static int Firsts(Allocation allocation)
    {
        Ranking ranking = allocation.Instance.Preferences.Ranking!;
        return allocation.Bundles.Pairs().Where(pair => ranking.Of(pair.Row, pair.Target) == 1).DistinctBy(pair => pair.Row).Count();
    }

    private static string Get(int people) => $"{Words.People(people)} {(people == 1 ? "gets" : "get")}";
}
