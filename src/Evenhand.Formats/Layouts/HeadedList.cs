using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>agent,item[,answer or value] under any usual headers and in any order. EasyChair's bids are one such list.</summary>
internal static class HeadedList
{
    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => header[column].Length > 0)];
        int agent = header.Find(Vocabulary.Agent.Names),
            item = header.Find(Vocabulary.Item.Names),
            answer = header.Find(Vocabulary.Answer.Names);
        if (agent < 0 && item >= 0)
            agent = header.Find(Vocabulary.Email.Names);

        // One unusual header among usual ones is the missing role, unless it could be the only item of a grid.
        if (
            agent < 0 != item < 0
            && columns.Except([agent, item, answer]).ToArray() is [int unnamed]
            && page.Body.Any(row => row[unnamed].Length > 0)
            && (answer >= 0 || IsKnownToBeAList(page, Math.Max(agent, item)))
        )
            (agent, item) = agent < 0 ? (unnamed, item) : (agent, unnamed);
        if (agent < 0 || item < 0)
            return null;

        int[] others = [.. columns.Except([agent, item, answer])];
        int[] unexplained = [.. others.Where(column => !Bookkeeping.Is(page, column) && !"|title|track|".Names(header[column]))];
        if (answer < 0 && unexplained.Length > 0)
        {
            // "Name,Paper,Pen" heads a grid, unless the Paper column holds names or people come twice.
            if (!IsKnownToBeAList(page, agent) && page.Body.All(row => page.IsAnswer(row[item])))
                return null;
            if (unexplained is [int only])
                (answer, unexplained) = (only, []);
        }
        if (unexplained.Length > 0)
            throw page.Error(
                $"a list has a person, an item and an answer, and {Words.Quote(header[unexplained[0]])} is a further column. Delete it; limits and copies go in --agents and --items.",
                header.Line,
                unexplained[0]
            );
        Bookkeeping.NoteSkipped(page, others.Where(column => column != answer));

        int member = header.Find("|member #|".Names);
        return new ListPlan(member >= 0 ? "EasyChair bids" : "a list", header, columns[^1] + 1, agent, item, answer) { IdColumn = member };
    }

    /// <summary>A grid names each row once, so a name that comes again and again shows a list.</summary>
    public static bool IsKnownToBeAList(Page page, int nameColumn) =>
        page.Options.Layout == TableLayout.List
        || (
            page.Body.CountBy(row => row[nameColumn]).Any(name => name.Key.Length > 0 && name.Value > 1)
            && !page.Body.All(row => row.Cells.Index().All(cell => cell.Index == nameColumn || page.Intake.Labels.IsKnown(cell.Item)))
        );
}
