using Evenhand.Storage;

namespace Evenhand;

/// <summary>One sum that must stay between two whole numbers. Sizes are in <see cref="Caps.Sizes"/>' unit.</summary>
/// <param name="Limit">Its place among the limits, or -1 for items that share a moment.</param>
/// <param name="Items">The items that count, ascending.</param>
/// <param name="BySize">Whether an item counts by its size, or as 1.</param>
/// <param name="Min">The least sum.</param>
/// <param name="Max">The greatest sum.</param>
internal sealed record BoundedSum(int Limit, int[] Items, bool BySize, long Min, long Max)
{
    public const long Unbounded = long.MaxValue / 4;

    /// <summary>The item that a limit for each item speaks of here; otherwise -1.</summary>
    public int Item { get; init; } = -1;
}

/// <summary>Limits and times as bounded sums, or caps. An own cap binds one agent's bundle; a shared one binds several agents, and gets a price.</summary>
internal sealed class Caps
{
    private readonly List<BoundedSum> _forEveryone = [];
    private readonly Dictionary<int, List<BoundedSum>> _forSome = [];
    private readonly List<(BoundedSum Cap, LimitScope Per)> _shared = [];

    public Caps(StatedRules terms)
    {
        int[] allItems = Adjacency.Range(terms.Copies.Length);
        SizeUnit = UnitOf(terms.Sizes);
        Sizes = Array.ConvertAll(allItems, item => (long)(terms.SizeOf(item) / SizeUnit));
        foreach (int[] clash in terms.Times is null ? [] : Timetable.Clashes(terms.Times))
            _forEveryone.Add(new BoundedSum(-1, clash, BySize: false, 0, 1));

        foreach ((int index, IndexedLimit quota) in terms.Limits.Index())
        {
            (long least, long most) = quota.InWholeUnits(SizeUnit);
            var cap = new BoundedSum(index, quota.Items ?? allItems, quota.BySize, least, most);
            if (quota.Per == LimitScope.Agent)
                AddOwn(cap, quota.Agents);
            else
                _shared.Add((cap, quota.Per));
        }
    }

    /// <summary>Each item's size, as a whole number of <see cref="SizeUnit"/>.</summary>
    public long[] Sizes { get; }

    public decimal SizeUnit { get; }

    /// <summary>In the order of their rows in the <see cref="ConstraintMatrix"/>.</summary>
    public List<BoundedSum> Shared => field ??= [.. _shared.SelectMany(each => SharedCaps(each.Cap, each.Per))];

    /// <summary>The largest number of which all sizes are whole multiples.</summary>
    public static decimal UnitOf(decimal[]? sizes) => sizes?.Aggregate(0m, TwoValues.CommonUnit) is > 0 and decimal unit ? unit : 1;

    public IReadOnlyList<BoundedSum> OwnBy(int agent) =>
        _forSome.TryGetValue(agent, out List<BoundedSum>? own) ? [.. _forEveryone, .. own] : _forEveryone;

    public long Amount(BoundedSum cap, int item) => cap.BySize ? Sizes[item] : 1;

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
