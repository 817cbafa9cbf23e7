using Evenhand.Placement;
using Evenhand.Search;
using Evenhand.Storage;
using Evenhand.TwoValue;

namespace Evenhand.Exact.Counts;

/// <summary>
/// Finds counts of big items by belief propagation, which sees further than trades do where wishes are sparse. Each agent
/// tells each wish the odds that it takes it, given what the item's other wanters have said. Every round leans a little
/// further towards what is already believed, until all is decided. A tilt on bundle sizes keeps the total at the supply.
/// </summary>
internal sealed class BeliefPropagation
{
    private const int Rounds = 3000;
    private const int RoundsWithoutLeaning = 200;
    private const double LastLean = 0.005;
    private const double TiltGain = 0.7;
    private const double LeastVariance = 20;
    private const double Jitter = 0.01;

    // As shares of a typical reduced cost.
    private const double Temperature = 0.1;
    private const double MostReducedCost = 8;

    // Products of this many odds, each within the range, stay finite.
    private const int MostBig = 8;
    private const double MostOdds = 1e30;
    private const double Tiny = 1e-290;
    private const double MostTilt = 40;

    // In steps of the inner loops: a few seconds for all rounds.
    private const long MostWorkARound = 200_000;

    private readonly Incumbent _incumbent;
    private readonly Adjacency _wishes;
    private readonly Adjacency _rivals;
    private readonly Option[][] _options;
    private readonly double _oddsOfNobody;
    private readonly double[] _told;
    private readonly double[] _lean;
    private readonly double[] _propagation;
    private readonly double[] _heard;
    private readonly double[] _ways;
    private double _tilt;

    private BeliefPropagation(Incumbent incumbent, int seed)
    {
        Instance instance = incumbent.Instance;
        _incumbent = incumbent;
        _wishes = instance.Wishes;
        _rivals = Rivals(instance);
        var pairs = new CountPairs(incumbent);
        var gains = new Gains(instance);
        double reducedCost = pairs.TypicalReducedCost();
        double smallPrice = incumbent.Certificate.BasePrice;
        double bigPrice = incumbent.Certificate.Prices.Max();
        _options = [.. Enumerable.Range(0, instance.AgentCount).Select(OptionsOf)];
        _oddsOfNobody = Math.Exp((smallPrice - bigPrice) / (Temperature * reducedCost)) + 1 / MostOdds;

        var random = new SplitMix(seed);
        _told = [.. Enumerable.Range(0, _wishes.Edges).Select(_ => Math.Exp(random.Fraction() - 0.5))];
        _lean = [.. Enumerable.Range(0, _wishes.Edges).Select(_ => 1 + Jitter * (random.Fraction() - 0.5))];
        _propagation = new double[_wishes.Edges];
        _heard = new double[Enumerable.Range(0, instance.AgentCount).Max(_wishes.Degree)];
        _ways = new double[(_heard.Length + 1) * (MostBig + 1)];

        Option[] OptionsOf(int agent)
        {
            List<Pair> open = pairs.Of(agent, MostReducedCost * reducedCost);
            double[] surpluses =
            [
                .. open.Select(pair => gains.Of(agent, pair.Big, pair.Small) - bigPrice * pair.Big - smallPrice * pair.Small),
            ];
            return [.. open.Zip(surpluses, (pair, surplus) => new Option(pair, surplus / (Temperature * reducedCost)))];
        }
    }

    public static void Run(Incumbent incumbent, int seed)
    {
        Instance instance = incumbent.Instance;
        long rivalries = Enumerable.Range(0, instance.ItemCount).Sum(item => (long)Math.Pow(instance.Valuation.Wanters.Degree(item), 2));
        long work = rivalries + (long)MostBig * (instance.Wishes.Edges + instance.AgentCount);
        if (instance.Rules.HasCopies || incumbent.MostServed < instance.AgentCount || work > MostWorkARound)
            return;
        var propagation = new BeliefPropagation(incumbent, seed);
        if (propagation._options.All(options => options is [.., { Pair.Big: <= MostBig }]))
            propagation.Decide();
    }

    /// <summary>For each wish, the other agents' wishes for its item.</summary>
    private static Adjacency Rivals(Instance instance)
    {
        return Adjacency.Of(instance.Wishes.Pairs().Select(wish => RivalsOf(wish.Row, wish.Target)));

        IEnumerable<int> RivalsOf(int agent, int item) =>
            instance
                .Valuation.Wanters[item]
                .ToArray()
                .Where(wanter => wanter != agent)
                .Select(wanter => instance.Wishes.Find(wanter, item));
    }

