using Evenhand.Placement;
using Evenhand.Planning;
using Evenhand.Programs;
using Evenhand.Results;
using Evenhand.Running;
using Evenhand.Ties;
using Evenhand.TwoValue;

namespace Evenhand.Solving;

/// <summary>One solve, in its steps: requests become rules, the fast method runs, any search works on the standing, and ties are settled.</summary>
internal sealed class Course
{
    private readonly Instance _instance;
    private readonly IProgramSolver _solver;
    private readonly Planner _planner;
    private readonly Derivation _derivation;
    private readonly Instance _ruled;
    private readonly Lottery? _lottery;

    public Course(Instance instance, SolveOptions options, IProgramSolver solver, CancellationToken cancellationToken)
    {
        var deadline = new Deadline(options.TimeLimit, cancellationToken) { OnStraggler = options.OnStraggler };
        _instance = instance;
        _solver = solver;
        _planner = new Planner(solver, deadline);
        if (!instance.Rules.HasFurtherRules)
            Shortage.RefuseTheObvious(instance);

        Instance normal = instance.WithUnitWeights();
        _derivation = Derivation.Of(normal, _planner);
        _ruled = _derivation.Rules.ApplyTo(normal);
        _lottery = options.Seed is { } seed ? new Lottery(_ruled, seed) : null;
        Standing = new Standing(_lottery?.Shuffled ?? _ruled, options, deadline) { RulesAreInDoubt = !_derivation.IsProven };
    }

    public Standing Standing { get; }

    public void RunFastMethod()
    {
        if (_ruled is { Valuation.Ratio: not null, Rules.HasFurtherRules: false })
            TwoValueMethod.Run(Standing);
        if (!Standing.HasAnswer || (Standing.Proof == Proof.None && !_ruled.Valuation.OthersCount))
            new BundleMethod(Standing, _planner).Run(
                _derivation.Witness is { } witness ? _lottery?.Shuffle(witness) ?? witness.For(_ruled) : null
            );
    }

    public Result Conclude()
    {
        Allocation allocation = Restored(TieBreak.Settle(Standing, _solver));
        bool hasMostCopies = Standing.Best.Score.Copies >= Standing.MostCopies;
        return ResultOf(
            allocation,
            Shortfall.Of(allocation, hasMostCopies, Standing.Deadline.ForFinishing()),
            Standing.Deadline.WasCancelled
        );
    }

    /// <summary>What a stop just now would leave, without the finishing touches. It is for callers who cannot interrupt a solve.</summary>
    public Result SoFar() => ResultOf(Restored(TieBreak.WithoutNeedless(Standing.Best)), shortfall: null, wasStopped: true);

    private Allocation Restored(Allocation allocation) => (_lottery?.Restore(allocation) ?? allocation).For(_instance);

    private Result ResultOf(Allocation allocation, string? shortfall, bool wasStopped)
    {
        double unit = _instance.MeanWeight;
        double[] prices = _lottery?.Restore(Standing.Certificate.Prices) ?? Standing.Certificate.Prices;
        return new Result(allocation, Standing.Proof, Standing.UpperBound())
        {
            PriceList = unit == 1 ? prices : Array.ConvertAll(prices, price => price * unit),
            LimitPrices = LimitPrices(),
            PriceBound = Standing.PriceBound * unit,
            Derived = _derivation.Rules,
            Shortfall = shortfall,
            Notes =
            [
                .. Remarks.OnTheReading(_instance),
                .. Standing.Notes,
                .. Remarks.OnTheSearch(Standing, wasStopped),
                .. Remarks.OnScales(allocation),
                .. Remarks.OnLoads(allocation),
            ],
            BoundTime = Standing.BoundTime,
        };
    }

    private Dictionary<(int Limit, int Item), double> LimitPrices()
    {
        Dictionary<(int, int), double> prices = [];
        double[] capPrices = Standing.Certificate.CapPrices;
        for (int index = 0; index < capPrices.Length; index++)
            if (capPrices[index] != 0 && Standing.Instance.Rules.Caps.Shared[index] is var cap)
                prices[(cap.Limit, _lottery?.Restore(cap.Item) ?? cap.Item)] = capPrices[index] * _instance.MeanWeight;
        return prices;
    }
}
