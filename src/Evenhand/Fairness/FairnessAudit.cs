namespace Evenhand.Fairness;

/// <summary>
/// The usual fairness properties of an allocation. An agent judges another's bundle by the best part of it that it could
/// hold itself, given its conflicts, maximums and clashes, and values are compared per unit of weight. With costs, or money by
/// values, it judges only bundles that it could hold whole, at their payments; and the one item of EF1, EFX and PROP1 may be a
/// burden of its own.
/// </summary>
public sealed class FairnessAudit
{
    private readonly Allocation _allocation;
    private readonly int[] _mostEnvied;
    private readonly Lazy<Explanation> _explanation;

    private FairnessAudit(Allocation allocation, bool isOptimal, Turns? turns)
    {
        _allocation = allocation;
        Instance instance = allocation.Instance;
        if (instance.Requests.Amounts is null)
        {
            var envy = Envy.Of(allocation);
            var shares = new Shares(allocation);
            (EnvyFree, EF1, EFX, _mostEnvied) = (envy.EnvyFree, envy.UpToOne, envy.UpToAny, envy.MostEnvied);
            (Proportional, Prop1) = (shares.Proportional, shares.UpToOne);
        }
        else
        {
            EnvyFree = new FairnessCheck(instance);
            EF1 = new FairnessCheck(instance);
            EFX = new FairnessCheck(instance);
            Proportional = new FairnessCheck(instance);
            Prop1 = new FairnessCheck(instance);
            var signed = new SignedAudit(allocation);
            _mostEnvied = signed.CheckEnvy([EnvyFree, EF1, EFX]);
            signed.CheckShares(Proportional, Prop1);
        }
        _explanation = new Lazy<Explanation>(() => new Explanation(allocation, turns));
        LowestValue = decimal.MaxValue;
        HighestValue = decimal.MinValue;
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
    public FairnessCheck EnvyFree { get; }

    /// <summary>Any envy ends when the best item is taken from the envied bundle.</summary>
    public FairnessCheck EF1 { get; }

    /// <summary>Any envy ends when any one item of positive value is taken from the envied bundle.</summary>
    public FairnessCheck EFX { get; }

    /// <summary>Everyone gets their share, by weight, of what all the items they may take are worth to them.</summary>
    public FairnessCheck Proportional { get; }

    /// <summary>Everyone would get their share with one more item.</summary>
    public FairnessCheck Prop1 { get; }

    /// <summary>True where a proof of optimality shows that nobody can gain unless someone loses; null where that is not known.</summary>
    public bool? ParetoOptimal { get; private set; }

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
    public int? MostEnvied(int agent) => _mostEnvied[agent] is >= 0 and int other ? other : null;

    /// <summary>What one agent got, whether it envies anyone, and what became of the wanted items it missed. This is for the organiser: it draws on others' answers.</summary>
    public IReadOnlyList<string> Explain(int agent) => _explanation.Value.For(agent, MostEnvied(agent));

    internal static FairnessAudit Of(Allocation allocation, bool isOptimal, Turns? turns = null) => new(allocation, isOptimal, turns);

    /// <summary>The same audit, less what follows from optimality.</summary>
    internal FairnessAudit WithoutProof()
    {
        var audit = (FairnessAudit)MemberwiseClone();
        audit.ParetoOptimal = null;
        return audit;
    }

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
