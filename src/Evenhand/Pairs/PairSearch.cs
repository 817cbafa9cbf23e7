using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Search;

namespace Evenhand.Pairs;

/// <summary>
/// Branch and bound on the sparse pair model of the whole division. It looks for a first answer, then settles the first open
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

    // On a larger model a solver spends long on cuts before it rounds, and cannot be stopped meanwhile. So its linear program is rounded first.
    private const long WorthRounding = 15_000;

    // A larger model takes a gigabyte, and its first linear program longer than anyone waits.
    private const long MostVariables = 120_000;

    private const long WorkAVariable = 3000;
    private const long WorkAPair = 100;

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

    public override long Budget(int turn) => (long)Math.Min(firstBudget * Math.Pow(Growth, _ranOut), long.MaxValue / 4);

    public override bool Applies(Incumbent incumbent) =>
        _ranOut < MayRunOut && isWanted(incumbent) && !(IsStuck(incumbent) && _stuck!.Value.IsFinal);

    public override void Run(Incumbent incumbent, long budget)
    {
        Instance instance = incumbent.Instance;
        double[] losses = incumbent.Levels.Losses ?? incumbent.Levels.Hoped();
        int level = incumbent.Levels.FirstOpen;
        var model = new PairModel(incumbent.Objective, losses, incumbent.HasAnswer ? incumbent.Best : null, incumbent.Deadline)
        {
            ExactAt = _distances,
        };
        bool needsWishes = incumbent.HasAnswer && (level >= incumbent.Objective.Served || instance.Rules.Spare);
        RequireRoom(instance.AgentCount + instance.ItemCount + (needsWishes ? Annealer.Pairs(incumbent.Objective, losses) : 0));
        var pooling = new Pooling(instance, model.Matrix, pools: !IsStuck(incumbent) && Pairs(instance) > WorthPooling, needsWishes);
        RequireRoom(pooling.Variables);
        pooling.AddTo(model);
        Aim(model, incumbent, level);
        incumbent.Deadline.Spend(WorkAVariable * model.Program.Variables.Count + WorkAPair * Pairs(instance));

        double[] aim = [level, .. losses];
        bool rounds = incumbent.HasAnswer && model.Program.Variables.Count > WorthRounding && !_roundedAt.AsSpan().SequenceEqual(aim);
        _roundedAt = rounds ? aim : _roundedAt;
        if (rounds)
            model.Program.Relax();
        long before = incumbent.Deadline.Work;
        Outcome outcome = solver.SolveWithin(model.Program, incumbent.Deadline, budget);
        bool ranOut = !outcome.Finished && incumbent.Deadline.Work - before >= budget / 2;
        incumbent.IsInfeasible |= !incumbent.HasAnswer && outcome is { Finished: true, Values: null };
        Allocation? found = outcome.Values is null ? null : pooling.Read(model, outcome, incumbent.Deadline);
        bool hadAnswer = incumbent.HasAnswer;
        if (found is not null)
            incumbent.Offer(found, isKnownLawful: false);
        if (hadAnswer)
            OfferBound(incumbent, level, losses, model.Offset + outcome.Bound);

        // Rounding may break any rule, and a flow that places pooled pairs knows only the copies.
        if (found is not null && incumbent.Proof == Proof.None && (rounds || (!pooling.IsExact && !found.IsLawful())))
            Annealer.Mend(incumbent, found, isRough: rounds);

        bool isStuck =
            incumbent.Levels.FirstOpen == level
            && losses.AsSpan().SequenceEqual(incumbent.Levels.Losses ?? losses)
            && hadAnswer == incumbent.HasAnswer;
        if (rounds)
            return;
        if (ranOut)
            _ranOut++;
        else if (isStuck && !Refine(model, found, level == losses.Length))
            _stuck = (level, incumbent.Levels.Losses, IsFinal: pooling.IsExact || Pairs(instance) > MostVariables);
    }

    private static long Pairs(Instance instance) => (long)instance.AgentCount * instance.ItemCount;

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

    /// <summary>The levels above are held at their best. Those below are left free.</summary>
    private void Aim(PairModel model, Incumbent incumbent, int level)
    {
        int levels = incumbent.Objective.Levels.Length;
        double[] ceilings =
        [
            .. Enumerable
                .Range(0, levels)
                .Select(each => each <= level ? incumbent.Levels.Losses?[each] : null)
                .Select(loss => loss ?? double.PositiveInfinity),
        ];
        double[] costs = [.. Enumerable.Range(0, levels).Select(each => each == level && incumbent.HasAnswer ? 1.0 : 0)];
        model.AddRows(ceilings, costs);
        if (level == levels)
            (_welfare ??= new Welfare(incumbent.Instance)).AddTo(model);
    }

    private void OfferBound(Incumbent incumbent, int level, double[] losses, double bound)
    {
        const double Noise = 1e-6;
        if (level == losses.Length && _welfare!.IsWellScaled)
            incumbent.OfferSearchBound(bound);
        // The known answer is in the model, so a floor above its loss is a numerical failure.
        else if (
            level < losses.Length
            && Math.Ceiling(-bound - Noise * (1000 + Math.Abs(bound))) is var floor
            && floor <= incumbent.Levels.Losses![level]
        )
            incumbent.Levels.Raise(level, floor, losses, bySearch: true);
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
                .Where(row => model.Matrix.Rows[row].Limit?.BySize == true)
                .Select(row => model.Matrix.Distance(row, sums))
                .Where(distance => distance > 0)
        );
        return (isAtWelfare && _welfare!.Touch(found)) | _distances.Count > known;
    }
}
