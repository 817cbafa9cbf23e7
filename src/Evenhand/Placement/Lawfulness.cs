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
        Terms terms = rules.Terms;
        int[] given = new int[instance.ItemCount];
        foreach (int item in bundles.Targets.AsSpan(0, bundles.Edges))
            given[item]++;
        if (given.Where((count, item) => count > rules.Copies[item] || (count < terms.MinCopiesOf(item) && !IsCancelled(item))).Any())
            yield return -1;

        for (int agent = 0; agent < bundles.Rows; agent++)
            if (!ObeysOwnRules(rules, agent, bundles[agent]))
                yield return agent;
        foreach (int[] group in terms.Together)
            if (group.Any(member => !bundles[member].SequenceEqual(bundles[group[0]])))
                yield return group[0];

        long[] sums = SharedSums(rules, bundles);
        for (int index = 0; index < sums.Length; index++)
        {
            Cap cap = rules.Caps.Shared[index];
            if (sums[index] > cap.Max || (sums[index] < cap.Min && !(cap.Item >= 0 && IsCancelled(cap.Item))))
                foreach (int agent in terms.Limits[cap.Limit].Agents is [_, ..] agents ? agents : [-1])
                    yield return agent;
        }

        bool IsCancelled(int item) => given[item] == 0 && terms.IsOptional(item);
    }

    public static bool ObeysOwnRules(Rules rules, int agent, ReadOnlySpan<int> bundle)
    {
        if (bundle.Length < rules.MinItems[agent] || bundle.Length > rules.MaxItems[agent])
            return false;
        foreach (int item in bundle)
            if (!rules.Allows(agent, item))
                return false;
        foreach (int item in rules.Terms.FixedOf(agent))
            if (!bundle.Contains(item))
                return false;
        foreach (Cap cap in rules.HasFurtherRules ? rules.Caps.OwnBy(agent) : [])
            if (Sum(rules, cap, agent, bundle) is var sum && (sum < cap.Min || sum > cap.Max))
                return false;
        return true;
    }

    /// <summary>What each shared cap adds up to.</summary>
    public static long[] SharedSums(Rules rules, Adjacency bundles)
    {
        long[] sums = new long[rules.HasFurtherRules ? rules.Caps.Shared.Count : 0];
        for (int agent = 0; sums.Length > 0 && agent < bundles.Rows; agent++)
            foreach (int index in rules.Caps.SharedBy(agent))
                sums[index] += Sum(rules, rules.Caps.Shared[index], agent, bundles[agent]);
        return sums;
    }

    /// <summary>What an agent's items add to a cap that binds it.</summary>
    public static long Sum(Rules rules, Cap cap, int agent, ReadOnlySpan<int> bundle)
    {
        Adjacency? pairs = cap.Limit < 0 ? null : rules.Terms.Limits[cap.Limit].Pairs;
        long sum = 0;
        foreach (int item in bundle)
            if (Array.BinarySearch(cap.Items, item) >= 0 && (pairs is null || pairs.Contains(agent, item)))
                sum += rules.Caps.Amount(cap, item);
        return sum;
    }
}
