namespace Evenhand.Checking;

/// <summary>Holds an allocation against every rule.</summary>
internal static class RuleCheck
{
    /// <summary>The breaches of the instance's rules or, if there are none, of those that the claim says its requests came to.</summary>
    public static IEnumerable<string> Breaches(Claim claim)
    {
        Allocation allocation = claim.Allocation;
        Instance instance = allocation.Instance;
        string[] breaches =
        [
            .. claim.Repeats.Select(pair => $"{instance.Agents[pair.Agent]} gets {instance.Items[pair.Item]} more than once."),
            .. Breaches(allocation),
        ];
        return breaches.Length > 0 || claim.Derived is null || !instance.Requests.Any
            ? breaches
            : Breaches(allocation.For(claim.Derived.ApplyTo(instance))).Select(breach => $"By the result's own derived rules, {breach}");
    }

    public static IEnumerable<string> Breaches(Allocation allocation) =>
        OfFlowRules(allocation).Concat(allocation.Instance.Rules.HasFurtherRules ? OfBundles(allocation).Concat(OfLimits(allocation)) : []);

    private static IEnumerable<string> OfFlowRules(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        Rules rules = instance.Rules;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            IReadOnlyList<int> items = allocation.ItemsOf(agent);
            if (items.Count < rules.MinItems[agent])
                yield return $"{instance.Agents[agent]} gets {Words.Count(items.Count, "item")}, but must get at least {rules.MinItems[agent]}.";
            if (items.Count > rules.MaxItems[agent])
                yield return $"{instance.Agents[agent]} gets {Words.Count(items.Count, "item")}, but may get at most {rules.MaxItems[agent]}.";
            foreach (int item in items)
            {
                if (!rules.Allows(agent, item))
                    yield return $"{instance.Agents[agent]} gets {instance.Items[item]}, {(rules.Conflicts.Contains(agent, item) ? "which is a conflict" : "but may only get wanted items")}.";
            }
        }
        for (int item = 0; item < instance.ItemCount; item++)
        {
            if (allocation.Holders.Degree(item) <= rules.Copies[item])
                continue;
            string holders = Words.List([.. allocation.Holders[item].ToArray().Select(agent => instance.Agents[agent])]);
            yield return $"{instance.Items[item]} goes to {holders}, but has {Words.Copies(rules.Copies[item])}.";
        }
    }

    private static IEnumerable<string> OfBundles(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        StatedRules terms = instance.Rules.Stated;
        var overlaps = new Overlaps(terms);
        foreach ((int agent, int item) in terms.Fixed?.Pairs().Where(pair => !allocation.Bundles.Contains(pair.Row, pair.Target)) ?? [])
            yield return $"{instance.Agents[agent]} does not get {instance.Items[item]}, which is fixed.";
        for (int agent = 0; terms.Times is not null && agent < instance.AgentCount; agent++)
        {
            IReadOnlyList<int> items = allocation.ItemsOf(agent);
            foreach (int one in items)
            foreach (int other in items.Where(other => one < other && overlaps.Clash(one, other)))
                yield return $"{instance.Agents[agent]} gets {instance.Items[one]} and {instance.Items[other]}, whose times overlap.";
        }
        foreach (int[] group in terms.Together)
        foreach (int member in group.Where(member => !allocation.ItemsOf(member).SequenceEqual(allocation.ItemsOf(group[0]))))
            yield return $"{instance.Agents[group[0]]} and {instance.Agents[member]} are to stay together, but get different items.";
        foreach (int[] set in terms.Linked)
        foreach (int agent in set.SelectMany(item => allocation.Holders[item].ToArray()).Distinct())
            if (Array.FindAll(set, item => !allocation.Bundles.Contains(agent, item)) is [int missing, ..])
                yield return $"{instance.Agents[agent]} gets {instance.Items[set.First(item => allocation.Bundles.Contains(agent, item))]} without {instance.Items[missing]}, which is linked with it.";
        for (int item = 0; item < instance.ItemCount; item++)
            if (allocation.Holders.Degree(item) < terms.MinCopiesOf(item) && !IsCancelled(allocation, item))
                yield return $"{instance.Items[item]} goes to {Words.People(allocation.Holders.Degree(item))}, but needs at least {terms.MinCopiesOf(item)}.";
    }

    private static IEnumerable<string> OfLimits(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        StatedRules terms = instance.Rules.Stated;
        foreach (IndexedLimit limit in terms.Limits)
        {
            IEnumerable<int> agents = limit.Agents ?? Enumerable.Range(0, instance.AgentCount);
            Dictionary<int, decimal> sums = agents
                .SelectMany(agent => allocation.ItemsOf(agent).Where(item => limit.Counts(agent, item)).Select(item => (agent, item)))
                .AggregateBy(
                    pair =>
                        limit.Per == LimitScope.Agent ? pair.agent
                        : limit.Per == LimitScope.Item ? pair.item
                        : 0,
                    0m,
                    (sum, pair) => sum + terms.AmountOf(pair.item, limit.Measure)
                )
                .ToDictionary();
            IEnumerable<int> scopes = limit.Per switch
            {
                LimitScope.Agent => agents,
                LimitScope.Item => (limit.Items ?? Enumerable.Range(0, instance.ItemCount)).Where(item => !IsCancelled(allocation, item)),
                _ => [0],
            };
            foreach (int scope in scopes.Where(scope => limit.Distance(sums.GetValueOrDefault(scope)) > 0))
            {
                decimal sum = sums.GetValueOrDefault(scope);
                string who =
                    limit.Per == LimitScope.Agent ? instance.Agents[scope]
                    : limit.Per == LimitScope.Item ? instance.Items[scope]
                    : "The total";
                yield return $"{who} comes to {Words.Rounded(Scale.Clean(sum))} under {limit.Title}, which {(sum < limit.Min ? $"needs at least {Words.Value(limit.Min)}" : $"allows at most {Words.Value(limit.Max!.Value)}")}.";
            }
        }
    }

    private static bool IsCancelled(Allocation allocation, int item) =>
        allocation.Instance.Rules.Stated.IsOptional(item) && allocation.Holders.Degree(item) == 0;
}
