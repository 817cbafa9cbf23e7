using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Search;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// The integer program over some <see cref="Candidates"/> and the best answer's own bundles. It holds every allocation whose
/// regrets are all within their limit, and values none of them too low. Listed kinds bring only whole numbers into its rows.
/// </summary>
internal sealed class WholeModel
{
    private const int CurveLines = 40;

    private readonly Survey _survey;
    private readonly Economy _economy;
    private readonly int[][] _known;
    private readonly Row? _served;
    private readonly Dictionary<int, LogCurve> _curves;

    /// <summary>The curves, by agent, last from one model to the next.</summary>
    public WholeModel(Standing standing, Candidates candidates, Dictionary<int, LogCurve> curves)
    {
        _survey = candidates.Survey;
        _economy = _survey.Economy;
        _curves = curves;
        _known = _economy.BundlesOf(standing.Best);
        Model = new ChoiceModel(_economy, new IntegerProgram(standing.Deadline) { TakesHints = true }, _known, _survey.Prices);
        _served = _survey.ServesAll ? null : Model.Program.Equal(_survey.Counts.Served);
        Model.Offset += _survey.Place * _survey.Counts.Served;
        foreach ((int kind, int[] twins) in _economy.Kinds.Index())
        {
            if (candidates.Lists[kind] is { } bundles)
                List(kind, twins, bundles);
            else
                foreach (int twin in twins)
                    Spell(kind, twin, candidates.Shortlists[kind]!);
        }
        Model.Offset += Model.Program.TakeOutConstants();
    }

    public ChoiceModel Model { get; }

    /// <summary>Whether a solver's arithmetic can carry all its rows. If not, it may find answers but proves nothing.</summary>
    public bool IsWellScaled { get; private set; } = true;

    /// <summary>Makes the curves exact at a solution. Returns whether any was not yet known to be.</summary>
    public bool Touch(int[][] bundles)
    {
        bool isNew = false;
        foreach ((Chooser chooser, int[] bundle) in _economy.Choosers.Zip(bundles))
        foreach ((int member, int agent) in chooser.Members.Index())
            isNew |= _curves.GetValueOrDefault(agent)?.Touch(chooser.ValueOf(member, bundle)) == true;
        return isNew;
    }

    private void List(int kind, int[] twins, List<int[]> bundles)
    {
        Row takesOne = Model.Program.Equal(twins.Length);
        double best = _survey.BestNet(kind);
        Model.Offset += twins.Length * best;
        foreach (int[] bundle in bundles.Union(twins.Select(twin => _known[twin]), Storage.Adjacency.SameRow))
        {
            (double gain, int served) = _survey.ChooserOf(kind).Worth(bundle);
            int variable = Model.AddBundle(twins, bundle, gain - _survey.Place * served - best);
            takesOne.Plus(variable);
            _served?.Plus(variable, served);
        }
    }

    private void Spell(int kind, int twin, Shortlist shortlist)
    {
        Chooser chooser = _economy.Choosers[twin];
        int[] entries = [.. shortlist.Possible.Union(_known[twin]).Order()];
        var spelt = new SpeltChooser(Model, twin, chooser, _known[twin], _served, shortlist.Sure.Intersect(_known[twin]));
        spelt.AddCurves(
            CurveOf,
            _ => (shortlist.Lowest, shortlist.Highest),
            CurveLines,
            _survey.ChoicesOf(kind)[0].Choice.Pace,
            _survey.Place
        );
        foreach (int entry in entries)
            spelt.Add(entry);

        LogCurve CurveOf(int member)
        {
            if (!_curves.TryGetValue(chooser.Members[member], out LogCurve? curve))
                _curves[chooser.Members[member]] = curve = SpeltChooser.CurveOf(chooser, member);
            IsWellScaled &= entries.All(entry => curve.IsWellScaled(chooser.Values[member][entry]));
            return curve;
        }
    }
}
