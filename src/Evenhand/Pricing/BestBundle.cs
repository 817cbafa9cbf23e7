namespace Evenhand.Pricing;

/// <summary>A subproblem's best bundle, or null if none was found, and a true bound on its surplus. The two meet unless the search was cut.</summary>
internal readonly record struct Choice(int[]? Bundle, double Surplus, double Bound, double Pace)
{
    public static Choice None { get; } = new(null, Certificate.Impossible, Certificate.Impossible, 0);
}

/// <summary>What every bundle above some surplus has in common: the entries it may have and must have, and the range of a lone member's value.</summary>
internal sealed record Shortlist(int[] Possible, int[] Sure, double Lowest, double Highest);

/// <summary>
/// The one piece of code that knows what a subproblem takes at given costs: the bundle, within its own rules, with the highest
/// surplus, weight × ln(value) − cost. The bound, the price steps, the columns and the listing of near-best bundles all call it.
/// It goes depth first through the entries in the order of their nets, with the <see cref="Tangent"/> as its bound. By Jensen's
/// inequality, a group is bounded as one agent with the sum of their weights. An object serves one thread, and keeps its buffers.
/// </summary>
internal sealed class BestBundle
{
    /// <summary>The steps after which one search settles for a bound. Ordinary menus take a few dozen.</summary>
    public const int UsualEffort = 200_000;

    private const double Negligible = 1e-14;

    // A search that has found no bundle at all goes on for at least so many steps.
    private const int LeastPersistence = 1000;
    private const int DeepestSearch = 2000;
    private const int StepsBeforeRemembering = 500;
    private const int FarthestRival = 24;
    private const int WorkOfAStart = 200;
    private const int WorkOfAStep = 8;
    private const int Unknown = -2;

    private readonly Basket _basket = new();
    private readonly Tangent _tangent;
    private readonly Func<double, bool> _tryPicks;
    private readonly PriorityQueue<int[], double> _listed = new();
    private readonly Dictionary<(int Place, int Count, double Value), double> _cheapestVisits = [];
    private Subproblem _subproblem = null!;
    private double[] _costs = [];
    private double[] _worths = [];
    private double[] _jointWorths = [];
    private int[] _rivals = [];
    private int[]? _best;
    private int _mask;
    private double _weight;
    private double _offset;
    private double _value;
    private double _cost;
    private double _floor;
    private double _bestSurplus;
    private int _mostListed;
    private bool _wantsAll;
    private long _work;
    private long _steps;
    private long _effort;

    public BestBundle()
    {
        _tangent = new Tangent(_basket);
        _tryPicks = TryPicks;
    }

    /// <summary>The entries and steps looked at so far, by which callers budget their work the same on any machine.</summary>
    public long Work => _work + _tangent.Work + _basket.Work;

    private bool IsListing => _mostListed >= 0;

    private bool WasCut => _steps > _effort;

    /// <summary>Turns to a subproblem. The caller fills in what each entry costs.</summary>
    public Span<double> CostsFor(Subproblem subproblem)
    {
        _subproblem = subproblem;
        if (_costs.Length < subproblem.Items.Length)
        {
            _costs = new double[subproblem.Items.Length];
            _jointWorths = new double[_costs.Length];
            _rivals = new int[_costs.Length];
        }
        return _costs.AsSpan(0, subproblem.Items.Length);
    }

    /// <summary>The best bundle that serves just the members in the mask. The pace of an earlier choice speeds it up.</summary>
    public Choice Find(int mask, double pace = 0, long effort = UsualEffort)
    {
        if (_subproblem.TakesOne && mask == 1)
            return BestSingle();
        _mostListed = -1;
        double bound = Begin(mask, pace, Certificate.Impossible, effort);
        if (bound > _floor)
            Search(bound);
        else
            _steps = 0;

        // Where caps keep out everything of value, the pace grows without end.
        return new Choice(_best, _bestSurplus, WasCut ? Math.Max(bound, _bestSurplus) : _bestSurplus, _best is null ? 0 : _tangent.Pace);
    }

