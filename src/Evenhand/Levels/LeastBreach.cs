namespace Evenhand.Levels;

/// <summary>The soft limits. The loss is the sum of the distances outside their ranges, in a unit in which all of those are whole.</summary>
internal sealed class LeastBreach : Level
{
    private readonly Instance _instance;
    private readonly IndexedLimit[] _limits;
    private readonly decimal _unit;

    public LeastBreach(Instance instance)
    {
        _instance = instance;
        decimal[] units = [.. instance.Requests.Soft.Select(UnitOf)];
        _unit = Scale.UnitOf(units);
        _limits =
        [
            .. instance.Requests.Soft.Zip(units, (limit, unit) => InUnit(limit, unit) with { Cost = (double)decimal.Round(unit / _unit) }),
        ];
    }

    public override string Name => "rules that bend";

    private ConstraintMatrix Matrix => field ??= new ConstraintMatrix(_instance, _limits.Select(limit => (limit, 0)));

    public override IEnumerable<IndexedLimit> Limits(int copies) => _limits;

    public override double Loss(Allocation allocation)
    {
        long[] sums = Matrix.Sums(allocation.Bundles);
        double loss = 0;
        for (int row = 0; row < sums.Length; row++)
            loss += Matrix.Rows[row].Level == Constraint.Hard ? 0 : Matrix.Rows[row].Cost * Matrix.Distance(row, sums);
        return loss;
    }

    public override DerivedRules Restrict(DerivedRules rules, int copies, double loss) =>
        rules with
        {
            Breach = Scale.Clean((decimal)loss * _unit),
        };

    public override bool IsCapturedAt(double loss) => loss == 0;

    public override string Doubt(double loss, double floor) =>
        $"The rules bend by {InUnits(loss, _unit)} in all, and less might do{(floor > 0 ? $", though not less than {InUnits(floor, _unit)}" : "")}.";

    /// <summary>A range's ends need not be sums that the items can make: 24 hours lie 4 above 20, even if every shift has 8.</summary>
    private decimal UnitOf(IndexedLimit limit)
    {
        decimal unit = _instance.Rules.UnitOf(limit);
        return Scale.UnitOf([unit, limit.Min % unit, limit.Max % unit ?? 0]);
    }

    private IndexedLimit InUnit(IndexedLimit limit, decimal unit)
    {
        if (_instance.Rules.ScaleOf(limit.Measure) is not { } scale || (int)decimal.Round(scale.Unit / unit) is not (> 1 and int times))
            return limit;
        (long min, long max) = limit.InWholeUnits(unit);
        return limit with
        {
            Min = min,
            Max = max,
            Measure = LimitMeasure.Count,
            Coefficients = new Coefficients((_, item) => times * scale.Whole[item], times * scale.Typical),
        };
    }
}
