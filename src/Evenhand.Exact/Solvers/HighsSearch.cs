using System.Runtime.InteropServices;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Exact.Solvers;

/// <summary>One branch and cut by HiGHS. It meters its simplex iterations as it goes, and stops once they have used up its work.</summary>
internal sealed class HighsSearch
{
    private const string ByInteriorPoints = "solver=ipm";
    private const int TermsOfAFlow = 4;

    // The feasibility jump only looks for a first answer.
    private const string WithAStart = "mip_heuristic_run_feasibility_jump=false";

    // The gap is 1e-9 before scaling.
    private static readonly string[] Exact = ["output_flag=false", "mip_rel_gap=0", "mip_abs_gap=1e-4"];

    // Neither symmetry nor long trials of branches pay on these models.
    private static readonly string[] Tuned =
    [
        "threads=1",
        "mip_feasibility_tolerance=1e-7",
        "mip_detect_symmetry=false",
        "mip_pscost_minreliable=2",
    ];

    private readonly string[] _settings;
    private readonly IntegerProgram _program;
    private readonly Deadline _deadline;
    private readonly SearchWork _meter;
    private readonly long _budget;
    private readonly bool _isLinear;
    private long _spent;
    private long _looks;

    private HighsSearch(IntegerProgram program, Deadline deadline, long budget, string[] settings)
    {
        _settings = [.. Exact, .. settings];
        _program = program;
        _deadline = deadline;
        _meter = new SearchWork(program);
        _budget = budget;
        _isLinear = program.IsLinear;
    }

    public static Outcome Solve(IntegerProgram program, Deadline deadline, long budget) =>
        Solve(
            program,
            deadline,
            budget,
            SuitsInteriorPoints(program) ? [.. Tuned, ByInteriorPoints]
                : program.Hints.Count == 0 ? Tuned
                : [.. Tuned, WithAStart]
        );

    /// <summary>With HiGHS's own settings and so many threads, to compare with.</summary>
    public static Outcome SolveAlone(IntegerProgram program, Deadline deadline, int threads) =>
        Solve(program, deadline, long.MaxValue / 2, [$"threads={threads}"]);

    /// <summary>The simplex method stalls on the ties of a level, and of what is nearly a flow. It is the quicker where many rows have slack.</summary>
    private static bool SuitsInteriorPoints(IntegerProgram program) =>
        program.IsLinear
        && (program.IsInWholeUnits || program.Rows.Sum(row => (long)row.Terms.Count) <= TermsOfAFlow * program.Variables.Count);

    private static Outcome Solve(IntegerProgram program, Deadline deadline, long budget, string[] settings)
    {
        if (deadline.HasPassed)
            return Outcome.Nothing;
        if (program.Variables.Count == 0)
            return PlainSearch.Solver.SolveWithin(program, deadline, budget);
        var search = new HighsSearch(program, deadline, budget, settings);
        search.SpendUpTo(search._isLinear ? search._meter.OfALinearProgram(0) : search._meter.OfTheStart);

        // The callback looks at the deadline by itself.
        return new NativeCall<Outcome>(search.Run).Wait(deadline, stop: () => { }) ?? Outcome.Nothing;
    }

    private Outcome Run()
    {
        nint highs = HighsLibrary.Create();
        HighsLibrary.Callback callback = Look;
        try
        {
            foreach (string[] setting in _settings.Select(setting => setting.Split('=')))
                Require(HighsLibrary.SetOption(highs, setting[0], setting[1]));
            if (_deadline.Left is { } left)
                Require(
                    HighsLibrary.SetOption(
                        highs,
                        "time_limit",
                        Math.Max(left.TotalSeconds, 0.001).ToString("F3", CultureInfo.InvariantCulture)
                    )
                );
            if (Pass(highs) < 0)
                return Outcome.Nothing;
            Require(HighsLibrary.SetCallback(highs, Marshal.GetFunctionPointerForDelegate(callback), 0));
            int[] kinds = _isLinear
                ? [HighsLibrary.InteriorPointInterrupt, HighsLibrary.SimplexInterrupt]
                : [HighsLibrary.MipInterrupt, HighsLibrary.ImprovingSolution];
            foreach (int kind in kinds)
                Require(HighsLibrary.StartCallback(highs, kind));
            return HighsLibrary.Run(highs) < 0 ? Outcome.Nothing : Read(highs);
        }
        finally
        {
            HighsLibrary.Destroy(highs);
            GC.KeepAlive(callback);
        }
    }

