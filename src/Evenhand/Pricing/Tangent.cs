namespace Evenhand.Pricing;

/// <summary>
/// The relaxation that guides <see cref="BestBundle"/>. For any pace β > 0, weight × ln(v) ≤ height + β v, so a bundle's surplus
/// is at most the height plus its entries' nets, β × value − cost, and the best nets are found greedily. <see cref="Settle"/> finds
/// the tightest pace: the one at which the greedy bundle is worth weight / β. A cap on sizes is priced by a toll on each unit.
/// </summary>
internal sealed class Tangent(Basket basket)
{
    private const int MostPaces = 24;
    private const int TollBisections = 10;

    // Up to so many of the best nets are picked by insertion, which passes over most of a long menu without sorting it.
    private const int FewPicks = 48;

    // Sorting an entry costs about so many times as much as looking at it.
    private const int SortingFactor = 8;

    private Subproblem _subproblem = null!;
    private double[] _worths = [];
    private double[] _costs = [];
    private double[] _losses = []; // by place: the net's negative, so that the best sorts first
    private double[] _prefix = [];
    private long[] _picked = []; // by cap: what the greedy pass has taken
    private double _weight;
    private double _step;
    private double _toll;
    private int _tolled;

    /// <summary>The entries that may still be added. Once they are sorted, the best net comes first.</summary>
    public int[] Open { get; private set; } = [];

    public int Count { get; private set; }

    /// <summary>The entries that greedy passes have looked at so far.</summary>
    public long Work { get; private set; }

    public double Pace { get; private set; }

    /// <summary>The value at which the tangent touches.</summary>
    public double Peak => _weight / Pace;

    /// <summary>How many entries the last greedy pass took. Without caps they stand first in <see cref="Open"/>.</summary>
    public int Picks { get; private set; }

    private double PickedValue { get; set; }

    private double PickedSize { get; set; }

    private double Height { get; set; }

    private int Positives { get; set; }

    public void Reset(Subproblem subproblem, double weight, double step, double[] worths, double[] costs)
    {
        _subproblem = subproblem;
        _weight = weight;
        _step = step;
        _worths = worths;
        _costs = costs;
        _toll = 0;
        Count = 0;
        if (Open.Length <= subproblem.Items.Length)
        {
            Open = new int[subproblem.Items.Length + 1];
            _losses = new double[Open.Length];
            _prefix = new double[Open.Length];
        }
        if (_picked.Length < subproblem.Caps.Length)
            _picked = new long[subproblem.Caps.Length];
    }

    public void Admit(int entry) => Open[Count++] = entry;

    public double Net(int place) => -_losses[place];

    /// <summary>
    /// Finds the tightest pace, from a guess, for a basket of this value and cost, and returns the bound. It calls back after each
    /// greedy pass with the bound so far, and ends early if told to.
    /// </summary>
    public double Settle(double guess, double value, double cost, Func<double, bool> isEnough)
    {
        double bound = FindPace(guess, value, cost, isEnough);
        if (_subproblem.CapsOf is not null && double.IsFinite(bound) && FindToll(value, cost))
            bound = FindPace(Pace, value, cost, isEnough);
        return bound;
    }

    /// <summary>The most that a basket of this value and cost can come to, before the nets of what it still takes.</summary>
    public double Ceiling(double value, double cost)
    {
        double gain = Gain(value);
        if (_toll == 0)
            return gain - cost;
        BoundedSum cap = _subproblem.Caps[_tolled];
        return gain - cost + _toll * ((_toll > 0 ? cap.Max : cap.Min) - basket.Sum(_tolled));
    }

    /// <summary>How far <see cref="Ceiling"/> lies below the plain tangent.</summary>
    public double Shortcut(double value) => _weight == 0 ? 0 : _weight * (Math.Log(Peak) - 1) + Pace * value - Gain(value);

    /// <summary>Keeps the places that pass a test, and sorts them.</summary>
    public void Narrow(Predicate<int> keeps)
    {
        int kept = 0;
        for (int place = 0; place < Count; place++)
        {
            if (!keeps(place))
                continue;
            Open[kept] = Open[place];
            _losses[kept++] = _losses[place];
        }
        Count = kept;
        Array.Sort(_losses, Open, 0, Count);
        Positives = 0;
        for (int place = 0; place < Count; place++)
        {
            _prefix[place + 1] = _prefix[place] - _losses[place];
            Positives += _losses[place] < 0 ? 1 : 0;
        }
    }

