using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Where a table's header is, and what it calls the columns. A known exporter's frame may also say what they hold.</summary>
/// <param name="HeaderRows">The rows of the header, which may be none.</param>
/// <param name="Headers">Each column's name.</param>
/// <param name="FirstLine">The line on which the body may start.</param>
internal sealed record Frame(IReadOnlyList<Row> HeaderRows, string[] Headers, int FirstLine)
{
    /// <summary>What wrote the file, as in "a Doodle poll".</summary>
    public string? Exporter { get; init; }

    public IReadOnlyDictionary<int, Role> Roles { get; init; } = new Dictionary<int, Role>();

    public Shape? Shape { get; init; }

    /// <summary>Whether no and no answer mean "I cannot".</summary>
    public bool IsPoll { get; init; }

    /// <summary>A row of numbers without a name that gives the items' copies.</summary>
    public Row? Copies { get; init; }

    /// <summary>Takes out the rows that the exporter adds, and mends those that it breaks. Notes go to the table's intake.</summary>
    public Func<OpenTable, List<Row>, List<Row>> Repair { get; init; } = (_, rows) => rows;

    /// <summary>For an exporter whose cells have meanings of their own.</summary>
    public Action<AnswerCells, Layout>? Reader { get; init; }

    /// <summary>Whether the exporter fixes every column, which leaves nothing to weigh.</summary>
    public bool IsComplete => IsPoll || Shape is not null;

    /// <summary>The line of the last header row; 0 if there is none.</summary>
    public int HeaderLine => HeaderRows.Count == 0 ? 0 : HeaderRows[^1].Line;

    public int TopLine => HeaderRows.Count == 0 ? FirstLine : HeaderRows[0].Line;

    public static Frame Under(IReadOnlyList<Row> header, int width, string joint = " ") =>
        new(header, Stack(header, width, joint), header[^1].Line + 1);

    public static Frame Headless(Row first, int width) => new([], [.. Enumerable.Repeat("", width)], first.Line);

    /// <summary>An availability poll: a column of names, some with known roles, and then one for each option.</summary>
    public Frame AsPoll(string exporter, int names, params Role[] sides)
    {
        Role[] roles = [Role.Name, .. sides];
        return this with
        {
            Exporter = exporter,
            IsPoll = true,
            Headers = [.. Headers.Select((header, column) => column < names + roles.Length ? HeaderRows[^1][column] : header)],
            Roles = Enumerable
                .Range(names, Headers.Length - names)
                .ToDictionary(column => column, column => column - names < roles.Length ? roles[column - names] : Role.Answers),
        };
    }

    public Row[] Above(Table table) => [.. table.Head.TakeWhile(row => row.Line < TopLine && row != Copies)];

    /// <summary>Joined exports repeat their header, and a row of dashes only underlines one.</summary>
    public List<Row> Body(OpenTable open) =>
        Repair(
            open,
            open.Table.All.FindAll(row =>
                row.Line >= FirstLine
                && !HeaderRows.Any(header => row.Cells.SequenceEqual(header.Cells))
                && row.Cells.Any(cell => cell.AsSpan().ContainsAnyExcept('-'))
            )
        );

    /// <summary>Says which rows above the header were skipped, unless one of them holds answers.</summary>
    public void NoteTitles(OpenTable open, Row[] titles)
    {
        Labels labels = open.Intake.Labels;
        if (
            open.Options.HeaderRow is null
            && Array.Find(titles, row => row.Filled > 1 && row.Cells.Skip(row.First + 1).All(labels.IsKnown)) is { } answers
        )
            throw open.Error(
                $"this row holds answers, but stands above the header. Move it below the row of item names, or give --header-row {HeaderLine} to skip it.",
                answers.Line
            );
        if (titles.Length > 0)
            open.Intake.Note($"Skipped {Words.Count(titles.Length, "title row")}, from {Words.Quote(titles[0][titles[0].First])}.");
    }

    /// <summary>Names columns after several header rows. A merged cell stands for the empty ones to its right.</summary>
    private static string[] Stack(IReadOnlyList<Row> rows, int width, string joint)
    {
        string[] names = new string[width];
        string[] current = [.. Enumerable.Repeat("", rows.Count)];
        for (int column = 0; column < width; column++)
        {
            int changed = 0;
            while (changed < rows.Count && rows[changed][column].Length == 0)
                changed++;
            for (int level = changed; level < rows.Count; level++)
                current[level] = level > 0 && rows[level][column] == rows[level - 1][column] ? "" : rows[level][column];
            names[column] = changed == rows.Count ? "" : string.Join(joint, current.Where(part => part.Length > 0));

            // What stands over the names does not stretch over the answers.
            if (column == 0)
                Array.Fill(current, "");
        }
        return names;
    }
}
