using Evenhand.Bundles;
using Evenhand.Placement;
using Evenhand.Planning;
using Evenhand.Pricing;
using Evenhand.Results;
using Evenhand.TwoValue;

namespace Evenhand.Solving;

/// <summary>The fast method for everything beyond the paper: a first lawful answer, the best counts, and then prices on whole bundles.</summary>
internal sealed class BundleMethod(Standing standing, Planner planner)
{
    private const long NodesForServing = 20_000;

    // Once cooling has left no more gap than this for each agent, bargaining takes long and gains next to nothing.
    private const double BeyondBargaining = 3e-4;

    private readonly Instance _instance = standing.Instance;
    private Economy? _relaxed;

    /// <summary>A lawful allocation, if one is known, serves when no other is found in time.</summary>
    public void Run(Allocation? fallback)
    {
        double[] prices =
            standing.HasAnswer ? standing.Certificate.Prices
            : _instance.Rules.HasFurtherRules ? StartWithSpare() ?? StartUnderFurtherRules(fallback)
            : Start();
        Economy economy = Economies.First(standing, _relaxed);
        standing.Offer(new Survey(economy, economy.RowPrices(prices), standing.Best.Score, standing.Deadline));
        if (standing.Proof == Proof.None && OneEach.Applies(standing))
        {
            OneEach.Run(standing, economy);
            if (standing.Proof == Proof.None && !standing.Deadline.HasPassed && Economies.Fuller(standing, economy) is { } fuller)
                OneEach.Run(standing, fuller);
        }
        if (standing.Best.AgentsWithValue < standing.MostServed)
            ServeMore(economy, prices);
        bool cools = standing.IsOpen && Cooling.Suits(standing.Survey!);
        if (cools)
            Cooling.Run(standing, standing.Survey!);
        if (standing.IsOpen && !(cools && standing.LogGap < BeyondBargaining * _instance.AgentCount))
            Bargaining.Run(standing, economy);
    }

    /// <summary>An auction deals the items, or everyone takes their best bundle at the opening prices. Flows make that lawful.</summary>
    private double[] Start()
    {
        standing.Trace?.Invoke("General values: the paper's phases do not apply, so prices on whole bundles take their place.");
        _relaxed = new Economy(_instance, copies: null);
        bool isAuction = Bidding.Suits(_relaxed);
        (int[][] bundles, double[] prices) = isAuction ? Bidding.Run(_relaxed, standing.Deadline) : Wishful(_relaxed);
        Finishing.Offer(standing, _relaxed, bundles, polish: !isAuction);
        standing.MostServed = Completion.MostServed(standing.Best, standing.Deadline);
        return prices;
    }

    /// <summary>Spare copies alone need no negotiation, if an auction suits and meets the minimums. Returns null otherwise.</summary>
    private double[]? StartWithSpare()
    {
        if (!_instance.Rules.IsFlowButForSpare || _instance.Valuation.OthersCount)
            return null;
        _relaxed = new Economy(_instance, copies: null);
        if (!Bidding.Suits(_relaxed))
            return null;
        (int[][] bundles, double[] prices) = Bidding.Run(_relaxed, standing.Deadline);
        Finishing.Offer(standing, _relaxed, bundles);
        if (!standing.HasAnswer)
            return null;
        standing.MostServed = Completion.MostServedByWishes(standing.Best, standing.Deadline);
        return prices;
    }

    private (int[][] Bundles, double[] Prices) Wishful(Economy economy)
    {
        double[] prices = OpeningPrices.Of(_instance, standing.Deadline);
        var survey = new Survey(economy, economy.RowPrices(prices), new Score(0, economy.Servable, 0, 0), standing.Deadline, effort: 0);
        var bundles = new int[economy.Choosers.Length][];
        foreach ((int kind, int[] twins) in economy.Kinds.Index())
        foreach (int twin in twins)
            bundles[twin] = survey.ChoicesOf(kind)[0].Choice.Bundle ?? [];
        return (bundles, prices);
    }

    private double[] StartUnderFurtherRules(Allocation? fallback)
    {
        standing.Trace?.Invoke("Further rules: people choose in turn, at prices that rise on whatever is overfull.");
        Rules rules = _instance.Rules;
        Instance plain = _instance.With(rules.Terms.FlowRules);
        Allocation? unruled = Planner.Completed(plain);
        double[] prices;
        if (_instance.Valuation.OthersCount && unruled is not null)
        {
            // The answer without the further rules may happen to obey them, and its prices are near the mark.
            var relaxed = new Standing(plain, new SolveOptions(), standing.Deadline);
            TwoValueMethod.Run(relaxed);
            prices = relaxed.Certificate.Prices;
            fallback = relaxed.Best.For(_instance) is var paper && paper.IsLawful() ? paper : fallback;
        }
        else
        {
            prices = OpeningPrices.Of(_instance, standing.Deadline);
        }

        standing.MostServed = _instance.Valuation.OthersCount
            ? (int)Math.Min(rules.TotalSupply, Enumerable.Range(0, _instance.AgentCount).Count(agent => rules.Room(agent) > 0))
            : Completion.MostWishesMatched(_instance, standing.Deadline);
        var groundwork = Groundwork.Lay(_instance, planner, prices, standing.MostServed, fallback);
        standing.Offer(groundwork.Allocation);
        if (fallback is not null && _instance.Valuation.OthersCount)
            standing.Offer(fallback);
        standing.MostCopies = rules.Spare ? 0 : Math.Max(groundwork.MostCopies, unruled?.Bundles.Edges ?? int.MaxValue);
        standing.LowerCeilings(groundwork.MostCopies, rules.Spare ? int.MaxValue : groundwork.MostCopies);
        return prices;
    }

    private void ServeMore(Economy economy, double[] prices)
    {
        standing.Begin("serving as many people as possible");
        if (Economy.WorthlessPairs(_instance) > _instance.Wishes.Edges && standing.Best.Score.Copies >= standing.MostCopies)
            standing.LowerCeilings(int.MaxValue, planner.MostServed(economy));
        for (int seed = 1; seed <= 2 && !standing.Deadline.HasPassed && standing.Best.AgentsWithValue < standing.MostServed; seed++)
            if (planner.Negotiate(economy, economy.RowPrices(prices), standing.MostServed, seed) is { } agreed)
                Finishing.Offer(standing, economy, economy.BundlesOf(agreed));
        if (
            standing.Deadline.HasPassed
            || standing.Best.AgentsWithValue == standing.MostServed
            || standing.Best.Score.Copies < standing.MostCopies
        )
            return;

        Economy whole = Economies.Fuller(standing, economy) ?? economy;
        Plan plan = planner.Search(whole, new Aim { Serves = true }, standing.Best, NodesForServing);
        Finishing.Offer(standing, whole, whole.BundlesOf(plan.Allocation!));
        if (plan.IsProven)
            standing.LowerCeilings(int.MaxValue, plan.Allocation!.AgentsWithValue);
    }
}
