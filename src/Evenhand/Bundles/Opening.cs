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
    public static void Deal(Standing standing)
    {
        Instance instance = standing.Instance;
        Shortage.RefuseTheObvious(instance);
        var relaxed = new Economy(instance, copies: null);
        bool isAuction = Bidding.Suits(relaxed);
        if (!isAuction && instance.Rules.Spare)
            return;
        standing.Trace?.Invoke("General values: the paper's phases do not apply, so prices on whole bundles take their place.");
        (int[][] bundles, standing.StartingPrices) = isAuction ? Bidding.Run(relaxed, standing.Deadline) : Wishful(standing, relaxed);
        Finishing.Offer(standing, relaxed, bundles, polish: !isAuction);
        if (!standing.HasAnswer)
            return;
        standing.SettleCopies();
        standing.OfferMostServed(
            instance.Rules.Spare
                ? Completion.MostServedByWishes(standing.Best, standing.Deadline)
                : Completion.MostServed(standing.Best, standing.Deadline)
        );
        Economies.Survey(standing, Economies.First(standing, relaxed));
    }

    /// <summary>Gives the best answer a certificate, at the latest prices or at those of the market in which items can be split.</summary>
    public static void Price(Standing standing) => Economies.Survey(standing, Economies.First(standing));

    private static (int[][] Bundles, double[] Prices) Wishful(Standing standing, Economy economy)
    {
        double[] prices = OpeningPrices.Of(standing.Instance, standing.Deadline);
        var survey = new Survey(economy, economy.RowPrices(prices), new Score(0, economy.Servable, 0, 0), standing.Deadline, effort: 0);
        var bundles = new int[economy.Choosers.Length][];
        foreach ((int kind, int[] twins) in economy.Kinds.Index())
        foreach (int twin in twins)
            bundles[twin] = survey.ChoicesOf(kind)[0].Choice.Bundle ?? [];
        return (bundles, prices);
    }
}
