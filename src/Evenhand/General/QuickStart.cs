using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Solving;

namespace Evenhand.General;

/// <summary>The fast method for general values: an auction gives prices and a first allocation, which local search improves.</summary>
internal static class QuickStart
{
    public static void Run(Standing standing)
    {
        Instance instance = standing.Instance;
        var auction = new Auction(instance);
        auction.Run(standing.Deadline);
        standing.Trace?.Invoke(
            "General values: the paper's phases do not apply. An auction sets prices, and local search improves its outcome."
        );

        Holdings holdings = auction.Winners();
        Completion.ServeMore(holdings);
        Completion.Complete(holdings);
        new LocalSearch(holdings).Run(standing.Deadline);
        standing.Offer(holdings.ToAllocation());
        standing.MostServed = Completion.MostServed(standing.Best, standing.Deadline);

        TimeSpan solved = standing.Deadline.Elapsed;
        standing.Offer(GeneralBound.Of(standing.Best, auction.Prices));
        if (standing.Best.AgentsWithValue < instance.AgentCount)
            standing.Offer(GeneralBound.Of(standing.Best, PricesForOneEach(instance)));
        standing.BoundTime = standing.Deadline.Elapsed - solved;
    }

    /// <summary>
    /// With too few items to go round, the split market says little. Each item then costs the most that it would give any
    /// one agent, all raised alike until a second item never pays.
    /// </summary>
    private static double[] PricesForOneEach(Instance instance)
    {
        double[] prices = new double[instance.ItemCount];
        double widest = 0;
        for (int item = 0; item < prices.Length; item++)
        {
            double[] gains =
            [
                .. instance
                    .Valuation.Wanters[item]
                    .ToArray()
                    .Select(agent => instance.Weights[agent] * Math.Log((double)instance.ValueOf(agent, item)))
                    .OrderDescending(),
            ];
            prices[item] = gains.Length == 0 ? 0 : gains[Math.Clamp(instance.Rules.Supply[item], 1, gains.Length) - 1];
            widest = Math.Max(widest, gains.Length == 0 ? 0 : Math.Max(gains[0], -gains[^1]));
        }
        return Array.ConvertAll(prices, price => price + 3 * widest + instance.HeaviestWeight);
    }
}
