using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Items across and one agent a row. Whatever no other layout claims is read as this.</summary>
internal static class PlainGrid
{
    private const string RuleWords = Vocabulary.Min + Vocabulary.Max + Vocabulary.Weight + Vocabulary.Copies;

    public static Plan Recognise(Page page)
    {
        Row header = page.Header;
        List<Row> rows = page.Table.All[(page.HeaderIndex + 1)..];
        int[] used =
        [
            .. rows.Append(header)
                .SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(column => row[column].Length > 0))
                .Distinct()
                .Order(),
        ];
        if (used.Length < 2)
            throw page.Error(
                "this is not a table of wishes: it has a single column. Give a grid with items across and one person a row, a list headed agent,item, instance JSON or a PrefLib file.",
                header.Line
            );
        page.SkipTitles(page.HeaderIndex);

        int[] names = Bookkeeping.NameColumns(page, used);
        int[] skipped = [.. used.Except(names).Where(column => Bookkeeping.Is(page, column))],
            answers = [.. used.Except(names).Except(skipped)];
        Func<Row, string> nameOf = Bookkeeping.Joining(names);
        if (page.Options.Layout != TableLayout.Grid)
            RefuseDoubts(page, names[0], answers, rows);
        Bookkeeping.NoteSkipped(page, skipped);

        // Joined exports repeat their header, and a row of dashes only underlines one.
        rows.RemoveAll(row => row.Cells.SequenceEqual(header.Cells) || row.Cells.All(cell => !cell.AsSpan().ContainsAnyExcept('-')));
        rows = Bookkeeping.WithoutTotals(page, rows, nameOf, answers);
        return new GridPlan(
            page.Options.Transpose ? "a grid with people across" : "a grid",
            header.Line,
            rows,
            nameOf,
            [.. answers.Select(column => (column, header[column]))]
        );
    }

    private static void RefuseDoubts(Page page, int nameColumn, int[] answers, List<Row> rows)
    {
        Row header = page.Header;
        string corner = header[nameColumn];
        if (!page.Options.Transpose && Vocabulary.Item.Names(corner))
            throw page.Error(
                $"the first column is headed {Words.Quote(corner)}, so its rows may be items. Give --transpose if they are, or --layout grid if they are people.",
                header.Line
            );
        if (
            corner.Length > 0
            && !Vocabulary.Agent.Names(corner)
            && !Vocabulary.Item.Names(corner)
            && answers.Length > 1
            && answers.All(column => page.Intake.Labels.IsKnown(header[column]))
        )
            throw page.Error(
                "the first row holds answers, not the names of items. Add a header row above it, or give --layout grid if these are the names.",
                header.Line
            );

        const string Cure = "Move rules to --agents or --items, or give --layout grid to read it as it stands.";
        foreach (
            int column in answers.Where(column =>
                !page.Options.Transpose && RuleWords.Names(header[column]) && page.ColumnIs(column, cell => Numbers.LooksLikeOne(cell))
            )
        )
            throw page.Error($"the column {Words.Quote(header[column])} could be an item or a rule. {Cure}", header.Line, column);
        if (rows.Find(row => Vocabulary.Copies.Names(row[nameColumn])) is { } copies)
            throw page.Error($"the row {Words.Quote(copies[nameColumn])} could be a name or a rule. {Cure}", copies.Line);
    }
}
