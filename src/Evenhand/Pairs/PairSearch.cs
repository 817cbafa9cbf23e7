using Evenhand.Levels;
using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Pairs;

/// <summary>
/// Branch and bound on the sparse pair model of the whole division. It looks for a first answer with the most copies, then settles the first open
/// level, and then welfare. A search cannot be resumed, so its turns are long, and each that runs out is followed by a longer one.
/// </summary>
/// <param name="solver">It solves the model.</param>
/// <param name="firstBudget">The work of its first turn.</param>
/// <param name="isWanted">When it is to run.</param>
internal sealed class PairSearch(IProgramSolver solver, long firstBudget, Func<Incumbent, bool> isWanted) : Subsolver
{
    private const int Growth = 4;

    // A model with fewer pairs is solved as it stands.
    private const long WorthPooling = 2000;

    // A larger model takes a gigabyte, and its first linear program longer than anyone waits.
    private const long MostVariables = 120_000;

    private const long WorkAPair = 100;
    private const long WorkOfRounding = 6000 * Deadline.Millisecond;

    private readonly SortedSet<long> _distances = [];
    private Welfare? _welfare;
    private int _ranOut;
    private double[]? _roundedAt;
    private (int Level, double[]? Losses, bool IsFinal)? _stuck;

    public override string Name => "pair model";

    public override string Activity => "searching all pairs";

    public override bool KnowsLevels => true;

    /// <summary>After so many turns that ran out of work, it gives up.</summary>
    public int MayRunOut { get; init; } = int.MaxValue;

    /// <summary>With more variables a solver spends long on cuts before it rounds, and cannot be stopped meanwhile. So the linear program is rounded first.</summary>
    public int WorthRounding { get; init; } = 10_000;

    public override long Budget(int turn) => (long)Math.Min(firstBudget * Math.Pow(Growth, _ranOut), long.MaxValue / 4);

    public override bool Applies(Incumbent incumbent) =>
        _ranOut < MayRunOut && isWanted(incumbent) && !(IsStuck(incumbent) && _stuck!.Value.IsFinal);

    public override void Run(Incumbent incumbent, long budget)
    {
        double[]? best = incumbent.Levels.Losses;
        int level = incumbent.Levels.FirstOpen;
        (PairModel model, Pooling pooling) = Build(incumbent, level);
        bool rounds =
            best is not null && model.Program.Variables.Count > WorthRounding && !_roundedAt.AsSpan().SequenceEqual([level, .. best]);
        if (rounds)
            _roundedAt = [level, .. best!];
        if (incumbent.Share is { } share)
            model.Program.OnSolution = values =>
                share(() => pooling.Read(model, Outcome.Nothing with { Values = values }, incumbent.Deadline));
        long before = incumbent.Deadline.Work;
        Outcome outcome = rounds ? Round(model, incumbent.Deadline, budget) : solver.SolveWithin(model.Program, incumbent.Deadline, budget);
        bool ranOut = !outcome.Finished && incumbent.Deadline.Work - before >= budget / 2;
        incumbent.IsInfeasible |= best is null && outcome is { Finished: true, Values: null };
        Allocation? found = outcome.Values is null ? null : pooling.Read(model, outcome, incumbent.Deadline);
        if (found is not null)
            incumbent.Offer(found, isKnownLawful: false);
        if ((best ?? (SeeksCopies(incumbent) ? incumbent.Levels.Losses : null)) is { } given)
            OfferBound(incumbent, level, given, model.Offset + outcome.Bound);

        // Pooled pairs cannot always be placed, nor a relaxation rounded, within the rules.
        if (found is not null && incumbent.Proof == Proof.None && (rounds || !pooling.IsExact) && !found.IsLawful())
            Annealer.Mend(incumbent, found, isRough: rounds);
        if (rounds)
            return;
        bool isStuck = incumbent.Levels.FirstOpen == level && best.AsSpan().SequenceEqual(incumbent.Levels.Losses);
        if (ranOut)
            _ranOut++;
        else if (isStuck && !Refine(model, found, level == best?.Length))
            _stuck = (level, best, IsFinal: pooling.IsExact || Pairs(incumbent.Instance) > MostVariables);
    }

    private static bool SeeksCopies(Incumbent incumbent) => incumbent.Objective.Levels[0] is MostCopies;

    private static long Pairs(Instance instance) => (long)instance.AgentCount * instance.ItemCount;

