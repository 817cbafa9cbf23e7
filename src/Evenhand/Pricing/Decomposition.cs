using System.Numerics;
using System.Runtime.InteropServices;
using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>A sum over everyone's bundles that must stay in a range, and so gets a price.</summary>
/// <param name="Min">The least sum that is aimed at.</param>
/// <param name="Max">The greatest sum.</param>
/// <param name="Required">The least sum that the rules allow, which may be less than is aimed at.</param>
/// <param name="Optional">The item whose cancelling makes the sum 0 instead; or -1.</param>
internal readonly record struct CouplingConstraint(long Min, long Max, long Required, int Optional);

/// <summary>
/// An instance as subproblems, which obey the rules about one person, and priced rows for the rules across people: one for each
/// item, one for each shared cap, and one for the number of copies handed out. If that number is left open, worthless items are
/// only offered where a minimum may need them. That is exact where copies are spare, and otherwise a relaxation.
/// </summary>
internal sealed class Decomposition
{
    /// <summary>Beyond so many pairs, menus under the flow rules hold only wishes.</summary>
    public const long MostWorthlessPairs = 4_000_000;

    // Below so many entries, a second thread costs more than it saves.
    private const long WorthASecondThread = 20_000;

    private readonly int[] _allItems;
    private readonly bool[] _isNeeded;

    /// <summary>With a number of copies, every item that a subproblem may take is on its menu.</summary>
    public Decomposition(Instance instance, int? copies)
        : this(instance, copies, sameMenus: null) { }

    private Decomposition(Instance instance, int? copies, Decomposition? sameMenus)
    {
        Instance = instance;
        Copies = copies;
        Rules rules = instance.Rules;
        List<BoundedSum> shared = rules.HasFurtherRules ? rules.SideConstraints.Shared : [];
        _allItems = Adjacency.Range(instance.ItemCount);
        _isNeeded = Array.ConvertAll(_allItems, item => rules.Stated.MinCopiesOf(item) > 0);

        bool allGoOut = copies == rules.TotalSupply;
        bool everyoneIsFull = copies is { } count && instance.FillsEveryone(count);
        bool totalFollows = allGoOut || everyoneIsFull;
        Rows =
        [
            .. _allItems.Select(item => new CouplingConstraint(
                Math.Max(Least(item), allGoOut ? rules.Supply[item] : 0),
                rules.Supply[item],
                Least(item),
                Optional(item)
            )),
            .. shared.Select(cap => new CouplingConstraint(cap.Min, cap.Max, cap.Min, cap.Item < 0 ? -1 : Optional(cap.Item))),
            new CouplingConstraint(
                totalFollows ? 0 : copies ?? 0,
                totalFollows ? BoundedSum.Unbounded : copies ?? BoundedSum.Unbounded,
                0,
                -1
            ),
        ];

        Subproblems = sameMenus is null
            ? BuildAll(offersAll: copies is not null && !rules.Spare)
            : Array.ConvertAll(sameMenus.Subproblems, subproblem => everyoneIsFull ? subproblem.Copy() : subproblem);
        foreach (Subproblem subproblem in everyoneIsFull ? Subproblems : [])
        foreach (int member in subproblem.Members)
            subproblem.Min = Math.Max(subproblem.Min, rules.Room(member));
        Servable = Subproblems.Sum(subproblem => subproblem.Max > 0 ? BitOperations.PopCount((uint)subproblem.Servable) : 0);
        Entries = Subproblems.Sum(subproblem => (long)subproblem.Items.Length);

        int Least(int item) => rules.Stated.MinCopiesOf(item);

        int Optional(int item) => rules.Stated.IsOptional(item) && !(allGoOut && rules.Supply[item] > 0) ? item : -1;
    }

    public Instance Instance { get; }

    /// <summary>How many copies go out, or null if that is left open.</summary>
    public int? Copies { get; }

    public Subproblem[] Subproblems { get; }

    public CouplingConstraint[] Rows { get; }

    public int TotalRow => Rows.Length - 1;

    /// <summary>How many agents value anything on their menu.</summary>
    public int Servable { get; }

