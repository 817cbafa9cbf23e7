using System.Diagnostics;

namespace Evenhand.Running;

/// <summary>
/// The time limit and the caller's token as one question. Solvers poll it, so no timer thread is needed. It also meters the work
/// that is done under it, which comes out the same on any machine, and so may decide what the clock must not.
/// </summary>
internal sealed class Deadline(TimeSpan limit, CancellationToken token)
{
    /// <summary>The work that one core does in about a millisecond.</summary>
    public const long Millisecond = 1_000_000;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private long _started = Stopwatch.GetTimestamp();
    private TimeSpan? _passedAt;
    private long _work;
    private volatile bool _isAbandoned;

    public static Deadline None => new(TimeSpan.Zero, CancellationToken.None);

    /// <summary>Told of native work that was asked to stop and has not yet, for a caller who must wait for it.</summary>
    public Action<Task>? OnStraggler { get; init; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>The time until the limit, or null if there is none.</summary>
    public TimeSpan? Left => limit > TimeSpan.Zero ? limit - Elapsed : null;

    public bool WasCancelled => token.IsCancellationRequested;

    public bool HasPassed => _isAbandoned || WasCancelled || Left <= TimeSpan.Zero;

    /// <summary>The first answer may run a little late, so that a short limit still gets the whole of the paper's algorithm.</summary>
    public bool GraceHasPassed => _isAbandoned || (HasPassed && Elapsed - (_passedAt ??= Elapsed) >= Grace);

    /// <summary>The work that has been metered so far.</summary>
    public long Work => Interlocked.Read(ref _work);

    public void Spend(long work) => Interlocked.Add(ref _work, work);

    /// <summary>Ends the work under this deadline, and under no other.</summary>
    public void Abandon() => _isAbandoned = true;

    /// <summary>The same end with a meter of its own, for another thread.</summary>
    public Deadline Fork() => new(limit, token) { OnStraggler = OnStraggler, _started = _started };

    /// <summary>A deadline for finishing touches, which get a moment of their own when the search has used up all the time.</summary>
    public Deadline ForFinishing() =>
        HasPassed || Left < Grace ? new Deadline(Grace, CancellationToken.None) { OnStraggler = OnStraggler } : this;
}
