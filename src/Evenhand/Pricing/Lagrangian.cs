using Evenhand.Running;

namespace Evenhand.Pricing;

/// <summary>What every kind of subproblem takes at one set of prices, and the certificate that follows.</summary>
internal sealed class Lagrangian
{
    // Short menus can still be so much work that a second thread pays.
    private const long HardWork = 200_000;

    private const long WorkOfALook = 5;

    private readonly int _served;
    private readonly (int Mask, Choice Choice)[][] _choices;

    /// <summary>Surveys for allocations with the counts of this score. Once the deadline has passed, bounds are quick and loose.</summary>
    public Lagrangian(
        Decomposition decomposition,
        double[] prices,
        Score counts,
        Deadline deadline,
        Lagrangian? earlier = null,
        long effort = BestBundle.UsualEffort
    )
    {
        Decomposition = decomposition;
        Prices = prices;
        _served = counts.Served;
        Counts = counts;
        _choices = new (int, Choice)[decomposition.Kinds.Length][];
        long[] work = new long[_choices.Length];
        decomposition.ForEach(_choices.Length, Ask, isHard: earlier?.Work >= HardWork);
        Work = work.Sum();
        deadline.Spend(WorkOfALook * Work);
        Certificate = Certify(counts.Copies);
        Bound = Certificate.Bound(_served);
        Place = _served == decomposition.Servable ? 0 : Certificate.Place(_served);

        void Ask(int kind)
        {
            BestBundle search = SearchFor(kind);
            long before = search.Work;
            (int Mask, Choice Choice)[]? known =
                earlier?.Decomposition == decomposition && earlier._served == _served ? earlier._choices[kind] : null;
            long allowed = kind % 16 == 0 && deadline.HasPassed ? 0 : effort;
            int[] masks = Masks(SubproblemOf(kind), ServesAll);
            _choices[kind] = new (int, Choice)[masks.Length];
            for (int place = 0; place < masks.Length; place++)
                _choices[kind][place] = (masks[place], search.Find(masks[place], known?[place].Choice.Pace ?? 0, allowed));
            work[kind] = search.Work - before;
            if (allowed == 0)
                effort = 0;
        }
    }

    public Decomposition Decomposition { get; }

    /// <summary>The price of each of the decomposition's rows.</summary>
    public double[] Prices { get; }

    /// <summary>The copies and the number served for which it was made.</summary>
    public Score Counts { get; }

    public Certificate Certificate { get; }

    /// <summary>The bound on logProduct.</summary>
    public double Bound { get; }

    /// <summary>What a place among the served costs each of them.</summary>
    public double Place { get; }

    /// <summary>Whether everyone who could be served must be.</summary>
    public bool ServesAll => _served == Decomposition.Servable;

    public long Work { get; }

    public Subproblem SubproblemOf(int kind) => Decomposition.Subproblems[Decomposition.Kinds[kind][0]];

    /// <summary>The kind's best choice for each set of members whom it might serve.</summary>
    public IReadOnlyList<(int Mask, Choice Choice)> ChoicesOf(int kind) => _choices[kind];

    /// <summary>This thread's search, turned to a kind at these prices.</summary>
    public BestBundle SearchFor(int kind)
    {
        BestBundle search = ThreadBuffers.OfThisThread.Search;
        Decomposition.Quote(SubproblemOf(kind), Prices, search.CostsFor(SubproblemOf(kind)));
        return search;
    }

    /// <summary>
    /// For each of the kind's masks, the surplus below which a bundle takes more than a limit off the bound. What it takes off
    /// is its reduced cost, and an allocation lies below the bound by at least the sum of its bundles' reduced costs.
    /// </summary>
    public IEnumerable<(int Mask, double Pace, double Floor)> Floors(int kind, double limit)
    {
        double best = BestNet(kind);
        foreach ((int mask, Choice choice) in _choices[kind])
            if (best + Place * int.PopCount(mask) - limit is var floor && choice.Bound > floor)
                yield return (mask, choice.Pace, floor);
    }

    /// <summary>The kind's best surplus, after paying for its places among the served.</summary>
    public double BestNet(int kind) => _choices[kind].Max(each => each.Choice.Bound - Place * int.PopCount(each.Mask));

