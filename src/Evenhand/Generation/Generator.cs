using Evenhand.Paper;
using Evenhand.Storage;

namespace Evenhand.Generation;

/// <summary>Seeded 2-value instances. Agents are named a0, a1, ... and items g0, g1, ...</summary>
public sealed class Generator
{
    private readonly Family _family;
    private readonly int _wishesPerItem;
    private readonly long _seed;

    /// <summary>Describes an instance. Arguments left out take the family's usual values.</summary>
    /// <param name="family">The kind of instance.</param>
    /// <param name="agents">How many agents.</param>
    /// <param name="items">How many items. Example 1, planted and path derive it from the agents, and take none.</param>
    /// <param name="wishesPerItem">How many wanters are drawn for each wanted item; one drawn twice counts once.</param>
    /// <param name="values">The two values.</param>
    /// <param name="seed">The same seed gives the same instance.</param>
    /// <exception cref="InvalidInputException">A size is out of range, or does not apply to the family.</exception>
    public Generator(Family family, int agents, int? items = null, int? wishesPerItem = null, TwoValues? values = null, long seed = 1)
    {
        bool derived = family is Family.Example1 or Family.Planted or Family.Path;
        if (derived && (items ?? wishesPerItem) is not null)
            throw new InvalidInputException(
                $"the family {family.ToString().ToLowerInvariant()} takes only a number of agents. Leave out the other sizes."
            );
        _family = family;
        Agents = agents;
        _seed = seed;
        _wishesPerItem = wishesPerItem ?? (family == Family.Sparse || derived ? 2 : 10);
        Values = values
            ?? (
                family == Family.Planted ? new TwoValues(4, 3)
                : family is Family.Example1 or Family.Sparse ? new TwoValues(3, 2)
                : TwoValues.Default
            );
        if (family == Family.Planted)
            MatchingReduction.RequireHard(Values);
        long count = items
            ?? family switch
            {
                Family.Example1 => 5L * (agents / 2),
                Family.Planted => Values.WholeSmall * PlantedSize + Values.WholeBig * (agents - PlantedSize),
                Family.Path => agents,
                Family.Sparse => 9L * agents / 2,
                _ => 10L * agents,
            };
        if (agents < 1 || count < 0 || _wishesPerItem < 1)
            throw new InvalidInputException("the sizes are out of range. Give at least 1 agent, 0 items and 1 wish an item.");
        if (family == Family.Example1 && agents % 2 == 1)
            throw new InvalidInputException("Example 1 comes in pairs of agents. Give an even number.");
        if (agents > SizeLimits.Agents)
            throw SizeLimits.Exceeded("people", SizeLimits.Agents);
        if (count > SizeLimits.Items)
            throw SizeLimits.Exceeded("items", SizeLimits.Items);
        if (count * _wishesPerItem > SizeLimits.Wishes)
            throw SizeLimits.Exceeded("wishes", SizeLimits.Wishes);
        Items = (int)count;
    }

    internal int Agents { get; }

    internal int Items { get; }

    internal TwoValues Values { get; }

    private int PlantedSize => (Agents + 2) / 3;

    /// <summary>Builds the instance.</summary>
    public Instance ToInstance() => ToBuilder().Build();

    internal InstanceBuilder ToBuilder()
    {
        var builder = new InstanceBuilder { Values = Values };
        for (int agent = 0; agent < Agents; agent++)
            builder.AddAgent($"a{agent}");
        foreach (List<int> wanters in Wanters())
        {
            int item = builder.AddItem($"g{builder.Items.Count}");
            foreach (int agent in wanters)
                builder.Answers.Want(agent, item);
        }
        return builder;
    }

    /// <summary>Each item's wanters in turn, ascending, in one list that is used again and again.</summary>
    internal IEnumerable<List<int>> Wanters()
    {
        var random = new SplitMix(_seed);
        Adjacency? planted = _family == Family.Planted ? Plant(random) : null;
        List<int> wanters = [];
        for (int item = 0; item < Items; item++)
        {
            wanters.Clear();
            if (planted is not null)
                wanters.AddRange(planted[item]);
            else
                Draw(item, random, wanters);
            wanters.Sort();
            int previous = -1;
            wanters.RemoveAll(agent => previous == (previous = agent));
            yield return wanters;
        }
    }

    private void Draw(int item, SplitMix random, List<int> wanters)
    {
        switch (_family)
        {
            case Family.Example1:
                if (item % 5 < 2)
                    wanters.AddRange([item / 5 * 2, item / 5 * 2 + 1]);
                return;
            case Family.Path:
                // A greedy pass gives item i to agent i, and the last item to agent 0 again: every item must then move on.
                wanters.AddRange(item == Items - 1 ? [0] : [item, item + 1]);
                return;
            case Family.Popular when item == 0:
                wanters.AddRange(Adjacency.Range(Agents));
                return;
            case Family.Sparse when item >= Items / 2:
                return;
        }
        double place = (double)item / Items;
        for (int wish = 0; wish < _wishesPerItem; wish++)
        {
            wanters.Add(
                _family switch
                {
                    Family.Skewed => (int)(Agents * Math.Pow(random.Fraction(), 3)),
                    Family.Chain => (int)Math.Min(Agents - 1, (long)(Agents * Math.Pow(place, 1.05)) + random.Below(2 * _wishesPerItem)),
                    Family.Nested => (int)(Agents * Math.Sqrt(place)) is var first && wish == 0
                        ? first
                        : first + random.Below(Agents - first),
                    _ => random.Below(Agents),
                }
            );
        }
    }

    private Adjacency Plant(SplitMix random)
    {
        int[][] matching = [.. Enumerable.Range(0, (int)Values.WholeSmall).Select(_ => random.Permutation(PlantedSize))];
        var edges = random
            .Permutation(Agents)
            .Select(edge => matching.Select(side => $"{(edge < PlantedSize ? side[edge] : random.Below(PlantedSize))}"));
        return MatchingReduction.Exact(new MatchingProblem(edges), Values).Instance.Valuation.Wanters;
    }
}
