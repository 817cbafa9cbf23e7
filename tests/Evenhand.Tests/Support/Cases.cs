using Evenhand.Formats;

namespace Evenhand.Tests.Support;

[Flags]
public enum With
{
    Nothing = 0,
    Conflicts = 1,
    Copies = 2,
    Limits = 4,
    Weights = 8,
    OnlyWanted = 16,
    AllRules = 31,
}

/// <summary>Seeded random cases. Set TEST_DEPTH to a factor to try more of them.</summary>
public static class Cases
{
    public static readonly TwoValues[] WholeRatios =
    [
        new(2, 1),
        new(3, 1),
        new(1, 0),
        new(1, 1),
        new(6, 2),
        new(2.5m, 0.5m),
        new(7, 0),
        new(1_000_000_000_000_000_000, 1),
    ];
    public static readonly TwoValues[] OtherRatios =
    [
        new(3, 2),
        new(5, 3),
        new(5, 4),
        new(4, 3),
        new(5, 2),
        new(0.9m, 0.6m),
        new(101, 100),
        new(999_999_999_989, 666_666_666_667),
    ];
    public static readonly TwoValues[] AllRatios = [.. WholeRatios, .. OtherRatios];

    private static readonly int Depth = int.Parse(Environment.GetEnvironmentVariable("TEST_DEPTH") ?? "1", CultureInfo.InvariantCulture);