    /// <summary>What each row would add up to if everyone took their choice. Of those who are indifferent, just enough are served.</summary>
    public long[] Demand()
    {
        long[] sums = new long[Decomposition.Rows.Length];
        int unplaced = _served;
        List<(int Kind, int[] Fewer, int[] More, int Places)> indifferent = [];
        for (int kind = 0; kind < _choices.Length; kind++)
        {
            (int Mask, Choice Choice) fewer = Taken(kind, Place + Tolerance.Tie);
            (int Mask, Choice Choice) more = Taken(kind, Place - Tolerance.Tie);
            Decomposition.Count(SubproblemOf(kind), fewer.Choice.Bundle, sums, Decomposition.Kinds[kind].Length);
            unplaced -= int.PopCount(fewer.Mask) * Decomposition.Kinds[kind].Length;
            if (int.PopCount(more.Mask) - int.PopCount(fewer.Mask) is > 0 and int places)
                indifferent.Add((kind, fewer.Choice.Bundle ?? [], more.Choice.Bundle ?? [], places));
        }
        foreach ((int kind, int[] fewer, int[] more, int places) in indifferent)
        {
            int times = Math.Clamp(unplaced / places, 0, Decomposition.Kinds[kind].Length);
            Decomposition.Count(SubproblemOf(kind), fewer, sums, -times);
            Decomposition.Count(SubproblemOf(kind), more, sums, times);
            unplaced -= times * places;
        }
        return sums;
    }

    /// <summary>The sets of a subproblem's members that could be the served ones.</summary>
    public static int[] Masks(Subproblem subproblem, bool servesAll)
    {
        int servable = subproblem.Max > 0 ? subproblem.Servable : 0;
        int[] masks = new int[servesAll ? 1 : 1 << int.PopCount(servable)];
        masks[0] = servable;
        for (int place = 1; place < masks.Length; place++)
            masks[place] = (masks[place - 1] - 1) & servable;
        return masks;
    }

    private (int Mask, Choice Choice) Taken(int kind, double place) =>
        _choices[kind] is [var only] ? only : _choices[kind].MaxBy(each => each.Choice.Bound - place * int.PopCount(each.Mask));

    private Certificate Certify(int copies)
    {
        Instance instance = Decomposition.Instance;
        double[] served = new double[instance.AgentCount];
        double[] idle = new double[instance.AgentCount];
        for (int kind = 0; kind < _choices.Length; kind++)
        {
            double[] byCount = new double[SubproblemOf(kind).Members.Length + 1];
            Array.Fill(byCount, Certificate.Impossible);
            foreach ((int mask, Choice choice) in _choices[kind])
                byCount[int.PopCount(mask)] = Math.Max(byCount[int.PopCount(mask)], choice.Bound);
            foreach (int subproblem in Decomposition.Kinds[kind])
                ShareOut(byCount, Decomposition.Subproblems[subproblem].Members, served, idle);
        }
        double[] itemPrices = [.. Prices.Take(instance.ItemCount).Select(price => price + Prices[Decomposition.TotalRow])];
        double[] capPrices = Prices[instance.ItemCount..Decomposition.TotalRow];
        return new Certificate(itemPrices, Revenue.Of(instance.Rules, copies, itemPrices, capPrices), served, idle)
        {
            CapPrices = capPrices,
        };
    }

    /// <summary>Writes a group's best surplus for each number served as its members' own, along the concave hull.</summary>
    private static void ShareOut(double[] byCount, int[] members, double[] served, double[] idle)
    {
        if (members.Length == 1)
        {
            idle[members[0]] = byCount[0];
            served[members[0]] = byCount[1];
            return;
        }

        int fewest = Math.Max(0, Array.FindIndex(byCount, double.IsFinite));
        double height = byCount[fewest];
        for (int count = 1; count <= members.Length; count++)
        {
            double slope = count <= fewest ? 0 : Certificate.Impossible;
            for (int corner = count; corner <= members.Length && count > fewest; corner++)
                if (double.IsFinite(byCount[corner]))
                    slope = Math.Max(slope, (byCount[corner] - height) / (corner - count + 1));
            height += slope;
            served[members[count - 1]] = slope;
            idle[members[count - 1]] = count <= fewest ? Certificate.Impossible : 0;
        }
        served[members[0]] += byCount[fewest];
        idle[members[0]] += byCount[fewest];
    }
}
