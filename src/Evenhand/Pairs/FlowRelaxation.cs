using Evenhand.Pricing;
using Evenhand.Search;
using Evenhand.TwoValue;

namespace Evenhand.Pairs;

/// <summary>
/// With two values, the paper's algorithm solves the division without its further rules at once. Its answer may happen to obey
/// them, and is otherwise a good start to mend. Its prices are near the mark.
/// </summary>
internal static class FlowRelaxation
{
    public static bool Applies(Incumbent incumbent) =>
        incumbent.Instance.Valuation.OthersCount && !incumbent.HasAnswer && incumbent.Restricted.Rules.HasFurtherRules;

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
            TwoValueMethod.Run(relaxed);
        }
        catch (UnmeetableRulesException)
        {
            // The hoped levels may be out of reach, and fixed items may allow what the flow rules alone do not.
            return;
        }
        incumbent.StartingPrices = relaxed.Certificate.Prices;
        incumbent.Offer(relaxed.Best.For(incumbent.Instance));
        if (incumbent.HasAnswer && incumbent.Levels.AreMet)
            return;
        Annealer.Mend(incumbent, relaxed.Best);
    }
}