    public long Entries { get; }

    /// <summary>The subproblems in sets of twins, for whom one search does.</summary>
    public int[][] Kinds => field ??= FindKinds();

    public static long WorthlessPairs(Instance instance) =>
        instance.Valuation.OthersCount ? 0 : Enumerable.Range(0, instance.AgentCount).Sum(agent => (long)instance.Rules.Others(agent));

    /// <summary>The decomposition in which so many copies go out. Where nothing is worthless, it shares these menus.</summary>
    public Decomposition WithCopies(int copies) => new(Instance, copies, WorthlessPairs(Instance) == 0 ? this : null);

    /// <summary>Does the same for each of so many subproblems or kinds, on all cores if there is enough to do.</summary>
    public void ForEach(int count, Action<int> work, bool isHard = false)
    {
        if (isHard || Entries >= WorthASecondThread)
            Parallel.For(0, count, work);
        else
            for (int index = 0; index < count; index++)
                work(index);
    }

    /// <summary>The nearest price that the row can have: none below 0 without a minimum, and none above without a maximum.</summary>
    public double Allowed(int row, double price) =>
        Math.Clamp(price, Rows[row].Min > 0 ? double.MinValue : 0, Rows[row].Max < BoundedSum.Unbounded ? double.MaxValue : 0);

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

    /// <summary>Fills in what each entry costs the subproblem at these prices of the rows.</summary>
    public void Quote(Subproblem subproblem, double[] prices, Span<double> costs)
    {
        int[] items = subproblem.Items;
        double total = prices[TotalRow];
        int members = subproblem.Members.Length;
        Span<Vector<double>> vectors = items.Length == _allItems.Length ? MemoryMarshal.Cast<double, Vector<double>>(costs) : [];
        for (int vector = 0; vector < vectors.Length; vector++)
            vectors[vector] = (new Vector<double>(prices, vector * Vector<double>.Count) + new Vector<double>(total)) * members;
        for (int entry = vectors.Length * Vector<double>.Count; entry < items.Length; entry++)
            costs[entry] = members * (prices[items[entry]] + total);
        if (subproblem.SharedOf is not { } shared)
            return;
        for (int entry = 0; entry < items.Length; entry++)
        for (int edge = shared.Start[entry]; edge < shared.Start[entry + 1]; edge++)
            costs[entry] += subproblem.SharedAmounts[edge] * prices[Instance.ItemCount + shared.Targets[edge]];
    }

    /// <summary>The rows that an entry counts in, and by how much.</summary>
    public IEnumerable<(int Row, long Amount)> RowsOf(Subproblem subproblem, int entry)
    {
        yield return (subproblem.Items[entry], subproblem.Members.Length);
        yield return (TotalRow, subproblem.Members.Length);
        if (subproblem.SharedOf is not { } shared)
            yield break;
        for (int edge = shared.Start[entry]; edge < shared.Start[entry + 1]; edge++)
            yield return (Instance.ItemCount + shared.Targets[edge], subproblem.SharedAmounts[edge]);
    }

    /// <summary>Adds a bundle to the rows' sums, so many times.</summary>
    public void Count(Subproblem subproblem, ReadOnlySpan<int> bundle, long[] sums, int times)
    {
        sums[TotalRow] += (long)times * subproblem.Members.Length * bundle.Length;
        foreach (int entry in bundle)
        {
            sums[subproblem.Items[entry]] += times * subproblem.Members.Length;
            if (subproblem.SharedOf is not { } shared)
                continue;
            for (int edge = shared.Start[entry]; edge < shared.Start[entry + 1]; edge++)
                sums[Instance.ItemCount + shared.Targets[edge]] += (long)times * subproblem.SharedAmounts[edge];
        }
    }

