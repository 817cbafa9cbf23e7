using Evenhand.Storage;

namespace Evenhand;

/// <summary>The <see cref="StatedRules"/> as solvers, bounds and audits read them: which pairs are allowed, and what counts follow.</summary>
internal sealed class Rules
{
    public const int NoLimit = int.MaxValue;

    private readonly Valuation _valuation;
    private readonly int[] _barred;
    private readonly int[] _fixedUnwanted = [];

    public Rules(Valuation valuation, StatedRules terms)
    {
        _valuation = valuation;
        Stated = terms;
        Conflicts = terms.Conflicts;
        Copies = terms.Copies;
        MinItems = terms.MinItems;
        MaxItems = terms.MaxItems;
        OnlyWanted = terms.OnlyWanted;
        HasFurtherRules = terms.HasFurtherRules;
        IsFlowButForSpare = !(terms with { Spare = false }).HasFurtherRules;
        _barred = new int[Conflicts.Edges == 0 ? 0 : Copies.Length];
        foreach (int item in Conflicts.Targets.AsSpan(0, Conflicts.Edges))
            _barred[item]++;
        if (OnlyWanted && terms.Fixed is { } placed)
            _fixedUnwanted = CountUnwanted(placed);

        Supply = Copies;
        for (int item = 0; item < Copies.Length; item++)
        {
            int takers = Takers(item);
            if (takers < Copies[item] && Supply == Copies)
                Supply = (int[])Copies.Clone();
            if (takers < Copies[item])
                Supply[item] = takers;
            TotalSupply += Supply[item];
            HasCopies |= Copies[item] != 1;
        }
        if (TotalSupply > SizeLimits.TotalCopies)
            throw SizeLimits.Exceeded("copies in all", SizeLimits.TotalCopies);
        for (int agent = 0; agent < MinItems.Length; agent++)
        {
            HasMaximums |= MaxItems[agent] < Copies.Length;
            HasLimits |= MinItems[agent] > 0 || HasMaximums;
        }
    }

    public StatedRules Stated { get; }

    /// <summary>Each agent's conflicts. None is also a wish.</summary>
    public Adjacency Conflicts { get; }

    public int[] Copies { get; }

    public int[] MinItems { get; }

    public int[] MaxItems { get; }

    public bool OnlyWanted { get; }

    public bool Spare => Stated.Spare;

    /// <summary>The copies of each item that could go out, given one to a taker.</summary>
    public int[] Supply { get; }

    public long TotalSupply { get; }

    public bool HasCopies { get; }

    public bool HasMaximums { get; }

    /// <summary>Whether any agent's minimum or maximum can bind.</summary>
    public bool HasLimits { get; }

    /// <summary>Whether there is any rule that a plain flow does not enforce.</summary>
    public bool HasFurtherRules { get; }

    /// <summary>Whether there is none but that copies may stay behind.</summary>
    public bool IsFlowButForSpare { get; }

    public SideConstraints SideConstraints => field ??= new SideConstraints(this);

    private Scale Sizes => field ??= Scale.Of(Stated.Sizes ?? [.. Copies.Select(_ => 1m)]);

    private Scale Hours => field ??= Scale.Of(Stated.Hours);

    /// <summary>What each item adds to a limit with this measure; null if that is 1.</summary>
    public Scale? ScaleOf(LimitMeasure measure) =>
        measure switch
        {
            LimitMeasure.Count => null,
            LimitMeasure.Size => Sizes,
            _ => Hours,
        };

    /// <summary>The unit in which a limit's sums are whole.</summary>
    public decimal UnitOf(IndexedLimit limit) => ScaleOf(limit.Measure)?.Unit ?? 1;

    /// <summary>How many agents may take the item.</summary>
    public int Takers(int item) =>
        OnlyWanted
            ? _valuation.Wanters.Degree(item) + (_fixedUnwanted.Length == 0 ? 0 : _fixedUnwanted[item])
            : MinItems.Length - (_barred.Length == 0 ? 0 : _barred[item]);

    public bool Allows(int agent, int item) =>
        OnlyWanted ? _valuation.Wishes.Contains(agent, item) || IsFixed(agent, item) : !Conflicts.Contains(agent, item);

    public bool IsFixed(int agent, int item) => Stated.Fixed is { } placed && placed.Contains(agent, item);

    /// <summary>Whether the agent may take the item without wanting it.</summary>
    public bool IsOther(int agent, int item) => Allows(agent, item) && !_valuation.Wishes.Contains(agent, item);

    /// <summary>How many items the agent may take without wanting them.</summary>
    public int Others(int agent)
    {
        if (!OnlyWanted)
            return Copies.Length - _valuation.Wishes.Degree(agent) - Conflicts.Degree(agent);
        int others = 0;
        foreach (int item in Stated.FixedOf(agent))
            others += _valuation.Wishes.Contains(agent, item) ? 0 : 1;
        return others;
    }

    /// <summary>The most items the agent could hold under the flow rules.</summary>
    public int Room(int agent) => Math.Min(MaxItems[agent], _valuation.Wishes.Degree(agent) + Others(agent));

    private int[] CountUnwanted(Adjacency pairs)
    {
        int[] counts = new int[Copies.Length];
        foreach ((int agent, int item) in pairs.Pairs())
            counts[item] += _valuation.Wishes.Contains(agent, item) ? 0 : 1;
        return counts;
    }
}
