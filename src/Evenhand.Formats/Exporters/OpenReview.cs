using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>paper,user,score without a header. A user id starts with ~ or is an e-mail address.</summary>
internal static class OpenReview
{
    public static Frame? Recognise(OpenTable open)
    {
        if (
            open.Options.HeaderRow > 0
            || !HasUser(open.Header)
            || open.Header.Cells.Skip(3).Any(cell => cell.Length > 0)
            || 2 * open.Body.Count(HasUser) < open.Body.Count()
        )
            return null;
        return Frame.Headless(open.Header, Math.Min(open.Width, 3)) with
        {
            Exporter = "OpenReview scores",
            Shape = Shape.Pairs,
            Roles = new Dictionary<int, Role>
            {
                [0] = Role.Item,
                [1] = Role.Name,
                [2] = Role.Answers,
            },
            Reader = Read,
        };
    }

    private static void Read(AnswerCells cells, Layout layout)
    {
        new ListReader(cells, layout).Read();
        if (cells.Open.Table.Head.TrueForAll(row => row[2] is "-1" or "0" or "1"))
            cells.Open.Intake.Note(
                "If these are constraints, in which -1 is a conflict and 1 a fixed pair, give the file beside the scores, as --conflicts FILE."
            );
    }

    private static bool HasUser(Row row) => row[1].StartsWith('~') || CellText.IsEmail(row[1]);
}
