using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.TwoValue;

/// <summary>The fast method for two values under the flow rules: the paper's phases, and then prices.</summary>
internal static class TwoValueMethod
{
    // The theorem needs no prices, but they are made to meet it too unless only rounding parts them.
    private const double NearlyMet = 100 * Tolerance.Proof;

    public static void Run(Incumbent incumbent)
    {
        Instance instance = incumbent.Instance;
        HallViolator.RefuseTheObvious(instance);
        EvenSplit? split = null;
        if (instance.IsPlainButForConflicts)
            split = TwoValueApprox.Run(incumbent);
        else
            RuledApprox.Run(incumbent);
        incumbent.SettleCopies();

        TimeSpan solved = incumbent.Deadline.Elapsed;
        double basePrice = LevelPrices.BasePrice(incumbent.Best, split);
        incumbent.Offer(TwoValueBound.Of(incumbent.Best, LevelPrices.Of(instance, split, basePrice)));
        if (incumbent.LogGap > Tolerance.Proof && (incumbent.Proof == Proof.None || incumbent.LogGap > NearlyMet))
            PriceSearch.Run(incumbent, basePrice);
        incumbent.BoundTime = incumbent.Deadline.Elapsed - solved;
    }
}
