using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>A title and an address, then month, day and time rows with merged cells, OK or (OK) or blank, and a last row of counts.</summary>
internal static class Doodle
{
    public static Frame? Recognise(OpenTable open)
    {
        List<Row> head = open.Table.Head;
        int names = head.Min(row => row.First);
        int top = head.FindIndex(row => row.First > names);
        if (top < 0)
            return null;
        int options = head[top].First;
        List<Row> headers =
        [
            .. head.Skip(top).TakeWhile(row => (row.First > names || SlotName.HasClock(row[options])) && !row.Cells.Any(IsOk)),
        ];
        bool hasAddress = head.Take(top).Any(row => row[row.First].Contains("doodle.com", StringComparison.OrdinalIgnoreCase));
        Row[] body = [.. head.Skip(top + headers.Count)];
        bool onlyOk =
            body.Any(row => row.Cells.Any(IsOk))
            && body.All(row => HoldsCounts(row, options) || row.Cells.Skip(options).All(cell => cell.Length == 0 || IsOk(cell)))
            && head.Take(top).All(row => row.Filled == 1)
            && (headers.Count > 1 || body.Any(row => row.Cells.Contains("(OK)")));
        if (headers.Count == 0 || !(hasAddress || onlyOk))
            return null;

        // Organisers type the people needed above the dates, or below them.
        Row? needed =
            headers.Count > 1
                ? new[] { headers[0], headers[^1] }.FirstOrDefault(row =>
                    row.Cells.All(cell => cell.Length < 4 && cell.All(char.IsAsciiDigit))
                )
                : null;
        Role[] sides =
        [
            .. Enumerable
                .Range(names + 1, headers.Min(row => row.First > names ? row.First : options) - names - 1)
                .Select(column => body.Any(row => CellText.IsEmail(row[column])) ? Role.Email : Role.Tag),
        ];
        return Frame.Under([.. headers.Where(row => row != needed)], open.Width).AsPoll("a Doodle poll", names, sides) with
        {
            FirstLine = headers[^1].Line + 1,
            Copies = needed,
            Repair = (table, rows) => AboveCounts(table, rows, options),
        };
    }

    private static List<Row> AboveCounts(OpenTable open, List<Row> rows, int options)
    {
        int counts = rows.FindIndex(row => HoldsCounts(row, options) && RuleRows.KindOf(row) is null);
        if (counts < 0)
            return rows;
        if (rows.Skip(counts).FirstOrDefault(row => row.Cells.Any(IsOk)) is { } late)
            throw open.Error("this row holds answers, but stands below the counts. Move it above them.", late.Line);
        List<Row> rules = rows[counts..].FindAll(row => row.Filled > 1 && RuleRows.KindOf(row) is not null);
        open.Intake.Note(
            $"Skipped the counts at {open.Table.Place(rows[counts].Line)}{(counts + 1 + rules.Count < rows.Count ? " and the remarks below them" : "")}."
        );
        return [.. rows[..counts], .. rules];
    }

    private static bool HoldsCounts(Row row, int options) =>
        row.Cells.Skip(options).Any(cell => cell.Length > 0)
        && row.Cells.Skip(options).All(cell => cell.All(letter => letter is ':' or (>= '0' and <= '9')));

    private static bool IsOk(string cell) => cell.ToUpperInvariant() is "OK" or "(OK)";
}
