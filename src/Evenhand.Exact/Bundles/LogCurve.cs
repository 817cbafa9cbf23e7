using Evenhand.Pricing;
using Evenhand.Programs;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// A served agent's gain in a model that spells it out: a concave curve of straight segments, on or above weight × ln(value).
/// Values are multiples of a step, so the secant through two neighbouring multiples lies above ln at all others, and is exact at
/// those two. Where there is no such step, tangents take its place.
/// </summary>
internal sealed class LogCurve(Chooser chooser, int member)
{
    private readonly double[] _values = chooser.Values[member];
    private readonly double _weight = chooser.Weights[member];
    private readonly double _step = chooser.Steps[member];
    private readonly SortedSet<double> _touched = [];

    /// <summary>The unit of its row: the step if that makes small whole numbers, and otherwise a thousandth of the best value.</summary>
    public double Unit => field > 0 ? field : field = _step * Tolerance.WidestRow >= _values.Max() ? _step : _values.Max() / 1000;

    /// <summary>Whether a solver's arithmetic can carry the row of these entries' values.</summary>
    public bool IsWellScaled(IEnumerable<int> entries) =>
        entries.All(entry => _values[entry] == 0 || _values[entry] * Tolerance.WidestRow >= _values.Max());

    /// <summary>Makes later curves exact at a value. Returns whether that is new.</summary>
    public bool Touch(double value) => value > 0 && _touched.Add(OnGrid(value));

    /// <summary>
    /// Adds the curve over a range, and returns the row to which the caller adds the values, in <see cref="Unit"/>. The pace
    /// is taken off its slopes, for the caller to put on the entries. A gain for being served goes on the variable for that.
    /// </summary>
    public Row AddTo(ChoiceModel model, (double Lowest, double Highest) range, int lines, double pace, double known, int isServed)
    {
        double least = _values.Where(value => value > 0).Min();
        double most = _values.OrderDescending().Take(chooser.Max).Sum();
        double lowest = OnGrid(Math.Min(known > 0 ? known : most, Math.Max(least, range.Lowest - _step / 2)));
        double highest = OnGrid(Math.Max(Math.Max(known, lowest), Math.Min(most, range.Highest + _step / 2)));
        List<(double Point, double Slope)> pieces = [.. Points(lowest, highest, lines, known).Select(point => (point, SlopeAt(point)))];

        IntegerProgram program = model.Program;
        program.SetGain(isServed, program.Variables[isServed].Gain + _weight * Math.Log(lowest) - pace * lowest);
        Row sum = program.Equal(0).Plus(isServed, -lowest / Unit);
        Row? onlyIfServed = program.Variables[isServed].Lower == 1 ? null : program.AtMost(0).Plus(isServed, (lowest - highest) / Unit);
        double from = lowest;
        foreach ((int index, (double point, double slope)) in pieces.Index())
        {
            double to = index + 1 < pieces.Count ? Crossing(point, slope, pieces[index + 1].Point, pieces[index + 1].Slope) : highest;
            int segment = model.Add(
                0,
                (to - from) / Unit,
                (_weight * slope - pace) * Unit,
                Math.Clamp(known - from, 0, to - from) / Unit,
                isWhole: false
            );
            sum.Plus(segment, -1);
            onlyIfServed?.Plus(segment);
            from = to;
        }
        return sum;
    }

    private double Crossing(double point, double slope, double next, double nextSlope) =>
        next - point < 1.5 * _step || slope <= nextSlope
            ? next
            : point
                + Math.Clamp(
                    (Gains.LogOnePlus((next - point) / point) - nextSlope * (next - point)) / (slope - nextSlope),
                    0,
                    next - point
                );

    private SortedSet<double> Points(double lowest, double highest, int lines, double known)
    {
        if (_step > 0 && highest - lowest <= lines * _step)
            return
            [
                .. Enumerable
                    .Range(0, Math.Max(1, (int)Math.Round((highest - lowest) / _step)))
                    .Select(steps => OnGrid(lowest + steps * _step)),
            ];
        IEnumerable<double> spread = Enumerable
            .Range(1, lines - 1)
            .Select(line => OnGrid(lowest * Math.Pow(highest / lowest, (double)line / lines)));
        return [lowest, .. spread.Concat(_touched).Append(OnGrid(known)).Where(point => point > lowest && point <= highest)];
    }

    private double SlopeAt(double point) => _step > 0 ? Gains.LogOnePlus(_step / point) / _step : 1 / point;

    private double OnGrid(double value) => _step > 0 ? Math.Round(value / _step) * _step : value;
}
