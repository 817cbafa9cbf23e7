using System.Runtime.CompilerServices;

namespace Evenhand.Exact.Burdens;

/// <summary>The Lagrangian relaxation of an <see cref="AssignmentProblem"/>: with a price on each row, one knapsack is left for each agent.</summary>
internal sealed class KnapsackRelaxation(AssignmentProblem problem)
{
    private const int WorkAPair = 8;

    // How much of the last direction a step keeps.
    private const double Deflection = 0.6;

    private readonly int _items = problem.Items;
    private readonly Knapsack _knapsack = new(
        problem.Items,
        Enumerable.Range(0, problem.Agents).Max(agent => problem.RoomInSteps(agent, problem.Capacity))
    );

    // The subgradient: how many pairs each row lacks at its price.
    private readonly int[] _lacking = new int[problem.Items + problem.Agents];
    private long _pairsSeen;

    /// <summary>The free pairs that were packed last.</summary>
    public bool[] IsPacked { get; } = new bool[problem.Sizes.Length];

    /// <summary>Whether they meet every row, at the cost of the bound.</summary>
    public bool IsTight => !_lacking.AsSpan().ContainsAnyExcept(0);

    public long Work => _knapsack.Cells / 2 + WorkAPair * _pairsSeen;

    /// <summary>Takes Polyak's steps until the bound passes a limit. It leaves the node with its best prices, and the knapsacks packed at them.</summary>
    public double Raise(PartialAssignment node, double limit, int iterations)
    {
        double[] prices = [.. node.Prices];
        double[] direction = new double[prices.Length];
        double target = limit + Math.Max(1, limit / 2000);
        double best = double.NegativeInfinity;
        double length = 1;
        for (int iteration = 0, stalled = 0; iteration < iterations; iteration++)
        {
            double bound = Pack(node, prices);
            if (bound > best || IsTight)
                prices.CopyTo(node.Prices, 0);
            if (bound > limit || IsTight)
                return bound;
            stalled = bound > best ? 0 : stalled + 1;
            best = Math.Max(best, bound);
            if (stalled > 0 && stalled % (2 + iterations / 40) == 0)
                length /= 2;
            Move(node, prices, direction, length * (target - bound));
        }
        return Pack(node, node.Prices);
    }

    /// <summary>What giving each free pair would add to the bound: its agent must pack it and, if one taker is needed, nobody else may.</summary>
    public double[] ReducedCosts(PartialAssignment node)
    {
        double[] costs = new double[IsPacked.Length];
        double[] lossesWithout = new double[_items];
        for (int agent = 0; agent < problem.Agents; agent++)
        {
            Fill(node, node.Prices, agent, leftOut: -1);
            double best = _knapsack.Profit();

            // The unprofitable items go first, as that table is already without them.
            foreach (bool isProfitable in (ReadOnlySpan<bool>)[false, true])
                for (int item = 0, pair = agent * _items; item < _items; item++, pair++)
                {
                    double profit = ProfitOf(node.Prices, agent, item);
                    if (!node.IsFree[pair] || profit > 0 != isProfitable)
                        continue;
                    if (isProfitable)
                        Fill(node, node.Prices, agent, leftOut: item);
                    double without = node.Most[item] == 1 ? best - _knapsack.Profit() : 0;
                    lossesWithout[item] += without;
                    costs[pair] = best - profit - _knapsack.Profit(free: problem.Steps[pair]) - without;
                }
        }
        for (int pair = 0; pair < costs.Length; pair++)
            costs[pair] += lossesWithout[pair % _items];
        return costs;
    }

    /// <summary>The price of a row with a range stops at 0, where its other end takes over.</summary>
    private void Move(PartialAssignment node, double[] prices, double[] direction, double rise)
    {
        double norm = 0;
        for (int row = 0; row < prices.Length; row++)
        {
            direction[row] = _lacking[row] + (prices[row] == 0 ? 0 : Deflection * direction[row]);
            norm += direction[row] * direction[row];
        }
        for (int row = 0; row < prices.Length; row++)
        {
            double moved = prices[row] + rise / Math.Max(1, norm) * direction[row];
            prices[row] = moved * prices[row] < 0 && node.Least[row] < node.Most[row] ? 0 : moved;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Pack(PartialAssignment node, double[] prices)
    {
        double bound = node.Cost;
        Span<int> counts = _lacking;
        counts.Clear();
        Array.Clear(IsPacked);
        for (int agent = 0; agent < problem.Agents; agent++)
        {
            Fill(node, prices, agent, leftOut: -1);
            bound -= _knapsack.Profit();
            Span<bool> isPacked = IsPacked.AsSpan(agent * _items, _items);
            _knapsack.Mark(isPacked);
            counts[_items + agent] = isPacked.Count(true);
            for (int item = 0; item < _items; item++)
                counts[item] += isPacked[item] ? 1 : 0;
        }
        for (int row = 0; row < prices.Length; row++)
        {
            int least = Math.Max(0, node.Least[row]);
            int end =
                prices[row] > 0 ? least
                : prices[row] < 0 ? node.Most[row]
                : Math.Clamp(counts[row], least, node.Most[row]);
            bound += prices[row] * end;
            _lacking[row] = end - counts[row];
        }
        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(PartialAssignment node, double[] prices, int agent, int leftOut)
    {
        _knapsack.Start(problem.RoomInSteps(agent, node.Room[agent]));
        for (int item = 0, pair = agent * _items; item < _items; item++, pair++)
            if (node.IsFree[pair] && item != leftOut && ProfitOf(prices, agent, item) is > 0 and double profit)
                _knapsack.Offer(item, problem.Steps[pair], profit);
        _pairsSeen += _items;
    }

    private double ProfitOf(double[] prices, int agent, int item) =>
        prices[item] + prices[_items + agent] - problem.Costs[agent * _items + item];
}
