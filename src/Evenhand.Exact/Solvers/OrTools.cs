using Evenhand.Programs;
using Evenhand.Running;
using Google.OrTools.LinearSolver;

namespace Evenhand.Exact.Solvers;

/// <summary>Solves programs with OR-Tools, which only this folder touches.</summary>
internal sealed record OrTools(string Name, string Settings, long Memory) : Engine(Memory)
{
    // With its share of the nodes, one of SCIP's iterations costs as much as so many in a linear program.
    private const int IterationsOfOne = 3;

    /// <summary>With its conflict analysis on, this SCIP calls a lesser answer optimal on about one secant model in twenty.</summary>
    public const string Sound = "conflict/enable = FALSE\n";

    // Prices have done the presolving. On these degenerate programs cuts, sub-searches and long trials of branches cost more than they save.
    private const string Priced =
        "separating/maxrounds = 0\nseparating/maxroundsroot = 0\npresolving/maxrounds = 0\npresolving/maxrestarts = 0\nmisc/usesymmetry = 0\n"
        + "branching/relpscost/maxreliable = 1\nbranching/relpscost/initcand = 8\nbranching/relpscost/inititer = 20\n"
        + "branching/relpscost/sbiterofs = 3000\nbranching/relpscost/sbiterquot = 0.2\n";

    private static readonly string WithoutSubSearches = Without("alns rins rens gins crossover scheduler");
    private static readonly string WithoutDives = Without(
        "feaspump farkasdiving conflictdiving distributiondiving linesearchdiving objpscostdiving rootsoldiving veclendiving adaptivediving clique locks vbounds shifting intshifting"
    );

    /// <summary>SCIP, which proves the count model faster than CP-SAT: see the benchmark "engines".</summary>
    public static OrTools Default { get; } =
        new("SCIP", Sound + "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-7\n", GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    public static OrTools Linear { get; } = Default with { Name = "GLOP", Settings = "" };

    public override bool IsAllWhole => Name == "SAT";

    public override IWarmProgram Warm(IntegerProgram program) => new GlopProgram(program);

    /// <summary>HiGHS is the stronger on models of pairs, and SCIP on those of counts and of listed bundles.</summary>
    public override Outcome SolveWithin(IntegerProgram program, Deadline deadline, long work) => HighsSearch.Solve(program, deadline, work);

    public override Outcome Solve(IntegerProgram program, Deadline deadline, Effort effort = default)
    {
        using var session = new Session(Name, Settings + (Name == "SCIP" ? ScipSettings(effort) : ""), program, program.Scale);
        var meter = new SearchWork(program);
        deadline.Spend(meter.OfTheStart);
        return session.Solve(deadline, Read) ?? Outcome.Nothing;

        Outcome Read(Session.Solved solved)
        {
            deadline.Spend(meter.OfALinearProgram(IterationsOfOne * solved.Iterations));
            if (solved.Status == Solver.ResultStatus.INFEASIBLE)
                return new Outcome(null, double.NegativeInfinity, Finished: true);
            bool isOptimal = solved.Status == Solver.ResultStatus.OPTIMAL;
            if (!isOptimal && solved.Status != Solver.ResultStatus.FEASIBLE)
                return Outcome.Nothing;
            double bound = isOptimal ? solved.Objective.Value() : solved.Objective.BestBound();
            return new Outcome(solved.Values(), bound / program.Scale, isOptimal);
        }
    }

    private static string ScipSettings(Effort effort) =>
        (effort.IsPriced ? Priced + WithoutSubSearches : "")
        + (effort.IsAllListed ? WithoutDives : "")
        + (effort.Nodes > 0 ? $"limits/totalnodes = {effort.Nodes}\n" : "");

    private static string Without(string heuristics) =>
        string.Concat(heuristics.Split(' ').Select(name => $"heuristics/{name}/freq = -1\n"));
}
