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

    /// <summary>Its limits, among allocations that hand out so many copies.</summary>
    public abstract IEnumerable<IndexedLimit> Limits(int copies);

    public abstract double Loss(Allocation allocation);

    /// <summary>The loss that simple counting shows to be unavoidable, given the losses of the levels above.</summary>
    public virtual double Floor(ReadOnlySpan<double> above) => 0;

    /// <summary>How many copies go out at this loss, if the level decides that.</summary>
    public virtual int? CopiesAt(double loss) => null;

    /// <summary>Adds plain rules that every allocation with this loss obeys, so that prices need know no level.</summary>
    public virtual DerivedRules Restrict(DerivedRules rules, int copies, double loss) => rules;

    /// <summary>What a user is told while the loss may yet be so much lower.</summary>
    public abstract string Doubt(double excess);

    /// <summary>Each of these agents is to hold as many of the listed pairs as it has, up to a most.</summary>
    protected static IEnumerable<IndexedLimit> EachToHold(Adjacency? pairs, int agents, Func<int, int> wanted) =>
        Enumerable
            .Range(0, agents)
            .GroupBy(wanted)
            .Where(alike => alike.Key > 0)
            .Select(alike => new IndexedLimit(null, [.. alike], null, LimitScope.Agent, BySize: false, alike.Key, null) { Pairs = pairs });

    /// <summary>The pairs of positive value; null if all are.</summary>
    protected static Adjacency? ValuedPairs(Instance instance) => instance.Valuation.OthersCount ? null : instance.Wishes;

    protected static string UpTo(double count, string one, string many) =>
        count == 1 ? $"One more {one}" : $"Up to {Words.Number((long)count)} more {many}";
}
