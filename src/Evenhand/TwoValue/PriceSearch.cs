using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.TwoValue;

/// <summary>
/// The best prices for a 2-value instance, without a solver: the duals of the count model's linear relaxation. For a
/// fixed base price the <see cref="Market"/> finds the rest. The bound is convex and piecewise linear in the base price,
/// so it is bracketed, and then each step goes to where the two tangents meet.
/// </summary>
internal static class PriceSearch
{
    private const int MostSteps = 60;

    public static void Run(Incumbent incumbent, double basePrice)
    {
        Instance instance = incumbent.Instance;
        WishFlow flow = incumbent.MarketSplit;
        var market = new Market(flow, () => incumbent.Deadline.GraceHasPassed);
        int copies = incumbent.Best.Score.Copies;
        double bonuses = new Gains(instance).Bonus * incumbent.MostServed;
        double stride = basePrice > 0 ? basePrice / 16 : instance.HeaviestWeight / 16;
        double[]? bestPrices = null;
        double bestBound = double.PositiveInfinity;
        Tangent? tooCheap = null;
        Tangent? tooDear = null;

        for (int step = 0; step < MostSteps; step++)
        {
            var demand = Demand.At(instance, basePrice);
            if (market.Clear(demand) is not { } prices)
                break;
            (double gain, double items) = demand.Totals(flow.Loads);
            var tangent = new Tangent(gain - bonuses, copies - items);
            double bound = tangent.At(basePrice);
            double noise = 1e-15 * (Math.Abs(gain) + Math.Abs(basePrice * copies)) + 1e-13;
            if (bound < bestBound)
                (bestBound, bestPrices) = (bound, prices);
            if (bound <= incumbent.Best.LogProduct + Tolerance.Proof / 4 || Math.Abs(tangent.Slope) < 1e-6)
                break;
            if (tooCheap is not null && tooDear is not null && bound <= tooCheap.At(basePrice) + noise)
                break;

            if (tangent.Slope < 0)
                tooCheap = tangent;
            else
                tooDear = tangent;
            double next =
                tooCheap is null ? basePrice - stride
                : tooDear is null ? basePrice + stride
                : (tooCheap.Height - tooDear.Height) / (tooDear.Slope - tooCheap.Slope);

            // At or below 0 everyone takes all they may, which is slow to price; so 0 is approached, and tried, first.
            basePrice =
                tooCheap is null && basePrice > 0 && next < basePrice / 2
                    ? (step < 8 && incumbent.Best.Score.Copies == instance.Rules.TotalSupply ? basePrice / 2 : 0)
                    : next;
            if (Math.Abs(basePrice) < 1e-13)
                basePrice = 0;
            stride *= 3;
        }
        if (bestPrices is not null)
            incumbent.Offer(TwoValueBound.Of(incumbent.Best, bestPrices));
    }

    private sealed record Tangent(double Height, double Slope)
    {
        public double At(double basePrice) => Height + Slope * basePrice;
    }
}
