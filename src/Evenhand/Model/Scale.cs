namespace Evenhand;

/// <summary>Amounts as whole multiples of one unit, so that their sums can be compared exactly.</summary>
/// <param name="Unit">What 1 stands for.</param>
/// <param name="Whole">Each amount in that unit.</param>
internal sealed record Scale(decimal Unit, int[] Whole)
{
    /// <summary>Amounts with no coarser unit are rounded to this many steps of the largest, and never to 0.</summary>
    public const int MostSteps = 10_000_000;

    // Thirds of an hour and rescaled values are rounded in their last digits.
    private const decimal Dust = 1e-18m;
    private const int Places = 12;

    /// <summary>About what one amount comes to, in the unit.</summary>
    public double Typical { get; } =
        Math.Max(1, Whole.Where(whole => whole != 0).DefaultIfEmpty().Average(whole => Math.Abs((double)whole)));

    public static Scale Of(ReadOnlySpan<decimal> amounts)
    {
        decimal unit = UnitOf(amounts);
        int[] whole = new int[amounts.Length];
        for (int place = 0; place < whole.Length; place++)
            whole[place] = Math.Sign(amounts[place]) * (int)Math.Max(1, Math.Round(Math.Abs((double)amounts[place]) / (double)unit));
        return new Scale(unit, whole);
    }

    /// <summary>The largest number of which all are whole multiples, by Euclid's algorithm.</summary>
    public static decimal UnitOf(ReadOnlySpan<decimal> amounts)
    {
        decimal largest = 0;
        foreach (decimal amount in amounts)
            largest = Math.Max(largest, Math.Abs(amount));
        decimal finest = largest / MostSteps;
        decimal unit = largest;
        foreach (decimal amount in amounts)
        {
            // Most amounts are multiples of the unit so far, which doubles show far sooner.
            double times = amount == 0 ? 0 : (double)amount / (double)unit;
            if (Math.Abs(times - Math.Round(times)) <= 4 * Tolerance.Rounding * Math.Abs(times))
                continue;
            for (decimal rest = Math.Abs(amount); rest > largest * Dust; )
                (unit, rest) = (rest, unit % rest);
            if (unit < finest)
                return finest;
        }
        return unit > 0 ? unit : 1;
    }

    /// <summary>A sum or a quotient without the dust in its last digits.</summary>
    public static decimal Clean(decimal number) =>
        number.Scale > 2 * Places - 4 && decimal.Round(number, Places) is var clean && Math.Abs(number - clean) <= Math.Abs(number) * Dust
            ? clean
            : number;
}
