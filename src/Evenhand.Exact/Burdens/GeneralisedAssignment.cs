using Evenhand.Running;

namespace Evenhand.Exact.Burdens;

/// <summary>
/// Depth-first branch and bound for an <see cref="AssignmentProblem"/>, on its <see cref="KnapsackRelaxation"/>. A pair whose reduced
/// cost would take the bound past the cutoff is ruled out.
/// </summary>
internal sealed class GeneralisedAssignment
{
    private const int IterationsAtTheRoot = 400;
    private const int IterationsAtANode = 20;
    private const double Rounding = 1e-10;

    private readonly Stack<PartialAssignment> _open = [];
    private readonly KnapsackRelaxation _relaxation;

    public GeneralisedAssignment(AssignmentProblem problem)
    {
        Problem = problem;
        _relaxation = new KnapsackRelaxation(problem);
        var root = new PartialAssignment(problem);
        for (int item = 0; item < problem.Items; item++)
            root.Prices[item] = Takers(root, item).Select(pair => problem.Costs[pair]).Order().Take(root.Least[item] + 1).LastOrDefault();
        _open.Push(root);
    }

    public AssignmentProblem Problem { get; }

    /// <summary>Only assignments that cost at most this are sought.</summary>
    public double Cutoff { get; set; }

    /// <summary>No assignment costs less.</summary>
    public double RootBound { get; private set; } = double.NegativeInfinity;

    public bool IsExhausted => _open.Count == 0;

    private double Limit => Cutoff + Rounding * (1 + Math.Abs(Cutoff));

    /// <summary>Solves one node. Returns the pairs of an assignment within the cutoff, if it meets one.</summary>
    public bool[]? Step(Deadline deadline)
    {
        long before = _relaxation.Work;
        bool[]? found = _open.TryPop(out PartialAssignment? node) ? Solve(node) : null;
        deadline.Spend(_relaxation.Work - before);
        return found;
    }

    private bool[]? Solve(PartialAssignment node)
    {
        if (!node.Propagate())
            return null;
        if (node.IsComplete)
            return node.Cost <= Limit ? node.IsGiven : null;
        bool isRoot = double.IsNegativeInfinity(RootBound);
        double bound = _relaxation.Raise(node, Limit, isRoot ? IterationsAtTheRoot : IterationsAtANode);
        RootBound = isRoot ? bound : RootBound;
        if (bound > Limit)
            return null;
        if (_relaxation.IsTight && AsPacked(node) is var packed && packed.Room.Min() >= 0)
            return packed.IsGiven;
        double[] reducedCosts = _relaxation.ReducedCosts(node);
        for (int pair = 0; pair < reducedCosts.Length; pair++)
            node.IsFree[pair] &= bound + reducedCosts[pair] <= Limit;
        if (node.Propagate())
            Branch(node, reducedCosts);
        return null;
    }

    private PartialAssignment AsPacked(PartialAssignment node)
    {
        var packed = new PartialAssignment(node);
        for (int pair = 0; pair < node.IsFree.Length; pair++)
            if (_relaxation.IsPacked[pair])
                packed.Give(pair);
        return packed;
    }

    /// <summary>The dearest open item goes to its cheapest taker first, and then does not.</summary>
    private void Branch(PartialAssignment node, double[] reducedCosts)
    {
        _open.Push(node);
        if (node.IsComplete)
            return;
        int item = Enumerable.Range(0, Problem.Items).Where(item => node.Least[item] > 0).MaxBy(item => node.Prices[item]);
        int pair = Takers(node, item).MinBy(pair => reducedCosts[pair]);
        var given = new PartialAssignment(node);
        given.Give(pair);
        node.IsFree[pair] = false;
        _open.Push(given);
    }

    private IEnumerable<int> Takers(PartialAssignment node, int item) =>
        Enumerable.Range(0, Problem.Agents).Select(agent => agent * Problem.Items + item).Where(pair => node.IsFree[pair]);
}
