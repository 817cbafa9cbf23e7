using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>A list known only by its shape: person, item and answer, without a header or under one of unknown words.</summary>
internal static class BareList
{
    private const string Headless = "a list without a header";

    public static Plan? Recognise(Page page)
    {
        Row first = page.Header;
        Row[] rows = [first, .. page.Body];
        int width = rows.Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0)) + 1;
        Role[] roles = width < 3 ? [Role.Name, Role.Item] : [Role.Name, Role.Item, Role.Answers];
        bool hasHeader = page.Options.HeaderRow is { } stated
            ? stated > 0
            : width == 3 && !page.IsAnswer(first[2]) && page.Body.All(row => page.IsAnswer(row[2]));
        if (page.Options.Layout == TableLayout.List)
            return hasHeader && rows.Length > 1 ? Headed(page, roles) : ListPlan.Headless(page, Headless, roles);
        if (
            width is not (2 or 3)
            || first.First > 0
            || first.Filled < 2
            || page.Options.Columns.Count > 0
            || Ordinals.InHeader(first[1]) > 0
        )
            return null;

        bool secondHoldsNames = rows.Length == 1 || page.Body.Any(row => !page.IsAnswer(row[1]));
        if (width == 3 && !hasHeader && first[2].Length > 0 && rows.All(row => page.IsAnswer(row[2])))
        {
            // A word such as yes is no item's name, so a row that ends in one is no header.
            bool isList = !Numbers.LooksLikeOne(first[2])
                ? !rows.All(row => page.Intake.Labels.IsKnown(row[1]) && !char.IsAsciiDigit(row[1].FirstOrDefault()))
                : (secondHoldsNames && rows.Length > 1) || RepeatsNamesButNoPair(rows);
            if (isList)
                return WithoutHeader(page, rows);
        }
        if (width == 3 && hasHeader && RepeatsNamesButNoPair([.. page.Body]))
            return Headed(page, roles);

        bool looksLikeAList =
            rows.Length > 1
            && page.Body.All(row => row[1].Length == 0 || !page.IsAnswer(row[1]))
            && secondHoldsNames
            && (width == 2 || page.Body.All(row => page.IsAnswer(row[2])));
        bool isASheet =
            width == 2
                ? Vocabulary.Agent.Names(first[0]) || Vocabulary.Time.Names(first[0])
                : Vocabulary.Trait.Names(first[1]) || Vocabulary.Agent.Names(first[1]) || page.ColumnIs(1, Page.IsEmail);
        bool couldBeAGrid = Vocabulary.Agent.Names(first[0]) && page.Body.DistinctBy(row => row[1]).Count() < 2;
        return looksLikeAList && !isASheet && !couldBeAGrid && page.Options.HeaderRow is null
            ? throw page.Error(
                    $"this looks like a list, and its first row could be a header or a pair. Give --layout list if it is a list, with --header-row {first.Line} if that row is a header; or give --layout grid.",
                    first.Line
                )
                .With(new Doubt(Question: "layout"))
            : null;
    }

    private static bool RepeatsNamesButNoPair(Row[] rows) =>
        3 * rows.DistinctBy(row => row[0]).Count() <= 2 * rows.Length
        && rows.DistinctBy(row => (row[0], row[1])).Count() == rows.Length
        && rows.All(row => row[1].Length > 0);

    private static ListPlan Headed(Page page, Role[] roles)
    {
        page.Intake.Note(
            $"{Words.Quote(page.Header[0])} is taken for the people, and {Words.Quote(page.Header[1])} for the items. Give --transpose if it is the other way round."
        );
        return new ListPlan("a list", page.Header, [.. roles.Select((role, index) => new Column(index, page.Header[index], role))]);
    }

    /// <summary>Ids such as paper1 and reviewer1 say which column is which.</summary>
    private static ListPlan WithoutHeader(Page page, Row[] rows)
    {
        if (rows.All(row => Vocabulary.Item.Names(Stem(row[0])) && Vocabulary.Agent.Names(Stem(row[1]))))
            return ListPlan.Headless(
                page,
                Headless,
                page.Options.Transpose ? [Role.Name, Role.Item, Role.Answers] : [Role.Item, Role.Name, Role.Answers]
            );
        if (Numbers.LooksLikeOne(rows[0][2]) && !page.Options.Transpose)
            page.Intake.Note("The first column is taken for the people. Give --transpose if it holds the items, as in OpenReview's files.");
        return ListPlan.Headless(page, Headless, Role.Name, Role.Item, Role.Answers);

        static string Stem(string id) => string.Concat(id.TakeWhile(char.IsLetter));
    }
}
