namespace Evenhand.Search;

/// <summary>A method with a natural end, which runs once on each occasion on which it applies.</summary>
internal sealed class SingleRun(
    string name,
    string activity,
    Func<Incumbent, bool> applies,
    Action<Incumbent> run,
    bool knowsLevels = false
) : Subsolver
{
    private double[]? _last;

    /// <summary>For a method that has nothing new to do whatever happens.</summary>
    public static Func<Incumbent, double[]> Once { get; } = _ => [];

    public override string Name => name;

    public override string Activity => activity;

    public override bool KnowsLevels => knowsLevels;

    public override bool GoesFirst => true;

    /// <summary>What must change for it to run again; by default the best losses.</summary>
    public Func<Incumbent, double[]> Occasion { get; init; } = incumbent => incumbent.Levels.Losses ?? [];

    public override bool Applies(Incumbent incumbent) => _last?.SequenceEqual(Occasion(incumbent)) != true && applies(incumbent);

    public override void Run(Incumbent incumbent, long budget)
    {
        try
        {
            run(incumbent);
        }
        finally
        {
            _last = Occasion(incumbent);
        }
    }
}
