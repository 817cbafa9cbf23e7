using Evenhand.Placement;
using Evenhand.Solving;
using Evenhand.Storage;

namespace Evenhand.General;

/// <summary>
/// Prices for general values, near those of the market in which items can be split. An agent bids pace × value − toll for
/// each wish and the highest bids win. A pace rises while its agent wins too little, and a toll while it wins too many
/// items. The steps shrink, and the round with the lowest dual value is kept.
/// </summary>
internal sealed class Auction
{
    private const int MostRounds = 400;
    private const long MostBids = 200_000_000;

    private readonly Instance _instance;
    private readonly Adjacency _wanters;
    private readonly double[] _values; // by item, like the wanters
    private readonly double[] _paces;
    private readonly double[] _tolls;
    private readonly double[] _won;
    private readonly int[] _counts;
    private readonly double[] _bids;
    private readonly int[] _order;

    public Auction(Instance instance)
    {
        (_instance, _wanters) = (instance, instance.Valuation.Wanters);
        int agents = instance.AgentCount;
        (_values, Prices) = (new double[_wanters.Edges], new double[instance.ItemCount]);
        (_paces, _tolls, _won, _counts, _bids, _order) = (
            new double[agents],
            new double[agents],
            new double[agents],
            new int[agents],
            new double[agents],
            new int[agents]
        );

        int[] next = (int[])_wanters.Start.Clone();
        for (int agent = 0; agent < agents; agent++)
        {
            double fairShare = 0;
            for (int edge = instance.Wishes.Start[agent]; edge < instance.Wishes.Start[agent + 1]; edge++)
            {
                int item = instance.Wishes.Targets[edge];
                double value = _values[next[item]++] = (double)instance.Valuation.Listed[edge];
                fairShare += value * Math.Clamp((double)instance.Rules.Supply[item] / _wanters.Degree(item), 1e-9, 1);
            }
            _paces[agent] = fairShare > 0 ? instance.Weights[agent] / fairShare : 0;
        }
    }

    public double[] Prices { get; }

    public void Run(Deadline deadline)
    {
        double bestDual = double.PositiveInfinity;
        double[] bestPaces = [.. _paces],
            bestTolls = [.. _tolls];
        int rounds = (int)Math.Clamp(MostBids / (_values.Length + 1), 20, MostRounds);
        for (int round = 0; round < rounds && !deadline.GraceHasPassed; round++)
        {
            double dual = Sell(null);
            for (int agent = 0; agent < _paces.Length; agent++)
                dual += AgentTerm(agent);
            if (dual < bestDual)
                (bestDual, bestPaces, bestTolls) = (dual, [.. _paces], [.. _tolls]);
            Adjust(0.3 * Math.Pow(0.002, (double)round / rounds));
        }
        bestPaces.CopyTo(_paces, 0);
        bestTolls.CopyTo(_tolls, 0);
    }

    /// <summary>Gives each copy to the highest bidder who has room, and settles <see cref="Prices"/>.</summary>
    public Holdings Winners()
    {
        var holdings = new Holdings(_instance);
        Sell(holdings);
        return holdings;
    }

    /// <summary>One round. Returns the sum of the winning bids.</summary>
    private double Sell(Holdings? holdings)
    {
        Array.Clear(_won);
        Array.Clear(_counts);
        double total = 0;
        for (int item = 0; item < Prices.Length; item++)
        {
            int first = _wanters.Start[item],
                bidders = _wanters.Degree(item),
                supply = _instance.Rules.Supply[item],
                top = 0;
            for (int i = 0; i < bidders; i++)
            {
                int agent = _wanters.Targets[first + i];
                (_bids[i], _order[i]) = (_tolls[agent] - _paces[agent] * _values[first + i], first + i); // negated, so that the best sorts first
                if (_bids[i] < _bids[top])
                    top = i;
            }
            if (supply > 1 || holdings is not null)
                Array.Sort(_bids, _order, 0, bidders);
            else
                (_bids[0], _order[0]) = (_bids[top], _order[top]);

            for (int i = 0; i < Math.Min(supply, bidders) && _bids[i] < 0; i++)
            {
                int agent = _wanters.Targets[_order[i]];
                total -= _bids[i];
                _won[agent] += _values[_order[i]];
                _counts[agent]++;
            }
            if (holdings is null)
                continue;

            // Any price between the last winning bid and the first losing one clears; the middle leaves both sides slack.
            double lastWinner = supply > bidders ? 0 : Math.Max(0, -_bids[Math.Max(0, supply - 1)]),
                firstLoser = supply >= bidders ? 0 : Math.Max(0, -_bids[supply]);
            Prices[item] = bidders == 0 ? 0 : (lastWinner + firstLoser) / 2;
            for (int i = 0; i < bidders && holdings.HasFree(item); i++)
                if (_wanters.Targets[_order[i]] is var agent && holdings.Counts[agent] < _instance.Rules.MaxItems[agent])
                    holdings.Give(agent, item);
        }
        return total;
    }

    private double AgentTerm(int agent)
    {
        double weight = _instance.Weights[agent],
            toll = _tolls[agent];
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
            int count = _counts[agent],
                aim = toll > 0 ? rules.Room(agent)
                : toll < 0 ? rules.MinItems[agent]
                : Math.Clamp(count, rules.MinItems[agent], rules.MaxItems[agent]);
            double size = Math.Max(1, aim),
                next = toll + step * weight / size * Math.Clamp((count - aim) / size, -1, 2);
            _tolls[agent] = next * toll < 0 ? 0 : next;
        }
    }
}
