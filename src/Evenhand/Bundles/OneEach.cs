using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Bundles;

/// <summary>
/// Where nobody gets two items, the objective is a sum over pairs, and a min-cost flow finds its optimum. The flow's prices are
/// the certificate. The steps of the objective are told apart by rewards, which start low, since large prices round badly.
/// </summary>
internal sealed class OneEach
{
    private const double Escalation = 32;

    // The largest reward is about 2^57, which leaves room for sums along a path.
    private const double LargestReward = 1L << 57;

    private readonly Standing _standing;
    private readonly Economy _economy;
    private readonly Adjacency _arcs;
    private readonly double[] _gains; // NaN for a worthless entry
    private readonly double _lowest;
    private readonly double _spread;

    private OneEach(Standing standing, Economy economy)
    {
        _standing = standing;
        _economy = economy;
        _arcs = Adjacency.Of(economy.Choosers.Select(chooser => chooser.Items));
        _gains =
        [
            .. economy.Choosers.SelectMany(chooser =>
                chooser.Values[0].Select(value => value > 0 ? chooser.Weights[0] * Math.Log(value) : double.NaN)
            ),
        ];
        _lowest = _gains.Where(double.IsFinite).DefaultIfEmpty().Min();
        _spread = _gains.Where(double.IsFinite).DefaultIfEmpty().Max() - _lowest + 1;
    }

    /// <summary>Whether the rules are a flow's, and allow one item each or leave no more for anyone.</summary>
    public static bool Applies(Standing standing)
    {
        Terms terms = standing.Instance.Rules.Terms;
        bool isFlow = terms is { Limits: [], Together: [], Fixed: null } && (terms.Optional is null || terms.MinCopies is null);
        bool noSecondItem = !terms.Spare && standing.Levels.AreMet && standing.Best.Score.Copies == standing.Best.AgentsWithValue;
        return isFlow && (noSecondItem || AllowsOneEach(standing.Instance));
    }

    public static bool AllowsOneEach(Instance instance) =>
        Enumerable.Range(0, instance.AgentCount).All(agent => instance.Rules.Room(agent) <= 1);

    public static void Run(Standing standing)
    {
        Economy economy = standing.Survey!.Economy;
        Run(standing, economy);
        if (standing.Proof == Proof.None && !standing.Deadline.HasPassed && Economies.Fuller(standing, economy) is { } fuller)
            Run(standing, fuller);
    }

    private static void Run(Standing standing, Economy economy)
    {
        var matching = new OneEach(standing, economy);
        double surely = matching._spread * (economy.Choosers.Length + 1);
        for (double reward = matching._spread; ; reward *= Escalation)
        {
            if (matching.Match(Math.Min(reward, surely)) is not { } flowed)
                return;

            // With rewards that outweigh any path, the flow's counts are the best that its relaxation allows.
            bool hasCopies = flowed.Bundles.Edges == (economy.Copies ?? flowed.Bundles.Edges);
            if (reward >= surely && hasCopies)
                standing.OfferMostServed(flowed.AgentsWithValue, bySearch: true);
            if (reward >= surely || (hasCopies && flowed.AgentsWithValue >= standing.MostServed && flowed.IsLawful()))
                return;
        }
    }

    private Allocation? Match(double forServing)
    {
        double forCopy = _economy.Copies is null ? 0 : 2 * (forServing + _spread);
        double forMinimum = 4 * (forServing + _spread);
        double scale = LargestReward / forMinimum;
        long[] gains = Array.ConvertAll(_gains, gain =>
            double.IsNaN(gain) ? 0 : (long)((gain - _lowest) * scale) + (long)(forServing * scale)
        );
        var flow = new Transport(_arcs, gains, _economy.Instance.ItemCount, TakerGain, SlotCost);
        if (!flow.Run(() => _standing.Deadline.HasPassed))
            return null;

        int[][] bundles =
        [
            .. _economy.Choosers.Select(
                (chooser, index) => flow.ItemsOf(index).Select(item => Array.BinarySearch(chooser.Items, item)).ToArray()
            ),
        ];
        Finishing.Offer(_standing, _economy, bundles);

        // Where every copy serves someone, raising all prices alike changes nothing, but that a second item stops paying.
        double shift = _economy.Choosers.Any(chooser => chooser.Max > 1)
            ? _standing.Instance.HeaviestWeight - flow.Prices.Min() / scale
            : -forCopy;
        double[] prices = [.. flow.Prices.Select(price => price / scale), shift];
        _standing.Offer(new Survey(_economy, prices, _standing.Best.Score, _standing.Deadline));
        return _economy.ToAllocation(bundles);

        long TakerGain(int taker, int rank) =>
            rank > Math.Min(1, _economy.Choosers[taker].Max)
                ? -Transport.Closed
                : (long)((forCopy + _economy.Choosers[taker].Min * forMinimum) * scale);

        long SlotCost(int item, int rank) =>
            rank > _economy.Rows[item].Max ? Transport.Closed
            : rank > _economy.Rows[item].Required ? 0
            : -(long)LargestReward;
    }
}
