using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>A table being read, with what all layouts ask about its cells.</summary>
internal sealed partial class Page
{
    public Page(Table table, Intake intake, NumberUse numberUse = default, int? headerRow = null)
    {
        Table = table;
        Intake = intake;
        NumberUse = numberUse;
        if (numberUse.AreValues)
            intake.Builder.Answers.EveryoneGivesValues();
        HeaderIndex = headerRow is { } line ? StatedHeader(line) : FindHeader();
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

    public int Width => Table.All.Max(row => row.Cells.Length);

    public bool IsAnswer(string cell) => Numbers.LooksLikeOne(cell) || Intake.Labels.IsKnown(cell) || Ordinals.InCell(cell) > 0;

    /// <summary>Whether a column has cells below the header, and all of them pass a test.</summary>
    public bool ColumnIs(int column, Func<string, bool> test) =>
        Body.Any(row => row[column].Length > 0) && Body.All(row => row[column].Length == 0 || test(row[column]));

    public InvalidInputException Error(string problem, int line, int? column = null) => new(problem, Table.Place(line, column));

    public void SkipTitles(int count) => SkipTitles([.. Table.Head.Take(count)]);

    /// <summary>Says that these rows above the header were skipped, unless one of them holds answers.</summary>
    public void SkipTitles(Row[] titles)
    {
        foreach (Row title in Options.HeaderRow is null ? titles : [])
        {
            if (title.Filled > 1 && title.Cells.Skip(title.First + 1).All(Intake.Labels.IsKnown))
                throw Error(
                    $"this row holds answers, but stands above the header. Move it below the row of item names, or give --header-row {Header.Line} to skip it.",
                    title.Line
                );
        }
        if (titles.Length > 0)
            Intake.Note($"Skipped {Words.Count(titles.Length, "title row")}, from {Words.Quote(titles[0][titles[0].First])}.");
    }

    [GeneratedRegex(@"^([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{4}|[0-9]{2}))($|[ T,])")]
    private static partial Regex Date();

    private int StatedHeader(int line) =>
        Table.Head.FindIndex(row => line == 0 || row.Line == line) is >= 0 and int index
            ? index
            : throw new InvalidInputException(
                $"--header-row is {line}, and that row is empty or too far down. Give the number of the row with the headers, or 0 if there is none."
            );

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
            && !rows[index + 1].Cells.Any(cell => cell.Length > 0 && (Numbers.LooksLikeOne(cell) || Intake.Labels.IsKnown(cell)))
        )
            index++;
        return index;

        static bool HeadsAList(Row row) =>
            row.Find(Vocabulary.Agent.Names) >= 0 && (row.Find(Vocabulary.Item.Names) >= 0 || row.Find(Ordinals.SpeakOfChoice) >= 0);
    }
}
