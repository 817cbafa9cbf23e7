using Evenhand.Exact.Solvers;
using Evenhand.Programs;
using Evenhand.Results;

namespace Evenhand.Exact.Counts;

/// <summary>
/// The exact model for two values: a binary for each agent and pair of counts, and a flow for each wish. Welfare depends
/// only on counts, so the flows need not be whole and the solver never branches on which item goes where.
/// </summary>
internal static class CountModel
{
    public static void Run(Standing standing, Engine engine, bool spellOutOthers = false)
    {
        standing.Begin("searching the count model");
        var pairs = new Pairs(standing);
        pairs.Widen(16 * pairs.TypicalRegret(), limit =>
        {
            double? bound = Solve(standing, engine, pairs, limit, spellOutOthers, out bool placed);
            if (placed || spellOutOthers || bound is null)
                return bound;
            standing.OfferSearchBound(Math.Max(bound.Value, pairs.PriceBound - limit));
            spellOutOthers = true;
            return standing.IsOpen ? Solve(standing, engine, pairs, limit, spellOutOthers, out _) ?? bound : bound;
        });
    }

    private static double? Solve(Standing standing, Engine engine, Pairs pairs, double limit, bool spellOutOthers, out bool placed)
    {
        (Instance instance, Allocation best) = (standing.Instance, standing.Best);
        long size = Assignment.Size(instance, spellOutOthers);
        engine.RequireRoom(size);
        var gains = new Gains(instance);
        var program = new IntegerProgram(standing.Deadline);
        var assignment = new Assignment(program, standing, wholeFlows: engine.IsAllWhole, spellOutOthers);
        IntegerProgram.Row served = program.Equal(standing.MostServed);
        double basePrice = standing.Certificate.BasePrice;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            IntegerProgram.Row one = program.Equal(1),
                big = program.Equal(0),
                small = program.Equal(0).Plus(assignment.Others[agent], -1);
            foreach ((int _, int wish) in assignment.WishesOf(agent))
                big.Plus(wish, -1);

            // Gains count from the best answer's, net of the base price. That shifts no optimum, and keeps them small.
            var own = new Pair(best.Wanted[agent], best.Unwanted(agent));
            foreach (Pair pair in pairs.Of(agent, limit).Union([own]))
            {
                engine.RequireRoom(++size);
                int chosen = program.Add(
                    0,
                    1,
                    whole: true,
                    gains.Of(agent, pair.Big, pair.Small) - gains.Of(agent, own.Big, own.Small) - basePrice * (pair.Items - own.Items)
                );
                program.Hints[chosen] = pair == own ? 1 : 0;
                one.Plus(chosen);
                big.Plus(chosen, pair.Big);
                small.Plus(chosen, pair.Small);
                served.Plus(chosen, Math.Sign(pair.Items));
            }
        }

        Outcome outcome = engine.Solve(program, standing.Deadline);
        placed = outcome.Values is null || assignment.Offer(outcome);
        return outcome.Values is null ? null : best.LogProduct + outcome.Bound;
    }
}
