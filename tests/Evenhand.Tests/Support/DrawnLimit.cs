namespace Evenhand.Tests.Support;

/// <summary>A soft or an even limit on a <see cref="RuledCase"/>, with its sums by their definition.</summary>
public sealed record DrawnLimit(int[] Agents, int[] Items, LimitScope Per, LimitMeasure Measure)
{
    public decimal Min { get; init; }

    public decimal? Max { get; init; }

    public bool IsEven { get; init; }

    public decimal? Within { get; init; }

    public decimal[] Start { get; init; }

    public static DrawnLimit Soft(RuledCase ruled, Random random)
    {
        DrawnLimit limit = Draw(ruled, random, (LimitScope)random.Next(3));
        decimal step = limit.Measure == LimitMeasure.Count ? 1 : 0.25m;
        decimal min = random.Next(3) == 0 ? step * random.Next(1, (int)(3 / step)) : 0;
        return limit with { Min = min, Max = min > 0 && random.Next(2) == 0 ? null : min + step * random.Next((int)(2 / step)) };
    }

    public static DrawnLimit Even(RuledCase ruled, Random random)
    {
        if (random.Next(5) == 0)
            return Draw(ruled, random, LimitScope.Item) with { Measure = LimitMeasure.Count, IsEven = true };
        DrawnLimit limit = Draw(ruled, random, LimitScope.Agent);
        decimal step = limit.Measure == LimitMeasure.Count ? 1 : 0.5m;
        return limit with
        {
            IsEven = true,
            Within = step < 1 && random.Next(2) == 0 ? random.Next(4) / 2m : null,
            Start = random.Next(2) == 0 ? [.. ruled.Flow.EachAgent.Select(_ => step * random.Next(4))] : null,
        };
    }

    public Limit ToLimit() =>
        new()
        {
            Agents = Agents?.Select(agent => $"a{agent}").ToArray(),
            Items = Items?.Select(item => $"g{item}").ToArray(),
            Per = Per,
            Measure = Measure,
            Min = Min,
            Max = Max,
            Soft = !IsEven,
            Even = IsEven,
            Within = Within,
            Start = Start?.Index().ToDictionary(done => $"a{done.Index}", done => done.Item),
        };

    /// <summary>For each of its agents, for each of its items that is not cancelled, or once for all.</summary>
    public IEnumerable<(int Member, decimal Sum)> Sums(RuledCase ruled, int[] bundles)
    {
        int[] agents = Agents ?? [.. ruled.Flow.EachAgent];
        int[] items = Items ?? [.. ruled.Flow.EachItem];
        decimal Sum(int[] some, int[] of) =>
            some.Sum(agent => ruled.ItemsOf(bundles[agent]).Intersect(of).Sum(item => ruled.AmountOf(item, Measure)));
        return Per switch
        {
            LimitScope.Agent => agents.Select(agent => (agent, Sum([agent], items))),
            LimitScope.Item => items
                .Where(item => !ruled.Optional[item] || bundles.Any(bundle => (bundle >> item & 1) == 1))
                .Select(item => (item, Sum(agents, [item]))),
            _ => [(0, Sum(agents, items))],
        };
    }

    private static DrawnLimit Draw(RuledCase ruled, Random random, LimitScope per)
    {
        int[] Some(IEnumerable<int> all) => [.. all.Where(_ => random.Next(4) > 0)];
        var measure = (LimitMeasure)random.Next(ruled.Timed.Length > 0 ? 3 : 2);
        return new DrawnLimit(
            random.Next(2) == 0 ? null : Some(ruled.Flow.EachAgent),
            measure == LimitMeasure.Hours ? Some(ruled.Timed)
                : random.Next(2) == 0 ? null
                : Some(ruled.Flow.EachItem),
            per,
            measure
        );
    }
}
