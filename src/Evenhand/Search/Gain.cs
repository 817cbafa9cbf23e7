using Evenhand.Levels;

namespace Evenhand.Search;

/// <summary>What changed in an incumbent between two moments.</summary>
internal sealed class Gain(Incumbent before)
{
    private readonly double[]? _losses = before.Levels.Losses;
    private readonly double[] _hoped = before.Levels.Hoped();
    private readonly double _logProduct = before.HasAnswer ? before.Best.LogProduct : 0;
    private readonly double _logBound = before.HasAnswer ? before.LogBound : double.PositiveInfinity;
    private bool _hasBetterLevels;
    private bool _hasHigherFloors;
    private bool _hasLowerBound;

    public bool IsABetterAnswer { get; private set; }

    public bool IsAny => IsABetterAnswer || _hasHigherFloors || _hasLowerBound;

    /// <summary>The share of the gap that was closed; all of it for any progress at a level.</summary>
    public double Share { get; private set; }

    public Gain Until(Incumbent after)
    {
        _hasBetterLevels = after.HasAnswer && (_losses is null || Objective.Compare(after.Levels.Losses, _losses) < 0);
        _hasHigherFloors = Objective.Compare(after.Levels.Hoped(), _hoped) > 0;
        _hasLowerBound = after.HasAnswer && after.LogBound < (_hasBetterLevels ? double.PositiveInfinity : _logBound);
        IsABetterAnswer = _hasBetterLevels || (after.HasAnswer && after.Best.LogProduct > _logProduct);
        Share =
            _hasBetterLevels || _hasHigherFloors ? 1
            : IsAny && double.IsFinite(after.LogGap) ? 1 - after.LogGap / (_logBound - _logProduct)
            : 0;
        return this;
    }

    public string Describe(Incumbent after)
    {
        List<string> parts = [];
        if (IsABetterAnswer)
        {
            string answer =
                _losses is null ? "a first answer"
                : _hasBetterLevels ? $"a better answer for {FirstChange(after, _losses, after.Levels.Losses!, "loss")}"
                : "a better answer";
            parts.Add($"{answer}, with Nash welfare {Words.Figure(after.Best.NashWelfare)}");
        }
        if (_hasHigherFloors)
            parts.Add($"a tighter bound for {FirstChange(after, _hoped, after.Levels.Hoped(), "least loss")}");
        if (_hasLowerBound)
            parts.Add($"a bound of {Words.Figure(WelfareBound.AtTheBestLevels(after))}");
        if (after.IsInfeasible)
            parts.Add("a proof that the rules cannot be met");
        return parts.Count == 0 ? "no gain" : string.Join("; ", parts);
    }

    private static string FirstChange(Incumbent incumbent, double[] before, double[] after, string what)
    {
        int level = before.AsSpan().CommonPrefixLength(after);
        return $"{incumbent.Objective.Levels[level].Name} ({what} {Words.Figure(after[level])}, was {Words.Figure(before[level])})";
    }
}
