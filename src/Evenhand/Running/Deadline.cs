using System.Diagnostics;

namespace Evenhand.Running;

/// <summary>The time limit and the caller's token as one question. Solvers poll it, so no timer thread is needed.</summary>
internal sealed class Deadline(TimeSpan limit, CancellationToken token)
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan? _passedAt;

    public static Deadline None => new(TimeSpan.Zero, CancellationToken.None);

    /// <summary>Told of native work that was asked to stop and has not yet, for a caller who must wait for it.</summary>
    public Action<Task>? OnStraggler { get; init; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>The time until the limit, or null if there is none.</summary>
    public TimeSpan? Left => limit > TimeSpan.Zero ? limit - Elapsed : null;

    public bool WasCancelled => token.IsCancellationRequested;

    public bool HasPassed => WasCancelled || Left <= TimeSpan.Zero;

    /// <summary>The first answer may run a little late, so that a short limit still gets the whole of the paper's algorithm.</summary>
    public bool GraceHasPassed => HasPassed && Elapsed - (_passedAt ??= Elapsed) >= Grace;

    /// <summary>A deadline for finishing touches, which get a moment of their own when the search has used up all the time.</summary>
    public Deadline ForFinishing() =>
        HasPassed || Left < Grace ? new Deadline(Grace, CancellationToken.None) { OnStraggler = OnStraggler } : this;
}
