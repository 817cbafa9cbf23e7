namespace Evenhand;

/// <summary>How the worst off fare in an allocation, exactly and in the input's units.</summary>
internal static class Extremes
{
    /// <summary>Those that the instance asks about, under their keys in result JSON.</summary>
    public static (string Key, decimal Figure)[] Figures(this Allocation allocation) =>
        allocation.Instance.Requests switch
        {
            { Amounts.AreCosts: true } => [("highestBurden", allocation.HighestBurden()), ("totalBurden", allocation.TotalAmount())],
            { WorstOff: WorstOff.Agents } => [("worstOff", allocation.LowestValue())],
            { WorstOff: WorstOff.Items } => [("worstOff", allocation.LowestScore() ?? 0)],
            _ => [],
        };

    /// <summary>The lowest positive value of an agent; 0 if nobody is served.</summary>
    public static decimal LowestValue(this Allocation allocation) =>
        Agents(allocation).Select(allocation.ValueOf).Where(value => value > 0).DefaultIfEmpty().Min();

    /// <summary>The lowest sum of the values of an item's holders; null if no item has copies and is not cancelled.</summary>
    public static decimal? LowestScore(this Allocation allocation) =>
        Enumerable
            .Range(0, allocation.Instance.ItemCount)
            .Where(allocation.IsScored)
            .Min(item => (decimal?)allocation.Holders[item].ToArray().Sum(agent => allocation.Instance.Valuation.Of(agent, item)));

    public static bool IsScored(this Allocation allocation, int item) =>
        allocation.Instance.Rules.Stated is var rules
        && rules.Copies[item] > 0
        && (!rules.IsOptional(item) || allocation.Holders.Degree(item) > 0);

    /// <summary>The highest burden per weight, after any rescaling.</summary>
    public static decimal HighestBurden(this Allocation allocation) =>
        Agents(allocation).Max(agent => Compared(allocation, agent) / allocation.Instance.StatedWeights[agent]);

    /// <summary>The sum of everyone's burdens after any rescaling, or of their values in money.</summary>
    public static decimal TotalAmount(this Allocation allocation) => Agents(allocation).Sum(agent => Compared(allocation, agent));

    /// <summary>Whether anyone values another's bundle, less their own conflicts, above their own, per weight.</summary>
    public static bool HasEnvy(this Allocation allocation)
    {
        Instance instance = allocation.Instance;
        return Agents(allocation)
            .Any(agent =>
                Seen(agent, agent) is var own && Agents(allocation).Any(other => Seen(agent, other) > own * (1 + Tolerance.Value))
            );

        double Seen(int agent, int holder)
        {
            double worth = 0;
            foreach (int item in allocation.Bundles[holder])
                worth += instance.Rules.Conflicts.Contains(agent, item) ? 0 : (double)instance.Valuation.Of(agent, item);
            return worth / instance.Weights[holder];
        }
    }

    private static IEnumerable<int> Agents(Allocation allocation) => Enumerable.Range(0, allocation.Instance.AgentCount);

    private static decimal Compared(Allocation allocation, int agent) =>
        allocation.Instance.Requests.Amounts!.Compared(agent, allocation.ValueOf(agent));
}
