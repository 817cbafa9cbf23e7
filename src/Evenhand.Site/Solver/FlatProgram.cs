using Evenhand.Programs;

namespace Evenhand.Site.Solver;

/// <summary>A program as the few flat arrays that cross to JavaScript.</summary>
internal sealed class FlatProgram
{
    public FlatProgram(IntegerProgram program, double scale)
    {
        List<double> variables = [];
        foreach ((int index, IntegerProgram.Variable variable) in program.Variables.Index())
            variables.AddRange([
                variable.Lower,
                variable.Upper,
                variable.Gain * scale,
                variable.Whole ? 1 : 0,
                program.Hints.GetValueOrDefault(index, double.NaN),
            ]);

        // HiGHS refuses a variable that stands twice in a row. As in OR-Tools, the later factor counts.
        int[] lastPlace = [.. Enumerable.Repeat(-1, program.Variables.Count)];
        List<double> rows = [];
        List<int> columns = [];
        List<double> factors = [];
        foreach (IntegerProgram.Row row in program.Rows)
        {
            int start = columns.Count;
            rows.AddRange([row.Lower, row.Upper, start]);
            foreach ((int variable, double factor) in row.Terms)
            {
                if (lastPlace[variable] >= start)
                {
                    factors[lastPlace[variable]] = factor;
                    continue;
                }
                lastPlace[variable] = columns.Count;
                columns.Add(variable);
                factors.Add(factor);
            }
        }
        Variables = [.. variables];
        Rows = [.. rows];
        Columns = [.. columns];
        Factors = [.. factors];
    }

    /// <summary>For each variable: its lower and upper bound, its gain, 1 if it is whole, and a hint or NaN.</summary>
    public double[] Variables { get; }

    /// <summary>For each row: its lower and upper bound, and where its terms start.</summary>
    public double[] Rows { get; }

    public int[] Columns { get; }

    public double[] Factors { get; }
}

internal enum Ending
{
    Nothing,
    Infeasible,
    Feasible,
    Optimal,
}

/// <summary>What comes back: the ending, the objective, the bound, the iterations, then the values, the duals and the basis.</summary>
internal sealed class HighsRun(double[] figures, int variables, int rows)
{
    private const int Head = 4;

    public Ending Ending => (Ending)figures[0];

    public double Objective => figures[1];

    public double Bound => figures[2];

    public long Iterations => (long)figures[3];

    public double[] Values => figures[Head..(Head + variables)];

    public double[] Duals => figures[(Head + variables)..(Head + variables + rows)];

    public double[] Basis => figures[(Head + variables + rows)..];
}
