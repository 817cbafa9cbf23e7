using Evenhand.Pricing;
using Evenhand.Programs;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// The gain of a lone agent with two positive values, as a choice among its counts of big and small items. A
/// <see cref="LogCurve"/> would let half a big item stand in for a small one, which leaves a gap that no branching closes soon.
/// </summary>
internal sealed class CountCurve
{
    private const int MostPairs = 150;
    private const double Margin = 1e-9;

    private readonly Subproblem _subproblem;
    private readonly double _big;
    private readonly double _small;
    private readonly List<(int Big, int Small)> _pairs = [];
    private (int Big, int Small) _known;
    private Row? _bigRow;
    private Row? _smallRow;

    private CountCurve(Subproblem subproblem, double big, double small)
    {
        _subproblem = subproblem;
        _big = big;
        _small = small;
    }

    /// <summary>With the known bundle's counts, and all whose value lies in the range. Null if they are many, or the values are not two.</summary>
    public static CountCurve? Of(Subproblem subproblem, (double Lowest, double Highest) range, int[] known)
    {
        double[] values = subproblem.Values[0];
        if (
            subproblem.Members.Length > 1
            || values.Where(value => value > 0).Distinct().Take(3).Order().ToArray() is not [double small, double big]
        )
            return null;
        var curve = new CountCurve(subproblem, big, small);
        curve._known = (known.Count(entry => values[entry] == big), known.Count(entry => values[entry] == small));
        return curve.TryList(range.Lowest * (1 - Margin), range.Highest * (1 + Margin)) ? curve : null;
    }

    /// <summary>The pace is taken off its gains, for the caller to put on the entries.</summary>
    public void AddTo(MasterModel model, double pace, int isServed)
    {
        Row one = model.Program.Equal(0).Plus(isServed, -1);
        _bigRow = model.Program.Equal(0);
        _smallRow = model.Program.Equal(0);
        foreach ((int big, int small) in _pairs)
        {
            double value = big * _big + small * _small;
            int chosen = model.Add(0, 1, _subproblem.Weights[0] * Math.Log(value) - pace * value, (big, small) == _known ? 1 : 0);
            one.Plus(chosen);
            _bigRow.Plus(chosen, -big);
            _smallRow.Plus(chosen, -small);
        }
    }

    public void Count(int entry, int variable)
    {
        double value = _subproblem.Values[0][entry];
        if (value > 0)
            (value == _big ? _bigRow : _smallRow)!.Plus(variable);
    }

    private bool TryList(double lowest, double highest)
    {
        int mostBig = Math.Min(_subproblem.Max, _subproblem.Values[0].AsSpan().Count(_big));
        int smalls = _subproblem.Values[0].AsSpan().Count(_small);
        for (int big = 0; big <= mostBig && _pairs.Count <= MostPairs; big++)
        {
            for (int small = 0; small <= Math.Min(smalls, _subproblem.Max - big); small++)
            {
                double value = big * _big + small * _small;
                if (value > 0 && ((value >= lowest && value <= highest) || (big, small) == _known))
                    _pairs.Add((big, small));
            }
        }
        return _pairs.Count <= MostPairs;
    }
}
