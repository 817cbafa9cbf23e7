using Evenhand.Running;

namespace Evenhand.TwoValue;

/// <summary>
/// The flow step of phase 1, by push-relabel. An agent below the load k pulls a wanted item from its owner, who may then
/// be below k and pull in turn. An agent's label never exceeds the length of its shortest such chain to an agent above k,
/// and pulls go one label down. <see cref="Relabel"/> makes the labels exact whenever pulling has cost about as much.
/// </summary>
internal sealed class Rebalancer
{
    public const int Unreached = int.MaxValue - 1;

    private const int Outside = int.MaxValue;

    // Searches go first if no more than one item is short for so many agents.
    private const int FewShort = 4;

    private readonly Valuation _valuation;
    private readonly Deadline _deadline;
    private readonly int[] _owners;
    private readonly int[] _loads;
    private readonly int[] _labels;
    private readonly int[] _cursors;
    private readonly int[] _queue;
    private Augmenter? _augmenter;

    public Rebalancer(Valuation valuation, int[] owners, int[] loads, Deadline deadline)
    {
        _valuation = valuation;
        _owners = owners;
        _loads = loads;
        _deadline = deadline;
        _labels = GC.AllocateUninitializedArray<int>(loads.Length);
        _cursors = GC.AllocateUninitializedArray<int>(loads.Length);
        _queue = GC.AllocateUninitializedArray<int>(loads.Length + 1);
        Array.Fill(_labels, Outside);
    }

    public bool WasCut { get; private set; }

    /// <summary>Rebalances around k, puts the members who end at or below k first, and returns their number.</summary>
    public int Split(Span<int> members, int k)
    {
        Imbalance imbalance = Measure(members, k);
        int below =
            imbalance.Shortfall * FewShort > members.Length ? SplitByPulls(members, k, imbalance) : SplitBySearches(members, k, imbalance);
        foreach (int agent in members)
            _labels[agent] = Outside;
        return below;
    }

    /// <summary>Searches that run out of budget keep what they moved, and pulls do the rest.</summary>
    private int SplitBySearches(Span<int> members, int k, Imbalance imbalance)
    {
        _augmenter ??= new Augmenter(_valuation, _owners, _loads, _labels, _queue);
        if (!_augmenter.TryFill(members, k, imbalance.Surplus, imbalance.Wishes / 2))
            return SplitByPulls(members, k, Measure(members, k));
        return _augmenter.Surplus == 0 ? members.Length : PutUnreachedFirst(members);
    }

    private int SplitByPulls(Span<int> members, int k, Imbalance imbalance)
    {
        (long surplus, long shortfall, long wishes) = imbalance;
        foreach (int agent in members)
        {
            _labels[agent] = _loads[agent] > k ? 0 : 1;
            _cursors[agent] = _valuation.Wishes.Start[agent];
        }

        long movable = Math.Min(surplus, shortfall);
        long moved = 0;
        int reached = members.Length;
        members.CopyTo(_queue);
        for (int round = 0; ; round++)
        {
            moved += Pull(members.Length, reached, k, movable - moved, wishes / 2 + members.Length, depthFirst: round % 2 == 1);
            if (moved >= movable || !Relabel(members, k, out reached))
                break;
            WasCut = _deadline.GraceHasPassed;
            if (WasCut)
                break;
        }
        return moved == surplus ? members.Length
            : moved == shortfall ? 0
            : PutUnreachedFirst(members);
    }

    private Imbalance Measure(ReadOnlySpan<int> members, int k)
    {
        long surplus = 0;
        long shortfall = 0;
        long wishes = 0;
        foreach (int agent in members)
        {
            surplus += Math.Max(0, _loads[agent] - k);
            shortfall += Math.Max(0, k - _loads[agent]);
            wishes += _valuation.Wishes.Degree(agent);
        }
        return new Imbalance(surplus, shortfall, wishes);
    }

