using Evenhand.Pricing;
using Evenhand.Storage;

namespace Evenhand.Planning;

/// <summary>
/// Turns requests into plain rules, in this order: even loads, even items, then keeping an earlier answer. Each is met as far as
/// the rules and those before it allow, and none lowers the number of copies handed out.
/// </summary>
/// <param name="Rules">What the requests came to.</param>
/// <param name="Witness">An allocation that obeys those rules, or null if there were no requests.</param>
/// <param name="IsProven">Whether no request could have been met further.</param>
internal sealed record Derivation(DerivedRules Rules, Allocation? Witness, bool IsProven)
{
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">The deadline came before any was found.</exception>
    public static Derivation Of(Instance instance, Planner planner)
    {
        Requests requests = instance.Requests;
        if (!requests.Any)
            return new Derivation(DerivedRules.None, null, IsProven: true);
        Derivation derivation = Start(DerivedRules.None.ApplyTo(instance), planner, mustFill: requests.EvenLoads || requests.EvenItems);
        if (requests.EvenLoads)
            derivation = derivation.Even(instance, planner, Side.Agents, (rules, bands) => rules with { Loads = bands });
        if (requests.EvenItems)
            derivation = derivation.Even(instance, planner, Side.Items, (rules, bands) => rules with { Fills = bands });
        return requests.Earlier is { } earlier ? derivation.Keep(instance, planner, earlier) : derivation;
    }

    /// <summary>Where copies are spare, evenness is measured with as many copies of value going out as can.</summary>
    private static Derivation Start(Instance plain, Planner planner, bool mustFill)
    {
        if (!plain.Rules.HasFurtherRules)
            return new Derivation(DerivedRules.None, Planner.Completed(plain) ?? throw Clash.Explain(plain, planner), IsProven: true);
        var groundwork = Groundwork.Lay(plain, planner, new double[plain.ItemCount], served: 0);
        if (!plain.Rules.Spare || !mustFill)
            return new Derivation(DerivedRules.None, groundwork.Allocation, groundwork.Allocation.Score.Copies == groundwork.MostCopies);
        var valued = new Aim { PairGain = (agent, item) => plain.Valuation.Of(agent, item) > 0 ? Aim.LargestGain : -1 };
        Plan fullest = planner.Optimise(new Economy(plain, null), valued, groundwork.Allocation);
        return new Derivation(DerivedRules.None, fullest.Allocation, fullest.IsProven);
    }

    private Derivation Even(Instance instance, Planner planner, Side side, Func<DerivedRules, Band[], DerivedRules> with)
    {
        (Band[] bands, Plan plan) = Evening.Of(side, Witness!.For(Rules.ApplyTo(instance)), planner, tried =>
            with(Rules, tried).ApplyTo(instance)
        );
        return new Derivation(with(Rules, bands), plan.Allocation, IsProven && plan.IsProven);
    }

    private Derivation Keep(Instance instance, Planner planner, Adjacency earlier)
    {
        Instance current = Rules.ApplyTo(instance);
        int? copies = instance.Rules.Spare ? null : Witness!.Bundles.Edges;
        var aim = new Aim { PairGain = (agent, item) => earlier.Contains(agent, item) ? 1 : 0 };
        int ceiling = earlier.Pairs().Count(pair => instance.Rules.Allows(pair.Row, pair.Target));
        if (Keeping(ceiling) is { } all)
            return new Derivation(Rules with { Kept = ceiling }, all, IsProven);

        Plan plan = planner.Optimise(new Economy(current, copies, offersAll: true), aim, Witness!.For(current));
        Allocation best = plan.Allocation!;

        // Without a proof, halving the range finds how far negotiation gets.
        for (int tooMany = ceiling; !plan.IsProven && aim.GainOf(best) + 1 < tooMany && !planner.Deadline.HasPassed; )
        {
            int tried = (aim.GainOf(best) + tooMany) / 2;
            if (Keeping(tried) is { } found)
                best = found;
            else
                tooMany = tried;
        }
        return new Derivation(Rules with { Kept = aim.GainOf(best) }, best, IsProven && plan.IsProven);

        Allocation? Keeping(int kept) => planner.Find((Rules with { Kept = kept }).ApplyTo(instance), copies).Allocation;
    }
}
