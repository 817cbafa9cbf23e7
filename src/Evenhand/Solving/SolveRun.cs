using Evenhand.Bundles;
using Evenhand.Diagnosis;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Ties;

namespace Evenhand.Solving;

/// <summary>One solve, in its steps: lots are drawn, the opening methods run, further ones join them, and ties are settled.</summary>
internal sealed class SolveRun
{
    private readonly Instance _instance;
    private readonly SolveOptions _options;
    private readonly IProgramSolver _solver;
    private readonly Lottery? _lottery;
    private readonly Portfolio _portfolio;
    private string? _obstacle;

    public SolveRun(Instance instance, SolveOptions options, IProgramSolver solver, CancellationToken cancellationToken)
    {
        var deadline = new Deadline(options.TimeLimit, cancellationToken) { OnStraggler = options.OnStraggler };
        _instance = instance;
        _options = options;
        _solver = solver;
        Instance normal = instance.WithUnitWeights();
        _lottery = options.Seed is { } seed ? new Lottery(normal, seed) : null;
        Incumbent = new Incumbent(_lottery?.Shuffled ?? normal, options, deadline);
        _portfolio = new Portfolio(Incumbent, options);
    }

    public Incumbent Incumbent { get; }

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
        _obstacle = Incumbent.Proof == Proof.None && !Incumbent.Deadline.HasPassed ? _portfolio.Obstacle : null;
    }

    /// <summary>All the steps, with a search if the opening leaves anything open.</summary>
    public Result Finish(Action<SolveRun> search)
    {
        Open();
        if (IsOpen)
            search(this);
        return Conclude();
    }

    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">None that does has been found.</exception>
    public Result Conclude()
    {
        _portfolio.Release();
        Deadline deadline = Incumbent.Deadline.ForFinishing();
        var feasibility = new Feasibility(_solver, deadline);
        if (Incumbent.IsInfeasible)
            throw InfeasibleSubset.Explain(_instance, feasibility);
        if (!Incumbent.HasAnswer)
            throw new NoAnswerYetException(Incumbent.Deadline.WasCancelled);
        if (!Incumbent.HasPrices)
            Certify();
        Allocation settled = TieBreak.Settle(Incumbent, _solver, _options.Seed, deadline);

        // Settling ties may happen to better a level that was open.
        if (Incumbent.Proof == Proof.None)
            Incumbent.Offer(settled);
        if (!Incumbent.HasPrices)
            Certify();
        Allocation allocation = Restored(settled);
        bool hasMostCopies = Incumbent.Levels.FirstOpen > 0;
        return ResultOf(
            allocation,
            Cures.Of(allocation, hasMostCopies, Incumbent.Deadline.ForFinishing()),
            Incumbent.Deadline.WasCancelled
        );
    }

    /// <summary>What a stop just now would leave, without the finishing touches. It is for callers who cannot interrupt a solve.</summary>
    public Result SoFar() => ResultOf(Restored(TieBreak.WithoutNeedless(Incumbent, Incumbent.Best)), shortfall: null, wasStopped: true);

    /// <summary>Every result has prices, even if its levels improved at the last moment.</summary>
    private void Certify()
    {
        var restricted = new Incumbent(Incumbent.Restricted, new SolveOptions(), Incumbent.Deadline);
        restricted.Absorb(Incumbent);
        Opening.Price(restricted);
        Incumbent.Absorb(restricted);
    }

    private Allocation Restored(Allocation allocation) => (_lottery?.Restore(allocation) ?? allocation).For(_instance);

    private Result ResultOf(Allocation allocation, string? shortfall, bool wasStopped)
    {
        double unit = _instance.WeightUnit;
        double[] prices = _lottery?.Restore(Incumbent.Certificate.Prices) ?? Incumbent.Certificate.Prices;
        DerivedRules derived = Incumbent.Objective.Derive(Incumbent.Levels.Losses!);
        return new Result(
            allocation,
            Incumbent.Proof == Proof.Prices && _instance.Requests.Amounts is not null ? Proof.Search : Incumbent.Proof,
            WelfareBound.OfTheOptimum(Incumbent)
        )
        {
            BoundAtItsLevels = WelfareBound.AtTheBestLevels(Incumbent),
            OpenLevel = Remarks.OnTheOpenLevel(Incumbent),
            LevelGap = _instance.Requests.Amounts is null ? null : Remarks.GapOfTheLevels(Incumbent),
            Seed = _options.Seed,
            PriceList =
                _instance.Requests.Amounts is not null ? []
                : unit == 1 ? prices
                : Array.ConvertAll(prices, price => price * unit),
            LimitPrices = LimitPrices(unit),
            PriceBound = Incumbent.PriceBound * unit,
            Derived = _lottery?.Restore(derived) ?? derived,
            Shortfall = shortfall,
            Notes =
            [
                .. new[] { _instance.Caution, _obstacle, Remarks.OnTheStop(Incumbent, wasStopped) }.OfType<string>(),
                .. Remarks.OnScales(allocation),
                .. Remarks.OnLoads(allocation),
                .. Remarks.OnHours(allocation),
                .. Remarks.OnZeros(allocation),
                .. Remarks.OnWhatCountsForNothing(_instance),
            ],
            BoundTime = Incumbent.BoundTime,
        };
    }

    private Dictionary<(int Limit, int Item), double> LimitPrices(double unit)
    {
        Dictionary<(int, int), double> prices = [];
        double[] capPrices = Incumbent.Certificate.CapPrices;
        for (int index = 0; index < capPrices.Length; index++)
            if (capPrices[index] != 0 && Incumbent.Restricted.Rules.SideConstraints.Shared[index] is var cap)
                prices[(cap.Limit, _lottery?.Restore(cap.Item) ?? cap.Item)] = capPrices[index] * unit;
        return prices;
    }
}
