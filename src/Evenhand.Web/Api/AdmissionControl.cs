using Evenhand.Handlers;
using Microsoft.AspNetCore.Http;

namespace Evenhand.Web.Api;

/// <summary>Admits a few heavy requests at a time and turns the rest away. When the last one ends, it hands memory back to the system.</summary>
internal sealed class AdmissionControl(ServerOptions options, CancellationToken stopping) : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private readonly Timer _tidying = new(_ => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true));
    private int _busy;

    public int Busy => Volatile.Read(ref _busy);

    /// <summary>Long work gets a thread of its own, so that it cannot starve the threads that answer other requests.</summary>
    public static Task<T> OffThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public RequestDelegate Admit(Func<HttpContext, Job, Task> handle) =>
        async context =>
        {
            List<Task> stragglers = [];
            try
            {
                if (Interlocked.Increment(ref _busy) > options.MostAtOnce)
                    throw new Problem(429, "The server is busy with other divisions. Try again in a moment.");
                _tidying.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
                using var body = new MemoryStream();
                await context.Request.Body.CopyToAsync(body, stop.Token);
                body.Position = 0;
                await handle(context, new Job(body, stop, stragglers));
            }
            finally
            {
                // The reply does not wait for a native solver that is slow to stop, but the request's place does.
                _ = Task.WhenAll(stragglers)
                    .ContinueWith(
                        _ => Leave(),
                        CancellationToken.None,
                        TaskContinuationOptions.ExecuteSynchronously,
                        TaskScheduler.Default
                    );
            }
        };

    public void Dispose() => _tidying.Dispose();

    private void Leave()
    {
        if (Interlocked.Decrement(ref _busy) == 0)
            _tidying.Change(Quiet, Timeout.InfiniteTimeSpan);
    }
}

/// <summary>An admitted request: its body, a stop that fires when the client or the server goes away, and the native work that outlives it.</summary>
internal sealed record Job(MemoryStream Body, CancellationTokenSource Stop, List<Task> Stragglers);
