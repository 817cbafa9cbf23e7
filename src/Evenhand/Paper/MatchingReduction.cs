using Evenhand.Storage;

namespace Evenhand.Paper;

/// <summary>
/// The paper's two hardness reductions. Each edge becomes an agent who wants its vertices, each vertex an item, and dummy
/// items are added for the agents outside a matching.
/// </summary>
public sealed class MatchingReduction
{
    private readonly int _dummiesEach;
    private readonly int _vertexItems;

    private MatchingReduction(MatchingProblem problem, int big, int small, int matchingSize)
    {
        long dummies = (long)big * (problem.Edges.Count - matchingSize);
        long vertices = (long)small * problem.VerticesPerSide;
        if (dummies + vertices > SizeLimits.Items)
            throw SizeLimits.Exceeded("items", SizeLimits.Items);
        Problem = problem;
        MatchingSize = matchingSize;
        _dummiesEach = big;
        _vertexItems = (int)vertices;
        TargetWelfare = (long)big * small;

        // Sides beyond the problem's own are copies of its last, which is how the paper lifts 3 dimensions to more.
        var builder = new InstanceBuilder { Values = new TwoValues(big, small) };
        for (int side = 0; side < small; side++)
        {
            string[] named = problem.Sides[Math.Min(side, problem.Dimension - 1)];
            for (int i = 0; i < problem.VerticesPerSide; i++)
                builder.AddItem(i < named.Length ? VertexItem(side, named[i]) : $"isolated {side + 1}.{i + 1}");
        }
        for (int dummy = 1; dummy <= dummies; dummy++)
            builder.AddItem($"dummy {dummy}");
        foreach ((int edge, IReadOnlyList<string> ends) in problem.Edges.Index())
        {
            builder.AddAgent($"edge {edge + 1}");
            for (int side = 0; side < small; side++)
                builder.Answers.Want(edge, builder.KnownItem(VertexItem(side, ends[Math.Min(side, ends.Count - 1)])));
        }
        Instance = builder.Build();
    }

    /// <summary>The matching problem.</summary>
    public MatchingProblem Problem { get; }

    /// <summary>The division. Agent i stands for edge i.</summary>
    public Instance Instance { get; }

    /// <summary>The size of the matching that the reduction asks for.</summary>
    public int MatchingSize { get; }

    /// <summary>The Nash welfare that such a matching reaches: big × small.</summary>
    public long TargetWelfare { get; }

    /// <summary>The NP-hardness reduction: the optimum is big × small exactly when there is a perfect matching.</summary>
    /// <param name="problem">A problem with as many sides as the small value, or with 3.</param>
    /// <param name="values">Coprime whole numbers with big &gt; small ≥ 3.</param>
    /// <exception cref="InvalidInputException">The values are outside the theorem, or do not fit the problem.</exception>
    public static MatchingReduction Exact(MatchingProblem problem, TwoValues values)
    {
        ArgumentNullException.ThrowIfNull(problem);
        RequireHard(values ?? throw new ArgumentNullException(nameof(values)));
        if (problem.Dimension != values.WholeSmall && problem.Dimension != 3)
            throw new InvalidInputException(
                $"the edges have {problem.Dimension} vertices, and the values {values} need {values.WholeSmall}, or 3 to lift. Change the small value or the edges."
            );
        return new MatchingReduction(problem, (int)values.WholeBig, (int)values.WholeSmall, problem.VerticesPerSide);
    }

    /// <summary>The APX-hardness reduction at 5:4: a matching of (1 − epsilon) n edges, rounded up, gives a Nash welfare of at least 20.</summary>
    /// <exception cref="InvalidInputException">The problem does not have 4 sides, or epsilon is not from 0 to below 1.</exception>
    public static MatchingReduction Gap(MatchingProblem problem, decimal epsilon)
    {
        ArgumentNullException.ThrowIfNull(problem);
        RequireEpsilon(epsilon);
        return problem.Dimension == 4
            ? new MatchingReduction(problem, 5, 4, (int)Math.Ceiling((1 - epsilon) * problem.VerticesPerSide))
            : throw new InvalidInputException(
                $"the edges have {problem.Dimension} vertices, and the gap reduction starts from 4-dimensional matching. Give each edge 4."
            );
    }

    /// <summary>Gives each matched edge its vertices and each other edge its dummies. Items still left go round in turn.</summary>
    /// <exception cref="ArgumentException">The edges are not a matching of at least <see cref="MatchingSize"/>.</exception>
    public Allocation ToAllocation(IEnumerable<int> matching)
    {
        HashSet<int> matched = [.. matching];
        if (matched.Count < MatchingSize || !Problem.IsMatching(matched))
            throw new ArgumentException($"Give at least {MatchingSize} edges that share no vertex.", nameof(matching));
        int[] owners = new int[Instance.ItemCount];
        Array.Fill(owners, -1);
        for (int edge = 0, dummy = _vertexItems; edge < Instance.AgentCount; edge++)
        {
            if (matched.Contains(edge))
            {
                foreach (int item in Instance.Wishes[edge])
                    owners[item] = edge;
                continue;
            }
            owners.AsSpan(dummy, _dummiesEach).Fill(edge);
            dummy += _dummiesEach;
        }
        for (int item = 0, turn = 0; item < owners.Length; item++)
            if (owners[item] < 0)
                owners[item] = turn++ % Instance.AgentCount;
        return new Allocation(Instance, Adjacency.GroupBy(owners, Instance.AgentCount));
    }

    /// <summary>The edges whose agents hold all their vertices. From an optimum of the exact reduction that reaches the target, it is perfect.</summary>
    public IReadOnlyList<int> ToMatching(Allocation allocation)
    {
        ArgumentNullException.ThrowIfNull(allocation);
        return allocation.Instance == Instance
            ? [.. Enumerable.Range(0, Instance.AgentCount).Where(edge => allocation.Wanted[edge] == Instance.Wishes.Degree(edge))]
            : throw new ArgumentException("The allocation is of another instance.", nameof(allocation));
    }

    internal static void RequireEpsilon(decimal epsilon)
    {
        if (epsilon is < 0 or >= 1)
            throw new InvalidInputException($"epsilon is {Words.Value(epsilon)}. Give a number from 0 to below 1, such as 0.01.");
    }

    internal static void RequireHard(TwoValues values)
    {
        string? reason =
            values.IsWholeRatio ? "the paper's algorithm is optimal in polynomial time there"
            : values.WholeSmall == 2 ? "the paper leaves small = 2 open"
            : values.Unit != 1 ? $"they must be coprime whole numbers; write them as {values.WholeBig}:{values.WholeSmall}"
            : values.WholeBig > SizeLimits.Items ? "the instance would have too many items"
            : null;
        if (reason is not null)
            throw new InvalidInputException(
                $"the values {values} are outside the hardness theorem: {reason}. It needs coprime big > small ≥ 3, such as 4:3."
            );
    }

    private static string VertexItem(int side, string vertex) => $"V{side + 1}:{vertex}";
}
