using Evenhand.General;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Solving;
using Evenhand.TwoValue;

namespace Evenhand;

/// <summary>The paper's algorithm, kept within the rules, with a bound from prices. For general values it is a local search.</summary>
public static class FastSolver
{
    /// <summary>Divides the items. Cancelling does not throw: it returns the best answer so far, with a true bound.</summary>
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    public static Result Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(instance, options, search: null, cancellationToken);

    /// <summary>Solves, and hands over to a search if a gap remains.</summary>
    internal static Result Solve(Instance instance, SolveOptions? options, Action<Standing>? search, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        var deadline = new Deadline(options.TimeLimit, cancellationToken);
        Shortage.RefuseTheObvious(instance);
        Lottery? lottery = options.Seed is { } seed ? new Lottery(instance, seed) : null;
        var standing = new Standing(lottery?.Shuffled ?? instance, options, deadline);

        if (instance.Valuation.Ratio is null)
            QuickStart.Run(standing);
        else
            SolveTwoValue(standing);
        if (standing.IsOpen)
            search?.Invoke(standing);
        return standing.ToResult(lottery);
    }

    private static void SolveTwoValue(Standing standing)
    {
        Instance instance = standing.Instance;
        EvenSplit? split = null;
        if (instance.IsPlainButForConflicts)
            split = TwoValueApprox.Run(standing);
        else
            RuledApprox.Run(standing);

        TimeSpan solved = standing.Deadline.Elapsed;
        double basePrice = LevelPrices.BasePrice(standing.Best, split);
        standing.Offer(TwoValueBound.Of(standing.Best, LevelPrices.Of(instance, split, basePrice)));
        if (standing.LogGap > Score.Tolerance && (standing.Proof == Proof.None || standing.LogGap > 1e-6))
            PriceSearch.Run(standing, basePrice);
        standing.BoundTime = standing.Deadline.Elapsed - solved;
    }
}
