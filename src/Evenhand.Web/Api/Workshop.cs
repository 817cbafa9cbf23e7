using Microsoft.AspNetCore.Http;

namespace Evenhand.Web.Api;

/// <summary>Admits a few heavy requests at a time and turns the rest away. When the last one ends, it hands memory back to the system.</summary>
internal sealed class Workshop(ServerOptions options, CancellationToken stopping) : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private readonly Timer _tidying = new(_ => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true));
    private int _busy;

    public int Busy => Volatile.Read(ref _busy);

    /// <summary>Long work gets a thread of its own, so that it cannot starve the threads that answer other requests.</summary>
    public static Task<T> OffThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Wraps a handler, which gets the request's body and a stop that fires when the client or the server goes away.</summary>
    public RequestDelegate Admit(Func<HttpContext, MemoryStream, CancellationTokenSource, Task> handle) =>
        async context =>
        {
            try
            {
                if (Interlocked.Increment(ref _busy) > options.MostAtOnce)
                    throw new Problem(429, "The server is busy with other divisions. Try again in a moment.");
                _tidying.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
                using var body = new MemoryStream();
                await context.Request.Body.CopyToAsync(body, stop.Token);
                body.Position = 0;
                await handle(context, body, stop);
            }
            finally
            {
                if (Interlocked.Decrement(ref _busy) == 0)
                    _tidying.Change(Quiet, Timeout.InfiniteTimeSpan);
            }
        };

    public void Dispose() => _tidying.Dispose();
}
