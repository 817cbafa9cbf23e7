using Evenhand.Exact.Programs;
using Evenhand.Solving;

namespace Evenhand.Exact.Secants;

/// <summary>Where nobody gets two items, as when people far outnumber them, the objective is linear and no secants are needed.</summary>
internal static class OneEachModel
{
    public static bool Applies(Standing standing) => standing.Best.Score.Copies == standing.MostServed;

    public static void Run(Standing standing, Engine engine)
    {
        standing.Begin("matching people to items");
        Instance instance = standing.Instance;
        engine.RequireRoom(Assignment.Size(instance, spellOutOthers: false));
        var program = new IntegerProgram(standing.Deadline);
        var assignment = new Assignment(program, standing, wholeFlows: true, spellOutOthers: false);
        IntegerProgram.Row served = program.Equal(standing.MostServed);
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            IntegerProgram.Row atMostOne = program.AtMost(1);
            foreach ((int edge, int wish) in assignment.WishesOf(agent))
            {
                program.SetGain(wish, instance.Weights[agent] * Math.Log((double)instance.Valuation.OfWish(agent, edge)));
                atMostOne.Plus(wish);
                served.Plus(wish);
            }
        }

        Outcome outcome = engine.Solve(program, standing.Deadline, "presolving/maxrounds = 0\npropagating/maxroundsroot = 0\n");
        if (outcome.Values is null)
            return;
        assignment.Offer(outcome);
        standing.OfferSearchBound(outcome.Finished ? standing.Best.LogProduct : outcome.Bound + Score.Tolerance / 2);
    }
}
