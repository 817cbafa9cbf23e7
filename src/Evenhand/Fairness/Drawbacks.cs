namespace Evenhand.Fairness;

/// <summary>What a lawful change would do against a request.</summary>
internal enum Drawback
{
    None,
    UndoesEarlier,
    WidensLoads,
    WidensFills,
}

internal static class Drawbacks
{
    public static Drawback Of(Allocation allocation, Step[] steps)
    {
        Instance instance = allocation.Instance;
        Requests requests = instance.Requests;
        if (requests.Earlier is { } earlier && steps.Where(step => earlier.Contains(step.Agent, step.Item)).Sum(step => step.Sign) < 0)
            return Drawback.UndoesEarlier;
        if (requests.EvenLoads && Widens(steps.GroupBy(step => step.Agent), Load))
            return Drawback.WidensLoads;
        return requests.EvenItems && Widens(steps.GroupBy(step => step.Item), Fill) ? Drawback.WidensFills : Drawback.None;

        double Load(int agent, IEnumerable<Step> made) =>
            (double)(
                allocation.ItemsOf(agent).Sum(instance.Rules.Stated.SizeOf)
                + made.Sum(step => step.Sign * instance.Rules.Stated.SizeOf(step.Item))
            ) / instance.Weights[agent];

        double Fill(int item, IEnumerable<Step> made) =>
            (allocation.Holders.Degree(item) + made.Sum(step => step.Sign)) / (double)instance.Rules.Copies[item];
    }

    /// <summary>Whether the steps concern two agents, or two items, and leave their levels further apart.</summary>
    private static bool Widens(IEnumerable<IGrouping<int, Step>> groups, Func<int, IEnumerable<Step>, double> level) =>
        groups.ToArray() is [var one, var other]
        && Math.Abs(level(one.Key, one) - level(other.Key, other)) > Math.Abs(level(one.Key, []) - level(other.Key, [])) + Tolerance.Tie;
}
