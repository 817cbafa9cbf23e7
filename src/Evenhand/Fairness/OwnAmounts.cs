namespace Evenhand.Fairness;

/// <summary>
/// An agent's numbers as it gave them, where they are burdens, money or of either sign. A percentage of such points would mean
/// nothing, so they are told as they stand.
/// </summary>
internal sealed class OwnAmounts(Allocation allocation)
{
    private readonly Instance _instance = allocation.Instance;

    private decimal TotalWeight => field == 0 ? field = _instance.StatedWeights.Sum() : field;

    public static bool Apply(Instance instance) => instance.Requests.Amounts is not null || instance.Preferences.Shift != 0;

    public static bool AreBurdens(Instance instance) => instance.Requests.Amounts is { AreCosts: true };

    public static bool AreBids(Instance instance) => instance.Requests.Amounts is { AreCosts: false };

    public static string Show(Instance instance, decimal amount) => AreBids(instance) ? Words.Money(amount) : Words.Rounded(amount);

    /// <summary>"a burden of 8 by your own numbers; an equal share is 12.5".</summary>
    public string Describe(int agent, string your)
    {
        string own = $"{Show(_instance, allocation.OwnValueOf(agent))} by {your} own numbers";
        if (AreBids(_instance))
            return $"worth {own}";
        string share = $"{(_instance.HasWeights ? "a fair" : "an equal")} share is {Words.Value(Shortened(ShareOf(agent)))}";
        return $"{(AreBurdens(_instance) ? "a burden of" : "worth")} {own}; {share}";
    }

    /// <summary>Two places, or as many as a small number needs.</summary>
    private static decimal Shortened(decimal share) =>
        share == 0 ? 0 : decimal.Round(share, Math.Clamp(1 - (int)Math.Floor(Math.Log10((double)Math.Abs(share))), 2, 28));

    /// <summary>The agent's part, by weight, of all copies that went out. No item counts more than once.</summary>
    private decimal ShareOf(int agent) =>
        Enumerable
            .Range(0, _instance.ItemCount)
            .Sum(item =>
                _instance.OwnValueOf(agent, item) * Math.Min(TotalWeight, allocation.Holders.Degree(item) * _instance.StatedWeights[agent])
            ) / TotalWeight;
}
