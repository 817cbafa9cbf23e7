using Evenhand.Storage;

namespace Evenhand.Placement;

/// <summary>Holds bundles against every rule, for the solvers. The checker has its own version, which reads the rules as they were stated.</summary>
internal static class Lawfulness
{
    public static bool IsLawful(this Allocation allocation) => !Offenders(allocation.Instance, allocation.Bundles).Any();

    /// <summary>The agents whose rules are broken, some of them more than once; -1 for an item's rule or a limit on everyone.</summary>
    public static IEnumerable<int> Offenders(Instance instance, Adjacency bundles)
    {
        Rules rules = instance.Rules;
        foreach ((int agent, int item) in bundles.Pairs())
            if (!rules.Allows(agent, item))
                yield return agent;
        foreach ((int agent, int item) in rules.Stated.Fixed?.Pairs() ?? [])
            if (!bundles.Contains(agent, item))
                yield return agent;
        foreach (int[] group in rules.Stated.Together)
            if (group.Any(member => !bundles[member].SequenceEqual(bundles[group[0]])))
                yield return group[0];
        foreach ((int agent, int item) in rules.Stated.Linked.Count == 0 ? [] : bundles.Pairs())
            if (instance.Groups.LinkedWith(item)?.Any(other => !bundles.Contains(agent, other)) == true)
                yield return agent;

        ConstraintMatrix matrix = instance.Matrix;
        long[] sums = matrix.Sums(bundles);
        for (int row = 0; row < sums.Length; row++)
        {
            if (matrix.Distance(row, sums) == 0)
                continue;
            Constraint broken = matrix.Rows[row];
            foreach (int agent in broken is { Agent: < 0, Limit.Agents: [_, ..] agents } ? agents : [broken.Agent])
                yield return agent;
        }
    }

    /// <summary>What some items add to a cap of one agent's own.</summary>
    public static long Sum(BoundedSum cap, ReadOnlySpan<int> items)
    {
        long sum = 0;
        foreach (int item in items)
            if (Array.BinarySearch(cap.Items, item) >= 0)
                sum += cap.AmountOf(item);
        return sum;
    }
}
