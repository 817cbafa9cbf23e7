using System.Runtime.CompilerServices;
using Evenhand.Levels;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Pairs;

/// <summary>
/// One run of simulated annealing. The energy is the <see cref="Weighting"/>'s penalty less logProduct, so the run passes through
/// unlawful allocations, and keeps the best lawful one. It aims at the hoped losses at first, and then at the best that it has met.
/// </summary>
internal sealed class Annealer
{
    private const long WorkOfAMove = 400;
    private const long WorkOfARow = 70;
    private const long WorkOfATypicalMove = WorkOfAMove + 15 * WorkOfARow;
    private const long WorkToMendAPair = 100_000;
    private const long LongestMending = 1200 * Deadline.Millisecond;
    private const long WorkToPolishAPair = 400_000;
    private const long LongestPolishing = 400 * Deadline.Millisecond;

    // Beyond so many rows and wishes, moves wait on memory.
    private const double CachedEntries = 50_000;

    // Temperatures are shares of what an item gains.
    private const double FirstTemperature = 0.08;
    private const double LastTemperature = 0.005;

    // The chance that a move is aimed at a missed row.
    private const double Focus = 0.2;

    // Weights change after each sweep. After so many without a lawful allocation, the rules get dearer.
    private const int FewestSweeps = 1000;
    private const int Patience = 8;

    // The shares of a run after which it insists on the rules, aims at the best losses that it has met, and lets no weight decay.
    private const double Insisting = 0.2;
    private const double Hoping = 0.5;
    private const double Settling = 0.92;

    private readonly PairState _state;
    private readonly Weighting _weighting;
    private readonly Moves _moves;
    private readonly SplitMix _random;
    private readonly IndexedSet _changed;
    private readonly int[][] _bestBundles;
    private readonly long _pairs;
    private readonly double _gainOfAnItem;
    private readonly double _slowness;
    private double[] _targets;
    private double[]? _bestLosses;
    private double[]? _sufficient;
    private bool _staysLawful;
    private int _unlawfulSweeps;
    private double _logProduct;
    private double _bestLogProduct;

    public Annealer(Objective objective, Allocation start, double[] hoped, long seed)
    {
        Instance instance = objective.Instance;
        _targets = hoped;
        _random = new SplitMix(seed);
        _pairs = Pairs(objective, hoped);
        _gainOfAnItem = (double)instance.AgentCount / Math.Max(instance.AgentCount, _pairs);
        _state = new PairState(objective, hoped, start);
        _weighting = new Weighting(_state, hoped.Length, _gainOfAnItem);
        _slowness = Math.Clamp(Math.Sqrt((_state.Rows.Length + instance.Wishes.Edges) / CachedEntries), 1, 4);
        _moves = new Moves(_state, instance, _random);
        _changed = new IndexedSet(_state.Groups.Count);
        _bestBundles = Array.ConvertAll(_state.Bundles, bundle => bundle.ToArray());
        KeepIfBest();
    }

    /// <summary>The best lawful allocation that it has met, if any.</summary>
    public Allocation? Best => _bestLosses is null ? null : _state.Groups.ToAllocation(group => _bestBundles[group]);

    private bool HasDoneEnough =>
        _sufficient is not null
        && _bestLosses is not null
        && Objective.Compare(_bestLosses.AsSpan(0, _sufficient.Length), _sufficient) <= 0;

    /// <summary>Offers what a short, cold run makes of a good allocation that breaks a few rules or misses a level. A rough one gets longer.</summary>
    public static void Mend(Incumbent incumbent, Allocation draft, bool isRough = false)
    {
        long work = isRough ? 2 * LongestMending : WorkToMend(draft);
        var annealer = new Annealer(incumbent.Objective, incumbent.Instance.Groups.Consistent(draft), incumbent.Levels.Aimed(), seed: 0);
        annealer.RunCold(work, incumbent);
    }

    /// <summary>Mends the best allocation until it has these losses down to some level, with so many times the usual work at most.</summary>
    public static void Reach(Incumbent incumbent, double[] aim, int level, int effort) =>
        new Annealer(incumbent.Objective, incumbent.Best, aim, seed: effort) { _sufficient = aim[..level] }.RunCold(
            Math.Min(effort * WorkToMend(incumbent.Best), 2 * LongestMending),
            incumbent
        );

