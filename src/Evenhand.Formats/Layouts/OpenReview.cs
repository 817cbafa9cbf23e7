using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Layouts;

/// <summary>paper,user,score without a header. A user id starts with ~ or is an e-mail address.</summary>
internal static class OpenReview
{
    public static Plan? Recognise(Page page) =>
        page.Body.Prepend(page.Header).All(row => row[1].StartsWith('~') || Page.IsEmail(row[1])) && page.Header.Filled == 3 && Numbers.LooksLikeOne(page.Header[2])
            ? new ListPlan("OpenReview scores", null, 3, AgentColumn: 1, ItemColumn: 0, AnswerColumn: 2)
            : null;
}
