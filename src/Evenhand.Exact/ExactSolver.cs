using Evenhand.Exact.Solvers;
using Evenhand.Solving;

namespace Evenhand.Exact;

/// <summary>Starts from the fast answer and searches for as long as a gap remains. Native code loads only if a solver is needed.</summary>
public static class ExactSolver
{
    // How many methods run side by side. It is not the number of cores, since the answer may depend on it.
    private const int Lanes = 2;

    /// <summary>Divides the items. Once there is a lawful answer, the time limit and cancelling return the best so far, with a true bound.</summary>
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">The solve was stopped before it found one that does.</exception>
    public static Result Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(instance, options, OrTools.Default, cancellationToken);

    internal static Result Solve(Instance instance, SolveOptions? options, Engine engine, CancellationToken cancellationToken) =>
        FastSolver.Solve(instance, options, engine, run => Search(run, engine), cancellationToken);

    /// <summary>Side by side, the methods on pairs need not wait for those by prices.</summary>
    private static void Search(SolveRun run, Engine engine) =>
        run.Search([.. Methods.ByPrices, .. ExactMethods.On(engine)], Methods.NeedsPairs(run.Incumbent) ? Lanes : 1);
}
