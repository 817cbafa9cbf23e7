using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Search;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// The integer program over some <see cref="Candidates"/> and the best answer's own bundles. It holds every allocation whose
/// reduced costs are all within their limit, and values none of them too low. Listed kinds bring only whole numbers into its rows.
/// </summary>
internal sealed class IntegerMaster
{
    private const int CurveLines = 40;

    private readonly Lagrangian _lagrangian;
    private readonly Decomposition _decomposition;
    private readonly int[][] _known;
    private readonly Row? _served;
    private readonly Dictionary<int, LogCurve> _curves;

    /// <summary>The curves, by agent, last from one model to the next.</summary>
    public IntegerMaster(Incumbent incumbent, Candidates candidates, Dictionary<int, LogCurve> curves)
    {
        _lagrangian = candidates.Lagrangian;
        _decomposition = _lagrangian.Decomposition;
        _curves = curves;
        _known = _decomposition.BundlesOf(incumbent.Best);
        Model = new MasterModel(_decomposition, new IntegerProgram(incumbent.Deadline) { TakesHints = true }, _known, _lagrangian.Prices);
        _served = _lagrangian.ServesAll ? null : Model.Program.Equal(_lagrangian.Counts.Served);
        Model.Offset += _lagrangian.Place * _lagrangian.Counts.Served;
        foreach ((int kind, int[] twins) in _decomposition.Kinds.Index())
        {
            if (candidates.Lists[kind] is { } bundles)
                List(kind, twins, bundles);
            else
                foreach (int twin in twins)
                    AddCompact(kind, twin, candidates.Shortlists[kind]!);
        }
        Model.Offset += Model.Program.TakeOutConstants();
    }

    public MasterModel Model { get; }

    /// <summary>Whether a solver's arithmetic can carry all its rows. If not, it may find answers but proves nothing.</summary>
    public bool IsWellScaled { get; private set; } = true;

    /// <summary>Makes the curves exact at a solution. Returns whether any was not yet known to be.</summary>
    public bool Touch(int[][] bundles)
    {
        bool isNew = false;
        foreach ((Subproblem subproblem, int[] bundle) in _decomposition.Subproblems.Zip(bundles))
        foreach ((int member, int agent) in subproblem.Members.Index())
            isNew |= _curves.GetValueOrDefault(agent)?.Touch(subproblem.ValueOf(member, bundle)) == true;
        return isNew;
    }

    private void List(int kind, int[] twins, List<int[]> bundles)
    {
        Row takesOne = Model.Program.Equal(twins.Length);
        double best = _lagrangian.BestNet(kind);
        Model.Offset += twins.Length * best;
        foreach (int[] bundle in bundles.Union(twins.Select(twin => _known[twin]), Storage.Adjacency.SameRow))
        {
            (double gain, int served) = _lagrangian.SubproblemOf(kind).Worth(bundle);
            int variable = Model.AddBundle(twins, bundle, gain - _lagrangian.Place * served - best);
            takesOne.Plus(variable);
            _served?.Plus(variable, served);
        }
    }

    private void AddCompact(int kind, int twin, Shortlist shortlist)
    {
        Subproblem subproblem = _decomposition.Subproblems[twin];
        int[] entries = [.. shortlist.Possible.Union(_known[twin]).Order()];
        var compact = new CompactSubproblem(Model, twin, subproblem, _known[twin], _served, shortlist.Sure.Intersect(_known[twin]));
        compact.AddCurves(
            CurveOf,
            _ => (shortlist.Lowest, shortlist.Highest),
            CurveLines,
            _lagrangian.ChoicesOf(kind)[0].Choice.Pace,
            _lagrangian.Place
        );
        foreach (int entry in entries)
            compact.Add(entry);

        LogCurve CurveOf(int member)
        {
            if (!_curves.TryGetValue(subproblem.Members[member], out LogCurve? curve))
                _curves[subproblem.Members[member]] = curve = CompactSubproblem.CurveOf(subproblem, member);
            IsWellScaled &= entries.All(entry => curve.IsWellScaled(subproblem.Values[member][entry]));
            return curve;
        }
    }
}
