using Evenhand.Running;

namespace Evenhand.Search;

/// <summary>
/// The one loop that runs the methods, after the subsolvers of CP-SAT. Of those that apply, the one that has used least work goes
/// next, and among equals the first. Turns may run side by side, each on a copy of the incumbent. Their ends, and the answers that
/// they share on the way, are merged in the order of a clock that counts work and not time, so that neither the machine nor its
/// threads can change an answer.
/// </summary>
internal sealed class Portfolio(Incumbent incumbent, SolveOptions options)
{
    // A turn that closed so much of the gap counts for a share of its work, so that its method gets more turns.
    private const double TellingGain = 0.02;
    private const double Discount = 0.25;

    // Where prices are strong they finish soonest with every core. So the other methods wait for as long as the gap is narrow and prices gain, up to a limit.
    private const double NarrowGap = 0.01;
    private const long Respite = 700 * Deadline.Millisecond;

    // Long enough for a round of price steps and its repair, which first shows how narrow the gap is.
    private const long FirstRespite = 350 * Deadline.Millisecond;
    private const long LongestHeadStart = 2500 * Deadline.Millisecond;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(1);

    private readonly List<Worker> _workers = [];
    private readonly List<Worker> _running = [];
    private long _clock;
    private long _endOfHeadStart;

    /// <summary>Why a method could not go on, if any could not.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Whether there is a proof or a proof of infeasibility, or the time is up.</summary>
    public bool IsOver =>
        incumbent.IsInfeasible
        || incumbent.Proof != Proof.None
        || (incumbent.HasAnswer ? incumbent.Deadline.HasPassed : incumbent.Deadline.GraceHasPassed);

    /// <summary>A first answer is sought before any level.</summary>
    private int OpenLevel => incumbent.HasAnswer ? incumbent.Levels.FirstOpen : -1;

    private bool PricesAreNear => incumbent.Levels.AreMet && incumbent.LogGap < NarrowGap * incumbent.Best.Score.ServedWeight;

    /// <summary>Starts a new round with these methods too. The work that was used before no longer counts.</summary>
    public void Add(IEnumerable<Func<Subsolver>> methods)
    {
        _workers.ForEach(worker => worker.Used = 0);
        _workers.AddRange(
            methods.Select(create => new Worker(create, incumbent)).Where(worker => !options.SwitchedOff.Contains(worker.Subsolver.Name))
        );
        _clock = 0;
        _endOfHeadStart = incumbent.Levels.AreMet ? FirstRespite : 0;
        Obstacle = null;
    }

    public void Release() => _workers.ForEach(worker => worker.Release());

    /// <summary>Runs so many turns at a time, until it is over, no method applies, or the caller has what it needs.</summary>
    /// <param name="lanes">How many turns may run side by side.</param>
    /// <param name="isEnough">Asked after each turn.</param>
    /// <param name="isUrgent">Whether each method may try for a first answer even after the deadline.</param>
    public void Run(int lanes, Func<bool>? isEnough = null, bool isUrgent = false)
    {
        try
        {
            while ((!IsOver || (isUrgent && !incumbent.HasAnswer && !incumbent.IsInfeasible)) && isEnough?.Invoke() != true)
            {
                while (_running.Count < lanes && Next(isAlone: lanes == 1) is { } next)
                    Start(next);
                if (_running.Count == 0 && _clock >= _endOfHeadStart)
                    return;
                if (FirstToReport(lanes) is { } first)
                    Merge(first);
                else
                    _clock = _endOfHeadStart;
            }

            // Once the time is up, the clock decides anyway, and whatever has been found is welcome.
            while (_running.Count > 0 && incumbent.Proof == Proof.None && incumbent.Deadline.HasPassed)
                Merge(_running[0]);
        }
        finally
        {
            Abandon(_ => true);
        }
    }

    /// <summary>Methods by prices build on each other's. So they go in their order, one at a time, and their work counts as one.</summary>
    private Worker? Next(bool isAlone)
    {
        bool isPricing = _running.Exists(worker => !worker.Subsolver.KnowsLevels);

        // Prices cannot better a level, so they wait a while for one that is open.
        long delay = incumbent.HasAnswer && !incumbent.Levels.AreMet ? Respite : 0;
        long forPrices = delay + _workers.Where(worker => !worker.Subsolver.KnowsLevels).Sum(worker => worker.Used);
        return _workers
            .Where(worker => !_running.Contains(worker) && (worker.Subsolver.KnowsLevels ? _clock >= _endOfHeadStart : !isPricing))
            .OrderBy(worker =>
                worker.Subsolver.KnowsLevels ? worker.Used
                : worker is { Subsolver.GoesFirst: true, Used: 0 } ? delay
                : forPrices
            )
            .FirstOrDefault(worker => worker.IsReady(isAlone));
    }

    private void Start(Worker worker)
    {
        incumbent.Begin(worker.Subsolver.Activity);
        _running.Add(worker);
        worker.Start(_clock);
    }

    /// <summary>A turn's end or early answer is known to be first once the others have worked past it. Null if the head start ends before any.</summary>
    private Worker? FirstToReport(int lanes)
    {
        while (true)
        {
            Task[] unfinished = [.. _running.Select(worker => worker.Turn).Where(turn => !turn.IsCompleted)];
            Worker[] ready = [.. _running.Where(worker => worker.HasAnEarlyAnswer || !unfinished.Contains(worker.Turn))];
            Worker? first = _running.MinBy(worker => worker.Clock);
            if (first is null || (lanes > 1 && _clock < _endOfHeadStart && first.Clock > _endOfHeadStart))
                return null;
            if (ready.Contains(first))
                return first;
            Task.WaitAny(unfinished, Poll);
        }
    }

    private void Merge(Worker worker)
    {
        int openLevel = OpenLevel;
        Gain gain = worker.HasAnEarlyAnswer ? TakeEarlyAnswer(worker) : EndTurn(worker);
        if (gain.IsABetterAnswer)
            _workers.ForEach(other => other.Wake());

        // A search for a level that has been settled meanwhile has nothing left to find.
        Abandon(other => other.Subsolver.KnowsLevels && other.OpenLevel < incumbent.Levels.FirstOpen);

        // The next level is a new problem, so the work on the last no longer counts.
        if (OpenLevel > openLevel)
            _workers.ForEach(other => other.Used = 0);
    }

    private Gain TakeEarlyAnswer(Worker worker)
    {
        (long clock, Gain gain) = worker.ReportEarly();
        _clock = Math.Max(_clock, clock);
        if (gain.IsAny)
            Trace(worker, gain);
        return gain;
    }

    private Gain EndTurn(Worker worker)
    {
        _running.Remove(worker);
        Obstacle = worker.Finish() ?? Obstacle;
        bool isInHeadStart = _clock < _endOfHeadStart;
        _clock = Math.Max(_clock, worker.Clock);
        Gain gain = worker.Report();
        worker.Account(gain.IsAny, gain.Share >= TellingGain ? Discount : 1);
        Trace(worker, gain);
        if (isInHeadStart && PricesAreNear && gain.Share >= TellingGain)
            _endOfHeadStart = Math.Min(_clock + Respite, LongestHeadStart);
        return gain;
    }

    private void Trace(Worker worker, Gain gain) => incumbent.Trace?.Invoke($"Method {worker.Subsolver.Name}: {gain.Describe(incumbent)}.");

    private void Abandon(Predicate<Worker> isVain)
    {
        foreach (Worker worker in _running.FindAll(isVain))
        {
            _running.Remove(worker);
            worker.Abandon(_clock);
        }
    }
}
