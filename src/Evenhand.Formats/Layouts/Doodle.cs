using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>A title and an address, then month, day and time rows with merged cells, OK or (OK) or blank, and a last row of counts.</summary>
internal static class Doodle
{
    public static Plan? Recognise(Page page)
    {
        List<Row> head = page.Table.Head;
        int names = head.Min(row => row.First);
        int first = head.FindIndex(row => row.First > names);
        if (first < 0)
            return null;
        List<Row> headers = [.. head.Skip(first).TakeWhile(row => row.First > names && !row.Cells.Any(IsOk))];
        bool hasAddress = head.Take(first)
            .Any(row => row.Filled == 1 && row[row.First].Contains("doodle.com", StringComparison.OrdinalIgnoreCase));
        Row[] body = [.. head.Skip(first + headers.Count)];
        bool onlyOk =
            body.Any(row => row.Cells.Any(IsOk))
            && body.All(row => IsCounts(row) || row.Cells.Skip(names + 1).All(cell => cell.Length == 0 || IsOk(cell)));
        if (
            headers.Count == 0
            || !(
                hasAddress
                || (
                    onlyOk
                    && head.Take(first).All(row => row.Filled == 1)
                    && (headers.Count > 1 || body.Any(row => row.Cells.Contains("(OK)")))
                )
            )
        )
            return null;

        List<Row> rows = page.Table.All[(first + headers.Count)..];
        int counts = rows.FindIndex(IsCounts);
        if (counts >= 0)
        {
            if (rows.Skip(counts).FirstOrDefault(row => row.Cells.Any(IsOk)) is { } late)
                throw page.Error("this row holds answers, but stands below the counts. Move it above them.", late.Line);
            page.Intake.Note(
                $"Skipped the counts at {page.Table.Place(rows[counts].Line)}{(counts + 1 < rows.Count ? " and the remarks below them" : "")}."
            );
            rows = rows[..counts];
        }

        // Organisers type the people needed above the dates.
        Row? needed = headers is [Row top, _, ..] && top.Cells.All(cell => cell.Length < 4 && cell.All(char.IsAsciiDigit)) ? top : null;
        string[] options = Sheet.Stack(headers[(needed is null ? 0 : 1)..], names + 1, page.Width);
        return SheetPlan.Poll(page, "a Doodle poll", headers[^1], names, [], options, rows) with { Copies = needed };

        bool IsCounts(Row row) =>
            row.Filled > 1 && row.Cells.Skip(names + 1).All(cell => cell.All(letter => letter is ':' or (>= '0' and <= '9')));
    }

    private static bool IsOk(string cell) => cell.ToUpperInvariant() is "OK" or "(OK)";
}
