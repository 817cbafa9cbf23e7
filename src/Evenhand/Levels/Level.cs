using Evenhand.Storage;

namespace Evenhand.Levels;

/// <summary>
/// One step of the objective before welfare. Its loss is a whole number that is to be least: the sum of the distances, or of their
/// squares, by which an allocation misses the level's limits. No method knows a level by name; each sees only those limits.
/// </summary>
internal abstract class Level
{
    public abstract string Name { get; }

    public virtual bool IsSquared => false;

    /// <summary>Whether its limits are missed on one side only, and never passed, so that each pair changes the loss by a fixed amount.</summary>
    public virtual bool IsLinear => false;

    /// <summary>Whether it tells a wish from another pair.</summary>
    public virtual bool SeesValues => false;

    /// <summary>Whether its loss has any bearing on the plain rules, or on the number of copies, for which prices hold.</summary>
    public virtual bool Restricts => true;

    /// <summary>Its limits, among allocations that hand out so many copies.</summary>
    public abstract IEnumerable<IndexedLimit> Limits(int copies);

    public abstract double Loss(Allocation allocation);

    /// <summary>The loss that simple counting shows to be unavoidable, given the losses of the levels above.</summary>
    public virtual double Floor(ReadOnlySpan<double> above) => 0;

    /// <summary>How many copies go out at this loss, if the level decides that.</summary>
    public virtual int? CopiesAt(double loss) => null;

    /// <summary>Adds plain rules that every allocation with this loss obeys, so that prices need know no level.</summary>
    public virtual DerivedRules Restrict(DerivedRules rules, int copies, double loss) => rules;

    /// <summary>Whether those rules allow no higher loss, so that prices can settle welfare by themselves.</summary>
    public virtual bool IsCapturedAt(double loss) => true;

    /// <summary>What a user is told while the loss may yet be as low as the floor.</summary>
    public abstract string Doubt(double loss, double floor);

    /// <summary>How far its figure may lie from the best, as a share, if it takes the place of welfare.</summary>
    public virtual double? Gap(double loss, double floor) => null;

    /// <summary>Each of these agents is to hold as many of the listed pairs as it has, up to a most.</summary>
    protected static IEnumerable<IndexedLimit> EachToHold(Adjacency? pairs, int agents, Func<int, int> wanted) =>
        Enumerable
            .Range(0, agents)
            .GroupBy(wanted)
            .Where(alike => alike.Key > 0)
            .Select(alike => new IndexedLimit(null, [.. alike], null, LimitScope.Agent, alike.Key, null) { Pairs = pairs });

    /// <summary>The pairs of positive value; null if all are.</summary>
    protected static Adjacency? ValuedPairs(Instance instance) => instance.Valuation.OthersCount ? null : instance.Wishes;

    protected static string UpTo(double count, string one, string many) =>
        count == 1 ? $"One more {one}" : $"Up to {Words.Number((long)count)} more {many}";

    /// <summary>A number of whole units, for people to read.</summary>
    protected static string InUnits(double count, decimal unit) => Words.Figure(count * (double)unit);
}

/// <summary>
/// A level whose loss is the worst of several sums, and not a total. It has no limits to miss. Instead each loss comes to
/// thresholds, which methods hold as hard rows: at the best loss to keep it, or at a lower one to better it.
/// </summary>
internal abstract class Bottleneck : Level
{
    public override bool SeesValues => true;

    public override bool Restricts => false;

    public sealed override IEnumerable<IndexedLimit> Limits(int copies) => [];

    public override bool IsCapturedAt(double loss) => false;

    /// <summary>The limits that an allocation keeps exactly if it has at most this loss. They bear the level's name, and tighten by 1 as the loss does.</summary>
    /// <param name="loss">The loss that is allowed.</param>
    /// <param name="above">The loss of the level just above, or 0.</param>
    public abstract IEnumerable<IndexedLimit> Thresholds(double loss, double above);
}
