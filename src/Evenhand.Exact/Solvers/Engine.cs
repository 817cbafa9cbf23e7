using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Exact.Solvers;

/// <summary>What the search asks of a solver: OR-Tools in the command and the library, and HiGHS in a browser.</summary>
/// <param name="Memory">The bytes that a model may take.</param>
internal abstract record Engine(long Memory) : IProgramSolver
{
    private const long BytesPerVariable = 6000;

    /// <summary>Whether it knows only whole variables, so that flows must be declared whole too.</summary>
    public virtual bool IsAllWhole => false;

    public void RequireRoom(long variables)
    {
        if (variables * BytesPerVariable > Memory)
        {
            throw new SearchAbandonedException(
                $"The exact model was not built: its {Words.Number(variables)} variables would need about {Words.Number(variables * BytesPerVariable >> 20)} MB of memory, and {Words.Number(Memory >> 20)} MB can be spared."
            );
        }
    }

    public abstract Outcome SolveWithin(IntegerProgram program, Deadline deadline, long work);

    public abstract Outcome Solve(IntegerProgram program, Deadline deadline, Effort effort = default);

    public abstract IWarmProgram Warm(IntegerProgram program);
}

/// <summary>How far to search, and what is known of the program.</summary>
/// <param name="Nodes">The most nodes of the tree; 0 for no limit.</param>
/// <param name="IsPriced">Whether prices have done the presolving.</param>
/// <param name="IsAllListed">Whether it only chooses among listed bundles.</param>
internal readonly record struct Effort(long Nodes, bool IsPriced = false, bool IsAllListed = false);

/// <summary>A linear program that is solved again and again as it grows, each time from the last basis.</summary>
internal interface IWarmProgram : IDisposable
{
    /// <summary>Objectives are multiplied by this, which lifts a difference of 1e-10 above a solver's tolerance.</summary>
    const double Scale = 1e3;

    /// <summary>Null if the solver was stopped or failed.</summary>
    Vertex? Solve(Deadline deadline);
}

/// <summary>The optimum of a linear program, with a dual for each row and a measure of the work that it took.</summary>
internal sealed record Vertex(double Objective, double[] Values, double[] Duals, long Work)
{
    /// <summary>From a solver's figures, which are for the scaled objective.</summary>
    public static Vertex Unscaled(double objective, double[] values, double[] duals, long iterations)
    {
        const int IterationsOfAStart = 50;
        return new Vertex(
            objective / IWarmProgram.Scale,
            values,
            Array.ConvertAll(duals, dual => dual / IWarmProgram.Scale),
            (iterations + IterationsOfAStart) * (values.Length + duals.Length)
        );
    }
}
