using Evenhand.Programs;
using Evenhand.Running;
using Google.OrTools.LinearSolver;

namespace Evenhand.Exact.Solvers;

/// <summary>The optimum of a linear program, with a dual for each row and a measure of the work that it took.</summary>
internal sealed record Vertex(double Objective, double[] Values, double[] Duals, long Work);

/// <summary>A linear program that is solved again and again as it grows, each time from the last basis.</summary>
internal sealed class WarmProgram(IntegerProgram program) : IDisposable
{
    // This lifts a difference of 1e-10 above the solver's tolerance.
    private const double Scale = 1e3;

    private readonly Session _session = new("GLOP", "use_preprocessing:false", program, Scale);

    /// <summary>Null if the solver was stopped or failed.</summary>
    public Vertex? Solve(Deadline deadline) =>
        _session.Solve(deadline, solved =>
            solved.Status == Solver.ResultStatus.OPTIMAL
                ? new Vertex(
                    solved.Objective.Value() / Scale,
                    solved.Values(),
                    Array.ConvertAll(solved.Duals(), dual => dual / Scale),
                    (solved.Iterations + 50) * (program.Variables.Count + program.Rows.Count)
                )
                : null
        );

    public void Dispose() => _session.Dispose();
}
