using System.Collections.Concurrent;
using System.Security.Cryptography;
using Evenhand.Exact;
using Evenhand.Formats.Json;
using Evenhand.Handlers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Evenhand.Web.Api;

/// <summary>Solving: in one reply, or as a stream of progress lines that can be stopped early.</summary>
internal sealed class SolveRoutes(AdmissionControl admission, ServerOptions options)
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<string, TaskCompletionSource> _stopRequests = new();

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/api/solve", admission.Admit(SolveAsync));
        routes.MapPost("/api/solve/live", admission.Admit(SolveLiveAsync));
        routes.MapPost("/api/solve/live/{id}/stop", Stop);
    }

    private static async Task SendLineAsync(HttpResponse response, byte[] line)
    {
        await response.Body.WriteAsync(line);
        await response.Body.FlushAsync();
    }

    private async Task SolveAsync(HttpContext context, Job job)
    {
        Func<Result> solve = Prepare(context.Request, job, new LatestProgress(options, job));
        await context.Response.SendAsync(await AdmissionControl.OffThread(() => Reply.Json(json => ResultJson.Write(solve(), json))));
    }

    private async Task SolveLiveAsync(HttpContext context, Job job)
    {
        var latest = new LatestProgress(options, job);
        Task<Result> solving = AdmissionControl.OffThread(Prepare(context.Request, job, latest));
        string id = RandomNumberGenerator.GetHexString(32, lowercase: true);
        TaskCompletionSource stopRequest = _stopRequests[id] = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            context.Response.ContentType = "application/x-ndjson";
            await SendLineAsync(context.Response, SolveRequest.Line("id", json => json.WriteStringValue(id)));
            while (await Task.WhenAny(solving, Task.Delay(Beat)) != solving)
            {
                if (stopRequest.Task.IsCompleted)
                    await job.Stop.CancelAsync();
                if (latest.Value is { } progress)
                    await SendLineAsync(context.Response, SolveRequest.Line(progress));
            }
            if (solving.Exception?.InnerException is { } error)
                await SendLineAsync(context.Response, SolveRequest.Line("problem", Problem.From(error).Write));
            else
                await SendLineAsync(context.Response, SolveRequest.Line("result", solving.Result));
        }
        finally
        {
            // The request keeps its place until the solver has really let go.
            _stopRequests.TryRemove(id, out _);
            await job.Stop.CancelAsync();
            await Task.WhenAny(solving);
        }
    }

    private Task Stop(HttpContext context)
    {
        if (!_stopRequests.TryGetValue((string)context.Request.RouteValues["id"]!, out TaskCompletionSource? request))
            throw new Problem(404, "No solve with this id is running. It may have ended already.");
        request.TrySetResult();
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    private Func<Result> Prepare(HttpRequest request, Job job, LatestProgress progress)
    {
        var asked = SolveRequest.Parse(request.Query(), job.Body, options.LongestSolve);
        var solveOptions = new SolveOptions
        {
            TimeLimit = asked.TimeLimit,
            Seed = asked.Seed,
            MakesOffers = true,
            Progress = progress,
            OnStraggler = job.Stragglers.Add,
        };
        CancellationToken stop = job.Stop.Token;
        return () =>
            asked.Method switch
            {
                SolveMethod.Fast => FastSolver.Solve(asked.Instance, solveOptions, stop),
                SolveMethod.Draw => DrawSolver.Solve(asked.Instance, solveOptions, stop),
                _ => ExactSolver.Solve(asked.Instance, solveOptions, stop),
            };
    }

    private sealed class LatestProgress(ServerOptions options, Job job) : IProgress<SolveProgress>
    {
        public SolveProgress? Value { get; private set; }

        public void Report(SolveProgress value)
        {
            Value = value;
            options.AfterProgress?.Invoke(job.Stop.Token);
        }
    }
}
