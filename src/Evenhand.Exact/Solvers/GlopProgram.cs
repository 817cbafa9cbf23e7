using Evenhand.Programs;
using Evenhand.Running;
using Google.OrTools.LinearSolver;

namespace Evenhand.Exact.Solvers;

internal sealed class GlopProgram(IntegerProgram program) : IWarmProgram
{
    private readonly Session _session = new("GLOP", "use_preprocessing:false", program, IWarmProgram.Scale);

    public Vertex? Solve(Deadline deadline) =>
        _session.Solve(deadline, solved =>
            solved.Status == Solver.ResultStatus.OPTIMAL
                ? Vertex.Unscaled(solved.Objective.Value(), solved.Values(), solved.Duals(), solved.Iterations)
                : null
        );

    public void Dispose() => _session.Dispose();
}
