using Evenhand.Running;

namespace Evenhand.Programs;

/// <summary>The seam between the core and a solver for integer programs.</summary>
internal interface IProgramSolver
{
    /// <summary>Refuses a model before it is built.</summary>
    /// <exception cref="SearchAbandonedException">The model is too large.</exception>
    void RequireRoom(long variables);

    /// <summary>Solves a model on pairs with about so much work, so that where it stops does not depend on the machine.</summary>
    /// <exception cref="SearchAbandonedException">The solver cannot run.</exception>
    Outcome SolveWithin(IntegerProgram program, Deadline deadline, long work);
}
