namespace Evenhand.Search;

/// <summary>A point at which a method's turn may end.</summary>
internal readonly struct Pause;

/// <summary>A method by prices that is written as one run with pauses. Prices hold for one number of copies and of people served, so it starts anew with better ones.</summary>
internal abstract class Resumable : Subsolver
{
    private IEnumerator<Pause>? _steps;
    private Incumbent? _incumbent;
    private Score _counts;
    private bool _hasEnded;

    /// <summary>The incumbent of the run.</summary>
    protected Incumbent Incumbent => _incumbent!;

    /// <summary>Whether a gap remains at the counts for which the run began.</summary>
    protected bool GoesOn => Incumbent.IsOpen && Incumbent.Best.Score.HasCountsOf(_counts);

    public sealed override bool Applies(Incumbent incumbent) =>
        incumbent is { HasAnswer: true, IsOpen: true } && (IsStale(incumbent) ? CanStart(incumbent) : !_hasEnded);

    public sealed override void Run(Incumbent incumbent, long budget)
    {
        if (IsStale(incumbent))
        {
            _steps?.Dispose();
            _incumbent = incumbent;
            _counts = incumbent.Best.Score;
            _steps = Steps().GetEnumerator();
        }
        long end = incumbent.Deadline.Work + budget;
        do
        {
            _hasEnded = !_steps!.MoveNext();
        } while (!_hasEnded && incumbent.Deadline.Work < end && GoesOn);
    }

    public override void Release() => _steps?.Dispose();

    protected abstract bool CanStart(Incumbent incumbent);

    protected abstract IEnumerable<Pause> Steps();

    private bool IsStale(Incumbent incumbent) => incumbent != _incumbent || !incumbent.Best.Score.HasCountsOf(_counts);
}
