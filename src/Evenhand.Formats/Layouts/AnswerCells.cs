using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Takes a cell as a label, a value or a rank.</summary>
internal sealed class AnswerCells
{
    private readonly NumberScale _scale;
    private decimal _lowest = decimal.MaxValue;
    private decimal _highest = decimal.MinValue;

    public AnswerCells(OpenTable open, NumberScale scale)
    {
        Open = open;
        _scale = scale;
        Intake.Builder.Shift = scale.Shift;
        if (AreValues)
            Intake.Builder.Answers.EveryoneGivesValues();
    }

    public OpenTable Open { get; }

    public bool AreRanks => _scale.Meaning == NumberMeaning.Ranks;

    /// <summary>The scale that the numbers so far call for. If it is another, the table must be read again.</summary>
    public NumberScale ScaleNeeded =>
        _lowest > _highest ? _scale
        : _scale.Meaning == NumberMeaning.Lower ? _scale with { Mirror = _highest + (_lowest > 0 ? _lowest : 1) }
        : _scale with { Shift = -_lowest };

    private bool AreValues => _scale.Meaning is NumberMeaning.Points or NumberMeaning.Lower;

    private Intake Intake => Open.Intake;

    private ReadOptions Options => Intake.Options;

    private Table Table => Open.Table;

    private Numbers Numbers => Open.Numbers;

    public void Answer(int agent, int item, ReadOnlySpan<char> cell, int line, int column)
    {
        Labels labels = Intake.Labels;
        try
        {
            Label? label = labels.Recall(cell);
            if (label is null && labels.IsNoChoice(cell))
            {
                label = labels.Learn("", "");
            }
            else if (label is null && Numbers.LooksLikeOne(cell) && !labels.IsMoved(cell))
            {
                if ((AreRanks || AreValues) && !(labels.IsPoll && cell is "0" or "0.0"))
                {
                    TakeNumber(agent, item, Numbers.Parse(cell));
                    return;
                }
                label = LearnMark(cell);
            }
            else if (label is null && AreRanks && Ordinals.InCell(cell.ToString()) is > 0 and int rank)
            {
                Intake.Rank(agent, item, rank);
                return;
            }
            label ??= LearnWord(cell.ToString(), Table.Place(line, column));
            if (_scale.Shift > 0 && label is { Meaning: Meaning.Acceptable, Points: null })
                TakeNumber(agent, item, 0);
            else
                Intake.Take(agent, item, label);
        }
        catch (InvalidInputException error) when (error.Place is null)
        {
            throw error.Within(Table.Place(line, column));
        }
    }

    private void TakeNumber(int agent, int item, decimal number)
    {
        Answers answers = Intake.Builder.Answers;
        Intake.SeeValue(number);
        if (AreRanks && number < 0)
            throw OrBlank(new InvalidInputException($"the rank {Words.Value(number)} is negative."), Words.Value(number));
        if (AreRanks)
            TakeRank(agent, item, Rank(number));
        else if (_scale.Mirror is { } mirror)
            answers.Value(agent, item, mirror - number);
        else if (_scale.Meaning == NumberMeaning.Lower)
            Measure(number);
        else if (number + _scale.Shift >= 0 || (answers.AreAmounts && Options.Negatives == Negatives.Refuse))
            answers.Value(agent, item, number + _scale.Shift);
        else if (Options.Negatives == Negatives.Shift)
            Measure(number);
        else if (Options.Negatives == Negatives.Conflict)
            answers.Forbid(agent, item);
        else if (Options.Negatives == Negatives.Zero)
            answers.Lean(agent, item, isWilling: false);
        else
            throw IsTheOnlyNegative(number) ? OrBlank(Negative(number), Words.Value(number)) : Negative(number);
    }

    /// <summary>Adds to a refusal that the cell may be a filler, as -1 and x are in 1, 2, -1, -1.</summary>
    private static InvalidInputException OrBlank(InvalidInputException error, string cell)
    {
        var blank = new Answer($"{Words.Quote(cell)} stands for a blank", new Setting("noChoice", cell));
        Doubt doubt = error.Detail as Doubt ?? new Doubt();
        return new InvalidInputException($"{error.Problem} If it stands for a blank, give {Setting.Typed(blank.Settings)}.")
        {
            Detail = doubt with { Readings = [.. doubt.Readings, blank.AsCure()] },
        };
    }

