using Evenhand.Solving;
using Google.OrTools.LinearSolver;

namespace Evenhand.Exact.Programs;

/// <summary>
/// The only code that touches OR-Tools. It solves on a thread of its own: a solver can be slow to notice a stop, and the
/// caller must not wait for it.
/// </summary>
internal sealed record Engine(string Name, string Settings, long Memory)
{
    private const long BytesPerVariable = 6000;
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    /// <summary>With its conflict analysis on, this SCIP calls a lesser answer optimal on about one secant model in twenty.</summary>
    public const string Sound = "conflict/enable = FALSE\n";

    /// <summary>SCIP, which proves the count model faster than CP-SAT: see docs/performance.md.</summary>
    public static Engine Default { get; } =
        new("SCIP", Sound + "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-9\n", GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    public static Engine Linear { get; } = Default with { Name = "GLOP", Settings = "" };

    /// <summary>Refuses a model before it is built.</summary>
    public void RequireRoom(long variables)
    {
        if (variables * BytesPerVariable > Memory)
        {
            throw new SearchAbandonedException(
                $"The exact model was not built: its {Words.Number(variables)} variables would need about {Words.Number(variables * BytesPerVariable >> 20)} MB of memory, and {Words.Number(Memory >> 20)} MB can be spared."
            );
        }
    }

    public Outcome Solve(IntegerProgram program, Deadline deadline, string moreSettings = "")
    {
        if (deadline.HasPassed)
            return Outcome.Nothing;
        var run = new Run(this, program, moreSettings);
        var thread = new Thread(run.Execute, 64 << 20) { IsBackground = true };
        thread.Start();
        TimeSpan? giveUp = null;
        while (!run.Done.Task.Wait(Poll))
        {
            if (!deadline.HasPassed)
                continue;
            run.Stop(); // again and again, since a stop that arrives before the solver starts is lost
            if (deadline.Elapsed > (giveUp ??= deadline.Elapsed + Patience))
                return Outcome.Nothing;
        }
        return run.Failure is { } failure
            ? throw new SearchAbandonedException($"The exact search could not run here: {failure.GetBaseException().Message}")
            : run.Done.Task.Result;
    }

    private sealed class Run(Engine engine, IntegerProgram program, string moreSettings)
    {
        private readonly Lock _gate = new();
        private Action? _interrupt;
        private volatile bool _stopped;

        public TaskCompletionSource<Outcome> Done { get; } = new();

        public Exception? Failure { get; private set; }

        public void Stop()
        {
            _stopped = true;
            lock (_gate)
                _interrupt?.Invoke();
        }

        public void Execute()
        {
            try
            {
                SolveNatively();
            }
            catch (Exception failure)
                when (failure is TypeInitializationException or DllNotFoundException or BadImageFormatException or OutOfMemoryException)
            {
                Failure = failure;
            }
            Done.TrySetResult(Outcome.Nothing);
        }

        private void SolveNatively()
        {
            using Solver solver = Solver.CreateSolver(engine.Name);
            using var parameters = new MPSolverParameters();
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            if (Load(solver) is not { } variables)
                return;
            if (engine.Settings.Length > 0)
                solver.SetSolverSpecificParametersAsString(engine.Settings + (engine.Name == "SCIP" ? moreSettings : ""));

            lock (_gate)
                _interrupt = () => solver.InterruptSolve();
            Solver.ResultStatus status = solver.Solve(parameters);
            lock (_gate)
                _interrupt = null;

            bool optimal = status == Solver.ResultStatus.OPTIMAL;
            if (status == Solver.ResultStatus.INFEASIBLE && !_stopped)
                Done.SetResult(new Outcome(null, double.NegativeInfinity, true));
            if (!optimal && status != Solver.ResultStatus.FEASIBLE)
                return;
            double bound = optimal ? solver.Objective().Value() : solver.Objective().BestBound();
            Done.SetResult(
                new Outcome(Array.ConvertAll(variables, variable => variable.SolutionValue()), bound / IntegerProgram.Scale, optimal)
            );
        }

        private Variable[]? Load(Solver solver)
        {
            var variables = new Variable[program.Variables.Count];
            Objective objective = solver.Objective();
            objective.SetMaximization();
            for (int i = 0; i < variables.Length && !_stopped; i++)
            {
                (double lower, double upper, bool whole, double gain) = program.Variables[i];
                variables[i] = solver.MakeVar(lower, upper, whole, "");
                if (gain != 0)
                    objective.SetCoefficient(variables[i], gain * IntegerProgram.Scale);
            }
            foreach (IntegerProgram.Row row in program.Rows)
            {
                if (_stopped)
                    return null;
                Constraint constraint = solver.MakeConstraint(row.Lower, row.Upper);
                foreach ((int variable, double factor) in row.Terms)
                    constraint.SetCoefficient(variables[variable], factor);
            }
            if (_stopped)
                return null;
            if (program.Hints.Count > 0)
                solver.SetHint([.. program.Hints.Keys.Select(variable => variables[variable])], [.. program.Hints.Values]);
            return variables;
        }
    }
}
