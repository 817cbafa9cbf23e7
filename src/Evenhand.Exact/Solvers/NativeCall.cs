using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Exact.Solvers;

/// <summary>
/// Runs a native solver on a thread of its own. It can be slow to notice a stop, and the caller must not wait for it. One that is
/// left behind is reported as a straggler.
/// </summary>
internal sealed class NativeCall<T>
    where T : class
{
    private const int StackBytes = 64 << 20;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    private readonly TaskCompletionSource<T?> _done = new();

    public NativeCall(Func<T?> solve) => new Thread(() => Execute(solve), StackBytes) { IsBackground = true }.Start();

    public Task Running => _done.Task;

    private static string Cure =>
        OperatingSystem.IsWindows() ? "Install the Microsoft Visual C++ Redistributable for x64."
        : OperatingSystem.IsMacOS() ? "Install the latest macOS updates, and the Evenhand build for this processor."
        : "Install libstdc++ (the package libstdc++6 on Debian and Ubuntu), on a Linux with glibc.";

    /// <summary>Null if the deadline came first. From then on it asks the solver to stop, again and again, since a stop that arrives before the solver starts is lost.</summary>
    /// <exception cref="SearchAbandonedException">The native code cannot run.</exception>
    public T? Wait(Deadline deadline, Action stop)
    {
        TimeSpan? giveUp = null;
        while (Task.WaitAny([Running], Poll) < 0)
        {
            if (!deadline.HasPassed)
                continue;
            stop();
            giveUp ??= deadline.Elapsed + Patience;
            if (deadline.Elapsed < giveUp)
                continue;
            Task straggler = KeepStoppingAsync(stop);
            deadline.OnStraggler?.Invoke(straggler);
            return null;
        }
        return _done.Task.GetAwaiter().GetResult();
    }

    private async Task KeepStoppingAsync(Action stop)
    {
        while (await Task.WhenAny(Running, Task.Delay(Poll)).ConfigureAwait(false) != Running)
            stop();
    }

    private void Execute(Func<T?> solve)
    {
        try
        {
            _done.SetResult(solve());
        }
        catch (Exception failure) when (failure is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            _done.SetException(
                new SearchAbandonedException($"The exact search could not run here, as its native solver did not load. {Cure}")
            );
        }
        catch (OutOfMemoryException)
        {
            _done.SetException(new SearchAbandonedException("The exact search ran out of memory."));
        }
    }
}
