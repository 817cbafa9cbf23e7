using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Storage;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Pairs;

/// <summary>
/// Makes a <see cref="PairModel"/> of the whole division sparse. Only pairs that are wished, kept, linked or fixed get a binary. The others
/// are pooled: a count for each group and kind of item, and one for each item and class of like groups, whose sums must agree.
/// Every allocation is still in the model, so its bound is true. A flow then places the counts.
/// </summary>
internal sealed class Pooling
{
    // Beyond so many counts for items, limits that only keep people apart no longer set classes apart, and leave pooled pairs out.
    private const long MostItemCounts = 20_000;

    private readonly Instance _instance;
    private readonly Groups _groups;
    private readonly ConstraintMatrix _matrix;
    private readonly bool _listsWishes;
    private readonly bool _onlyCounts;
    private readonly bool _isCoarse;
    private readonly int[][] _listed;
    private readonly List<Pool> _pools = [];

    /// <summary>Plans the model. Without pooling, or where a class's pools would save nothing, every pair gets a binary.</summary>
    /// <param name="instance">What is divided.</param>
    /// <param name="matrix">Its rows.</param>
    /// <param name="pools">Whether to pool at all.</param>
    /// <param name="listsWishes">False if nothing in the model tells a wish from another pair.</param>
    /// <param name="onlyCounts">Leaves out the rules that keep items apart, and lets the items' counts be fractions. That gives a bound, and no allocation.</param>
    public Pooling(Instance instance, ConstraintMatrix matrix, bool pools, bool listsWishes, bool onlyCounts = false)
    {
        // Pooled pairs must count alike, as those without value do in a row on values.
        Requests requests = instance.Requests;
        pools &=
            !instance.Rules.OnlyWanted
            && !(
                listsWishes && requests.WeighValues && (instance.Valuation.OthersCount || requests.Amounts is not null || requests.EnvyFree)
            );
        _listsWishes = listsWishes;
        _onlyCounts = onlyCounts;
        _isCoarse = (matrix.ClassOf.Max() + 1L) * instance.ItemCount > MostItemCounts;
        _instance = instance;
        _groups = instance.Groups;
        _matrix = matrix;
        _listed = [.. Enumerable.Range(0, _groups.Count).Select(group => pools ? Listed(group) : All(group))];
        IEnumerable<int> pooling = Enumerable.Range(0, pools ? _groups.Count : 0);
        foreach (IGrouping<int[], int> alike in pooling.GroupBy(ClassOf, Adjacency.SameRow))
            Plan([.. alike]);
    }

    public bool IsExact => _pools.Count == 0;

    public long Variables => _listed.Sum(items => (long)items.Length) + _pools.Sum(pool => (long)pool.Groups.Length + pool.Items.Length);

    public void AddTo(PairModel model)
    {
        for (int group = 0; group < _groups.Count; group++)
            model.Open(group, _listed[group]);
        _pools.ForEach(pool => Add(model, pool));
    }

    /// <summary>The allocation of a solution, with as many of its pooled items as a flow can place.</summary>
    public Allocation Read(PairModel model, Outcome outcome, Deadline deadline)
    {
        (int Group, int Item)[][] placed = [.. _pools.Select(pool => Place(pool, outcome, deadline).ToArray())];
        if (_isCoarse && !IsExact)
            Array.ForEach(placed, new PooledSwaps(_matrix, Placed(), IsPooled).Separate);
        return Placed();

        Allocation Placed()
        {
            ILookup<int, int> items = placed.SelectMany(pairs => pairs).ToLookup(pair => pair.Group, pair => pair.Item);
            return model.Read(outcome, group => items[group]);
        }
    }

    private int[] All(int group) =>
        [
            .. (_instance.Rules.OnlyWanted ? _groups.WishesOf(group) : Enumerable.Range(0, _instance.ItemCount))
                .Where(item => _groups.MayTake(group, item))
                .Union(_groups.FixedOf(group))
                .Order(),
        ];

    private int[] Listed(int group) =>
        [
            .. (_listsWishes ? BestWishes(group) : [])
                .Union(_groups.ListedIn(_instance.Requests.Earlier, group))
                .Union(_instance.Rules.Stated.Linked.SelectMany(set => set))
                .Where(item => _groups.MayTake(group, item))
                .Union(_groups.FixedOf(group))
                .Order(),
        ];

    /// <summary>Someone who gives every item a value has no unwanted ones, and those of their lowest value are pooled instead.</summary>
    private IEnumerable<int> BestWishes(int group)
    {
        if (_groups.Members[group] is not [int agent] || _instance.Rules.Others(agent) > 0 || _instance.Requests.WeighValues)
            return _groups.WishesOf(group);
        decimal lowest = PooledValue(agent);
        return _instance
            .Wishes[agent]
            .ToArray()
            .Where((_, place) => _instance.Valuation.OfWish(agent, _instance.Wishes.Start[agent] + place) > lowest);
    }

    private decimal PooledValue(int agent) =>
        _instance.Rules.Others(agent) > 0 || _instance.Wishes.Degree(agent) == 0
            ? _instance.Valuation.OfOther(agent)
            : Enumerable
                .Range(_instance.Wishes.Start[agent], _instance.Wishes.Degree(agent))
                .Min(edge => _instance.Valuation.OfWish(agent, edge));

    private bool IsPooled(int group, int item) => Array.BinarySearch(_listed[group], item) < 0 && _groups.MayTake(group, item);

