using Evenhand.Running;

namespace Evenhand.Search;

/// <summary>One method, as the <see cref="Portfolio"/> runs it. An object may keep what it learns from one turn to the next.</summary>
internal abstract class Subsolver
{
    /// <summary>Its usual name, for the trace and the benchmarks.</summary>
    public abstract string Name { get; }

    /// <summary>What a user is told while it runs.</summary>
    public abstract string Activity { get; }

    /// <summary>Whether it knows the levels. If not, it works on the restricted instance, and starts anew whenever that changes.</summary>
    public virtual bool KnowsLevels => false;

    /// <summary>Whether its first turn goes before all others, as soon as it applies.</summary>
    public virtual bool GoesFirst => false;

    /// <summary>After so many turns in a row without a gain, it rests until another method finds a better answer.</summary>
    public virtual int Patience => int.MaxValue;

    /// <summary>Why it has given up, if it has and a user should know.</summary>
    public string? Obstacle { get; protected set; }

    /// <summary>The work for a turn, counted from 0.</summary>
    public virtual long Budget(int turn) => 25 * Deadline.Millisecond << Math.Min(turn, 4);

    /// <summary>Whether a turn could gain anything now.</summary>
    public abstract bool Applies(Incumbent incumbent);

    /// <summary>Works until it has spent about so much on the incumbent's deadline, and offers what it finds.</summary>
    public abstract void Run(Incumbent incumbent, long budget);

    /// <summary>Frees any native solver that it holds. It gets no further turn.</summary>
    public virtual void Release() { }
}
