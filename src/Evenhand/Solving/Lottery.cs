using Evenhand.Storage;

namespace Evenhand.Solving;

/// <summary>Draws lots by shuffling agents and items before solving, so that no solver needs to know about ties.</summary>
internal sealed class Lottery
{
    private readonly Instance _original;
    private readonly int[] _agents; // shuffled place -> original
    private readonly int[] _items;

    public Lottery(Instance original, long seed)
    {
        var dice = new Dice(seed);
        (_original, _agents, _items) = (original, dice.Permutation(original.AgentCount), dice.Permutation(original.ItemCount));
        int[] itemPlaces = Inverse(_items);
        Adjacency wanters = Relabel(original.Wishes, _agents, itemPlaces).Transpose(_items.Length),
            wishes = wanters.Transpose(_agents.Length);
        Valuation values = original.Valuation;
        decimal[] listed = new decimal[values.Listed.Length];
        for (int agent = 0; listed.Length > 0 && agent < _agents.Length; agent++)
        for (int edge = wishes.Start[agent]; edge < wishes.Start[agent + 1]; edge++)
            listed[edge] = values.Of(_agents[agent], _items[wishes.Targets[edge]]);
        var valuation = new Valuation(wishes, wanters)
        {
            Ratio = values.Ratio,
            Scales = values.Scales is null ? null : Pick(values.Scales, _agents),
            Listed = listed,
        };

        Rules rules = original.Rules;
        Adjacency conflicts = Relabel(rules.Conflicts, _agents, itemPlaces).Transpose(_items.Length).Transpose(_agents.Length);
        Shuffled = new Instance(
            Pick(original.AgentNames, _agents),
            Pick(original.ItemNames, _items),
            valuation,
            new Rules(
                valuation,
                conflicts,
                Pick(rules.Copies, _items),
                Pick(rules.MinItems, _agents),
                Pick(rules.MaxItems, _agents),
                rules.OnlyWanted
            ),
            Pick(original.Weights, _agents)
        );
    }

    public Instance Shuffled { get; }

    public Allocation Restore(Allocation shuffled) =>
        new(_original, Relabel(shuffled.Bundles, Inverse(_agents), _items).Transpose(_items.Length).Transpose(_agents.Length));

    public double[] Restore(double[] prices) => Pick(prices, Inverse(_items));

    private static T[] Pick<T>(T[] values, int[] order) => Array.ConvertAll(order, index => values[index]);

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
