using Evenhand.Storage;

namespace Evenhand;

/// <summary>One sum that must stay between two whole numbers. Sizes are in <see cref="Caps.Sizes"/>' unit.</summary>
/// <param name="Limit">Its place among the limits, or -1 for items that share a moment.</param>
/// <param name="Items">The items that count, ascending.</param>
/// <param name="BySize">Whether an item counts by its size, or as 1.</param>
/// <param name="Min">The least sum.</param>
/// <param name="Max">The greatest sum.</param>
internal sealed record Cap(int Limit, int[] Items, bool BySize, long Min, long Max)
{
    public const long Unbounded = long.MaxValue / 4;

    /// <summary>The item that a limit for each item speaks of here; otherwise -1.</summary>
    public int Item { get; init; } = -1;
}

/// <summary>Limits and times spelt out as caps. An own cap binds one agent's bundle; a shared one binds several agents, and gets a price.</summary>
internal sealed class Caps
{
    private readonly List<Cap> _forEveryone = [];
    private readonly Dictionary<int, List<Cap>> _forSome = [];
    private readonly Dictionary<int, List<int>> _sharedBySome = [];
    private readonly List<int> _sharedByEveryone = [];

    public Caps(Terms terms)
    {
        int[] allItems = Adjacency.Range(terms.Copies.Length);
        SizeUnit = UnitOf(terms.Sizes);
        Sizes = Array.ConvertAll(allItems, item => (long)(terms.SizeOf(item) / SizeUnit));
        foreach (int[] clash in terms.Times is null ? [] : Timetable.Clashes(terms.Times))
            _forEveryone.Add(new Cap(-1, clash, BySize: false, 0, 1));

        foreach ((int index, Quota quota) in terms.Limits.Index())
        {
            decimal unit = quota.BySize ? SizeUnit : 1;
            long most = quota.Max is { } max ? Whole(decimal.Floor(max / unit)) : Cap.Unbounded;
            var cap = new Cap(index, quota.Items ?? allItems, quota.BySize, Whole(decimal.Ceiling(quota.Min / unit)), most);
            if (quota.Per == LimitScope.Agent)
                Enter(cap, quota.Agents, _forEveryone, _forSome);
            else if (quota.Per == LimitScope.All)
                Share(cap, quota);
            else
                foreach (int item in cap.Items)
                    Share(cap with { Items = [item], Item = item }, quota);
        }
    }

    /// <summary>Each item's size, as a whole number of <see cref="SizeUnit"/>.</summary>
    public long[] Sizes { get; }

    public decimal SizeUnit { get; }

    public List<Cap> Shared { get; } = [];

    /// <summary>The largest number of which all sizes are whole multiples.</summary>
    public static decimal UnitOf(decimal[]? sizes) => sizes?.Aggregate(0m, TwoValues.CommonUnit) is > 0 and decimal unit ? unit : 1;

    public IReadOnlyList<Cap> OwnBy(int agent) =>
        _forSome.TryGetValue(agent, out List<Cap>? own) ? [.. _forEveryone, .. own] : _forEveryone;

    /// <summary>The places in <see cref="Shared"/> of the caps that count this agent.</summary>
    public IReadOnlyList<int> SharedBy(int agent) =>
        _sharedBySome.TryGetValue(agent, out List<int>? shared) ? [.. _sharedByEveryone, .. shared] : _sharedByEveryone;

    public long Amount(Cap cap, int item) => cap.BySize ? Sizes[item] : 1;

    private static long Whole(decimal number) => (long)Math.Min(number, Cap.Unbounded);

    private static void Enter<T>(T entry, int[]? agents, List<T> everyone, Dictionary<int, List<T>> some)
    {
        if (agents is null)
            everyone.Add(entry);
        foreach (int agent in agents ?? [])
        {
            if (!some.TryGetValue(agent, out List<T>? entries))
                some[agent] = entries = [];
            entries.Add(entry);
        }
    }

    private void Share(Cap cap, Quota quota)
    {
        Enter(Shared.Count, quota.Agents, _sharedByEveryone, _sharedBySome);
        Shared.Add(cap);
    }
}