    public static void ForSeeds(int count, Action<Random> test)
    {
        for (int seed = 0; seed < count * Depth; seed++)
        {
            try
            {
                test(new Random(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Seed {seed} fails.", error);
            }
        }
    }

    /// <summary>Runs a test on many cases, and shows the one that fails.</summary>
    public static void ForAll(int count, Func<Random, Case> draw, Action<Case> test) => ForSeeds(count, random =>
        {
            Case drawn = draw(random);
            try
            {
                test(drawn);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException(
                    string.Concat(
                        Files.Text(stream => InstanceWriter.WriteJson(drawn.Instance, stream)).Where(letter => !char.IsWhiteSpace(letter))
                    ),
                    error
                );
            }
        });

    public static Case Ticks(Random random, TwoValues[] ratios, With rules = With.Nothing, int mostAgents = 4, int mostItems = 8)
    {
        Case drawn = Frame(random, rules, mostAgents, mostItems);
        drawn.Ratio = random.GetItems(ratios, 1)[0];
        double density = random.NextDouble(),
            wantedShare = 0.3 + random.NextDouble();
        foreach (int item in drawn.EachItem)
        {
            bool anyoneWants = random.NextDouble() < wantedShare;
            foreach (int agent in drawn.EachAgent)
            {
                drawn.Wants[agent][item] =
                    anyoneWants && !drawn.Conflicts[agent][item] && random.NextDouble() < density * (agent == 0 ? 1.5 : 1);
                drawn.Values[agent][item] = drawn.Wants[agent][item] ? drawn.Ratio.Big : drawn.Ratio.Small;
            }
        }
        return drawn;
    }

    /// <summary>Small whole values, decimals, near ties in the millions, two values at each agent's own scale, or nothing but zeros.</summary>
    public static Case Points(Random random, With rules = With.Nothing, int mostAgents = 3, int mostItems = 6)
    {
        Case drawn = Frame(random, rules, mostAgents, mostItems);
        int kind = random.Next(13);
        double zeros = kind is 9 or 10 ? 0 : random.NextDouble() * 0.7;
        foreach (int agent in drawn.EachAgent)
        {
            decimal scale = random.Next(1, 5) * 0.5m;
            foreach (int item in drawn.EachItem.Where(item => !drawn.Conflicts[agent][item] && random.NextDouble() >= zeros))
            {
                drawn.Values[agent][item] = kind switch
                {
                    < 3 => random.Next(1, 10),
                    < 5 => random.Next(1, 3000) / 1000m,
                    < 7 => random.Next(1, 9_000_000),
                    < 9 => 5_000_000 + random.Next(4),
                    < 11 => scale * random.Next(2, 4),
                    11 => scale,
                    _ => 0,
                };
                drawn.Wants[agent][item] = drawn.Values[agent][item] > 0;
            }
        }
        return drawn;
    }

    /// <summary>
    /// What tame cases miss: sparse points under maximums and conflicts, people who value nothing, values over 12 orders of
    /// magnitude, near ties, and weights from 1e-6 to 1e6.
    /// </summary>
    public static Case Awkward(Random random)
    {
        Case drawn = random.Next(6) == 0 ? Ticks(random, AllRatios, With.AllRules, 4, 5) : AwkwardPoints(random);
        int spread = random.Next(6);
        decimal common = Power(random.Next(-6, 6));
        foreach (int agent in drawn.EachAgent)
        {
            drawn.Weights[agent] = spread switch
            {
                0 => common,
                1 => common * random.Next(1, 6),
                2 => Power(random.Next(-6, 7)),
                _ => drawn.Weights[agent],
            };
        }
        return drawn;
    }

    /// <summary>Points that differ little from person to person. Prices seldom prove these, and large ones outlast any test.</summary>
    public static Instance NearlyAlike(int agents, int items)
    {
        var random = new Random(1);
        Dictionary<string, int> common = Enumerable.Range(0, items).ToDictionary(item => $"g{item}", _ => random.Next(100, 1300));
        return Instance.Create(
            common.Keys.Select(name => new Item(name)),
            [
                .. Enumerable
                    .Range(0, agents)
                    .Select(agent => new Agent($"a{agent}")
                    {
                        Values = common.ToDictionary(item => item.Key, item => (decimal)item.Value + random.Next(30)),
                    }),
            ]
        );
    }

    public static decimal Power(int exponent) => (decimal)Math.Pow(10, exponent);

    public static Case Any(Random random) =>
        random.Next(2) == 0 ? Ticks(random, AllRatios, With.AllRules, 4, 6) : Points(random, With.AllRules);

    private static Case AwkwardPoints(Random random)
    {
        Case drawn = Frame(random, random.Next(3) == 0 ? With.Nothing : With.AllRules, 4, 6);
        int kind = random.Next(5);
        double zeros = random.Next(3) == 0 ? 0 : 0.2 + 0.5 * random.NextDouble();
        decimal unit = random.Next(4) == 0 ? Power(random.Next(-9, 9)) : 1;
        int[] common = [.. drawn.EachItem.Select(_ => random.Next(20, 300))];
        foreach (int agent in drawn.EachAgent.Where(_ => random.Next(6) > 0))
        {
            foreach (int item in drawn.EachItem.Where(item => !drawn.Conflicts[agent][item] && random.NextDouble() >= zeros))
            {
                drawn.Wants[agent][item] = true;
                drawn.Values[agent][item] = kind switch
                {
                    0 => random.Next(1, 10) * Power(random.Next(-3, 10)),
                    1 => unit * (common[item] + random.Next(2)),
                    2 => common[item] * 1_000_000 + random.Next(3),
                    _ => unit * random.Next(1, 10),
                };
            }
        }
        return drawn;
    }

    public static Case Frame(Random random, With rules, int mostAgents, int mostItems)
    {
        var drawn = new Case(random.Next(1, mostAgents + 1), random.Next(mostItems + 1));
        bool Uses(With rule) => rules.HasFlag(rule) && (rules == rule || random.Next(2) == 0);
        double conflicts = Uses(With.Conflicts) ? random.NextDouble() * 0.6 : 0;
        (bool copies, bool mins, bool maxes, bool weights) = (Uses(With.Copies), Uses(With.Limits), Uses(With.Limits), Uses(With.Weights));
        drawn.OnlyWanted = Uses(With.OnlyWanted) && random.Next(3) == 0;
        foreach (int item in drawn.EachItem)
            drawn.Copies[item] = copies ? random.GetItems([0, 1, 1, 1, 2, 2, 3], 1)[0] : 1;
        foreach (int agent in drawn.EachAgent)
        {
            drawn.Min[agent] = mins ? random.GetItems([0, 0, 1, 1, 2], 1)[0] : 0;
            drawn.Max[agent] = maxes && random.Next(4) > 0 ? Math.Max(random.Next(4), random.Next(20) == 0 ? 0 : drawn.Min[agent]) : null;
            drawn.Weights[agent] = weights ? random.GetItems([0.5m, 1, 1, 2, 3], 1)[0] : 1;
            foreach (int item in drawn.EachItem)
                drawn.Conflicts[agent][item] = random.NextDouble() < conflicts;
        }
        return drawn;
    }
}
