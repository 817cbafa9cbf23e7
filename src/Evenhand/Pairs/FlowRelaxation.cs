using Evenhand.Bundles;
using Evenhand.Pricing;
using Evenhand.Search;
using Evenhand.TwoValue;

namespace Evenhand.Pairs;

/// <summary>
/// Solves the division without its further rules: with two values by the paper, and otherwise by an auction, if it is too large for
/// annealing to build an answer from nothing. That may happen to obey them, and is otherwise a good start to mend, with prices near the mark.
/// </summary>
internal static class FlowRelaxation
{
    public static bool Applies(Incumbent incumbent) =>
        !incumbent.HasAnswer
        && (incumbent.Instance.Valuation.OthersCount || SimulatedAnnealing.IsCutShort(incumbent))
        && incumbent.Restricted.Rules.HasFurtherRules;

    public static void Run(Incumbent incumbent)
    {
        Instance restricted = incumbent.Restricted;
        int[] most = Array.ConvertAll(LoadRange.Of(restricted, amounts: null, onlyOfValue: false), range => (int)range.Most);
        var relaxed = new Incumbent(
            restricted.With(restricted.Rules.Stated.FlowRules with { MaxItems = most }),
            new SolveOptions(),
            incumbent.Deadline
        );
        try
        {
            if (relaxed.Instance.Valuation.Ratio is null)
                Opening.Deal(relaxed);
            else
                TwoValueMethod.Run(relaxed);
        }
        catch (UnmeetableRulesException)
        {
            // The hoped levels may be out of reach, and fixed items may allow what the flow rules alone do not.
            return;
        }
        if (!relaxed.HasAnswer)
            return;
        incumbent.StartingPrices = relaxed.Certificate.Prices;
        incumbent.Offer(relaxed.Best.For(incumbent.Instance));
        if (incumbent.HasAnswer && incumbent.Levels.AreMet)
            return;
        Annealer.Mend(incumbent, relaxed.Best, isRough: SimulatedAnnealing.IsCutShort(incumbent));
    }
}
