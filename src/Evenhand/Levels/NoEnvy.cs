namespace Evenhand.Levels;

/// <summary>Nobody values another's bundle, less their own conflicts, above their own, per weight. The loss is 1 if anybody does.</summary>
internal sealed class NoEnvy(Instance instance) : Bottleneck
{
    // A coefficient that is whole but for rounding counts as whole.
    private const decimal Fuzz = 1e-9m;

    public override string Name => "no envy";

    private IndexedLimit[] Comparisons =>
        field ??= [
            .. from agent in Enumerable.Range(0, instance.AgentCount)
            let values = Enumerable
                .Range(0, instance.ItemCount)
                .Select(item => instance.Rules.Conflicts.Contains(agent, item) ? 0 : instance.Valuation.Of(agent, item))
                .ToArray()
            where values.Any(value => value > 0)
            from other in Enumerable.Range(0, instance.AgentCount)
            where other != agent
            select Comparison(agent, other, values),
        ];

    public override double Loss(Allocation allocation) => allocation.HasEnvy() ? 1 : 0;

    public override IEnumerable<IndexedLimit> Thresholds(double loss, double above) => loss == 0 ? Comparisons : [];

    public override bool IsCapturedAt(double loss) => loss > 0;

    public override string Doubt(double loss, double floor) => "A division without envy might exist.";

    /// <summary>Where the values have no common unit, rounding goes in favour of the own bundle, so that no allocation without envy is lost.</summary>
    private IndexedLimit Comparison(int agent, int other, decimal[] values)
    {
        decimal ratio = instance.StatedWeights[agent] / instance.StatedWeights[other];
        decimal[] own = Array.ConvertAll(values, value => value / Math.Max(1, ratio));
        decimal[] seen = Array.ConvertAll(values, value => value * Math.Min(1, ratio));
        Scale scale = Scale.Of([.. own, .. seen]);
        int[] gains = Array.ConvertAll(own, value => (int)decimal.Ceiling(value / scale.Unit - Fuzz));
        int[] losses = Array.ConvertAll(seen, value => -(int)decimal.Floor(value / scale.Unit + Fuzz));
        return new IndexedLimit(Name, [Math.Min(agent, other), Math.Max(agent, other)], null, LimitScope.All, 0, null)
        {
            Coefficients = new Coefficients((holder, item) => holder == agent ? gains[item] : losses[item], scale.Typical),
        };
    }
}