    /// <summary>The subproblems' bundles as they stand, lawful or not.</summary>
    public Allocation ToAllocation(int[][] bundles)
    {
        int[] lengths = new int[Instance.AgentCount];
        for (int index = 0; index < bundles.Length; index++)
            foreach (int member in Subproblems[index].Members)
                lengths[member] = bundles[index].Length;
        int[] start = Adjacency.Offsets(lengths);
        int[] items = new int[start[^1]];
        for (int index = 0; index < bundles.Length; index++)
            foreach (int member in Subproblems[index].Members)
                for (int place = 0; place < lengths[member]; place++)
                    items[start[member] + place] = Subproblems[index].Items[bundles[index][place]];
        return new Allocation(Instance, new Adjacency(start, items));
    }

    /// <summary>Each subproblem's part of a lawful allocation, without the items that are not on its menu.</summary>
    public int[][] BundlesOf(Allocation allocation) =>
        Array.ConvertAll(Subproblems, subproblem =>
            allocation
                .ItemsOf(subproblem.Members[0])
                .Select(item => Array.BinarySearch(subproblem.Items, item))
                .Where(entry => entry >= 0)
                .ToArray()
        );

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

    private Subproblem[] BuildAll(bool offersAll)
    {
        Rules rules = Instance.Rules;
        var builder = new SubproblemBuilder(Instance);
        bool mayList = rules.HasFurtherRules || WorthlessPairs(Instance) <= MostWorthlessPairs;
        int[][] groups = Instance.Groups.Members;
        var subproblems = new Subproblem[groups.Length];

        // Under further rules the builder keeps an index of the menu in hand, and so serves one thread.
        bool isShared = rules.IsFlowButForSpare && Instance.Wishes.Edges >= WorthASecondThread;
        ForEach(groups.Length, index => subproblems[index] = Build(builder, groups[index], offersAll, mayList), isShared);
        return subproblems;
    }

    private int[] WishesOf(int[] members) =>
        members is not [int only] ? [.. members.SelectMany(member => Instance.Wishes[member].ToArray()).Distinct().Order()]
        : Instance.Wishes.Degree(only) == _allItems.Length ? _allItems
        : Instance.Wishes[only].ToArray();

    private int[] AllowedTo(int agent) =>
        Instance.Rules.Conflicts.Degree(agent) == 0 ? _allItems : Array.FindAll(_allItems, item => Instance.Rules.Allows(agent, item));

    private Subproblem Build(SubproblemBuilder builder, int[] members, bool offersAll, bool mayList)
    {
        Rules rules = Instance.Rules;
        int first = members[0];
        if (rules.OnlyWanted)
            return builder.Build(members, WishesOf(members));
        if (offersAll || Instance.Valuation.OthersCount)
            return builder.Build(members, AllowedTo(first));
        if (mayList && Array.Exists(members, MayNeedWorthless))
            return builder.Build(members, AllowedTo(first), mayPad: item => !_isNeeded[item]);

        // Without worthless items on the menu, a minimum must be dropped for the bound to stay true.
        Subproblem subproblem = builder.Build(members, WishesOf(members));
        if (!mayList && rules.Others(first) > 0)
            subproblem.Min = 0;
        return subproblem;
    }

    private bool MayNeedWorthless(int agent)
    {
        Rules rules = Instance.Rules;
        return rules.MinItems[agent] > 0
            || rules.Stated.MinCopies is not null
            || rules.Stated.Limits.Any(limit => limit.Min > 0 && limit.HasAgent(agent));
    }

    private int[][] FindKinds()
    {
        int[] hashes = new int[Subproblems.Length];
        ForEach(hashes.Length, index => hashes[index] = Subproblems[index].Fingerprint());
        var twins = EqualityComparer<int>.Create((one, other) => Subproblems[one].IsTwinOf(Subproblems[other]), index => hashes[index]);
        Dictionary<int, int> kindOfFirst = new(hashes.Length, twins);
        int[] kindOf = new int[hashes.Length];
        for (int index = 0; index < kindOf.Length; index++)
            kindOf[index] = kindOfFirst.TryAdd(index, kindOfFirst.Count) ? kindOfFirst.Count - 1 : kindOfFirst[index];
        Adjacency members = Adjacency.GroupBy(kindOf, kindOfFirst.Count);
        return [.. Enumerable.Range(0, members.Rows).Select(kind => members[kind].ToArray())];
    }
}
