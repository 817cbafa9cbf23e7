using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Bundles;

/// <summary>
/// Where nobody gets two items, the objective is a sum over pairs, and a min-cost flow finds its optimum. The flow's prices are
/// the certificate. The steps of the objective are told apart by rewards, which start low, since large prices round badly.
/// </summary>
internal sealed class AssignmentMethod
{
    private const double Escalation = 32;

    // The largest reward is about 2^57, which leaves room for sums along a path.
    private const double LargestReward = 1L << 57;

    private readonly Incumbent _incumbent;
    private readonly Decomposition _decomposition;
    private readonly Adjacency _arcs;
    private readonly double[] _gains; // NaN for a worthless entry
    private readonly double _lowest;
    private readonly double _spread;

    private AssignmentMethod(Incumbent incumbent, Decomposition decomposition)
    {
        _incumbent = incumbent;
        _decomposition = decomposition;
        _arcs = Adjacency.Of(decomposition.Subproblems.Select(subproblem => subproblem.Items));
        _gains =
        [
            .. decomposition.Subproblems.SelectMany(subproblem =>
                subproblem.Values[0].Select(value => value > 0 ? subproblem.Weights[0] * Math.Log(value) : double.NaN)
            ),
        ];
        _lowest = _gains.Where(double.IsFinite).DefaultIfEmpty().Min();
        _spread = _gains.Where(double.IsFinite).DefaultIfEmpty().Max() - _lowest + 1;
    }

    /// <summary>Whether the rules are a flow's, and allow one item each or leave no more for anyone.</summary>
    public static bool Applies(Incumbent incumbent)
    {
        StatedRules terms = incumbent.Instance.Rules.Stated;
        bool isFlow = terms is { Limits: [], Together: [], Fixed: null } && (terms.Optional is null || terms.MinCopies is null);
        bool noSecondItem = !terms.Spare && incumbent.Levels.AreMet && incumbent.Best.Score.Copies == incumbent.Best.AgentsWithValue;
        return isFlow && (noSecondItem || AllowsOneEach(incumbent.Instance));
    }

    public static bool AllowsOneEach(Instance instance) =>
        Enumerable.Range(0, instance.AgentCount).All(agent => instance.Rules.Room(agent) <= 1);

    public static void Run(Incumbent incumbent)
    {
        Decomposition decomposition = incumbent.Lagrangian!.Decomposition;
        Run(incumbent, decomposition);
        if (incumbent.Proof == Proof.None && !incumbent.Deadline.HasPassed && Decompositions.Fuller(incumbent, decomposition) is { } fuller)
            Run(incumbent, fuller);
    }

    private static void Run(Incumbent incumbent, Decomposition decomposition)
    {
        var matching = new AssignmentMethod(incumbent, decomposition);
        double surely = matching._spread * (decomposition.Subproblems.Length + 1);
        for (double reward = matching._spread; ; reward *= Escalation)
        {
            if (matching.Match(Math.Min(reward, surely)) is not { } flowed)
                return;

            // With rewards that outweigh any path, the flow's counts are the best that its relaxation allows.
            bool hasCopies = flowed.Bundles.Edges == (decomposition.Copies ?? flowed.Bundles.Edges);
            if (reward >= surely && hasCopies)
                incumbent.OfferMostServed(flowed.AgentsWithValue, bySearch: true);
            if (reward >= surely || (hasCopies && flowed.AgentsWithValue >= incumbent.MostServed && flowed.IsLawful()))
                return;
        }
    }

    private Allocation? Match(double forServing)
    {
        double forCopy = _decomposition.Copies is null ? 0 : 2 * (forServing + _spread);
        double forMinimum = 4 * (forServing + _spread);
        double scale = LargestReward / forMinimum;
        long[] gains = Array.ConvertAll(_gains, gain =>
            double.IsNaN(gain) ? 0 : (long)((gain - _lowest) * scale) + (long)(forServing * scale)
        );
        var flow = new MinCostFlow(_arcs, gains, _decomposition.Instance.ItemCount, TakerGain, SlotCost);
        if (!flow.Run(() => _incumbent.Deadline.HasPassed))
            return null;

        int[][] bundles =
        [
            .. _decomposition.Subproblems.Select(
                (subproblem, index) => flow.ItemsOf(index).Select(item => Array.BinarySearch(subproblem.Items, item)).ToArray()
            ),
        ];
        FlowRepair.Offer(_incumbent, _decomposition, bundles);

        // Where every copy serves someone, raising all prices alike changes nothing, but that a second item stops paying.
        double shift = _decomposition.Subproblems.Any(subproblem => subproblem.Max > 1)
            ? _incumbent.Instance.HeaviestWeight - flow.Prices.Min() / scale
            : -forCopy;
        double[] prices = [.. flow.Prices.Select(price => price / scale), shift];
        _incumbent.Offer(new Lagrangian(_decomposition, prices, _incumbent.Best.Score, _incumbent.Deadline));
        return _decomposition.ToAllocation(bundles);

        long TakerGain(int taker, int rank) =>
            rank > Math.Min(1, _decomposition.Subproblems[taker].Max)
                ? -MinCostFlow.Closed
                : (long)((forCopy + _decomposition.Subproblems[taker].Min * forMinimum) * scale);

        long SlotCost(int item, int rank) =>
            rank > _decomposition.Rows[item].Max ? MinCostFlow.Closed
            : rank > _decomposition.Rows[item].Required ? 0
            : -(long)LargestReward;
    }
}
