namespace Evenhand.Levels;

/// <summary>Even loads, even items, or the even limits together. The loss is the sum of the squared distances outside their <see cref="EvenBands"/>.</summary>
internal sealed class Evenness : Level
{
    private readonly Instance _instance;
    private readonly EvenBands[] _parts;
    private readonly string _doubt;
    private readonly Record _record;
    private readonly decimal _unit;
    private readonly double[] _costs;
    private double? _floorWithAllOut;

    private Evenness(Instance instance, IEnumerable<IndexedLimit> limits, string name, string doubt, Record record)
    {
        _instance = instance;
        _parts = [.. limits.Select(limit => new EvenBands(instance, limit))];
        Name = name;
        _doubt = doubt;
        _record = record;
        _unit = Scale.UnitOf([.. _parts.Select(part => part.Unit)]);
        _costs = Array.ConvertAll(_parts, part => Math.Pow((double)decimal.Round(part.Unit / _unit), 2));
    }

    private delegate DerivedRules Record(DerivedRules rules, Band[][] bands, decimal distance);

    public override string Name { get; }

    public override bool IsSquared => true;

    public static Evenness OfLoads(Instance instance) =>
        new(
            instance,
            [instance.Requests.LoadsLimit(instance.Rules.Stated)],
            "even loads",
            "The loads might be more even.",
            (rules, bands, distance) => rules with { Loads = bands[0], LoadsDistance = distance }
        );

    public static Evenness OfItems(Instance instance) =>
        new(
            instance,
            [new IndexedLimit(null, null, null, LimitScope.Item, 0, null)],
            "even items",
            "The items might be filled more evenly.",
            (rules, bands, distance) => rules with { Fills = bands[0], FillsDistance = distance }
        );

    public static Evenness OfLimits(Instance instance) =>
        new(instance, instance.Requests.Even, "even limits", "The sums that are to be even might be more so.", (rules, bands, distance) =>
            rules with
            {
                Even = bands,
                EvenDistance = distance,
            }
        );

    public override IEnumerable<IndexedLimit> Limits(int copies) =>
        _parts.SelectMany((part, place) => part.Limits(copies).Select(limit => limit with { Cost = _costs[place] }));

    public override double Loss(Allocation allocation) => Weighed(part => part.Distance(allocation));

    public override double Floor(ReadOnlySpan<double> above) =>
        _instance.Rules.Spare || above[0] > 0 ? 0 : _floorWithAllOut ??= Weighed(part => part.LeastDistanceWithAllOut());

    /// <summary>Nobody lies further outside their band than the root of the loss.</summary>
    public override DerivedRules Restrict(DerivedRules rules, int copies, double loss) =>
        _record(
            rules,
            [.. _parts.Select((part, place) => part.Bands(copies, reach: (long)Math.Sqrt(loss / _costs[place])))],
            Scale.Clean((decimal)loss * _unit * _unit)
        );

    public override bool IsCapturedAt(double loss) => loss == 0;

    public override string Doubt(double loss, double floor) => _doubt;

    private double Weighed(Func<EvenBands, double> distanceOf) => _parts.Select((part, place) => _costs[place] * distanceOf(part)).Sum();
}
