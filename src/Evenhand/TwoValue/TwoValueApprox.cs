using Evenhand.Placement;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.TwoValue;

/// <summary>Algorithm 1 of Akrami et al. It settles each agent's counts first, and which items they are afterwards.</summary>
internal static class TwoValueApprox
{
    public static EvenSplit Run(Incumbent incumbent)
    {
        Instance instance = incumbent.Instance;

        // Phase 1: an optimal allocation of the wanted items alone.
        var split = new EvenSplit(instance.Valuation, incumbent.Deadline);
        Narration? narration = incumbent.Trace is { } trace ? new Narration(instance, trace) : null;
        narration?.Phase1(split.Loads, Adjacency.GroupBy(split.Owners, instance.AgentCount));

        // Phases 2 and 3: Balance.
        var counts = new Levelling(instance.Valuation.Ratio!, split.Loads, narration);
        counts.AddSmallItems((int)instance.Rules.TotalSupply - split.WantedItems);
        counts.TurnBigIntoSmall();

        bool placed = true;
        incumbent.Offer(
            instance.Rules.Conflicts.Edges == 0 && split.IsOptimal
                ? PlaceFreely(instance, split, counts)
                : PlaceAroundConflicts(incumbent, split, counts, out placed)
        );
        incumbent.OfferMostServed(
            split.IsOptimal ? incumbent.Best.AgentsWithValue : Completion.MostServed(incumbent.Best, incumbent.Deadline)
        );
        if (placed && split.IsOptimal)
            incumbent.ApplyPaper();
        else
            narration?.CountsDidNotFit();
        return split;
    }

    /// <summary>By the paper's Lemma 3 nobody wants an item that they get as a small one, so any of them will do.</summary>
    private static Allocation PlaceFreely(Instance instance, EvenSplit split, Levelling counts)
    {
        int[] owners = counts.Small.ContainsAnyExcept(0) ? KeptItems(split, counts) : split.Owners;
        int item = 0;
        for (int agent = 0; agent < counts.Small.Length; agent++)
        for (int needed = counts.Small[agent]; needed > 0; needed--)
            owners[item = Array.IndexOf(owners, -1, item)] = agent;
        int[] tally = new int[instance.AgentCount + 1];
        for (int agent = 0; agent < instance.AgentCount; agent++)
            tally[agent + 1] = counts.Big[agent] + counts.Small[agent];
        return new Allocation(instance, Adjacency.GroupBy(owners, tally), counts.Big);
    }

    private static Allocation PlaceAroundConflicts(Incumbent incumbent, EvenSplit split, Levelling counts, out bool placed)
    {
        var holdings = new Holdings(incumbent.Instance);
        int[] owners = KeptItems(split, counts);
        for (int item = 0; item < owners.Length; item++)
            if (owners[item] >= 0)
                holdings.Give(owners[item], item);
        return Completion.Place(holdings, counts.Small, incumbent.Deadline, out placed);
    }

    /// <summary>Phase 1's owners, without the items given up in phase 3.</summary>
    private static int[] KeptItems(EvenSplit split, Levelling counts)
    {
        int[] owners = (int[])split.Owners.Clone();
        if (counts.Moves == 0)
            return owners;
        int[] kept = new int[counts.Big.Length];
        foreach (ref int owner in owners.AsSpan())
            if (owner >= 0 && ++kept[owner] > counts.Big[owner])
                owner = -1;
        return owners;
    }
}
