namespace Evenhand.Paper;

/// <summary>A multi-dimensional matching problem: sides of equal size, and edges with one vertex from each side.</summary>
public sealed class MatchingProblem
{
    /// <summary>Makes a problem. A name stands for a vertex of its own side, so sides may use the same names.</summary>
    /// <param name="edges">Each edge's vertices, a side at a time.</param>
    /// <param name="verticesPerSide">The size of each side, if some vertices lie on no edge.</param>
    /// <exception cref="InvalidInputException">There are too few edges, they differ in length, or the sides differ in size.</exception>
    public MatchingProblem(IEnumerable<IEnumerable<string>> edges, int? verticesPerSide = null)
    {
        ArgumentNullException.ThrowIfNull(edges);
        Edges = [.. edges.Select(edge => (IReadOnlyList<string>)[.. edge])];
        if (Edges.Count == 0)
            throw new InvalidInputException("there are no edges. Give one edge a line, with a vertex from each side.");
        Dimension = Edges[0].Count;
        for (int edge = 0; edge < Edges.Count; edge++)
        {
            if (Edges[edge].Count != Dimension || Dimension == 0)
                throw new InvalidInputException(
                    $"edge {edge + 1} has {Words.Count(Edges[edge].Count, "vertex", "vertices")} and the first has {Dimension}. Give every edge one vertex from each side."
                );
        }

        Sides = [.. Enumerable.Range(0, Dimension).Select(side => Edges.Select(edge => edge[side]).Distinct().ToArray())];
        VerticesPerSide = verticesPerSide ?? Sides[0].Length;
        if (Sides.Any(side => verticesPerSide is null ? side.Length != VerticesPerSide : side.Length > VerticesPerSide))
        {
            throw new InvalidInputException(
                $"the sides have {Words.List([.. Sides.Select(side => Words.Number(side.Length))])} vertices, and a perfect matching needs sides of equal size. Correct the edges, or state a size that all sides fit in."
            );
        }
        if (Edges.Count < VerticesPerSide)
            throw new InvalidInputException(
                $"{Words.Count(Edges.Count, "edge")} cannot cover {Words.Number(VerticesPerSide)} vertices a side. The reduction needs at least as many edges as that."
            );
    }

    /// <summary>Each edge's vertices. An edge is known by its place in this list.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Edges { get; }

    /// <summary>The number of sides.</summary>
    public int Dimension { get; }

    /// <summary>The size of each side: the paper's n.</summary>
    public int VerticesPerSide { get; }

    /// <summary>Each side's vertices that lie on an edge.</summary>
    internal string[][] Sides { get; }

    /// <summary>Whether these edges share no vertex.</summary>
    public bool IsMatching(IEnumerable<int> edges)
    {
        HashSet<(int, string)> covered = [];
        return edges.All(edge => Edges[edge].Index().All(vertex => covered.Add(vertex)));
    }
}
