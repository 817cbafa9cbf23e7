using Evenhand.Levels;
using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Pairs;

/// <summary>
/// Large neighbourhood search. It frees a few people, or everyone's hold on a few items, fixes the rest, and solves that
/// <see cref="PairModel"/> briefly. It goes on from the outcome if that is no worse. A kind of neighbourhood grows while it is
/// solved in time, and shrinks while it is not. Steps that gain nothing earn later ones more time.
/// </summary>
internal sealed class NeighbourhoodSearch(IProgramSolver solver, Func<Incumbent, bool> isWanted) : Subsolver
{
    private const long WorkOfAStep = 300 * Deadline.Millisecond;
    private const long WorkOfAModel = 2 * Deadline.Millisecond;
    private const long WorkARow = 100;
    private const int VainStepsToDouble = 4;
    private const int MostDoublings = 3;
    private const double FirstSize = 300;
    private const double Growth = 1.25;
    private const double Shrinking = 0.75;

    // One unit of an open level outweighs all that a neighbourhood is likely to gain in logProduct.
    private const double CostOfALoss = 5;

    private readonly double[] _sizes = [FirstSize, FirstSize];
    private readonly SplitMix _random = new(1);
    private Allocation? _current;
    private int _step;
    private int _vainSteps;

    public override string Name => "large neighbourhood search";

    public override string Activity => "dividing small parts anew";

    public override bool KnowsLevels => true;

    public override int Patience => 12;

    public override long Budget(int turn) => WorkOfAStep;

    public override bool Applies(Incumbent incumbent) => incumbent.HasAnswer && isWanted(incumbent);

    public override void Run(Incumbent incumbent, long budget)
    {
        for (
            long end = incumbent.Deadline.Work + budget;
            incumbent.Deadline.Work < end && incumbent.Proof == Proof.None && !incumbent.Deadline.HasPassed;

        )
            Step(incumbent, _step++ % _sizes.Length);
    }

    private static bool IsAsGood(Incumbent incumbent, Allocation allocation) =>
        Objective.Compare(incumbent.Objective.Losses(allocation), incumbent.Levels.Losses) == 0
        && allocation.LogProduct >= incumbent.Best.LogProduct - Tolerance.Tie;

    /// <summary>Every level is held at least as good and the open ones are rewarded, or the first open one is sought at any cost to the rest.</summary>
    private static void Aim(PairModel model, Incumbent incumbent, bool isSingleMinded)
    {
        double[] ceilings = [.. incumbent.Levels.Losses!];
        double[] costs =
        [
            .. ceilings.Select((loss, level) => loss > incumbent.Levels.Floor(level) ? CostOfALoss * (ceilings.Length - level) : 0),
        ];
        int open = incumbent.Levels.FirstOpen;
        bool freesTheRest = isSingleMinded && open < incumbent.Objective.Served && incumbent.Objective.Levels[open] is not Bottleneck;
        if (freesTheRest)
        {
            ceilings.AsSpan(open + 1).Fill(double.PositiveInfinity);
            costs.AsSpan(open + 1).Clear();
        }
        model.AddRows(ceilings, costs);
        if (!freesTheRest)
            new Welfare(incumbent.Instance).AddTo(model);
    }

    private void Step(Incumbent incumbent, int kind)
    {
        if (_current is null || !IsAsGood(incumbent, _current))
            _current = incumbent.Best;
        double[] losses = incumbent.Levels.Losses!;
        var model = new PairModel(incumbent.Objective, losses, _current, incumbent.Deadline);
        var neighbourhoods = new Neighbourhoods(_current, model.Matrix, _random);
        Dictionary<int, HashSet<int>> free =
            kind == 0 ? neighbourhoods.OfPeople((int)_sizes[kind]) : neighbourhoods.OfItems((int)_sizes[kind]);
        foreach ((int group, HashSet<int> items) in free)
            model.Open(group, items.Union(_current.ItemsOf(incumbent.Instance.Groups.Members[group][0])), stays: item =>
                !items.Contains(item)
            );
        Aim(model, incumbent, isSingleMinded: _random.Below(3) == 0);
        incumbent.Deadline.Spend(WorkOfAModel + model.Work + WorkARow * (model.Matrix.Rows.Length + _current.Bundles.Edges));

        long before = incumbent.Deadline.Work;
        Outcome outcome = solver.SolveWithin(
            model.Program,
            incumbent.Deadline,
            WorkOfAStep << Math.Min(_vainSteps / VainStepsToDouble, MostDoublings)
        );
        _vainSteps++;
        long spent = incumbent.Deadline.Work - before;
        long everything = (long)incumbent.Instance.AgentCount * incumbent.Instance.ItemCount;
        _sizes[kind] = Math.Clamp(
            _sizes[kind]
                * (
                    !outcome.Finished ? Shrinking
                    : spent < WorkOfAStep / 2 ? Growth * Growth
                    : Growth
                ),
            FirstSize / 10,
            Math.Max(FirstSize, everything)
        );
        if (outcome.Values is null)
            return;
        Allocation found = model.Read(outcome);
        Allocation best = incumbent.Best;
        incumbent.Offer(found, isKnownLawful: false);
        if (incumbent.Best != best)
            _vainSteps = 0;
        if (IsAsGood(incumbent, found) && found.IsLawful())
            _current = found;
    }
}
