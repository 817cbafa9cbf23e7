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

    private readonly Instance _instance = standing.Instance;
    private Economy? _relaxed;

    /// <summary>A lawful allocation, if one is known, serves when no other is found in time.</summary>
    public void Run(Allocation? fallback)
    {
        double[] prices =
            standing.HasAnswer ? standing.Certificate.Prices
            : _instance.Rules.HasFurtherRules ? StartUnderFurtherRules(fallback)
            : Start();
        Economy economy = Economies.First(standing, _relaxed);
        if (OneEach.Applies(standing))
        {
            OneEach.Run(standing, economy);
            if (standing.Proof == Proof.None && !standing.Deadline.HasPassed && Economies.Fuller(standing, economy) is { } fuller)
                OneEach.Run(standing, fuller);
        }
        if (standing.Survey is null)
            standing.Offer(new Survey(economy, economy.RowPrices(prices), standing.Best.Score, standing.Deadline));
        if (standing.Best.AgentsWithValue < standing.MostServed)
            ServeMore(economy, prices);
        if (standing.IsOpen)
            Bargaining.Run(standing, economy);
    }

    /// <summary>Everyone takes their best bundle at the opening prices, and flows make that lawful.</summary>
    private double[] Start()
    {
        standing.Trace?.Invoke("General values: the paper's phases do not apply, so prices on whole bundles take their place.");
        bool flowComesNext = OneEach.AllowsOneEach(_instance);
        double[] prices = flowComesNext ? new double[_instance.ItemCount] : OpeningPrices.Of(_instance, standing.Deadline);
        _relaxed = new Economy(_instance, copies: null);
        var wishful = new Survey(_relaxed, _relaxed.RowPrices(prices), new Score(0, _relaxed.Servable, 0, 0), standing.Deadline, effort: 0);
        var bundles = new int[_relaxed.Choosers.Length][];
        foreach ((int kind, int[] twins) in _relaxed.Kinds.Index())
        foreach (int twin in twins)
            bundles[twin] = wishful.ChoicesOf(kind)[0].Choice.Bundle ?? [];
        Finishing.Offer(standing, _relaxed, bundles, polish: !flowComesNext);
        standing.MostServed = Completion.MostServed(standing.Best, standing.Deadline);
        return prices;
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
