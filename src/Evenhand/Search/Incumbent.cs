using Evenhand.Levels;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Running;

namespace Evenhand.Search;

/// <summary>
/// The best answer and the best bounds so far. Every method reports here, and only this class says "optimal". It takes no answer
/// that breaks a rule. A bound is a relaxation's own optimum: no method may offer one that it read off an answer. Bounds on
/// logProduct hold among the allocations that do as well as the best one at every level.
/// </summary>
internal sealed class Incumbent
{
    private const double PaperFactor = 1.0345;

    // A search's bound may lie this far below a real answer by rounding. One that lies lower is a numerical failure.
    private const double SearchNoise = 10 * Tolerance.Proof;

    private readonly IProgress<SolveProgress>? _progress;
    private Allocation? _best;
    private Certificate? _certificate;
    private double _searchBound = double.PositiveInfinity;
    private (double[] Losses, Instance Instance)? _restricted;
    private bool _byTheorem;
    private string _stage = "first answer";

    public Incumbent(Instance instance, SolveOptions options, Deadline deadline)
        : this(new Objective(instance), options, deadline) { }

    public Incumbent(Objective objective, SolveOptions options, Deadline deadline)
    {
        Objective = objective;
        Levels = new LevelBounds(objective);
        Deadline = deadline;
        Trace = options.Trace;
        _progress = options.Progress;
    }

    public Objective Objective { get; }

    /// <summary>Its weights are scaled by <see cref="Instance.WithUnitWeights"/>.</summary>
    public Instance Instance => Objective.Instance;

    /// <summary>The instance that prices speak of: with the rules that the best losses come to or, before any answer, the hoped ones.</summary>
    public Instance Restricted
    {
        get
        {
            if (!Instance.Requests.Any)
                return Instance;
            double[] losses = Levels.Losses ?? Levels.Aimed();
            if (_restricted is not { } known || !Objective.RestrictAlike(known.Losses, losses))
                _restricted = (losses, Objective.Derive(losses).ApplyTo(Instance));
            return _restricted.Value.Instance;
        }
    }

    /// <summary>Told of each change.</summary>
    public Action? OnChange { get; set; }

    /// <summary>Takes answers for other methods to go on from before this turn ends. Any thread may call it, and they need not be lawful.</summary>
    public Action<Func<Allocation>>? Share { get; set; }

    public LevelBounds Levels { get; }

    /// <summary>The first level at which a better allocation may exist, if any.</summary>
    public Level? OpenLevel => Objective.Levels.ElementAtOrDefault(Levels.FirstOpen);

    public Deadline Deadline { get; }

    public Action<string>? Trace { get; }

    public bool HasAnswer => _best is not null;

    /// <summary>Whether it is proven that no allocation obeys the rules.</summary>
    public bool IsInfeasible { get; set; }

    public Allocation Best => _best ?? throw new InvalidOperationException("No answer has been offered yet.");

    public bool HasPrices => _certificate is not null;

    public Certificate Certificate => _certificate ?? throw new InvalidOperationException("No prices have been offered yet.");

    /// <summary>The items' latest prices, to start from once the levels have left their certificate behind.</summary>
    public double[]? StartingPrices { get; set; }

    /// <summary>The best prices on whole bundles, if there are any.</summary>
    public Lagrangian? Lagrangian { get; private set; }

    /// <summary>No allocation that does as well at the levels above serves more agents than this.</summary>
    public int MostServed => Instance.AgentCount - (int)Levels.Floor(Objective.Served);

    /// <summary>The flow that the market last worked on, for the next stage to start from.</summary>
    public WishFlow MarketSplit => field ??= new WishFlow(Instance);

    public TimeSpan BoundTime { get; set; }

    /// <summary>A bound on the optimum's Nash welfare from the paper's factor.</summary>
    public double FactorBound { get; private set; } = double.PositiveInfinity;

    public double PriceBound => _certificate?.Bound(Best.AgentsWithValue) ?? double.PositiveInfinity;

    public double LogBound => Math.Min(_searchBound, PriceBound);

    public double LogGap => _best is null ? double.PositiveInfinity : LogBound - _best.LogProduct;

    /// <summary>About what one more item adds to a typical agent's term, as a scale for prices.</summary>
    public double GainOfAnItem => (double)Instance.AgentCount / Math.Max(Instance.AgentCount, Best.Bundles.Edges);

    public Proof Proof =>
        _byTheorem ? Proof.Theorem
        : !Levels.AreMet || LogGap > ProofTolerance ? Proof.None
        : !Levels.RestOnSearch && PriceBound - Best.LogProduct <= ProofTolerance ? Proof.Prices
        : Proof.Search;

    /// <summary>Whether there is time left, and welfare still to be found or ruled out.</summary>
    public bool IsOpen => !_byTheorem && LogGap > ProofTolerance && !Deadline.HasPassed;

    /// <summary>Nash welfare divides logProduct by the weight of those served, so a light few leave less room for error.</summary>
    private double ProofTolerance => Tolerance.Proof * (_best?.Score.ServedWeight is > 0 and < 1 and double weight ? weight : 1);

    public void Begin(string stage)
    {
        _stage = stage;
        Report();
    }

    /// <summary>Takes an allocation that obeys the flow rules, if it is better and obeys the others too.</summary>
    public void Offer(Allocation allocation) => Offer(allocation, isKnownLawful: !Instance.Rules.HasFurtherRules);

