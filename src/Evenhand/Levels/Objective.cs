namespace Evenhand.Levels;

/// <summary>
/// The levels that an instance asks for, in their order. Each is optimised among the allocations that are best at those above it,
/// and welfare comes last. Among losses that a method aims at, an infinite one leaves a <see cref="Bottleneck"/> free.
/// </summary>
internal sealed class Objective
{
    // Two turns run side by side, and each may hold one set of thresholds and try another.
    private const int MatricesKept = 4;

    private readonly Lock _gate = new();
    private readonly List<(double[] Key, ConstraintMatrix Matrix)> _matrices = [];

    public Objective(Instance instance)
    {
        Instance = instance;
        Levels = [.. LevelsOf(instance)];
    }

    public Instance Instance { get; }

    public Level[] Levels { get; }

    /// <summary>The place of the last level, that of agents served.</summary>
    public int Served => Levels.Length - 1;

    /// <summary>Below 0 if the first losses are the better ones.</summary>
    public static int Compare(ReadOnlySpan<double> losses, ReadOnlySpan<double> others) => losses.SequenceCompareTo(others);

    public double[] Losses(Allocation allocation)
    {
        double[] losses = new double[Levels.Length];
        for (int level = 0; level < losses.Length; level++)
            losses[level] = Levels[level].Loss(allocation);
        return losses;
    }

    /// <summary>How many copies go out at these losses; null if that is left open.</summary>
    public int? CopiesAt(double[] losses) =>
        Levels.Select((level, index) => level.CopiesAt(losses[index])).LastOrDefault(copies => copies is not null);

    /// <summary>The same losses, with the bottlenecks from this level on left free.</summary>
    public double[] FreeFrom(int first, double[] losses) =>
        [.. losses.Select((loss, level) => level >= first && Levels[level] is Bottleneck ? double.PositiveInfinity : loss)];

    /// <summary>The rules and the thresholds of these losses as hard rows, and the other levels as soft ones, among allocations that hand out their copies.</summary>
    public ConstraintMatrix Matrix(double[] losses)
    {
        int copies = Instance.Requests.HasBands ? CopiesAt(losses) ?? 0 : 0;
        double[] key =
        [
            copies,
            .. losses.Where((_, level) => Levels[level] is Bottleneck || Levels.ElementAtOrDefault(level + 1) is LowestValue),
        ];
        lock (_gate)
        {
            if (_matrices.Find(known => known.Key.AsSpan().SequenceEqual(key)).Matrix is { } matrix)
                return matrix;
            _matrices.RemoveRange(0, Math.Max(0, _matrices.Count + 1 - MatricesKept));
            _matrices.Add((key, new ConstraintMatrix(Instance, Levels.SelectMany((_, level) => RowsOf(level, copies, losses)))));
            return _matrices[^1].Matrix;
        }
    }

    /// <summary>Plain rules, in place of the requests, that every allocation with these losses obeys. Only so many levels are heeded.</summary>
    public DerivedRules Derive(double[] losses, int levels = int.MaxValue)
    {
        DerivedRules rules = DerivedRules.None;
        for (int level = 0; Instance.Requests.Any && level < Math.Min(levels, losses.Length); level++)
            rules = Levels[level].Restrict(rules, CopiesAt(losses) ?? 0, losses[level]);
        return rules;
    }

    /// <summary>Whether two sets of losses come to the same plain rules and the same number of copies.</summary>
    public bool RestrictAlike(double[] losses, double[] others)
    {
        for (int level = 0; level < losses.Length; level++)
            if (losses[level] != others[level] && Levels[level].Restricts)
                return false;
        return true;
    }

    private static List<Level> LevelsOf(Instance instance)
    {
        Requests requests = instance.Requests;
        bool hasCosts = requests.Amounts?.AreCosts == true;
        List<Level> levels = [];
        if (!instance.Rules.Spare)
            levels.Add(new MostCopies(instance));
        else if (requests.HasBands)
            levels.AddRange(
                instance.Valuation.OthersCount
                    ? [new MostCopiesOfValue(instance)]
                    : [new MostCopiesOfValue(instance), new FewestWorthless(instance)]
            );
        if (requests.Soft.Count > 0)
            levels.Add(new LeastBreach(instance));
        if (requests.EvenLoads)
            levels.Add(Evenness.OfLoads(instance));
        if (requests.Even.Count > 0)
            levels.Add(Evenness.OfLimits(instance));
        int? served = requests.WorstOff == WorstOff.Agents && !hasCosts ? levels.Count : null;
        if (served is not null)
            levels.AddRange([new MostServed(instance), new LowestValue(instance)]);
        else if (requests.WorstOff != WorstOff.None)
            levels.Add(hasCosts ? new HighestBurden(instance) : new LowestScore(instance));
        if (requests.EvenItems)
            levels.Add(Evenness.OfItems(instance));
        if (requests.Earlier is { } earlier)
            levels.Add(new FewestChanges(instance, earlier));
        if (requests.EnvyFree)
            levels.Add(new NoEnvy(instance));
        if (hasCosts && requests.WorstOff == WorstOff.None)
            levels.Add(new HighestBurden(instance));
        if (requests.Amounts is { } amounts)
            levels.Add(new TotalAmount(instance, amounts));
        levels.Add(new MostServed(instance, settledAt: served));
        return levels;
    }

    private IEnumerable<(IndexedLimit Limit, int Level)> RowsOf(int level, int copies, double[] losses) =>
        Levels[level] is not Bottleneck bottleneck ? Levels[level].Limits(copies).Select(limit => (limit, level))
        : double.IsInfinity(losses[level]) ? []
        : bottleneck.Thresholds(losses[level], losses.ElementAtOrDefault(level - 1)).Select(limit => (limit, Constraint.Hard));
}
