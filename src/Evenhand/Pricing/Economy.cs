using System.Numerics;
using System.Runtime.InteropServices;
using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>A sum over everyone's bundles that must stay in a range, and so gets a price.</summary>
/// <param name="Min">The least sum that is aimed at.</param>
/// <param name="Max">The greatest sum.</param>
/// <param name="Required">The least sum that the rules allow, which may be less than is aimed at.</param>
/// <param name="Optional">The item whose cancelling makes the sum 0 instead; or -1.</param>
internal readonly record struct PricedRow(long Min, long Max, long Required, int Optional);

/// <summary>
/// An instance as choosers, who obey the rules about one person, and priced rows for the rules across people: one for each
/// item, one for each shared cap, and one for the number of copies handed out. If that number is left open, worthless items are
/// only offered where a minimum may need them. That is exact where copies are spare, and otherwise a relaxation.
/// </summary>
internal sealed class Economy
{
    /// <summary>Beyond so many pairs, menus under the flow rules hold only wishes.</summary>
    public const long MostWorthlessPairs = 4_000_000;

    private readonly int[] _allItems;
    private readonly bool[] _isNeeded;

    /// <summary>With a number of copies, or with <paramref name="offersAll"/>, every item that a chooser may take is on its menu.</summary>
    public Economy(Instance instance, int? copies, bool offersAll = false)
    {
        Instance = instance;
        Copies = copies;
        Rules rules = instance.Rules;
        List<Cap> shared = rules.HasFurtherRules ? rules.Caps.Shared : [];
        _allItems = Adjacency.Range(instance.ItemCount);
        _isNeeded = Array.ConvertAll(_allItems, item => rules.Terms.MinCopiesOf(item) > 0);

        bool allGoOut = copies == rules.TotalSupply;
        bool everyoneIsFull = copies is { } count && instance.FillsEveryone(count);
        bool totalFollows = allGoOut || everyoneIsFull;
        Rows =
        [
            .. _allItems.Select(item => new PricedRow(
                Math.Max(Least(item), allGoOut ? rules.Supply[item] : 0),
                rules.Supply[item],
                Least(item),
                Optional(item)
            )),
            .. shared.Select(cap => new PricedRow(cap.Min, cap.Max, cap.Min, cap.Item < 0 ? -1 : Optional(cap.Item))),
            new PricedRow(totalFollows ? 0 : copies ?? 0, totalFollows ? Cap.Unbounded : copies ?? Cap.Unbounded, 0, -1),
        ];

        var builder = new ChooserBuilder(instance);
        bool mayList = rules.HasFurtherRules || WorthlessPairs(instance) <= MostWorthlessPairs;
        Choosers =
        [
            .. Groups(instance).Select(members => Build(builder, members, offersAll || (copies is not null && !rules.Spare), mayList)),
        ];
        foreach (Chooser chooser in everyoneIsFull ? Choosers : [])
            chooser.Min = Math.Max(chooser.Min, chooser.Members.Max(rules.Room));
        Servable = Choosers.Sum(chooser => chooser.Max > 0 ? BitOperations.PopCount((uint)chooser.Servable) : 0);
        Entries = Choosers.Sum(chooser => (long)chooser.Items.Length);

        int Least(int item) => rules.Terms.MinCopiesOf(item);

        int Optional(int item) => rules.Terms.IsOptional(item) && !(allGoOut && rules.Supply[item] > 0) ? item : -1;
    }

    public Instance Instance { get; }

    /// <summary>How many copies go out, or null if that is left open.</summary>
    public int? Copies { get; }

    public Chooser[] Choosers { get; }

    public PricedRow[] Rows { get; }

    public int TotalRow => Rows.Length - 1;

    /// <summary>How many agents value anything on their menu.</summary>
    public int Servable { get; }

    public long Entries { get; }

    /// <summary>The choosers in sets of twins, for whom one search does.</summary>
    public int[][] Kinds => field ??= FindKinds();

    public static long WorthlessPairs(Instance instance) =>
        instance.Valuation.OthersCount ? 0 : Enumerable.Range(0, instance.AgentCount).Sum(agent => (long)instance.Rules.Others(agent));

    /// <summary>The nearest price that the row can have: none below 0 without a minimum, and none above without a maximum.</summary>
    public double Allowed(int row, double price) =>
        Math.Clamp(price, Rows[row].Min > 0 ? double.MinValue : 0, Rows[row].Max < Cap.Unbounded ? double.MaxValue : 0);

    /// <summary>Prices for the rows that come nearest to these prices of the items, and of the shared caps.</summary>
    public double[] RowPrices(double[] itemPrices, double[]? capPrices = null)
    {
        double[] prices = new double[Rows.Length];
        double shift =
            Copies is { } copies && copies < Instance.Rules.TotalSupply && !Instance.Rules.Spare ? MarginalPrice(itemPrices, copies) : 0;
        prices[TotalRow] = Allowed(TotalRow, shift);
        for (int item = 0; item < itemPrices.Length; item++)
            prices[item] = Allowed(item, itemPrices[item] - shift);
        capPrices?.CopyTo(prices, itemPrices.Length);
        return prices;
    }

    /// <summary>Fills in what each entry costs the chooser at these prices of the rows.</summary>
    public void Quote(Chooser chooser, double[] prices, Span<double> costs)
    {
        int[] items = chooser.Items;
        double total = prices[TotalRow];
        int members = chooser.Members.Length;
        for (int entry = 0; entry < items.Length; entry++)
            costs[entry] = members * (prices[items[entry]] + total);
        if (chooser.SharedOf is not { } shared)
            return;
        for (int entry = 0; entry < items.Length; entry++)
        for (int edge = shared.Start[entry]; edge < shared.Start[entry + 1]; edge++)
            costs[entry] += chooser.SharedAmounts[edge] * prices[Instance.ItemCount + shared.Targets[edge]];
    }

