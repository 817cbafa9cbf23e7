namespace Evenhand;

/// <summary>What a wanted item is worth, and what any other is. The paper calls them q and p.</summary>
public sealed record TwoValues
{
    /// <summary>Takes any pair with big above 0 and small from 0 to big. Decimals are exact.</summary>
    /// <exception cref="InvalidInputException">The pair is out of range.</exception>
    public TwoValues(decimal big, decimal small)
    {
        Big = big;
        Small = small;
        if (big <= 0 || small < 0 || small > big)
            throw new InvalidInputException($"the values {this} are out of range. Give big above 0 and small from 0 to big, as in 2:1.");
        if (big > SizeLimits.Value || !CanReduce(big, small))
            throw new InvalidInputException($"the values {this} have too many digits. Use at most 18.");
        Unit = CommonUnit(big, small);
        WholeBig = (long)(big / Unit);
        WholeSmall = (long)(small / Unit);
    }

    /// <summary>A wanted item counts double: 2:1.</summary>
    public static TwoValues Default { get; } = new(2, 1);

    /// <summary>The value of a wanted item.</summary>
    public decimal Big { get; }

    /// <summary>The value of any other item.</summary>
    public decimal Small { get; }

    /// <summary>The largest number of which both values are whole multiples.</summary>
    internal decimal Unit { get; }

    internal long WholeBig { get; }

    internal long WholeSmall { get; }

    /// <summary>Whether small divides big or is 0, where the paper's algorithm is optimal.</summary>
    internal bool IsWholeRatio => WholeSmall <= 1;

    /// <summary>The pair as BIG:SMALL.</summary>
    public override string ToString() => $"{Words.Value(Big)}:{Words.Value(Small)}";

    internal static bool CanReduce(decimal big, decimal small) => (double)big / (double)CommonUnit(big, small) <= 2e18;

    internal static decimal CommonUnit(decimal first, decimal second)
    {
        while (second != 0)
            (first, second) = (second, first % second);
        return first;
    }
}
