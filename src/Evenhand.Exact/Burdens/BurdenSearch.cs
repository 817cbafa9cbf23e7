using Evenhand.Levels;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Exact.Burdens;

/// <summary>
/// Settles the highest burden by bisection, and then the total, each as a <see cref="GeneralisedAssignment"/>. Its knapsacks see that
/// chores cannot be cut to fit, where the pair model's linear program does not. It heeds only copies, conflicts and fixed items,
/// so its floors hold under any rules, and it gives up on a level once it finds an answer that other rules forbid.
/// </summary>
internal sealed class BurdenSearch : Subsolver
{
    private const int MostPairs = 20_000;

    // The floor is usually much nearer the optimum than the best answer is.
    private const double ShareOfTheGap = 0.25;

    private (GeneralisedAssignment Search, double[] Above, long Capacity)? _current;
    private double[]? _givenUpAt;

    public override string Name => "knapsack branch and bound";

    public override string Activity => "evening out the burdens";

    public override bool KnowsLevels => true;

    public override long Budget(int turn) => 2000 * Deadline.Millisecond;

    public override bool Applies(Incumbent incumbent) =>
        incumbent is { Instance: { Requests.Amounts.AreCosts: true, Rules.Spare: false } instance, Levels.Losses: [0, ..] }
        && (long)instance.AgentCount * instance.ItemCount <= MostPairs
        && OpenLevel(incumbent) is HighestBurden or TotalAmount
        && !_givenUpAt.AsSpan().SequenceEqual(Above(incumbent));

    public override void Run(Incumbent incumbent, long budget)
    {
        for (
            long end = incumbent.Deadline.Work + budget;
            incumbent.Deadline.Work < end && !incumbent.Deadline.HasPassed && Applies(incumbent);

        )
            Step(incumbent);
    }

    private static Level? OpenLevel(Incumbent incumbent) => incumbent.Objective.Levels.ElementAtOrDefault(incumbent.Levels.FirstOpen);

    private static double[] Above(Incumbent incumbent) => incumbent.Levels.Losses![..incumbent.Levels.FirstOpen];

    private static (GeneralisedAssignment, double[], long) Start(Incumbent incumbent)
    {
        Instance instance = incumbent.Instance;
        int highest = Array.FindIndex(incumbent.Objective.Levels, level => level is HighestBurden);
        double floor = incumbent.Levels.Floor(highest);
        long capacity = (long)(floor + ShareOfTheGap * (incumbent.Levels.Losses![highest] - floor));
        (int Agent, int Item)[] pairs =
        [
            .. from agent in Enumerable.Range(0, instance.AgentCount)
            from item in Enumerable.Range(0, instance.ItemCount)
            select (agent, item),
        ];
        var burdens = PairScale.OfBurdens(instance);
        var amounts = PairScale.OfAmounts(instance.Requests.Amounts!);
        bool seeksTotal = OpenLevel(incumbent) is TotalAmount;
        var problem = new AssignmentProblem(
            instance.AgentCount,
            instance.Rules.Supply,
            Array.ConvertAll(pairs, pair => burdens.Of(pair.Agent, pair.Item)),
            Array.ConvertAll(pairs, pair =>
                seeksTotal ? amounts.Of(pair.Agent, pair.Item) : burdens.Of(pair.Agent, pair.Item) * instance.Weights[pair.Agent]
            )
        );
        var root = new PartialAssignment(problem, capacity);
        foreach ((int pair, (int agent, int item)) in pairs.Index())
        {
            root.IsFree[pair] = instance.Rules.Allows(agent, item);
            if (instance.Rules.IsFixed(agent, item))
                root.Give(pair);
        }

        // Any assignment within the capacities costs at most their weighted sum.
        return (
            new GeneralisedAssignment(problem, root, capacity) { Cutoff = capacity * instance.Weights.Sum() },
            Above(incumbent),
            capacity
        );
    }

    private void Step(Incumbent incumbent)
    {
        int level = incumbent.Levels.FirstOpen;
        double[] losses = incumbent.Levels.Losses!;
        bool seeksTotal = OpenLevel(incumbent) is TotalAmount;
        bool isCurrent =
            _current is (_, double[] above, long tried)
            && above.SequenceEqual(Above(incumbent))
            && (seeksTotal || (tried >= incumbent.Levels.Floor(level) && tried < losses[level]));
        _current = isCurrent ? _current : Start(incumbent);
        (GeneralisedAssignment search, _, long capacity) = _current!.Value;
        if (seeksTotal)
            search.Cutoff = losses[level] - 1;

        if (!search.IsExhausted && search.Step(incumbent.Deadline) is { } given)
            Offer(incumbent, given);
        else if (search.IsExhausted)
            incumbent.Levels.Raise(level, seeksTotal ? losses[level] : capacity + 1, losses, bySearch: true);
        else if (seeksTotal)
            incumbent.Levels.Raise(level, Math.Min(losses[level], Math.Floor(search.RootBound)), losses, bySearch: true);
    }

    private void Offer(Incumbent incumbent, bool[] isGiven)
    {
        Instance instance = incumbent.Instance;
        double[] before = incumbent.Levels.Losses!;
        int level = incumbent.Levels.FirstOpen;
        IEnumerable<int> ItemsOf(int agent) =>
            Enumerable.Range(0, instance.ItemCount).Where(item => isGiven[agent * instance.ItemCount + item]);
        incumbent.Offer(Allocation.Create(instance, Enumerable.Range(0, instance.AgentCount).Select(ItemsOf)), isKnownLawful: false);
        if (incumbent.Levels.Losses![level] >= before[level])
            _givenUpAt = before[..level];
    }
}
