using Evenhand.Storage;

namespace Evenhand;

/// <summary>Who gets what. It never changes. One that is made by hand need not be complete, nor obey the rules.</summary>
public sealed class Allocation
{
    private readonly decimal[]? _generalValues;
    private Adjacency? _holders;

    /// <summary>Takes each agent's items in ascending order and, if already known, how many of them it wants.</summary>
    internal Allocation(Instance instance, Adjacency bundles, int[]? wanted = null)
    {
        (Instance, Bundles, Wanted) = (instance, bundles, wanted ?? CountWanted(instance, bundles));
        Gains? gains = instance.Valuation.Ratio is null ? null : new Gains(instance);
        if (gains is null)
            _generalValues = SumValues(instance, bundles);

        PreciseSum logProduct = default;
        PreciseSum weight = default;
        int served = 0;
        bool othersCount = instance.Valuation.OthersCount;
        for (int agent = 0; agent < bundles.Rows; agent++)
        {
            if ((othersCount ? bundles.Degree(agent) : Wanted[agent]) == 0)
                continue;
            served++;
            weight.Add(instance.Weights[agent]);
            logProduct.Add(gains?.Of(agent, Wanted[agent], Unwanted(agent)) ?? instance.Weights[agent] * Math.Log((double)ValueOf(agent)));
        }
        Score = new Score(instance.Rules.Spare ? 0 : bundles.Edges, served, logProduct.Value, weight.Value);
    }

    /// <summary>The division this answers.</summary>
    public Instance Instance { get; }

    /// <summary>How many agents have a positive value.</summary>
    public int AgentsWithValue => Score.Served;

    /// <summary>The sum of weight × ln(value) over the agents with a positive value.</summary>
    public double LogProduct => Score.LogProduct;

    /// <summary>The weighted geometric mean of the positive values; 0 if there are none.</summary>
    public double NashWelfare => Score.NashWelfare;

    internal Adjacency Bundles { get; }

    /// <summary>Each item's holders.</summary>
    internal Adjacency Holders => _holders ??= Bundles.Transpose(Instance.ItemCount);

    /// <summary>How many of its items each agent wants.</summary>
    internal int[] Wanted { get; }

    internal Score Score { get; }

    /// <summary>Makes an allocation from a list of item numbers for each agent, in the instance's order.</summary>
    /// <exception cref="ArgumentException">There is not one list per agent, or an item is unknown or twice in one list.</exception>
    public static Allocation Create(Instance instance, IEnumerable<IEnumerable<int>> bundles)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(bundles);
        List<int> start = [0];
        List<int> items = [];
        foreach (IEnumerable<int> bundle in bundles)
        {
            foreach (int item in bundle.Order())
            {
                if ((uint)item >= (uint)instance.ItemCount || (items.Count > start[^1] && items[^1] == item))
                    throw new ArgumentException($"Item {item} is unknown, or twice in one bundle.", nameof(bundles));
                items.Add(item);
            }
            start.Add(items.Count);
        }
        return start.Count == instance.AgentCount + 1
            ? new Allocation(instance, new Adjacency([.. start], [.. items]))
            : throw new ArgumentException($"Give one bundle for each of the {instance.AgentCount} agents.", nameof(bundles));
    }

    /// <summary>The numbers of an agent's items, ascending.</summary>
    public IReadOnlyList<int> ItemsOf(int agent) => Bundles[agent].ToArray();

    /// <summary>The names of an agent's items, in the instance's order.</summary>
    public IReadOnlyList<string> ItemNamesOf(int agent)
    {
        string[] names = new string[Bundles.Degree(agent)];
        for (int i = 0; i < names.Length; i++)
            names[i] = Instance.ItemNames[Bundles[agent][i]];
        return names;
    }

    /// <summary>What an agent's items are worth to it, exactly and in the input's units. With costs, it is their burden.</summary>
    public decimal ValueOf(int agent) =>
        _generalValues?[agent] ?? Wanted[agent] * Instance.Valuation.OfWish(agent, 0) + Unwanted(agent) * Instance.Valuation.OfOther(agent);

    /// <summary>The same bundles as an answer to the same people and items under other rules or weights.</summary>
    internal Allocation For(Instance instance) => instance == Instance ? this : new Allocation(instance, Bundles, Wanted);

    /// <summary>The same as the agent gave its numbers, before any shift.</summary>
    internal decimal OwnValueOf(int agent) =>
        Instance.Preferences.Shift == 0 ? ValueOf(agent) : ItemsOf(agent).Sum(item => Instance.OwnValueOf(agent, item));

    /// <summary>How many of an agent's items it wants, by its numbers before any shift.</summary>
    internal int OwnWantedOf(int agent) =>
        Instance.Preferences.Shift == 0 ? Wanted[agent] : ItemsOf(agent).Count(item => Instance.OwnValueOf(agent, item) > 0);

    internal int Unwanted(int agent) => Bundles.Degree(agent) - Wanted[agent];

    /// <summary>An agent's value for comparing with its other options: in the ratio's whole units, where there are two values.</summary>
    internal double Relative(int agent) =>
        Instance.Valuation.Ratio is { } ratio
            ? (double)Wanted[agent] * ratio.WholeBig + (double)Unwanted(agent) * ratio.WholeSmall
            : (double)ValueOf(agent);

    private static int[] CountWanted(Instance instance, Adjacency bundles)
    {
        int[] wanted = new int[bundles.Rows];
        for (int agent = 0; agent < wanted.Length; agent++)
            foreach (int item in bundles[agent])
                if (instance.Wishes.Contains(agent, item))
                    wanted[agent]++;
        return wanted;
    }

    private static decimal[] SumValues(Instance instance, Adjacency bundles)
    {
        decimal[] values = new decimal[bundles.Rows];
        Valuation valuation = instance.Requests.Amounts?.Stated ?? instance.Valuation;
        for (int agent = 0; agent < values.Length; agent++)
            foreach (int item in bundles[agent])
                values[agent] += valuation.Of(agent, item);
        return values;
    }
}
