namespace Evenhand.Fairness;

/// <summary>Another's bundle as an agent sees it: its worth, and its worth without its best item and without its least item of value.</summary>
internal readonly record struct View(double Whole, double WithoutBest, double WithoutLeast)
{
    public static View OfCounts(TwoValues ratio, int big, int small, int maxItems)
    {
        big = Math.Min(big, maxItems);
        small = ratio.WholeSmall == 0 ? 0 : Math.Min(small, maxItems - big);
        double q = ratio.WholeBig,
            p = ratio.WholeSmall;
        return big + small == 0
            ? default
            : new View(
                big * q + small * p,
                big > 0 ? (big - 1) * q + small * p : (small - 1) * p,
                small > 0 ? big * q + (small - 1) * p : (big - 1) * q
            );
    }

    /// <summary>Sorts the positive values it is given.</summary>
    public static View OfValues(List<decimal> values, int maxItems)
    {
        values.Sort();
        int first = Math.Max(0, values.Count - maxItems);
        decimal whole = 0;
        for (int i = first; i < values.Count; i++)
            whole += values[i];
        return first == values.Count ? default : new View((double)whole, (double)(whole - values[^1]), (double)(whole - values[first]));
    }
}
