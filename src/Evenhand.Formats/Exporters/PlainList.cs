using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>Evenhand's own list, as programs write it: agent,item and perhaps an answer, with one item in each cell.</summary>
internal static class PlainList
{
    private static readonly Role[] Roles = [Role.Name, Role.Item, Role.Answers];

    public static Frame? Recognise(OpenTable open) => FrameOf(open.Table);

    /// <summary>The whole reading, where neither an option nor the answers leave anything to weigh; otherwise null.</summary>
    public static Layout? LayoutOf(Table table, ReadOptions options)
    {
        if (
            options
                is not {
                    Columns: [],
                    HeaderRow: null,
                    HeaderRows: null,
                    Layout: not TableLayout.Grid,
                    Transpose: false,
                    Numbers: NumberMeaning.Detect or NumberMeaning.Points
                }
            || FrameOf(table) is not { } frame
        )
            return null;
        string[] headers = frame.Headers;
        bool arePoints =
            headers is [_, _, string third]
            && "|value|points|score|utility|".Has(third)
            && table.Head.Exists(row => row[2] is not ("0" or "1") && Numbers.LooksLikeOne(row[2]))
            && table.Head.TrueForAll(row => row == table.Head[0] || row[2].Length == 0 || Numbers.LooksLikeOne(row[2]));
        if ((headers.Length > 2 && !arePoints) || table.Head.Exists(row => row.Cells.Length > headers.Length))
            return null;
        var columns = new Column[headers.Length];
        for (int column = 0; column < columns.Length; column++)
            columns[column] = new Column(column, headers[column], Roles[column]);
        return new Layout(frame, Shape.Pairs, columns);
    }

    private static Frame? FrameOf(Table table)
    {
        Row header = table.Head[0];
        bool isHeaded =
            "|agent|person|".Has(header[0])
            && "|item|".Has(header[1])
            && (header.Cells.Length == 2 || (header.Cells.Length == 3 && Vocabulary.Answer.Has(header[2])));
        return isHeaded && !table.Head.Exists(row => row[1].AsSpan().ContainsAny(",;|\n"))
            ? Frame.Under([header], header.Cells.Length) with
            {
                Exporter = "a list",
                Shape = Shape.Pairs,
                Roles = Enumerable.Range(0, header.Cells.Length).ToDictionary(column => column, column => Roles[column]),
            }
            : null;
    }
}
