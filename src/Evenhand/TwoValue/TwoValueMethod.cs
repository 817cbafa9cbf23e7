using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.TwoValue;

/// <summary>The fast method for two values under the flow rules: the paper's phases, and then prices.</summary>
internal static class TwoValueMethod
{
    // The theorem needs no prices, but they are made to meet it too unless only rounding parts them.
    private const double NearlyMet = 100 * Tolerance.Proof;

    public static void Run(Standing standing)
    {
        Instance instance = standing.Instance;
        Shortage.RefuseTheObvious(instance);
        EvenSplit? split = null;
        if (instance.IsPlainButForConflicts)
            split = TwoValueApprox.Run(standing);
        else
            RuledApprox.Run(standing);
        standing.SettleCopies();

        TimeSpan solved = standing.Deadline.Elapsed;
        double basePrice = LevelPrices.BasePrice(standing.Best, split);
        standing.Offer(TwoValueBound.Of(standing.Best, LevelPrices.Of(instance, split, basePrice)));
        if (standing.LogGap > Tolerance.Proof && (standing.Proof == Proof.None || standing.LogGap > NearlyMet))
            PriceSearch.Run(standing, basePrice);
        standing.BoundTime = standing.Deadline.Elapsed - solved;
    }
}
