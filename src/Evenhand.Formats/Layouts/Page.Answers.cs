using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;

namespace Evenhand.Formats.Layouts;

/// <summary>Takes a cell as a label, a value or a rank.</summary>
internal sealed partial class Page
{
    public bool AreRanks { get; set; }

    public NumberUse NumberUse { get; }

    /// <summary>The lowest value that is still negative after the shift; otherwise 0.</summary>
    public decimal LowestValue { get; private set; }

    public void Answer(int agent, int item, ReadOnlySpan<char> cell, int line, int column)
    {
        Labels labels = Intake.Labels;
        try
        {
            Label? label = labels.Recall(cell);
            if (label is null && Numbers.LooksLikeOne(cell) && !labels.IsMoved(cell))
            {
                if (AreRanks || NumberUse.AreValues)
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
            if (NumberUse.Shift > 0 && label is { Meaning: Meaning.Acceptable, Points: null })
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
        if (AreRanks)
            Intake.Rank(agent, item, Numbers.Whole(number, "this rank"));
        else if (number + NumberUse.Shift >= 0)
            answers.Value(agent, item, number + NumberUse.Shift);
        else if (Options.Negatives == Negatives.Shift)
            LowestValue = Math.Min(LowestValue, number);
        else if (Options.Negatives == Negatives.Conflict)
            answers.Forbid(agent, item);
        else if (Options.Negatives == Negatives.Zero)
            answers.Lean(agent, item, isWilling: false);
        else
            throw new InvalidInputException(
                $"the value {Words.Value(number)} is negative, and Nash welfare multiplies values. Give --negatives shift to raise all values alike, --negatives zero to count such values as 0, or --negatives conflict to rule such pairs out."
            )
            {
                Detail = new Doubt(Question: "negatives"),
            };
    }

    /// <summary>A pair that a list leaves out counts as 0, so it is shifted too.</summary>
    public void ShiftTheUnlisted()
    {
        InstanceBuilder builder = Intake.Builder;
        if (NumberUse.Shift == 0)
            return;
        Table.Limits.Require(
            (long)builder.Agents.Count * builder.Items.Count,
            Table.Limits.DeclaredPairs,
            "values, once every pair has one"
        );
        builder.Answers.ValueTheRest(builder.Agents.Count, builder.Items.Count, NumberUse.Shift);
    }

    private Label LearnMark(ReadOnlySpan<char> cell) =>
        Numbers.Parse(cell) switch
        {
            1 => Intake.Labels.Learn(cell.ToString(), "", Meaning.Wanted),
            0 => Intake.Labels.Learn(cell.ToString(), "", Intake.Labels.IsPoll ? Meaning.Conflict : Meaning.Acceptable),
            _ => throw new ValuesFoundException(),
        };

    private Label LearnWord(string word, string place)
    {
        Label label = Intake.Labels.Learn(word, place);
        bool needsValue = label is { Meaning: Meaning.Wanted or Meaning.Acceptable, Points: null } && !Vocabulary.No.Has(word);
        return needsValue && (NumberUse.AreValues || AreRanks) && Options.Scores.Count == 0
            ? throw new InvalidInputException(
                $"{Words.Quote(word)} stands among numbers, and has no value. Give it one, as in --score {Words.Quote($"{word}=1")}; or, if it means never, give --conflict {Words.Quote(word)}."
            )
            {
                Detail = new Doubt(Labels: Intake.Labels.Found),
            }
            : label;
    }
}
