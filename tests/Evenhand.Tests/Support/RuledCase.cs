using System.Numerics;

namespace Evenhand.Tests.Support;

/// <summary>A tiny division with any mix of rules, and every lawful allocation of it. Bundles are bit sets, and hours count from Monday.</summary>
public sealed class RuledCase
{
    private static readonly string[] Days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    public RuledCase(Random random)
    {
        Flow =
            random.Next(2) == 0
                ? Cases.Ticks(random, [new(2, 1), new(3, 2), new(1, 0), new(5, 3)], With.AllRules, 4, 4)
                : Cases.Points(random, With.AllRules, 4, 4);
        bool Uses() => random.Next(3) == 0;
        T[] ByItem<T>(bool used, T usual, Func<int, T> draw) => [.. Flow.EachItem.Select(item => used ? draw(item) : usual)];
        int[] Some(IEnumerable<int> all) => random.Next(3) == 0 ? null : [.. all.Where(_ => random.Next(3) > 0)];

        // Without this, most mixes of rules could not be met.
        if (random.Next(3) > 0)
            Array.Clear(Flow.Min);
        if (Uses())
            foreach (int item in Flow.EachItem)
                Flow.Copies[item] = random.Next(1, 4);
        Spare = Uses();
        Sizes = ByItem(Uses(), 1m, _ => random.GetItems([0, 0.5m, 1, 2, 2, 3], 1)[0]);
        MinCopies = ByItem(Uses(), 0, item => random.Next(2) * random.Next(Flow.Copies[item] + 1));
        Optional = ByItem(random.Next(2) == 0, false, _ => random.Next(3) > 0);
        Hours = ByItem<(int Start, int Length)[]>(Uses(), [], _ =>
            [.. Enumerable.Range(0, random.Next(3)).Select(_ => ((162 + random.Next(12)) % 168, random.Next(1, 5)))]
        );
        bool fixes = random.Next(4) == 0;
        Fixed =
        [
            .. Flow.EachAgent.Select(agent =>
                Flow.EachItem.Where(item => fixes && !Flow.Conflicts[agent][item] && random.Next(8) == 0).Sum(item => 1 << item)
            ),
        ];
        Together = random.Next(4) == 0 ? [.. Flow.EachAgent.Where(_ => random.Next(3) > 0)] : [];
        bool leans = Uses();
        Leanings =
        [
            .. Flow.EachAgent.Select(agent =>
                ByItem(leans, 0, item => Flow.Conflicts[agent][item] || Flow.Wants[agent][item] ? 0 : random.Next(-1, 2))
            ),
        ];
        for (int count = random.Next(2) * random.Next(1, 4); count > 0; count--)
        {
            int min = random.Next(3) == 0 ? random.Next(1, 3) : 0;
            Limits.Add(
                (
                    Some(Flow.EachAgent),
                    Some(Flow.EachItem),
                    (LimitScope)random.Next(3),
                    Uses(),
                    min,
                    min > 0 && Uses() ? null : min + random.Next(3)
                )
            );
        }
        Linked = random.Next(5) == 0 ? [.. Flow.EachItem.Where(_ => random.Next(2) == 0)] : [];
        if (Timed.Length > 0 && Uses())
            HourRange = (random.Next(4) / 3, random.Next(2, 14) / 2m);
    }

    public Case Flow { get; }

    public bool Spare { get; set; }

    public decimal[] Sizes { get; }

    public int[] MinCopies { get; }

    public bool[] Optional { get; }

    public (int Start, int Length)[][] Hours { get; }

    public int[] Fixed { get; }

    public int[] Together { get; }

    public int[] Linked { get; }

    /// <summary>What everyone's items with times add up to.</summary>
    public (decimal Min, decimal Max)? HourRange { get; }

    public int[] Timed => [.. Flow.EachItem.Where(item => Hours[item].Length > 0)];

    public int[][] Leanings { get; }

    public List<(int[] Agents, int[] Items, LimitScope Per, bool BySize, decimal Min, decimal? Max)> Limits { get; } = [];

    public List<int[]> Lawful => field ??= [.. Extend([])];

