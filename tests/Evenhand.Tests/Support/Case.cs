namespace Evenhand.Tests.Support;

/// <summary>A small division as plain tables, with its optimum found by enumeration. It uses nothing of the product but <see cref="Instance.Create"/>.</summary>
public sealed class Case(int agents, int items)
{
    public int Agents { get; } = agents;

    public int Items { get; } = items;

    /// <summary>The two values, or null if agents give <see cref="Values"/> directly.</summary>
    public TwoValues Ratio { get; set; }

    public decimal[][] Values { get; } = Table<decimal>(agents, items);

    public bool[][] Wants { get; } = Table<bool>(agents, items);

    public bool[][] Conflicts { get; } = Table<bool>(agents, items);

    public int[] Copies { get; } = [.. Enumerable.Repeat(1, items)];

    public int[] Min { get; } = new int[agents];

    public int?[] Max { get; } = new int?[agents];

    public decimal[] Weights { get; } = [.. Enumerable.Repeat(1m, agents)];

    public bool OnlyWanted { get; set; }

    public IEnumerable<int> EachAgent => Enumerable.Range(0, Agents);

    public IEnumerable<int> EachItem => Enumerable.Range(0, Items);

    public Instance Instance =>
        field ??= Instance.Create(
            EachItem.Select(item => new Item($"g{item}") { Copies = Copies[item] }),
            EachAgent.Select(agent => new Agent($"a{agent}")
            {
                Wants = Ratio is null ? [] : Names(Wants[agent]),
                Values = Ratio is null
                    ? EachItem.Where(item => !Conflicts[agent][item]).ToDictionary(item => $"g{item}", item => Values[agent][item])
                    : null,
                Conflicts = Names(Conflicts[agent]),
                MinItems = Min[agent],
                MaxItems = Max[agent],
                Weight = Weights[agent],
            }),
            Ratio,
            OnlyWanted
        );

    /// <summary>The best outcome, or null if the rules cannot be met.</summary>
    public Outcome Optimum => field ??= Outcomes().Max();

    public bool Allows(int agent, int item) => !Conflicts[agent][item] && (!OnlyWanted || Wants[agent][item]);

    /// <summary>Asserts that an allocation obeys every rule, and scores it.</summary>
    public Outcome Judge(Allocation allocation)
    {
        IReadOnlyList<int>[] bundles = [.. EachAgent.Select(allocation.ItemsOf)];
        foreach (int agent in EachAgent)
        {
            Assert.InRange(bundles[agent].Count, Min[agent], Max[agent] ?? Items);
            Assert.Distinct(bundles[agent]);
            Assert.All(bundles[agent], item => Assert.True(Allows(agent, item)));
            Assert.Equal(bundles[agent].Sum(item => Values[agent][item]), allocation.ValueOf(agent));
        }
        Assert.All(EachItem, item => Assert.InRange(bundles.Count(bundle => bundle.Contains(item)), 0, Copies[item]));
        return Score(bundles.Sum(bundle => bundle.Count), [.. EachAgent.Select(allocation.ValueOf)]);
    }

    /// <summary>Every lawful outcome, item by item; ways of reaching the same counts and values are merged.</summary>
    public IEnumerable<Outcome> Outcomes()
    {
        bool countsMatter = Min.Any(min => min > 0) || Max.Any(max => max is not null);
        HashSet<decimal[]> states = new(SameState) { new decimal[2 * Agents + 1] };
        foreach (int item in EachItem)
        {
            int[][] takerSets =
            [
                .. Enumerable
                    .Range(0, 1 << Agents)
                    .Select(mask => EachAgent.Where(agent => (mask >> agent & 1) == 1).ToArray())
                    .Where(takers => takers.Length <= Copies[item] && takers.All(agent => Allows(agent, item))),
            ];
            HashSet<decimal[]> next = new(SameState);
            foreach (decimal[] state in states)
            {
                foreach (int[] takers in takerSets.Where(takers => takers.All(agent => state[Agents + agent] < (Max[agent] ?? Items))))
                {
                    decimal[] after = [.. state];
                    foreach (int agent in takers)
                        (after[agent], after[Agents + agent], after[^1]) = (
                            after[agent] + Values[agent][item],
                            after[Agents + agent] + (countsMatter ? 1 : 0),
                            after[^1] + 1
                        );
                    next.Add(after);
                }
            }
            states = next;
        }
        return states
            .Where(state => EachAgent.All(agent => state[Agents + agent] >= Min[agent]))
            .Select(state => Score((int)state[^1], state[..Agents]));
    }

    private static EqualityComparer<decimal[]> SameState { get; } =
        EqualityComparer<decimal[]>.Create(
            (a, b) => a.SequenceEqual(b),
            state => state.Aggregate(0, (hash, value) => 31 * hash + ((double)value).GetHashCode())
        );

    private static T[][] Table<T>(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => new T[columns])];

    private string[] Names(bool[] marks) => [.. EachItem.Where(item => marks[item]).Select(item => $"g{item}")];

    public Outcome Score(int copies, decimal[] values)
    {
        int[] served = [.. EachAgent.Where(agent => values[agent] > 0)];
        double logProduct = served.Sum(agent => (double)Weights[agent] * Math.Log((double)values[agent]));
        return new Outcome(
            copies,
            served.Length,
            logProduct,
            served.Length == 0 ? 0 : Math.Exp(logProduct / served.Sum(agent => (double)Weights[agent])),
            values
        );
    }
}

public sealed record Outcome(int Copies, int Served, double LogProduct, double NashWelfare, decimal[] Values) : IComparable<Outcome>
{
    public int CompareTo(Outcome other) => (Copies, Served, LogProduct).CompareTo((other.Copies, other.Served, other.LogProduct));
}