    /// <summary>The rows that an entry counts in, and by how much.</summary>
    public IEnumerable<(int Row, long Amount)> RowsOf(Chooser chooser, int entry)
    {
        yield return (chooser.Items[entry], chooser.Members.Length);
        yield return (TotalRow, chooser.Members.Length);
        if (chooser.SharedOf is not { } shared)
            yield break;
        for (int edge = shared.Start[entry]; edge < shared.Start[entry + 1]; edge++)
            yield return (Instance.ItemCount + shared.Targets[edge], chooser.SharedAmounts[edge]);
    }

    /// <summary>Adds a bundle to the rows' sums, so many times.</summary>
    public void Count(Chooser chooser, ReadOnlySpan<int> bundle, long[] sums, int times)
    {
        sums[TotalRow] += (long)times * chooser.Members.Length * bundle.Length;
        foreach (int entry in bundle)
        {
            sums[chooser.Items[entry]] += times * chooser.Members.Length;
            if (chooser.SharedOf is not { } shared)
                continue;
            for (int edge = shared.Start[entry]; edge < shared.Start[entry + 1]; edge++)
                sums[Instance.ItemCount + shared.Targets[edge]] += times * chooser.SharedAmounts[edge];
        }
    }

    /// <summary>The choosers' bundles as they stand, lawful or not.</summary>
    public Allocation ToAllocation(int[][] bundles)
    {
        var byAgent = new int[Instance.AgentCount][];
        foreach ((Chooser chooser, int[] bundle) in Choosers.Zip(bundles))
        foreach (int member in chooser.Members)
            byAgent[member] = Array.ConvertAll(bundle, entry => chooser.Items[entry]);
        return new Allocation(Instance, Adjacency.Of(byAgent));
    }

    /// <summary>Each chooser's part of a lawful allocation, without the items that are not on its menu.</summary>
    public int[][] BundlesOf(Allocation allocation) =>
        Array.ConvertAll(Choosers, chooser =>
            allocation
                .ItemsOf(chooser.Members[0])
                .Select(item => Array.BinarySearch(chooser.Items, item))
                .Where(entry => entry >= 0)
                .ToArray()
        );

    private static IEnumerable<int[]> Groups(Instance instance)
    {
        Dictionary<int, int[]> groups = instance
            .Rules.Terms.Together.SelectMany(group => group.Select(member => (member, group)))
            .ToDictionary();
        for (int agent = 0; agent < instance.AgentCount; agent++)
            if ((groups.GetValueOrDefault(agent) ?? [agent]) is var group && group[0] == agent)
                yield return group;
    }

    /// <summary>What the dearest copy costs that stays behind. Moving all prices alike changes no bound, and raising a cheaper one to this only helps.</summary>
    private double MarginalPrice(double[] itemPrices, long copies)
    {
        copies -= _allItems.Sum(item => Rows[item].Optional < 0 ? Rows[item].Min : 0);
        foreach (int item in _allItems.OrderByDescending(item => itemPrices[item]))
        {
            copies -= Rows[item].Max - (Rows[item].Optional < 0 ? Rows[item].Min : 0);
            if (copies < 0)
                return itemPrices[item];
        }
        return 0;
    }

    private Chooser Build(ChooserBuilder builder, int[] members, bool offersAll, bool mayList)
    {
        Rules rules = Instance.Rules;
        int first = members[0];
        IEnumerable<int> wishes =
            members.Length == 1
                ? Instance.Wishes[first].ToArray()
                : members.SelectMany(member => Instance.Wishes[member].ToArray()).Distinct();
        if (rules.OnlyWanted)
            return builder.Build(members, wishes);
        IEnumerable<int> all = _allItems.Where(item => rules.Allows(first, item));
        if (offersAll || Instance.Valuation.OthersCount)
            return builder.Build(members, all);
        if (mayList && members.Any(MayNeedWorthless))
            return builder.Build(members, all, mayPad: item => !_isNeeded[item]);

        // Without worthless items on the menu, a minimum must be dropped for the bound to stay true.
        Chooser chooser = builder.Build(members, wishes);
        if (!mayList && rules.Others(first) > 0)
            chooser.Min = 0;
        return chooser;
    }

    private bool MayNeedWorthless(int agent)
    {
        Rules rules = Instance.Rules;
        return rules.MinItems[agent] > 0
            || rules.Terms.MinCopies is not null
            || (
                rules.HasFurtherRules
                && (
                    rules.Caps.OwnBy(agent).Any(cap => cap.Min > 0) || rules.Caps.SharedBy(agent).Any(cap => rules.Caps.Shared[cap].Min > 0)
                )
            );
    }

    private int[][] FindKinds()
    {
        var twins = EqualityComparer<Chooser>.Create((one, other) => one == other || one!.IsTwinOf(other!), Hash);
        return [.. Enumerable.Range(0, Choosers.Length).GroupBy(index => Choosers[index], twins).Select(kind => kind.ToArray())];

        static int Hash(Chooser chooser)
        {
            HashCode hash = default;
            hash.AddBytes(MemoryMarshal.AsBytes<double>(chooser.Values[0]));
            hash.AddBytes(MemoryMarshal.AsBytes<int>(chooser.Items));
            hash.AddBytes(MemoryMarshal.AsBytes<int>(chooser.Fixed));
            hash.AddBytes(MemoryMarshal.AsBytes<int>(chooser.SharedOf?.Targets));
            hash.Add(chooser.Weights[0]);
            return hash.ToHashCode();
        }
    }
}
