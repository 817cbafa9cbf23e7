using Evenhand.Formats.Exporters;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Formats.Tagging;
using Evenhand.Storage;

namespace Evenhand.Formats.SideTables;

/// <summary>
/// The --conflicts and --fixed lists. People and items are found in whichever columns name them, with or without a header. A last
/// column may say of each pair what it is, as OpenReview's constraints do. These pairs overrule the wishes.
/// </summary>
internal static class PairTables
{
    private static readonly string[] Roles = ["name", "item", "kind", "skip"];

    public static void Read(string path, Intake intake, Meaning usual) =>
        SideFile.Open(path, intake, TableOf(usual), open => Apply(open, path, usual));

    private static string TableOf(Meaning usual) => usual == Meaning.Fixed ? "fixed" : "conflicts";

    private static void Apply(OpenTable open, string path, Meaning usual)
    {
        Intake intake = open.Intake;
        InstanceBuilder builder = intake.Builder;
        Row? header =
            open.Header.Cells.Any(cell => Vocabulary.Item.Names(cell) || Vocabulary.Agent.Names(cell))
            && !open.Header.Cells.Any(cell => intake.AgentTags.Find(cell) >= 0)
                ? open.Header
                : null;
        List<Row> rows = open.Table.All.FindAll(row => row.Line > (header?.Line ?? 0));

        // HotCRP's list of assignments also has rows that clear them.
        int action = header?.Find("|action|".Names) ?? -1;
        rows.RemoveAll(row => action >= 0 && !HotCrp.Assigns(row[action]) && !Vocabulary.Cannot.Has(row[action]));
        if (rows.Count == 0)
            return;
        (int agents, int items, int kinds) = FindColumns(open, header, rows, SideFile.StatedRoles(open, TableOf(usual), Roles));
        Meaning KindOf(Row row) =>
            Vocabulary.Cannot.Has(row[action]) ? Meaning.Conflict
            : action >= 0 && usual == Meaning.Conflict ? Meaning.Acceptable
            : InvalidInputException.At(open.Table.Place(row.Line), () => MeaningOf(row[kinds], usual));
        rows = WithoutStrangers(intake, path, rows, row => KindOf(row) == Meaning.Fixed ? "" : row[agents]);
        string[] before = [.. builder.Agents, .. builder.Items];
        (int Agent, int Item, Meaning Meaning)[] pairs =
        [
            .. rows.Select(row =>
                InvalidInputException.At(open.Table.Place(row.Line), () =>
                    (Member(intake.AgentTags, builder.Agents, row[agents]), Member(intake.ItemTags, builder.Items, row[items]), KindOf(row))
                )
            ),
        ];
        foreach ((int agent, int item, Meaning meaning) in pairs)
        {
            if (meaning == Meaning.Conflict)
                intake.Overrides.Forbid(agent, item);
            else if (meaning == Meaning.Fixed)
                intake.Overrides.Fix(agent, item);
        }
        if (usual == Meaning.Conflict && pairs.Count(pair => pair.Meaning == Meaning.Fixed) is > 0 and int placed)
            intake.Note($"{path} fixes {Words.Count(placed, "pair")}, since 1 means given in any case, and -1 a conflict.");
        if (builder.Agents.Concat(builder.Items).Except(before).ToArray() is [_, ..] added)
            intake.Note($"{path} adds {Words.List(added)}, found in no wish. If that is a surprise, check the spelling.");
    }

    /// <summary>Someone who has only conflicts takes no part, and must not be given anything.</summary>
    private static List<Row> WithoutStrangers(Intake intake, string path, List<Row> rows, Func<Row, string> nameOf)
    {
        Tags people = intake.AgentTags;
        HashSet<string> strangers =
        [
            .. rows.Select(nameOf).Distinct().Where(name => name.Length > 0 && people.Find(name) < 0 && !IsASlip(people, name, out _)),
        ];
        if (strangers.Count > 0)
            intake.Ask(
                new Question(
                    "agents",
                    $"{path} names {Words.List([.. strangers])}, found in no wish, so those conflicts are ignored. If that is someone's other name or address, correct it; to add a person, list them in an --agents table."
                )
            );
        return rows.FindAll(row => !strangers.Contains(nameOf(row)));
    }

