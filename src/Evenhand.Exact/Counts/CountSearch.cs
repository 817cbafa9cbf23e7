using Evenhand.Exact.Programs;
using Evenhand.Solving;

namespace Evenhand.Exact.Counts;

/// <summary>The exact search for two positive values: its stages, cheapest first, each run only while a gap remains.</summary>
internal static class CountSearch
{
    private const int ShortSweeps = 16;
    private const long CheapSteps = 3_000_000;

    public static void Run(Standing standing, Engine engine)
    {
        standing.Begin("trading along paths");
        var trades = new PathTrades(standing);
        int sweeps = ShortSweeps;
        for (; standing.IsOpen && sweeps <= 1024 && trades.StepsPerSweep * sweeps <= CheapSteps; sweeps *= 4) trades.Anneal(sweeps);

        if (standing.IsOpen) GroupModel.Run(standing, engine);

        // Where the count model is out of reach, longer trading is all that helps; it goes on for as long as it does help.
        bool helping = sweeps <= 64;
        for (; standing.IsOpen && helping; sweeps *= 3)
        {
            standing.Begin("trading along paths");
            double gap = standing.LogGap;
            trades.Anneal(sweeps);
            helping = standing.LogGap < 0.9 * gap && sweeps < 1_000_000;
        }

        if (standing.IsOpen) CountModel.Run(standing, engine);
    }
}
