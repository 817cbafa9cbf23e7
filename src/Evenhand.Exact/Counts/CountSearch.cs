using Evenhand.Exact.Solvers;
using Evenhand.Results;

namespace Evenhand.Exact.Counts;

/// <summary>The exact search for two positive values: its stages, cheapest first, each run only while a gap remains.</summary>
internal static class CountSearch
{
    private const int FirstSweeps = 32;
    private const long CheapVisits = 2_000_000;
    private const int TriesOfBeliefs = 4;

    public static void Run(Standing standing, Engine engine)
    {
        standing.Begin("trading along paths");
        var trades = new PathTrades(standing);
        long agents = standing.Instance.AgentCount;
        int sweeps = FirstSweeps;
        for (; standing.IsOpen && trades.CountsFit && sweeps <= 200 * agents && sweeps * agents <= CheapVisits; sweeps *= 3)
            trades.Anneal(sweeps);

        if (standing.IsOpen)
            GroupModel.Run(standing, engine);

        if (standing.IsOpen && trades.CountsFit)
            Beliefs.Run(standing, seed: 0);
        if (standing.IsOpen && trades.CountsFit)
            TallySearch.Run(standing, engine);
        for (int seed = 1; standing.IsOpen && trades.CountsFit && seed < TriesOfBeliefs; seed++)
            Beliefs.Run(standing, seed);

        // The count model proves soonest from an optimal answer, and a large one is out of reach. So trading goes on,
        // in ever longer rounds, until one no longer helps and the count model has become the cheaper try.
        for (
            bool helping = true;
            standing.IsOpen && sweeps < 1 << 28 && (helping || (trades.CountsFit && sweeps <= 8 * agents));
            sweeps *= 3
        )
        {
            standing.Begin("trading along paths");
            double gap = standing.LogGap;
            trades.Anneal(sweeps);
            helping = standing.LogGap < 0.9 * gap;
        }

        if (standing.IsOpen)
            CountModel.Run(
                standing,
                engine,
                spellOutOthers: !trades.CountsFit
                    && Assignment.Size(standing.Instance, true) < 10 * Assignment.Size(standing.Instance, false)
            );
    }
}
