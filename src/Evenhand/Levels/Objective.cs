namespace Evenhand.Levels;

/// <summary>The levels that an instance asks for, in their order. Each is optimised among the allocations that are best at those above it, and welfare comes last.</summary>
internal sealed class Objective
{
    private readonly Lock _gate = new();
    private (int Copies, ConstraintMatrix Matrix)? _matrix;

    public Objective(Instance instance)
    {
        Instance = instance;
        Levels = [.. LevelsOf(instance)];
    }

    public Instance Instance { get; }

    public Level[] Levels { get; }

    /// <summary>The place of the level of agents served.</summary>
    public int Served => Levels.Length - 1;

    private bool HasBands => Instance.Requests.EvenLoads || Instance.Requests.EvenItems;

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

    /// <summary>The rules as hard rows and the levels as soft ones, among allocations that hand out the copies of these losses.</summary>
    public ConstraintMatrix Matrix(double[] losses)
    {
        int copies = HasBands ? CopiesAt(losses) ?? 0 : 0;
        lock (_gate)
        {
            if (_matrix?.Copies != copies)
                _matrix = (
                    copies,
                    new(Instance, Levels.SelectMany((level, index) => level.Limits(copies).Select(limit => (limit, index))))
                );
            return _matrix.Value.Matrix;
        }
    }

    /// <summary>Plain rules, in place of the requests, that every allocation with these losses obeys.</summary>
    public DerivedRules Derive(double[] losses)
    {
        DerivedRules rules = DerivedRules.None;
        for (int level = 0; Instance.Requests.Any && level < losses.Length; level++)
            rules = Levels[level].Restrict(rules, CopiesAt(losses) ?? 0, losses[level]);
        return rules;
    }

    private static IEnumerable<Level> LevelsOf(Instance instance)
    {
        Requests requests = instance.Requests;
        if (!instance.Rules.Spare)
        {
            yield return new MostCopies(instance);
        }
        else if (requests.EvenLoads || requests.EvenItems)
        {
            yield return new MostCopiesOfValue(instance);
            if (!instance.Valuation.OthersCount)
                yield return new FewestWorthless(instance);
        }
        if (requests.EvenLoads)
            yield return new Evenness(instance, LimitScope.Agent);
        if (requests.EvenItems)
            yield return new Evenness(instance, LimitScope.Item);
        if (requests.Earlier is { } earlier)
            yield return new FewestChanges(instance, earlier);
        yield return new MostServed(instance);
    }
}
