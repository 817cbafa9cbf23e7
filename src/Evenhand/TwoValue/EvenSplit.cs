using System.Runtime.CompilerServices;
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
    private const int OneItem = 16;

    // Where everyone has so many times the wishes that they can get, only their last item needs the least loaded wanter.
    private const int Plenty = 3;
    private const int CarefulRounds = 1;

    private const int FewAbove = 16;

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
        ShedFromTheFew();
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
        int[] start = _valuation.Wanters.Start;
        int[] wanters = _valuation.Wanters.Targets;
        int[] ranks = Loads;
        int[] owners = Owners;
        bool someHaveFew = false;
        int fewest = int.MaxValue;
        for (int agent = 0; agent < ranks.Length; agent++)
        {
            ranks[agent] = Math.Min(_valuation.Wishes.Degree(agent), OneItem - 1);
            fewest = Math.Min(fewest, _valuation.Wishes.Degree(agent));
            someHaveFew |= ranks[agent] is > 0 and < OneItem - 1;
        }
        int hasty =
            fewest >= Plenty * (owners.Length / Math.Max(1, ranks.Length) + 1)
                ? Math.Max(0, owners.Length - CarefulRounds * ranks.Length)
                : 0;
        int wanted = GiveToTheLesserOfTwo(hasty, ranks);
        for (int item = hasty; item < owners.Length; item++)
        {
            long best = long.MaxValue;
            foreach (int agent in wanters.AsSpan(start[item], start[item + 1] - start[item]))
            {
                int rank = ranks[agent];
                if (someHaveFew)
                    ranks[agent] = rank - (((rank + 1) & (OneItem - 1)) > 1 ? 1 : 0);
                best = Lesser(best, rank, agent);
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

    /// <summary>The power of two choices: the first so many items each go to the less loaded of two wanters. Returns how many are wanted.</summary>
    private int GiveToTheLesserOfTwo(int items, int[] ranks)
    {
        const uint GoldenRatio = 0x9E3779B9;
        int[] start = _valuation.Wanters.Start;
        int[] wanters = _valuation.Wanters.Targets;
        int[] owners = Owners;
        int wanted = 0;
        for (int item = 0; item < items; item++)
        {
            int degree = start[item + 1] - start[item];
            owners[item] = -1;
            if (degree == 0)
                continue;
            uint draw = (uint)item * GoldenRatio;
            int one = wanters[start[item] + (int)(draw * (long)degree >> 32)];
            int other = wanters[start[item] + (int)((draw ^ 1u << 31) * (long)degree >> 32)];
            int owner = (int)Lesser(Lesser(long.MaxValue, ranks[one], one), ranks[other], other);
            owners[item] = owner;
            ranks[owner] += OneItem;
            wanted++;
        }
        return wanted;
    }

    /// <summary>Rank and agent in one number: the minimum then needs no branch, which would be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Lesser(long best, int rank, int agent)
    {
        long difference = ((long)rank << 32 | (uint)agent) - best;
        return best + (difference & difference >> 63);
    }

    /// <summary>The flows start from those who are short, who may be many where few are above the mean. Those few pass items on first.</summary>
    private void ShedFromTheFew()
    {
        int top = (WantedItems + Loads.Length - 1) / Math.Max(1, Loads.Length);
        long wishes = 0;
        for (int agent = 0; agent < Loads.Length; agent++)
            wishes += Loads[agent] > top ? _valuation.Wishes.Degree(agent) : 0;
        if (wishes * FewAbove > _valuation.Wishes.Edges)
            return;
        for (int agent = 0; agent < Loads.Length; agent++)
        {
            ReadOnlySpan<int> items = _valuation.Wishes[agent];
            for (int place = 0; Loads[agent] > top && place < items.Length; place++)
                if (Owners[items[place]] == agent)
                    Move(items[place]);
        }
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
            Move(backwards ? Owners.Length - 1 - step : step);
    }

    private void Move(int item)
    {
        int better = BetterOwner(item);
        if (better == Owners[item])
            return;
        Loads[Owners[item]]--;
        Loads[better]++;
        Owners[item] = better;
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
