namespace Evenhand.Fairness;

/// <summary>Another's bundle as an agent sees it: its worth, and its worth without its best item and without its least item of value.</summary>
internal readonly record struct View(double Whole, double WithoutBest, double WithoutLeast)
{
    public static View OfCounts(TwoValues ratio, int big, int small, int maxItems)
    {
        big = Math.Min(big, maxItems);
        small = ratio.WholeSmall == 0 ? 0 : Math.Min(small, maxItems - big);
        double q = ratio.WholeBig;
        double p = ratio.WholeSmall;
        return big + small == 0
            ? default
            : new View(
                big * q + small * p,
                big > 0 ? (big - 1) * q + small * p : (small - 1) * p,
                small > 0 ? big * q + (small - 1) * p : (big - 1) * q
            );
    }

    /// <summary>Takes positive values in falling order.</summary>
    public static View OfValues(ReadOnlySpan<double> values) =>
        values.IsEmpty ? default : new View(Sum(values), Sum(values[1..]), Sum(values[..^1]));

    public double After(Removal removal) =>
        removal switch
        {
            Removal.BestItem => WithoutBest,
            Removal.AnyItem => WithoutLeast,
            _ => Whole,
        };

    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum;
    }
}
