using System.Diagnostics.CodeAnalysis;
using Evenhand.Storage;

namespace Evenhand.Solving;

/// <summary>Draws lots by shuffling agents and items before solving, so that no solver needs to know about ties.</summary>
internal sealed class Lottery
{
    private readonly Instance _original;
    private readonly int[] _agents; // shuffled place -> original
    private readonly int[] _items;
    private readonly int[] _agentPlaces;
    private readonly int[] _itemPlaces;

    public Lottery(Instance original, long seed)
    {
        var random = new SplitMix(seed);
        _original = original;
        _agents = random.Permutation(original.AgentCount);
        _items = random.Permutation(original.ItemCount);
        _agentPlaces = Inverse(_agents);
        _itemPlaces = Inverse(_items);

        Valuation valuation = Shuffle(original.Valuation);
        Preferences preferences = original.Preferences;
        Shuffled = new Instance(
            Pick(original.AgentNames, _agents),
            Pick(original.ItemNames, _items),
            valuation,
            new Rules(valuation, Shuffle(original.Rules.Stated)),
            Pick(original.Weights, _agents)
        )
        {
            StatedWeights = Pick(original.StatedWeights, _agents),
            Preferences = new Preferences
            {
                Willing = Shuffle(preferences.Willing),
                Reluctant = Shuffle(preferences.Reluctant),
                ItemsAreWork = preferences.ItemsAreWork,
            },
            Requests = Shuffle(original.Requests),
        };
    }

    public Instance Shuffled { get; }

    public Allocation Restore(Allocation shuffled) =>
        new(_original, Relabel(shuffled.Bundles, _agentPlaces, _items).Transpose(_items.Length).Transpose(_agents.Length));

    public double[] Restore(double[] prices) => Pick(prices, _itemPlaces);

    public DerivedRules Restore(DerivedRules rules) =>
        rules with
        {
            Loads = Restore(rules.Loads, _agents),
            Fills = Restore(rules.Fills, _items),
            Even =
            [
                .. rules.Even.Zip(_original.Requests.Even, (bands, limit) =>
                    Restore(bands, limit.Per == LimitScope.Agent ? _agents : _items)
                ),
            ],
        };

    public int Restore(int item) => item < 0 ? item : _items[item];

    private static int[]? Renumber(int[]? members, int[] places) => members?.Select(member => places[member]).Order().ToArray();

    private static Band[] Restore(Band[] bands, int[] places) =>
        Array.ConvertAll(bands, band => band with { Members = Renumber(band.Members, places)! });

    private Requests Shuffle(Requests requests) =>
        requests with
        {
            Earlier = Shuffle(requests.Earlier),
            Soft = [.. requests.Soft.Select(Shuffle)],
            Even = [.. requests.Even.Select(Shuffle)],
            LoadsStart = Shuffle(requests.LoadsStart),
            Amounts = requests.Amounts is { } amounts ? new Amounts(Shuffle(amounts.Stated), amounts.AreCosts, amounts.IsRescaled) : null,
        };

    private IndexedLimit Shuffle(IndexedLimit limit) =>
        limit with
        {
            Agents = Renumber(limit.Agents, _agentPlaces),
            Items = Renumber(limit.Items, _itemPlaces),
            Pairs = Shuffle(limit.Pairs),
            Start = Shuffle(limit.Start),
        };

    private Dictionary<int, decimal>? Shuffle(IReadOnlyDictionary<int, decimal>? byAgent) =>
        byAgent?.ToDictionary(each => _agentPlaces[each.Key], each => each.Value);

    private Valuation Shuffle(Valuation values)
    {
        Adjacency wanters = Relabel(values.Wishes, _agents, _itemPlaces).Transpose(_items.Length);
        Adjacency wishes = wanters.Transpose(_agents.Length);
        decimal[] listed = new decimal[values.AllListed.Length];
        for (int agent = 0; listed.Length > 0 && agent < _agents.Length; agent++)
        for (int edge = wishes.Start[agent]; edge < wishes.Start[agent + 1]; edge++)
            listed[edge] = values.Of(_agents[agent], _items[wishes.Targets[edge]]);
        return new Valuation(wishes, wanters)
        {
            Ratio = values.Ratio,
            Scales = Pick(values.Scales, _agents),
            Listed = listed,
        };
    }

    private StatedRules Shuffle(StatedRules terms) =>
        terms with
        {
            Conflicts = Shuffle(terms.Conflicts),
            Copies = Pick(terms.Copies, _items),
            MinItems = Pick(terms.MinItems, _agents),
            MaxItems = Pick(terms.MaxItems, _agents),
            Fixed = Shuffle(terms.Fixed),
            MinCopies = Pick(terms.MinCopies, _items),
            Optional = Pick(terms.Optional, _items),
            Sizes = Pick(terms.Sizes, _items),
            Times = Pick(terms.Times, _items),
            Hours = Pick(terms.Hours, _items),
            Linked = [.. terms.Linked.Select(set => Renumber(set, _itemPlaces)!)],
            Together = [.. terms.Together.Select(group => Renumber(group, _agentPlaces)!)],
            Limits = [.. terms.Limits.Select(Shuffle)],
        };

    [return: NotNullIfNotNull(nameof(pairs))]
    private Adjacency? Shuffle(Adjacency? pairs) =>
        pairs is null ? null : Relabel(pairs, _agents, _itemPlaces).Transpose(_items.Length).Transpose(_agents.Length);

    [return: NotNullIfNotNull(nameof(values))]
    private static T[]? Pick<T>(T[]? values, int[] order) => values is null ? null : Array.ConvertAll(order, index => values[index]);

    private static NameTable Pick(NameTable names, int[] order)
    {
        var picked = new NameTable("names", int.MaxValue);
        foreach (int index in order)
            picked.Intern(names.Span(index));
        return picked;
    }

    private static int[] Inverse(int[] order)
    {
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }

    /// <summary>The rows in a new order with renamed targets, which then no longer ascend.</summary>
    private static Adjacency Relabel(Adjacency pairs, int[] rowOrder, int[] newTarget)
    {
        int[] targets = new int[pairs.Edges];
        int edge = 0;
        foreach (int row in rowOrder)
        foreach (int target in pairs[row])
            targets[edge++] = newTarget[target];
        return new Adjacency(Adjacency.Offsets(Array.ConvertAll(rowOrder, pairs.Degree)), targets);
    }
}
