namespace Evenhand;

/// <summary>How to solve. The fast and the exact solver take the same options.</summary>
public sealed class SolveOptions
{
    internal static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>When to stop and return the best answer so far; 10 seconds by default. Zero means no limit.</summary>
    public TimeSpan TimeLimit { get; init; } = DefaultTimeLimit;

    /// <summary>Draws lots among equally good answers. Without it, ties follow the input's order.</summary>
    public long? Seed { get; init; }

    /// <summary>Told whenever the stage, the best answer or the bound changes.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Given a sentence for each step of the three phases, and for what each method gained.</summary>
    public Action<string>? Trace { get; init; }

    /// <summary>Whether to try further requests afterwards, and say what they would gain.</summary>
    internal bool MakesOffers { get; init; }

    /// <summary>The names of methods that are not to run, for measuring what each is worth.</summary>
    internal IReadOnlyCollection<string> SwitchedOff { get; init; } = [];

    /// <summary>Told of each native solver that is still winding down when the solve returns.</summary>
    internal Action<Task>? OnStraggler { get; init; }
}
