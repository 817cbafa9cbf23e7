using Evenhand.Storage;

namespace Evenhand.Levels;

/// <summary>The lowest positive value is as high as can be. It follows the level of agents served, and its loss is what that value lacks of a top.</summary>
internal sealed class LowestValue : Bottleneck
{
    private readonly Instance _instance;
    private readonly PairScale _values;
    private readonly long[] _highest;
    private readonly int[] _servable;

    public LowestValue(Instance instance)
    {
        _instance = instance;
        _values = PairScale.OfValues(instance);
        long[] most = [.. Enumerable.Range(0, instance.AgentCount).Select(MostOf)];
        _servable = [.. Enumerable.Range(0, most.Length).Where(agent => most[agent] > 0)];
        _highest = [.. most.OrderDescending()];
        Restricts = instance.Valuation.Ratio is null && _servable.Any(TakesOne);
    }

    public override string Name => "the worst off";

    public override bool Restricts { get; }

    private long Top => _highest[0];

    public override double Loss(Allocation allocation) =>
        Top - _servable.Select(agent => _values.Sum(agent, allocation.Bundles[agent])).Where(value => value > 0).DefaultIfEmpty(Top).Min();

    /// <summary>Of so many who are served, one can have no more than that many-th highest value.</summary>
    public override double Floor(ReadOnlySpan<double> above) =>
        _instance.AgentCount - (int)above[^1] is > 0 and int served && served <= _servable.Length ? Top - _highest[served - 1] : 0;

    public override IEnumerable<IndexedLimit> Thresholds(double loss, double above) =>
        [
            new IndexedLimit(Name, _servable, null, LimitScope.Agent, Top - (long)loss, null)
            {
                Pairs = ValuedPairs(_instance),
                Coefficients = _values.Coefficients,
                SparesEmptySums = _instance.AgentCount - above < _servable.Length,
            },
        ];

    /// <summary>Those who take one item can take none that is worth less than the threshold.</summary>
    public override DerivedRules Restrict(DerivedRules rules, int copies, double loss) =>
        Restricts && double.IsFinite(loss)
            ? rules with
            {
                LeastValue =
                    _instance
                        .Wishes.Pairs()
                        .Where(pair => _values.Of(pair.Row, pair.Target) >= Top - loss)
                        .Min(pair => (decimal?)_instance.Valuation.Of(pair.Row, pair.Target))
                        is { } least
                    && _servable.All(TakesOne)
                        ? least
                        : Scale.Clean((Top - (long)loss) * _values.Unit - _values.Rounding(1)),
            }
            : rules;

    public override bool IsCapturedAt(double loss) => Restricts && _servable.All(TakesOne);

    public override string Doubt(double loss, double floor) =>
        _instance.Preferences.Ranking is not null ? "The worst off might get a better choice."
        // So loose a ceiling would only mislead.
        : Top - floor > 2 * (Top - loss) ? $"The worst off might have more than {InUnits(Top - loss, _values.Unit)}."
        : $"The worst off might have up to {InUnits(Top - floor, _values.Unit)}, in place of {InUnits(Top - loss, _values.Unit)}.";

    private bool TakesOne(int agent) => _instance.Rules.MaxItems[agent] <= 1;

    private long MostOf(int agent) =>
        (_instance.Valuation.OthersCount ? Adjacency.Range(_instance.ItemCount) : _instance.Wishes[agent].ToArray())
            .Where(item => _instance.Rules.Allows(agent, item) && _instance.Rules.Copies[item] > 0)
            .Select(item => (long)_values.Of(agent, item))
            .OrderDescending()
            .Take(_instance.Rules.MaxItems[agent])
            .Sum();
}

/// <summary>The lowest sum, over items, of their holders' values is as high as can be. The loss is what that sum lacks of a top.</summary>
internal sealed class LowestScore : Bottleneck
{
    private readonly Instance _instance;
    private readonly PairScale _values;
    private readonly int[] _items;
    private readonly long _top;
    private readonly long _ceiling;

    public LowestScore(Instance instance)
    {
        _instance = instance;
        _values = PairScale.OfValues(instance);
        _items = [.. Enumerable.Range(0, instance.ItemCount).Where(item => instance.Rules.Copies[item] > 0)];
        long[] most = Array.ConvertAll(_items, MostOf);
        _top = most.DefaultIfEmpty().Max();
        _ceiling = most.Where((_, place) => !instance.Rules.Stated.IsOptional(_items[place])).DefaultIfEmpty(_top).Min();
    }

    public override string Name => "the worst item";

    public override double Loss(Allocation allocation)
    {
        long[] scores = new long[_instance.ItemCount];
        foreach ((int agent, int item) in allocation.Bundles.Pairs())
            scores[item] += _values.Of(agent, item);
        return _top - _items.Where(allocation.IsScored).Select(item => scores[item]).DefaultIfEmpty(_top).Min();
    }

    public override double Floor(ReadOnlySpan<double> above) => _top - _ceiling;

    public override IEnumerable<IndexedLimit> Thresholds(double loss, double above) =>
        [
            new IndexedLimit(Name, null, _items, LimitScope.Item, _top - (long)loss, null)
            {
                Pairs = ValuedPairs(_instance),
                Coefficients = _values.Coefficients,
            },
        ];

    public override string Doubt(double loss, double floor) =>
        $"The worst item's total score might be up to {InUnits(_top - floor, _values.Unit)}, in place of {InUnits(_top - loss, _values.Unit)}.";

    private long MostOf(int item) =>
        (_instance.Valuation.OthersCount ? Adjacency.Range(_instance.AgentCount) : _instance.Valuation.Wanters[item].ToArray())
            .Where(agent => _instance.Rules.Allows(agent, item))
            .Select(agent => (long)_values.Of(agent, item))
            .OrderDescending()
            .Take(_instance.Rules.Copies[item])
            .Sum();
}