    private bool IsTheOnlyNegative(decimal number) =>
        Table.Head.SelectMany(row => row.Cells).Where(cell => Numbers.Roughly(cell) < 0).Distinct().SequenceEqual([Words.Value(number)]);

    private static InvalidInputException Negative(decimal number) =>
        new(
            $"the value {Words.Value(number)} is negative, and Nash welfare multiplies values. {MoneyOptions.Offer} Otherwise give --negatives shift to raise all values alike, --negatives zero to count such values as 0, or --negatives conflict to rule such pairs out."
        )
        {
            Detail = Doubt.Asking(
                "negatives",
                ("a negative number is only lower", "shift"),
                ("it is the same as 0", "zero"),
                ("it means that someone cannot", "conflict")
            ),
        };

    private void TakeRank(int agent, int item, int rank)
    {
        Intake.RankFiller.See(rank);
        Intake.Rank(agent, item, rank);
    }

    private void Measure(decimal number)
    {
        _lowest = Math.Min(_lowest, number);
        _highest = Math.Max(_highest, number);
    }

    /// <summary>Ranks with fractions are scores of which the lowest is best.</summary>
    private static int Rank(decimal number) =>
        number % 1 == 0 ? Numbers.Whole(number, "this rank") : throw new ValuesFoundException(NumberMeaning.Lower);

    /// <summary>A pair that a list leaves out counts as 0, so it is shifted too.</summary>
    public void ShiftTheUnlisted()
    {
        InstanceBuilder builder = Intake.Builder;
        if (_scale.Shift == 0)
            return;
        Table.Limits.Require(
            (long)builder.Agents.Count * builder.Items.Count,
            Table.Limits.DeclaredPairs,
            "values, once every pair has one"
        );
        builder.Answers.ValueTheRest(builder.Agents.Count, builder.Items.Count, _scale.Shift);
    }

    private Label LearnMark(ReadOnlySpan<char> cell) =>
        Numbers.Parse(cell) switch
        {
            1 => Intake.Labels.Learn(cell.ToString(), "", Intake.Labels.TicksForbid ? Meaning.Conflict : Meaning.Wanted),
            0 => Intake.Labels.Learn(cell.ToString(), "", Intake.Labels.IsPoll ? Meaning.Conflict : Meaning.Acceptable),
            _ => throw new ValuesFoundException(NumberMeaning.Points),
        };

    private Label LearnWord(string word, string place)
    {
        Label label = Intake.Labels.Learn(word, place);
        bool needsValue = label is { Meaning: Meaning.Wanted or Meaning.Acceptable, Points: null } && !Vocabulary.No.Has(word);
        return needsValue && (AreValues || AreRanks) && Options.Scores.Count == 0
            ? throw OrBlank(
                new InvalidInputException(
                    $"{Words.Quote(word)} stands among numbers, and has no value. Give it one, as in --score {Words.Quote($"{word}=1")}; or, if it means never, give --conflict {Words.Quote(word)}."
                )
                {
                    Detail = new Doubt(Labels: Intake.Labels.Found),
                },
                word
            )
            : label;
    }
}

/// <summary>How numbers become values. While their meaning is open, they are marks of 0 and 1.</summary>
/// <param name="Meaning">What they are.</param>
/// <param name="Shift">What is added to each, so that none is negative.</param>
/// <param name="Mirror">What each is taken from, where lower is better.</param>
internal readonly record struct NumberScale(NumberMeaning Meaning, decimal Shift = 0, decimal? Mirror = null);

/// <summary>A number turned up that is no mark or no rank, so the answers so far were values too, and reading starts again.</summary>
internal sealed class ValuesFoundException(NumberMeaning meaning) : Exception
{
    public NumberMeaning Meaning { get; } = meaning;
}
