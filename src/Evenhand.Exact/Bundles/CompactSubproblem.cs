using Evenhand.Pricing;
using Evenhand.Programs;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Bundles;

/// <summary>A subproblem in the compact form: a variable for each of some entries, and a curve for each member's gain.</summary>
internal sealed class CompactSubproblem(
    MasterModel model,
    int index,
    Subproblem subproblem,
    int[] known,
    Row? served,
    IEnumerable<int>? sure = null
)
{
    private readonly Func<int, double, int> _addCompact = model.AddCompact(index, sure);
    private readonly List<(int Member, Row Sum, double Unit)> _curves = [];
    private readonly HashSet<int> _entries = [];
    private CountCurve? _counts;
    private double _pace;

    public Subproblem Subproblem { get; } = subproblem;

    public static LogCurve CurveOf(Subproblem subproblem, int member) =>
        new(subproblem.Weights[member], subproblem.Steps[member], subproblem.Values[member], subproblem.Max);

    /// <summary>Comes before the entries. Without a row of the served, every member who can be is. The pace only moves gain onto the entries.</summary>
    public void AddCurves(Func<int, LogCurve> curveOf, Func<int, (double, double)> rangeOf, int lines, double pace, double place = 0)
    {
        _pace = Subproblem.Members.Length == 1 ? pace : 0;
        for (int member = 0; member < Subproblem.Members.Length; member++)
        {
            if ((Subproblem.Servable >> member & 1) == 0 || Subproblem.Max == 0)
                continue;
            double value = Subproblem.ValueOf(member, known);
            int isServed = model.Add(served is null ? 1 : 0, 1, -place, Math.Sign(value));
            served?.Plus(isServed);
            _counts = CountCurve.Of(Subproblem, rangeOf(member), known);
            _counts?.AddTo(model, _pace, isServed);
            if (_counts is not null)
                return;
            LogCurve curve = curveOf(member);
            _curves.Add((member, curve.AddTo(model.Program, rangeOf(member), lines, _pace, value, isServed), curve.Unit));
        }
    }

    /// <summary>Returns whether the entry is new.</summary>
    public bool Add(int entry)
    {
        if (!_entries.Add(entry))
            return false;
        int variable = _addCompact(entry, _curves.Count == 0 && _counts is null ? 0 : _pace * Subproblem.Values[0][entry]);
        _counts?.Count(entry, variable);
        foreach ((int member, Row sum, double unit) in _curves)
            sum.Plus(variable, Subproblem.Values[member][entry] / unit);
        return true;
    }
}
