using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>paper,user,score without a header. A user id starts with ~ or is an e-mail address.</summary>
internal static class OpenReview
{
    public static Plan? Recognise(Page page) =>
        HasUser(page.Header) && page.Header.Cells.Skip(3).All(cell => cell.Length == 0) && 2 * page.Body.Count(HasUser) >= page.Body.Count()
            ? new ListPlan("OpenReview scores", null, 3, AgentColumn: 1, ItemColumn: 0, AnswerColumn: 2)
            : null;

    private static bool HasUser(Row row) => row[1].StartsWith('~') || Page.IsEmail(row[1]);
}
