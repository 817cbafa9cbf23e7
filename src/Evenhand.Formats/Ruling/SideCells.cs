using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Ruling;

/// <summary>The rules and tags that stand in a table of wishes, beside or above the answers.</summary>
internal static class SideCells
{
    /// <summary>The rows are in the order of the people, or of the items.</summary>
    public static void TakeColumns(Page page, IReadOnlyList<Column> columns, List<Row> rows, bool ofItems)
    {
        foreach (Column column in columns.Where(column => column.HoldsARule || column.Role is Role.Tag))
        {
            RuleColumn? rule = column.HoldsARule ? Rule(page, column.RoleName, ofItems, column.Title) : null;
            rule ??= ofItems ? Array.Find(RuleColumn.ForItems(page.Intake), each => each.Headers.Names(column.Header)) : null;
            Tags tags = ofItems ? page.Intake.ItemTags : page.Intake.AgentTags;
            foreach ((int member, Row row) in rows.Index().Where(each => each.Item[column.Index].Length > 0))
            {
                if (rule is null)
                    tags.Set(column.Title, member, row[column.Index]);
                else
                    Take(page, rule, member, row, column);
            }
        }
    }

    /// <summary>A row of numbers, one for each column of answers.</summary>
    public static void TakeRow(Page page, Row row, string kind, Column[] answers, bool ofItems)
    {
        RuleColumn rule = Rule(page, kind == "size" && !ofItems ? "max size" : kind, ofItems, row[row.First]);
        foreach ((int member, Column column) in answers.Index().Where(each => row[each.Item.Index].Length > 0))
            Take(page, rule, member, row, column);
        page.Intake.Note($"The numbers at {page.Table.Place(row.Line)} are read as each {(ofItems ? "item" : "person")}'s {rule.Name}.");
    }

    private static RuleColumn Rule(Page page, string name, bool ofItems, string title) =>
        Array.Find(ofItems ? RuleColumn.ForItems(page.Intake) : RuleColumn.ForAgents(page.Intake), rule =>
            rule.Name == (ofItems && name == "max" ? "copies" : name)
        )
        ?? throw new InvalidInputException(
            $"{Words.Quote(title)} is a rule about people, and the rows are items. Give --column {Words.Quote($"{title}=tag")}."
        );

    private static void Take(Page page, RuleColumn rule, int member, Row row, Column column)
    {
        try
        {
            if (!Vocabulary.Nothing.Has(row[column.Index]))
                rule.Take(member, row[column.Index], page.Numbers);
        }
        catch (InvalidInputException error)
        {
            throw error.Within(page.Table.Place(row.Line, column.Index));
        }
    }
}
