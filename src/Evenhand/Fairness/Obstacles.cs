using Evenhand.Placement;

namespace Evenhand.Fairness;

/// <summary>An agent getting an item, or giving it up.</summary>
internal readonly record struct Step(int Agent, int Item, bool Gets)
{
    public int Sign => Gets ? 1 : -1;
}

/// <summary>Names the stated rule that stands in the way of a small change to an allocation.</summary>
internal sealed class Obstacles
{
    private readonly Allocation _allocation;
    private readonly Instance _instance;
    private readonly Rules _rules;
    private readonly Dictionary<int, int[]> _groups;
    private readonly Cancellations _cancellations;

    public Obstacles(Allocation allocation)
    {
        _allocation = allocation;
        _instance = allocation.Instance;
        _rules = _instance.Rules;
        _groups = _rules.Stated.Together.SelectMany(group => group.Select(member => (member, group))).ToDictionary();
        _cancellations = new Cancellations(allocation);
    }

    /// <summary>A checked cause for which an optional item went to nobody; null if it is not cancelled, or none was found.</summary>
    public string? WhyCancelled(int item) => _cancellations.CauseOf(item);

    /// <summary>The ways to take an item that has room: beside the agent's own, and then in place of each of these.</summary>
    public static IEnumerable<Step[]> WaysToTake(int agent, int item, IEnumerable<int> lesser) =>
        lesser.Select(Step[] (own) => [new(agent, item, Gets: true), new(agent, own, Gets: false)]).Prepend([new(agent, item, Gets: true)]);

    /// <summary>A clause that names the first rule that the steps would break, or null if they break none.</summary>
    public string? To(params Step[] steps) =>
        steps.GroupBy(step => step.Agent).Select(own => OwnRule(own.Key, [.. own])).FirstOrDefault(why => why is not null)
        ?? steps
            .GroupBy(step => step.Item)
            .Select(same => ItemRule(same.Key, same.Sum(step => step.Sign)))
            .FirstOrDefault(why => why is not null)
        ?? (_rules.Stated.Limits.Count == 0 ? null : SharedRule(steps));

    private long[] Sums => field ??= _instance.Matrix.Sums(_allocation.Bundles);

    private string? OwnRule(int agent, Step[] steps)
    {
        string name = _instance.Agents[agent];
        foreach ((int _, int item, bool gets) in steps)
        {
            if (gets && !_rules.Allows(agent, item))
                return $"{name} may not take {_instance.Items[item]}";
            if (!gets && _rules.IsFixed(agent, item))
                return $"{name} is fixed to {_instance.Items[item]}";
        }

        int count = _allocation.Bundles.Degree(agent) + steps.Sum(step => step.Sign);
        if (count > _rules.MaxItems[agent])
            return $"{name} already has the most items allowed";
        if (count < _rules.MinItems[agent])
            return $"{name} would then have too few items";
        if (!_rules.HasFurtherRules)
            return null;

        int[] kept = [.. _allocation.ItemsOf(agent).Except(steps.Select(step => step.Item))];
        int[] bundle = [.. kept, .. steps.Where(step => step.Gets).Select(step => step.Item)];
        if (_rules.SideConstraints.OwnBy(agent).FirstOrDefault(cap => IsOutside(cap, Lawfulness.Sum(cap, bundle))) is { } broken)
            return broken.Limit >= 0
                ? $"{name} would then break {Title(broken)}"
                : $"{name} would then have {Words.List([.. bundle.Intersect(broken.Items).Select(item => _instance.Items[item])])} at the same time";
        if (
            steps
                .Select(step => _instance.Groups.LinkedWith(step.Item))
                .FirstOrDefault(set => set?.Count(bundle.Contains) is > 0 and int held && held < set.Length) is
            { } split
        )
            return $"{Words.List([.. split.Select(item => _instance.Items[item])])} stay together";
        return _groups.TryGetValue(agent, out int[]? group)
            ? $"{name} stays together with {Words.List([.. group.Where(member => member != agent).Select(member => _instance.Agents[member])])}"
            : null;
    }

    private string? ItemRule(int item, int change)
    {
        int count = _allocation.Holders.Degree(item) + change;
        return change == 0 ? null
            : count > _rules.Copies[item] ? $"{_instance.Items[item]} is full"
            : count < _rules.Stated.MinCopiesOf(item) && !(count == 0 && _rules.Stated.IsOptional(item))
                ? $"{_instance.Items[item]} would then fall short of the {Words.People(_rules.Stated.MinCopiesOf(item))} it needs"
            : null;
    }

    /// <summary>An item that opens brings in the minimums of everyone's limits on it, and one that is cancelled lifts them.</summary>
    private string? SharedRule(Step[] steps)
    {
        ConstraintMatrix matrix = _instance.Matrix;
        var buffer = new Term[matrix.LongestColumn];
        SortedDictionary<int, long> changes = [];
        foreach (Step step in steps)
        {
            foreach (Term term in matrix.Column(step.Agent, step.Item, buffer))
                changes[term.Row] = changes.GetValueOrDefault(term.Row) + step.Sign * term.Amount;
            foreach (int row in matrix.RowsLiftedByCancelling[step.Item])
                changes.TryAdd(row, 0);
        }
        foreach ((int row, long change) in changes)
        {
            Constraint constraint = matrix.Rows[row];
            bool isLifted = constraint.LiftedBy >= 0 && Sums[constraint.Item] + changes[constraint.Item] == 0;
            if (constraint is { Agent: < 0, Limit: { } limit } && !isLifted && constraint.Distance(Sums[row] + change) > 0)
                return $"that would break {limit.Title}";
        }
        return null;
    }

    private static bool IsOutside(BoundedSum cap, long sum) => sum < cap.Min || sum > cap.Max;

    private string Title(BoundedSum cap) => _rules.Stated.Limits[cap.Limit].Title;
}
