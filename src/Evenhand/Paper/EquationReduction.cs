using Evenhand.Storage;

namespace Evenhand.Paper;

/// <summary>
/// From equations mod 2 to 4-dimensional matching, by the consistency and gap gadgets. Each equation is used in its three
/// rotations, so that a variable stands equally often in each position. The paper asks for dispersers; these graphs are
/// random 3-regular bipartite ones, and their dispersion is not certified.
/// </summary>
public sealed class EquationReduction
{
    // By position and value: which two of an equation's four vertices the variable's edges take, when the sum is even.
    private static readonly int[][][] GapVertices =
    [
        [
            [1, 2],
            [3, 4],
        ],
        [
            [1, 3],
            [2, 4],
        ],
        [
            [1, 4],
            [2, 3],
        ],
    ];

    private readonly List<Equation> _rotations = [];

    /// <summary>Builds the matching problem; the seed draws the graphs.</summary>
    /// <exception cref="InvalidInputException">There are no equations.</exception>
    public EquationReduction(IEnumerable<Equation> equations, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(equations);
        foreach (Equation equation in equations)
            for (int turn = 0; turn < 3; turn++)
                _rotations.Add(
                    new Equation(
                        equation.Variables[turn],
                        equation.Variables[(turn + 1) % 3],
                        equation.Variables[(turn + 2) % 3],
                        equation.Odd
                    )
                );
        if (_rotations.Count == 0)
            throw new InvalidInputException("there are no equations. Give one a line, such as x + y + z = 1.");

        var random = new SplitMix(seed);
        Dictionary<string, Queue<string[]>[]> unpicked = _rotations
            .SelectMany(equation => equation.Variables)
            .CountBy(variable => variable)
            .ToDictionary(uses => uses.Key, uses => ConsistencyGadget(uses.Key, 4 * uses.Value / 3, random));

        // Twelve edges an equation, in the order of position, value and gap vertex.
        List<string[]> edges = [];
        foreach ((int index, Equation equation) in _rotations.Index())
        {
            for (int position = 0; position < 3; position++)
            {
                for (int value = 0; value < 2; value++)
                {
                    Queue<string[]> supply = unpicked[equation.Variables[position]][value];
                    string[] first = supply.Dequeue();
                    string[] second = position == 0 ? supply.Dequeue() : first;
                    int[] vertices = Vertices(equation, position, value);
                    edges.AddRange([
                        [.. first, $"e{index + 1}.{vertices[0]}"],
                        [.. second, $"e{index + 1}.{vertices[1]}"],
                    ]);
                }
            }
        }
        Problem = new MatchingProblem(edges);
    }

    /// <summary>The matching problem: 4 vertices a side and 12 edges for each rotated equation.</summary>
    public MatchingProblem Problem { get; }

    /// <summary>The matching that an assignment gives: perfect if it satisfies every equation, and one edge short for each rotation that it fails.</summary>
    public IReadOnlyList<int> ToMatching(IReadOnlyDictionary<string, bool> assignment)
    {
        ArgumentNullException.ThrowIfNull(assignment);
        List<int> matching = [];
        foreach ((int index, Equation equation) in _rotations.Index())
        {
            HashSet<int> covered = [];
            for (int position = 0; position < 3; position++)
            {
                int value = assignment[equation.Variables[position]] ? 1 : 0;
                int[] vertices = Vertices(equation, position, value);
                matching.AddRange(
                    Enumerable
                        .Range(0, 2)
                        .Where(i => covered.Add(vertices[i]))
                        .Take(position == 0 ? 2 : 1)
                        .Select(i => 12 * index + 4 * position + 2 * value + i)
                );
            }
        }
        return matching;
    }

    private static int[] Vertices(Equation equation, int position, int value) =>
        GapVertices[position][position == 2 && equation.Odd ? 1 - value : value];

    /// <summary>The hyperedges for the values 0 and 1: the two sides of a graph made of three disjoint perfect matchings, whose edges are the vertices.</summary>
    private static Queue<string[]>[] ConsistencyGadget(string variable, int size, SplitMix random)
    {
        List<int[]> colours = [Adjacency.Range(size)];
        while (colours.Count < 3)
        {
            int[] drawn = random.Permutation(size);
            if (colours.All(colour => !colour.Zip(drawn).Any(pair => pair.First == pair.Second)))
                colours.Add(drawn);
        }
        return [Side((_, node) => node), Side((colour, node) => colours[colour][node])];

        Queue<string[]> Side(Func<int, int, int> edgeAt) =>
            new(
                random
                    .Permutation(size)
                    .Select(node => Enumerable.Range(0, 3).Select(colour => $"{variable}.{edgeAt(colour, node) + 1}").ToArray())
            );
    }
}
