using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>Evenhand's own list, as programs write it: agent,item and perhaps an answer, with one item in each cell.</summary>
internal static class PlainList
{
    private static readonly Role[] Roles = [Role.Name, Role.Item, Role.Answers];

    public static Frame? Recognise(OpenTable open)
    {
        Row header = open.Table.Head[0];
        bool isHeaded =
            "|agent|person|".Has(header[0])
            && "|item|".Has(header[1])
            && (header.Cells.Length == 2 || (header.Cells.Length == 3 && Vocabulary.Answer.Has(header[2])));
        return isHeaded && !open.Table.Head.Exists(row => row[1].AsSpan().ContainsAny(",;|\n"))
            ? Frame.Under([header], header.Cells.Length) with
            {
                Exporter = "a list",
                Shape = Shape.Pairs,
                Roles = Enumerable.Range(0, header.Cells.Length).ToDictionary(column => column, column => Roles[column]),
            }
            : null;
    }
}
