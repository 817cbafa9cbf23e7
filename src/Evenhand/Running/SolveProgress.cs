namespace Evenhand;

/// <summary>Where a running solve stands.</summary>
public sealed class SolveProgress
{
    private readonly double _boundAtItsLevels;

    internal SolveProgress(string stage, double nashWelfare, double upperBound, double boundAtItsLevels)
    {
        Stage = stage;
        NashWelfare = nashWelfare;
        UpperBound = upperBound;
        _boundAtItsLevels = boundAtItsLevels;
    }

    /// <summary>What the solver is doing, in a few words for people to read.</summary>
    public string Stage { get; }

    /// <summary>The Nash welfare of the best answer so far.</summary>
    public double NashWelfare { get; }

    /// <summary>A true bound on the Nash welfare of the optimum.</summary>
    public double UpperBound { get; }

    /// <summary>How far welfare may lie below the best among allocations that do as well before welfare, as a share of that.</summary>
    public double Gap => _boundAtItsLevels > 0 ? 1 - NashWelfare / _boundAtItsLevels : 0;
}