    /// <summary>The best so many bundles whose surplus exceeds a floor, as far as the effort goes.</summary>
    public List<int[]> ListBest(int mask, double pace, double floor, int most, long effort) =>
        List(mask, pace, floor, most, effort, wantsAll: false);

    /// <summary>All bundles whose surplus exceeds a floor; null if they are more than so many, or take more than the effort.</summary>
    public List<int[]>? ListAll(int mask, double pace, double floor, int most, long effort) =>
        List(mask, pace, floor, most, effort, wantsAll: true) is var all && !WasCut ? all : null;

    /// <summary>What the tangent alone says about the bundles whose surplus exceeds a floor; null if there are none.</summary>
    public Shortlist? Narrow(int mask, double pace, double floor)
    {
        _mostListed = 1;
        double bound = Begin(mask, pace, floor, UsualEffort);
        if (bound <= floor)
            return null;
        double slack = bound - floor + _tangent.Shortcut(_value);
        RuleOut(bound);
        int[] sure = [.. _basket.Entries];
        int[] possible = [.. sure.Concat(_tangent.Open[.._tangent.Count]).Order()];
        if (_subproblem.Members.Length > 1 || mask == 0)
            return new Shortlist(possible, sure, 0, double.PositiveInfinity);

        // A value takes at least its distance from the tangent off the bound.
        return new Shortlist(possible, sure, _tangent.Peak * Reach(slack / _weight, -1), _tangent.Peak * Reach(slack / _weight, 1));
    }

    /// <summary>The x above or below 1 at which x − 1 − ln x, the distance from ln to its tangent, reaches the slack.</summary>
    private static double Reach(double slack, int side)
    {
        double near = 0;
        double far = 200;
        for (int round = 0; round < 40; round++)
        {
            double middle = (near + far) / 2;
            if (Math.Exp(side * middle) - 1 - side * middle > slack + Tolerance.Tie)
                far = middle;
            else
                near = middle;
        }
        return Math.Exp(side * far);
    }

    private Choice BestSingle()
    {
        double[] gains = _subproblem.GainsAlone;
        double[] costs = _costs;
        double surplus = Certificate.Impossible;
        int best = -1;
        for (int entry = 0; entry < gains.Length; entry++)
        {
            if (gains[entry] - costs[entry] <= surplus)
                continue;
            surplus = gains[entry] - costs[entry];
            best = entry;
        }
        _work += gains.Length + WorkOfAStart;
        return best < 0 ? Choice.None : new Choice([best], surplus, surplus, _subproblem.Weights[0] / _subproblem.Values[0][best]);
    }

    private List<int[]> List(int mask, double pace, double floor, int most, long effort, bool wantsAll)
    {
        _mostListed = most;
        _wantsAll = wantsAll;
        _listed.Clear();
        double bound = Begin(mask, pace, floor, effort);
        if (bound > floor)
            Search(bound);
        return [.. _listed.UnorderedItems.Select(listed => listed.Element)];
    }

    /// <summary>Sets up the basket and the tangent, and returns the bound on any surplus.</summary>
    private double Begin(int mask, double pace, double floor, long effort)
    {
        _mask = mask;
        _floor = floor;
        _effort = effort;
        _steps = 0;
        _best = null;
        _bestSurplus = Certificate.Impossible;
        _work += _subproblem.Items.Length + WorkOfAStart;
        if ((mask & ~_subproblem.Servable) != 0 || !_basket.Reset(_subproblem))
            return Certificate.Impossible;

        CombineValues();
        _tangent.Reset(_subproblem, _weight, _subproblem.Members.Length == 1 ? _subproblem.Steps[0] : 0, _worths, _costs);
        _value = 0;
        _cost = 0;
        double top = 0;
        for (int entry = 0; entry < _subproblem.Items.Length; entry++)
        {
            bool servesAnother = mask != _subproblem.Servable && IsValuedOutsideMask(entry);
            if (servesAnother && _basket.Holds(entry))
                return Certificate.Impossible;
            if (servesAnother)
                continue;
            if (_basket.Holds(entry))
                Account(entry);
            else
                _tangent.Admit(entry);
            if (_worths[entry] > top)
                top = _worths[entry];
        }
        if (mask != 0 && top == 0)
            return Certificate.Impossible;
        return _offset
            + _tangent.Settle(
                mask == 0 ? 0
                    : pace > 0 ? pace
                    : _weight / top,
                _value,
                _cost,
                _tryPicks
            );
    }

