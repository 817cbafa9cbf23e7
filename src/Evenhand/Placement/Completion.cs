using Evenhand.Running;

namespace Evenhand.Placement;

/// <summary>Turns partial holdings into an allocation that obeys the flow rules and hands out as many copies as they allow.</summary>
internal static class Completion
{
    private static readonly Keep[] GentlestFirst = [Keep.Wanted, Keep.Served, Keep.Count];

    /// <summary>Gives each agent a number of further items. If they do not fit, it settles for the best it can find.</summary>
    public static Allocation Place(Holdings holdings, int[] further, Deadline deadline, out bool placed)
    {
        placed = TryPlace(holdings, further);
        if (!placed)
            holdings.ReleaseUnwanted();
        if (Complete(holdings) || !placed)
            new LocalSearch(holdings).Run(deadline);
        return holdings.ToAllocation();
    }

    public static bool TryPlace(Holdings holdings, int[] further)
    {
        var paths = new PathFinder(holdings, Keep.Wanted, useDonors: false);
        for (int agent = 0; agent < further.Length; agent++)
        for (int needed = further[agent]; needed > 0; needed--)
            if (!paths.AddItem(agent))
                return false;
        return true;
    }

    /// <summary>Meets the minimums, then hands out all it can, then serves whom it can. Returns whether anything changed.</summary>
    /// <exception cref="UnmeetableRulesException">The minimums cannot be met.</exception>
    public static bool Complete(Holdings holdings) => MeetMinimums(holdings) | HandOutTheRest(holdings) | ServeMore(holdings);

    /// <summary>Whether the rest of the copies can go out too, to whomever.</summary>
    public static bool CanHandOutAll(Holdings holdings)
    {
        Rules rules = holdings.Instance.Rules;
        var paths = new PathFinder(holdings, Keep.Count, useDonors: false);
        for (int agent = 0; agent < holdings.Counts.Length && holdings.Total < rules.TotalSupply; agent++)
            while (holdings.Counts[agent] < rules.Room(agent) && paths.AddItem(agent)) { }
        return holdings.Total == rules.TotalSupply;
    }

    /// <summary>Finds an item of value for each agent without one, where nobody else has to lose their last.</summary>
    public static bool ServeMore(Holdings holdings)
    {
        Instance instance = holdings.Instance;
        bool othersCount = instance.Valuation.OthersCount;
        bool changed = false;
        PathFinder? paths = null;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            if (holdings.IsServed(agent) || holdings.Counts[agent] >= instance.Rules.Room(agent))
                continue;
            changed |= (paths ??= new PathFinder(holdings, Keep.Served, useDonors: true)).AddItem(agent, mustBeWanted: !othersCount);
        }
        return changed;
    }

    /// <summary>A ceiling on how many agents can have a positive value, given a completed allocation.</summary>
    public static int MostServed(Allocation completed, Deadline deadline)
    {
        // Where every allowed item has value, serving is holding one, and ServeMore leaves no better way.
        Instance instance = completed.Instance;
        return instance.Valuation.OthersCount || instance.Rules.OnlyWanted
            ? completed.AgentsWithValue
            : MostServedByWishes(completed, deadline);
    }

    /// <summary>The same given any lawful allocation, where only wishes have value.</summary>
    public static int MostServedByWishes(Allocation lawful, Deadline deadline) =>
        lawful.AgentsWithValue == lawful.Instance.AgentCount
            ? lawful.AgentsWithValue
            : MostWishesMatched(lawful.Instance, deadline, lawful);

    /// <summary>The size of a largest matching of wishes: a ceiling on how many agents get one, which other rules may put out of reach.</summary>
    public static int MostWishesMatched(Instance instance, Deadline deadline, Allocation? start = null)
    {
        int[] one = new int[instance.AgentCount];
        for (int agent = 0; agent < one.Length; agent++)
            one[agent] = Math.Min(Math.Min(1, instance.Rules.MaxItems[agent]), instance.Wishes.Degree(agent));
        var matching = new WishFlow(instance);
        for (int agent = 0; start is not null && agent < one.Length; agent++)
            foreach (int item in start.Bundles[agent])
                if (matching.Loads[agent] == 0 && instance.Wishes.Find(agent, item) is >= 0 and int edge)
                    matching.TakeFree(agent, edge);
        return (matching.Reach(one, () => deadline.GraceHasPassed) ? matching.Loads : one).Sum();
    }

    private static bool MeetMinimums(Holdings holdings)
    {
        int[] minItems = holdings.Instance.Rules.MinItems;
        bool changed = false;
        foreach (Keep keep in GentlestFirst)
        {
            PathFinder? paths = null;
            for (int agent = 0; agent < minItems.Length; agent++)
            {
                while (
                    holdings.Counts[agent] < minItems[agent] && (paths ??= new PathFinder(holdings, keep, useDonors: true)).AddItem(agent)
                )
                    changed = true;
                if (keep == Keep.Count && holdings.Counts[agent] < minItems[agent])
                    throw HallViolator.Among(holdings.Instance, [.. paths!.Reached]);
            }
        }
        return changed;
    }

    /// <summary>Each copy goes to whoever gains most from a small item and can still be reached.</summary>
    private static bool HandOutTheRest(Holdings holdings)
    {
        Instance instance = holdings.Instance;
        Gains? gains = instance.Valuation.OthersCount ? new Gains(instance) : null;
        int before = holdings.Total;
        foreach (Keep keep in GentlestFirst)
        {
            if (holdings.Total == instance.Rules.TotalSupply)
                break;
            var waiting = new PriorityQueue<int, double>();
            for (int agent = 0; agent < instance.AgentCount; agent++)
                Enlist(waiting, agent);
            if (waiting.Count == 0)
                break;
            var paths = new PathFinder(holdings, keep, useDonors: false);
            while (holdings.Total < instance.Rules.TotalSupply && waiting.TryDequeue(out int agent, out _))
                if (paths.AddItem(agent))
                    Enlist(waiting, agent);
        }
        return holdings.Total > before;

        void Enlist(PriorityQueue<int, double> waiting, int agent)
        {
            int count = holdings.Counts[agent];
            int big = holdings.WantedCounts[agent];
            if (count < instance.Rules.Room(agent))
                waiting.Enqueue(agent, gains is null ? count : -gains.NextSmall(agent, big, count - big));
        }
    }
}
