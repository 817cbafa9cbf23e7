using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>The most that any lawful allocation can pay at given prices, and the size of the terms in that sum.</summary>
internal readonly record struct Revenue(double Total, double Magnitude)
{
    /// <summary>So many copies go out, or any number if they are spare. A shared cap is paid for up to the end that its price's sign points to.</summary>
    public static Revenue Of(Rules rules, int copies, double[] prices, double[] capPrices)
    {
        PreciseSum total = default;
        double magnitude = 0;
        double[] ifOpen = new double[capPrices.Length == 0 ? 0 : prices.Length];
        foreach ((int index, double price) in capPrices.Index().Where(cap => cap.Item != 0))
        {
            BoundedSum cap = rules.SideConstraints.Shared[index];
            double paid = price * (price > 0 ? cap.Max : cap.Min);
            magnitude += Math.Abs(paid);
            if (cap.Item >= 0 && rules.Stated.IsOptional(cap.Item))
                ifOpen[cap.Item] += paid;
            else
                total.Add(paid);
        }
        for (int item = 0; item < prices.Length; item++)
            magnitude += Math.Abs(prices[item]) * Math.Max(1, rules.Supply[item]);

        if (copies == rules.TotalSupply && !rules.HasFurtherRules)
            for (int item = 0; item < prices.Length; item++)
                total.Add(prices[item] * rules.Supply[item]);
        else
            total.Add(OfDearestCopies(rules, copies, prices, ifOpen));
        return new Revenue(total.Value, magnitude);
    }

    /// <summary>Copies that must go out come first. What an optional item earns by being open is spread over its first copies, or as a loss over all.</summary>
    private static double OfDearestCopies(Rules rules, long copies, double[] prices, double[] ifOpen)
    {
        PreciseSum total = default;
        List<(double Price, int Copies)> lots = [];
        for (int item = 0; item < prices.Length; item++)
        {
            int supply = rules.Supply[item];
            int least = Math.Min(rules.Stated.MinCopiesOf(item), supply);
            double extra = ifOpen.Length == 0 ? 0 : ifOpen[item];
            int first = !rules.Stated.IsOptional(item) ? least : Math.Min(extra > 0 ? Math.Max(1, least) : supply, supply);
            if (rules.Stated.IsOptional(item) && first > 0)
            {
                lots.Add((prices[item] + extra / first, first));
            }
            else
            {
                total.Add(prices[item] * first);
                copies -= first;
            }
            lots.Add((prices[item], supply - first));
        }

        lots.Sort((one, other) => other.Price.CompareTo(one.Price));
        foreach ((double price, int count) in lots)
        {
            if (rules.Spare ? price <= 0 : copies <= 0)
                break;
            total.Add(price * (rules.Spare ? count : Math.Min(copies, count)));
            copies -= count;
        }
        return total.Value;
    }
}