    private void Decide()
    {
        for (int round = 0; round < Rounds && !_incumbent.Deadline.HasPassed; round++)
        {
            double items = 0;
            double variance = 0;
            for (int agent = 0; agent < _options.Length; agent++)
            {
                (double mean, double spread) = Update(agent);
                items += mean;
                variance += spread;
            }
            double push = TiltGain * (items - _incumbent.Best.Score.Copies) / (variance + LeastVariance);
            _tilt = Math.Clamp(_tilt + push, -MostTilt, MostTilt);
            double lean = LastLean * Math.Max(0, round - RoundsWithoutLeaning) / Rounds;
            double doubt = 0;
            for (int edge = 0; edge < _propagation.Length; edge++)
            {
                _lean[edge] *= 1 + lean * (2 * _propagation[edge] - 1);
                doubt += Math.Min(_propagation[edge], 1 - _propagation[edge]);
            }
            if (doubt < 0.5)
                break;
        }
        var flow = new WishFlow(_incumbent.Instance);
        if (flow.Reach([.. Enumerable.Range(0, _options.Length).Select(BelievedLoad)], () => _incumbent.Deadline.HasPassed))
            RuledApprox.Finish(flow, _incumbent);
    }

    private int BelievedLoad(int agent)
    {
        double load = Enumerable.Range(_wishes.Start[agent], _wishes.Degree(agent)).Sum(edge => _propagation[edge]);
        return Math.Min((int)Math.Round(load), _options[agent][^1].Pair.Big);
    }

    /// <summary>Hears from the agent's wishes and answers them. Returns the mean and the variance of its number of items.</summary>
    private (double Mean, double Variance) Update(int agent)
    {
        int first = _wishes.Start[agent];
        int wishes = _wishes.Degree(agent);
        int loads = _options[agent][^1].Pair.Big + 1;
        Hear(first, wishes, loads);

        // The weight of each load, given so many items among the wishes that are still to be answered.
        Span<double> weights = stackalloc double[MostBig + 2];
        double total = 0;
        double sum = 0;
        double squares = 0;
        double top = double.NegativeInfinity;
        foreach ((Pair pair, double logWeight) in _options[agent])
            top = Math.Max(top, logWeight - _tilt * pair.Items);
        foreach ((Pair pair, double logWeight) in _options[agent])
        {
            double weight = Math.Exp(logWeight - _tilt * pair.Items - top);
            double mass = weight * _ways[wishes * loads + pair.Big] + Tiny;
            weights[pair.Big] += weight;
            total += mass;
            sum += mass * pair.Items;
            squares += mass * pair.Items * pair.Items;
        }
        for (int wish = wishes - 1; wish >= 0; wish--)
        {
            double without = Tiny;
            double with = Tiny;
            for (int load = 0; load < loads; load++)
            {
                without += _ways[wish * loads + load] * weights[load];
                with += _ways[wish * loads + load] * weights[load + 1];
                weights[load] += _heard[wish] * weights[load + 1];
            }
            int edge = first + wish;
            _told[edge] = Math.Sqrt(_told[edge] * InRange(with / without * _lean[edge]));
            _propagation[edge] = _heard[wish] * with / (without + _heard[wish] * with);
        }
        double mean = sum / total;
        return (mean, squares / total - mean * mean);
    }

    /// <summary>Fills a row of ways for each run of the agent's first wishes: the summed odds of taking 0, 1, ... of them.</summary>
    private void Hear(int first, int wishes, int loads)
    {
        Array.Clear(_ways, 0, loads);
        _ways[0] = 1;
        for (int wish = 0; wish < wishes; wish++)
        {
            double against = _oddsOfNobody;
            foreach (int rival in _rivals[first + wish])
                against += _told[rival];
            double odds = InRange(_lean[first + wish] / against);
            _heard[wish] = odds;
            int row = wish * loads;
            _ways[row + loads] = 1;
            for (int load = 1; load < loads; load++)
                _ways[row + loads + load] = _ways[row + load] + _ways[row + load - 1] * odds;
        }
    }

    private static double InRange(double odds) => Math.Clamp(odds, 1 / MostOdds, MostOdds);

    /// <summary>A pair, and its weight before the tilt.</summary>
    private readonly record struct Option(Pair Pair, double LogWeight);
}