    private void CombineValues()
    {
        _offset = 0;
        _weight = 0;
        if (_subproblem.Members.Length == 1)
        {
            _worths = _subproblem.Values[0];
            _weight = _mask * _subproblem.Weights[0];
            return;
        }

        _worths = _jointWorths;
        Array.Clear(_worths);
        for (int member = 0; member < _subproblem.Members.Length; member++)
        {
            if ((_mask >> member & 1) == 0)
                continue;
            double[] values = _subproblem.Values[member];
            double top = values.Max();
            for (int entry = 0; entry < values.Length; entry++)
                _worths[entry] += _subproblem.Weights[member] * values[entry] / top;
            _weight += _subproblem.Weights[member];
            _offset += _subproblem.Weights[member] * Math.Log(top);
        }
        _offset -= _weight == 0 ? 0 : _weight * Math.Log(_weight);
    }

    private bool IsValuedOutsideMask(int entry)
    {
        for (int member = 0; member < _subproblem.Members.Length; member++)
            if ((_mask >> member & 1) == 0 && _subproblem.Values[member][entry] > 0)
                return true;
        return false;
    }

    private void Account(int entry)
    {
        _value += _worths[entry];
        _cost += _costs[entry];
    }

    /// <summary>Without caps, the greedy picks are a lawful bundle, and often the best. Returns whether they meet the bound.</summary>
    private bool TryPicks(double bound)
    {
        if (IsListing || _subproblem.CapsOf is not null)
            return false;
        double value = _value;
        double cost = _cost;
        int before = _basket.Count;
        foreach (int entry in _tangent.Open.AsSpan(0, _tangent.Picks))
        {
            if (_basket.Room <= 0 || !_basket.Fits(entry))
                continue;
            _basket.Add(entry);
            value += _worths[entry];
            cost += _costs[entry];
        }
        if (_basket.Room >= 0)
            Consider(value, cost);
        while (_basket.Count > before)
            _basket.RemoveLast();
        return _offset + bound <= _floor;
    }

    private void Search(double bound)
    {
        RuleOut(bound);
        Array.Fill(_rivals, Unknown, 0, _tangent.Count);
        _cheapestVisits.Clear();
        Descend(0, _value, _cost, 0);
        _work += WorkOfAStep * _steps + _tangent.Count;
    }

    /// <summary>Drops the entries that are in no bundle above the floor, and takes those that are in all.</summary>
    private void RuleOut(double bound)
    {
        if (_subproblem.CapsOf is not null)
        {
            _tangent.Narrow(_ => true);
            if (!IsListing)
                return;
            bool[] possible = [.. _tangent.Open[.._tangent.Count].Select(MayBeTaken)];
            _tangent.Narrow(place => possible[place]);
            return;
        }

        // An entry comes in at the cost of the worst pick, and goes out for the best of the rest, or for nothing if the counts allow.
        int picks = _tangent.Picks;
        double worstIn = picks < _basket.Room ? 0 : double.PositiveInfinity;
        double bestOut = picks > _basket.Need ? 0 : double.NegativeInfinity;
        for (int place = 0; place < picks; place++)
            worstIn = Math.Min(worstIn, _tangent.Net(place));
        for (int place = picks; place < _tangent.Count; place++)
            if (_tangent.Net(place) > bestOut)
                bestOut = _tangent.Net(place);
        double slack = bound - _floor;
        for (int place = 0; place < picks; place++)
        {
            if (_tangent.Net(place) - bestOut <= slack)
                continue;
            _basket.Add(_tangent.Open[place]);
            Account(_tangent.Open[place]);
        }
        _tangent.Narrow(place => place < picks ? !_basket.Holds(_tangent.Open[place]) : worstIn - _tangent.Net(place) <= slack);
    }

