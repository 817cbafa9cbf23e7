using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>A table that is being read into an instance, with what every reader asks about its cells.</summary>
internal sealed class OpenTable(Table table, Intake intake)
{
    private readonly Dictionary<string, bool> _areAnswers = [];

    public Table Table { get; } = table;

    public Intake Intake { get; } = intake;

    /// <summary>The file of a side table; null for the wishes.</summary>
    public string? SidePath { get; init; }

    public ReadOptions Options => Intake.Options;

    /// <summary>The first row that is not a title.</summary>
    public int HeaderIndex { get; } = FindHeader(table.Head, intake.Labels);

    public Row Header => Table.Head[HeaderIndex];

    /// <summary>The first rows below the header.</summary>
    public IEnumerable<Row> Body => Table.Head.Skip(HeaderIndex + 1);

    public Numbers Numbers => field ??= Numbers.For(Table, Options.DecimalMark);

    public int Width => Table.Head.Max(row => row.Cells.Length);

    public bool IsAnswer(string cell)
    {
        if (!_areAnswers.TryGetValue(cell, out bool isAnswer))
            _areAnswers[cell] = isAnswer = Numbers.LooksLikeOne(cell) || Intake.Labels.IsKnown(cell) || Ordinals.InCell(cell) > 0;
        return isAnswer;
    }

    /// <summary>Whether a cell stands where an item could, and says that there is none.</summary>
    public bool IsNoChoice(string cell) => cell.Length == 0 || Vocabulary.NoChoice.Has(cell) || Intake.Labels.IsNoChoice(cell);

    /// <summary>Whether a column has cells below the header, and all of them pass a test.</summary>
    public bool ColumnIs(int column, Func<string, bool> test) =>
        Body.Any(row => row[column].Length > 0) && Body.All(row => row[column].Length == 0 || test(row[column]));

    public void NoteTotals(int line) =>
        Intake.Note($"Skipped the totals at {Table.Place(line)}{(SidePath is null ? "" : $" of {SidePath}")}.");

    public InvalidInputException Error(string problem, int line, int? column = null) => new(problem, Table.Place(line, column));

    /// <summary>A title has few cells. A header has most of them, and is followed by no fuller row of names.</summary>
    private static int FindHeader(List<Row> rows, Labels labels)
    {
        int fullest = rows.Max(row => row.Filled);
        int index = rows.FindIndex(row =>
            row.Filled > 1
                ? 2 * row.Filled > fullest || HeadsAList(row)
                : fullest <= 2 && row.First > 0 && rows.Exists(other => other.First < row.First)
        );
        if (index < 0)
            return 0;
        while (
            index + 1 < rows.Count
            && rows[index + 1].Filled > rows[index].Filled
            && !HeadsAList(rows[index])
            && rows[index].First <= rows[index + 1].First
            && !rows[index + 1].Cells.Any(cell => cell.Length > 0 && (Numbers.LooksLikeOne(cell) || labels.IsKnown(cell)))
        )
            index++;
        return index;

        static bool HeadsAList(Row row) =>
            row.Find(Vocabulary.Agent.Names) >= 0 && (row.Find(Vocabulary.Item.Names) >= 0 || row.Find(Ordinals.SpeakOfChoice) >= 0);
    }
}
