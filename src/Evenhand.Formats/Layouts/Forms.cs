using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Google and Microsoft Forms: a time stamp first, then either one column of ticked items or a "Question [item]" column for each.</summary>
internal sealed record Forms(Func<Row, string> NameOf, int Ticks) : Plan("a form with ticked items")
{
    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        if (header.Find(Vocabulary.Time.Names) < 0 && !page.ColumnIs(header.First, cell => Page.IsDate(cell) && cell.Contains(':')))
            return null;

        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => header[column].Length > 0)];
        int[] bracketed = [.. columns.Where(column => header[column].EndsWith(']') && header[column].Contains('['))];
        int[] rest =
        [
            .. columns.Except(bracketed).Where(column => !Bookkeeping.Is(page, column) && page.Body.Any(row => row[column].Length > 0)),
        ];
        int[] names = NameColumns(page, columns, rest, spare: bracketed.Length > 0 ? 0 : 1),
            questions = [.. rest.Except(names)];
        if (bracketed.Length == 0 && (questions.Any(column => page.ColumnIs(column, page.IsAnswer)) || questions.Length == 0))
            return null;
        if (bracketed.Length == 0 && questions.Length > 1)
        {
            return questions.All(column => page.Body.Any(row => row[column].Length > 0 && page.IsAnswer(row[column])))
                ? null
                : throw page.Error(
                    $"the ticked items could be in any of the columns {Words.List([.. questions.Select(column => Words.Quote(header[column]))])}. Delete the others, or give --layout grid.",
                    header.Line
                );
        }

        // A list can have time stamps too. It names a person once for each item.
        if (
            bracketed.Length == 0
            && names is [int name]
            && HeadedList.IsKnownToBeAList(page, name)
            && Vocabulary.Item.Names(header[questions[0]])
            && !page.Body.Any(row => row[questions[0]].AsSpan().ContainsAny(';', ','))
        )
            return null;

        page.SkipTitles(page.HeaderIndex);
        if (bracketed.Length == 0)
            return new Forms(Bookkeeping.Joining(names), questions[0]);
        Bookkeeping.NoteSkipped(page, questions);
        List<(int, string)> items = [.. bracketed.Select(column => (column, header[column][(header[column].IndexOf('[') + 1)..^1].Trim()))];
        return new GridPlan(
            "a form with a column for each item",
            header.Line,
            page.Table.All[(page.HeaderIndex + 1)..],
            Bookkeeping.Joining(names),
            items
        );
    }

    public override void Read(Page page)
    {
        if (page.Options.Transpose)
            throw new InvalidInputException("--transpose does not apply to a form with ticked items. Leave it out.");
        InstanceBuilder builder = page.Intake.Builder;
        List<Row> rows = page.Table.All[(page.HeaderIndex + 1)..];
        string joint = rows.Exists(row => row[Ticks].Contains(';')) ? ";" : ", ";
        List<string> places = [];
        foreach (Row row in rows)
        {
            int agent = GridPlan.AddName(
                builder.Agents,
                places,
                NameOf(row) is { Length: > 0 } name ? name : $"Row {row.Line}",
                page.Table.Place(row.Line)
            );
            foreach (string item in row[Ticks].Split(joint, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                builder.Answers.Want(agent, builder.Items.Intern(item));
        }
        page.Intake.NoteLookAlikes();
        page.Intake.WantedMeans = "ticked";
        if (page.Options.ItemsFile is null)
            page.Intake.Note("A form lists only the items that someone ticked. Add any others with --items.");
    }

    /// <summary>A question that asks for a name, else the e-mail address, else the first question if one can be spared.</summary>
    private static int[] NameColumns(Page page, int[] columns, int[] rest, int spare)
    {
        Row header = page.Header;
        int[] parts = [header.Find(Vocabulary.GivenName.Names), header.Find(Vocabulary.FamilyName.Names)];
        if (parts.All(rest.Contains))
            return parts;
        int[] asking =
        [
            .. rest.Where(column => Vocabulary.Agent.Names(header[column])),
            .. rest.Where(column => header[column].Split(' ').Any("|name|nom|nombre|".Names)),
        ];
        int[] addresses = [.. columns.Where(column => page.ColumnIs(column, Page.IsEmail))];
        return [.. asking.Concat(addresses).Concat(rest.Length > spare ? rest : []).Take(1)];
    }
}
