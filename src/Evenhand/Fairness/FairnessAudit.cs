namespace Evenhand.Fairness;

/// <summary>
/// The usual fairness properties of an allocation. An agent judges another's bundle by the best part of it that it could
/// hold itself, given its conflicts, maximums and clashes, and values are compared per unit of weight.
/// </summary>
public sealed class FairnessAudit
{
    private readonly Allocation _allocation;
    private readonly Envy _envy;
    private readonly Shares _shares;
    private readonly Lazy<Explanation> _explanation;

    private FairnessAudit(Allocation allocation, bool isOptimal)
    {
        _allocation = allocation;
        _envy = Envy.Of(allocation);
        _shares = new Shares(allocation);
        _explanation = new Lazy<Explanation>(() => new Explanation(allocation));
        LowestValue = decimal.MaxValue;
        for (int agent = 0; agent < allocation.Instance.AgentCount; agent++)
        {
            WantedItemsReceived += allocation.Wanted[agent];
            decimal value = allocation.ValueOf(agent);
            LowestValue = Math.Min(LowestValue, value);
            HighestValue = Math.Max(HighestValue, value);
            TotalValue += value;
        }
        ParetoOptimal = isOptimal && OptimalMeansPareto() ? true : null;
    }

    /// <summary>Nobody prefers another's bundle.</summary>
    public FairnessCheck EnvyFree => _envy.EnvyFree;

    /// <summary>Any envy ends when the best item is taken from the envied bundle.</summary>
    public FairnessCheck EF1 => _envy.UpToOne;

    /// <summary>Any envy ends when any one item of positive value is taken from the envied bundle.</summary>
    public FairnessCheck EFX => _envy.UpToAny;

    /// <summary>Everyone gets their share, by weight, of what all the items they may take are worth to them.</summary>
    public FairnessCheck Proportional => _shares.Proportional;

    /// <summary>Everyone would get their share with one more item.</summary>
    public FairnessCheck Prop1 => _shares.UpToOne;

    /// <summary>True where a proof of optimality shows that nobody can gain unless someone loses; null where that is not known.</summary>
    public bool? ParetoOptimal { get; }

    /// <summary>The lowest value that any agent gets.</summary>
    public decimal LowestValue { get; }

    /// <summary>The highest value that any agent gets.</summary>
    public decimal HighestValue { get; }

    /// <summary>The sum of all agents' values.</summary>
    public decimal TotalValue { get; }

    /// <summary>How many copies went to an agent who wants them.</summary>
    public int WantedItemsReceived { get; }

    /// <summary>The checks under their keys in result JSON.</summary>
    internal (string Key, FairnessCheck Check)[] Checks =>
        [("envyFree", EnvyFree), ("ef1", EF1), ("efx", EFX), ("proportional", Proportional), ("prop1", Prop1)];

    /// <summary>Audits an allocation from any source.</summary>
    public static FairnessAudit Of(Allocation allocation) =>
        Of(allocation ?? throw new ArgumentNullException(nameof(allocation)), isOptimal: false);

    /// <summary>The agent whose bundle this agent envies most, or null.</summary>
    public int? MostEnvied(int agent) => _envy.MostEnvied[agent] is >= 0 and int other ? other : null;

    /// <summary>What one agent got, whether it envies anyone, and what became of the wanted items it missed. This is for the organiser: it draws on others' answers.</summary>
    public IReadOnlyList<string> Explain(int agent) => _explanation.Value.For(agent, MostEnvied(agent));

    internal static FairnessAudit Of(Allocation allocation, bool isOptimal) => new(allocation, isOptimal);

    /// <summary>
    /// A Pareto improvement must be able to hand out as many copies, which a maximum or a further rule can
    /// prevent; and it must raise the product by more than the proof's tolerance.
    /// </summary>
    private bool OptimalMeansPareto()
    {
        Instance instance = _allocation.Instance;
        Rules rules = instance.Rules;
        bool copiesMayBind =
            rules.HasFurtherRules || ((rules.HasCopies || rules.OnlyWanted || rules.Conflicts.Edges > 0) && rules.HasMaximums);
        if (instance.Requests.Any || (copiesMayBind && !rules.Spare))
            return false;
        int places = 0;
        foreach (decimal value in instance.Valuation.AllListed)
            places = Math.Max(places, value.Scale);
        TwoValues? ratio = instance.Valuation.Ratio;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            double steps = ratio is null ? (double)_allocation.ValueOf(agent) * Math.Pow(10, places) : _allocation.Relative(agent);
            if (instance.Weights[agent] < 2 * Tolerance.Proof * instance.MeanWeight * steps)
                return false;
        }
        return true;
    }
}
