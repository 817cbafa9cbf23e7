using System.Diagnostics;
using Evenhand.Exact;
using Evenhand.Handlers;
using Evenhand.Site.Solver;
using Evenhand.Solving;

namespace Evenhand.Site;

/// <summary>
/// A solve in the worker. A busy worker cannot be told to stop, only ended, so every so often it sends its best answer ahead.
/// HiGHS loads between two steps, once one of them needs it.
/// </summary>
internal sealed class LiveSolve(SolveRequest request, Action<byte[]> send) : IProgress<SolveProgress>
{
    private const int WorkBetweenReports = 8;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(300);

    private readonly Stopwatch _sinceReport = Stopwatch.StartNew();
    private TimeSpan _pause = Beat;
    private SolveRun? _run;
    private SolveProgress? _unsent;

    public async Task RunAsync()
    {
        try
        {
            var options = new SolveOptions
            {
                TimeLimit = request.TimeLimit,
                Seed = request.Seed,
                Progress = this,
            };
            Result result = request.Method == SolveMethod.Draw ? DrawSolver.Solve(request.Instance, options) : await SolveAsync(options);
            send(SolveRequest.Line("result", result));
        }
        catch (Exception error)
        {
            send(SolveRequest.Line("problem", Problem.From(error).Write));
        }
    }

    public void Report(SolveProgress value)
    {
        _unsent = value;
        if (_sinceReport.Elapsed >= _pause)
            SendAhead();
    }

    private static async Task<T> WithSolverAsync<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (SolverNotLoadedException)
        {
            await Highs.LoadAsync();
            return step();
        }
    }

    private async Task<Result> SolveAsync(SolveOptions options)
    {
        bool isFast = request.Method == SolveMethod.Fast;
        var engine = new Highs(beforeLongWork: SendAhead);
        SolveRun run = _run = new SolveRun(request.Instance, options, engine, default);
        run.Open();
        run.Search(isFast ? Methods.Fast : Methods.ByPrices, lanes: 1);
        if (run.IsOpen && !isFast)
        {
            SendAhead();
            await Highs.LoadAsync();
            run.Search(ExactMethods.On(engine), lanes: 1);
        }
        Result result = await WithSolverAsync(run.Conclude);
        return Offers.AddTo(result, options, search: _ => { }, default);
    }

    private void SendAhead()
    {
        if (_unsent is null || _run?.Incumbent is not { HasPrices: true })
            return;
        _sinceReport.Restart();
        send(SolveRequest.Line("soFar", _run.SoFar()));
        send(SolveRequest.Line(_unsent));
        _unsent = null;
        _pause = Beat + WorkBetweenReports * _sinceReport.Elapsed;
        _sinceReport.Restart();
    }
}
