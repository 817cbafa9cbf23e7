using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Scoring;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Choosing;

/// <summary>The readings of a table that work and differ in meaning, each with options that were tried and do choose it.</summary>
internal sealed class Alternatives(HeadTable head, ReadOptions options)
{
    private const int MostTried = 8;
    private const int MostListed = 6;

    private readonly Dictionary<Candidate, Trial?> _trials = [];

    public List<Candidate> All => field ??= Candidates.Of(head, options);

    public Candidate Best => All[0];

    public bool IsAbsurd => Best.Fault is not null && Best.Layout.Frame.Exporter is null && !IsStated;

    /// <summary>Whether even the best rests on so little that the user should confirm it: it fits badly, or is a grid of numbers under no header.</summary>
    public bool IsPoor =>
        !IsStated
        && (Best.Cost >= Scorer.Poor || (Best.Proposal is { Sample.Frame.HeaderLine: 0, Shape: not Shape.Pairs } && Best.Senses.HasValues));

    /// <summary>The layouts that come so close to the best that the user should choose.</summary>
    public List<Candidate> Rivals =>
        field ??=
            All is [_, var second, ..] && second.Cost < Best.Cost + Scorer.Close
                ? [.. Working(Scorer.Close).Where(other => other != Best && other.Fault is null)]
                : [];

    /// <summary>Whoever states the way that a table runs, or a column's role, is taken at their word.</summary>
    private bool IsStated => options is not { Columns: [], Layout: TableLayout.Detect, Transpose: false };

    /// <summary>The plausible layouts in their plausible senses, best first.</summary>
    public List<PossibleReading> Readings(bool withBest = true)
    {
        IEnumerable<(Candidate Candidate, Layout Layout, double Cost)> variants =
            from candidate in Working(TrialOf(Best) is null || IsAbsurd ? Scorer.Plausible : Scorer.Conceivable)
            where candidate == Best ? withBest : IsWorthListing(candidate)
            from variant in Variants(candidate)
            where candidate.Cost + variant.Cost < Best.Cost + Scorer.Plausible && (candidate == Best || variant.Cost < Scorer.Strained)
            orderby candidate.Cost + variant.Cost
            select (candidate, variant.Layout, variant.Cost);
        return
        [
            .. variants
                .DistinctBy(each => Trial.Of(head, each.Layout, options)?.Wishes)
                .Select(each => Describe(each.Candidate, each.Layout))
                .OfType<PossibleReading>()
                .DistinctBy(reading => Setting.Typed(reading.Settings))
                .Take(MostListed),
        ];
    }

    /// <summary>The best layout, under an answer to what it was refused for. Null if that does not cure it.</summary>
    public PossibleReading? Under(Answer answer)
    {
        var stated = new Alternatives(head, new PossibleReading("", answer.Settings).ApplyTo(options));
        return stated.TrialOf(stated.Best) is { } trial ? answer.AsCure(trial.Says) : null;
    }

    /// <summary>Null if it cannot be read, or no options lead to it.</summary>
    public PossibleReading? Describe(Candidate candidate, Layout layout, bool withSenses = true)
    {
        if (Trial.Of(head, layout, options) is not { } trial)
            return null;
        Setting[] senses =
        [
            .. from sorted in candidate.SenseGroups
            let sense = sorted.First(each => layout.Senses.Contains(each.Sense))
            where withSenses && (sense != sorted[0] || sorted.Skip(1).Any(other => other.Cost < Scorer.Close))
            from setting in candidate.Senses.AnswerFor(sense.Sense).Settings
            select setting,
        ];
        return Statements(layout)
            .DistinctBy(Setting.Typed)
            .Select(settings => new PossibleReading(trial.Says, [.. settings, .. senses]))
            .FirstOrDefault(reading => Chooses(reading, trial));
    }

    /// <summary>A third sense of the same cells waits for the layouts that come close.</summary>
    private static IEnumerable<(Layout Layout, double Cost)> Variants(Candidate candidate) =>
        [
            (candidate.Layout, 0),
            .. from sorted in candidate.SenseGroups
            from other in sorted.Skip(1).Index()
            select (
                candidate.Layout with
                {
                    Senses = [.. candidate.Layout.Senses.Except([sorted[0].Sense]), other.Item.Sense],
                },
                other.Item.Cost + other.Index * Scorer.Close
            ),
        ];

    /// <summary>A reading that is only less likely is listed, and one that strains some part of the table is not.</summary>
    private bool IsWorthListing(Candidate other) =>
        other.Fault is null && (other.WorstCost < Scorer.Strained || other.Cost < Best.Cost + Scorer.Close);

    private Trial? TrialOf(Candidate candidate)
    {
        if (!_trials.TryGetValue(candidate, out Trial? trial))
            _trials[candidate] = trial = Trial.Of(head, candidate.Layout, options);
        return trial;
    }

    private IEnumerable<Candidate> Working(double margin) =>
        All.TakeWhile(candidate => candidate.Cost < Best.Cost + margin)
            .Take(MostTried)
            .Where(candidate => TrialOf(candidate) is not null)
            .DistinctBy(candidate => TrialOf(candidate)!.Wishes);

    private bool Chooses(PossibleReading reading, Trial trial)
    {
        try
        {
            ReadOptions stated = reading.ApplyTo(options);
            Alternatives again = reading.Settings.Count == 0 ? this : new Alternatives(head, stated);
            return again.TrialOf(again.Best)?.Wishes == trial.Wishes && again.Rivals.Count == 0 && !again.IsPoor && !again.IsAbsurd;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    /// <summary>Ever fuller ways to state a layout, of which the last leaves nothing open.</summary>
    private IEnumerable<Setting[]> Statements(Layout layout)
    {
        Setting[] shape = layout.Shape switch
        {
            Shape.PeopleAcross => options.Transpose ? [] : [new("transpose", "true")],
            _ when options.Layout != TableLayout.Detect => [],
            _ => [new("layout", layout.Shape == Shape.Pairs ? "list" : "grid")],
        };
        IReadOnlyList<Row> rows = layout.Frame.HeaderRows;
        Setting[] header =
            options.HeaderRow is not null ? []
            : rows.Count > 1 ? [Setting.Of("headerRow", rows[0].Line), Setting.Of("headerRows", rows.Count)]
            : [Setting.Of("headerRow", layout.Frame.HeaderLine)];
        Setting[] wishes = Roles(layout.Columns.Where(column => column.HoldsWishes || column.Role is Role.Period));
        Setting[] differing = Roles(
            layout.Columns.Where(column =>
                column.HoldsWishes != Best.Layout.Columns.Any(best => best.Index == column.Index && best.HoldsWishes)
            )
        );
        Setting[] all = Roles(layout.Columns);
        return
        [
            [],
            layout.IsAcross || layout.Shape == Shape.Pairs ? shape : [],
            wishes,
            differing,
            header,
            shape,
            [.. shape, .. header],
            all,
            [.. header, .. wishes],
            [.. shape, .. all],
            [.. shape, .. header, .. all],
        ];

        static Setting[] Roles(IEnumerable<Column> columns) =>
            [
                .. columns
                    .GroupBy(column => column.RoleName, column => column.Index)
                    .Select(same => new Setting("column", $"{StatedRoles.Selector(same)}={same.Key}")),
            ];
    }
}