    private bool MayBeTaken(int entry)
    {
        if (_basket.Room <= 0 || !_basket.Fits(entry))
            return false;
        _basket.Add(entry);
        double bound = _offset + _tangent.Ceiling(_value + _worths[entry], _cost + _costs[entry]) + _tangent.Outlook(0, 0);
        _basket.RemoveLast();
        return bound > _floor;
    }

    private void Descend(int from, double value, double cost, int depth)
    {
        double ceiling = _offset + _tangent.Ceiling(value, cost);
        Consider(value, cost);
        if (depth == DeepestSearch)
            _effort = -1;
        for (int place = from; place < _tangent.Count && _basket.Room > 0; place++)
        {
            _steps++;
            if (WasCut && (_best is not null || IsListing || _steps > Math.Min(UsualEffort, LeastPersistence + 4 * _effort)))
                return;
            int entry = _tangent.Open[place];
            if (!_basket.Fits(entry) || IsOutdone(place))
                continue;
            if (ceiling + _tangent.Outlook(place, 1) <= _floor || WasHereForLess(place, value, cost))
                return;
            _basket.Add(entry);
            Descend(place + 1, value + _worths[entry], cost + _costs[entry], depth + 1);
            _basket.RemoveLast();
        }
    }

    private void Consider(double value, double cost)
    {
        if (!_basket.IsLawful || (_mask != 0 && value == 0))
            return;
        double surplus =
            (
                _mask == 0 ? 0
                : _subproblem.Members.Length == 1 ? _weight * Math.Log(value)
                : GroupGain()
            ) - cost;
        if (surplus <= _floor)
            return;
        int[] bundle = [.. _basket.Entries];
        Array.Sort(bundle);
        if (!IsListing)
        {
            _best = bundle;
            _bestSurplus = surplus;
            _floor = surplus + Negligible * (_weight + Math.Abs(cost));
            return;
        }
        _listed.Enqueue(bundle, surplus);
        if (_listed.Count <= _mostListed || !_listed.TryDequeue(out _, out double dropped))
            return;
        _floor = dropped + Tolerance.Tie;
        if (_wantsAll)
            _effort = -1;
    }

    private double GroupGain() =>
        _subproblem.Worth(_basket.Entries) is var worth && worth.Served == int.PopCount(_mask) ? worth.Gain : Certificate.Impossible;

    /// <summary>Whether an earlier entry that is worth as much, costs no more and is under the same caps has been passed over.</summary>
    private bool IsOutdone(int place)
    {
        if (IsListing || _subproblem.Members.Length > 1)
            return false;
        if (_rivals[place] == Unknown)
            _rivals[place] = RivalOf(place);
        return _rivals[place] >= 0 && !_basket.Holds(_rivals[place]);
    }

    private int RivalOf(int place)
    {
        int entry = _tangent.Open[place];
        for (int earlier = place - 1; earlier >= Math.Max(0, place - FarthestRival); earlier--)
        {
            int rival = _tangent.Open[earlier];
            if (_worths[rival] >= _worths[entry] && _costs[rival] <= _costs[entry] && AreUnderTheSameRules(rival, entry))
                return rival;
        }
        return -1;
    }

    private bool AreUnderTheSameRules(int one, int other) =>
        _subproblem.IsPadding?[one] == _subproblem.IsPadding?[other] && _subproblem.AreUnderTheSameCaps(one, other);

    /// <summary>Where costs follow values closely, many baskets have one value. Only the cheapest need go on, as in a knapsack table.</summary>
    private bool WasHereForLess(int place, double value, double cost)
    {
        if (
            _steps < StepsBeforeRemembering
            || IsListing
            || _subproblem.Steps is not [> 0]
            || _subproblem.CapsOf is not null
            || _subproblem.IsPadding is not null
        )
            return false;
        bool countMatters = _subproblem.Min > 1 || _subproblem.Max < _subproblem.Items.Length;
        (int, int, double) visit = (
            place,
            countMatters ? _basket.Count : Math.Sign(_basket.Count),
            Math.Round(value / _subproblem.Steps[0])
        );
        if (_cheapestVisits.TryGetValue(visit, out double cheapest) && cheapest <= cost + Negligible * _weight)
            return true;
        _cheapestVisits[visit] = cost;
        return false;
    }
}
