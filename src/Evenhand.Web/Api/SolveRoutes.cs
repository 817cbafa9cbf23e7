using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using Evenhand.Exact;
using Evenhand.Formats.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Evenhand.Web.Api;

/// <summary>Solving: in one reply, or as a stream of progress lines that can be stopped early.</summary>
internal sealed class SolveRoutes(Workshop workshop, ServerOptions options)
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<string, TaskCompletionSource> _stopRequests = new();

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/api/solve", workshop.Admit(SolveAsync));
        routes.MapPost("/api/solve/live", workshop.Admit(SolveLiveAsync));
        routes.MapPost("/api/solve/live/{id}/stop", Stop);
    }

    private static async Task SendLineAsync(HttpResponse response, string key, Action<Utf8JsonWriter> write)
    {
        await response.Body.WriteAsync(
            Reply.Json(json =>
            {
                json.WriteStartObject();
                json.WritePropertyName(key);
                write(json);
                json.WriteEndObject();
            })
        );
        await response.Body.FlushAsync();
    }

    private async Task SolveAsync(HttpContext context, Job job)
    {
        Func<Result> solve = Prepare(context.Request, job, null);
        await Reply.SendAsync(
            context.Response,
            Reply.JsonType,
            await Workshop.OffThread(() => Reply.Json(json => ResultJson.Write(solve(), json)))
        );
    }

    private async Task SolveLiveAsync(HttpContext context, Job job)
    {
        var latest = new LatestProgress();
        Task<Result> solving = Workshop.OffThread(Prepare(context.Request, job, latest));
        string id = RandomNumberGenerator.GetHexString(32, lowercase: true);
        TaskCompletionSource stopRequest = _stopRequests[id] = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            context.Response.ContentType = "application/x-ndjson";
            await SendLineAsync(context.Response, "id", json => json.WriteStringValue(id));
            while (await Task.WhenAny(solving, Task.Delay(Beat)) != solving)
            {
                if (stopRequest.Task.IsCompleted)
                    await job.Stop.CancelAsync();
                if (latest.Value is { } progress)
                    await SendLineAsync(context.Response, "progress", json => Write(progress, json));
            }
            if (solving.Exception?.InnerException is { } error)
                await SendLineAsync(context.Response, "problem", Problem.From(error, options).Write);
            else
                await SendLineAsync(context.Response, "result", json => ResultJson.Write(solving.Result, json));
        }
        finally
        {
            // The place in the workshop is held until the solver has really let go.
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

    private Func<Result> Prepare(HttpRequest request, Job job, IProgress<SolveProgress>? progress)
    {
        var query = new Query(request, "method", "timeLimit", "seed");
        bool fast = query.Choice("method", "exact", "fast") == "fast";
        double seconds = query.Number<double>("timeLimit") ?? SolveOptions.DefaultTimeLimit.TotalSeconds,
            longest = options.LongestSolve.TotalSeconds;
        if (!(seconds >= 0))
            throw new Problem(400, "timeLimit is not a number of seconds. Give 0 or more.");
        var solveOptions = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(seconds == 0 ? longest : Math.Min(Math.Max(seconds, 0.001), longest)),
            Seed = query.Number<long>("seed"),
            Progress = progress,
            OnStraggler = job.Stragglers.Add,
        };
        Instance instance = JsonBody.Instance(job.Body, "the instance");
        CancellationToken stop = job.Stop.Token;
        return () => fast ? FastSolver.Solve(instance, solveOptions, stop) : ExactSolver.Solve(instance, solveOptions, stop);
    }

    private static void Write(SolveProgress progress, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("stage", progress.Stage);
        json.WriteNumber("nashWelfare", progress.NashWelfare);
        json.WriteNumber("upperBound", progress.UpperBound);
        json.WriteNumber("gap", progress.Gap);
        json.WriteEndObject();
    }

    private sealed class LatestProgress : IProgress<SolveProgress>
    {
        public SolveProgress? Value { get; private set; }

        public void Report(SolveProgress value) => Value = value;
    }
}
