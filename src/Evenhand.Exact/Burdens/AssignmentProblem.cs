namespace Evenhand.Exact.Burdens;

/// <summary>
/// A generalised assignment problem: each item goes to so many agents, within one capacity for each, at the least cost. Pairs are
/// numbered by agent and then by item.
/// </summary>
internal sealed class AssignmentProblem
{
    private const int MostSteps = 1000;

    private readonly long[] _steps;

    /// <param name="instance">It has costs, and all its copies go out.</param>
    /// <param name="counted">Rules that say how many items each agent takes.</param>
    /// <param name="capacity">The highest burden that is allowed.</param>
    /// <param name="seeksTotal">Whether the cost is the total burden. If not, it is the sum that the capacities bound.</param>
    public AssignmentProblem(Instance instance, Rules counted, long capacity, bool seeksTotal)
    {
        Instance = instance;
        Counted = counted;
        Capacity = capacity;
        var burdens = PairScale.OfBurdens(instance);
        var amounts = PairScale.OfAmounts(instance.Requests.Amounts!);
        Sizes = ByPair(burdens.Of);
        Costs = ByPair((agent, item) => seeksTotal ? amounts.Of(agent, item) : burdens.Of(agent, item) * instance.Weights[agent]);
        _steps = [.. Enumerable.Range(0, Agents).Select(agent => Math.Max(OwnUnit(agent, burdens.Unit), capacity / MostSteps + 1))];
        Steps = ByPair((agent, item) => InSteps(agent, burdens.Of(agent, item), roundings: 1));
    }

    public Instance Instance { get; }

    public Rules Counted { get; }

    public long Capacity { get; }

    public int Agents => Instance.AgentCount;

    public int Items => Instance.ItemCount;

    /// <summary>What each pair takes of its agent's capacity.</summary>
    public int[] Sizes { get; }

    /// <summary>The sizes in their agent's steps, rounded down, so that whatever fits the capacity also fits its steps.</summary>
    public int[] Steps { get; }

    public double[] Costs { get; }

    public int RoomInSteps(int agent, long room) => InSteps(agent, room, roundings: Items);

    public Allocation ToAllocation(bool[] isGiven) =>
        Allocation.Create(
            Instance,
            Enumerable.Range(0, Agents).Select(agent => Enumerable.Range(0, Items).Where(item => isGiven[agent * Items + item]))
        );

    /// <summary>Under weights and rescaling, a size may have been rounded to just below a whole step. Large steps can spare a unit for that.</summary>
    private int InSteps(int agent, long amount, int roundings) =>
        (int)((amount + (_steps[agent] > 2 * Items ? roundings : 0)) / _steps[agent]);

    /// <summary>The size of the unit in which an agent states their costs.</summary>
    private long OwnUnit(int agent, decimal unitOfSizes)
    {
        Amounts costs = Instance.Requests.Amounts!;
        decimal[] stated = [.. Enumerable.Range(0, Items).Select(item => costs.Of(agent, item))];
        return costs.Totals[agent] == 0
            ? 1
            : (long)(costs.Compared(agent, Scale.UnitOf(stated)) / Instance.StatedWeights[agent] / unitOfSizes);
    }

    private T[] ByPair<T>(Func<int, int, T> of) => [.. Enumerable.Range(0, Agents * Items).Select(pair => of(pair / Items, pair % Items))];
}
