using Evenhand.Pricing;

namespace Evenhand.TwoValue;

/// <summary>
/// Prices read straight off the paper's algorithm: a base price for any item, and for a wanted item what the last big
/// item adds at its owner's level. At whole ratios without rules they meet the optimum.
/// </summary>
internal static class LevelPrices
{
    /// <summary>The most that one more item would add: as a small one to anybody, or as a big one to an agent who gave one up.</summary>
    public static double BasePrice(Allocation allocation, EvenSplit? split)
    {
        Instance instance = allocation.Instance;
        var gains = new Gains(instance);
        double price = 0;
        for (int agent = 0; gains.Small > 0 && agent < instance.AgentCount; agent++)
        {
            int big = allocation.Wanted[agent];
            int small = allocation.Unwanted(agent);
            if (big + small >= instance.Rules.MaxItems[agent] || instance.Rules.OnlyWanted)
                continue;
            price = Math.Max(price, gains.NextSmall(agent, big, small));
            if (small == 0 && big < split?.Loads[agent])
                price = Math.Max(price, gains.WithBonus(agent, big + 1, 0) - gains.WithBonus(agent, big, 0));
        }
        return price;
    }

    /// <summary>Without phase 1's parts, every item gets the base price.</summary>
    public static double[] Of(Instance instance, EvenSplit? split, double basePrice)
    {
        double[] prices = GC.AllocateUninitializedArray<double>(instance.ItemCount);
        Array.Fill(prices, basePrice);
        if (split is null)
            return prices;

        int highest = 0;
        foreach (int level in split.Levels)
            highest = Math.Max(highest, level);
        double[] byLevel = Demand.ForEqualAgents(instance, basePrice, highest);
        for (int item = 0; item < prices.Length; item++)
            if (split.Owners[item] is >= 0 and int owner && split.Levels[owner] <= byLevel.Length)
                prices[item] = byLevel[split.Levels[owner] - 1];
        return prices;
    }
}
