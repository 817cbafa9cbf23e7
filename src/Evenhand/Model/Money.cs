namespace Evenhand;

/// <summary>What payments go by.</summary>
public enum MoneyBasis
{
    /// <summary>The division is as usual. Everyone's appraised items, less what they pay, then come to their share by weight.</summary>
    Appraisal,

    /// <summary>Values are amounts of money, and may be negative. Their sum is made highest, and the payments leave nobody envious.</summary>
    Values,
}

/// <summary>Asks for payments that even a division out.</summary>
public sealed class Money
{
    /// <summary>What the payments go by.</summary>
    public MoneyBasis By { get; init; }

    /// <summary>What they add up to: a rent or, if negative, cash to share out.</summary>
    public decimal Total { get; init; }
}
