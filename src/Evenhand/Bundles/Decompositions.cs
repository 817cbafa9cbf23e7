using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Bundles;

/// <summary>
/// Which decomposition to work in. Under the flow rules, worthless items can nearly always be handed out afterwards at no cost, and
/// they would only multiply the tied bundles. So they are left out at first, unless everyone must be full.
/// </summary>
internal static class Decompositions
{
    // Under many caps a step of the search is dear, and first prices are not worth many.
    private const int EffortUnderCaps = 5000;
    private const long WorkAnEntry = 150;

    public static Decomposition First(Incumbent incumbent, Decomposition? relaxed = null)
    {
        Instance instance = incumbent.Instance;
        long worthless = Decomposition.WorthlessPairs(instance);
        bool everyoneIsFull = instance.FillsEveryone(incumbent.Best.Score.Copies);
        bool leavesThemOut = instance.Rules.HasFurtherRules
            ? instance.Rules.Spare
            : worthless > Decomposition.MostWorthlessPairs || (worthless > 0 && (!everyoneIsFull || AssignmentMethod.Applies(incumbent)));
        int copies = incumbent.Best.Score.Copies;
        Decomposition decomposition = leavesThemOut
            ? relaxed ?? new Decomposition(instance, copies: null)
            : relaxed?.WithCopies(copies) ?? new Decomposition(instance, copies);
        incumbent.Deadline.Spend(WorkAnEntry * decomposition.Entries);
        return decomposition;
    }

    /// <summary>The exact decomposition in place of a relaxed one; null if this one is exact, or the other too large.</summary>
    public static Decomposition? Fuller(Incumbent incumbent, Decomposition decomposition) =>
        decomposition.Copies is null
        && !incumbent.Instance.Rules.Spare
        && Decomposition.WorthlessPairs(incumbent.Instance) <= Decomposition.MostWorthlessPairs
            ? new Decomposition(incumbent.Instance, incumbent.Best.Score.Copies)
            : null;

    /// <summary>The Lagrangian of a decomposition at the best prices so far.</summary>
    public static Lagrangian Lagrangian(Incumbent incumbent, Decomposition decomposition)
    {
        Certificate? best = incumbent.Lagrangian?.Certificate ?? (incumbent.HasPrices ? incumbent.Certificate : null);
        double[] prices = decomposition.RowPrices(
            best?.Prices ?? incumbent.StartingPrices ?? OpeningPrices.Of(incumbent.Instance, incumbent.Deadline),
            best?.CapPrices
        );
        if (incumbent.Lagrangian is { } known && known.Decomposition == decomposition && known.Prices.AsSpan().SequenceEqual(prices))
            return known;
        var lagrangian = new Lagrangian(
            decomposition,
            prices,
            incumbent.Best.Score,
            incumbent.Deadline,
            incumbent.Lagrangian,
            decomposition.Instance.Rules.IsFlowButForSpare ? BestBundle.UsualEffort : EffortUnderCaps
        );
        incumbent.Offer(lagrangian);
        return lagrangian;
    }
}
