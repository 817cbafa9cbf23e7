namespace Evenhand.Fairness;

/// <summary>What a lawful change would do against a request.</summary>
internal enum Drawback
{
    None,
    UndoesEarlier,
    WidensLoads,
    WidensSums,
    WidensFills,
    BendsRules,
    LowersWorstOff,
    LowersWorstItem,
    BringsEnvy,
}

internal static class Drawbacks
{
    /// <summary>The drawbacks that follow from the rules alone, and so give away nobody's answers.</summary>
    public static Drawback ByTheRules(Allocation allocation, Step[] steps)
    {
        Instance instance = allocation.Instance;
        Requests requests = instance.Requests;
        StatedRules rules = instance.Rules.Stated;
        if (requests.Earlier is { } earlier && steps.Where(step => earlier.Contains(step.Agent, step.Item)).Sum(step => step.Sign) < 0)
            return Drawback.UndoesEarlier;
        if (requests.EvenLoads && WidensSums(requests.LoadsLimit(rules)))
            return Drawback.WidensLoads;
        if (requests.Even.Any(limit => limit.Per == LimitScope.Agent && WidensSums(limit)))
            return Drawback.WidensSums;
        if (requests.EvenItems && Widens(steps.GroupBy(step => step.Item), Fill))
            return Drawback.WidensFills;
        return Bends(allocation, steps) ? Drawback.BendsRules : Drawback.None;

        bool WidensSums(IndexedLimit limit) =>
            Widens(steps.Where(step => limit.HasAgent(step.Agent)).GroupBy(step => step.Agent), (agent, made) => Sum(limit, agent, made));

        double Sum(IndexedLimit limit, int agent, IEnumerable<Step> made) =>
            (double)(
                (limit.Start?.GetValueOrDefault(agent) ?? 0)
                + allocation.SumOf(limit, agent)
                + made.Where(step => limit.HasItem(step.Item)).Sum(step => step.Sign * rules.AmountOf(step.Item, limit.Measure))
            ) / instance.Weights[agent];

        double Fill(int item, IEnumerable<Step> made) =>
            (allocation.Holders.Degree(item) + made.Sum(step => step.Sign)) / (double)instance.Rules.Copies[item];
    }

    public static Drawback Of(Allocation allocation, Step[] steps)
    {
        Requests requests = allocation.Instance.Requests;
        Drawback byTheRules = ByTheRules(allocation, steps);
        if (byTheRules != Drawback.None || !requests.WeighValues)
            return byTheRules;
        Allocation then = After(allocation, steps);
        return requests.WorstOff == WorstOff.Agents && then.LowestValue() < allocation.LowestValue() ? Drawback.LowersWorstOff
            : requests.WorstOff == WorstOff.Items && then.LowestScore() < allocation.LowestScore() ? Drawback.LowersWorstItem
            : requests.EnvyFree && then.HasEnvy() && !allocation.HasEnvy() ? Drawback.BringsEnvy
            : Drawback.None;
    }

    private static bool Bends(Allocation allocation, Step[] steps)
    {
        IndexedLimit[] touched = [.. allocation.Instance.Requests.Soft.Where(limit => steps.Any(step => limit.HasItem(step.Item)))];
        return touched.Length > 0 && Distance(After(allocation, steps)) > Distance(allocation);

        decimal Distance(Allocation of) => touched.Sum(limit => Breach.Sums(of, limit).Sum(each => limit.Distance(each.Sum)));
    }

    private static Allocation After(Allocation allocation, Step[] steps)
    {
        ILookup<(int Agent, bool Gets), int> moved = steps.ToLookup(step => (step.Agent, step.Gets), step => step.Item);
        return Allocation.Create(
            allocation.Instance,
            Enumerable
                .Range(0, allocation.Instance.AgentCount)
                .Select(agent => allocation.ItemsOf(agent).Except(moved[(agent, false)]).Concat(moved[(agent, true)]))
        );
    }

    /// <summary>Whether the steps concern two agents, or two items, and leave their levels further apart.</summary>
    private static bool Widens(IEnumerable<IGrouping<int, Step>> groups, Func<int, IEnumerable<Step>, double> level) =>
        groups.ToArray() is [var one, var other]
        && Math.Abs(level(one.Key, one) - level(other.Key, other)) > Math.Abs(level(one.Key, []) - level(other.Key, [])) + Tolerance.Tie;
}
