using System.Runtime.CompilerServices;
using Evenhand.Running;

namespace Evenhand.Exact.Burdens;

/// <summary>
/// Depth-first branch and bound for an <see cref="AssignmentProblem"/>. Prices on the items leave one knapsack for each agent, whose
/// sum is a Lagrangian bound. Subgradient steps raise it, and a pair whose reduced cost would take it past the cutoff is ruled out.
/// A large capacity is counted in coarser steps, with sizes rounded down, which keeps the bound true.
/// </summary>
internal sealed class GeneralisedAssignment
{
    private const int MostSteps = 1000;
    private const int IterationsAtTheRoot = 400;
    private const int IterationsAtANode = 20;
    private const int WorkAPair = 8;
    private const double Rounding = 1e-10;

    // How much of the last direction a step keeps.
    private const double Deflection = 0.6;

    private readonly AssignmentProblem _problem;
    private readonly Stack<PartialAssignment> _open = [];
    private readonly Knapsack _knapsack;
    private readonly long _step;
    private readonly bool[] _isPacked;
    private readonly double[] _reducedCosts;
    private bool _isAtTheRoot = true;
    private long _pairsSeen;

    public GeneralisedAssignment(AssignmentProblem problem, PartialAssignment root, long capacity)
    {
        _problem = problem;
        _step = capacity / MostSteps + 1;
        _knapsack = new Knapsack(problem.Items, (int)(capacity / _step));
        _isPacked = new bool[problem.Sizes.Length];
        _reducedCosts = new double[problem.Sizes.Length];
        for (int item = 0; item < problem.Items; item++)
            root.Prices[item] = Takers(root, item).Select(pair => problem.Costs[pair]).Order().Take(root.Need[item] + 1).LastOrDefault();
        _open.Push(root);
    }

    /// <summary>Only assignments that cost at most this are sought.</summary>
    public double Cutoff { get; set; }

    /// <summary>No assignment that is still to be found costs less.</summary>
    public double RootBound { get; private set; } = double.NegativeInfinity;

    public bool IsExhausted => _open.Count == 0;

    private double Limit => Cutoff + Rounding * (1 + Math.Abs(Cutoff));

    /// <summary>Solves one node. Returns the pairs of an assignment within the cutoff, if it meets one.</summary>
    public bool[]? Step(Deadline deadline)
    {
        long before = _knapsack.Cells / 2 + WorkAPair * _pairsSeen;
        bool[]? found = Solve(_open.Pop());
        deadline.Spend(_knapsack.Cells / 2 + WorkAPair * _pairsSeen - before);
        return found;
    }

    private bool[]? Solve(PartialAssignment node)
    {
        if (!node.Propagate())
            return null;
        double bound = RaiseBound(node, _isAtTheRoot ? IterationsAtTheRoot : IterationsAtANode);
        RootBound = _isAtTheRoot ? bound : RootBound;
        _isAtTheRoot = false;
        if (bound > Limit)
            return null;
        if (Completion(node) is { } complete)
            return complete.IsGiven;
        FindReducedCosts(node);
        for (int pair = 0; pair < _reducedCosts.Length; pair++)
            node.IsFree[pair] &= bound + _reducedCosts[pair] <= Limit;
        if (node.Propagate())
            Branch(node);
        return null;
    }

    /// <summary>Leaves the node with its best prices, and the knapsacks packed at them.</summary>
    private double RaiseBound(PartialAssignment node, int iterations)
    {
        double[] prices = [.. node.Prices];
        double[] direction = new double[prices.Length];
        int[] lacking = new int[prices.Length];
        double best = double.NegativeInfinity;
        double length = 1;
        for (int iteration = 0, stalled = 0; iteration < iterations; iteration++)
        {
            double bound = Pack(node, prices, lacking);
            bool isExact = !lacking.AsSpan().ContainsAnyExcept(0);
            if (bound > best || isExact)
                prices.CopyTo(node.Prices, 0);
            if (bound > Limit || isExact)
                return bound;
            stalled = bound > best ? 0 : stalled + 1;
            best = Math.Max(best, bound);
            if (stalled > 0 && stalled % (2 + iterations / 40) == 0)
                length /= 2;

            double norm = 0;
            for (int item = 0; item < prices.Length; item++)
            {
                direction[item] = lacking[item] + Deflection * direction[item];
                norm += direction[item] * direction[item];
            }
            double step = length * (Cutoff + _step - bound) / Math.Max(1, norm);
            for (int item = 0; item < prices.Length; item++)
                prices[item] += step * direction[item];
        }
        return Pack(node, node.Prices, lacking);
    }

