namespace Evenhand.Tests.Fairness;

/// <summary>A small division with costs or bids, rules of each agent's own, and any allocation of it. Bundles are bit sets.</summary>
internal sealed class AmountCase
{
    private readonly int[] _conflicts;
    private readonly int[] _fixed;
    private readonly int[] _least;
    private readonly int[] _most;
    private readonly int _exclusive;

    public AmountCase(Random random, bool areCosts, MoneyBasis? money)
    {
        Agents = [.. Enumerable.Range(0, random.Next(1, 6))];
        Items = [.. Enumerable.Range(0, random.Next(1, 6))];
        decimal unit = random.GetItems([1, 1, 100, 0.01m, 0.125m], 1)[0];
        int lowest = money == MoneyBasis.Values && random.Next(2) == 0 ? -6 : 0;
        bool isRuled = random.Next(2) == 0;
        Copies = [.. Items.Select(_ => random.Next(5) == 0 ? 2 : 1)];
        Bundles = new int[Agents.Length];
        foreach (int item in Items)
        foreach (int agent in Agents.OrderBy(_ => random.Next()).Take(Copies[item] - (random.Next(8) == 0 ? 1 : 0)))
            Bundles[agent] |= 1 << item;
        int Some(int among) => isRuled ? among & random.Next() & random.Next() & ((1 << Items.Length) - 1) : 0;
        _conflicts = [.. Bundles.Select(bundle => Some(~bundle))];
        _fixed = [.. Bundles.Select(bundle => Some(Some(bundle)))];
        _least = [.. Bundles.Select(bundle => int.PopCount(Some(bundle)))];
        _most = [.. Bundles.Select(bundle => isRuled ? int.PopCount(bundle) + random.Next(3) : Items.Length)];
        _exclusive = Some(-1) | Some(-1);
        _exclusive = Bundles.All(bundle => int.PopCount(bundle & _exclusive) <= 1) ? _exclusive : 0;
        Numbers = [.. _conflicts.Select(barred => Items.Select(item => Has(barred, item) ? 0 : unit * random.Next(lowest, 9)).ToArray())];
        Weights = [.. Agents.Select(_ => money != MoneyBasis.Values && random.Next(3) == 0 ? random.GetItems([0.5m, 2, 3], 1)[0] : 1)];
        Appraisals = [.. Items.Select(_ => unit * random.Next(-2, 30))];
        Total = money is null ? 0 : random.Next(3) * random.Next(-2000, 2000) / 100m;
        var instance = Instance.CreateWithRules(
            Items.Select(item => new Item($"g{item}") { Copies = Copies[item], Appraisal = Appraisals[item] }),
            Agents.Select(agent => new Agent($"a{agent}")
            {
                Values = areCosts ? null : NumbersOf(agent),
                Costs = areCosts ? NumbersOf(agent) : null,
                Conflicts = Names(_conflicts[agent]),
                Fixed = Names(_fixed[agent]),
                MinItems = _least[agent],
                MaxItems = _most[agent],
                Weight = Weights[agent],
            }),
            new DivisionRules
            {
                Money = money is { } basis ? new Money { By = basis, Total = Total } : null,
                Limits = _exclusive == 0 ? [] : [new Limit { Items = Names(_exclusive), Max = 1 }],
            }
        );
        Allocation = Allocation.Create(instance, Bundles.Select(ItemsOf));
    }

    public int[] Agents { get; }

    public int[] Items { get; }

    public int[] Copies { get; }

    public int[] Bundles { get; }

    public decimal[][] Numbers { get; }

    public decimal[] Weights { get; }

    public decimal[] Appraisals { get; }

    public decimal Total { get; }

    public Allocation Allocation { get; }

    public Result Result => field ??= new Result(Allocation, Proof.None, Allocation.NashWelfare);

    public IEnumerable<(int Agent, int Other)> Comparisons =>
        from agent in Agents
        from other in Agents
        where other != agent && MayHold(agent, Bundles[other])
        select (agent, other);

    public static bool Has(int bundle, int item) => (bundle >> item & 1) == 1;

    public IEnumerable<int> ItemsOf(int bundle) => Items.Where(item => Has(bundle, item));

    public decimal Sum(int agent, int bundle) => ItemsOf(bundle).Sum(item => Numbers[agent][item]);

    public bool MayHold(int agent, int bundle) =>
        (bundle & _conflicts[agent]) == 0
        && (bundle & _fixed[agent]) == _fixed[agent]
        && int.PopCount(bundle) >= _least[agent]
        && int.PopCount(bundle) <= _most[agent]
        && int.PopCount(bundle & _exclusive) <= 1;

    private string[] Names(int bundle) => [.. ItemsOf(bundle).Select(item => $"g{item}")];

    private Dictionary<string, decimal> NumbersOf(int agent) =>
        ItemsOf(~_conflicts[agent]).ToDictionary(item => $"g{item}", item => Numbers[agent][item]);
}
