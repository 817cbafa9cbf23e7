using Evenhand.Fairness;

namespace Evenhand.Checking;

/// <summary>An allocation and whatever is said about it, none of which is taken on trust.</summary>
public sealed class Claim
{
    private readonly Lazy<FairnessAudit> _audit;

    /// <summary>A claim of nothing but the allocation.</summary>
    public Claim(Allocation allocation)
    {
        Allocation = allocation ?? throw new ArgumentNullException(nameof(allocation));
        _audit = new Lazy<FairnessAudit>(() => FairnessAudit.Of(allocation, isOptimal: true));
    }

    /// <summary>Who is said to get what.</summary>
    public Allocation Allocation { get; }

    /// <summary>The allocation's audit, as it would be if the allocation were optimal.</summary>
    internal FairnessAudit Audit => _audit.Value;

    internal Status? Status { get; set; }

    internal Proof? Proof { get; set; }

    internal double? NashWelfare { get; set; }

    internal double? UpperBound { get; set; }

    internal double? Gap { get; set; }

    internal string? OpenLevel { get; set; }

    internal long? Seed { get; set; }

    /// <summary>Whether it is said to be a draw, which a replay with its seed must then give.</summary>
    internal bool IsDraw
    {
        get => field || Order is { Count: > 0 } || WaitingLists is { Count: > 0 };
        set;
    }

    internal IReadOnlyList<int>? Order { get; set; }

    internal IReadOnlyList<WaitingList>? WaitingLists { get; set; }

    internal double? LogProduct { get; set; }

    internal double? AgentsWithValue { get; set; }

    internal double? PriceBound { get; set; }

    internal double[]? Prices { get; set; }

    internal IReadOnlyDictionary<(int Limit, int Item), double>? LimitPrices { get; set; }

    /// <summary>What the requests are said to have come to.</summary>
    internal DerivedRules? Derived { get; set; }

    internal List<string>? DerivedSentences { get; set; }

    internal string? Shortfall { get; set; }

    internal IReadOnlyList<int>? Choices { get; set; }

    /// <summary>Further counts by their keys, such as reluctantItems.</summary>
    internal Dictionary<string, int> Counts { get; } = [];

    /// <summary>Figures on the worst off by their keys, such as highestBurden.</summary>
    internal Dictionary<string, decimal> Figures { get; } = [];

    /// <summary>Agents' sums in this division, or with what they had done before.</summary>
    internal List<(int Agent, string Name, decimal Amount, bool IsDone)> Sums { get; } = [];

    internal Dictionary<int, Period> LastTimes { get; } = [];

    /// <summary>Agents' last dates under each rule on runs or gaps.</summary>
    internal List<(int Agent, string Rule, List<string> Dates)> Recent { get; } = [];

    internal List<StatedBreach>? Breaches { get; set; }

    internal StatedPayments Payments { get; init; } = new();

    /// <summary>Each stated change, as whether an agent gained an item or lost it.</summary>
    internal HashSet<(int Agent, int Item, bool Gained)>? Changes { get; set; }

    internal Dictionary<int, int> WantedItems { get; } = [];

    /// <summary>Whom each agent is said to envy most; -1 for nobody.</summary>
    internal Dictionary<int, int> Envies { get; } = [];

    /// <summary>The agents that the fairness checks name, by keys such as ef1.other.</summary>
    internal Dictionary<string, int> Witnesses { get; } = [];

    internal List<string> Notes { get; } = [];

    /// <summary>The stated values, by agent.</summary>
    internal Dictionary<int, decimal> Values { get; } = [];

    /// <summary>The stated leftover copies, by item.</summary>
    internal Dictionary<int, int>? Unallocated { get; set; }

    /// <summary>The stated fairness results by key, with 1 for true and 0 for false.</summary>
    internal Dictionary<string, decimal> Fairness { get; init; } = [];

    /// <summary>Items that stood twice in one agent's bundle, which an allocation cannot express.</summary>
    internal List<(int Agent, int Item)> Repeats { get; init; } = [];

    /// <summary>What a result says about its status, figures and prices.</summary>
    public static Claim Of(Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new Claim(result.Allocation)
        {
            Status = result.Status,
            Proof = result.Proof,
            NashWelfare = result.NashWelfare,
            UpperBound = result.UpperBound,
            Gap = result.Gap,
            LogProduct = result.Allocation.LogProduct,
            AgentsWithValue = result.Allocation.AgentsWithValue,
            PriceBound = result.PriceBound,
            Prices = result.PriceList,
            LimitPrices = result.LimitPrices,
            Derived = result.Derived,
            Seed = result.Seed,
            Order = [.. result.Order.Select(name => result.Allocation.Instance.AgentNames.IndexOf(name))],
            WaitingLists = result.WaitingLists,
            Payments = StatedPayments.Of(result.Allocation),
        };
    }
}
