using Evenhand.Storage;

namespace Evenhand;

/// <summary>One sum that must stay between two whole numbers.</summary>
/// <param name="Limit">Its place among the limits, or -1 for items that share a moment.</param>
/// <param name="Items">The items that count, ascending.</param>
/// <param name="Amounts">What each item adds, by item; null if each counts as 1.</param>
/// <param name="Min">The least sum.</param>
/// <param name="Max">The greatest sum.</param>
internal sealed record BoundedSum(int Limit, int[] Items, int[]? Amounts, long Min, long Max)
{
    public const long Unbounded = long.MaxValue / 4;

    /// <summary>The item that a limit for each item speaks of here; otherwise -1.</summary>
    public int Item { get; init; } = -1;

    public int AmountOf(int item) => Amounts?[item] ?? 1;
}

/// <summary>Limits and times as bounded sums, or caps. An own cap binds one agent's bundle; a shared one binds several agents, and gets a price.</summary>
internal sealed class SideConstraints
{
    private readonly List<BoundedSum> _forEveryone = [];
    private readonly Dictionary<int, List<BoundedSum>> _forSome = [];
    private readonly List<(BoundedSum Cap, LimitScope Per)> _shared = [];

    public SideConstraints(Rules rules)
    {
        StatedRules terms = rules.Stated;
        int[] allItems = Adjacency.Range(terms.Copies.Length);
        foreach (int[] clash in terms.Times is null ? [] : Timetable.Clashes(terms.Times))
            _forEveryone.Add(new BoundedSum(-1, clash, Amounts: null, 0, 1));

        foreach ((int index, IndexedLimit limit) in terms.Limits.Index())
        {
            (long least, long most) = limit.InWholeUnits(rules.UnitOf(limit));
            var cap = new BoundedSum(index, limit.Items ?? allItems, rules.ScaleOf(limit.Measure)?.Whole, least, most);
            if (limit.Per == LimitScope.Agent)
                AddOwn(cap, limit.Agents);
            else
                _shared.Add((cap, limit.Per));
        }
    }

    /// <summary>In the order of their rows in the <see cref="ConstraintMatrix"/>.</summary>
    public List<BoundedSum> Shared => field ??= [.. _shared.SelectMany(each => SharedCaps(each.Cap, each.Per))];

    public IReadOnlyList<BoundedSum> OwnBy(int agent) =>
        _forSome.TryGetValue(agent, out List<BoundedSum>? own) ? [.. _forEveryone, .. own] : _forEveryone;

    private void AddOwn(BoundedSum cap, int[]? agents)
    {
        if (agents is null)
            _forEveryone.Add(cap);
        foreach (int agent in agents ?? [])
        {
            if (!_forSome.TryGetValue(agent, out List<BoundedSum>? caps))
                _forSome[agent] = caps = [];
            caps.Add(cap);
        }
    }

    /// <summary>A limit for each item makes a cap for each.</summary>
    private static IEnumerable<BoundedSum> SharedCaps(BoundedSum cap, LimitScope per) =>
        per == LimitScope.All ? [cap] : cap.Items.Select(item => cap with { Items = [item], Item = item });
}