    /// <summary>Like groups are under the same limits, but for those of their own that tell no items apart, and their pooled pairs stand in the same lists.</summary>
    private int[] ClassOf(int group)
    {
        int pooled = Enumerable.Range(0, _instance.ItemCount).FirstOrDefault(item => IsPooled(group, item), -1);
        return pooled < 0
            ? []
            :
            [
                .. _groups
                    .Members[group]
                    .SelectMany(member =>
                        _matrix
                            .LimitsOn(member, row => IsLeftOut(row) || row.Limit is { Per: LimitScope.Agent, Items: null, IsCount: true })
                            .Append(~ListsOf(member, pooled))
                    ),
            ];
    }

    private int ListsOf(int agent, int item) =>
        _matrix.ListsOf(agent, item, isWish: _listsWishes && _instance.Wishes.Contains(agent, item));

    private bool IsLeftOut(Constraint row) =>
        row is { Min: 0, Level: Constraint.Hard, Limit: { } limit }
        && (limit.Per == LimitScope.Agent ? _onlyCounts && limit.Items is not null : _isCoarse);

    private void Plan(int[] alike)
    {
        int[] key = ClassOf(alike[0]);
        if (key.Length == 0)
            return;
        int[] members = _groups.Members[alike[0]];
        int[] lists = [.. key.Where(part => part < 0).Select(part => ~part)];
        int[][] kinds =
        [
            .. Enumerable
                .Range(0, _instance.ItemCount)
                .GroupBy(
                    item => Column(members, lists, item, own: true).SelectMany(term => new[] { term.Row, term.Amount }).ToArray(),
                    Adjacency.SameRow
                )
                .Select(kind => kind.ToArray()),
        ];
        long unpooled = alike.Sum(group =>
            (long)_instance.ItemCount - _listed[group].Length - _instance.Rules.Conflicts.Degree(_groups.Members[group][0])
        );
        if (_onlyCounts || 2 * ((long)alike.Length * kinds.Length + _instance.ItemCount) < unpooled)
            _pools.AddRange(kinds.Select(items => new Pool(alike, items, lists)));
        else
            Array.ForEach(alike, group => _listed[group] = All(group));
    }

    /// <summary>The terms in the members' own rows, or those in all the others.</summary>
    private Term[] Column(int[] members, int[] lists, int item, bool own)
    {
        List<Term> terms = [];
        var buffer = new Term[_matrix.LongestColumn];
        foreach ((int member, int list) in members.Zip(lists))
        foreach (Term term in _matrix.Column(member, item, list, buffer))
            if (term.Row >= _matrix.FirstOwnRow == own && !IsLeftOut(_matrix.Rows[term.Row]))
                terms.Add(term);
        return [.. terms];
    }

    private void Add(PairModel model, Pool pool)
    {
        Row balance = model.Program.Equal(0);
        int[] takers = new int[pool.Items.Length];
        int[] known = new int[pool.Items.Length];
        foreach (int group in pool.Groups)
        {
            int[] members = _groups.Members[group];
            int[] places = [.. Enumerable.Range(0, pool.Items.Length).Where(place => IsPooled(group, pool.Items[place]))];
            int[] held = Array.FindAll(places, place => model.Known?.Bundles.Contains(members[0], pool.Items[place]) == true);
            Array.ForEach(places, place => takers[place]++);
            Array.ForEach(held, place => known[place]++);
            int most = Math.Min(places.Length, _instance.Rules.MaxItems[members[0]]);
            int count = model.Program.Add(0, most, whole: true, hint: held.Length);
            pool.GroupCounts.Add(count);
            balance.Plus(count);
            model.Enter(count, Column(members, pool.Lists, pool.Items[0], own: true));
            if (most > 0 && _listsWishes)
                model.Holdings[group].Add(new Holding(count, Array.ConvertAll(members, member => (double)PooledValue(member)), most));
        }
        int[] first = _groups.Members[pool.Groups[0]];
        foreach ((int place, int item) in pool.Items.Index())
        {
            int count = model.Program.Add(
                0,
                Math.Min(takers[place], _instance.Rules.Copies[item] / first.Length),
                whole: !_onlyCounts,
                hint: known[place]
            );
            pool.ItemCounts.Add(count);
            balance.Plus(count, -1);
            model.Enter(count, Column(first, pool.Lists, item, own: false));
        }
    }

    private IEnumerable<(int Group, int Item)> Place(Pool pool, Outcome outcome, Deadline deadline)
    {
        int[] takers = [.. Enumerable.Range(0, pool.Groups.Length).Where(taker => outcome.Whole(pool.GroupCounts[taker]) > 0)];
        int[] offered = [.. Enumerable.Range(0, pool.Items.Length).Where(place => outcome.Whole(pool.ItemCounts[place]) > 0)];
        Adjacency arcs = Adjacency.Of(takers.Select(taker => offered.Where(place => IsPooled(pool.Groups[taker], pool.Items[place]))));
        var flow = new MinCostFlow(
            arcs,
            new long[arcs.Edges],
            pool.Items.Length,
            (row, rank) => rank <= outcome.Whole(pool.GroupCounts[takers[row]]) ? 1 : -MinCostFlow.Closed,
            (place, rank) => rank <= outcome.Whole(pool.ItemCounts[place]) ? 0 : MinCostFlow.Closed
        );
        Deadline finishing = deadline.ForFinishing();
        flow.Run(() => finishing.HasPassed);
        return takers.SelectMany((taker, row) => flow.ItemsOf(row).Select(place => (pool.Groups[taker], pool.Items[place])));
    }

    /// <summary>A class of groups, a kind of item, the lists that each member's pairs stand in, and the variables of both sides.</summary>
    private sealed record Pool(int[] Groups, int[] Items, int[] Lists)
    {
        public List<int> GroupCounts { get; } = [];

        public List<int> ItemCounts { get; } = [];
    }
}
