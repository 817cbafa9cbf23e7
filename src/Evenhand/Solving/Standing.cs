using Evenhand.Placement;
using Evenhand.Pricing;

namespace Evenhand.Solving;

/// <summary>The best answer and the best bound so far. Every stage of every solver reports here, and only this class says "optimal".</summary>
internal sealed class Standing(Instance instance, SolveOptions options, Deadline deadline)
{
    private const double PaperFactor = 1.0345;

    private readonly List<string> _notes = [];
    private Allocation? _best;
    private Certificate? _certificate;
    private double _searchBound = double.PositiveInfinity;
    private double _factorBound = double.PositiveInfinity;
    private bool _byTheorem;
    private bool _servedBySearch;
    private string _stage = "first answer";

    public Instance Instance { get; } = instance;

    public Deadline Deadline { get; } = deadline;

    public Action<string>? Trace { get; } = options.Trace;

    /// <summary>Hands out as many copies as the rules allow.</summary>
    public Allocation Best => _best ?? throw new InvalidOperationException("No answer has been offered yet.");

    public Certificate Certificate => _certificate ?? throw new InvalidOperationException("No prices have been offered yet.");

    /// <summary>No allocation that hands out as many copies serves more agents than this.</summary>
    public int MostServed { get; set; }

    /// <summary>The flow that the market last worked on, for the next stage to start from.</summary>
    public WishFlow MarketSplit => field ??= new WishFlow(Instance);

    public TimeSpan BoundTime { get; set; }

    /// <summary>A bound on logProduct among allocations that serve as many agents as the best one.</summary>
    public double LogBound => Math.Min(_searchBound, PriceBound);

    public double LogGap => LogBound - Best.LogProduct;

    public Proof Proof =>
        _byTheorem ? Proof.Theorem
        : _certificate is null || Best.AgentsWithValue < MostServed || LogGap > Score.Tolerance ? Proof.None
        : !_servedBySearch && PriceBound - Best.LogProduct <= Score.Tolerance ? Proof.Prices
        : Proof.Search;

    public bool IsOpen => Proof == Proof.None && !Deadline.HasPassed;

    private double PriceBound => Certificate.Bound(Best.AgentsWithValue);

    public void Begin(string stage)
    {
        _stage = stage;
        Trace?.Invoke($"Next: {stage}.");
        Report();
    }

    public void Offer(Allocation allocation)
    {
        if (_best is not null && !allocation.Score.Beats(_best.Score))
            return;
        if (_best is not null)
            Trace?.Invoke($"  A better answer: Nash welfare {Words.Figure(allocation.NashWelfare)}.");
        _best = allocation;
        Report();
    }

    public void Offer(Certificate certificate)
    {
        if (_certificate is not null && certificate.Bound(Best.AgentsWithValue) >= PriceBound)
            return;
        _certificate = certificate;
        Report();
    }

    /// <summary>Takes a bound from a search among allocations that serve <see cref="MostServed"/> agents.</summary>
    public void OfferSearchBound(double logBound)
    {
        // A bound below a real answer can only be a solver's numerical failure, and proves nothing.
        if (Best.AgentsWithValue < MostServed || logBound < Best.LogProduct - 1e-6)
            return;
        _searchBound = Math.Min(_searchBound, logBound);
        Report();
    }

    public void LowerMostServed(int served)
    {
        _servedBySearch |= served < MostServed;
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

    public void Note(string note) => _notes.Add(note);

    /// <summary>The result, with the allocation and prices put back in the caller's order.</summary>
    public Result ToResult(Lottery? lottery)
    {
        if (Proof == Proof.None && Deadline.HasPassed)
            Note(
                Deadline.WasCancelled
                    ? "Stopped on request: this is the best answer found so far."
                    : "The time limit ended the search: this is the best answer found so far."
            );
        if (Best.AgentsWithValue < MostServed)
            Note($"An allocation may exist that gives something of value to as many as {Words.People(MostServed)}.");
        return new Result(lottery?.Restore(Best) ?? Best, Proof, UpperBound())
        {
            PriceList = lottery?.Restore(Certificate.Prices) ?? Certificate.Prices,
            PriceBound = PriceBound,
            Notes = _notes,
            BoundTime = BoundTime,
        };
    }

    private void Report()
    {
        if (_certificate is not null)
            options.Progress?.Report(new SolveProgress(_stage, Best.NashWelfare, Math.Max(Best.NashWelfare, UpperBound())));
    }

    /// <summary>Which agents the optimum serves may be open, so this takes the worst case over their number and their weight.</summary>
    private double UpperBound()
    {
        if (Proof != Proof.None)
            return Best.NashWelfare;
        double[] weights = Instance.HasWeights ? [.. Instance.Weights.Order()] : Instance.Weights;
        double bound = 0,
            lightest = 0,
            heaviest = 0;
        for (int served = 1; served <= MostServed; served++)
        {
            lightest += weights[served - 1];
            heaviest += weights[^served];
            if (served < Best.AgentsWithValue)
                continue;
            double logBound = served == Best.AgentsWithValue ? LogBound : Certificate.Bound(served);
            bound = Math.Max(bound, Math.Exp(logBound / (logBound > 0 ? lightest : heaviest)));
        }
        return Math.Min(Math.Min(bound, _factorBound), (double)Limits.Value * Limits.Items);
    }
}
