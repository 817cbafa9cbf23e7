using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>paper,user,score without a header. A user id starts with ~ or is an e-mail address.</summary>
internal static class OpenReview
{
    public static Plan? Recognise(Page page)
    {
        if (
            page.Options.HeaderRow > 0
            || !HasUser(page.Header)
            || page.Header.Cells.Skip(3).Any(cell => cell.Length > 0)
            || 2 * page.Body.Count(HasUser) < page.Body.Count()
        )
            return null;
        if (page.Body.Prepend(page.Header).All(row => row[2] is "-1" or "0" or "1"))
            page.Intake.Note(
                "If these are constraints, in which -1 is a conflict and 1 a fixed pair, give the file beside the scores, as --conflicts FILE."
            );
        return ListPlan.Headless(page, "OpenReview scores", Role.Item, Role.Name, Role.Answers);
    }

    private static bool HasUser(Row row) => row[1].StartsWith('~') || Page.IsEmail(row[1]);
}