    private static void Require(int status)
    {
        if (status < 0)
            throw new BadImageFormatException("This HiGHS is not the one that Evenhand ships.");
    }

    private int Pass(nint highs)
    {
        List<IntegerProgram.Variable> variables = _program.Variables;
        List<IntegerProgram.Row> rows = _program.Rows;
        int[] starts = Storage.Adjacency.Offsets([.. rows.Select(row => row.Terms.Count)]);
        int status = HighsLibrary.PassMip(
            highs,
            variables.Count,
            rows.Count,
            starts[^1],
            HighsLibrary.RowWise,
            HighsLibrary.Maximise,
            offset: 0,
            [.. variables.Select(variable => variable.Gain * _program.Scale)],
            [.. variables.Select(variable => variable.Lower)],
            [.. variables.Select(variable => variable.Upper)],
            [.. rows.Select(row => row.Lower)],
            [.. rows.Select(row => row.Upper)],
            starts,
            [.. rows.SelectMany(row => row.Terms, (_, term) => term.Variable)],
            [.. rows.SelectMany(row => row.Terms, (_, term) => term.Factor)],
            [.. variables.Select(variable => variable.Whole ? 1 : 0)]
        );
        return status < 0 || _program.Hints.Count == 0
            ? status
            : HighsLibrary.SetSolution(highs, [.. variables.Select((_, index) => _program.Hints.GetValueOrDefault(index))], 0, 0, 0);
    }

    private void Look(int kind, nint message, nint output, nint input, nint user)
    {
        SpendUpTo(
            kind switch
            {
                HighsLibrary.InteriorPointInterrupt => _meter.OfInteriorPoints(
                    Marshal.ReadInt32(HighsLibrary.CallbackItem(output, "ipm_iteration_count"))
                ),
                HighsLibrary.SimplexInterrupt => _meter.OfALinearProgram(
                    Marshal.ReadInt32(HighsLibrary.CallbackItem(output, "simplex_iteration_count"))
                ),
                _ => _meter.After(Marshal.ReadInt64(HighsLibrary.CallbackItem(output, "mip_total_lp_iterations")), ++_looks),
            }
        );
        if (kind == HighsLibrary.ImprovingSolution)
            Tell(HighsLibrary.CallbackItem(output, "mip_solution"));
        else
            Marshal.WriteInt32(input, _spent > _budget + _meter.OfTheStart || _deadline.HasPassed ? 1 : 0);
    }

    private void Tell(nint solution)
    {
        if (_program.OnSolution is not { } tell)
            return;
        double[] values = new double[_program.Variables.Count];
        Marshal.Copy(solution, values, 0, values.Length);
        tell(values);
    }

    private void SpendUpTo(long work)
    {
        _deadline.Spend(Math.Max(0, work - _spent));
        _spent = Math.Max(_spent, work);
    }

    private Outcome Read(nint highs)
    {
        int status = HighsLibrary.ModelStatus(highs);
        if (status == HighsLibrary.Infeasible)
            return new Outcome(null, double.NegativeInfinity, Finished: true);
        Require(HighsLibrary.GetInfo(highs, "primal_solution_status", out int solution));
        Require(HighsLibrary.GetInfo(highs, "mip_dual_bound", out double bound));
        if (solution != HighsLibrary.FeasibleSolution)
            return _isLinear || _looks == 0 || !double.IsFinite(bound)
                ? Outcome.Nothing
                : new Outcome(null, bound / _program.Scale, Finished: false);
        double[] values = new double[_program.Variables.Count];
        Require(HighsLibrary.GetSolution(highs, values, 0, 0, 0));
        bool isOptimal = status == HighsLibrary.Optimal;
        if (_isLinear)
            bound = isOptimal ? double.NegativeInfinity : double.PositiveInfinity;
        return new Outcome(values, Math.Max(bound, HighsLibrary.ObjectiveValue(highs)) / _program.Scale, isOptimal);
    }
}
