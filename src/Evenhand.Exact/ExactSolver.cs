using Evenhand.Exact.Bundles;
using Evenhand.Exact.Counts;
using Evenhand.Exact.Solvers;
using Evenhand.Programs;
using Evenhand.Results;

namespace Evenhand.Exact;

/// <summary>Starts from the fast answer and searches for as long as a gap remains. Native code loads only if a solver is needed.</summary>
public static class ExactSolver
{
    /// <summary>Divides the items. Once there is a lawful answer, the time limit and cancelling return the best so far, with a true bound.</summary>
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">The solve was stopped before it found one that does.</exception>
    public static Result Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(instance, options, OrTools.Default, cancellationToken);

    internal static Result Solve(Instance instance, SolveOptions? options, Engine engine, CancellationToken cancellationToken) =>
        FastSolver.Solve(instance, options, engine, standing => Search(standing, engine), cancellationToken);

    internal static void Search(Standing standing, Engine engine)
    {
        try
        {
            if (standing.Instance is { Valuation.OthersCount: true, Rules.HasFurtherRules: false })
                CountSearch.Run(standing, engine);
            if (standing.IsOpen)
                new BundleSearch(standing, engine).Run();
        }
        catch (SearchAbandonedException abandoned)
        {
            if (!standing.Deadline.HasPassed && standing.HasBestCounts)
                standing.Notes.Add(abandoned.Message);
        }
    }
}
