using Evenhand.Levels;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Exact.Burdens;

/// <summary>
/// Settles the highest burden, from below and from above by turns, and then the total, each as a <see cref="GeneralisedAssignment"/>.
/// Its knapsacks see that chores cannot be cut to fit, where the pair model's linear program does not. It heeds only copies, counts,
/// conflicts and fixed items, so its floors hold under any rules, and it gives up on a level once other rules forbid what it finds.
/// </summary>
internal sealed class BurdenSearch : Subsolver
{
    private const int MostPairs = 20_000;

    // The floor is usually much nearer the optimum than the best answer is.
    private const double ShareOfTheGap = 0.25;

    private GeneralisedAssignment? _low;
    private GeneralisedAssignment? _high;
    private double[] _above = [];
    private bool _hasGivenUp;
    private bool _isLowNext;

    public override string Name => "knapsack branch and bound";

    public override string Activity => "evening out the burdens";

    public override bool KnowsLevels => true;

    public override long Budget(int turn) => 2000 * Deadline.Millisecond;

    public override bool Applies(Incumbent incumbent) =>
        incumbent is { Instance: { Requests.Amounts.AreCosts: true, Rules.Spare: false } instance, Levels.Losses: [0, ..] }
        && (long)instance.AgentCount * instance.ItemCount <= MostPairs
        && incumbent.OpenLevel is HighestBurden or TotalAmount
        && !(_hasGivenUp && _above.SequenceEqual(incumbent.Levels.Settled));

    public override void Run(Incumbent incumbent, long budget)
    {
        long end = incumbent.Deadline.Work + budget;
        while (incumbent.Deadline.Work < end && !incumbent.Deadline.HasPassed && Applies(incumbent))
        {
            if (!_above.SequenceEqual(incumbent.Levels.Settled))
                Forget(incumbent.Levels.Settled);
            if (incumbent.OpenLevel is TotalAmount)
                LowerTheTotal(incumbent);
            else
                LowerTheHighest(incumbent);
        }
    }

    private static GeneralisedAssignment Start(Incumbent incumbent, double capacity)
    {
        Instance restricted = incumbent.Objective.Derive(incumbent.Levels.Losses!, incumbent.Levels.FirstOpen).ApplyTo(incumbent.Instance);
        return new GeneralisedAssignment(
            new AssignmentProblem(incumbent.Instance, restricted.Rules, (long)capacity, seeksTotal: incumbent.OpenLevel is TotalAmount)
        );
    }

    private void Forget(double[] above)
    {
        _above = above;
        _low = _high = null;
        _hasGivenUp = false;
    }

    private void LowerTheHighest(Incumbent incumbent)
    {
        double floor = incumbent.Levels.Floor(_above.Length);
        double top = incumbent.Levels.Losses![_above.Length] - 1;
        _high = IsCurrent(_high) ? _high : Start(incumbent, top);
        _low =
            floor == top ? _high
            : IsCurrent(_low) ? _low
            : Start(incumbent, floor + ShareOfTheGap * (top - floor));
        _isLowNext = !_isLowNext;
        GeneralisedAssignment search = _isLowNext ? _low! : _high!;
        search.Cutoff = search.Problem.Capacity * incumbent.Instance.Weights.Sum();
        Step(incumbent, search, floorIfExhausted: search.Problem.Capacity + 1);

        bool IsCurrent(GeneralisedAssignment? known) => known?.Problem.Capacity is long capacity && capacity >= floor && capacity <= top;
    }

    private void LowerTheTotal(Incumbent incumbent)
    {
        double[] losses = incumbent.Levels.Losses!;
        double total = losses[_above.Length];
        _low ??= Start(incumbent, losses[Array.FindIndex(incumbent.Objective.Levels, level => level is HighestBurden)]);
        _low.Cutoff = total - 1;
        Step(incumbent, _low, floorIfExhausted: total);
        incumbent.Levels.Raise(_above.Length, Math.Min(total, Math.Floor(_low.RootBound)), losses, bySearch: true);
    }

    private void Step(Incumbent incumbent, GeneralisedAssignment search, double floorIfExhausted)
    {
        double[] before = incumbent.Levels.Losses!;
        if (search.Step(incumbent.Deadline) is { } found)
        {
            incumbent.Offer(search.Problem.ToAllocation(found), isKnownLawful: false);
            _hasGivenUp = incumbent.Levels.Losses![_above.Length] >= before[_above.Length];
        }
        else if (search.IsExhausted)
        {
            incumbent.Levels.Raise(_above.Length, floorIfExhausted, before, bySearch: true);
        }
    }
}
