using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.TwoValue;

/// <summary>
/// Phase 1: the most even split of the wanted items, an optimal semi-matching. An agent's load is its number of items.
/// After a greedy start, <see cref="Divide"/> picks a load k strictly between a part's lowest and highest, and
/// <see cref="Rebalancer"/> moves items from agents above k to agents below k until no alternating path is left. The
/// agents still reachable from above want nothing that could help the rest, so the two sides are solved apart. When a
/// part's loads differ by at most 1 it is done. The result is Lorenz dominating.
/// </summary>
internal sealed class EvenSplit
{
    private const int Samples = 1024;
    private const int MostSweeps = 4;

    private readonly Valuation _valuation;

    public EvenSplit(Valuation valuation, Deadline deadline)
    {
        _valuation = valuation;
        int agents = valuation.Wishes.Rows;
        Owners = GC.AllocateUninitializedArray<int>(valuation.Wanters.Rows);
        Loads = new int[agents];
        Levels = new int[agents];
        GiveToLeastLoaded();
        for (int sweep = 0; sweep < MostSweeps && ManyCouldMove(); sweep++)
            MoveToLessLoaded(backwards: sweep % 2 == 0);
        IsOptimal = Divide(deadline);
    }

    /// <summary>Each item's owner; -1 if nobody wants it.</summary>
    public int[] Owners { get; }

    public int[] Loads { get; }

    /// <summary>The highest load in each agent's part. Nobody wants an item whose owner has a higher level than their own.</summary>
    public int[] Levels { get; }

    public int WantedItems { get; private set; }

    /// <summary>False if the deadline cut the work short.</summary>
    public bool IsOptimal { get; }

    /// <summary>Among equal loads, the agent with fewest wishes still to come goes first, which leaves far less to repair on sparse input.</summary>
    private void GiveToLeastLoaded()
    {
        const int OneItem = 16;
        int[] start = _valuation.Wanters.Start;
        int[] wanters = _valuation.Wanters.Targets;
        int[] ranks = Loads;
        int[] owners = Owners;
        bool someHaveFew = false;
        for (int agent = 0; agent < ranks.Length; agent++)
        {
            ranks[agent] = Math.Min(_valuation.Wishes.Degree(agent), OneItem - 1);
            someHaveFew |= ranks[agent] is > 0 and < OneItem - 1;
        }
        int wanted = 0;
        for (int item = 0; item < owners.Length; item++)
        {
            // Rank and agent in one number: the minimum then needs no branch, which would be mispredicted.
            long best = long.MaxValue;
            foreach (int agent in wanters.AsSpan(start[item], start[item + 1] - start[item]))
            {
                int rank = ranks[agent];
                if (someHaveFew)
                    ranks[agent] = rank - (((rank + 1) & (OneItem - 1)) > 1 ? 1 : 0);
                long difference = ((long)rank << 32 | (uint)agent) - best;
                best += difference & difference >> 63;
            }
            if ((owners[item] = (int)best) < 0)
                continue;
            ranks[(int)best] += OneItem;
            wanted++;
        }
        foreach (ref int rank in ranks.AsSpan())
            rank /= OneItem;
        WantedItems = wanted;
    }

    /// <summary>Where the order of the items misled the greedy start, a sweep repairs it far faster than flows do.</summary>
    private bool ManyCouldMove()
    {
        int stride = Math.Max(1, Owners.Length / Samples);
        int movable = 0;
        for (int item = 0; item < Owners.Length; item += stride)
            if (BetterOwner(item) != Owners[item])
                movable++;
        return movable > Samples / 4;
    }

    private void MoveToLessLoaded(bool backwards)
    {
        for (int step = 0; step < Owners.Length; step++)
        {
            int item = backwards ? Owners.Length - 1 - step : step;
            int better = BetterOwner(item);
            if (better == Owners[item])
                continue;
            Loads[Owners[item]]--;
            Loads[better]++;
            Owners[item] = better;
        }
    }

    /// <summary>The least loaded wanter, if the move would make loads more even; otherwise the owner.</summary>
    private int BetterOwner(int item)
    {
        int best = Owners[item];
        int least = best < 0 ? 0 : Loads[best] - 1;
        foreach (int agent in _valuation.Wanters[item])
        {
            if (Loads[agent] >= least)
                continue;
            best = agent;
            least = Loads[agent];
        }
        return best;
    }

    private bool Divide(Deadline deadline)
    {
        var rebalancer = new Rebalancer(_valuation, Owners, Loads, deadline);
        int[] agents = Adjacency.Range(Loads.Length);
        var parts = new Stack<Part>();
        parts.Push(new Part(0, agents.Length, 0));
        bool finished = true;
        while (parts.TryPop(out Part? part))
        {
            Span<int> members = agents.AsSpan(part.From, part.To - part.From);
            int lowest = int.MaxValue;
            int highest = 0;
            long total = 0;
            foreach (int agent in members)
                (lowest, highest, total) = (Math.Min(lowest, Loads[agent]), Math.Max(highest, Loads[agent]), total + Loads[agent]);
            if (highest - lowest <= 1 || !(finished = finished && !deadline.GraceHasPassed))
            {
                foreach (int agent in members)
                    Levels[agent] = highest;
                continue;
            }

            // The mean usually ends a part at once; the midpoint now and then keeps the depth logarithmic.
            long aim = part.Depth % 4 == 3 ? (lowest + highest) / 2 : (total + members.Length / 2) / members.Length;
            int below = rebalancer.Split(members, (int)Math.Clamp(aim, lowest + 1, highest - 1));
            if (below > 0)
                parts.Push(new Part(part.From, part.From + below, part.Depth + 1));
            if (below < members.Length)
                parts.Push(new Part(part.From + below, part.To, part.Depth + 1));
        }
        return finished && !rebalancer.WasCut;
    }

    private sealed record Part(int From, int To, int Depth);
}
