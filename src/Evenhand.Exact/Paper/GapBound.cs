using Evenhand.Exact.Solvers;
using Evenhand.Paper;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Exact.Paper;

/// <summary>The linear program over valuation types that bounds the Nash welfare of the gap reduction when no large matching exists.</summary>
public sealed class GapBound
{
    private GapBound(Dictionary<(int Big, int Small), double> shares, double smallVertexShare, double nashWelfare) =>
        (Shares, SmallVertexShare, NashWelfare) = (shares, smallVertexShare, nashWelfare);

    /// <summary>The share of agents with each count of big and small items, for the types that occur.</summary>
    public IReadOnlyDictionary<(int Big, int Small), double> Shares { get; }

    /// <summary>The share of vertex items that are given as small ones: the paper's α.</summary>
    public double SmallVertexShare { get; }

    /// <summary>The bound, with big = 1 and small = 4/5 as in the paper. A large matching reaches 4.</summary>
    public double NashWelfare { get; }

    /// <summary>4 over the bound: no polynomial algorithm approximates better than this unless P = NP.</summary>
    public double Factor => 4 / NashWelfare;

    /// <summary>Builds and solves the program. Type (0, 0) is left out, since its logarithm is undefined.</summary>
    /// <exception cref="InvalidInputException">Epsilon is not from 0 to below 1.</exception>
    public static GapBound Solve(decimal epsilon = 0)
    {
        MatchingReduction.RequireEpsilon(epsilon);
        var program = new IntegerProgram(Deadline.None);
        int alpha = program.Add(0, 1, whole: false);
        IntegerProgram.Row all = program.Equal(1);
        IntegerProgram.Row matched = program.AtMost((53.0 / 54 + (double)epsilon) / 3);
        IntegerProgram.Row big = program.AtMost(4.0 / 3).Plus(alpha, 4.0 / 3);
        IntegerProgram.Row small = program.AtMost((10 + 5 * (double)epsilon) / 3).Plus(alpha, -4.0 / 3);
        Dictionary<(int Big, int Small), int> types = [];
        for (int i = 0; i <= 4; i++)
        {
            for (int j = i == 0 ? 1 : 0; j <= 6; j++)
            {
                int share = types[(i, j)] = program.Add(0, 1, whole: false, Math.Log(i + 0.8 * j));
                all.Plus(share);
                matched.Plus(share, i == 4 ? 1 : 0);
                big.Plus(share, i);
                small.Plus(share, j);
            }
        }

        Outcome outcome = OrTools.Linear.Solve(program, Deadline.None);
        double[] values = outcome.Values ?? throw new InvalidOperationException("The linear solver found no solution.");
        return new GapBound(
            types.Where(type => values[type.Value] > 1e-9).ToDictionary(type => type.Key, type => values[type.Value]),
            values[alpha],
            Math.Exp(outcome.Bound)
        );
    }
}
