using Evenhand.Placement;
using Evenhand.Planning;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Results;
using Evenhand.Running;
using Evenhand.Solving;
using Evenhand.Ties;
using Evenhand.TwoValue;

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
        Solve(instance, options, search: null, cancellationToken);

    internal static Result Solve(Instance instance, SolveOptions? options, Action<Standing>? search, CancellationToken cancellationToken) =>
        Solve(instance, options, PlainSearch.Solver, search, cancellationToken);

    /// <summary>Solves with this solver for integer programs, and hands over to a search if a gap remains.</summary>
    internal static Result Solve(
        Instance instance,
        SolveOptions? options,
        IProgramSolver solver,
        Action<Standing>? search,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        var deadline = new Deadline(options.TimeLimit, cancellationToken) { OnStraggler = options.OnStraggler };
        var planner = new Planner(solver, deadline);
        if (!instance.Rules.HasFurtherRules)
            Shortage.RefuseTheObvious(instance);

        Instance normal = instance.WithUnitWeights();
        var derivation = Derivation.Of(normal, planner);
        Instance ruled = derivation.Rules.ApplyTo(normal);
        Lottery? lottery = options.Seed is { } seed ? new Lottery(ruled, seed) : null;
        var standing = new Standing(lottery?.Shuffled ?? ruled, options, deadline) { RulesAreInDoubt = !derivation.IsProven };

        if (ruled is { Valuation.Ratio: not null, Rules.HasFurtherRules: false })
            TwoValueMethod.Run(standing);
        if (!standing.HasAnswer || (standing.Proof == Proof.None && !ruled.Valuation.OthersCount))
            new BundleMethod(standing, planner).Run(
                derivation.Witness is { } witness ? lottery?.Shuffle(witness) ?? witness.For(ruled) : null
            );
        if (standing.IsOpen)
            search?.Invoke(standing);

        Allocation settled = TieBreak.Settle(standing, solver);
        Allocation allocation = (lottery?.Restore(settled) ?? settled).For(instance);
        Certificate certificate = standing.Certificate;
        double[] prices = lottery?.Restore(certificate.Prices) ?? certificate.Prices;
        return new Result(allocation, standing.Proof, standing.UpperBound())
        {
            PriceList = instance.MeanWeight == 1 ? prices : Array.ConvertAll(prices, price => price * instance.MeanWeight),
            LimitPrices = LimitPrices(standing, lottery, instance.MeanWeight),
            PriceBound = standing.PriceBound * instance.MeanWeight,
            Derived = derivation.Rules,
            Shortfall = Shortfall.Of(allocation, isProven: standing.Best.Score.Copies >= standing.MostCopies, deadline.ForFinishing()),
            Notes =
            [
                .. Remarks.OnTheReading(instance),
                .. standing.Notes,
                .. Remarks.OnTheSearch(standing),
                .. Remarks.OnScales(allocation),
                .. Remarks.OnLoads(allocation),
            ],
            BoundTime = standing.BoundTime,
        };
    }

    private static Dictionary<(int Limit, int Item), double> LimitPrices(Standing standing, Lottery? lottery, double unit)
    {
        Dictionary<(int, int), double> prices = [];
        double[] capPrices = standing.Certificate.CapPrices;
        for (int index = 0; index < capPrices.Length; index++)
            if (capPrices[index] != 0 && standing.Instance.Rules.Caps.Shared[index] is var cap)
                prices[(cap.Limit, lottery?.Restore(cap.Item) ?? cap.Item)] = capPrices[index] * unit;
        return prices;
    }
}
