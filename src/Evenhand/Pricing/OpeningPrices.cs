using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>
/// Prices to start from, near those of the market in which items can be split. An agent bids pace × value − toll for each wish
/// and the highest bids win. A pace rises while its agent wins too little, and a toll while it wins too many items. The steps
/// shrink, and the round with the lowest dual value is kept. With long bundles, this is nearly all the pricing there is to do.
/// </summary>
internal sealed class OpeningPrices
{
    private const int FewestRounds = 12;
    private const int MostRounds = 300;
    private const long MostBids = 40_000_000;
    private const double FirstStep = 0.3;
    private const double LastStep = 0.001;

    // No two values differ by more than this in their logarithms. Someone who never wins would bid higher, and such prices round badly.
    private const double DearestPrice = 128;

    // Up to so many winners are kept by insertion; more need a sort.
    private const int FewCopies = 32;

    private readonly Instance _instance;
    private readonly Adjacency _wanters;
    private readonly double[] _values; // by item, like the wanters
    private readonly double[] _paces;
    private readonly double[] _tolls;
    private readonly double[] _won;
    private readonly int[] _counts;
    private readonly double[] _asks; // the bids' negatives, so that the best sorts first
    private readonly int[] _bidders;
    private readonly double[] _prices;

    private OpeningPrices(Instance instance)
    {
        _instance = instance;
        _wanters = instance.Valuation.Wanters;
        int agents = instance.AgentCount;
        _values = new double[_wanters.Edges];
        _prices = new double[instance.ItemCount];
        _paces = new double[agents];
        _tolls = new double[agents];
        _won = new double[agents];
        _counts = new int[agents];
        _asks = new double[agents];
        _bidders = new int[agents];

        int[] next = [.. _wanters.Start];
        for (int agent = 0; agent < agents; agent++)
        {
            double fairShare = 0;
            for (int edge = instance.Wishes.Start[agent]; edge < instance.Wishes.Start[agent + 1]; edge++)
            {
                int item = instance.Wishes.Targets[edge];
                double value = (double)instance.Valuation.OfWish(agent, edge);
                _values[next[item]++] = value;
                fairShare += value * Math.Clamp((double)instance.Rules.Supply[item] / _wanters.Degree(item), 1e-9, 1);
            }
            _paces[agent] = fairShare > 0 ? instance.Weights[agent] / fairShare : 0;
        }
    }

    /// <summary>A price of 0 or more for each item.</summary>
    public static double[] Of(Instance instance, Deadline deadline) => new OpeningPrices(instance).Run(deadline);

    private double[] Run(Deadline deadline)
    {
        double bestDual = double.PositiveInfinity;
        double[] best = [.. _prices];
        int rounds = (int)Math.Clamp(Math.Min(MostBids / (_values.Length + 1), 2L * _values.Length), FewestRounds, MostRounds);
        for (int round = 0; round < rounds && (round == 0 || !deadline.HasPassed); round++)
        {
            double dual = Sell();
            for (int agent = 0; agent < _paces.Length; agent++)
                dual += AgentTerm(agent);
            if (dual < bestDual)
            {
                bestDual = dual;
                _prices.CopyTo(best, 0);
            }
            Adjust(FirstStep * Math.Pow(LastStep / FirstStep, (double)round / rounds));
        }
        return best;
    }

    /// <summary>One round. Returns the sum of the winning bids.</summary>
    private double Sell()
    {
        Array.Clear(_won);
        Array.Clear(_counts);
        double total = 0;
        for (int item = 0; item < _prices.Length; item++)
        {
            int supply = _instance.Rules.Supply[item];
            int bids = GatherBestBids(item, supply + 1);
            for (int i = 0; i < Math.Min(supply, bids); i++)
            {
                int agent = _wanters.Targets[_bidders[i]];
                total -= _asks[i];
                _won[agent] += _values[_bidders[i]];
                _counts[agent]++;
            }

            // Any price between the last winning bid and the first losing one clears; the middle leaves both sides slack.
            double lastWinner = bids == 0 || supply > bids ? 0 : -_asks[Math.Max(0, supply - 1)];
            double firstLoser = supply >= bids ? 0 : -_asks[supply];
            _prices[item] = Math.Min((lastWinner + firstLoser) / 2, DearestPrice * _instance.HeaviestWeight);
        }
        return total;
    }

    /// <summary>Puts the highest positive bids first, at least so many of them if there are, and returns how many it kept.</summary>
    private int GatherBestBids(int item, int wanted)
    {
        int kept = 0;
        double bar = 0;
        for (int edge = _wanters.Start[item], end = _wanters.Start[item + 1]; edge < end; edge++)
        {
            int agent = _wanters.Targets[edge];
            double ask = _tolls[agent] - _paces[agent] * _values[edge];
            if (ask >= bar)
                continue;
            int at = kept;
            if (wanted <= FewCopies && kept == wanted)
                at--;
            else
                kept++;
            for (; wanted <= FewCopies && at > 0 && _asks[at - 1] > ask; at--)
            {
                _asks[at] = _asks[at - 1];
                _bidders[at] = _bidders[at - 1];
            }
            _asks[at] = ask;
            _bidders[at] = edge;
            if (wanted <= FewCopies && kept == wanted)
                bar = _asks[kept - 1];
        }
        if (wanted > FewCopies)
            Array.Sort(_asks, _bidders, 0, kept);
        return kept;
    }

    private double AgentTerm(int agent)
    {
        double weight = _instance.Weights[agent];
        double toll = _tolls[agent];
        return _paces[agent] == 0
            ? 0
            : weight * (Math.Log(weight / _paces[agent]) - 1)
                + toll * (toll > 0 ? _instance.Rules.Room(agent) : _instance.Rules.MinItems[agent]);
    }

    private void Adjust(double step)
    {
        Rules rules = _instance.Rules;
        for (int agent = 0; agent < _paces.Length; agent++)
        {
            double weight = _instance.Weights[agent];
            _paces[agent] *= Math.Exp(step * Math.Max(-2, 1 - _paces[agent] * _won[agent] / weight));

            double toll = _tolls[agent];
            int count = _counts[agent];
            int aim =
                toll > 0 ? rules.Room(agent)
                : toll < 0 ? rules.MinItems[agent]
                : Math.Min(Math.Max(count, rules.MinItems[agent]), rules.MaxItems[agent]);
            double size = Math.Max(1, aim);
            double next = toll + step * weight / size * Math.Clamp((count - aim) / size, -1, 2);
            _tolls[agent] = next * toll < 0 ? 0 : next;
        }
    }
}
