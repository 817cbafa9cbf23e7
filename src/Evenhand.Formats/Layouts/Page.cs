using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>A table being read, with what all layouts ask about its cells.</summary>
internal sealed partial class Page
{
    private readonly bool _asValues;

    public Page(Table table, Intake intake, bool asValues)
    {
        (Table, Intake, _asValues) = (table, intake, asValues);
        if (asValues)
            intake.Builder.Answers.EveryoneGivesValues();
        HeaderIndex = FindHeader();
    }

    public Table Table { get; }

    public Intake Intake { get; }

    public ReadOptions Options => Intake.Options;

    /// <summary>The first row that is not a title.</summary>
    public int HeaderIndex { get; }

    public Row Header => Table.Head[HeaderIndex];

    /// <summary>The first rows below the header.</summary>
    public IEnumerable<Row> Body => Table.Head.Skip(HeaderIndex + 1);

    public Numbers Numbers => field ??= Numbers.For(Table, Options.DecimalMark);

    public static bool IsDate(string cell) => cell is [>= '0' and <= '9', ..] && Date().IsMatch(cell);

    public static bool IsEmail(string cell) => cell.IndexOf('@') > 0 && !cell.Contains(' ');

    public bool IsAnswer(string cell) => Intake.Labels.IsKnown(cell) || Numbers.LooksLikeOne(cell);

    /// <summary>Whether a column has cells below the header, and all of them pass a test.</summary>
    public bool ColumnIs(int column, Func<string, bool> test) =>
        Body.Any(row => row[column].Length > 0) && Body.All(row => row[column].Length == 0 || test(row[column]));

    public InvalidInputException Error(string problem, int line, int? column = null) => new(problem, Table.Place(line, column));

    /// <summary>Says that the rows above this one were skipped, unless one of them holds answers.</summary>
    public void SkipTitles(int count)
    {
        foreach (Row title in Table.Head.Take(count))
        {
            if (title.Filled > 1 && title.Cells.Skip(title.First + 1).All(Intake.Labels.IsKnown))
                throw Error("this row holds answers, but stands above the header. Move it below the row of item names.", title.Line);
        }
        if (count > 0)
            Intake.Note($"Skipped {Words.Count(count, "title row")}, from {Words.Quote(Table.Head[0][Table.Head[0].First])}.");
    }

    /// <summary>Takes one cell as a label or a value.</summary>
    public void Answer(int agent, int item, ReadOnlySpan<char> cell, int line, int column)
    {
        Labels labels = Intake.Labels;
        try
        {
            Label? label = labels.Recall(cell);
            if (label is null && Numbers.LooksLikeOne(cell) && !labels.IsMoved(cell.ToString()))
            {
                decimal number = Numbers.Parse(cell);
                if (_asValues)
                {
                    Intake.Builder.Answers.Value(agent, item, number);
                    return;
                }
                if (number is not (0 or 1))
                    throw new ValuesFoundException();
                label = labels.Learn(
                    cell.ToString(),
                    "",
                    number == 1 ? Meaning.Wanted
                        : labels.IsPoll ? Meaning.Conflict
                        : Meaning.Acceptable
                );
            }
            label ??= LearnWord(cell.ToString(), Table.Place(line, column));
            Intake.Take(agent, item, label);
        }
        catch (InvalidInputException error) when (error.Place is null)
        {
            throw error.Within(Table.Place(line, column));
        }
    }

    [GeneratedRegex(@"^([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{4}|[0-9]{2}))($|[ T,])")]
    private static partial Regex Date();

    private Label LearnWord(string word, string place)
    {
        Label label = Intake.Labels.Learn(word, place);
        return _asValues && label.Meaning is Meaning.Wanted or Meaning.Acceptable && !Vocabulary.No.Has(word)
            ? throw new InvalidInputException(
                $"{Words.Quote(word)} stands among numbers, and has no value. Replace it with a number, or give every number a meaning with --want, --accept and --conflict."
            )
            : label;
    }

    /// <summary>A title has few cells. A header has most of them, and is followed by no fuller row of names.</summary>
    private int FindHeader()
    {
        List<Row> rows = Table.Head;
        int fullest = rows.Max(row => row.Filled);
        int index = rows.FindIndex(row =>
            row.Filled > 1
                ? 2 * row.Filled > fullest || HeadsAList(row)
                : fullest <= 2 && row.First > 0 && rows.Exists(other => other.First < row.First)
        );
        if (index < 0)
            return 0;
        while (
            !HeadsAList(rows[index])
            && index + 1 < rows.Count
            && rows[index + 1].Filled > rows[index].Filled
            && rows[index].First <= rows[index + 1].First
            && !rows[index + 1].Cells.Any(cell => cell.Length > 0 && IsAnswer(cell))
        )
            index++;
        return index;

        static bool HeadsAList(Row row) => row.Find(Vocabulary.Agent.Names) >= 0 && row.Find(Vocabulary.Item.Names) >= 0;
    }
}
