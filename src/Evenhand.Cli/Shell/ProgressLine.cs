using System.Diagnostics;

namespace Evenhand.Cli.Shell;

/// <summary>One redrawn line with the best value, the bound and the gap. A quick solve ends before it ever shows.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private readonly TextWriter _screen;
    private readonly Timer _timer;
    private readonly Lock _gate = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private volatile SolveProgress? _latest;
    private int _drawn;
    private bool _closed;

    public ProgressLine(TextWriter screen) => (_screen, _timer) = (screen, new Timer(_ => Draw(), null, 400, 200));

    public void Report(SolveProgress value) => _latest = value;

    public void Dispose()
    {
        _timer.Dispose();
        lock (_gate)
        {
            _closed = true;
            if (_drawn > 0)
                _screen.Write($"\r{new string(' ', _drawn)}\r");
        }
    }

    private void Draw()
    {
        string state = _latest is { } now
            ? $"best {now.NashWelfare:G8}  bound {now.UpperBound:G8}  gap {Words.Percent(now.Gap)}  {now.Stage}"
            : "finding a first answer";
        string line = $"{Stopwatch.GetElapsedTime(_started).TotalSeconds:0.0}s  {state}";
        lock (_gate)
        {
            if (_closed)
                return;
            _drawn = Math.Min(79, Math.Max(_drawn, line.Length));
            _screen.Write($"\r{line.PadRight(_drawn)[.._drawn]}");
        }
    }
}
