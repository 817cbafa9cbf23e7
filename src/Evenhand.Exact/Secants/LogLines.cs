namespace Evenhand.Exact.Secants;

/// <summary>
/// Lines that lie on or above ln at every value one agent can have. Its values are multiples of a step, so the secant
/// through two neighbouring multiples will do, and is exact at both. Where the step is tiny, a tangent takes its place.
/// </summary>
internal sealed class LogLines
{
    private const double FinestStep = 1e-7;

    private readonly double _step;
    private readonly SortedSet<double> _points = [];

    /// <summary>A pace above 0 narrows the range to the values that take no more than the gap off the price bound.</summary>
    public LogLines(Instance instance, int agent, decimal own, double pace, double gap, int lines)
    {
        decimal[] values =
        [
            .. Enumerable
                .Range(instance.Wishes.Start[agent], instance.Wishes.Degree(agent))
                .Select(edge => instance.Valuation.OfWish(agent, edge)),
        ];
        _step = (double)values.Aggregate(TwoValues.CommonUnit);
        (Least, Lowest, Highest) = ((double)values.Min(), (double)values.Min(), (double)values.Sum());
        Typical = (double)(own > 0 ? own : values.Max());
        if (pace > 0)
        {
            double weight = instance.Weights[agent];
            Lowest = Math.Min(Typical, Math.Max(Lowest, weight / pace * Reach(gap / weight, -1)));
            Highest = Math.Max(Typical, Math.Min(Highest, weight / pace * Reach(gap / weight, 1)));
        }

        Add(Typical);
        bool all = (Highest - Lowest) / _step < 2 * lines;
        for (int i = 0; i <= lines && (!all || Lowest + (2 * i - 1) * _step <= Highest); i++)
            Add(all ? Lowest + 2 * i * _step : Lowest * Math.Pow(Highest / Lowest, (double)i / lines));
    }

    /// <summary>The unit in which the lines are written.</summary>
    public double Typical { get; }

    /// <summary>The value of the agent's least wish.</summary>
    public double Least { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>Makes the lines exact at a value. Returns whether they were not yet.</summary>
    public bool Touch(decimal value)
    {
        double point = OnGrid((double)value);
        return value > 0 && !(IsSecant(point) && _points.Contains(OnGrid(point - _step))) && _points.Add(point);
    }

    /// <summary>Each line as ln(v / typical) ≤ height + slope × v / typical.</summary>
    public IEnumerable<(double Height, double Slope)> Lines()
    {
        foreach (double point in _points)
        {
            double ratio = _step / point,
                slope = (IsSecant(point) ? Gains.LogOnePlus(ratio) / ratio : 1) * Typical / point;
            yield return (Math.Log(point / Typical) - slope * point / Typical, slope);
        }
    }

    /// <summary>The x above or below 1 at which x − 1 − ln x, the distance from ln to its tangent, reaches the gap.</summary>
    private static double Reach(double gap, int side)
    {
        double near = 0,
            far = 200;
        for (int step = 0; step < 60; step++)
        {
            double middle = (near + far) / 2;
            if (Math.Exp(side * middle) - 1 - side * middle > gap + 1e-12)
                far = middle;
            else
                near = middle;
        }
        return Math.Exp(side * far);
    }

    private bool IsSecant(double point) => _step >= FinestStep * point;

    private double OnGrid(double value) => IsSecant(value) ? Math.Max(1, Math.Round(value / _step)) * _step : value;

    private void Add(double value) => _points.Add(OnGrid(value));
}
