using Evenhand.Fairness;

namespace Evenhand.Formats.Writing;

/// <summary>The headline's sentences on burdens, on values of either sign, and on money.</summary>
internal sealed class AmountHeadline(Result result, Nouns nouns)
{
    private const int MostNamed = 4;

    private readonly Allocation _allocation = result.Allocation;
    private readonly Instance _instance = result.Allocation.Instance;

    private IEnumerable<int> Everyone => Enumerable.Range(0, _instance.AgentCount);

    /// <summary>Null where points, ticks or ranks say it, or the payments do.</summary>
    public string? OfOwnNumbers() =>
        OwnAmounts.AreBurdens(_instance) ? $"By their own numbers, {Each("has a burden of", _allocation.OwnValueOf, Words.Rounded)}."
        : _instance.Preferences.Shift != 0 ? $"By their own numbers, {Each("has", _allocation.OwnValueOf, Words.Rounded)}."
        : null;

    public string? OfPayments()
    {
        if (Settlement.Of(_allocation) is not { Money: var money } settlement)
            return null;
        if (money.By == MoneyBasis.Appraisal)
            return $"After the payments, {LeftWith(settlement)} at the appraised prices.";
        string envy = result.Fairness.EnvyFree.Holds
            ? $"Nobody envies another's {(nouns == Nouns.Rent ? "room at its rent" : "items at their payment")}."
            : $"No payments end all envy here: someone would gain {Words.Money(settlement.LargestEnvy!.Value)} by a swap.";
        return money.Total > 0 && settlement.Pays.All(amount => amount >= 0)
            ? $"Of the {Words.Money(money.Total)}, {Each("pays", agent => settlement.Pays[agent], Words.Money)}. {envy}"
            : $"After the payments, {LeftWith(settlement)} by their own numbers. {envy}";
    }

    /// <summary>Equal shares may differ by an odd cent.</summary>
    private string LeftWith(Settlement settlement)
    {
        decimal least = Everyone.Min(settlement.LeftWith);
        return Everyone.Max(settlement.LeftWith) - least == Settlement.Cent
            ? $"everyone has {Words.Money(least)}, or a cent more,"
            : Each("has", settlement.LeftWith, Words.Money);
    }

    /// <summary>"everyone has 8", "Ana has 8 and Ben 9", or "everyone has 8 to 12".</summary>
    private string Each(string verb, Func<int, decimal> amountOf, Func<decimal, string> show)
    {
        decimal least = Everyone.Min(amountOf);
        decimal most = Everyone.Max(amountOf);
        if (least != most && _instance.AgentCount <= MostNamed)
            return Words.List([
                .. Everyone.Select(agent => $"{_instance.Agents[agent]} {(agent == 0 ? verb + " " : "")}{show(amountOf(agent))}"),
            ]);
        return $"everyone {verb} {(least == most ? show(least) : $"{show(least)} to {show(most)}")}";
    }
}
