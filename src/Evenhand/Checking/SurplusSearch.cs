namespace Evenhand.Checking;

/// <summary>A number that is known to lie between two others.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval None { get; } = Exactly(double.NegativeInfinity);

    public static Interval Exactly(double number) => new(number, number);

    public Interval Max(Interval other) => new(Math.Max(Low, other.Low), Math.Max(High, other.High));
}

/// <summary>An item that could be taken: its price, and its value to each member who is to be served.</summary>
internal sealed record Offer(int Item, double Price, double[] Values);

/// <summary>
/// The checker's own search for the best surplus from a whole bundle, which shares no code with the solvers'. It takes or leaves
/// each offer in turn. A tangent above each member's logarithm bounds what the rest could add. If the search runs too long, it
/// gives the range that it has narrowed the surplus to.
/// </summary>
internal sealed class SurplusSearch(OwnRules rules, double[] weights, Offer[] taken, Offer[] offers)
{
    private const int Bisections = 30;
    private const int MostSteps = 3_000_000;
    private const int MostOpenOffers = 3000;
    private const int StepsBeforeRemembering = 200;

    // Values that agree but for their last ten bits count as one.
    private const int IgnoredBits = 10;

    private readonly double[] _slopes = new double[weights.Length];
    private readonly Dictionary<(int Next, int Count, long Value), double> _cheapest = [];
    private double[] _values = new double[weights.Length];
    private (Offer Offer, double Net)[] _open = [];
    private double _paid;
    private double _best = double.NegativeInfinity;
    private int _steps;

    public Interval Run()
    {
        foreach (Offer offer in taken)
        {
            if (!rules.Admit(offer.Item))
                return Interval.None;
            Take(offer);
        }
        if (Enumerable.Range(0, weights.Length).Any(member => _values[member] == 0 && offers.All(offer => offer.Values[member] == 0)))
            return Interval.None;

        FitTangents();
        double bound = Bound(0);
        TryGreedily();
        if (rules.AreCounts)
            SettleTheClearCases(bound - _best);
        if (_open.Length <= MostOpenOffers)
            Decide(0);
        return _steps > MostSteps || _open.Length > MostOpenOffers ? new Interval(_best, Math.Max(_best, bound)) : Interval.Exactly(_best);
    }

    /// <summary>All slopes are one multiple of weight / best value. The bound is least where the greedy bundle lies on its tangents.</summary>
    private void FitTangents()
    {
        double[] tops = [.. weights.Select((_, member) => offers.Concat(taken).Max(offer => offer.Values[member]))];
        double least = weights
            .Select(
                (_, member) => offers.Concat(taken).Select(offer => offer.Values[member] / tops[member]).Where(share => share > 0).Min()
            )
            .DefaultIfEmpty(1)
            .Min();
        double low = 1.0 / (offers.Length + taken.Length + 1);
        double high = 1 / least;
        double[] losses = new double[offers.Length];
        Offer[] sorted = [.. offers];
        for (int round = weights.Length == 0 ? Bisections : 0; round <= Bisections; round++)
        {
            // The last round is at the lower end, where no net is much above the weight, and so sums do not cancel.
            double multiple = round == Bisections ? low : Math.Sqrt(low) * Math.Sqrt(high);
            for (int member = 0; member < weights.Length; member++)
                _slopes[member] = multiple * weights[member] / tops[member];
            for (int index = 0; index < sorted.Length; index++)
                losses[index] = sorted[index].Price - Linear(sorted[index].Values);
            Array.Sort(losses, sorted);
            int count = Math.Min(Math.Max(losses.Count(loss => loss < 0), rules.Fewest - rules.Held.Count), rules.Most - rules.Held.Count);
            if (Linear(_values) + sorted.Take(count).Sum(offer => Linear(offer.Values)) > weights.Sum())
                high = multiple;
            else
                low = multiple;
        }
        _open = [.. sorted.Zip(losses, (offer, loss) => (offer, -loss))];
    }

    private double Linear(double[] values)
    {
        double sum = 0;
        for (int member = 0; member < values.Length; member++)
            sum += _slopes[member] * values[member];
        return sum;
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
        for (; next < _open.Length && rules.Held.Count < rules.Most && _steps++ < MostSteps; next++)
        {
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
        bool countMatters = rules.Fewest > 0 || rules.Most < offers.Length + taken.Length;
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
}
