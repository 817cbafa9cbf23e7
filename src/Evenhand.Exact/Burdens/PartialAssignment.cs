namespace Evenhand.Exact.Burdens;

/// <summary>A generalised assignment problem: each item goes to so many agents, within one capacity for each, at the least cost.</summary>
/// <param name="Agents">How many agents there are.</param>
/// <param name="Supply">How many agents each item goes to.</param>
/// <param name="Sizes">What each pair takes of its agent's capacity, by agent and then by item.</param>
/// <param name="Costs">What each pair costs.</param>
internal sealed record AssignmentProblem(int Agents, int[] Supply, int[] Sizes, double[] Costs)
{
    public int Items => Supply.Length;
}

/// <summary>A node of the search: the pairs that are given or ruled out so far, and the items' prices.</summary>
internal sealed class PartialAssignment
{
    private readonly AssignmentProblem _problem;

    public PartialAssignment(AssignmentProblem problem, long capacity)
    {
        _problem = problem;
        IsFree = [.. problem.Sizes.Select(_ => true)];
        IsGiven = new bool[problem.Sizes.Length];
        Room = [.. Enumerable.Repeat(capacity, problem.Agents)];
        Need = [.. problem.Supply];
        Prices = new double[problem.Items];
    }

    public PartialAssignment(PartialAssignment other)
    {
        _problem = other._problem;
        IsFree = [.. other.IsFree];
        IsGiven = [.. other.IsGiven];
        Room = [.. other.Room];
        Need = [.. other.Need];
        Prices = [.. other.Prices];
        Cost = other.Cost;
    }

    public bool[] IsFree { get; }

    public bool[] IsGiven { get; }

    public long[] Room { get; }

    public int[] Need { get; }

    public double[] Prices { get; }

    public double Cost { get; private set; }

    public void Give(int pair)
    {
        IsFree[pair] = false;
        IsGiven[pair] = true;
        Room[pair / _problem.Items] -= _problem.Sizes[pair];
        Need[pair % _problem.Items]--;
        Cost += _problem.Costs[pair];
    }

    /// <summary>Rules out the pairs that no longer fit, and gives those that must be. Returns false if it cannot be completed.</summary>
    public bool Propagate()
    {
        for (bool changed = true; changed; )
        {
            changed = false;
            for (int item = 0; item < _problem.Items; item++)
            {
                int takers = RuleOutMisfits(item);
                if (takers < Need[item] || Need[item] < 0)
                    return false;
                if (takers == 0 || takers > Need[item])
                    continue;
                changed = true;
                for (int pair = item; pair < IsFree.Length; pair += _problem.Items)
                    if (IsFree[pair])
                        Give(pair);
            }
        }
        return Array.TrueForAll(Room, room => room >= 0);
    }

    /// <summary>Returns how many agents may still take the item.</summary>
    private int RuleOutMisfits(int item)
    {
        int takers = 0;
        for (int agent = 0, pair = item; agent < _problem.Agents; agent++, pair += _problem.Items)
        {
            IsFree[pair] &= Need[item] > 0 && _problem.Sizes[pair] <= Room[agent];
            takers += IsFree[pair] ? 1 : 0;
        }
        return takers;
    }
}