    /// <summary>
    /// Pulls, starting from the agents at the head of the queue, until the budget of scanned wishes is spent. Returns how
    /// many items left agents above k. Following each pull to its end fills a bottleneck soonest, and taking turns lets
    /// shortfalls travel far together; each order alone is many times slower on some chains, so rounds alternate.
    /// </summary>
    private long Pull(int members, int queued, int k, long movable, long budget, bool depthFirst)
    {
        int[] start = _valuation.Wishes.Start;
        int[] wishes = _valuation.Wishes.Targets;
        int[] owners = _owners;
        int[] loads = _loads;
        int[] labels = _labels;
        int[] queue = _queue;
        int head = 0;
        int tail = 0;
        int size = members + 1;
        foreach (int agent in queue.AsSpan(0, queued))
            if (loads[agent] < k)
                queue[tail++] = agent;

        long moved = 0;
        while (head != tail && moved < movable && budget > 0)
        {
            int agent = queue[head];
            if (++head == size)
                head = 0;
            int first = start[agent];
            int end = start[agent + 1];
            int edge = _cursors[agent];
            int label = labels[agent];
            int lowest = Unreached;
            bool sawAll = edge == first;
            while (loads[agent] < k)
            {
                if (edge == end)
                {
                    // Nothing one label down is left. Only a scan of all wishes tells how far the label may rise.
                    label =
                        !sawAll ? label + 1
                        : lowest >= members ? Unreached
                        : lowest + 1;
                    edge = first;
                    lowest = Unreached;
                    sawAll = true;
                    if (label == Unreached)
                        break;
                    continue;
                }
                budget--;
                int item = wishes[edge++];
                int owner = owners[item];
                if (owner == agent)
                    continue;
                int ownerLabel = labels[owner];
                if (ownerLabel >= label)
                {
                    lowest = Math.Min(lowest, ownerLabel);
                    continue;
                }
                owners[item] = agent;
                loads[agent]++;
                int left = --loads[owner];
                if (left >= k)
                    moved++;
                if (left == k)
                    labels[owner] = Math.Max(1, ownerLabel);
                if (left != k - 1)
                    continue;
                if (depthFirst)
                {
                    head = head == 0 ? size - 1 : head - 1;
                    queue[head] = owner;
                    continue;
                }
                queue[tail] = owner;
                tail = tail + 1 == size ? 0 : tail + 1;
            }
            labels[agent] = label;
            _cursors[agent] = edge;
        }
        return moved;
    }

    /// <summary>Labels and queues everyone that can be reached from the agents above k. Returns whether one of them is below k.</summary>
    private bool Relabel(ReadOnlySpan<int> members, int k, out int reached)
    {
        int[] labels = _labels;
        int[] queue = _queue;
        int[] loads = _loads;
        int[] owners = _owners;
        int tail = 0;
        foreach (int agent in members)
        {
            labels[agent] = loads[agent] > k ? 0 : Unreached;
            _cursors[agent] = _valuation.Wishes.Start[agent];
            if (loads[agent] > k)
                queue[tail++] = agent;
        }

        bool open = false;
        for (int head = 0; head < tail && tail < members.Length; head++)
        {
            int agent = queue[head];
            int next = labels[agent] + 1;
            foreach (int item in _valuation.Wishes[agent])
            {
                if (owners[item] != agent)
                    continue;
                foreach (int wanter in _valuation.Wanters[item])
                {
                    if (labels[wanter] != Unreached)
                        continue;
                    labels[wanter] = next;
                    queue[tail++] = wanter;
                    open |= loads[wanter] < k;
                }
            }
        }
        reached = tail;
        return open;
    }

    /// <summary>Keeps each side in ascending order, which keeps later scans close to sequential.</summary>
    private int PutUnreachedFirst(Span<int> members)
    {
        int unreached = 0;
        int reached = 0;
        foreach (int agent in members)
        {
            if (_labels[agent] == Unreached)
                members[unreached++] = agent;
            else
                _queue[reached++] = agent;
        }
        _queue.AsSpan(0, reached).CopyTo(members[unreached..]);
        return unreached;
    }

    private readonly record struct Imbalance(long Surplus, long Shortfall, long Wishes);
}
