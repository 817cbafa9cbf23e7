using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Bundles;

/// <summary>
/// Which economy to work in. Under the flow rules, worthless items can nearly always be handed out afterwards at no cost, and
/// they would only multiply the tied bundles. So they are left out at first, unless everyone must be full.
/// </summary>
internal static class Economies
{
    // Under many caps a step of the search is dear, and first prices are not worth many.
    private const int EffortUnderCaps = 5000;
    private const long WorkAnEntry = 150;

    public static Economy First(Standing standing, Economy? relaxed = null)
    {
        Instance instance = standing.Instance;
        long worthless = Economy.WorthlessPairs(instance);
        bool everyoneIsFull = instance.FillsEveryone(standing.Best.Score.Copies);
        bool leavesThemOut = instance.Rules.HasFurtherRules
            ? instance.Rules.Spare
            : worthless > Economy.MostWorthlessPairs || (worthless > 0 && (!everyoneIsFull || OneEach.Applies(standing)));
        int copies = standing.Best.Score.Copies;
        Economy economy = leavesThemOut
            ? relaxed ?? new Economy(instance, copies: null)
            : relaxed?.WithCopies(copies) ?? new Economy(instance, copies);
        standing.Deadline.Spend(WorkAnEntry * economy.Entries);
        return economy;
    }

    /// <summary>The exact economy in place of a relaxed one; null if this one is exact, or the other too large.</summary>
    public static Economy? Fuller(Standing standing, Economy economy) =>
        economy.Copies is null && !standing.Instance.Rules.Spare && Economy.WorthlessPairs(standing.Instance) <= Economy.MostWorthlessPairs
            ? new Economy(standing.Instance, standing.Best.Score.Copies)
            : null;

    /// <summary>Surveys an economy at the best prices so far.</summary>
    public static Survey Survey(Standing standing, Economy economy)
    {
        Certificate? best = standing.Survey?.Certificate ?? (standing.HasPrices ? standing.Certificate : null);
        double[] prices = economy.RowPrices(
            best?.Prices ?? standing.StartingPrices ?? OpeningPrices.Of(standing.Instance, standing.Deadline),
            best?.CapPrices
        );
        if (standing.Survey is { } known && known.Economy == economy && known.Prices.AsSpan().SequenceEqual(prices))
            return known;
        var survey = new Survey(
            economy,
            prices,
            standing.Best.Score,
            standing.Deadline,
            standing.Survey,
            economy.Instance.Rules.IsFlowButForSpare ? BestBundle.UsualEffort : EffortUnderCaps
        );
        standing.Offer(survey);
        return survey;
    }
}
