using Evenhand.Fairness;
using Evenhand.Results;

namespace Evenhand;

/// <summary>What is known about an answer.</summary>
public enum Status
{
    /// <summary>It obeys every rule, and a better one may exist.</summary>
    Feasible,

    /// <summary>No allocation has a product higher by more than a relative 1e-8, with weights scaled to average 1.</summary>
    Optimal,
}

/// <summary>Why an answer is known to be optimal.</summary>
public enum Proof
{
    /// <summary>It is not known to be.</summary>
    None,

    /// <summary>The paper proves its algorithm optimal on this instance.</summary>
    Theorem,

    /// <summary>The bound given by the result's prices meets the answer.</summary>
    Prices,

    /// <summary>An exact search found nothing better.</summary>
    Search,
}

/// <summary>An allocation, with how good it is known to be.</summary>
public sealed class Result
{
    private FairnessAudit? _fairness;
    private IReadOnlyList<Leftover>? _unallocated;

    internal Result(Allocation allocation, Proof proof, double upperBound)
    {
        Allocation = allocation;
        Proof = proof;
        UpperBound = proof == Proof.None ? Math.Max(upperBound, allocation.NashWelfare) : allocation.NashWelfare;
    }

    /// <summary>Who gets what.</summary>
    public Allocation Allocation { get; }

    /// <summary>Whether the allocation is proven optimal.</summary>
    public Status Status => Proof == Proof.None ? Status.Feasible : Status.Optimal;

    /// <summary>Why it is optimal, if it is.</summary>
    public Proof Proof { get; }

    /// <summary>The weighted geometric mean of the positive values.</summary>
    public double NashWelfare => Allocation.NashWelfare;

    /// <summary>A true bound on the Nash welfare of the optimum.</summary>
    public double UpperBound { get; }

    /// <summary>
    /// How far welfare may lie below the best among allocations that do as well at every level before welfare, as a share of
    /// that. Unless there is an <see cref="OpenLevel"/>, it is the distance to <see cref="UpperBound"/>. With costs or bids,
    /// which have no welfare, it is the same for the first of their levels that is open.
    /// </summary>
    public double Gap =>
        LevelGap ?? (Math.Min(BoundAtItsLevels, UpperBound) is > 0 and double bound ? Math.Max(0, 1 - NashWelfare / bound) : 0);

    /// <summary>The first thing before welfare at which a better allocation may exist, as a sentence; null if there is none.</summary>
    public string? OpenLevel { get; internal init; }

    /// <summary>The seed by which lots were drawn; null if ties follow the order of the input.</summary>
    public long? Seed { get; internal init; }

    /// <summary>A price for each item, in units of logProduct: the certificate.</summary>
    public IReadOnlyList<double> Prices => PriceList.AsReadOnly();

    /// <summary>What the prices prove: a bound on logProduct among allocations that hand out as many copies and serve as many agents.</summary>
    public double PriceBound { get; internal init; }

    /// <summary>The copies that nobody gets, each with its cause.</summary>
    public IReadOnlyList<Leftover> Unallocated => _unallocated ??= Leftover.Of(Allocation);

    /// <summary>How many copies were to be handed out, how many can be, and what would cure that; null if all go out or are spare.</summary>
    public string? Shortfall { get; internal init; }

    /// <summary>How many agents got their first choice, how many their second, and so on; empty if nobody gave ranks.</summary>
    public IReadOnlyList<int> Choices => field ??= ChoiceCounts.Choices(Allocation);

    /// <summary>What each level before welfare came to, such as even loads, a sentence each.</summary>
    public IReadOnlyList<string> DerivedRules =>
        field ??= [
            .. Derived.Sentences(
                Order.Count == 0 ? Allocation : Allocation.For(Allocation.Instance.Asking(Allocation.Instance.Requests.HeededByADraw))
            ),
        ];

    /// <summary>How the allocation differs from the one that was to be kept, for each agent whose items changed.</summary>
    public IReadOnlyList<Change> Changes => field ??= Change.Of(Allocation);

    /// <summary>Each place in which a soft limit is broken.</summary>
    public IReadOnlyList<Breach> Breaches => field ??= Breach.Of(Allocation);

    /// <summary>What each agent pays, to the cent and negative for one who receives; empty unless <see cref="Money"/> is asked for.</summary>
    public IReadOnlyList<decimal> Payments => Settlement.Of(Allocation)?.Pays.AsReadOnly() ?? [];

    /// <summary>Who pays whom, so that everyone ends with their payment made.</summary>
    public IReadOnlyList<MoneyTransfer> Transfers => Settlement.Of(Allocation)?.Transfers ?? [];

    /// <summary>The agents' names in the order in which a draw let them pick; empty if this is no draw.</summary>
    public IReadOnlyList<string> Order { get; internal init; } = [];

    /// <summary>After a draw, one for each full item.</summary>
    public IReadOnlyList<WaitingList> WaitingLists { get; internal init; } = [];

    /// <summary>Anything else worth knowing, such as why the search stopped.</summary>
    public IReadOnlyList<string> Notes
    {
        get => [.. field, .. (Settlement.Of(Allocation)?.Warnings ?? []).Except(field), .. Offers.Select(offer => offer.Text)];
        internal init;
    } = [];

    /// <summary>The fairness checks, computed on first use.</summary>
    public FairnessAudit Fairness => _fairness ??= FairnessAudit.Of(Allocation, Proof != Proof.None, Turns);

    /// <summary>Null if this is no draw.</summary>
    internal Turns? Turns =>
        Order.Count == 0
            ? null
            : field ??= new Turns(Allocation.Instance, Seed!.Value, Order, WaitingLists.Select(list => (list.Item, list.Agents)));

    /// <summary>Requests that would better this answer in some way, by their keys in instance JSON.</summary>
    internal IReadOnlyList<(string Key, string Text)> Offers { get; set; } = [];

    /// <summary>The Nash welfare of the optimum, if that is known: its own, or what a draw was held against.</summary>
    internal double? Optimum
    {
        get => Proof == Proof.None ? field : NashWelfare;
        init;
    }

    internal double? LevelGap { get; init; }

    internal double BoundAtItsLevels { get; init; } = double.PositiveInfinity;

    internal double[] PriceList { get; init; } = [];

    /// <summary>The prices of limits across people that are not 0. Limits count on into the derived ones, and the item is -1 for a limit on all.</summary>
    internal IReadOnlyDictionary<(int Limit, int Item), double> LimitPrices { get; init; } = new Dictionary<(int, int), double>();

    internal DerivedRules Derived { get; init; } = Evenhand.DerivedRules.None;

    /// <summary>The part of the solve spent on prices.</summary>
    internal TimeSpan BoundTime { get; init; }

    /// <summary>What an agent's items come to wherever a rule counts them, by names such as "hours" or "weekend".</summary>
    public IReadOnlyDictionary<string, decimal> SumsOf(int agent) => Allocation.SumsOf(agent);

    /// <summary>What an agent has done with this division included, for each even sum. It is the next one's <see cref="Agent.Done"/>.</summary>
    public IReadOnlyDictionary<string, decimal> DoneBy(int agent) => Allocation.DoneBy(agent);
}
