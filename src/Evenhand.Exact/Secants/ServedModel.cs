using Evenhand.Exact.Programs;
using Evenhand.Solving;

namespace Evenhand.Exact.Secants;

/// <summary>Settles how many agents can be served, where worthless items and limits put a largest matching in doubt.</summary>
internal static class ServedModel
{
    public static void Run(Standing standing, Engine engine)
    {
        standing.Begin("serving as many people as possible");
        foreach (bool spellOutOthers in new[] { false, true })
        {
            if (standing.Best.AgentsWithValue == standing.MostServed)
                return;
            engine.RequireRoom(Assignment.Size(standing.Instance, spellOutOthers));
            var program = new IntegerProgram(standing.Deadline);
            var assignment = new Assignment(program, standing, wholeFlows: true, spellOutOthers);
            for (int agent = 0; agent < standing.Instance.AgentCount; agent++)
            {
                IntegerProgram.Row needsAWish = program.AtMost(0).Plus(program.Add(0, 1, whole: true, gain: 1));
                foreach ((int _, int wish) in assignment.WishesOf(agent))
                    needsAWish.Plus(wish, -1);
            }

            Outcome outcome = engine.Solve(program, standing.Deadline);
            if (outcome.Values is null)
                return;
            assignment.Offer(outcome);
            standing.LowerMostServed((int)Math.Clamp(outcome.Bound + 1e-4, standing.Best.AgentsWithValue, standing.MostServed));
        }
    }
}
