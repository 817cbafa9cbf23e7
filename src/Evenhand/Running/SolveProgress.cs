namespace Evenhand;

/// <summary>Where a running solve stands.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(string stage, double nashWelfare, double upperBound) =>
        (Stage, NashWelfare, UpperBound) = (stage, nashWelfare, upperBound);

    /// <summary>What the solver is doing, in a few words for people to read.</summary>
    public string Stage { get; }

    /// <summary>The Nash welfare of the best answer so far.</summary>
    public double NashWelfare { get; }

    /// <summary>A true bound on the Nash welfare of the optimum.</summary>
    public double UpperBound { get; }

    /// <summary>The distance to the bound, as a share of the bound.</summary>
    public double Gap => UpperBound > 0 ? 1 - NashWelfare / UpperBound : 0;
}
