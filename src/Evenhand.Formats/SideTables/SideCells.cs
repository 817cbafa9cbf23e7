using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.SideTables;

/// <summary>The rules and tags that stand in a table of wishes, beside or above the answers.</summary>
internal static class SideCells
{
    /// <summary>The rows are in the order of the people, or of the items.</summary>
    public static void TakeColumns(OpenTable open, IReadOnlyList<Column> columns, List<Row> rows, bool ofItems)
    {
        foreach (Column column in columns.Where(column => column.HoldsARule || column.Role is Role.Tag))
        {
            RuleColumn? rule = column.HoldsARule ? Rule(open, column.RoleName, ofItems, column.Title) : null;
            rule ??= RuleColumn.Headed(open.Intake, ofItems, column.Header, rows.Select(row => row[column.Index]));
            if (rule is null && !ofItems && !open.Options.Columns.Any(text => text.EndsWith("=tag", StringComparison.Ordinal)))
            {
                OfferFriends(open, column, rows, columns.Any(each => each.HoldsWishes));
                OfferItems(open, column, rows);
            }
            Tags tags = ofItems ? open.Intake.ItemTags : open.Intake.AgentTags;
            foreach ((int member, Row row) in rows.Index().Where(each => each.Item[column.Index].Length > 0))
            {
                if (rule is null)
                    tags.Set(column.Title, member, row[column.Index]);
                else
                    Take(open, rule, member, row, column);
            }
        }
    }

    /// <summary>A row of numbers, one for each column of answers.</summary>
    public static void TakeRow(OpenTable open, Row row, string kind, Column[] answers, bool ofItems)
    {
        RuleColumn rule = Rule(open, kind == "size" && !ofItems ? "max size" : kind, ofItems, row[row.First]);
        foreach ((int member, Column column) in answers.Index().Where(each => row[each.Item.Index].Length > 0))
            Take(open, rule, member, row, column);
        open.Intake.Note($"The numbers at {open.Table.Place(row.Line)} are read as each {(ofItems ? "item" : "person")}'s {rule.Name}.");
    }

    /// <summary>A tag whose cells name other people may say who goes together.</summary>
    private static void OfferFriends(OpenTable open, Column column, List<Row> rows, bool hasWishes)
    {
        int[] named = [.. rows.Select(row => row[column.Index] is { Length: > 0 } cell ? open.Intake.AgentTags.Find(cell) : int.MinValue)];
        bool namesOthers = named.Any(other => other >= 0) && named.Index().All(each => each.Item != -1 && each.Item != each.Index);
        string selector = StatedRoles.Selector([column.Index]);
        if (namesOthers)
            open.Intake.Ask(
                new Question(
                    "column",
                    $"The column {Words.Quote(column.Title)} names people, so it holds no choices, and no rule uses it.",
                    new Answer("they should go together", new Setting("column", $"{selector}=together")),
                    new Answer("it does not matter", new Setting("column", $"{selector}=tag")) { IsTaken = true }
                )
                {
                    IsMinor = hasWishes,
                }
            );
    }

    /// <summary>A tag whose cells name items, as under "Least favourite" or "Had last term", may say what someone must not get.</summary>
    private static void OfferItems(OpenTable open, Column column, List<Row> rows)
    {
        string[] cells = [.. rows.Select(row => row[column.Index]).Where(cell => cell.Length > 0 && !open.IsNoChoice(cell)).Distinct()];
        if (cells.Length < 2 || !cells.All(cell => cell.Length > 1 && !Numbers.LooksLikeOne(cell) && open.Intake.ItemTags.Find(cell) >= 0))
            return;
        string selector = StatedRoles.Selector([column.Index]);
        open.Intake.Ask(
            new Question(
                "column",
                $"The column {Words.Quote(column.Title)} names items, and was not counted.",
                new Answer("people must not get those", new Setting("column", $"{selector}=cannot")),
                new Answer("it does not matter", new Setting("column", $"{selector}=tag")) { IsTaken = true }
            )
        );
    }

    private static RuleColumn Rule(OpenTable open, string name, bool ofItems, string title) =>
        Array.Find(ofItems ? RuleColumn.ForItems(open.Intake) : RuleColumn.ForAgents(open.Intake), rule =>
            rule.Name == (ofItems && name == "max" ? "copies" : name)
        )
        ?? throw new InvalidInputException(
            $"{Words.Quote(title)} is a rule about people, and the rows are items. Give --column {Words.Quote($"{title}=tag")}."
        );

    private static void Take(OpenTable open, RuleColumn rule, int member, Row row, Column column)
    {
        try
        {
            if (!open.IsNoChoice(row[column.Index]))
                rule.Take(member, row[column.Index], open.Numbers);
        }
        catch (InvalidInputException error)
        {
            throw error.Within(open.Table.Place(row.Line, column.Index));
        }
    }
}
