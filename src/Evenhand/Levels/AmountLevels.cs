namespace Evenhand.Levels;

/// <summary>The highest burden per weight is as low as can be. It is the loss.</summary>
internal sealed class HighestBurden(Instance instance) : Bottleneck
{
    private readonly PairScale _burdens = PairScale.OfBurdens(instance);
    private double? _floorWithAllOut;

    public override string Name => "the highest burden";

    public override double Loss(Allocation allocation) =>
        Enumerable.Range(0, instance.AgentCount).Max(agent => _burdens.Sum(agent, allocation.Bundles[agent]));

    public override double Floor(ReadOnlySpan<double> above) =>
        instance.Rules.Spare || above[0] > 0 ? 0 : _floorWithAllOut ??= FloorWithAllOut();

    public override IEnumerable<IndexedLimit> Thresholds(double loss, double above) =>
        [new IndexedLimit(Name, null, null, LimitScope.Agent, 0, (long)loss) { Coefficients = _burdens.Coefficients }];

    public override string Doubt(double loss, double floor) =>
        $"The highest burden might be up to {Words.Percent(Gap(loss, floor)!.Value)} lower.";

    public override double? Gap(double loss, double floor) => loss > floor ? 1 - floor / loss : 0;

    /// <summary>Someone must take each copy, and the highest burden is no less than the weighted mean.</summary>
    private double FloorWithAllOut()
    {
        double single = 0;
        double weighted = 0;
        foreach ((int item, int supply) in instance.Rules.Supply.Index().Where(each => each.Item > 0))
        {
            int[] takers = [.. Enumerable.Range(0, instance.AgentCount).Where(agent => instance.Rules.Allows(agent, item))];
            single = Math.Max(single, takers.Select(agent => _burdens.Of(agent, item)).Order().ElementAt(supply - 1));
            weighted += takers.Select(agent => _burdens.Of(agent, item) * instance.Weights[agent]).Order().Take(supply).Sum();
        }
        return Math.Max(single, Math.Ceiling(weighted / instance.Weights.Sum() * (1 - Tolerance.Value)));
    }
}

/// <summary>The least total burden, which is then the loss; or the highest sum of money, with the loss what that lacks of a top.</summary>
internal sealed class TotalAmount : Level
{
    private readonly PairScale _amounts;
    private readonly bool _areCosts;
    private readonly long _top;

    public TotalAmount(Instance instance, Amounts amounts)
    {
        _amounts = PairScale.OfAmounts(amounts);
        _areCosts = amounts.AreCosts;
        _top = _areCosts
            ? 0
            : Enumerable
                .Range(0, instance.ItemCount)
                .Sum(item =>
                    amounts
                        .Stated.Wanters[item]
                        .ToArray()
                        .Select(agent => (long)Math.Max(0, _amounts.Of(agent, item)))
                        .OrderDescending()
                        .Take(instance.Rules.Copies[item])
                        .Sum()
                );
    }

    public override string Name => _areCosts ? "the total burden" : "the sum of values";

    public override bool IsLinear => true;

    public override bool SeesValues => true;

    public override bool Restricts => false;

    public override IEnumerable<IndexedLimit> Limits(int copies) =>
        [new IndexedLimit(null, null, null, LimitScope.All, _top, _areCosts ? 0 : null) { Coefficients = _amounts.Coefficients }];

    public override double Loss(Allocation allocation) =>
        Math.Abs(_top - Enumerable.Range(0, allocation.Bundles.Rows).Sum(agent => _amounts.Sum(agent, allocation.Bundles[agent])));

    public override bool IsCapturedAt(double loss) => false;

    public override string Doubt(double loss, double floor) =>
        _areCosts
            ? $"The total burden might be up to {Words.Percent(Gap(loss, floor)!.Value)} lower."
            : $"The items might be worth up to {InUnits(loss - floor, _amounts.Unit)} more in all.";

    public override double? Gap(double loss, double floor) =>
        loss > floor ? Math.Min(1, (loss - floor) / Math.Max(Math.Abs(_top - loss), Math.Abs(_top - floor))) : 0;
}