    public Outcome Optimum => field ??= Lawful.Select(Score).Max();

    public static int[] BundlesOf(Allocation allocation) =>
        [.. allocation.Instance.Agents.Select((_, agent) => allocation.ItemsOf(agent).Sum(item => 1 << item))];

    public static int Copies(int[] bundles) => bundles.Sum(bundle => BitOperations.PopCount((uint)bundle));

    public Instance ToInstance(bool evenLoads = false, bool evenItems = false, int[] keep = null, RequestedCase further = null) =>
        Instance.CreateWithRules(
            Flow.EachItem.Select(item => new Item($"g{item}")
            {
                Copies = Flow.Copies[item],
                MinCopies = MinCopies[item],
                Optional = Optional[item],
                Size = Sizes[item],
                Times =
                [
                    .. Hours[item]
                        .Select(time => $"{Days[time.Start / 24]} {time.Start % 24:00}:00-{(time.Start + time.Length) % 24:00}:00"),
                ],
            }),
            Flow.EachAgent.Select(agent => new Agent($"a{agent}")
            {
                Wants = Flow.Ratio is null ? [] : Names(item => Flow.Wants[agent][item]),
                Values = Flow.Ratio is null && further?.AreCosts != true ? Numbers(agent, further?.Amounts ?? Flow.Values) : null,
                Costs = further?.AreCosts == true ? Numbers(agent, further.Amounts) : null,
                Done = further?.LoadsDone is { } done ? new() { ["loads"] = done[agent] } : new Dictionary<string, decimal>(),
                Conflicts = Names(item => Flow.Conflicts[agent][item]),
                Fixed = Names(item => Has(Fixed[agent], item)),
                Willing = Names(item => Leanings[agent][item] > 0),
                Reluctant = Names(item => Leanings[agent][item] < 0),
                MinItems = Flow.Min[agent],
                MaxItems = Flow.Max[agent],
                Weight = Flow.Weights[agent],
            }),
            new DivisionRules
            {
                OnlyWanted = Flow.OnlyWanted,
                Spare = Spare,
                EvenLoads = evenLoads,
                EvenItems = evenItems,
                WorstOff = further?.WorstOff ?? WorstOff.None,
                EnvyFree = further?.EnvyFree ?? false,
                Rescale = further?.Rescale ?? false,
                Money = further is { Amounts: not null, AreCosts: false } ? new Money { By = MoneyBasis.Values } : null,
                Linked = [Names(Linked.Contains)],
                Keep = keep
                    ?.Index()
                    .ToDictionary(each => $"a{each.Index}", each => (IReadOnlyList<string>)Names(item => Has(each.Item, item))),
                Together =
                [
                    [.. Together.Select(agent => $"a{agent}")],
                ],
                Limits =
                [
                    .. Limits.Select(limit => new Limit
                    {
                        Agents = limit.Agents?.Select(agent => $"a{agent}").ToArray(),
                        Items = limit.Items?.Select(item => $"g{item}").ToArray(),
                        Per = limit.Per,
                        Measure = limit.BySize ? LimitMeasure.Size : LimitMeasure.Count,
                        Min = limit.Min,
                        Max = limit.Max,
                    }),
                    .. HourRange is (decimal least, decimal most)
                        ? new Limit[]
                        {
                            new()
                            {
                                Items = Names(Timed.Contains),
                                Measure = LimitMeasure.Hours,
                                Min = least,
                                Max = most,
                            },
                        }
                        : [],
                    .. further?.Bending.Concat(further.Even).Select(limit => limit.ToLimit()) ?? [],
                ],
            },
            Flow.Ratio
        );

    public IEnumerable<int> ItemsOf(int bundle) => Flow.EachItem.Where(item => Has(bundle, item));

    public decimal AmountOf(int item, LimitMeasure measure) =>
        measure switch
        {
            LimitMeasure.Count => 1,
            LimitMeasure.Size => Sizes[item],
            _ => Hours[item].SelectMany(time => Enumerable.Range(time.Start, time.Length)).Distinct().Count(),
        };