    /// <summary>Relaxation enforced neighbourhood search: pairs that the linear program leaves whole stay so. The bound is that program's.</summary>
    private Outcome Round(PairModel model, Deadline deadline, long budget)
    {
        Outcome relaxed = solver.SolveWithin(model.Program.Relaxed(), deadline, budget);
        if (relaxed is not { Finished: true, Values: { } values })
            return relaxed;
        model.Program.Hints.Clear();
        model.Program.FreeOnlyTheSplit(
            [.. model.Holdings.Keys.SelectMany(model.PairsOf).Select(pair => (pair.Variable, pair.Variable))],
            values
        );
        return relaxed with { Values = solver.SolveWithin(model.Program, deadline, WorkOfRounding).Values ?? values };
    }

    private void RequireRoom(long variables)
    {
        if (variables > MostVariables)
            throw new SearchAbandonedException(
                $"The exact model was not built: its {Words.Number(variables)} variables are too many to search."
            );
        solver.RequireRoom(variables);
    }

    /// <summary>Whether a finished search has left things as they now stand.</summary>
    private bool IsStuck(Incumbent incumbent) =>
        _stuck is { } stuck && stuck.Level == incumbent.Levels.FirstOpen && stuck.Losses.AsSpan().SequenceEqual(incumbent.Levels.Losses);

    /// <summary>The levels above are held at their best, and those below are left free. A bottleneck must be bettered, so the best answer is no start for it.</summary>
    private (PairModel Model, Pooling Pooling) Build(Incumbent incumbent, int level)
    {
        Instance instance = incumbent.Instance;
        Objective objective = incumbent.Objective;
        double[]? best = incumbent.Levels.Losses;
        double[] aim = best is null ? incumbent.Levels.Aimed() : objective.FreeFrom(level + 1, best);
        var bottleneck = best is null ? null : objective.Levels.ElementAtOrDefault(level) as Bottleneck;
        if (bottleneck is not null)
            aim[level]--;
        var model = new PairModel(objective, aim, best is null || bottleneck is not null ? null : incumbent.Best, incumbent.Deadline)
        {
            ExactAt = _distances,
        };
        bool needsWishes = best is not null && (instance.Rules.Spare || objective.Levels.Take(level + 1).Any(each => each.SeesValues));
        RequireRoom(instance.AgentCount + instance.ItemCount + (needsWishes ? Annealer.Pairs(objective, aim) : 0));
        var pooling = new Pooling(instance, model.Matrix, pools: !IsStuck(incumbent) && Pairs(instance) > WorthPooling, needsWishes);
        RequireRoom(pooling.Variables);
        pooling.AddTo(model);
        if (bottleneck is not null)
        {
            model.SeekMargin(bottleneck, aim[level] - incumbent.Levels.Floor(level));
            model.Offset -= aim[level];
        }
        model.AddRows(
            [.. aim.Select((loss, each) => best is not null && each <= level ? loss : double.PositiveInfinity)],
            [.. aim.Select((_, each) => each == level && (best is not null || SeeksCopies(incumbent)) ? 1.0 : 0)]
        );
        model.Program.IsInWholeUnits = level < aim.Length;
        if (level == aim.Length)
            (_welfare ??= new Welfare(instance)).AddTo(model);
        incumbent.Deadline.Spend(model.Work + WorkAPair * Pairs(instance));
        return (model, pooling);
    }

    private void OfferBound(Incumbent incumbent, int level, double[] best, double bound)
    {
        const double Noise = 1e-3;
        if (level == best.Length)
        {
            if (_welfare!.IsWellScaled)
                incumbent.OfferSearchBound(bound);
            return;
        }
        double floor = double.IsInfinity(bound) ? -bound : Math.Ceiling(-bound - Noise - Tolerance.Proof * Math.Abs(bound));
        if (incumbent.Objective.Levels[level] is Bottleneck)
            floor = Math.Min(floor, best[level]);

        // An answer with this loss is known, so a floor above it is a numerical failure.
        if (floor <= incumbent.Levels.Losses![level])
            incumbent.Levels.Raise(level, floor, best, bySearch: true);
    }

    /// <summary>Makes the next model exact at a solution. Returns whether that is new.</summary>
    private bool Refine(PairModel model, Allocation? found, bool isAtWelfare)
    {
        if (found is null)
            return false;
        long[] sums = model.Matrix.Sums(found.Bundles);
        int known = _distances.Count;
        _distances.UnionWith(
            Enumerable
                .Range(0, sums.Length)
                .Where(row => model.Matrix.Rows[row].Limit?.IsCount == false)
                .Select(row => model.Matrix.Distance(row, sums))
                .Where(distance => distance > 0)
        );
        return (isAtWelfare && _welfare!.Touch(found)) | _distances.Count > known;
    }
}