    /// <summary>Everyone packs their best knapsack. Returns the bound, and how many takers each item then lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Pack(PartialAssignment node, double[] prices, int[] lacking)
    {
        int items = _problem.Items;
        double bound = node.Cost;
        node.Need.CopyTo(lacking, 0);
        Array.Clear(_isPacked);
        for (int item = 0; item < items; item++)
            bound += node.Need[item] * prices[item];
        for (int agent = 0; agent < _problem.Agents; agent++)
        {
            Fill(node, prices, agent, leftOut: -1);
            bound -= _knapsack.Profit();
            _knapsack.Mark(_isPacked.AsSpan(agent * items, items));
            for (int item = 0; item < items; item++)
                lacking[item] -= _isPacked[agent * items + item] ? 1 : 0;
        }
        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(PartialAssignment node, double[] prices, int agent, int leftOut)
    {
        _knapsack.Start((int)(node.Room[agent] / _step));
        for (int item = 0, pair = agent * prices.Length; item < prices.Length; item++, pair++)
            if (node.IsFree[pair] && prices[item] > _problem.Costs[pair] && item != leftOut)
                _knapsack.Offer(item, StepsOf(pair), prices[item] - _problem.Costs[pair]);
        _pairsSeen += prices.Length;
    }

    /// <summary>The node with the knapsacks as they are packed, if that is an assignment. None below it then costs less.</summary>
    private PartialAssignment? Completion(PartialAssignment node)
    {
        var complete = new PartialAssignment(node);
        for (int pair = 0; pair < _isPacked.Length; pair++)
            if (_isPacked[pair])
                complete.Give(pair);
        return complete.Need.AsSpan().ContainsAnyExcept(0) || complete.Room.Min() < 0 ? null : complete;
    }

    /// <summary>What giving each free pair would add to the bound: its agent must pack it and, if one taker is needed, nobody else may.</summary>
    private void FindReducedCosts(PartialAssignment node)
    {
        int items = _problem.Items;
        double[] lossesWithout = new double[items];
        for (int agent = 0; agent < _problem.Agents; agent++)
        {
            Fill(node, node.Prices, agent, leftOut: -1);
            double best = _knapsack.Profit();

            // The unprofitable items go first, as they were not in the table.
            foreach (bool isProfitable in (ReadOnlySpan<bool>)[false, true])
                for (int item = 0, pair = agent * items; item < items; item++, pair++)
                {
                    double profit = node.Prices[item] - _problem.Costs[pair];
                    if (!node.IsFree[pair] || profit > 0 != isProfitable)
                        continue;
                    if (isProfitable)
                        Fill(node, node.Prices, agent, leftOut: item);
                    double without = node.Need[item] == 1 ? best - _knapsack.Profit() : 0;
                    lossesWithout[item] += without;
                    _reducedCosts[pair] = best - profit - _knapsack.Profit(free: StepsOf(pair)) - without;
                }
        }
        for (int pair = 0; pair < _reducedCosts.Length; pair++)
            _reducedCosts[pair] += lossesWithout[pair % items];
    }

    /// <summary>The dearest open item goes to its cheapest taker first, and then does not.</summary>
    private void Branch(PartialAssignment node)
    {
        int[] open = [.. Enumerable.Range(0, _problem.Items).Where(item => node.Need[item] > 0)];
        _open.Push(node);
        if (open.Length == 0)
            return;
        int pair = Takers(node, open.MaxBy(item => node.Prices[item])).MinBy(pair => _reducedCosts[pair]);
        var given = new PartialAssignment(node);
        given.Give(pair);
        node.IsFree[pair] = false;
        _open.Push(given);
    }

    private IEnumerable<int> Takers(PartialAssignment node, int item) =>
        Enumerable.Range(0, _problem.Agents).Select(agent => agent * _problem.Items + item).Where(pair => node.IsFree[pair]);

    private int StepsOf(int pair) => (int)(_problem.Sizes[pair] / _step);
}
