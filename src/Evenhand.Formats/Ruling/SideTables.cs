using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Ruling;

/// <summary>The --agents and --items tables. A blank cell leaves its rule as it was, a new name is added, and any other column is a tag.</summary>
internal static class SideTables
{
    public static void ReadAgents(string path, Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        bool allGiveValues = builder.Answers.AreValues && !builder.Answers.HasTicks(builder.Agents.Count);
        Read(path, intake, new Side(builder.Agents, Vocabulary.Agent, RuleColumn.ForAgents(intake), Unheaded: 3, intake.AgentTags));
        if (allGiveValues)
            builder.Answers.EveryoneGivesValues();
    }

    public static void ReadItems(string path, Intake intake)
    {
        var side = new Side(intake.Builder.Items, Vocabulary.Item + "name|", RuleColumn.ForItems(intake), Unheaded: 1, intake.ItemTags);
        Read(path, intake, side);
        StartsAndEnds.Apply(intake, path);
    }

    /// <summary>Runs a reader on a file that holds one table.</summary>
    public static void Open(string path, Intake intake, Action<Page> read)
    {
        string? assumption = intake.ReadSide(path, intake.Options.Encoding, source =>
        {
            Table table =
                !source.IsWorkbook ? new CsvTable(source)
                : SheetTable.Choose(source, null) is [var only] ? only
                : throw new InvalidInputException("a side table must have a single sheet. Save that sheet on its own.");
            if (table.All.Count == 0)
                throw new InvalidInputException("every cell is empty. Check that the file was saved in full.");
            read(new Page(table, intake));
            return source.Assumption;
        });
        if (assumption is not null)
            intake.Note($"{path}: {assumption}");
    }

    private static void Read(string path, Intake intake, Side side)
    {
        int known = side.Names.Count;
        intake.Builder.Answers.Line = 0;
        Open(path, intake, page => Apply(page, side, path));
        if (side.Names.Count > known)
            intake.Note(
                $"{path} adds {Words.List([.. side.Names.Skip(known)])}, found in no wish. If that is a surprise, check the spelling."
            );
    }

    private static void Apply(Page page, Side side, string path)
    {
        Table table = page.Table;
        int top = table.Head.FindIndex(row =>
            row.Find(side.NameHeaders.Names) >= 0 || (row.Filled > 1 && side.Rules.Any(rule => row.Cells.Skip(1).Any(rule.Headers.Names)))
        );
        if (top > page.HeaderIndex)
            top = -1;
        Row? header = top < 0 ? null : table.Head[top];
        int nameColumn = header is null ? 0 : NameColumn(page, header, side);
        int[] columns =
        [
            .. side.Rules.Select(
                (rule, place) =>
                    header is not null ? Find(header, rule, nameColumn)
                    : place < side.Unheaded ? place + 1
                    : -1
            ),
        ];
        int family = header is not null && Vocabulary.GivenName.Names(header[nameColumn]) ? header.Find(Vocabulary.FamilyName.Names) : -1;
        if (header is not null)
            RefuseDoubtfulHeaders(page, header, side, [nameColumn, .. columns]);
        else if (side.Unheaded > 1 && table.All.Max(row => row.Filled) == 2)
            page.Intake.Note($"{path} has no header, so its numbers are read as minimums. If they are maximums, add the header name,max.");

        List<Row> rows = RuleRows.WithoutTotals(
            page,
            table.All[(top + 1)..],
            row => row[nameColumn],
            [.. columns.Where(column => column >= 0)]
        );
        if (rows.Find(row => row[nameColumn].Length == 0) is { } nameless)
            throw page.Error("this row has no name. Fill it in, or delete the row.", nameless.Line);
        int known = side.Names.Count;
        int[] members =
        [
            .. rows.Select(row =>
                Member(
                    side,
                    $"{row[nameColumn]} {row[family]}".Trim(),
                    columns.Where((_, rule) => side.Rules[rule].Name is "id" or "email").Select(column => row[column])
                )
            ),
        ];
        SheetPlan.AddNames(
            new NameTable("names", SizeLimits.Items),
            rows.Select((row, place) => (side.Names[members[place]], table.Place(row.Line)))
        );
        foreach (bool namesOthers in new[] { false, true })
        foreach ((int place, Row row) in rows.Index())
        foreach (
            int column in Enumerable
                .Range(0, row.Cells.Length)
                .Where(column => column != nameColumn && column != family && row[column].Length > 0)
        )
            if (side.Rules.ElementAtOrDefault(Array.IndexOf(columns, column)) is var rule && (rule?.NamesOthers ?? false) == namesOthers)
                Take(page, side, rule, header?[column] ?? "", row, column, members[place]);

        // Where people type the items' names, one that the table lacks is likely a slip.
        string[] missing = [.. Enumerable.Range(0, known).Except(members).Select(member => Words.Quote(side.Names[member]))];
        if (
            side.Names == page.Intake.Builder.Items
            && missing.Length > 0
            && page.Intake.Columns.Any(column => column.Role is >= Role.Choice and <= Role.Grid)
        )
            page.Intake.Note(
                $"People named {Words.List(missing)}, which {path} does not list, so no rule of that table applies there. Check the spelling."
            );
    }

