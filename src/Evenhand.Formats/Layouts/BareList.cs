using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>reviewer,paper,answer without a header, as in EasyChair's bid.csv; and any list that --layout declares.</summary>
internal static class BareList
{
    public static Plan? Recognise(Page page)
    {
        Row first = page.Header;
        Row[] rows = [first, .. page.Body];
        int width = rows.Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0)) + 1;
        if (page.Options.Layout == TableLayout.List)
            return new ListPlan("a list without a header", null, width < 3 ? 2 : 3, 0, 1, width < 3 ? -1 : 2);
        if (width is not (2 or 3) || first.First > 0 || first.Filled < 2)
            return null;

        bool secondHoldsNames = rows.Length == 1 || page.Body.Any(row => !page.IsAnswer(row[1]));
        if (width == 3 && first[2].Length > 0 && rows.All(row => page.IsAnswer(row[2])))
        {
            // A word such as yes is no item's name, so a row that ends in one is no header.
            bool endsInWord = !Numbers.LooksLikeOne(first[2]);
            if (
                endsInWord
                    ? !rows.All(row => page.Intake.Labels.IsKnown(row[1]) && !char.IsAsciiDigit(row[1].FirstOrDefault()))
                    : secondHoldsNames && rows.Length > 1
            )
                return new ListPlan("a list without a header", null, 3, 0, 1, 2);
        }
        bool looksLikeAList =
            rows.Length > 1
            && page.Body.All(row => row[1].Length == 0 || !page.IsAnswer(row[1]))
            && secondHoldsNames
            && (width == 2 || page.Body.All(row => page.IsAnswer(row[2])));
        bool couldBeAGrid = Vocabulary.Agent.Names(first[0]) && page.Body.DistinctBy(row => row[1]).Count() < 2;
        return looksLikeAList && !couldBeAGrid
            ? throw page.Error(
                $"this looks like a list, and its first row could be a header or a pair. Head it agent,item{(width == 3 ? ",answer" : "")}; or give --layout list if it has no header, or --layout grid.",
                first.Line
            )
            : null;
    }
}
