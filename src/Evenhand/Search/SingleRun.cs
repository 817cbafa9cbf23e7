namespace Evenhand.Search;

/// <summary>A method with a natural end, which runs once on each occasion on which it applies.</summary>
internal sealed class SingleRun(string name, string activity, Func<Standing, bool> applies, Action<Standing> run, bool knowsLevels = false)
    : Subsolver
{
    private double[]? _last;

    /// <summary>For a method that has nothing new to do whatever happens.</summary>
    public static Func<Standing, double[]> Once { get; } = _ => [];

    public override string Name => name;

    public override string Activity => activity;

    public override bool KnowsLevels => knowsLevels;

    public override bool GoesFirst => true;

    /// <summary>What must change for it to run again; by default the best losses.</summary>
    public Func<Standing, double[]> Occasion { get; init; } = standing => standing.Levels.Losses ?? [];

    public override bool Applies(Standing standing) => _last?.SequenceEqual(Occasion(standing)) != true && applies(standing);

    public override void Run(Standing standing, long budget)
    {
        try
        {
            run(standing);
        }
        finally
        {
            _last = Occasion(standing);
        }
    }
}
