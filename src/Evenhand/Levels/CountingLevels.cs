using Evenhand.Storage;

namespace Evenhand.Levels;

/// <summary>As many copies as can go out. The loss is those that stay.</summary>
internal sealed class MostCopies(Instance instance) : Level
{
    public override string Name => "copies handed out";

    public override bool IsLinear => true;

    public override IEnumerable<IndexedLimit> Limits(int copies) =>
        instance.Rules.Supply.Select((supply, item) => new IndexedLimit(null, null, [item], LimitScope.All, supply, null));

    public override double Loss(Allocation allocation) => instance.Rules.TotalSupply - allocation.Bundles.Edges;

    public override int? CopiesAt(double loss) => (int)(instance.Rules.TotalSupply - loss);

    public override string Doubt(double loss, double floor) => $"{UpTo(loss - floor, "copy", "copies")} might be handed out.";
}

/// <summary>Where copies are spare, handing out nothing would be even. So as many copies of value as can go out must.</summary>
internal sealed class MostCopiesOfValue(Instance instance) : Level
{
    public override string Name => "wishes met";

    public override bool SeesValues => true;

    public override bool IsLinear => true;

    public override IEnumerable<IndexedLimit> Limits(int copies) =>
        [new IndexedLimit(null, null, null, LimitScope.All, instance.Rules.TotalSupply, null) { Pairs = ValuedPairs(instance) }];

    public override double Loss(Allocation allocation) =>
        instance.Rules.TotalSupply - (instance.Valuation.OthersCount ? allocation.Bundles.Edges : allocation.Wanted.Sum());

    public override int? CopiesAt(double loss) => (int)(instance.Rules.TotalSupply - loss);

    public override string Doubt(double loss, double floor) => $"{UpTo(loss - floor, "wish", "wishes")} might be met.";
}

/// <summary>Follows <see cref="MostCopiesOfValue"/>, so that no worthless copy goes out only to even things up. The loss is all the copies.</summary>
internal sealed class FewestWorthless(Instance instance) : Level
{
    public override string Name => "unwanted items";

    public override bool IsLinear => true;

    public override IEnumerable<IndexedLimit> Limits(int copies) => [new IndexedLimit(null, null, null, LimitScope.All, 0, 0)];

    public override double Loss(Allocation allocation) => allocation.Bundles.Edges;

    public override double Floor(ReadOnlySpan<double> above)
    {
        Rules rules = instance.Rules;
        long unwished = rules.MinItems.Select((least, agent) => (long)Math.Max(0, least - instance.Wishes.Degree(agent))).Sum();
        return Math.Max(rules.TotalSupply - above[^1] + unwished, rules.MinItems.Sum(least => (long)least));
    }

    public override int? CopiesAt(double loss) => (int)loss;

    public override string Doubt(double loss, double floor) => "Fewer items might go to people who did not ask for them.";
}

/// <summary>As few pairs of an earlier answer as can be are taken away.</summary>
internal sealed class FewestChanges(Instance instance, Adjacency earlier) : Level
{
    private readonly int _barred = earlier.Pairs().Count(pair => !instance.Rules.Allows(pair.Row, pair.Target));

    public override string Name => "assignments kept";

    public override bool IsLinear => true;

    public override IEnumerable<IndexedLimit> Limits(int copies) => EachToHold(earlier, instance.AgentCount, earlier.Degree);

    public override double Loss(Allocation allocation) =>
        earlier.Pairs().Count(pair => !allocation.Bundles.Contains(pair.Row, pair.Target));

    public override double Floor(ReadOnlySpan<double> above) => _barred;

    public override DerivedRules Restrict(DerivedRules rules, int copies, double loss) => rules with { Kept = earlier.Edges - (int)loss };

    public override string Doubt(double loss, double floor) =>
        $"{UpTo(loss - floor, "earlier assignment", "earlier assignments")} might be kept.";
}

/// <summary>As many agents as can have a positive value. It is always the last level, even if an earlier one has settled it.</summary>
internal sealed class MostServed(Instance instance, int? settledAt = null) : Level
{
    public override string Name => "people served";

    public override bool SeesValues => true;

    public override bool Restricts => false;

    public override IEnumerable<IndexedLimit> Limits(int copies) => EachToHold(ValuedPairs(instance), instance.AgentCount, _ => 1);

    public override double Loss(Allocation allocation) => instance.AgentCount - allocation.AgentsWithValue;

    public override double Floor(ReadOnlySpan<double> above) => settledAt is { } level ? above[level] : 0;

    public override string Doubt(double loss, double floor) => $"{UpTo(loss - floor, "person", "people")} might get something of value.";
}