    /// <summary>Ids differ by a digit as a matter of course.</summary>
    private static bool IsASlip(Tags known, string name, out string? near) =>
        (near = name.Any(char.IsAsciiDigit) ? null : known.NearTo(name)) is not null;

    /// <summary>A header decides, then which columns name the most known people and items, and last their order.</summary>
    private static (int Agents, int Items, int Kinds) FindColumns(
        OpenTable open,
        Row? header,
        List<Row> rows,
        Dictionary<int, string> stated
    )
    {
        Intake intake = open.Intake;
        int[] columns = [.. Enumerable.Range(0, rows.Max(row => row.Cells.Length))];
        Row[] sample = [.. rows.Take(1000)];
        int kinds = Stated("kind")
            ?? header?.Find(cell => Vocabulary.Answer.Names(cell) || "|constraint|type|".Names(cell))
            ?? (columns.Length == 3 && rows.TrueForAll(row => open.IsAnswer(row[2])) ? 2 : -1);
        if (stated.GetValueOrDefault(kinds, "kind") != "kind")
            kinds = -1;
        int[] people = Array.ConvertAll(columns, column =>
            Fit(column, "name", intake.AgentTags, Vocabulary.Agent + Vocabulary.Id + Vocabulary.Email)
        );
        int[] things = Array.ConvertAll(columns, column => Fit(column, "item", intake.ItemTags, Vocabulary.Item));
        (int agents, int items) = columns
            .SelectMany(one => columns.Select(other => (one, other)))
            .Where(pair => pair.one != pair.other)
            .DefaultIfEmpty()
            .MaxBy(pair => people[pair.one] + things[pair.other]);
        SideFile.Preview(
            open,
            header,
            Roles,
            new Dictionary<string, int>
            {
                ["name"] = agents,
                ["item"] = items,
                ["kind"] = kinds,
            }
        );
        return
            agents != items
            && things[items] > 0
            && (sample.Any(row => intake.AgentTags.Find(row[agents]) >= 0) || (sample.Length < 3 && columns.Length < 4))
            ? (agents, items, kinds)
            : throw open.Error(
                "this should list a person and an item on each row, but no two columns name those of the wishes. Check that the files use the same names or ids.",
                rows[0].Line
            );

        int? Stated(string role) => stated.Where(each => each.Value == role).Select(each => (int?)each.Key).FirstOrDefault();

        int Fit(int column, string role, Tags known, string headers)
        {
            if (stated.TryGetValue(column, out string? given))
                return (given == role ? 4 : -4) * sample.Length;
            string title = header?[column] ?? "";
            bool isHeaded = headers.Names(title) || (known == intake.AgentTags && Vocabulary.Agent.Names(title));
            return column == kinds
                ? -sample.Length
                : sample.Count(row => known.Find(row[column]) >= 0) + (isHeaded ? 2 * sample.Length : 0);
        }
    }

    /// <summary>A slip in a name would let a conflict pass, so one that is nearly known is an error.</summary>
    private static int Member(Tags known, NameTable names, string name) =>
        name.Length == 0 ? throw new InvalidInputException("this row lacks its person or its item. Fill that in, or delete the row.")
        : known.Find(name) is >= 0 and int member ? member
        : IsASlip(known, name, out string? near)
            ? throw new InvalidInputException(
                $"{Words.Quote(name)} is not in the wishes. Write {Words.Quote(near)} if that is meant, or add it with --agents or --items."
            )
        : names.Intern(name);

    private static Meaning MeaningOf(string cell, Meaning usual) =>
        cell.Length == 0 ? usual
        : cell == "-1" || Vocabulary.Cannot.Has(cell) ? Meaning.Conflict
        : cell == "1" || Vocabulary.Fixed.Has(cell) ? Meaning.Fixed
        : Vocabulary.No.Has(cell) ? Meaning.Acceptable
        : Vocabulary.Yes.Has(cell) ? usual
        : throw new InvalidInputException(
            $"{Words.Quote(cell)} says neither conflict nor fixed. Write -1 or conflict, 1 or fixed, or 0 for neither."
        );
}
