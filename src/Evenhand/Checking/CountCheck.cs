namespace Evenhand.Checking;

/// <summary>The first two goals, checked by looking for one augmenting path: could more copies go out, or more agents be served?</summary>
internal static class CountCheck
{
    /// <summary>False is a proof. So is true under the flow rules; a further rule may forbid the path.</summary>
    public static bool MightHandOutMore(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        return !instance.Rules.Spare
            && allocation.Bundles.Edges < instance.Rules.TotalSupply
            && HasPath(
                allocation,
                starts: agent => allocation.Bundles.Degree(agent) < instance.Rules.MaxItems[agent],
                wantedOnly: instance.Rules.OnlyWanted,
                ends: item => allocation.Holders.Degree(item) < instance.Rules.Copies[item],
                goesOn: (_, _) => true
            );
    }

    /// <summary>False is a proof. True may be a path that some other rule forbids.</summary>
    public static bool MightServeMore(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        bool anyItemServes = instance.Valuation.OthersCount;
        bool countsServe = !instance.Rules.HasFurtherRules && (anyItemServes || instance.Rules.OnlyWanted);
        return HasPath(
            allocation,
            starts: agent => OfValue(agent) == 0 && instance.Rules.MaxItems[agent] > 0,
            wantedOnly: !anyItemServes || instance.Rules.OnlyWanted,
            ends: item => allocation.Holders[item].ToArray().Count(holder => Needs(holder, item)) < instance.Rules.Copies[item],
            goesOn: Needs
        );

        int OfValue(int agent) => anyItemServes ? allocation.Bundles.Degree(agent) : allocation.Wanted[agent];

        bool Needs(int holder, int item) =>
            (anyItemServes || instance.Wishes.Contains(holder, item))
            && OfValue(holder) <= Math.Max(1, countsServe ? instance.Rules.MinItems[holder] : 0);
    }

    private static bool HasPath(
        Allocation allocation,
        Func<int, bool> starts,
        bool wantedOnly,
        Func<int, bool> ends,
        Func<int, int, bool> goesOn
    )
    {
        Instance instance = allocation.Instance;
        bool[] reached = [.. Enumerable.Range(0, instance.AgentCount).Select(starts)];
        bool[] visited = new bool[instance.ItemCount];
        var agents = new Queue<int>(Enumerable.Range(0, instance.AgentCount).Where(starts));
        List<int> unvisited = [.. Enumerable.Range(0, instance.ItemCount)];
        while (agents.TryDequeue(out int agent))
        {
            foreach (int item in wantedOnly ? [.. instance.Wishes[agent]] : unvisited)
            {
                if (visited[item] || !instance.Rules.Allows(agent, item) || allocation.Bundles.Contains(agent, item))
                    continue;
                if (ends(item))
                    return true;
                visited[item] = true;
                foreach (int holder in allocation.Holders[item])
                {
                    if (reached[holder] || !goesOn(holder, item))
                        continue;
                    reached[holder] = true;
                    agents.Enqueue(holder);
                }
            }
            if (!wantedOnly)
                unvisited.RemoveAll(item => visited[item]);
        }
        return false;
    }
}
