using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers what a proposal's numbers, blanks and ticks could mean, and says each in words and in options.</summary>
internal sealed class SenseProposer
{
    public SenseProposer(Proposal proposal)
    {
        Proposal = proposal;
        Answers = proposal.With(Role.Answers);
        Labels labels = proposal.Sample.Open.Intake.Labels;
        bool hasTicks =
            proposal.Shape == Shape.Pairs
                ? Answers.Length == 0 && proposal.Sample.Frame.Exporter is null
                : proposal.Wishes.Any(column => proposal.RoleOf(column) is Role.Ticks or Role.Grid);
        string[] ticks = hasTicks && proposal.Sample.Options.Numbers != NumberMeaning.Ranks ? [NamedItems.LabelOfTicks, ""] : [];
        string[] missing =
            proposal.With(Role.Period) is [var period, ..] && period.Cells.CountBy(cell => cell).DistinctBy(day => day.Value).Count() > 1
                ? [""]
                : [];
        ListsOnlyYes =
            proposal is { Shape: Shape.Pairs, Sample.Frame.Exporter: null }
            && Answers is [var only]
            && only.Cells.Length == proposal.Sample.Rows.Count
            && only.Are(Vocabulary.Yes.Has);
        AllCells =
        [
            .. ticks,
            .. ListsOnlyYes ? [""] : missing,
            .. proposal.Sample.Rows.SelectMany(row => Answers.Select(column => row[column.Index])),
        ];
        Cells = [.. AllCells.Where(cell => !labels.IsMoved(cell) && !labels.IsNoChoice(cell))];
        Numbers = [.. Cells.Select(Reading.Numbers.Roughly).OfType<double>()];
        HasOrdinals = Cells.Any(cell => !Reading.Numbers.LooksLikeOne(cell) && !labels.IsKnown(cell) && Ordinals.InCell(cell) > 0);
    }

    public Proposal Proposal { get; }

    public ColumnSample[] Answers { get; }

    public HashSet<string> AllCells { get; }

    /// <summary>The different answers to which no option gives a meaning.</summary>
    public string[] Cells { get; }

    public double[] Numbers { get; }

    public bool HasOrdinals { get; }

    /// <summary>Whether a list has answers and all are yes, so that it says no only by leaving pairs out.</summary>
    public bool ListsOnlyYes { get; }

    /// <summary>Whether every answer is 0 or 1. Data frames write them with a decimal point.</summary>
    public bool AreMarks => AllCells.SetEquals(["0", "1"]) || AllCells.SetEquals(["0.0", "1.0"]);

    public bool HasValues => HasOrdinals || Numbers.Any(number => number is not (0 or 1));

    public string[] Refusals => [.. Cells.Where(Vocabulary.No.Has).OrderDescending(StringComparer.Ordinal)];

    public string[] Ticks => [.. Cells.Where(cell => cell == NamedItems.LabelOfTicks || Vocabulary.Yes.Has(cell))];

    /// <summary>Each group holds senses of which one is true.</summary>
    public IEnumerable<Sense[]> Groups()
    {
        if (Proposal.Sample.Frame.Reader is not null)
            yield break;
        if (HasValues && Proposal.Sample.Options.Numbers == NumberMeaning.Detect)
            yield return
            [
                Sense.Points,
                Numbers.All(number => number >= 0 && number % 1 == 0) ? Sense.Ranks : Sense.LowerIsBetter,
                Sense.LowerIsBetter,
            ];
        if (Refusals.Length > 0 || Proposal.Sample.Frame.IsPoll)
            yield return [Sense.BlankIsAcceptable, Sense.BlankForbids];
        if (Ticks.Length > 0 && !HasValues && !Proposal.Sample.Frame.IsPoll)
            yield return [Sense.TickWants, Sense.TickForbids];
    }

    public Answer AnswerFor(Sense sense) =>
        sense switch
        {
            Sense.Points => new("they are points", new Setting("numbers", "points")),
            Sense.Ranks => new("1 is best", new Setting("numbers", "ranks")),
            Sense.LowerIsBetter => new("the lowest is best", new Setting("numbers", "lower")),
            Sense.BlankIsAcceptable => new("it means that they do not mind", Moving(Refusals, "accept")),
            Sense.BlankForbids => new("it means that someone cannot", Moving(Refusals, "conflict")),
            Sense.TickWants => new("it means that they want it", Moving(Ticks, "want")),
            _ => new("it means that someone cannot", Moving(Ticks, "conflict")),
        };

    /// <summary>The question between the sense that was taken and those that came close.</summary>
    public Question QuestionOn(Sense taken, IEnumerable<Sense> others)
    {
        Answer[] answers = [.. others.Select(AnswerFor), AnswerFor(taken) with { IsTaken = true }];
        return taken switch
        {
            Sense.Points => new("numbers", "The numbers look like ranks, but were read as points, so the highest counts as best.", answers),
            Sense.Ranks or Sense.LowerIsBetter => new(
                "numbers",
                "The lowest number was read as best, but the file does not say so.",
                answers
            ),
            Sense.BlankIsAcceptable => new(
                "no",
                $"This looks like a question of who can come, and {Shown(Refusals)} was read as acceptable.",
                answers
            ),
            Sense.BlankForbids => new(
                "no",
                $"This looks like a question of who can come, so {Shown(Refusals)} was read as a conflict.",
                answers
            ),
            Sense.TickWants => new("tick", $"The question may ask what people cannot do, and {Shown(Ticks)} was read as a wish.", answers),
            _ => new("tick", $"The question seems to ask what people cannot do, so {Shown(Ticks)} was read as a conflict.", answers),
        };
    }

    private static Setting[] Moving(string[] labels, string key) =>
        [.. labels.DistinctBy(Vocabulary.Fold).Select(label => new Setting(key, label.Length == 0 ? "blank" : label))];

    private string Shown(string[] labels) =>
        ListsOnlyYes || AllCells.Contains(NamedItems.LabelOfTicks)
            ? (Proposal.Shape == Shape.Pairs, labels.Contains("")) switch
            {
                (true, true) => "an unlisted pair",
                (true, false) => "a listed pair",
                (false, true) => "an unticked item",
                _ => "a tick",
            }
        : labels is [] or ["", ..] ? "an empty cell"
        : Words.Quote(labels[0]);
}
