using System.Collections.Concurrent;
using Evenhand.Levels;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Search;

/// <summary>One method's place in the <see cref="Portfolio"/>: the incumbent that it works on, its running turn, and what it has used.</summary>
internal sealed class Worker(Func<Subsolver> create, Incumbent shared)
{
    // The searches recurse, some of them deeply.
    private const int StackBytes = 16 << 20;

    private readonly List<string> _trace = [];
    private ConcurrentQueue<(long Clock, Func<Allocation> Read)> _early = new();
    private Incumbent? _local;
    private bool _isAlone;
    private bool _isRetired;
    private int _turns;
    private int _vainTurns;
    private long _startedAt;
    private long _workBefore;
    private Gain? _before;

    public Subsolver Subsolver { get; private set; } = create();

    public Task Turn { get; private set; } = Task.CompletedTask;

    public long Used { get; set; }

    /// <summary>The first open level when its turn began.</summary>
    public int OpenLevel { get; private set; }

    private long Spent => Local.Deadline.Work - _workBefore;

    /// <summary>How far its turn has come on the portfolio's clock, or when it found the first early answer that is still to be taken.</summary>
    public long Clock
    {
        get
        {
            // Read first, so that an answer which arrives meanwhile is no earlier than this.
            long now = _startedAt + Spent;
            return _early.TryPeek(out var early) ? early.Clock : now;
        }
    }

    public bool HasAnEarlyAnswer => !_early.IsEmpty;

    private Incumbent Local => _local!;

    /// <summary>Brings its incumbent up to date, and returns whether it can use a turn.</summary>
    public bool IsReady(bool isAlone)
    {
        Instance instance = Subsolver.KnowsLevels ? shared.Instance : shared.Restricted;
        if (_local is not null && _local.Instance != instance)
            Reset();
        if (_isRetired || _vainTurns >= Subsolver.Patience)
            return false;
        _isAlone = isAlone;
        if (_local is null || (_local == shared && !isAlone))
            _local = isAlone && instance == shared.Instance ? shared : Copy(instance);
        if (_local != shared)
            _local.Absorb(shared);
        return Subsolver.Applies(_local);
    }

    public void Start(long clock)
    {
        _startedAt = clock;
        _workBefore = Local.Deadline.Work;
        _before = _isAlone ? new Gain(shared) : null;

        // With no other turn running, progress can be passed on as it comes.
        if (_isAlone && Local != shared)
            Local.OnChange = () => shared.Absorb(Local);
        if (!_isAlone)
            Local.Share = CollectEarlyAnswers(Local.Deadline, clock - _workBefore);
        OpenLevel = shared.Levels.FirstOpen;
        (Subsolver subsolver, Incumbent local, long budget) = (Subsolver, Local, Subsolver.Budget(_turns++));
        var turn = new Task(() => subsolver.Run(local, budget));
        Turn = turn;
        if (_isAlone)
            turn.RunSynchronously(TaskScheduler.Default);
        else
            new Thread(turn.RunSynchronously, StackBytes) { IsBackground = true }.Start();
    }

    /// <summary>Passes on the first answer that its running turn has shared, and returns when that was found and what it gained.</summary>
    public (long Clock, Gain Gain) ReportEarly()
    {
        var gain = new Gain(shared);
        _early.TryDequeue(out var early);
        shared.Offer(early.Read(), isKnownLawful: false);
        return (early.Clock, gain.Until(shared));
    }

    /// <summary>Waits for the turn to end. Returns why the method cannot go on, if a user should know.</summary>
    public string? Finish()
    {
        try
        {
            Turn.GetAwaiter().GetResult();
            return Subsolver.Obstacle;
        }
        catch (SearchAbandonedException abandoned)
        {
            _isRetired = true;
            return abandoned.Message;
        }
        catch (UnmeetableRulesException) when (Local.Instance != shared.Instance)
        {
            // Only the hoped levels are out of reach.
            return null;
        }
    }

    /// <summary>Passes on what the turn found, and returns what that gained.</summary>
    public Gain Report()
    {
        Gain gain = _before ?? new Gain(shared);
        _trace.ForEach(line => shared.Trace?.Invoke(line));
        _trace.Clear();
        if (Local != shared)
        {
            Local.OnChange = null;
            shared.Absorb(Local);
            shared.BoundTime += Local.BoundTime;
            Local.BoundTime = TimeSpan.Zero;
        }
        return gain.Until(shared);
    }

    public void Account(bool gained, double shareOfWork)
    {
        Used += (long)Math.Ceiling(shareOfWork * Spent);
        _vainTurns = gained ? 0 : _vainTurns + 1;
    }

    public void Wake() => _vainTurns = 0;

    /// <summary>Stops the turn and forgets it, since how far it came depends on the machine.</summary>
    public void Abandon(long clock)
    {
        Local.Deadline.Abandon();
        shared.Deadline.OnStraggler?.Invoke(Turn.ContinueWith(_ => { }, TaskScheduler.Default));
        Used += clock - _startedAt;
        Reset();
    }

    /// <summary>Frees what the method holds, as soon as its turn has ended.</summary>
    public void Release()
    {
        Subsolver subsolver = Subsolver;
        if (Turn.IsCompleted)
            subsolver.Release();
        else
            Turn.ContinueWith(_ => subsolver.Release(), TaskScheduler.Default);
    }

    /// <summary>Each turn has a queue of its own, since an abandoned one may still be running.</summary>
    private Action<Func<Allocation>> CollectEarlyAnswers(Deadline deadline, long offset)
    {
        ConcurrentQueue<(long, Func<Allocation>)> early = _early = new();
        return read => early.Enqueue((offset + deadline.Work, read));
    }

    private void Reset()
    {
        _early = new();
        Release();
        Subsolver = create();
        _local = null;
        _isRetired = false;
        _turns = 0;
    }

    private Incumbent Copy(Instance instance) =>
        new(
            instance == shared.Instance ? shared.Objective : new Objective(instance),
            new SolveOptions { Trace = shared.Trace is null ? null : _trace.Add },
            shared.Deadline.Fork()
        );
}
