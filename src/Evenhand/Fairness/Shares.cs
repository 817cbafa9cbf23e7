using Evenhand.Storage;

namespace Evenhand.Fairness;

/// <summary>
/// Proportionality. An agent's share is its part, by weight, of every copy that it may take, counting no item more than
/// once; and never more than its best bundle within its maximum.
/// </summary>
internal sealed class Shares
{
    private readonly Allocation _allocation;
    private readonly Instance _instance;
    private readonly Dictionary<double, double>? _allItemsAt;

    public Shares(Allocation allocation)
    {
        (_allocation, _instance) = (allocation, allocation.Instance);
        (Proportional, UpToOne) = (new(_instance), new(_instance));
        if (_instance.Rules.HasCopies)
            _allItemsAt = [];
        double totalWeight = 0;
        foreach (double weight in _instance.Weights)
            totalWeight += weight;

        for (int agent = 0; agent < _instance.AgentCount; agent++)
        {
            double own = allocation.Relative(agent),
                part = _instance.Weights[agent] / totalWeight;
            (double share, double bestMissed) = _instance.Valuation.Ratio is { } ratio
                ? ByCounts(agent, ratio, part)
                : ByValues(agent, part);
            if (FairnessCheck.Exceeds(share, own))
                Proportional.Fail(agent);
            if (FairnessCheck.Exceeds(share, own + bestMissed))
                UpToOne.Fail(agent);
        }
    }

    public FairnessCheck Proportional { get; }

    public FairnessCheck UpToOne { get; }

    private (double Share, double BestMissed) ByCounts(int agent, TwoValues ratio, double part)
    {
        Rules rules = _instance.Rules;
        int wishes = _instance.Wishes.Degree(agent),
            others = rules.Others(agent);
        double wanted = Portion(_instance.Wishes[agent], part);
        double unwanted = others == 0 ? 0 : Math.Max(0, AllItems(part) - wanted - Portion(rules.Conflicts[agent], part));
        double share = Math.Min(
            wanted * ratio.WholeBig + unwanted * ratio.WholeSmall,
            View.OfCounts(ratio, wishes, others, rules.MaxItems[agent]).Whole
        );
        return (
            share,
            _allocation.Wanted[agent] < wishes ? ratio.WholeBig
            : _allocation.Unwanted(agent) < others ? ratio.WholeSmall
            : 0
        );
    }

    private (double Share, double BestMissed) ByValues(int agent, double part)
    {
        double share = 0,
            bestMissed = 0;
        List<decimal> values = [];
        foreach (int item in _instance.Wishes[agent])
        {
            values.Add(_instance.Valuation.Of(agent, item));
            share += (double)values[^1] * Math.Min(1, _instance.Rules.Copies[item] * part);
            if (!_allocation.Bundles.Contains(agent, item))
                bestMissed = Math.Max(bestMissed, (double)values[^1]);
        }
        return (Math.Min(share, View.OfValues(values, _instance.Rules.MaxItems[agent]).Whole), bestMissed);
    }

    private double Portion(ReadOnlySpan<int> items, double part)
    {
        if (_allItemsAt is null)
            return items.Length * part;
        PreciseSum portion = default;
        foreach (int item in items)
            portion.Add(Math.Min(1, _instance.Rules.Copies[item] * part));
        return portion.Value;
    }

    private double AllItems(double part)
    {
        if (_allItemsAt is null)
            return _instance.ItemCount * part;
        if (!_allItemsAt.TryGetValue(part, out double portion))
            _allItemsAt[part] = portion = Portion(Adjacency.Range(_instance.ItemCount), part);
        return portion;
    }
}
