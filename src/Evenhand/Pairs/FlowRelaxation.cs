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
    public static bool Applies(Standing standing) =>
        standing.Instance.Valuation.OthersCount && !standing.HasAnswer && standing.Restricted.Rules.HasFurtherRules;

    public static void Run(Standing standing)
    {
        Instance restricted = standing.Restricted;
        int[] most = Array.ConvertAll(LoadRange.Of(restricted, bySize: false, onlyOfValue: false), range => (int)range.Most);
        var relaxed = new Standing(
            restricted.With(restricted.Rules.Terms.FlowRules with { MaxItems = most }),
            new SolveOptions(),
            standing.Deadline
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
        standing.StartingPrices = relaxed.Certificate.Prices;
        standing.Offer(relaxed.Best.For(standing.Instance));
        if (standing.HasAnswer && standing.Levels.AreMet)
            return;

        // A group takes its first member's items.
        Groups groups = standing.Instance.Groups;
        Annealer.Mend(
            standing,
            groups.ToAllocation(group =>
                relaxed.Best.ItemsOf(groups.Members[group][0]).Where(item => groups.MayTake(group, item)).Union(groups.FixedOf(group))
            )
        );
    }
}
