using Evenhand.Programs;
using Evenhand.Running;
using Google.OrTools.LinearSolver;

namespace Evenhand.Exact.Solvers;

/// <summary>Solves integer programs with OR-Tools, which only this folder touches.</summary>
internal sealed record Engine(string Name, string Settings, long Memory) : IProgramSolver
{
    /// <summary>With its conflict analysis on, this SCIP calls a lesser answer optimal on about one secant model in twenty.</summary>
    public const string Sound = "conflict/enable = FALSE\n";

    private const long BytesPerVariable = 6000;

    /// <summary>SCIP, which proves the count model faster than CP-SAT: see docs/performance.md.</summary>
    public static Engine Default { get; } =
        new("SCIP", Sound + "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-7\n", GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    public static Engine Linear { get; } = Default with { Name = "GLOP", Settings = "" };

    public void RequireRoom(long variables)
    {
        if (variables * BytesPerVariable > Memory)
        {
            throw new SearchAbandonedException(
                $"The exact model was not built: its {Words.Number(variables)} variables would need about {Words.Number(variables * BytesPerVariable >> 20)} MB of memory, and {Words.Number(Memory >> 20)} MB can be spared."
            );
        }
    }

    public Outcome Solve(IntegerProgram program, Deadline deadline, long nodes) =>
        Solve(program, deadline, $"limits/totalnodes = {nodes}\n");

    public Outcome Solve(IntegerProgram program, Deadline deadline, string moreSettings = "")
    {
        using var session = new Session(Name, Settings + (Name == "SCIP" ? moreSettings : ""), program, IntegerProgram.Scale);
        return session.Solve(deadline, Read) ?? Outcome.Nothing;

        static Outcome Read(Session.Solved solved)
        {
            if (solved.Status == Solver.ResultStatus.INFEASIBLE)
                return new Outcome(null, double.NegativeInfinity, Finished: true);
            bool isOptimal = solved.Status == Solver.ResultStatus.OPTIMAL;
            if (!isOptimal && solved.Status != Solver.ResultStatus.FEASIBLE)
                return Outcome.Nothing;
            double bound = isOptimal ? solved.Objective.Value() : solved.Objective.BestBound();
            return new Outcome(solved.Values(), bound / IntegerProgram.Scale, isOptimal);
        }
    }
}
