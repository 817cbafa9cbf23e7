using Evenhand.Exact.Solvers;
using Evenhand.Programs;
using Evenhand.Search;

namespace Evenhand.Exact.Counts;

/// <summary>
/// The exact model for two values: a binary for each agent and pair of counts, and a flow for each wish. Welfare depends
/// only on counts, so the flows need not be whole and the solver never branches on which item goes where.
/// </summary>
internal sealed class CountModel
{
    /// <summary>Has the pairs whose reduced cost is within the limit, and those of the best answer.</summary>
    public CountModel(Incumbent incumbent, Engine engine, CountPairs pairs, double limit, bool spellOutOthers)
    {
        Instance instance = incumbent.Instance;
        Allocation best = incumbent.Best;
        long size = Assignment.Size(instance, spellOutOthers);
        engine.RequireRoom(size);
        var gains = new Gains(instance);
        Offset = best.LogProduct;
        Program = new IntegerProgram(incumbent.Deadline);
        Assignment = new Assignment(Program, incumbent, wholeFlows: engine.IsAllWhole, spellOutOthers);
        IntegerProgram.Row served = Program.Equal(incumbent.MostServed);
        double basePrice = incumbent.Certificate.BasePrice;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            IntegerProgram.Row one = Program.Equal(1);
            IntegerProgram.Row big = Program.Equal(0);
            IntegerProgram.Row small = Program.Equal(0).Plus(Assignment.Others[agent], -1);
            foreach ((int _, int wish) in Assignment.WishesOf(agent))
                big.Plus(wish, -1);

            // Gains count from the best answer's, net of the base price. That shifts no optimum, and keeps them small.
            var own = new Pair(best.Wanted[agent], best.Unwanted(agent));
            foreach (Pair pair in pairs.Of(agent, limit).Union([own]))
            {
                engine.RequireRoom(++size);
                double gain = gains.Of(agent, pair.Big, pair.Small) - gains.Of(agent, own.Big, own.Small);
                int chosen = Program.Add(0, 1, whole: true, gain - basePrice * (pair.Items - own.Items));
                Program.Hints[chosen] = pair == own ? 1 : 0;
                one.Plus(chosen);
                big.Plus(chosen, pair.Big);
                small.Plus(chosen, pair.Small);
                served.Plus(chosen, Math.Sign(pair.Items));
                Choices.Add(new Choice(agent, pair, chosen));
            }
        }
    }

    public IntegerProgram Program { get; }

    public Assignment Assignment { get; }

    public List<Choice> Choices { get; } = [];

    /// <summary>What turns the program's objective into logProduct.</summary>
    public double Offset { get; }

    public static void Run(Incumbent incumbent, Engine engine, bool spellOutOthers = false)
    {
        var pairs = new CountPairs(incumbent);
        pairs.Widen(16 * pairs.TypicalReducedCost(), limit =>
        {
            double? bound = Solve(limit, out bool placed);
            if (placed || spellOutOthers || bound is null)
                return bound;
            incumbent.OfferSearchBound(Math.Max(bound.Value, pairs.PriceBound - limit));
            spellOutOthers = true;
            return incumbent.IsOpen ? Solve(limit, out _) ?? bound : bound;
        });

        double? Solve(double limit, out bool placed)
        {
            var model = new CountModel(incumbent, engine, pairs, limit, spellOutOthers);
            Outcome outcome = engine.Solve(model.Program, incumbent.Deadline);
            placed = outcome.Values is null || model.Assignment.Offer(outcome);
            return outcome.Values is null ? null : model.Offset + outcome.Bound;
        }
    }

    /// <summary>The variable that says whether an agent takes a pair.</summary>
    internal readonly record struct Choice(int Agent, Pair Pair, int Variable);
}
