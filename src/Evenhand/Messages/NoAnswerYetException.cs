namespace Evenhand;

/// <summary>The solve ended before it found any allocation that obeys every rule. One may still exist.</summary>
public sealed class NoAnswerYetException : Exception
{
    internal NoAnswerYetException(bool wasCancelled)
        : this(
            wasCancelled,
            wasCancelled
                ? "Stopped before any division was found that obeys every rule."
                : "Time ran out before any division was found that obeys every rule, and one may still exist. Allow more time, use the exact method, or relax a rule."
        ) { }

    internal NoAnswerYetException(bool wasCancelled, string message)
        : base(message) => WasCancelled = wasCancelled;

    internal bool WasCancelled { get; }
}
