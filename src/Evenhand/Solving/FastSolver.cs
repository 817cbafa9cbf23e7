using Evenhand.Programs;
using Evenhand.Solving;

namespace Evenhand;

/// <summary>
/// Solves with no native code: by the paper's algorithm for two values, and otherwise by prices on whole bundles. It gives a good
/// lawful answer and a true bound, which often meet.
/// </summary>
public static class FastSolver
{
    /// <summary>Divides the items. Once there is a lawful answer, the time limit and cancelling return the best so far, with a true bound.</summary>
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">The solve was stopped before it found one that does.</exception>
    public static Result Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(instance, options, PlainSearch.Solver, run => run.Search(Methods.Fast, lanes: 1), cancellationToken);

    /// <summary>Opens, and hands over to a search if anything is left open. The solver settles ties, and explains rules that clash.</summary>
    internal static Result Solve(
        Instance instance,
        SolveOptions? options,
        IProgramSolver solver,
        Action<SolveRun> search,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        Result result = new SolveRun(instance, options, solver, cancellationToken).Finish(search);
        return options.MakesOffers ? Offers.AddTo(result, options, search, cancellationToken) : result;
    }
}
