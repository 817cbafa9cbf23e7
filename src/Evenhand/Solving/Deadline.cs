using System.Diagnostics;

namespace Evenhand.Solving;

/// <summary>The time limit and the caller's token as one question. Solvers poll it, so no timer thread is needed.</summary>
internal sealed class Deadline(TimeSpan limit, CancellationToken token)
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan? _passedAt;

    public static Deadline None => new(TimeSpan.Zero, CancellationToken.None);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public bool WasCancelled => token.IsCancellationRequested;

    public bool HasPassed => WasCancelled || (limit > TimeSpan.Zero && Elapsed >= limit);

    /// <summary>The first answer may run a little late, so that a short limit still gets the whole of the paper's algorithm.</summary>
    public bool GraceHasPassed => HasPassed && Elapsed - (_passedAt ??= Elapsed) >= Grace;
}
