namespace Evenhand.TwoValue;

/// <summary>
/// The flow step of phase 1 where few agents are short: a breadth-first search from each, for the nearest agent above the
/// load k. Whoever a failed search met is hopeless for good, so those agents cost one visit in all, where push-relabel
/// would raise their labels step by step.
/// </summary>
internal sealed class Augmenter(Valuation valuation, int[] owners, int[] loads, int[] marks, int[] queue)
{
    private const int Rich = 0;
    private const int Unmet = 1;

    private readonly (int Item, int Taker)[] _steps = GC.AllocateUninitializedArray<(int, int)>(queue.Length);
    private long _budget;

    /// <summary>How many items are still above k. Once there are none, a search would go through every wish in vain.</summary>
    public long Surplus { get; private set; }

    /// <summary>Returns whether it finished within a budget of scanned wishes. The hopeless then bear their mark.</summary>
    public bool TryFill(ReadOnlySpan<int> members, int k, long surplus, long budget)
    {
        _budget = budget;
        Surplus = surplus;
        foreach (int agent in members)
            marks[agent] = loads[agent] > k ? Rich : Unmet;
        int search = Unmet;
        foreach (int agent in members)
        {
            while (Surplus > 0 && loads[agent] < k && marks[agent] != Rebalancer.Unreached)
            {
                if (_budget <= 0)
                    return false;
                search++;
                Search(agent, search, k);
            }
        }
        return true;
    }

    /// <summary>Each search has a higher number than the last, and the hopeless and outsiders are marked higher still.</summary>
    private void Search(int root, int search, int k)
    {
        int tail = 1;
        queue[0] = root;
        marks[root] = search;
        for (int head = 0; head < tail; head++)
        {
            ReadOnlySpan<int> wishes = valuation.Wishes[queue[head]];
            _budget -= wishes.Length;
            foreach (int item in wishes)
            {
                int owner = owners[item];
                if (marks[owner] >= search)
                    continue;
                queue[tail] = owner;
                _steps[tail] = (item, head);
                if (marks[owner] == Rich)
                {
                    PassBack(tail, k);
                    return;
                }
                marks[owner] = search;
                tail++;
            }
        }
        foreach (int agent in queue.AsSpan(0, tail))
            marks[agent] = Rebalancer.Unreached;
    }

    private void PassBack(int last, int k)
    {
        int giver = queue[last];
        loads[giver]--;
        Surplus--;
        loads[queue[0]]++;
        if (loads[giver] == k)
            marks[giver] = Unmet;
        for (int at = last; at > 0; at = _steps[at].Taker)
            owners[_steps[at].Item] = queue[_steps[at].Taker];
    }
}
