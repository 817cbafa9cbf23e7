using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Formats.Tagging;
using Evenhand.Formats.Times;
using Evenhand.Storage;

namespace Evenhand.Formats.SideTables;

/// <summary>The --agents and --items tables. A blank cell leaves its rule as it was, a new name is added, and any other column is a tag.</summary>
internal static class MemberTable
{
    public static void ReadAgents(string path, Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        bool allGiveValues = builder.Answers.AreValues && !builder.Answers.HasTicks(builder.Agents.Count);
        Read(
            path,
            intake,
            new Members("agents", builder.Agents, Vocabulary.Agent, RuleColumn.ForAgents(intake), Unheaded: 3, intake.AgentTags)
        );
        if (allGiveValues)
            builder.Answers.EveryoneGivesValues();
    }

    public static void ReadItems(string path, Intake intake)
    {
        Read(
            path,
            intake,
            new Members("items", intake.Builder.Items, Vocabulary.Item, RuleColumn.ForItems(intake), Unheaded: 1, intake.ItemTags)
        );
        StartsAndEnds.Apply(intake, path);
    }

    private static void Read(string path, Intake intake, Members members)
    {
        intake.Builder.Answers.Line = 0;
        SideFile.Open(path, intake, members.Table, open => Apply(open, members, path));
    }

    private static void Apply(OpenTable open, Members members, string path)
    {
        var columns = new MemberColumns(open, members, path);
        try
        {
            columns.RefuseDoubtfulHeaders();
            Take(open, members, columns, path);
        }
        catch (InvalidInputException error)
        {
            throw error.With(new Doubt { SideTable = open.Intake.SideTable });
        }
    }

    private static void Take(OpenTable open, Members members, MemberColumns columns, string path)
    {
        int[] ruled = [.. Enumerable.Range(0, columns.Roles.Length).Where(column => columns.RuleOf(column) is not null)];
        int deleted = columns.Header?.Find("|deleted|withdrawn|".Names) ?? -1;
        List<Row> rows = RuleRows.WithoutTotals(open, columns.Rows, columns.NameIn, ruled);
        rows.RemoveAll(row => Vocabulary.Yes.Has(row[deleted]) && members.Tags.Find(columns.NameIn(row)) < 0);
        if (rows.Find(row => columns.NameIn(row).Length == 0) is { } nameless)
            throw open.Error("this row has no name. Fill it in, or delete the row.", nameless.Line);
        Func<Row, string> nameOf = members.Table == "items" ? open.Intake.Activities.AddRuns(columns, rows, path) : columns.NameIn;
        if (Array.IndexOf(columns.Roles, "size") is >= 0 and int sizes)
            open.Intake.SizeRanges.SizeHeader = columns.Header?[sizes];
        int known = members.Names.Count;
        int[] contacts = Array.FindAll(ruled, column => columns.Roles[column] is "id" or "email");
        int[] listed = [.. rows.Select(row => Member(members, nameOf(row), contacts.Select(column => row[column])))];
        SheetReader.AddNames(
            new NameTable("names", SizeLimits.Items),
            rows.Select((row, place) => (members.Names[listed[place]], open.Table.Place(row.Line)))
        );
        foreach (bool namesOthers in new[] { false, true })
        foreach ((int place, Row row) in rows.Index())
        foreach (int column in Enumerable.Range(0, row.Cells.Length).Where(column => row[column].Length > 0))
            if (
                columns.Roles[column] is not (MemberColumns.Name or MemberColumns.Skip)
                && (columns.RuleOf(column)?.NamesOthers ?? false) == namesOthers
            )
                TakeCell(open, members, columns, row, column, listed[place]);
        if (members.Names.Count > known)
            open.Intake.Note(
                $"{path} adds {Words.List([.. members.Names.Skip(known)])}, found in no wish. If that is a surprise, check the spelling."
            );
        if (columns.Roles.Contains("priority"))
            open.Intake.Note(
                open.Options.IsForDraw
                    ? "A higher priority picks first."
                    : "Priorities count only in a draw, where a higher number picks first."
            );
        if (
            open.Options.IsForDraw
            && !columns.Roles.Contains("weight")
            && members.Tags.HeaderAmong("|tickets|lots|entries|") is { } tickets
        )
            open.Intake.Note($"A draw counts tickets under the header weight. Rename the column {Words.Quote(tickets)} if it holds them.");

        // Where people type the items' names, one that the table lacks is likely a slip.
        string[] missing = [.. Enumerable.Range(0, known).Except(listed).Select(member => Words.Quote(members.Names[member]))];
        if (
            members.Table == "items"
            && missing.Length > 0
            && open.Intake.Columns.Any(column => column.Role is >= Role.Choice and <= Role.Grid)
        )
            open.Intake.Note(
                $"People named {Words.List(missing)}, which {path} does not list, so no rule of that table applies there. Check the spelling."
            );
    }

    /// <summary>An id or an address finds someone before their name does, since names can be shared.</summary>
    private static int Member(Members members, string name, IEnumerable<string> contacts) =>
        contacts.Append(name).Where(key => key.Length > 0).Select(members.Tags.Find).FirstOrDefault(member => member >= 0, -1)
            is >= 0
                and int known
            ? known
            : members.Names.Intern(name);

    private static void TakeCell(OpenTable open, Members members, MemberColumns columns, Row row, int column, int member)
    {
        string header = columns.TagName(column);
        try
        {
            if (column == columns.AlsoATag)
                members.Tags.Set(header, member, row[column], isForRules: true);
            if (columns.RuleOf(column) is { } rule)
                rule.Take(member, row[column], open.Numbers);
            else if (header.Length > 0)
                members.Tags.Set(
                    header,
                    member,
                    row[column],
                    isForRules: columns.Header is not null && !Vocabulary.Remark.Names(header) && !"|title|#|".Names(header)
                );
            else
                throw new InvalidInputException(
                    $"{Words.Quote(row[column])} stands outside the columns name, {string.Join(", ", members.Rules.Take(members.Unheaded).Select(each => each.Name))}. Clear it, or give its column a header."
                );
        }
        catch (InvalidInputException error)
        {
            throw error.Within(open.Table.Place(row.Line, column));
        }
    }
}

/// <summary>The people or the items, as a side table sees them. Without a header, the first few rules stand in their order after the name.</summary>
internal sealed record Members(string Table, NameTable Names, string NameHeaders, RuleColumn[] Rules, int Unheaded, Tags Tags);
