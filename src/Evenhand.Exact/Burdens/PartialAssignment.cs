namespace Evenhand.Exact.Burdens;

/// <summary>A node of the search: the pairs that are given or ruled out so far. Its rows are the items, and then the agents' counts.</summary>
internal sealed class PartialAssignment
{
    private readonly AssignmentProblem _problem;

    public PartialAssignment(AssignmentProblem problem)
    {
        Rules rules = problem.Instance.Rules;
        _problem = problem;
        IsFree = [.. problem.Sizes.Select((_, pair) => rules.Allows(pair / problem.Items, pair % problem.Items))];
        IsGiven = new bool[IsFree.Length];
        Room = [.. Enumerable.Repeat(problem.Capacity, problem.Agents)];
        Least = [.. rules.Supply, .. problem.Counted.MinItems];
        Most = [.. rules.Supply, .. problem.Counted.MaxItems.Select(most => Math.Min(most, problem.Items))];
        Prices = new double[Least.Length];
        for (int pair = 0; pair < IsFree.Length; pair++)
            if (rules.IsFixed(pair / problem.Items, pair % problem.Items))
                Give(pair);
    }

    public PartialAssignment(PartialAssignment other)
    {
        _problem = other._problem;
        IsFree = [.. other.IsFree];
        IsGiven = [.. other.IsGiven];
        Room = [.. other.Room];
        Least = [.. other.Least];
        Most = [.. other.Most];
        Prices = [.. other.Prices];
        Cost = other.Cost;
    }

    public bool[] IsFree { get; }

    public bool[] IsGiven { get; }

    public long[] Room { get; }

    /// <summary>How many more pairs each row needs.</summary>
    public int[] Least { get; }

    /// <summary>How many more it may have.</summary>
    public int[] Most { get; }

    public double[] Prices { get; }

    public double Cost { get; private set; }

    public bool IsComplete => !IsFree.Contains(true);

    public void Give(int pair)
    {
        (int agent, int item) = Math.DivRem(pair, _problem.Items);
        IsFree[pair] = false;
        IsGiven[pair] = true;
        Room[agent] -= _problem.Sizes[pair];
        Cost += _problem.Costs[pair];
        foreach (int row in (ReadOnlySpan<int>)[item, _problem.Items + agent])
        {
            Least[row]--;
            Most[row]--;
        }
    }

    /// <summary>Rules out the pairs that no longer fit, and gives those that must be. Returns false if it cannot be completed.</summary>
    public bool Propagate()
    {
        while (true)
        {
            int[] free = RuleOutMisfits();
            for (int row = 0; row < free.Length; row++)
                if (free[row] < Least[row] || Most[row] < 0)
                    return false;
            if (!GiveForced(free))
                return Room.Min() >= 0;
        }
    }

    /// <summary>Returns how many free pairs each row has left.</summary>
    private int[] RuleOutMisfits()
    {
        int items = _problem.Items;
        int[] free = new int[Least.Length];
        for (int agent = 0, pair = 0; agent < _problem.Agents; agent++)
        for (int item = 0; item < items; item++, pair++)
        {
            IsFree[pair] &= Most[item] > 0 && Most[items + agent] > 0 && _problem.Sizes[pair] <= Room[agent];
            free[item] += IsFree[pair] ? 1 : 0;
            free[items + agent] += IsFree[pair] ? 1 : 0;
        }
        return free;
    }

    private bool GiveForced(int[] free)
    {
        int[] forced = [.. Enumerable.Range(0, _problem.Items).Where(item => free[item] > 0 && free[item] == Least[item])];
        foreach (int item in forced)
            for (int pair = item; pair < IsFree.Length; pair += _problem.Items)
                if (IsFree[pair])
                    Give(pair);
        return forced.Length > 0;
    }
}