    /// <summary>The most that the nets of at least so many sorted entries from a place on can add.</summary>
    public double Outlook(int from, int least)
    {
        int room = basket.Room;
        least = Math.Max(least, basket.Need);
        if (least > Math.Min(room, Count - from))
            return double.NegativeInfinity;
        if (_subproblem.CapsOf is null)
            return _prefix[from + Math.Clamp(Positives - from, least, room)] - _prefix[from];
        double nets = PickWithinCaps(from, least, room);
        return basket.LacksForACap ? Math.Min(nets, WithMinimums(from)) : nets;
    }

    /// <summary>Beyond the peak the logarithm itself is tighter, and further entries add less than their nets.</summary>
    private double Gain(double value) =>
        _weight == 0 ? 0
        : value > Peak ? _weight * Math.Log(value)
        : Height + Pace * value;

    private double FindPace(double guess, double value, double cost, Func<double, bool> isEnough)
    {
        (double Value, double Cost)? poor = null;
        (double Value, double Cost)? rich = null;
        (double Bound, double Pace) best = (double.PositiveInfinity, guess);
        double pace = guess;
        for (int round = 0; round < MostPaces; round++)
        {
            double nets = Pick(pace, value);
            double bound = Ceiling(value, cost) + nets;
            if (bound <= best.Bound)
                best = (bound, pace);
            if (isEnough(best.Bound) || _weight == 0 || bound == double.NegativeInfinity)
                return best.Bound;

            double total = value + PickedValue;
            if (pace * total < _weight)
                poor = (total, pace * PickedValue - nets);
            else
                rich = (total, pace * PickedValue - nets);

            // Between a bundle that is too poor and one that is too rich, the bound is least where their lines cross.
            double next =
                poor is { } low && rich is { } high && high.Value > low.Value
                    ? Math.Clamp((high.Cost - low.Cost) / (high.Value - low.Value), _weight / high.Value, _weight / low.Value)
                : total > 0 ? _weight / total
                : 8 * pace;
            if (Math.Abs(next - pace) <= 1e-12 * pace)
                break;
            pace = next;
        }
        if (Pace != best.Pace)
            Pick(best.Pace, value);
        return best.Bound;
    }

    /// <summary>Tolls the first cap on sizes that the greedy bundle breaks. Returns whether there is one.</summary>
    private bool FindToll(double value, double cost)
    {
        for (_tolled = 0; _tolled < _subproblem.Caps.Length; _tolled++)
        {
            if (_subproblem.Caps[_tolled].Amounts is null || ExcessAt(0) is not (not 0 and int side))
                continue;
            double near = 0;
            double far =
                side * Enumerable.Range(0, Count).Max(place => (Math.Abs(_losses[place]) + _weight) / Math.Max(1, Tolled(Open[place])));
            for (int round = 0; round < TollBisections; round++)
            {
                double middle = (near + far) / 2;
                if (ExcessAt(middle) == side)
                    near = middle;
                else
                    far = middle;
            }
            _toll = BoundAt(near) < BoundAt(far) ? near : far;
            return true;
        }
        return false;

        double BoundAt(double toll)
        {
            _toll = toll;
            return Pick(Pace, value) + Ceiling(value, cost);
        }

        int ExcessAt(double toll)
        {
            BoundAt(toll);
            double size = basket.Sum(_tolled) + PickedSize;
            return Count == 0 ? 0
                : size > _subproblem.Caps[_tolled].Max ? 1
                : size < _subproblem.Caps[_tolled].Min ? -1
                : 0;
        }
    }

    private long Tolled(int entry) => _subproblem.CapsOf![entry].Contains(_tolled) ? _subproblem.Amount(_tolled, entry) : 0;

    /// <summary>The greedy pass at a pace. Returns the sum of the nets that it picks.</summary>
    private double Pick(double pace, double value)
    {
        Pace = pace;
        Work += _subproblem.CapsOf is null ? Count : Count * SortingFactor;
        Height = _weight == 0 ? 0 : HeightAt(pace);
        int[] open = Open;
        double[] losses = _losses;
        double[] worths = _worths;
        double[] costs = _costs;
        for (int place = 0; place < Count; place++)
            losses[place] = costs[open[place]] - pace * worths[open[place]];
        for (int place = 0; _toll != 0 && place < Count; place++)
            losses[place] += _toll * Tolled(open[place]);

        int least = Math.Max(basket.Need, _weight > 0 && value == 0 ? 1 : 0);
        Picks = 0;
        PickedValue = 0;
        if (least > Math.Min(basket.Room, Count))
            return double.NegativeInfinity;
        if (_subproblem.CapsOf is null)
            return PickFreely(least, basket.Room);
        Array.Sort(losses, open, 0, Count);
        return PickWithinCaps(0, least, basket.Room);
    }

