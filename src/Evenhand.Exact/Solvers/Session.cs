using System.Runtime.InteropServices;
using Evenhand.Programs;
using Evenhand.Running;
using Google.OrTools.Init;
using Google.OrTools.LinearSolver;

namespace Evenhand.Exact.Solvers;

/// <summary>An OR-Tools solver that follows a program as it grows. It has the time left as its limit.</summary>
internal sealed class Session(string solverName, string settings, IntegerProgram program, double scale) : IDisposable
{
    private static readonly Lazy<bool> Hushed = new(Hush);

    private readonly Lock _gate = new();
    private readonly List<Variable> _variables = [];
    private readonly List<IntegerProgram.Variable> _sent = [];
    private readonly List<(Google.OrTools.LinearSolver.Constraint Constraint, int Terms)> _rows = [];
    private Solver? _solver;
    private Task _running = Task.CompletedTask;
    private bool _isSolving;
    private volatile bool _stopped;

    /// <summary>Solves the program as it now stands, and reads what it needs of that. Null if the deadline came first.</summary>
    /// <exception cref="SearchAbandonedException">The native code cannot run.</exception>
    public T? Solve<T>(Deadline deadline, Func<Solved, T?> read)
        where T : class
    {
        if (deadline.HasPassed || _stopped)
            return null;
        var call = new NativeCall<T>(() => SolveNatively(deadline) is { } status ? read(new Solved(this, status)) : null);
        _running = call.Running;
        return call.Wait(deadline, Stop);
    }

    public void Dispose() =>
        _running.ContinueWith(
            _ => _solver?.Dispose(),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

    /// <summary>OR-Tools and SCIP write their troubles to standard error. We say in our own words when a search gives up.</summary>
    private static bool Hush()
    {
        const int OnlyFatal = 3;
        using var flags = new CppFlags { stderrthreshold = OnlyFatal, log_prefix = false };
        CppBridge.SetFlags(flags);
        foreach (string name in new[] { "libscip.so.10.0", "libscip.10.0.dylib", "libscip" })
        {
            if (
                !NativeLibrary.TryLoad(name, typeof(Solver).Assembly, null, out nint scip)
                || !NativeLibrary.TryGetExport(scip, "SCIPmessageSetErrorPrinting", out nint set)
            )
                continue;
            Marshal.GetDelegateForFunctionPointer<SetErrorPrinting>(set)(0, 0);
            return true;
        }
        return false;
    }

    private void Stop()
    {
        _stopped = true;
        lock (_gate)
            if (_isSolving)
                _solver!.InterruptSolve();
    }

    private Solver.ResultStatus? SolveNatively(Deadline deadline)
    {
        _ = Hushed.Value;
        _solver ??= Solver.CreateSolver(solverName);
        if (!Send(_solver))
            return null;
        using var parameters = new MPSolverParameters();
        if (_solver.IsMip())
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        if (settings.Length > 0)
            _solver.SetSolverSpecificParametersAsString(settings);

        // An interrupt goes unseen inside a long linear program; the solver's own limit does not.
        if (deadline.Left is { } left)
            _solver.SetTimeLimit(Math.Max(1, (long)Math.Ceiling(left.TotalMilliseconds)));
        lock (_gate)
            _isSolving = true;
        Solver.ResultStatus status = _solver.Solve(parameters);
        lock (_gate)
            _isSolving = false;
        return status == Solver.ResultStatus.INFEASIBLE && (_stopped || deadline.HasPassed) ? null : status;
    }

    /// <summary>Passes on what is new since the last solve. Returns false if stopped first.</summary>
    private bool Send(Solver solver)
    {
        Objective objective = solver.Objective();
        objective.SetMaximization();
        for (int i = 0; i < program.Variables.Count && !_stopped; i++)
        {
            IntegerProgram.Variable variable = program.Variables[i];
            if (i == _variables.Count)
            {
                _variables.Add(solver.MakeVar(variable.Lower, variable.Upper, variable.Whole, ""));
                _sent.Add(variable with { Gain = 0 });
            }
            if (variable.Gain != _sent[i].Gain)
                objective.SetCoefficient(_variables[i], variable.Gain * scale);
            if (variable.Lower != _sent[i].Lower || variable.Upper != _sent[i].Upper)
                _variables[i].SetBounds(variable.Lower, variable.Upper);
            _sent[i] = variable;
        }
        for (int i = 0; i < program.Rows.Count && !_stopped; i++)
        {
            IntegerProgram.Row row = program.Rows[i];
            if (i == _rows.Count)
                _rows.Add((solver.MakeConstraint(row.Lower, row.Upper), 0));
            foreach ((int variable, double factor) in CollectionsMarshal.AsSpan(row.Terms)[_rows[i].Terms..])
                _rows[i].Constraint.SetCoefficient(_variables[variable], factor);
            _rows[i] = (_rows[i].Constraint, row.Terms.Count);
        }
        if (program.Hints.Count > 0 && !_stopped)
            solver.SetHint([.. program.Hints.Keys.Select(variable => _variables[variable])], [.. program.Hints.Values]);
        return !_stopped;
    }

    private delegate void SetErrorPrinting(nint print, nint data);

    /// <summary>The solver's state just after a solve.</summary>
    internal readonly struct Solved(Session session, Solver.ResultStatus status)
    {
        public Solver.ResultStatus Status { get; } = status;

        public Objective Objective => session._solver!.Objective();

        public long Iterations => session._solver!.Iterations();

        public double[] Values() => [.. session._variables.Select(variable => variable.SolutionValue())];

        public double[] Duals() => [.. session._rows.Select(row => row.Constraint.DualValue())];
    }
}
