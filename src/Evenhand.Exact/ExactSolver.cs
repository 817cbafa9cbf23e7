using Evenhand.Exact.Counts;
using Evenhand.Exact.Programs;
using Evenhand.Exact.Secants;
using Evenhand.Solving;

namespace Evenhand.Exact;

/// <summary>Starts from the fast answer and searches for as long as a gap remains. Native code loads only if an integer program is needed.</summary>
public static class ExactSolver
{
    /// <summary>Divides the items. The time limit and cancelling do not throw: they return the best answer so far, with a true bound.</summary>
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    public static Result Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(instance, options, Engine.Default, cancellationToken);

    internal static Result Solve(Instance instance, SolveOptions? options, Engine engine, CancellationToken cancellationToken) =>
        FastSolver.Solve(instance, options, standing => Search(standing, engine), cancellationToken);

    private static void Search(Standing standing, Engine engine)
    {
        try
        {
            if (standing.Best.AgentsWithValue < standing.MostServed)
                ServedModel.Run(standing, engine);
            if (!standing.IsOpen || standing.Best.AgentsWithValue < standing.MostServed)
                return;
            if (standing.Instance.Valuation.OthersCount)
                CountSearch.Run(standing, engine);
            else if (OneEachModel.Applies(standing))
                OneEachModel.Run(standing, engine);
            else
                new SecantModel(standing, engine).Run();
        }
        catch (SearchAbandonedException abandoned)
        {
            if (!standing.Deadline.HasPassed)
                standing.Note(abandoned.Message);
        }
    }
}
