namespace Evenhand.Placement;

/// <summary>Explains rules that cannot be met. Only minimums can fail: by Hall's theorem, some group then needs more than is open to it.</summary>
internal static class HallViolator
{
    private const long TrimmingBudget = 20_000_000;

    /// <summary>The clashes that need no flow to find.</summary>
    public static void RefuseTheObvious(Instance instance)
    {
        Rules rules = instance.Rules;
        if (!rules.HasLimits)
            return;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            if (rules.MinItems[agent] > rules.MaxItems[agent])
            {
                string name = instance.Agents[agent];
                throw new UnmeetableRulesException(
                    $"{name} must get at least {Words.Count(rules.MinItems[agent], "item")} but at most {rules.MaxItems[agent]}. Lower the minimum or raise the maximum.",
                    [name]
                );
            }
            if (rules.MinItems[agent] > rules.Room(agent))
                throw Among(instance, [agent]);
        }
        if (rules.MinItems.Sum(count => (long)count) > rules.Copies.Sum(count => (long)count))
            throw Among(instance, [.. Enumerable.Range(0, instance.AgentCount).Where(agent => rules.MinItems[agent] > 0)]);
    }

    /// <summary>Takes a group that needs more copies than are open to it, and names as few of its members as will show that.</summary>
    public static UnmeetableRulesException Among(Instance instance, List<int> group)
    {
        Rules rules = instance.Rules;
        int[] takers = new int[instance.ItemCount];
        if (!rules.OnlyWanted)
            Array.Fill(takers, group.Count);
        foreach (int agent in group)
        foreach (int item in rules.OnlyWanted ? instance.Wishes[agent] : rules.Conflicts[agent])
            takers[item] += rules.OnlyWanted ? 1 : -1;
        long needed = group.Sum(agent => (long)rules.MinItems[agent]);
        long open = takers.Select((count, item) => (long)Math.Min(count, rules.Copies[item])).Sum();

        // If all the copies there are fall short, the whole group is the clearest reason.
        bool allCopies = open == rules.Copies.Sum(copies => (long)copies) && group.Count == rules.MinItems.Count(count => count > 0);
        for (int i = group.Count - 1; i >= 0 && !allCopies && (long)group.Count * takers.Length <= TrimmingBudget; i--)
        {
            int agent = group[i];
            int[] allowed = [.. Enumerable.Range(0, takers.Length).Where(item => rules.Allows(agent, item))];
            int closed = allowed.Count(item => takers[item] <= rules.Copies[item]);
            if (needed - rules.MinItems[agent] <= open - closed)
                continue;
            needed -= rules.MinItems[agent];
            open -= closed;
            foreach (int item in allowed)
                takers[item]--;
            group.RemoveAt(i);
        }

        group.Sort();
        string[] names = [.. group.Select(agent => instance.Agents[agent])];
        string[] items =
        [
            .. Enumerable
                .Range(0, takers.Length)
                .Where(item => takers[item] > 0 && rules.Copies[item] > 0)
                .Select(item => instance.Items[item]),
        ];
        int first = rules.MinItems[group[0]];
        string demand =
            group.Count == 1 ? Words.Count(first, "item")
            : group.All(agent => rules.MinItems[agent] == first) ? $"{Words.Count(first, "item")} each, {Words.Number(needed)} in all"
            : $"{Words.Count(needed, "item")} in all";
        string supply =
            open == 0
                ? "nothing is open to them"
                : $"only {Words.Copies(open)} {(open == 1 ? "is" : "are")} open to them ({Words.List(items)})";
        string cure =
            items.Length == instance.ItemCount ? ""
            : rules.OnlyWanted ? ", let them take items they did not ask for"
            : ", remove some of their conflicts";
        return new UnmeetableRulesException(
            $"{Words.List(names)} must get {demand}, but {supply}. Lower their minimum{cure}, or add {(group.Count == 1 ? "items" : "items or copies")}.",
            names
        );
    }
}
