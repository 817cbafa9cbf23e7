using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Programs;

/// <summary>
/// A served agent's gain as a concave curve of straight segments, on or above weight × ln(value): an outer approximation.
/// Values are multiples of a step, so the secant through two neighbouring multiples lies above ln at all others, and is exact at
/// those two. Where there is no such step, tangents take its place.
/// </summary>
/// <param name="weight">The agent's weight.</param>
/// <param name="step">A number of which all its values are multiples; or 0.</param>
/// <param name="values">The values of the items that it might take.</param>
/// <param name="mostItems">How many of them it can hold.</param>
internal sealed class LogCurve(double weight, double step, double[] values, int mostItems)
{
    private readonly double _best = values.Max();
    private readonly double _least = values.Where(value => value > 0).Min();
    private readonly double _most = values.OrderDescending().Take(mostItems).Sum();
    private readonly SortedSet<double> _touched = [];

    /// <summary>The unit of its row: the step if that makes small whole numbers, and otherwise a thousandth of the best value.</summary>
    public double Unit => step * Tolerance.WidestRow >= _best ? step : _best / 1000;

    /// <summary>Whether a solver's arithmetic can carry a row with this value in it.</summary>
    public bool IsWellScaled(double value) => value == 0 || value * Tolerance.WidestRow >= _best;

    /// <summary>Makes later curves exact at a value. Returns whether that is new.</summary>
    public bool Touch(double value) => value > 0 && _touched.Add(OnGrid(value));

    /// <summary>Makes later curves exact at so many points on either side of a value, as far as about two more items would take it.</summary>
    public void TouchAround(double value, int points)
    {
        if (value == 0)
            return;
        double stride = Math.Max(step, Math.Min(2 * _best, value / 2) / points);
        points = (int)Math.Min(points, Math.Ceiling(2 * _best / stride));
        for (int point = -points; point <= points; point++)
            Touch(value + point * stride);
    }

    /// <summary>
    /// Adds the curve over a range, and returns the row to which the caller adds the values, in <see cref="Unit"/>. The pace
    /// is taken off its slopes, for the caller to put on the entries. A gain for being served goes on the variable for that.
    /// </summary>
    public Row AddTo(IntegerProgram program, (double Lowest, double Highest) range, int lines, double pace, double known, int isServed)
    {
        double lowest = OnGrid(Math.Min(known > 0 ? known : _most, Math.Max(_least, range.Lowest - step / 2)));
        double highest = OnGrid(Math.Max(Math.Max(known, lowest), Math.Min(_most, range.Highest + step / 2)));
        List<(double Point, double Slope)> pieces = [.. Points(lowest, highest, lines, known).Select(point => (point, SlopeAt(point)))];

        program.AddGain(isServed, weight * Math.Log(lowest) - pace * lowest);
        Row sum = program.Equal(0).Plus(isServed, -lowest / Unit);
        Row? onlyIfServed = program.Variables[isServed].Lower == 1 ? null : program.AtMost(0).Plus(isServed, (lowest - highest) / Unit);
        double from = lowest;
        foreach ((int index, (double point, double slope)) in pieces.Index())
        {
            double to = index + 1 < pieces.Count ? Crossing(point, slope, pieces[index + 1].Point, pieces[index + 1].Slope) : highest;
            double held = Math.Clamp(known - from, 0, to - from);
            int segment = program.Add(0, (to - from) / Unit, whole: false, (weight * slope - pace) * Unit, hint: held / Unit);
            sum.Plus(segment, -1);
            onlyIfServed?.Plus(segment);
            from = to;
        }
        return sum;
    }

    private double Crossing(double point, double slope, double next, double nextSlope) =>
        next - point < 1.5 * step || slope <= nextSlope
            ? next
            : point
                + Math.Clamp(
                    (Gains.LogOnePlus((next - point) / point) - nextSlope * (next - point)) / (slope - nextSlope),
                    0,
                    next - point
                );

    private SortedSet<double> Points(double lowest, double highest, int lines, double known)
    {
        if (step > 0 && highest - lowest <= lines * step)
            return
            [
                .. Enumerable
                    .Range(0, Math.Max(1, (int)Math.Round((highest - lowest) / step)))
                    .Select(steps => OnGrid(lowest + steps * step)),
            ];
        IEnumerable<double> spread = Enumerable
            .Range(1, lines - 1)
            .Select(line => OnGrid(lowest * Math.Pow(highest / lowest, (double)line / lines)));
        return [lowest, .. spread.Concat(_touched).Append(OnGrid(known)).Where(point => point > lowest && point <= highest)];
    }

    private double SlopeAt(double point) => step > 0 ? Gains.LogOnePlus(step / point) / step : 1 / point;

    private double OnGrid(double value) => step > 0 ? Math.Round(value / step) * step : value;
}
