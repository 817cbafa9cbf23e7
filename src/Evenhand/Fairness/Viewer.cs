using Evenhand.Placement;
using Evenhand.Pricing;

namespace Evenhand.Fairness;

/// <summary>
/// Works out an agent's view of some items: the best part of them that it could lawfully hold, by its conflicts, maximums and
/// clashes. Where items are work, it is also no longer than the agent's own list.
/// </summary>
internal sealed class Viewer(Allocation allocation)
{
    private readonly Instance _instance = allocation.Instance;

    /// <summary>Whether a view depends only on the numbers of big and small items.</summary>
    public bool CountsSuffice { get; } =
        allocation.Instance is { Valuation.Ratio: not null, Rules.Stated: var terms } instance
        && terms.Times is null
        && (terms.Fixed is null || !terms.OnlyWanted)
        && !terms.Limits.Any(limit => limit.Per == LimitScope.Agent)
        && !(instance.Preferences.ItemsAreWork && terms.Sizes is not null);

    private SubproblemBuilder Builder => field ??= new SubproblemBuilder(_instance);

    private BestBundle Search => field ??= new BestBundle();

    public int MostItems(int agent) => MostItems(agent, allocation.Bundles[agent]);

    /// <summary>The items that the agent may take and that are worth something to it, ascending.</summary>
    public IEnumerable<(int Item, double Value)> ValuedBy(int agent)
    {
        Valuation valuation = _instance.Valuation;
        return valuation.OthersCount
            ? Enumerable
                .Range(0, _instance.ItemCount)
                .Where(item => _instance.Rules.Allows(agent, item))
                .Select(item => (item, Worth(agent, item)))
            : Enumerable
                .Range(valuation.Wishes.Start[agent], valuation.Wishes.Degree(agent))
                .Select(edge => (valuation.Wishes.Targets[edge], (double)valuation.OfWish(agent, edge)));
    }

    public View Of(int agent, ReadOnlySpan<int> items) => Of(agent, items, allocation.Bundles[agent]);

    /// <summary>The view if the agent held these own items.</summary>
    public View Of(int agent, ReadOnlySpan<int> items, ReadOnlySpan<int> own) =>
        View.OfValues(Array.ConvertAll(BestPart(agent, items, own), item => Worth(agent, item)));

    /// <summary>The items of value in the best part, the best first.</summary>
    public int[] BestPart(int agent, ReadOnlySpan<int> items, ReadOnlySpan<int> own)
    {
        Rules rules = _instance.Rules;
        int[] usable = Array.FindAll(items.ToArray(), item => rules.Allows(agent, item) && _instance.Valuation.Of(agent, item) > 0);
        int most = MostItems(agent, own);
        long mostSize =
            _instance.Preferences.ItemsAreWork && rules.Stated.Sizes is not null
                ? own.ToArray().Sum(item => (long)rules.ScaleOf(LimitMeasure.Size)!.Whole[item])
                : BoundedSum.Unbounded;
        if (mostSize < BoundedSum.Unbounded || (rules.HasFurtherRules && BreaksAMaximum(agent, usable)))
        {
            Subproblem subproblem = Builder.Onlooker(agent, usable, most, mostSize);
            Search.CostsFor(subproblem).Clear();
            usable = Array.ConvertAll(Search.Find(mask: 1).Bundle ?? [], entry => subproblem.Items[entry]);
        }
        Array.Sort(Array.ConvertAll(usable, item => -Worth(agent, item)), usable);
        return usable[..Math.Min(most, usable.Length)];
    }

    private int MostItems(int agent, ReadOnlySpan<int> own) =>
        _instance.Preferences.ItemsAreWork && _instance.Rules.Stated.Sizes is null ? own.Length : _instance.Rules.MaxItems[agent];

    private bool BreaksAMaximum(int agent, int[] items) =>
        _instance.Rules.SideConstraints.OwnBy(agent).Any(cap => Lawfulness.Sum(cap, items) > cap.Max);

    private double Worth(int agent, int item) => (double)_instance.Valuation.Of(agent, item);
}
