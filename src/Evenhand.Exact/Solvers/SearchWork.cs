using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Exact.Solvers;

/// <summary>What a branch and bound costs, from counts that are the same on any machine. The factors are fitted to this project's models.</summary>
internal sealed class SearchWork(IntegerProgram program)
{
    private const int IterationsANode = 200;

    // The first steps are rounds of cuts and heuristics, which cost far more than a node.
    private const int StepsAtTheRoot = 64;

    private readonly long _size = program.Rows.Sum(row =>
        (long)row.Terms.Count(term => program.Variables[term.Variable] is var each && each.Lower < each.Upper)
    );

    /// <summary>Presolving and the first linear program, during which a solver tells nothing.</summary>
    public long OfTheStart => 3 * Deadline.Millisecond + _size * (5000 + _size / 20);

    /// <summary>The work so far, after so many simplex iterations, and so many nodes or rounds of cuts.</summary>
    public long After(long iterations, long steps) =>
        OfTheStart + OfNodes(iterations, steps) + Math.Min(steps, StepsAtTheRoot) * 3000 * _size;

    public long OfALinearProgram(long iterations) => 1000 * _size + iterations * (20_000 + _size);

    public long OfInteriorPoints(long iterations) => _size * (1000 + 500 * iterations);

    /// <summary>About how many nodes so much work pays for.</summary>
    public long NodesFor(long work) => 1 + work / OfNodes(IterationsANode, nodes: 1);

    private long OfNodes(long iterations, long nodes) => iterations * (200_000 + _size) + nodes * (200_000 + 300 * _size);
}
