namespace Evenhand.Fairness;

/// <summary>Why optional items went to nobody. A cause is given only where a count bears it out.</summary>
internal sealed class Cancellations(Allocation allocation)
{
    private readonly Instance _instance = allocation.Instance;
    private readonly Dictionary<int, string?> _causes = [];

    public bool IsCancelled(int item) => _instance.Rules.Stated.IsOptional(item) && allocation.Holders.Degree(item) == 0;

    public string? CauseOf(int item)
    {
        if (!IsCancelled(item))
            return null;
        if (!_causes.TryGetValue(item, out string? cause))
            _causes[item] = cause = TooFewMayTake(item) ?? UnmeetableLimit(item) ?? TooFewMissIt(item);
        return cause;
    }

    private string? TooFewMayTake(int item) => FallsShort(item, _instance.Rules.Takers(item), "may take it");

    private string? UnmeetableLimit(int item)
    {
        Rules rules = _instance.Rules;
        foreach (IndexedLimit limit in rules.Stated.Limits)
        {
            if (limit.Per != LimitScope.Item || limit.Min == 0 || !limit.HasItem(item))
                continue;
            int takers = limit.Agents?.Count(agent => rules.Allows(agent, item)) ?? rules.Takers(item);
            if (takers * rules.Stated.AmountOf(item, limit.Measure) < limit.Min)
                return $"{limit.Title} cannot be met for it: {Few(takers)} whom it counts may take it";
        }
        return null;
    }

    private string? TooFewMissIt(int item)
    {
        var wishlists = new Wishlists(_instance);
        return FallsShort(item, Enumerable.Range(0, _instance.AgentCount).Count(WouldGain), "would gain by it");

        bool WouldGain(int agent) =>
            wishlists.Score(agent, item) is > 0 and var score
            && (
                allocation.Bundles.Degree(agent) < _instance.Rules.MaxItems[agent]
                || allocation.ItemsOf(agent).Any(own => wishlists.Score(agent, own) < score)
            );
    }

    private string? FallsShort(int item, int count, string what)
    {
        int needed = _instance.Rules.Stated.MinCopiesOf(item);
        return count < needed ? $"it needs {Words.People(needed)}, and {Few(count)} {what}" : null;
    }

    private static string Few(int count) => count == 0 ? "nobody" : $"only {Words.Number(count)}";
}
