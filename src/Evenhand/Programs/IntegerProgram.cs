using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Programs;

/// <summary>A linear program to maximise, some of whose variables are whole. It is plain data until an <see cref="IProgramSolver"/> solves it.</summary>
internal sealed class IntegerProgram(Deadline deadline)
{
    public const double Infinity = double.PositiveInfinity;

    private const double Whole = 1e-6;

    /// <summary>Whether the objective counts whole units.</summary>
    public bool IsInWholeUnits { get; set; }

    /// <summary>
    /// The objective is multiplied by this, which lifts a difference of 1e-8 well above a solver's tolerances. Whole units are left
    /// alone: HiGHS rounds their bounds with an absolute tolerance, which in large numbers is lost, and then cuts off the optimum.
    /// </summary>
    public double Scale => IsInWholeUnits ? 1 : 1e5;

    public List<Variable> Variables { get; } = [];

    public List<Row> Rows { get; } = [];

    public bool IsLinear => !Variables.Exists(variable => variable.Whole);

    /// <summary>A known solution's values, for the solver to start from.</summary>
    public Dictionary<int, double> Hints { get; } = [];

    /// <summary>Whether a solution is known, so that a variable's hint is to be kept.</summary>
    public bool TakesHints { get; init; }

    /// <summary>A solver that can tell of each better solution as it goes does so here, on any thread.</summary>
    public Action<double[]>? OnSolution { get; set; }

    public int Add(double lower, double upper, bool whole, double gain = 0, double hint = 0)
    {
        if (Variables.Count % 4096 == 0 && deadline.GraceHasPassed)
            throw new SearchAbandonedException("Time ran out.");
        Variables.Add(new Variable(lower, upper, whole, gain));
        if (TakesHints)
            Hints[Variables.Count - 1] = hint;
        return Variables.Count - 1;
    }

    public void SetGain(int variable, double gain) => Variables[variable] = Variables[variable] with { Gain = gain };

    public void AddGain(int variable, double gain) => SetGain(variable, Variables[variable].Gain + gain);

    /// <summary>Takes what cannot change out of the objective, whose size a solver's tolerances go by. Returns its sum.</summary>
    public double TakeOutConstants()
    {
        PreciseSum constant = default;
        for (int variable = 0; variable < Variables.Count; variable++)
        {
            if (Variables[variable].Lower != Variables[variable].Upper)
                continue;
            constant.Add(Variables[variable].Gain * Variables[variable].Lower);
            SetGain(variable, 0);
        }
        return constant.Value;
    }

    /// <summary>Its linear relaxation, as a program of its own.</summary>
    public IntegerProgram Relaxed()
    {
        var relaxed = new IntegerProgram(deadline) { IsInWholeUnits = IsInWholeUnits };
        relaxed.Variables.AddRange(Variables.Select(variable => variable with { Whole = false }));
        relaxed.Rows.AddRange(Rows);
        return relaxed;
    }

    public Row Between(double lower, double upper)
    {
        Rows.Add(new Row(lower, upper) { Index = Rows.Count });
        return Rows[^1];
    }

    public Row Equal(double value) => Between(value, value);

    public Row AtMost(double upper) => Between(-Infinity, upper);

    public static bool IsSplit(double value) => Math.Abs(value - Math.Round(value)) > Whole;

    /// <summary>
    /// Makes these variables whole, and holds each owner's to a relaxed solution unless that splits one of them. Variables newer
    /// than the solution count as 0. Returns how many owners stay free.
    /// </summary>
    public int FreeOnlyTheSplit((int Owner, int Variable)[] owned, double[] values)
    {
        HashSet<int> split = [.. owned.Where(each => IsSplit(values.ElementAtOrDefault(each.Variable))).Select(each => each.Owner)];
        foreach ((int owner, int variable) in owned)
        {
            Variable whole = Variables[variable] with { Whole = true };
            double taken = Math.Round(values.ElementAtOrDefault(variable));
            Variables[variable] = split.Contains(owner) ? whole : whole with { Lower = taken, Upper = taken };
        }
        return split.Count;
    }

    /// <summary>A bound on the objective that is true for any duals, so that a solver's tolerances cannot spoil it.</summary>
    public double BoundFrom(double[] duals)
    {
        double[] reduced = [.. Variables.Select(variable => variable.Gain)];
        PreciseSum bound = default;
        foreach ((Row row, double dual) in Rows.Zip(duals))
        {
            double side = dual > 0 ? row.Upper : row.Lower;
            if (double.IsInfinity(side))
                continue;
            bound.Add(dual * side);
            foreach ((int variable, double factor) in row.Terms)
                reduced[variable] -= dual * factor;
        }
        foreach ((Variable variable, double gain) in Variables.Zip(reduced))
            bound.Add(gain * (gain > 0 ? variable.Upper : variable.Lower));
        return bound.Value;
    }

    internal readonly record struct Variable(double Lower, double Upper, bool Whole, double Gain);

    internal sealed class Row(double lower, double upper)
    {
        public int Index { get; init; }

        public double Lower { get; } = lower;

        public double Upper { get; } = upper;

        public List<(int Variable, double Factor)> Terms { get; } = [];

        public Row Plus(int variable, double factor = 1)
        {
            if (factor != 0)
                Terms.Add((variable, factor));
            return this;
        }

        public Row PlusEach(IEnumerable<int> variables)
        {
            Terms.AddRange(variables.Select(variable => (variable, 1.0)));
            return this;
        }
    }
}

/// <summary>What a solver found. The bound is true even if it was stopped, and is minus infinity if there is no solution.</summary>
internal sealed record Outcome(double[]? Values, double Bound, bool Finished)
{
    public static Outcome Nothing { get; } = new(null, double.PositiveInfinity, false);

    public int Whole(int variable) => (int)Math.Round(Values![variable]);
}
