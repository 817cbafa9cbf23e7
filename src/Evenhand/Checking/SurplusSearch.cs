namespace Evenhand.Checking;

/// <summary>A number that is known to lie between two others.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval None { get; } = Exactly(double.NegativeInfinity);

    public static Interval Exactly(double number) => new(number, number);

    public Interval Max(Interval other) => new(Math.Max(Low, other.Low), Math.Max(High, other.High));
}

/// <summary>
/// The checker's own search for the best surplus from a whole bundle, which shares no code with the solvers'. It takes or leaves
/// each offer in turn. A tangent above each member's logarithm bounds what the rest could add. If the search runs too long, it
/// gives the range that it has narrowed the surplus to.
/// </summary>
internal sealed class SurplusSearch(OwnRules rules, double[] weights, OfferTable taken, OfferTable offers)
{
    private const int MostSteps = 3_000_000;
    private const int MostOpenOffers = 3000;
    private const int StepsBeforeRemembering = 200;

    // Values that agree but for their last ten bits count as one.
    private const int IgnoredBits = 10;

    private readonly Dictionary<(int Next, int Count, long Value), double> _cheapest = [];
    private double[] _slopes = [];
    private double[] _values = new double[weights.Length];
    private Opening[] _open = [];
    private double _paid;
    private double _best = double.NegativeInfinity;
    private int _steps;

    /// <summary>Under limits and times a step is dear, so the search also ends after so much of the rules' work.</summary>
    public long MostWork { get; init; } = long.MaxValue;

    private bool HasRunOut => _steps > MostSteps || rules.Work > MostWork;

    public Interval Run()
    {
        for (int offer = 0; offer < taken.Count; offer++)
        {
            if (!rules.Admit(taken.Items[offer]))
                return Interval.None;
            Take(taken[offer]);
        }
        for (int member = 0; member < weights.Length; member++)
            if (_values[member] == 0 && !offers.Values[member].AsSpan().ContainsAnyExcept(0))
                return Interval.None;

        OpenTheContenders(new Tangents(weights, _values, offers, rules.Fewest - rules.Held.Count, rules.Most - rules.Held.Count));
        double bound = Bound(0);
        TryGreedily();
        if (rules.AreCounts)
            SettleTheClearCases(bound - _best);
        if (_open.Length <= MostOpenOffers)
            Decide(0);
        return HasRunOut || _open.Length > MostOpenOffers ? new Interval(_best, Math.Max(_best, bound)) : Interval.Exactly(_best);
    }

    /// <summary>If only counts matter, the greedy bundle comes so near the bound that an offer far below its edge is in no better one.</summary>
    private void OpenTheContenders(Tangents tangents)
    {
        _slopes = tangents.Slopes;
        double bar = double.NegativeInfinity;
        if (rules.AreCounts)
        {
            Open(tangents.Leaders, tangents);
            TryGreedily();
            if (double.IsFinite(_best))
                bar = tangents.Edge - Math.Max(0, Bound(0) - _best);
        }
        List<int> contenders = [];
        for (int offer = 0; offer < offers.Count; offer++)
            if (tangents.Net(offer) >= bar)
                contenders.Add(offer);
        Open([.. contenders], tangents);
    }

    private void Open(int[] chosen, Tangents tangents)
    {
        Array.Sort(Array.ConvertAll(chosen, offer => -tangents.Net(offer)), chosen);
        _open = Array.ConvertAll(chosen, offer => new Opening(offers[offer], tangents.Net(offer)));
    }

    /// <summary>The most surplus that the bundle so far can reach with offers from a place on.</summary>
    private double Bound(int next)
    {
        double bound = -_paid;
        for (int member = 0; member < weights.Length; member++)
        {
            double touching = Math.Max(_values[member], weights[member] / _slopes[member]);
            bound += weights[member] * Math.Log(touching) + _slopes[member] * (_values[member] - touching);
        }
        int count = rules.Held.Count;
        for (; next < _open.Length && count < rules.Most && (_open[next].Net > 0 || count < rules.Fewest); next++)
        {
            if (!rules.Admit(_open[next].Offer.Item))
                continue;
            bound += _open[next].Net;
            count++;
        }
        return count < rules.Fewest ? double.NegativeInfinity : bound;
    }

    private void TryGreedily()
    {
        double[] values = _values;
        double paid = _paid;
        int count = rules.Held.Count;
        Score();
        foreach ((Offer offer, double net) in _open)
        {
            if (!rules.Admit(offer.Item))
                continue;
            Take(offer);
            Score();
            if (net <= 0 && double.IsFinite(_best))
                break;
        }
        while (rules.Held.Count > count)
            rules.PutBack();
        _values = values;
        _paid = paid;
    }

    /// <summary>An offer whose net is further than the slack from the greedy bundle's edge is in every better bundle, or in none.</summary>
    private void SettleTheClearCases(double slack)
    {
        int room = rules.Most - rules.Held.Count;
        int needed = Math.Max(0, rules.Fewest - rules.Held.Count);
        int greedy = Math.Min(Math.Min(room, _open.Length), Math.Max(needed, _open.Count(each => each.Net > 0)));
        double lastIn = Math.Min(greedy > 0 ? _open[greedy - 1].Net : double.PositiveInfinity, greedy < room ? 0 : double.PositiveInfinity);
        double firstOut = Math.Max(
            greedy < _open.Length ? _open[greedy].Net : double.NegativeInfinity,
            greedy > needed ? 0 : double.NegativeInfinity
        );
        int certain = _open.Take(greedy).Count(each => each.Net - firstOut > slack);
        foreach ((Offer offer, double _) in _open.Take(certain))
            Take(offer);
        _open = [.. _open.Where((each, place) => place >= certain && (place < greedy || !(lastIn - each.Net > slack)))];
    }

    private void Decide(int next)
    {
        Score();
        for (; next < _open.Length && rules.Held.Count < rules.Most && !HasRunOut; next++)
        {
            _steps++;
            if (!rules.Admit(_open[next].Offer.Item))
                continue;
            if (Bound(next) <= _best + 1e-14 * (weights.Sum() + Math.Abs(_paid)) || WasReachedForLess(next))
                return;
            double[] values = _values;
            double paid = _paid;
            Take(_open[next].Offer);
            Decide(next + 1);
            rules.PutBack();
            _values = values;
            _paid = paid;
        }
    }

    private bool WasReachedForLess(int next)
    {
        if (weights.Length != 1 || !rules.AreCounts || _steps < StepsBeforeRemembering)
            return false;
        bool countMatters = rules.Fewest > 0 || rules.Most < offers.Count + taken.Count;
        (int, int, long) state = (
            next,
            countMatters ? rules.Held.Count : Math.Sign(rules.Held.Count),
            BitConverter.DoubleToInt64Bits(_values[0]) >> IgnoredBits
        );
        if (_cheapest.TryGetValue(state, out double paid) && paid <= _paid + 1e-14 * weights[0])
            return true;
        _cheapest[state] = _paid;
        return false;
    }

    private void Take(Offer offer)
    {
        rules.Take(offer.Item);
        _paid += offer.Price;
        _values = [.. _values];
        for (int member = 0; member < _values.Length; member++)
            _values[member] += offer.Values[member];
    }

    private void Score()
    {
        double surplus = -_paid;
        for (int member = 0; member < _values.Length; member++)
            surplus += weights[member] * Math.Log(_values[member]);
        if (surplus > _best && rules.MinimumsAreMet)
            _best = surplus;
    }

    private sealed record Opening(Offer Offer, double Net);
}
