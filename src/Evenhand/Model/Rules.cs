using Evenhand.Storage;

namespace Evenhand;

/// <summary>
/// The one description of the hard rules, which solvers, bounds and audits all read: which pairs are allowed, how many
/// items each agent takes, and how many copies each item has.
/// </summary>
internal sealed class Rules
{
    public const int NoLimit = int.MaxValue;

    private readonly Valuation _valuation;
    private readonly int[] _barred;

    public Rules(Valuation valuation, Adjacency conflicts, int[] copies, int[] minItems, int[] maxItems, bool onlyWanted)
    {
        (_valuation, Conflicts, Copies, MinItems, MaxItems, OnlyWanted) = (valuation, conflicts, copies, minItems, maxItems, onlyWanted);
        _barred = new int[conflicts.Edges == 0 ? 0 : copies.Length];
        foreach (int item in conflicts.Targets.AsSpan(0, conflicts.Edges))
            _barred[item]++;
        Supply = copies;
        for (int item = 0; item < copies.Length; item++)
        {
            int takers = Takers(item);
            if (takers < copies[item])
                (Supply = Supply == copies ? (int[])copies.Clone() : Supply)[item] = takers;
            TotalSupply += Supply[item];
            HasCopies |= copies[item] != 1;
        }
        if (TotalSupply > Limits.TotalCopies)
            throw Limits.Exceeded("copies in all", Limits.TotalCopies);
        for (int agent = 0; agent < minItems.Length; agent++)
        {
            HasMaximums |= maxItems[agent] < copies.Length;
            HasLimits |= minItems[agent] > 0 || HasMaximums;
        }
    }

    /// <summary>Each agent's conflicts. None is also a wish.</summary>
    public Adjacency Conflicts { get; }

    public int[] Copies { get; }

    public int[] MinItems { get; }

    public int[] MaxItems { get; }

    public bool OnlyWanted { get; }

    /// <summary>The copies of each item that could go out, given one to a taker.</summary>
    public int[] Supply { get; }

    public long TotalSupply { get; }

    public bool HasCopies { get; }

    public bool HasMaximums { get; }

    /// <summary>Whether any minimum or maximum can bind.</summary>
    public bool HasLimits { get; }

    /// <summary>How many agents may take the item.</summary>
    public int Takers(int item) =>
        OnlyWanted ? _valuation.Wanters.Degree(item) : MinItems.Length - (_barred.Length == 0 ? 0 : _barred[item]);

    public bool Allows(int agent, int item) => OnlyWanted ? _valuation.Wishes.Contains(agent, item) : !Conflicts.Contains(agent, item);

    /// <summary>Whether the agent may take the item without wanting it.</summary>
    public bool IsOther(int agent, int item) => Allows(agent, item) && !_valuation.Wishes.Contains(agent, item);

    /// <summary>How many items the agent may take without wanting them.</summary>
    public int Others(int agent) => OnlyWanted ? 0 : Copies.Length - _valuation.Wishes.Degree(agent) - Conflicts.Degree(agent);

    /// <summary>The most items the agent could hold.</summary>
    public int Room(int agent) => Math.Min(MaxItems[agent], _valuation.Wishes.Degree(agent) + Others(agent));
}
