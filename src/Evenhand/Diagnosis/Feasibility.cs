using Evenhand.Pairs;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Diagnosis;

/// <summary>Asks whether some rules can be met, with a short turn of each method that needs no prices. It may not find out.</summary>
internal sealed class Feasibility(IProgramSolver solver, Deadline deadline)
{
    private const long WorkOfASearch = 200 * Deadline.Millisecond;

    public Deadline Deadline { get; } = deadline;

    /// <summary>Whether it is proven that no allocation obeys the rules.</summary>
    public bool IsRuledOut(Instance instance) => Probe(instance, copies: 0).IsInfeasible;

    /// <summary>Whether an allocation was found that obeys the rules, and hands out so many copies.</summary>
    public bool IsFound(Instance instance, long copies = 0) => Reaches(Probe(instance, copies), copies);

    private static bool Reaches(Incumbent incumbent, long copies) => incumbent.HasAnswer && incumbent.Best.Bundles.Edges >= copies;

    public Incumbent Probe(Instance instance, long copies = 0)
    {
        var options = new SolveOptions();
        var incumbent = new Incumbent(instance, options, Deadline);
        var portfolio = new Portfolio(incumbent, options);
        portfolio.Add([
            Ceilings.Method,
            () => LevelFlow.Method(_ => true),
            () => new SimulatedAnnealing(firstTurn: 0, (_, turn) => turn == 0),
            () => new PairSearch(solver, WorkOfASearch, incumbent => !incumbent.Levels.AreMet) { MayRunOut = 1 },
        ]);
        portfolio.Run(lanes: 1, () =>
            Reaches(incumbent, copies) || (copies > 0 && incumbent.Objective.CopiesAt(incumbent.Levels.Hoped()) < copies)
        );
        return incumbent;
    }
}
