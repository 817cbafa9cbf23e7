using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>
/// The third stage of reading. A layout looks at a table's first rows and, if they are its own, gives each column a role.
/// The exporters' layouts know their roles, and <see cref="Sheet"/> guesses them for everything else.
/// </summary>
internal static class TableReader
{
    private const int PreviewRows = 5;

    private static readonly Func<Page, Plan?>[] Exports =
    [
        Doodle.Recognise,
        Rallly.Recognise,
        NextcloudPolls.Recognise,
        Framadate.Recognise,
        Qualtrics.Recognise,
    ];
    private static readonly Func<Page, Plan?>[] Lists = [HotCrp.Recognise, HeadedList.Recognise, OpenReview.Recognise, BareList.Recognise];

    public static Intake Read(Table table, ReadOptions options)
    {
        if (table.Head.Count == 0)
            throw new InvalidInputException("every cell is empty. Check that the file was saved or exported in full.");
        var numbers = new NumberUse(AreValues: options.Numbers == NumberMeaning.Points || options.Scores.Count > 0, Shift: 0);
        while (true)
        {
            var page = new Page(table, new Intake(options) { NamesMayBeTimes = true }, numbers, options.HeaderRow);
            try
            {
                Read(page);
                if (page.LowestValue == 0)
                    return page.Intake;
                numbers = numbers with { Shift = -page.LowestValue };
            }
            catch (ValuesFoundException)
            {
                numbers = numbers with { AreValues = true };
            }
            catch (InvalidInputException error)
            {
                throw error.With(page.Intake.Doubt(error));
            }
        }
    }

    private static void Read(Page page)
    {
        Func<Page, Plan?>[] layouts = page.Options switch
        {
            { Layout: TableLayout.Grid } => [],
            { Layout: TableLayout.List } => Lists,
            { HeaderRow: not null } => Lists,
            _ => [.. Exports, .. Lists],
        };
        page.Intake.Preview = new Preview(page.Header.Line, [.. page.Body.Take(PreviewRows)]);
        Plan plan = layouts.Select(recognise => recognise(page)).FirstOrDefault(found => found is not null) ?? Sheet.Recognise(page);
        page.Intake.Kind = plan.Kind;
        page.Intake.Columns = plan.Columns;
        page.Intake.Preview = new Preview(plan.HeaderLine, [.. page.Table.Head.Where(row => row.Line > plan.HeaderLine).Take(PreviewRows)]);
        plan.Read(page);
        if (page.Options.Top is not null && !page.AreRanks && !plan.Columns.Any(column => column.Role is Role.Choice or Role.Ranking))
            throw new InvalidInputException("--top is for ranks, and this table has none. If its numbers are ranks, give --ranks too.");
        if (page.Intake.Builder.Items.Count == 0 && page.Options.ItemsFile is null)
            throw page.Error(
                $"no column holds wishes; the columns were read as {Column.Describe(plan.Columns)}. Give those that do a role, as in --column C:F=answers or --column C:F=choice.",
                page.Header.Line
            );
    }
}

/// <summary>What a layout found: the line of the header, or 0 if there is none, and the role of each column.</summary>
internal abstract record Plan(string Kind, int HeaderLine, IReadOnlyList<Column> Columns)
{
    public abstract void Read(Page page);

    /// <summary>What some columns say together, such as a given and a family name.</summary>
    protected static string Joined(Row row, Column[] columns) =>
        columns is [var only]
            ? row[only.Index]
            : string.Join(' ', columns.Select(column => row[column.Index]).Where(part => part.Length > 0));
}

/// <summary>Whether numbers are values rather than marks of 0 and 1, and what is added to each so that none is negative.</summary>
internal readonly record struct NumberUse(bool AreValues, decimal Shift);

/// <summary>A number other than 0 or 1 turned up, so the answers so far were values too, and reading starts again.</summary>
internal sealed class ValuesFoundException : Exception;
