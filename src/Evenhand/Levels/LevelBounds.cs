namespace Evenhand.Levels;

/// <summary>
/// The best losses so far, and a floor under each. A floor holds among the allocations that do as well as the best one at the
/// levels above, so it goes when one of those improves; an absolute floor holds among all.
/// </summary>
internal sealed class LevelBounds(Objective objective)
{
    private readonly double[] _absolute = new double[objective.Levels.Length];
    private readonly double[] _conditional = new double[objective.Levels.Length];

    /// <summary>Null until there is an answer.</summary>
    public double[]? Losses { get; private set; }

    /// <summary>Whether some floor rests on an argument that augmenting paths do not show.</summary>
    public bool RestOnSearch { get; private set; }

    /// <summary>The first level at which a better allocation may exist; the number of levels if there is none.</summary>
    public int FirstOpen
    {
        get
        {
            int level = 0;
            while (level < Losses?.Length && Losses[level] <= Floor(level, Losses))
                level++;
            return level;
        }
    }

    /// <summary>The losses of the levels above the first open one.</summary>
    public double[] Settled => Losses?[..FirstOpen] ?? [];

    public bool AreMet => FirstOpen == _absolute.Length;

    public double Floor(int level) => Floor(level, Losses ?? Hoped());

    /// <summary>The losses if every floor is reached.</summary>
    public double[] Hoped()
    {
        double[] hoped = new double[_absolute.Length];
        for (int level = 0; level < hoped.Length; level++)
            hoped[level] = Floor(level, hoped);
        return hoped;
    }

    /// <summary>What a method aims at: the hoped losses, with a bottleneck held at its best once the levels above are settled, and free until then.</summary>
    public double[] Aimed()
    {
        double[] aimed = Hoped();
        int open = Losses is null ? -1 : FirstOpen;
        if (objective.Levels.ElementAtOrDefault(open) is Bottleneck)
            aimed[open] = Losses![open];
        return objective.FreeFrom(open + 1, aimed);
    }

    public void Improve(double[] losses)
    {
        int same = Losses is null ? 0 : Losses.AsSpan().CommonPrefixLength(losses);
        _conditional.AsSpan(Math.Min(same + 1, losses.Length)).Clear();
        Losses = losses;
    }

    /// <summary>Takes a floor that holds among the allocations with these losses at the levels above, or among all if there are none.</summary>
    public void Raise(int level, double floor, double[]? given, bool bySearch)
    {
        if (given is not null && !AreTheBestAbove(level, given))
            return;
        RestOnSearch |= bySearch && floor > Floor(level);
        double[] floors = given is null || level == 0 ? _absolute : _conditional;
        floors[level] = Math.Max(floors[level], floor);
    }

    public void Absorb(LevelBounds other)
    {
        for (int level = 0; level < _absolute.Length; level++)
        {
            Raise(level, other._absolute[level], given: null, other.RestOnSearch);
            if (other.Losses is not null)
                Raise(level, other._conditional[level], other.Losses, other.RestOnSearch);
        }
    }

    private bool AreTheBestAbove(int level, double[] losses) => level == 0 || Losses?.AsSpan().CommonPrefixLength(losses) >= level;

    private double Floor(int level, double[] above) =>
        Math.Max(
            Math.Max(_absolute[level], AreTheBestAbove(level, above) ? _conditional[level] : 0),
            objective.Levels[level].Floor(above.AsSpan(0, level))
        );
}
