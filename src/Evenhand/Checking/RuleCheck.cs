namespace Evenhand.Checking;

/// <summary>Holds an allocation against every rule.</summary>
internal static class RuleCheck
{
    public static IEnumerable<string> Breaches(Claim claim)
    {
        Allocation allocation = claim.Allocation;
        Instance instance = allocation.Instance;
        Rules rules = instance.Rules;
        foreach ((int agent, int item) in claim.Repeats)
            yield return $"{instance.Agents[agent]} gets {instance.Items[item]} more than once.";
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
}