    public Outcome Score(int[] bundles) =>
        Flow.Score(
            Spare ? 0 : Copies(bundles),
            [.. bundles.Select((bundle, agent) => ItemsOf(bundle).Sum(item => Flow.Values[agent][item]))]
        );

    public bool IsLawful(int[] bundles) => bundles.Index().All(each => MayHold(each.Index, each.Item)) && FitTogether(bundles);

    /// <summary>Without minimums, this asks whether the bundle could be part of a lawful one.</summary>
    public bool MayHold(int agent, int bundle, bool minimums = true)
    {
        int[] items = [.. ItemsOf(bundle)];
        return (!minimums || ((bundle & Fixed[agent]) == Fixed[agent] && items.Length >= Flow.Min[agent]))
            && items.Length <= (Flow.Max[agent] ?? int.MaxValue)
            && items.All(item => Flow.Allows(agent, item) || Has(Fixed[agent], item))
            && items.All(item => items.All(other => other == item || !Busy(item).Intersect(Busy(other)).Any()))
            && (
                HourRange is not (decimal least, decimal most)
                || (items.Sum(item => AmountOf(item, LimitMeasure.Hours)) is var hours && hours <= most && (!minimums || hours >= least))
            )
            && Limits
                .Where(limit => limit.Per == LimitScope.Agent && (limit.Agents?.Contains(agent) ?? true))
                .All(limit =>
                    items.Intersect(limit.Items ?? items).Sum(item => limit.BySize ? Sizes[item] : 1) is var sum
                    && (!minimums || sum >= limit.Min)
                    && !(sum > limit.Max)
                );
    }

    private static bool Has(int bundle, int item) => (bundle >> item & 1) == 1;

    private IEnumerable<int> Busy(int item) =>
        Hours[item].SelectMany(time => Enumerable.Range(time.Start, time.Length)).Select(hour => hour % 168);

    private bool FitTogether(int[] bundles)
    {
        int Takers(int item, int[] agents = null) =>
            Flow.EachAgent.Count(agent => Has(bundles[agent], item) && (agents?.Contains(agent) ?? true));
        bool IsCancelled(int item) => Optional[item] && Takers(item) == 0;
        if (
            Together.Any(agent => bundles[agent] != bundles[Together[0]])
            || bundles.Any(bundle => Linked.Any(item => Has(bundle, item) != Has(bundle, Linked[0])))
            || Flow.EachItem.Any(item => Takers(item) > Flow.Copies[item] || (Takers(item) < MinCopies[item] && !IsCancelled(item)))
        )
            return false;
        foreach (
            (int[] agents, int[] items, LimitScope per, bool bySize, decimal min, decimal? max) in Limits.Where(limit =>
                limit.Per != LimitScope.Agent
            )
        )
        {
            decimal[] sums =
            [
                .. (items ?? Flow.EachItem)
                    .Where(item => !IsCancelled(item))
                    .Select(item => Takers(item, agents) * (bySize ? Sizes[item] : 1)),
            ];
            if ((per == LimitScope.All ? [sums.Sum()] : sums).Any(sum => sum < min || sum > max))
                return false;
        }
        return true;
    }

    private IEnumerable<int[]> Extend(int[] bundles)
    {
        if (Flow.EachItem.Any(item => bundles.Count(bundle => Has(bundle, item)) > Flow.Copies[item]))
            return [];
        return bundles.Length == Flow.Agents
            ? (FitTogether(bundles) ? [bundles] : [])
            : OwnBundles[bundles.Length].SelectMany(bundle => Extend([.. bundles, bundle]));
    }

    private int[][] OwnBundles =>
        field ??= [
            .. Flow.EachAgent.Select(agent => Enumerable.Range(0, 1 << Flow.Items).Where(bundle => MayHold(agent, bundle)).ToArray()),
        ];

    private Dictionary<string, decimal> Numbers(int agent, decimal[][] numbers) =>
        Flow.EachItem.Where(item => !Flow.Conflicts[agent][item]).ToDictionary(item => $"g{item}", item => numbers[agent][item]);

    private string[] Names(Func<int, bool> has) => [.. Flow.EachItem.Where(has).Select(item => $"g{item}")];
}
