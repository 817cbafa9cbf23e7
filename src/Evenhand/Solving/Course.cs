using Evenhand.Bundles;
using Evenhand.Diagnosis;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Ties;

namespace Evenhand.Solving;

/// <summary>One solve, in its steps: lots are drawn, the opening methods run, further ones join them, and ties are settled.</summary>
internal sealed class Course
{
    private readonly Instance _instance;
    private readonly SolveOptions _options;
    private readonly IProgramSolver _solver;
    private readonly Lottery? _lottery;
    private readonly Portfolio _portfolio;
    private string? _obstacle;

    public Course(Instance instance, SolveOptions options, IProgramSolver solver, CancellationToken cancellationToken)
    {
        var deadline = new Deadline(options.TimeLimit, cancellationToken) { OnStraggler = options.OnStraggler };
        _instance = instance;
        _options = options;
        _solver = solver;
        Instance normal = instance.WithUnitWeights();
        _lottery = options.Seed is { } seed ? new Lottery(normal, seed) : null;
        Standing = new Standing(_lottery?.Shuffled ?? normal, options, deadline);
        _portfolio = new Portfolio(Standing, options);
    }

    public Standing Standing { get; }

    /// <summary>Whether there is anything left for further methods to do.</summary>
    public bool IsOpen => !_portfolio.IsOver;

    public void Open()
    {
        _portfolio.Add(Methods.Opening);
        _portfolio.Run(lanes: 1, isUrgent: true);
    }

    /// <summary>Goes on with these methods too, so many at a time.</summary>
    public void Search(IEnumerable<Func<Subsolver>> methods, int lanes)
    {
        _portfolio.Add(methods);
        _portfolio.Run(lanes);
        _obstacle = Standing.Proof == Proof.None && !Standing.Deadline.HasPassed ? _portfolio.Obstacle : null;
    }

    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">None that does has been found.</exception>
    public Result Conclude()
    {
        _portfolio.Release();
        Deadline deadline = Standing.Deadline.ForFinishing();
        var feasibility = new Feasibility(_solver, deadline);
        if (Standing.IsInfeasible)
            throw Clash.Explain(_instance, feasibility);
        if (!Standing.HasAnswer)
            throw new NoAnswerYetException(Standing.Deadline.WasCancelled);
        if (!Standing.HasPrices)
            Certify();
        Allocation allocation = Restored(TieBreak.Settle(Standing, _solver, _options.Seed, deadline));
        bool hasMostCopies = Standing.Levels.FirstOpen > 0;
        return ResultOf(
            allocation,
            Shortfall.Of(allocation, hasMostCopies, Standing.Deadline.ForFinishing()),
            Standing.Deadline.WasCancelled
        );
    }

    /// <summary>What a stop just now would leave, without the finishing touches. It is for callers who cannot interrupt a solve.</summary>
    public Result SoFar() => ResultOf(Restored(TieBreak.WithoutNeedless(Standing, Standing.Best)), shortfall: null, wasStopped: true);

    /// <summary>Every result has prices, even if its levels improved at the last moment.</summary>
    private void Certify()
    {
        var restricted = new Standing(Standing.Restricted, new SolveOptions(), Standing.Deadline);
        restricted.Absorb(Standing);
        Opening.Price(restricted);
        Standing.Absorb(restricted);
    }

    private Allocation Restored(Allocation allocation) => (_lottery?.Restore(allocation) ?? allocation).For(_instance);

    private Result ResultOf(Allocation allocation, string? shortfall, bool wasStopped)
    {
        double unit = _instance.WeightUnit;
        double[] prices = _lottery?.Restore(Standing.Certificate.Prices) ?? Standing.Certificate.Prices;
        DerivedRules derived = Standing.Objective.Derive(Standing.Levels.Losses!);
        return new Result(allocation, Standing.Proof, WelfareBound.OfTheOptimum(Standing))
        {
            BoundAtItsLevels = WelfareBound.AtTheBestLevels(Standing),
            OpenLevel = Remarks.OnTheOpenLevel(Standing),
            Seed = _options.Seed,
            PriceList = unit == 1 ? prices : Array.ConvertAll(prices, price => price * unit),
            LimitPrices = LimitPrices(unit),
            PriceBound = Standing.PriceBound * unit,
            Derived = _lottery?.Restore(derived) ?? derived,
            Shortfall = shortfall,
            Notes =
            [
                .. new[] { _instance.Caution, _obstacle, Remarks.OnTheStop(Standing, wasStopped) }.OfType<string>(),
                .. Remarks.OnScales(allocation),
                .. Remarks.OnLoads(allocation),
            ],
            BoundTime = Standing.BoundTime,
        };
    }

    private Dictionary<(int Limit, int Item), double> LimitPrices(double unit)
    {
        Dictionary<(int, int), double> prices = [];
        double[] capPrices = Standing.Certificate.CapPrices;
        for (int index = 0; index < capPrices.Length; index++)
            if (capPrices[index] != 0 && Standing.Restricted.Rules.Caps.Shared[index] is var cap)
                prices[(cap.Limit, _lottery?.Restore(cap.Item) ?? cap.Item)] = capPrices[index] * unit;
        return prices;
    }
}
