using Evenhand.Placement;

namespace Evenhand.Fairness;

/// <summary>
/// Others' bundles as an agent sees them where numbers are burdens or money. Unlike with goods, it cannot pick the part that
/// suits it: it would have to take a bundle whole.
/// </summary>
internal sealed class WholeBundles(Allocation allocation)
{
    private readonly Instance _instance = allocation.Instance;
    private readonly Rules _rules = allocation.Instance.Rules;

    /// <summary>The agent's numbers that are not 0.</summary>
    public IEnumerable<(int Item, decimal Amount)> NumbersOf(int agent)
    {
        Valuation stated = _instance.Requests.Amounts!.Stated;
        return Enumerable
            .Range(stated.Wishes.Start[agent], stated.Wishes.Degree(agent))
            .Select(edge => (stated.Wishes.Targets[edge], stated.Listed[edge]));
    }

    /// <summary>What each agent's bundle comes to by this agent's numbers.</summary>
    public decimal[] AmountsTo(int agent)
    {
        decimal[] amounts = new decimal[_instance.AgentCount];
        foreach ((int item, decimal amount) in NumbersOf(agent))
        foreach (int holder in allocation.Holders[item])
            amounts[holder] += amount;
        return amounts;
    }

    /// <summary>Whether the agent's own hard rules would let it hold the other's bundle in place of its own.</summary>
    public bool CouldHold(int agent, int other)
    {
        int[] bundle = allocation.Bundles[other].ToArray();
        return bundle.Length >= _rules.MinItems[agent]
            && bundle.Length <= _rules.MaxItems[agent]
            && bundle.All(item => _rules.Allows(agent, item))
            && (!_rules.HasFurtherRules || KeepsFurtherRules(agent, bundle));
    }

    private bool KeepsFurtherRules(int agent, int[] bundle) =>
        _rules.Stated.FixedOf(agent).IndexOfAnyExcept(bundle) < 0
        && _rules.SideConstraints.OwnBy(agent).All(cap => Lawfulness.Sum(cap, bundle) is var sum && sum >= cap.Min && sum <= cap.Max);
}