    /// <summary>An id or an address finds someone before their name does, since names can be shared.</summary>
    private static int Member(Side side, string name, IEnumerable<string> contacts) =>
        contacts.Append(name).Where(key => key.Length > 0).Select(side.Tags.Find).FirstOrDefault(member => member >= 0, -1)
            is >= 0
                and int known
            ? known
            : side.Names.Intern(name);

    /// <summary>Of several columns that could name the rows, it is the first that holds a known name.</summary>
    private static int NameColumn(Page page, Row header, Side side)
    {
        int[] candidates =
        [
            .. Enumerable
                .Range(0, header.Cells.Length)
                .Where(column => side.NameHeaders.Names(header[column]) || Vocabulary.GivenName.Names(header[column])),
            header.First,
        ];
        return candidates.FirstOrDefault(
            column => Vocabulary.GivenName.Names(header[column]) || page.Body.Any(row => side.Tags.Find(row[column]) >= 0),
            candidates.Length > 1 ? candidates[0] : 0
        );
    }

    private static int Find(Row header, RuleColumn rule, int nameColumn) =>
        Enumerable.Range(0, header.Cells.Length).FirstOrDefault(column => column != nameColumn && rule.Headers.Names(header[column]), -1);

    /// <summary>A misspelt rule must not pass for a tag.</summary>
    private static void RefuseDoubtfulHeaders(Page page, Row header, Side side, int[] known)
    {
        foreach (int column in Enumerable.Range(0, header.Cells.Length).Except(known).Where(column => header[column].Length > 0))
        {
            if (Array.Find(side.Rules, rule => rule.Headers.Names(header[column]) || rule.Headers.Nearly(header[column])) is { } meant)
                throw page.Error(
                    $"{Words.Quote(header[column])} is not a known column, or stands twice. Keep one column headed {meant.Name}, or give this one a header that is clearly no rule.",
                    header.Line,
                    column
                );
        }
    }

    private static void Take(Page page, Side side, RuleColumn? rule, string header, Row row, int column, int member)
    {
        try
        {
            if (rule is not null)
                rule.Take(member, row[column], page.Numbers);
            else if (header.Length > 0)
                side.Tags.Set(header, member, row[column], isForRules: !Vocabulary.Remark.Names(header) && !"|title|#|".Names(header));
            else
                throw new InvalidInputException(
                    $"{Words.Quote(row[column])} stands outside the columns name, {string.Join(", ", side.Rules.Take(side.Unheaded).Select(each => each.Name))}. Clear it, or give its column a header."
                );
        }
        catch (InvalidInputException error)
        {
            throw error.Within(page.Table.Place(row.Line, column));
        }
    }

    /// <summary>Without a header, the first few rules stand in their order after the name.</summary>
    private sealed record Side(NameTable Names, string NameHeaders, RuleColumn[] Rules, int Unheaded, Tags Tags);
}
