using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Pairs;

/// <summary>
/// Bounds an even level by how many of each kind of item everyone gets, without the rules that say which ones go together. Hours of
/// 8 and 10 may not add up within the bands, which a few whole counts show at once and a search over pairs does not.
/// </summary>
internal static class CountRelaxation
{
    private const long MostWork = 1000 * Deadline.Millisecond;
    private const long MostPairs = 20_000;

    public static Subsolver Method(IProgramSolver solver) =>
        new SingleRun("count relaxation", "meeting the requests", Applies, incumbent => Run(incumbent, solver), knowsLevels: true)
        {
            Occasion = incumbent => incumbent.Levels.Settled,
        };

    // A flow already bounds counts alone.
    private static bool Applies(Incumbent incumbent) =>
        incumbent is { HasAnswer: true, Instance: { Requests.Even.Count: > 0, Rules.OnlyWanted: false, Rules.Spare: false } instance }
        && incumbent.OpenLevel is { IsSquared: true }
        && !incumbent.Objective.Levels.Take(incumbent.Levels.FirstOpen).Any(level => level.SeesValues)
        && (long)instance.AgentCount * instance.ItemCount <= MostPairs;

    /// <summary>Raises the floor for as long as no counts reach it. Asking just that is far quicker than seeking the least loss.</summary>
    private static void Run(Incumbent incumbent, IProgramSolver solver)
    {
        double[] best = incumbent.Levels.Losses!;
        int level = incumbent.Levels.FirstOpen;
        long end = incumbent.Deadline.Work + MostWork;
        while (incumbent.Levels.FirstOpen == level && incumbent.Deadline.Work < end)
        {
            double floor = incumbent.Levels.Floor(level);
            var model = new PairModel(incumbent.Objective, incumbent.Objective.FreeFrom(level + 1, best), known: null, incumbent.Deadline);
            new Pooling(incumbent.Instance, model.Matrix, pools: true, listsWishes: false, onlyCounts: true).AddTo(model);
            model.AddRows([.. best[..level], floor, .. best[(level + 1)..].Select(_ => double.PositiveInfinity)], new double[best.Length]);
            incumbent.Deadline.Spend(model.Work);
            if (solver.SolveWithin(model.Program, incumbent.Deadline, MostWork) is not { Finished: true, Values: null })
                return;
            incumbent.Levels.Raise(level, floor + 1, best, bySearch: true);
        }
    }
}