    /// <summary>Betters the best allocation by moves that break no rule and cost no level. Under tight rules, a run that does may never find its way back.</summary>
    public static void Polish(Incumbent incumbent)
    {
        var annealer = new Annealer(incumbent.Objective, incumbent.Best, incumbent.Levels.Losses!, seed: 0) { _staysLawful = true };
        annealer.Run(Math.Min(WorkToPolishAPair * annealer._pairs, LongestPolishing), incumbent.Deadline);
        incumbent.Offer(annealer.Best!);
    }

    /// <summary>About how many pairs an allocation with these losses has.</summary>
    public static long Pairs(Objective objective, double[] losses)
    {
        Rules rules = objective.Instance.Rules;
        return objective.CopiesAt(losses)
            ?? Math.Min(rules.TotalSupply, rules.MaxItems.Select((_, agent) => (long)rules.Room(agent)).Sum());
    }

    /// <summary>A cold run mends a good start, where a hot one would forget it.</summary>
    public void Run(long budget, Deadline deadline, bool isCold = false)
    {
        long sweep = (long)Math.Clamp(_pairs, 20, Math.Max(20, budget / FewestSweeps / (_slowness * WorkOfATypicalMove)));
        double first = isCold ? LastTemperature : FirstTemperature;
        for (long spent = 0; spent < budget && !HasDoneEnough && !(_bestLosses is null ? deadline.GraceHasPassed : deadline.HasPassed); )
        {
            double progress = (double)spent / budget;
            double temperature = _gainOfAnItem * first * Math.Pow(LastTemperature / first, progress);
            long work = (long)(_slowness * Sweep(sweep, temperature));
            _unlawfulSweeps++;
            if (progress > Hoping && _unlawfulSweeps == 1 && _sufficient is null)
                _targets = _bestLosses!;
            _weighting.Update(
                _targets,
                mayDecay: progress < Settling,
                insists: _unlawfulSweeps > (progress < Settling ? Patience : 1) && progress > Insisting
            );
            deadline.Spend(work);
            spent += work;
        }
    }

    private static long WorkToMend(Allocation draft) => Math.Min(WorkToMendAPair * (draft.Bundles.Edges + 10L), LongestMending);

    private void RunCold(long work, Incumbent incumbent)
    {
        _weighting.Stiffen();
        Run(work, incumbent.Deadline, isCold: true);
        if (Best is { } mended)
            incumbent.Offer(mended);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sweep(long moves, double temperature)
    {
        long work = WorkOfAMove * moves;
        for (; moves > 0; moves--)
        {
            bool isMove =
                _random.Fraction() < Focus && _weighting.RowToMend(_targets, _random) is >= 0 and int row
                    ? _moves.StageFor(row)
                    : _moves.StageAny();
            work += WorkOfARow * _state.Touched.Length;
            if (
                isMove
                && (!_staysLawful || _state.StagedIsHarmless())
                && IsAccepted(_state.StagedGain(countsUnserved: true) - _weighting.StagedPenalty(), temperature)
            )
                Commit();
            else
                _state.Discard();
        }
        return work;
    }

    private bool IsAccepted(double gain, double temperature) =>
        gain >= 0 || (gain > -12 * temperature && _random.Fraction() < Math.Exp(gain / temperature));

    private void Commit()
    {
        _logProduct += _state.StagedGain(countsUnserved: false);
        _weighting.RecordStaged();
        foreach ((int group, int _, int _) in _state.Staged)
            _changed.Add(group);
        _moves.NoteStaged();
        _state.Commit();
        KeepIfBest();
    }

    private void KeepIfBest()
    {
        if (!_weighting.IsLawful)
            return;
        _unlawfulSweeps = 0;
        int order = _bestLosses is null ? -1 : Objective.Compare(_weighting.Losses, _bestLosses);
        if (order > 0 || (order == 0 && _logProduct <= _bestLogProduct + Tolerance.Tie))
            return;
        _bestLosses = [.. _weighting.Losses];
        _bestLogProduct = _logProduct;
        foreach (int group in _changed.Members)
            _bestBundles[group] = [.. _state.Bundles[group]];
        _changed.Clear();
    }
}
