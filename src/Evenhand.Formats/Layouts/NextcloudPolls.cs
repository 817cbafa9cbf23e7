using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Either "Participants[,Email address],options..." with yes, maybe and no; or title rows, From and To rows, and symbols.</summary>
internal static class NextcloudPolls
{
    public static Plan? Recognise(Page page)
    {
        List<Row> head = page.Table.Head;
        int from = head.FindIndex(row => "|from|von|de|".Has(row[row.First]));
        bool hasTimes = from >= 0 && from + 1 < head.Count && "|to|bis|à|".Has(head[from + 1][head[from].First]) && head[from].Filled > 1;
        int top = hasTimes ? from : page.HeaderIndex,
            names = head[top].First,
            below = top + (hasTimes ? 2 : 1);
        if (!hasTimes && !"|participants|".Has(page.Header[names]))
            return null;

        int first = names + (Vocabulary.Email.Names(head[top][names + 1]) || (hasTimes && head[top][names + 1].Length == 0) ? 2 : 1);
        if (!hasTimes && !head.Skip(below).All(row => row.Cells.Skip(first).All(cell => "||yes|no|maybe|✔|❔|❌|".Has(cell))))
            return null;
        page.SkipTitles(top);
        List<Row> rows = page.Table.All[below..];
        return new GridPlan(
            "a Nextcloud poll",
            head[top].Line,
            rows,
            row => row[names],
            GridPlan.Stack(head[top..below], first, rows, " – ")
        )
        {
            IsPoll = true,
        };
    }
}
