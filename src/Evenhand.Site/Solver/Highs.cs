using System.Runtime.InteropServices.JavaScript;
using Evenhand.Exact.Solvers;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Site.Solver;

/// <summary>HiGHS for WebAssembly, behind the same seam as OR-Tools. wwwroot/highs.js is its other half.</summary>
internal sealed partial record Highs : Engine
{
    // A browser gives a module 2 GB at most.
    private const long MemoryForAModel = 1_000_000_000;

    private static bool s_isLoaded;
    private static bool s_hasFailed;

    private readonly Action _beforeLongWork;

    public Highs(Action beforeLongWork)
        : base(MemoryForAModel) => _beforeLongWork = beforeLongWork;

    public static async Task LoadAsync()
    {
        s_isLoaded = s_isLoaded || await TryLoadAsync();
        s_hasFailed = !s_isLoaded;
    }

    /// <summary>This build cannot be interrupted, so the work is turned into a number of nodes beforehand.</summary>
    public override Outcome SolveWithin(IntegerProgram program, Deadline deadline, long work)
    {
        long end = deadline.Work + work;
        Outcome outcome = Solve(program, deadline, new Effort(new SearchWork(program).NodesFor(work)));
        deadline.Spend(outcome.Finished ? 0 : Math.Max(0, end - deadline.Work));
        return outcome;
    }

    public override Outcome Solve(IntegerProgram program, Deadline deadline, Effort effort = default)
    {
        _beforeLongWork();
        if (Run(program, program.Scale, deadline, effort.Nodes, []) is not { } run)
            return Outcome.Nothing;
        deadline.Spend(new SearchWork(program).After(run.Ending < Ending.Feasible ? 0 : run.Iterations, steps: 0));
        return run.Ending switch
        {
            Ending.Infeasible => new Outcome(null, double.NegativeInfinity, Finished: true),
            Ending.Optimal => new Outcome(run.Values, Math.Max(run.Objective, run.Bound) / program.Scale, Finished: true),
            Ending.Feasible => new Outcome(run.Values, run.Bound / program.Scale, Finished: false),
            _ => Outcome.Nothing,
        };
    }

    public override IWarmProgram Warm(IntegerProgram program) => new WarmProgram(program);

    private static HighsRun? Run(IntegerProgram program, double scale, Deadline deadline, long nodes, double[] basis)
    {
        if (!s_isLoaded)
            throw s_hasFailed
                ? new SearchAbandonedException("The exact search could not run, as its solver did not load. Go online, and divide again.")
                : new SolverNotLoadedException();
        if (deadline.HasPassed)
            return null;
        var flat = new FlatProgram(program, scale);
        double seconds = deadline.Left?.TotalSeconds ?? double.PositiveInfinity;
        return new HighsRun(
            Run(flat.Variables, flat.Rows, flat.Columns, flat.Factors, basis, seconds, nodes),
            program.Variables.Count,
            program.Rows.Count
        );
    }

    [JSImport("load", "highs")]
    private static partial Task<bool> TryLoadAsync();

    [JSImport("run", "highs")]
    private static partial double[] Run(
        double[] variables,
        double[] rows,
        int[] columns,
        double[] factors,
        double[] basis,
        double seconds,
        double nodes
    );

    /// <summary>The program is passed anew each time, with the last basis.</summary>
    private sealed class WarmProgram(IntegerProgram program) : IWarmProgram
    {
        private double[] _basis = [];

        public Vertex? Solve(Deadline deadline)
        {
            if (Run(program, IWarmProgram.Scale, deadline, nodes: 0, _basis) is not { Ending: Ending.Optimal } run)
                return null;
            _basis = run.Basis;
            return Vertex.Unscaled(run.Objective, run.Values, run.Duals, run.Iterations);
        }

        public void Dispose() => _basis = [];
    }
}

/// <summary>A step needs the solver, which can only load while no step is running.</summary>
internal sealed class SolverNotLoadedException : Exception;