    /// <summary>Values are multiples of a step, so the line need only lie above the logarithm at those.</summary>
    private double HeightAt(double pace)
    {
        if (_step == 0)
            return _weight * (Math.Log(_weight / pace) - 1);
        double below = Math.Max(1, Math.Floor(_weight / pace / _step)) * _step;
        return Math.Max(_weight * Math.Log(below) - pace * below, _weight * Math.Log(below + _step) - pace * (below + _step));
    }

    private double PickFreely(int least, int most)
    {
        int positives = 0;
        for (int place = 0; place < Count; place++)
        {
            if (_losses[place] >= 0)
                continue;
            (_losses[positives], _losses[place]) = (_losses[place], _losses[positives]);
            (Open[positives], Open[place]) = (Open[place], Open[positives]);
            positives++;
        }
        if (positives > most)
            PutBestFirst(0, positives, most);
        else if (positives < least)
            PutBestFirst(positives, Count, least - positives);

        Picks = Math.Clamp(positives, least, most);
        double nets = 0;
        for (int place = 0; place < Picks; place++)
        {
            nets -= _losses[place];
            PickedValue += _worths[Open[place]];
        }
        return nets;
    }

    private void PutBestFirst(int from, int to, int picks)
    {
        Array.Sort(_losses, Open, from, picks > FewPicks ? to - from : picks);
        int last = from + picks - 1;
        for (int place = last + 1; place < to && picks is > 0 and <= FewPicks; place++)
        {
            double loss = _losses[place];
            if (loss >= _losses[last])
                continue;
            int entry = Open[place];
            _losses[place] = _losses[last];
            Open[place] = Open[last];
            int at = last;
            for (; at > from && _losses[at - 1] > loss; at--)
            {
                _losses[at] = _losses[at - 1];
                Open[at] = Open[at - 1];
            }
            _losses[at] = loss;
            Open[at] = entry;
        }
    }

    /// <summary>Picks among the entries that fit the basket, holding the picks only against their main caps.</summary>
    private double PickWithinCaps(int from, int least, int most)
    {
        Array.Clear(_picked, 0, _subproblem.Caps.Length);
        double nets = 0;
        Picks = 0;
        PickedValue = 0;
        PickedSize = 0;
        bool isTolling = _tolled < _subproblem.Caps.Length && _subproblem.Caps[_tolled].Amounts is not null;
        for (int place = from; place < Count && Picks < most && (_losses[place] < 0 || Picks < least); place++)
        {
            int entry = Open[place];
            int cap = _subproblem.MainCaps[entry];
            if ((cap >= 0 && basket.Sum(cap) + _picked[cap] >= _subproblem.Caps[cap].Max) || !basket.Fits(entry))
                continue;
            if (cap >= 0)
                _picked[cap]++;
            nets -= _losses[place];
            Picks++;
            PickedValue += _worths[entry];
            PickedSize += isTolling ? Tolled(entry) : 0;
        }
        return Picks < least ? double.NegativeInfinity : nets;
    }

    /// <summary>All the positive nets, less what the dearest of the caps' minimums must cost beyond them.</summary>
    private double WithMinimums(int from)
    {
        double dearest = 0;
        for (int cap = 0; cap < _subproblem.Caps.Length; cap++)
        {
            long lacking = _subproblem.Caps[cap].Min - basket.Sum(cap);
            double loss = 0;
            for (int place = from; place < Count && lacking > 0; place++)
            {
                Work += 2;
                if (!_subproblem.CapsOf![Open[place]].Contains(cap) || !basket.Fits(Open[place]))
                    continue;
                lacking -= _subproblem.Amount(cap, Open[place]);
                loss += _subproblem.Caps[cap].Amounts is not null ? 0 : Math.Max(0, _losses[place]);
            }
            dearest = Math.Max(dearest, lacking > 0 ? double.PositiveInfinity : loss);
        }
        return _prefix[Math.Max(from, Positives)] - _prefix[from] - dearest;
    }
}
