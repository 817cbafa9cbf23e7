using Evenhand.Storage;

namespace Evenhand.Checking;

/// <summary>Holds each stated figure against the allocation.</summary>
internal static class FigureCheck
{
    public static IEnumerable<Finding> Check(Claim claim, Recount recount) =>
        [.. OfAgents(claim, recount), .. OfTheWhole(claim, recount), .. OfLists(claim)];

    /// <summary>A value may have passed through a double on its way here.</summary>
    public static bool Agree(decimal stated, decimal actual) =>
        Math.Abs((double)stated - (double)actual) <= Tolerance.Value / 100 * Math.Abs((double)actual);

    /// <summary>Under a shift, version 1.1 stated the shifted values, and later ones state people's own.</summary>
    private static IEnumerable<Finding> OfAgents(Claim claim, Recount recount)
    {
        Instance instance = claim.Allocation.Instance;
        IEnumerable<string> values = claim
            .Values.Where(stated =>
                !Agree(stated.Value, recount.Values[stated.Key]) && !Agree(stated.Value, claim.Allocation.OwnValueOf(stated.Key))
            )
            .Select(stated =>
                $"{instance.Agents[stated.Key]}'s is stated as {Words.Value(stated.Value)}, but their items are worth {Words.Value(recount.Values[stated.Key])}."
            );
        IEnumerable<string> wanted = claim
            .WantedItems.Where(stated => stated.Value != Wanted(stated.Key) && stated.Value != claim.Allocation.OwnWantedOf(stated.Key))
            .Select(stated => $"{instance.Agents[stated.Key]} is stated to get {stated.Value}, but gets {Wanted(stated.Key)}.");
        return
        [
            .. claim.Values.Count == 0 ? [] : Findings.FailuresOr("value", "Every stated value is right.", values),
            .. claim.WantedItems.Count == 0 ? [] : Findings.FailuresOr("wantedItems", "Every stated count is right.", wanted),
        ];

        int Wanted(int agent) => claim.Allocation.ItemsOf(agent).Count(item => instance.Wishes.Contains(agent, item));
    }

    private static IEnumerable<Finding> OfTheWhole(Claim claim, Recount recount)
    {
        if (claim.AgentsWithValue is { } served)
            yield return Findings.Compare("agentsWithValue", served, recount.Served, 0);
        if (claim.LogProduct is { } logProduct)
            yield return Findings.Compare(
                "logProduct",
                logProduct,
                recount.LogProduct,
                recount.Slack / 10 + Tolerance.Value * (Math.Abs(recount.LogProduct) + recount.Weight)
            );
        if (claim.NashWelfare is { } welfare)
            yield return Findings.Compare("nashWelfare", welfare, recount.NashWelfare, Tolerance.Proof / 10 * recount.NashWelfare);

        Allocation allocation = claim.Allocation;
        Preferences preferences = allocation.Instance.Preferences;
        foreach ((string key, int stated) in claim.Counts)
        {
            int actual = key switch
            {
                "willingItems" => Held(preferences.Willing),
                "reluctantItems" => Held(preferences.Reluctant),
                _ => Enumerable
                    .Range(0, allocation.Instance.AgentCount)
                    .Count(agent => preferences.Ranking?.Ranked.Degree(agent) > 0 && !RanksOf(allocation, agent).Any()),
            };
            yield return Findings.Compare(key, stated, actual, 0);
        }

        int Held(Adjacency? pairs) => pairs?.Pairs().Count(pair => allocation.Bundles.Contains(pair.Row, pair.Target)) ?? 0;
    }

    private static IEnumerable<int> RanksOf(Allocation allocation, int agent) =>
        allocation
            .ItemsOf(agent)
            .Select(item => allocation.Instance.Preferences.Ranking?.Of(agent, item) ?? 0)
            .Where(rank => rank > 0)
            .Distinct();

    private static List<Finding> OfLists(Claim claim)
    {
        Allocation allocation = claim.Allocation;
        Instance instance = allocation.Instance;
        List<Finding> findings = [];
        if (claim.Unallocated is { } left)
        {
            IEnumerable<string> wrong = Enumerable
                .Range(0, instance.ItemCount)
                .Where(item => left.GetValueOrDefault(item) != Left(item))
                .Select(item =>
                    $"{instance.Items[item]} is stated to have {Words.Copies(left.GetValueOrDefault(item))} left, but has {Left(item)}."
                );
            findings.AddRange(Findings.FailuresOr("unallocated", "The leftovers are as stated.", wrong));
        }
        if (claim.Choices is { } choices)
        {
            Dictionary<int, int> actual = Enumerable
                .Range(0, instance.AgentCount)
                .SelectMany(agent => RanksOf(allocation, agent))
                .CountBy(rank => rank)
                .ToDictionary();
            IEnumerable<string> wrong = Enumerable
                .Range(1, Math.Max(choices.Count, actual.Keys.DefaultIfEmpty().Max()))
                .Where(rank => choices.ElementAtOrDefault(rank - 1) != actual.GetValueOrDefault(rank))
                .Select(rank =>
                    $"{choices.ElementAtOrDefault(rank - 1)} are stated to get their {Words.Ordinal(rank)} choice, but {actual.GetValueOrDefault(rank)} do."
                );
            findings.AddRange(Findings.FailuresOr("choices", "The choices are counted rightly.", wrong));
        }
        if (claim.Changes is { } changes)
        {
            Adjacency earlier = instance.Requests.Earlier ?? allocation.Bundles;
            HashSet<(int Agent, int Item, bool Gained)> differing =
            [
                .. Missing(allocation.Bundles, earlier, true),
                .. Missing(earlier, allocation.Bundles, false),
            ];
            differing.SymmetricExceptWith(changes);
            IEnumerable<string> wrong = differing.Select(change =>
                $"Whether {instance.Agents[change.Agent]} {(change.Gained ? "gains" : "loses")} {instance.Items[change.Item]} is not as stated."
            );
            findings.AddRange(Findings.FailuresOr("changes", "The changes are as stated.", wrong));
        }
        return findings;

        int Left(int item) => Math.Max(0, instance.Rules.Copies[item] - allocation.Holders.Degree(item));

        static IEnumerable<(int, int, bool)> Missing(Adjacency pairs, Adjacency from, bool gained) =>
            pairs.Pairs().Where(pair => !from.Contains(pair.Row, pair.Target)).Select(pair => (pair.Row, pair.Target, gained));
    }
}