    public void Offer(Allocation allocation, bool isKnownLawful)
    {
        Lagrangian? stale = Lagrangian;
        double[]? losses = Levels.Losses;
        if (!Take(allocation, isKnownLawful))
            return;
        if (stale is not null && losses.AsSpan().CommonPrefixLength(Levels.Losses) == Objective.Served)
            Offer(new Lagrangian(stale.Decomposition, stale.Prices, allocation.Score, Deadline));
        Report();
    }

    /// <summary>Whether its prices are small enough that rounding cannot cost a bound its truth.</summary>
    public bool Trusts(Certificate certificate) =>
        Tolerance.Rounding * certificate.Magnitude
        <= Tolerance.Proof + Tolerance.Summing * (Math.Abs(Best.LogProduct) + Best.Score.ServedWeight);

    public void Offer(Certificate certificate)
    {
        bool isTighter = _certificate is null || (certificate.Bound(Best.AgentsWithValue) < PriceBound && Trusts(certificate));
        if (!isTighter)
            return;
        _certificate = certificate;
        StartingPrices = certificate.Prices;
        Report();
    }

    /// <summary>Takes a Lagrangian that was made for the best answer's counts.</summary>
    public void Offer(Lagrangian lagrangian)
    {
        if (
            lagrangian.Counts.HasCountsOf(Best.Score)
            && (Lagrangian is null || (lagrangian.Bound < Lagrangian.Bound && Trusts(lagrangian.Certificate)))
        )
        {
            Lagrangian = lagrangian;
            Offer(lagrangian.Certificate);
        }
    }

    /// <summary>Takes the optimum, or a bound on the optimum, of a relaxation for the best answer's losses.</summary>
    public void OfferSearchBound(double logBound)
    {
        if (!(logBound >= Best.LogProduct - SearchNoise))
            return;
        _searchBound = Math.Min(_searchBound, logBound);
        Report();
    }

    /// <summary>Records that a flow has handed out as many copies as the best answer has, and that no more can go.</summary>
    public void SettleCopies()
    {
        if (!Instance.Rules.Spare)
            Levels.Raise(0, Levels.Losses![0], given: null, bySearch: false);
    }

    /// <summary>Takes a ceiling on the agents served, among allocations that do as well as the best one at the levels above.</summary>
    public void OfferMostServed(int served, bool bySearch = false) =>
        Levels.Raise(Objective.Served, Instance.AgentCount - served, Levels.Losses, bySearch);

    /// <summary>Records that the best answer has the counts that the paper's algorithm gives in the paper's setting.</summary>
    public void ApplyPaper()
    {
        bool enoughItems = Instance.Rules.TotalSupply >= Instance.AgentCount;
        TwoValues ratio = Instance.Valuation.Ratio!;
        _byTheorem = ratio.WholeSmall == 0 || (enoughItems && ratio.IsWholeRatio);
        if (enoughItems)
            FactorBound = PaperFactor * Best.NashWelfare;
    }

    /// <summary>Takes over whatever another has found that holds here too. One of the two may work on the other's <see cref="Restricted"/> instance.</summary>
    public void Absorb(Incumbent other)
    {
        bool isAlike = other.Objective == Objective;
        if (other._best is { } found && found.Bundles != _best?.Bundles)
            Take(found.For(Instance), isKnownLawful: true);
        StartingPrices ??= other.StartingPrices;
        IsInfeasible |= isAlike && other.IsInfeasible;
        if (isAlike)
            Levels.Absorb(other.Levels);
        if (_best is not null && other._best is not null && SpeaksOfTheSameAs(other))
            AbsorbBounds(other);
        Report();
    }

    private bool SpeaksOfTheSameAs(Incumbent other) =>
        other.Objective == Objective
            ? Objective.Compare(Levels.Losses.AsSpan(..^1), other.Levels.Losses.AsSpan(..^1)) == 0
            : other.Restricted == Restricted && other.Best.Score.Copies == Best.Score.Copies;

    private void AbsorbBounds(Incumbent other)
    {
        OfferMostServed(other.MostServed, other.Levels.RestOnSearch);
        if (other.Best.AgentsWithValue != Best.AgentsWithValue)
            return;
        if (other.Lagrangian is { } lagrangian)
            Offer(lagrangian);
        if (other._certificate is { } certificate)
            Offer(certificate);
        OfferSearchBound(other._searchBound);
    }

    /// <summary>Returns whether the allocation is the new best.</summary>
    private bool Take(Allocation allocation, bool isKnownLawful)
    {
        double[] losses = Objective.Losses(allocation);
        int order = _best is null ? -1 : Objective.Compare(losses, Levels.Losses);
        bool isBetter = order < 0 || (order == 0 && allocation.LogProduct > Best.LogProduct + Tolerance.Tie);
        if (!isBetter || !(isKnownLawful || allocation.IsLawful()))
            return false;

        // Prices for two values hold for any number served, and those on bundles only for the number that they were made for.
        bool keepsPrices =
            Levels.Losses is { } before && Objective.RestrictAlike(before, losses) && (Lagrangian is null || before[^1] == losses[^1]);
        if (!keepsPrices)
        {
            _certificate = null;
            Lagrangian = null;
        }
        if (order < 0 || allocation.LogProduct > _searchBound + SearchNoise)
            _searchBound = double.PositiveInfinity;
        _best = allocation;
        Levels.Improve(losses);
        return true;
    }

    private void Report()
    {
        OnChange?.Invoke();
        if (_progress is not null && _certificate is not null)
            _progress.Report(
                new SolveProgress(_stage, Best.NashWelfare, WelfareBound.OfTheOptimum(this), WelfareBound.AtTheBestLevels(this))
            );
    }
}
