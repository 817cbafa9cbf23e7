using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Bundles;

/// <summary>The first answer and the first prices on whole bundles.</summary>
internal static class Opening
{
    /// <summary>Whether the rules are a flow's, and the values beyond the paper. Copies may be spare if only wishes have value.</summary>
    public static bool DealsFor(Instance instance) =>
        instance.Rules.HasFurtherRules
            ? instance.Rules.IsFlowButForSpare && !instance.Valuation.OthersCount
            : instance.Valuation.Ratio is null;

    /// <summary>An auction deals the items, or everyone takes their best bundle at the opening prices. Flows make that lawful, unless copies are spare.</summary>
    public static void Deal(Incumbent incumbent)
    {
        Instance instance = incumbent.Instance;
        HallViolator.RefuseTheObvious(instance);
        var relaxed = new Decomposition(instance, copies: null);
        bool isAuction = AuctionMethod.Suits(relaxed);
        if (!isAuction && instance.Rules.Spare)
            return;
        incumbent.Trace?.Invoke("General values: the paper's phases do not apply, so prices on whole bundles take their place.");
        (int[][] bundles, incumbent.StartingPrices) = isAuction
            ? AuctionMethod.Run(relaxed, incumbent.Deadline)
            : Wishful(incumbent, relaxed);
        FlowRepair.Offer(incumbent, relaxed, bundles, polish: !isAuction);
        if (!incumbent.HasAnswer)
            return;
        incumbent.SettleCopies();
        incumbent.OfferMostServed(
            instance.Rules.Spare
                ? Completion.MostServedByWishes(incumbent.Best, incumbent.Deadline)
                : Completion.MostServed(incumbent.Best, incumbent.Deadline)
        );
        Decompositions.Lagrangian(incumbent, Decompositions.First(incumbent, relaxed));
    }

    /// <summary>Gives the best answer a certificate, at the latest prices or at those of the market in which items can be split.</summary>
    public static void Price(Incumbent incumbent) => Decompositions.Lagrangian(incumbent, Decompositions.First(incumbent));

    private static (int[][] Bundles, double[] Prices) Wishful(Incumbent incumbent, Decomposition decomposition)
    {
        double[] prices = OpeningPrices.Of(incumbent.Instance, incumbent.Deadline);
        var lagrangian = new Lagrangian(
            decomposition,
            decomposition.RowPrices(prices),
            new Score(0, decomposition.Servable, 0, 0),
            incumbent.Deadline,
            effort: 0
        );
        var bundles = new int[decomposition.Subproblems.Length][];
        foreach ((int kind, int[] twins) in decomposition.Kinds.Index())
        foreach (int twin in twins)
            bundles[twin] = lagrangian.ChoicesOf(kind)[0].Choice.Bundle ?? [];
        return (bundles, prices);
    }
}
