using Evenhand.Storage;

namespace Evenhand.Fairness;

/// <summary>
/// Proportionality. An agent's share is its part, by weight, of every copy that it may take, counting no item more than
/// once; and never more than its best bundle within its own rules.
/// </summary>
internal sealed class Shares
{
    private readonly Allocation _allocation;
    private readonly Instance _instance;
    private readonly Viewer _viewer;
    private readonly Dictionary<double, double>? _allItemsAt;

    public Shares(Allocation allocation)
    {
        _allocation = allocation;
        _instance = allocation.Instance;
        _viewer = new Viewer(allocation);
        Proportional = new FairnessCheck(_instance);
        UpToOne = new FairnessCheck(_instance);
        if (_instance.Rules.HasCopies)
            _allItemsAt = [];
        double totalWeight = 0;
        foreach (double weight in _instance.Weights)
            totalWeight += weight;

        for (int agent = 0; agent < _instance.AgentCount; agent++)
        {
            double own = _viewer.CountsSuffice ? allocation.Relative(agent) : (double)allocation.ValueOf(agent);
            double part = _instance.Weights[agent] / totalWeight;
            (double share, double bestMissed) = _viewer.CountsSuffice
                ? ByCounts(agent, _instance.Valuation.Ratio!, part)
                : ByValues(agent, part, own);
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
        int wishes = _instance.Wishes.Degree(agent);
        int others = rules.Others(agent);
        double wanted = Portion(_instance.Wishes[agent], part);
        double unwanted =
            others == 0 || rules.OnlyWanted ? 0 : Math.Max(0, AllItems(part) - wanted - Portion(rules.Conflicts[agent], part));
        double share = Math.Min(
            wanted * ratio.WholeBig + unwanted * ratio.WholeSmall,
            View.OfCounts(ratio, wishes, others, _viewer.MostItems(agent)).Whole
        );
        return (
            share,
            _allocation.Wanted[agent] < wishes ? ratio.WholeBig
            : _allocation.Unwanted(agent) < others ? ratio.WholeSmall
            : 0
        );
    }

    private (double Share, double BestMissed) ByValues(int agent, double part, double own)
    {
        double share = 0;
        double bestMissed = 0;
        List<int> items = [];
        foreach ((int item, double value) in _viewer.ValuedBy(agent))
        {
            items.Add(item);
            share += value * Math.Min(1, _instance.Rules.Copies[item] * part);
            if (value > bestMissed && !_allocation.Bundles.Contains(agent, item))
                bestMissed = value;
        }
        return (share > own ? Math.Min(share, _viewer.Of(agent, [.. items]).Whole) : share, bestMissed);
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
