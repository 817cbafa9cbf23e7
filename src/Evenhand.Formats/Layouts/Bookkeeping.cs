using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>The columns and rows that hold no answers: names, addresses, time stamps, remarks and totals.</summary>
internal static class Bookkeeping
{
    /// <summary>A header alone is not enough, since an item can be called Notes: the cells must agree.</summary>
    public static bool Is(Page page, int column)
    {
        string header = page.Header[column];
        bool holdsAnswers = page.ColumnIs(column, page.IsAnswer);
        return page.ColumnIs(column, Page.IsEmail)
            || page.ColumnIs(column, Page.IsDate)
            || Vocabulary.Time.Names(header)
            || ((Vocabulary.Email.Names(header) || Vocabulary.Remark.Names(header)) && !holdsAnswers)
            || Vocabulary.Serial.Names(header)
            || (Vocabulary.Total.Names(header) && page.ColumnIs(column, cell => Numbers.LooksLikeOne(cell)));
    }

    /// <summary>The columns that make up a row's name: two for a given and a family name, and otherwise one.</summary>
    public static int[] NameColumns(Page page, IReadOnlyList<int> columns)
    {
        Row header = page.Header;
        int given = header.Find(Vocabulary.GivenName.Names),
            family = header.Find(Vocabulary.FamilyName.Names);
        if (given >= 0 && family >= 0 && !page.ColumnIs(given, page.IsAnswer))
            return [given, family];

        int first = columns.FirstOrDefault(column => !Is(page, column) && page.Body.Any(row => row[column].Length > 0), -1);
        string roles = page.Options.Transpose ? Vocabulary.Item : Vocabulary.Agent;
        if (first >= 0 && roles.Names(header[first]))
            return [first];
        int named = columns.FirstOrDefault(column => roles.Names(header[column]) && page.Body.Any(row => !page.IsAnswer(row[column])), -1);
        if (named >= 0)
            return [named];
        if (first >= 0 && (first == columns[0] || !page.ColumnIs(first, page.IsAnswer)))
            return [first];
        return [columns.FirstOrDefault(column => page.ColumnIs(column, Page.IsEmail), columns[0])];
    }

    public static Func<Row, string> Joining(int[] columns) =>
        row => string.Join(' ', columns.Select(column => row[column]).Where(part => part.Length > 0));

    public static void NoteSkipped(Page page, IEnumerable<int> columns)
    {
        string[] headers =
        [
            .. columns.Select(column => page.Header[column].Length > 0 ? Words.Quote(page.Header[column]) : $"number {column + 1}"),
        ];
        if (headers.Length > 0)
            page.Intake.Note($"Skipped the {(headers.Length == 1 ? "column" : "columns")} {Words.List(headers)}.");
    }

    /// <summary>A row of totals holds only numbers, and is called so or is the last row and has no name.</summary>
    public static List<Row> WithoutTotals(Page page, List<Row> rows, Func<Row, string> nameOf, int[] columns)
    {
        List<Row> totals = rows.FindAll(row =>
            (Vocabulary.Total.Names(nameOf(row)) || (row == rows[^1] && nameOf(row).Length == 0 && AddsUp(row)))
            && columns.All(column => row[column].Length == 0 || Numbers.LooksLikeOne(row[column]))
        );
        foreach (Row row in totals)
            page.Intake.Note($"Skipped the totals at {page.Table.Place(row.Line)}.");
        return [.. rows.Except(totals)];

        bool AddsUp(Row last) =>
            rows.Count > 2
            && columns.Any(column => Amount(last[column]) > 1)
            && columns.All(column => Math.Abs(rows.SkipLast(1).Sum(row => Amount(row[column])) - Amount(last[column])) < 1e-9);

        static double Amount(string cell) =>
            double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out double number) ? number
            : Vocabulary.Yes.Has(cell) ? 1
            : 0;
    }
}
