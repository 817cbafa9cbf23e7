using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Running;

namespace Evenhand.Results;

/// <summary>
/// The best answer and the best bound so far. Every stage of every solver reports here, and only this class says "optimal". It
/// takes no answer that breaks a rule. A bound is a relaxation's own optimum: no stage may offer one that it read off an answer.
/// </summary>
internal sealed class Standing(Instance instance, SolveOptions options, Deadline deadline)
{
    private const double PaperFactor = 1.0345;

    // A search's bound may lie this far below a real answer by rounding. One that lies lower is a numerical failure.
    private const double SearchNoise = 10 * Tolerance.Proof;

    private Allocation? _best;
    private Certificate? _certificate;
    private double _searchBound = double.PositiveInfinity;
    private double _factorBound = double.PositiveInfinity;
    private bool _byTheorem;
    private bool _countsBySearch;
    private string _stage = "first answer";

    /// <summary>Its weights average 1, and it has no requests.</summary>
    public Instance Instance { get; } = instance;

    public Deadline Deadline { get; } = deadline;

    public Action<string>? Trace { get; } = options.Trace;

    public List<string> Notes { get; } = [];

    public bool HasAnswer => _best is not null;

    public Allocation Best => _best ?? throw new InvalidOperationException("No answer has been offered yet.");

    public Certificate Certificate => _certificate ?? throw new InvalidOperationException("No prices have been offered yet.");

    /// <summary>The bundle engine's best prices, if it has run.</summary>
    public Survey? Survey { get; private set; }

    /// <summary>No allocation hands out more copies than this, if the best may not hand out the most; otherwise 0.</summary>
    public int MostCopies { get; set; }

    /// <summary>No allocation that hands out as many copies serves more agents than this.</summary>
    public int MostServed { get; set; }

    /// <summary>Whether the rules that stand for requests may be looser than they need be.</summary>
    public bool RulesAreInDoubt { get; init; }

    /// <summary>The flow that the market last worked on, for the next stage to start from.</summary>
    public WishFlow MarketSplit => field ??= new WishFlow(Instance);

    public TimeSpan BoundTime { get; set; }

    /// <summary>A bound on logProduct among allocations with the counts of the best one.</summary>
    public double LogBound => Math.Min(_searchBound, PriceBound);

    public double LogGap => LogBound - Best.LogProduct;

    /// <summary>About what one more item adds to a typical agent's term, as a scale for prices.</summary>
    public double GainOfAnItem => (double)Instance.AgentCount / Math.Max(Instance.AgentCount, Best.Bundles.Edges);

    public bool HasBestCounts => Best.Score.Copies >= MostCopies && Best.AgentsWithValue >= MostServed;

    public Proof Proof =>
        _byTheorem ? Proof.Theorem
        : _certificate is null || !HasBestCounts || RulesAreInDoubt || LogGap > Tolerance.Proof ? Proof.None
        : !_countsBySearch && PriceBound - Best.LogProduct <= Tolerance.Proof ? Proof.Prices
        : Proof.Search;

    /// <summary>Whether there is time left, and welfare still to be found or ruled out.</summary>
    public bool IsOpen => !_byTheorem && (_certificate is null || LogGap > Tolerance.Proof) && !Deadline.HasPassed;

    public double PriceBound => Certificate.Bound(Best.AgentsWithValue);

    public void Begin(string stage)
    {
        _stage = stage;
        Trace?.Invoke($"Next: {stage}.");
        Report();
    }

    public void Offer(Allocation allocation)
    {
        if ((_best is not null && !allocation.Score.Beats(_best.Score)) || (Instance.Rules.HasFurtherRules && !allocation.IsLawful()))
            return;
        if (_best is not null)
            Trace?.Invoke($"  A better answer: Nash welfare {Words.Figure(allocation.NashWelfare)}.");
        bool hasNewCounts = _best is not null && !allocation.Score.HasCountsOf(_best.Score);
        _best = allocation;
        if (allocation.LogProduct > _searchBound + SearchNoise || hasNewCounts)
            _searchBound = double.PositiveInfinity;
        if (hasNewCounts && Survey is { } stale)
        {
            _certificate = null;
            Survey = null;
            Offer(new Survey(stale.Economy, stale.Prices, allocation.Score, Deadline));
        }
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
        Report();
    }

    /// <summary>Takes a survey that was made for the best answer's counts.</summary>
    public void Offer(Survey survey)
    {
        if (survey.Counts.HasCountsOf(Best.Score) && (Survey is null || (survey.Bound < Survey.Bound && Trusts(survey.Certificate))))
        {
            Survey = survey;
            Offer(survey.Certificate);
        }
    }

    /// <summary>Takes the optimum, or a bound on the optimum, of a relaxation for the best answer's counts.</summary>
    public void OfferSearchBound(double logBound)
    {
        if (!HasBestCounts || !(logBound >= Best.LogProduct - SearchNoise))
            return;
        _searchBound = Math.Min(_searchBound, logBound);
        Report();
    }

    /// <summary>Lowers the ceilings on the counts by an argument that prices and paths do not show.</summary>
    public void LowerCeilings(int copies, int served)
    {
        _countsBySearch |= copies < MostCopies || served < MostServed;
        MostCopies = Math.Min(MostCopies, copies);
        MostServed = Math.Min(MostServed, served);
    }

    /// <summary>Records that the best answer has the counts that the paper's algorithm gives in the paper's setting.</summary>
    public void ApplyPaper()
    {
        bool enoughItems = Instance.Rules.TotalSupply >= Instance.AgentCount;
        TwoValues ratio = Instance.Valuation.Ratio!;
        _byTheorem = ratio.WholeSmall == 0 || (enoughItems && ratio.IsWholeRatio);
        if (enoughItems)
            _factorBound = PaperFactor * Best.NashWelfare;
    }

    /// <summary>A bound on the optimum's Nash welfare. Whom it serves may be open, so this takes the worst case over their number and weight.</summary>
    public double UpperBound()
    {
        if (Proof != Proof.None)
            return Best.NashWelfare;
        if (Best.Score.Copies < MostCopies)
            return HighestValue();
        double[] weights = Instance.HasWeights ? [.. Instance.Weights.Order()] : Instance.Weights;
        double bound = 0;
        double lightest = 0;
        double heaviest = 0;
        for (int served = 1; served <= MostServed; served++)
        {
            lightest += weights[served - 1];
            heaviest += weights[^served];
            if (served < Best.AgentsWithValue)
                continue;
            double logBound = served == Best.AgentsWithValue ? LogBound : Certificate.Bound(served);
            bound = Math.Max(bound, Math.Exp(logBound / (logBound > 0 ? lightest : heaviest)));
        }
        return Math.Min(Math.Min(bound, _factorBound), Best.AgentsWithValue < Instance.AgentCount ? HighestValue() : double.MaxValue);
    }

    /// <summary>No mean of values exceeds what everything is worth to the keenest agent.</summary>
    private double HighestValue()
    {
        Valuation valuation = Instance.Valuation;
        return Enumerable
            .Range(0, Instance.AgentCount)
            .Max(agent =>
                (double)valuation.OfOther(agent) * Instance.Rules.Others(agent)
                + Enumerable
                    .Range(valuation.Wishes.Start[agent], valuation.Wishes.Degree(agent))
                    .Sum(edge => (double)valuation.OfWish(agent, edge))
            );
    }

    private void Report()
    {
        if (_certificate is not null)
            options.Progress?.Report(new SolveProgress(_stage, Best.NashWelfare, Math.Max(Best.NashWelfare, UpperBound())));
    }
}
