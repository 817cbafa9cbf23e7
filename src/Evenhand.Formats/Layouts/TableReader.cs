using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>The third stage of reading. A layout looks at a table's first rows and, if they are its own, says where things stand.</summary>
internal static class TableReader
{
    private static readonly Func<Page, Plan?>[] Polls = [Doodle.Recognise, Rallly.Recognise, NextcloudPolls.Recognise, Framadate.Recognise];
    private static readonly Func<Page, Plan?>[] Lists = [HotCrp.Recognise, HeadedList.Recognise, OpenReview.Recognise, BareList.Recognise];

    public static Intake Read(Table table, ReadOptions options)
    {
        if (table.Head.Count == 0)
            throw new InvalidInputException("every cell is empty. Check that the file was saved or exported in full.");
        try
        {
            return Read(new Page(table, new Intake(options), asValues: false));
        }
        catch (ValuesFoundException)
        {
            return Read(new Page(table, new Intake(options), asValues: true));
        }
    }

    private static Intake Read(Page page)
    {
        Func<Page, Plan?>[] layouts = page.Options.Layout switch
        {
            TableLayout.Grid => [],
            TableLayout.List => Lists,
            _ => [.. Polls, Forms.Recognise, .. Lists],
        };
        Plan plan = layouts.Select(recognise => recognise(page)).FirstOrDefault(found => found is not null) ?? PlainGrid.Recognise(page);
        page.Intake.Kind = plan.Kind;
        plan.Read(page);
        return page.Intake;
    }
}

/// <summary>Where a layout found its names and answers.</summary>
internal abstract record Plan(string Kind)
{
    public abstract void Read(Page page);
}

/// <summary>A number other than 0 or 1 turned up, so the answers so far were values too, and reading starts again.</summary>
internal sealed class ValuesFoundException : Exception;
