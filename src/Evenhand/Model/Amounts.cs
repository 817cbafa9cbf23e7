namespace Evenhand;

/// <summary>
/// People's numbers where they are burdens, or sums of money of either sign. Nash welfare has no meaning for those, so the
/// instance's own valuation is empty, and levels of the objective take its place.
/// </summary>
/// <param name="stated">The numbers. Its wishes are the pairs whose number is not 0.</param>
/// <param name="areCosts">Whether they are burdens, and not money.</param>
/// <param name="isRescaled">Whether everyone's total counts alike.</param>
internal sealed class Amounts(Valuation stated, bool areCosts, bool isRescaled)
{
    private const decimal RescaledTotal = 100;

    public Valuation Stated { get; } = stated;

    public bool AreCosts { get; } = areCosts;

    public bool IsRescaled { get; } = isRescaled;

    /// <summary>What all items come to for each agent.</summary>
    public decimal[] Totals =>
        field ??= [
            .. Enumerable
                .Range(0, Stated.Wishes.Rows)
                .Select(agent => Stated.Listed.Skip(Stated.Wishes.Start[agent]).Take(Stated.Wishes.Degree(agent)).Sum()),
        ];

    public decimal Of(int agent, int item) => Stated.Of(agent, item);

    /// <summary>One of an agent's amounts as it is held against other people's.</summary>
    public decimal Compared(int agent, decimal amount) => IsRescaled && amount != 0 ? amount * RescaledTotal / Totals[agent] : amount;
}
