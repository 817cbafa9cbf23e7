namespace Evenhand.Search;

/// <summary>A point at which a method's turn may end.</summary>
internal readonly struct Pause;

/// <summary>A method by prices that is written as one run with pauses. Prices hold for one number of copies and of people served, so it starts anew with better ones.</summary>
internal abstract class Resumable : Subsolver
{
    private IEnumerator<Pause>? _steps;
    private Standing? _standing;
    private Score _counts;
    private bool _hasEnded;

    /// <summary>The standing of the run.</summary>
    protected Standing Standing => _standing!;

    /// <summary>Whether a gap remains at the counts for which the run began.</summary>
    protected bool GoesOn => Standing.IsOpen && Standing.Best.Score.HasCountsOf(_counts);

    public sealed override bool Applies(Standing standing) =>
        standing is { HasAnswer: true, IsOpen: true } && (IsStale(standing) ? CanStart(standing) : !_hasEnded);

    public sealed override void Run(Standing standing, long budget)
    {
        if (IsStale(standing))
        {
            _steps?.Dispose();
            _standing = standing;
            _counts = standing.Best.Score;
            _steps = Steps().GetEnumerator();
        }
        long end = standing.Deadline.Work + budget;
        do
        {
            _hasEnded = !_steps!.MoveNext();
        } while (!_hasEnded && standing.Deadline.Work < end && GoesOn);
    }

    public override void Release() => _steps?.Dispose();

    protected abstract bool CanStart(Standing standing);

    protected abstract IEnumerable<Pause> Steps();

    private bool IsStale(Standing standing) => standing != _standing || !standing.Best.Score.HasCountsOf(_counts);
}
