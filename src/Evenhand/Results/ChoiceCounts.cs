namespace Evenhand.Results;

/// <summary>Counts that say how an allocation met people's ranks and leanings.</summary>
internal static class ChoiceCounts
{
    /// <summary>How many agents hold an item of each rank, up to the last rank that anyone holds. An agent with several items counts at each.</summary>
    public static int[] Choices(Allocation allocation)
    {
        if (allocation.Instance.Preferences.Ranking is not { } ranking)
            return [];
        int[] ranks =
        [
            .. allocation
                .Bundles.Pairs()
                .Select(pair => (pair.Row, Rank: ranking.Of(pair.Row, pair.Target)))
                .Distinct()
                .Select(held => held.Rank),
        ];
        int[] counts = new int[Math.Max(1, ranks.DefaultIfEmpty().Max())];
        foreach (int rank in ranks.Where(rank => rank > 0))
            counts[rank - 1]++;
        return counts;
    }

    /// <summary>How many agents ranked something, and hold nothing that they ranked.</summary>
    public static int WithoutAChoice(Allocation allocation) =>
        allocation.Instance.Preferences.Ranking is { } ranking
            ? Enumerable
                .Range(0, ranking.Ranked.Rows)
                .Count(agent => ranking.Ranked.Degree(agent) > 0 && allocation.ItemsOf(agent).All(item => ranking.Of(agent, item) == 0))
            : 0;

    /// <summary>How many copies went to someone with this leaning.</summary>
    public static int Leaning(Allocation allocation, int leaning) =>
        allocation.Instance.Preferences is { HasLeanings: true } preferences
            ? allocation.Bundles.Pairs().Count(pair => preferences.Leaning(pair.Row, pair.Target) == leaning)
            : 0;
}
