using Evenhand.Search;

namespace Evenhand.Solving;

/// <summary>The notes of a result.</summary>
internal static class Remarks
{
    private const int MostPairsLookedAt = 200_000;

    public static string? OnTheStop(Incumbent incumbent, bool wasStopped) =>
        incumbent.Proof != Proof.None ? null
        : wasStopped ? "Stopped on request: this is the best answer found so far."
        : incumbent.Deadline.HasPassed ? "The time limit ended the search: this is the best answer found so far."
        : null;

    public static string? OnTheOpenLevel(Incumbent incumbent) =>
        incumbent.Proof == Proof.None && incumbent.Levels is { AreMet: false, FirstOpen: int level, Losses: { } losses }
            ? incumbent.Objective.Levels[level].Doubt(losses[level], incumbent.Levels.Floor(level))
            : null;

    /// <summary>The gap of the first open level that takes the place of welfare.</summary>
    public static double GapOfTheLevels(Incumbent incumbent) =>
        incumbent
            .Objective.Levels.Select((level, index) => level.Gap(incumbent.Levels.Losses![index], incumbent.Levels.Floor(index)) ?? 0)
            .FirstOrDefault(gap => gap > 0);

    public static IEnumerable<string> OnWhatCountsForNothing(Instance instance)
    {
        if (instance.DrawTerms.Priorities.Count > 0)
            yield return "Priorities count only in a draw. For one, give --method draw.";
        if (
            instance.Requests.Amounts is { AreCosts: true } costs
            && instance.Agents.Where((_, agent) => costs.Totals[agent] == 0).ToArray() is [_, ..] silent
        )
            yield return $"{Words.List(silent)} gave no costs, so nothing counts as a burden to them. Give them numbers, or a maximum.";
    }

    /// <summary>Whoever values one item alone is served first, as they would otherwise have nothing.</summary>
    public static IEnumerable<string> OnZeros(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        if (
            instance.Valuation.Ratio is not null
            || instance.Preferences.Ranking is not null
            || instance.Rules.MaxItems.AsSpan().ContainsAnyExceptInRange(0, 1)
        )
            yield break;
        for (int winner = 0; winner < instance.AgentCount; winner++)
        {
            if (
                instance.Wishes[winner] is not [int item]
                || allocation.Wanted[winner] == 0
                || instance.Rules.Others(winner) == 0
                || instance.Rules.IsFixed(winner, item)
            )
                continue;
            foreach (int loser in instance.Valuation.Wanters[item].ToArray())
            {
                if (
                    allocation.ValueOf(loser) == 0
                    || instance.ValueOf(loser, item) <= Math.Max(allocation.ValueOf(loser), allocation.ValueOf(winner))
                )
                    continue;
                yield return $"{instance.Agents[winner]} rated everything but {instance.Items[item]} 0, and that secured it, though {instance.Agents[loser]} rated it higher. In a draw (--method draw) it would not.";
                yield break;
            }
        }
    }

    /// <summary>Welfare evens out values, not work. Those who are at their own minimum or maximum could not be helped.</summary>
    public static IEnumerable<string> OnLoads(Allocation allocation)
    {
        const int TellingDifference = 3;
        Instance instance = allocation.Instance;
        if (!instance.Preferences.ItemsMayBeWork || instance.Preferences.ItemsAreWork || instance.HasWeights)
            yield break;
        int lightest = int.MaxValue;
        int heaviest = 0;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            int load = allocation.Bundles.Degree(agent);
            lightest = load < instance.Rules.Room(agent) ? Math.Min(lightest, load) : lightest;
            heaviest = load > instance.Rules.MinItems[agent] ? Math.Max(heaviest, load) : heaviest;
        }
        if (heaviest - lightest >= TellingDifference)
            yield return $"People get from {lightest} to {Words.Count(heaviest, "item")}. If the items are work, give --even-loads.";
    }

    /// <summary>Even loads count items unless those have sizes, so shifts of different lengths may leave the hours far apart.</summary>
    public static IEnumerable<string> OnHours(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        if (instance is not { Requests.EvenLoads: true, HasWeights: false, Rules.Stated: { Sizes: null, Hours: null, Times: { } times } })
            yield break;
        decimal[] hours = [.. times.Select(Timetable.HoursOf)];
        int[] loads = [.. Enumerable.Range(0, instance.AgentCount).Select(allocation.Bundles.Degree)];
        decimal[] worked = [.. loads.Select((_, agent) => allocation.ItemsOf(agent).Sum(item => hours[item]))];
        if (worked.Max() - worked.Min() > hours.DefaultIfEmpty().Max() * Math.Max(1, loads.Max() - loads.Min()))
            yield return $"The loads are even in number, but run from {Words.Rounded(worked.Min())} to {Words.Rounded(worked.Max())} hours. To even those too, give --even hours.";
    }

    /// <summary>Who goes without is decided by the size of people's numbers, and by weights only where those numbers exceed 1.</summary>
    public static IEnumerable<string> OnScales(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        Valuation valuation = instance.Valuation;
        bool scalesAreAlike = instance.Preferences.Ranking is not null || valuation is { Ratio: not null, Scales: null };
        if (
            allocation.AgentsWithValue == instance.AgentCount
            || instance.Preferences.Unscaled is not null
            || (scalesAreAlike && !instance.HasWeights)
        )
            yield break;

        Dictionary<int, decimal> tops = [];
        foreach ((int loser, int item, int winner) in Contests(allocation).Take(MostPairsLookedAt))
        {
            string lost = instance.Agents[loser];
            string won = instance.Agents[winner];
            string prize = instance.Items[item];
            double rescaledLoser = instance.Weights[loser] * Math.Log(100 * (double)(valuation.Of(loser, item) / Top(loser)));
            double rescaledWinner = instance.Weights[winner] * Math.Log(100 * (double)(valuation.Of(winner, item) / Top(winner)));
            bool hasLargerNumbers = Top(winner) > Top(loser) && rescaledLoser >= rescaledWinner;
            if (
                !hasLargerNumbers
                && !(instance.Weights[loser] > instance.Weights[winner] && valuation.Of(loser, item) <= 1 && rescaledLoser > rescaledWinner)
            )
                continue;
            string cause = hasLargerNumbers
                ? $"{won} uses larger numbers"
                : $"a greater weight {(valuation.Of(loser, item) < 1 ? "counts against someone whose value is below 1" : "does nothing for a value of 1")}";
            yield return $"Not everyone can be served, and {won} gets {prize} where {lost} gets nothing because {cause}. Give --rescale to make each person's best item worth 100.";
            yield break;
        }

        decimal Top(int agent) =>
            tops.TryGetValue(agent, out decimal top)
                ? top
                : tops[agent] = instance
                    .Wishes[agent]
                    .ToArray()
                    .Select(item => valuation.Of(agent, item))
                    .DefaultIfEmpty(valuation.OfOther(agent))
                    .Max();
    }

    /// <summary>Each wish of an agent without value, with each holder of it who has nothing else of value.</summary>
    private static IEnumerable<(int Loser, int Item, int Winner)> Contests(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        return from loser in Enumerable.Range(0, instance.AgentCount)
            where allocation.ValueOf(loser) == 0 && instance.Rules.MaxItems[loser] > 0
            from item in instance.Wishes[loser].ToArray()
            from winner in allocation.Holders[item].ToArray()
            where
                instance.Valuation.Of(winner, item) is > 0 and var value
                && value == allocation.ValueOf(winner)
                && !instance.Rules.IsFixed(winner, item)
            select (loser, item, winner);
    }
}
