using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Ruling;

/// <summary>
/// The --conflicts and --fixed lists. People and items are found in whichever columns name them, with or without a header. A last
/// column may say of each pair what it is, as OpenReview's constraints do. These pairs overrule the wishes.
/// </summary>
internal static class PairTables
{
    public static void Read(string path, Intake intake, Meaning usual) => SideTables.Open(path, intake, page => Apply(page, path, usual));

    private static void Apply(Page page, string path, Meaning usual)
    {
        Intake intake = page.Intake;
        InstanceBuilder builder = intake.Builder;
        Row? header =
            page.Header.Cells.Any(cell => Vocabulary.Item.Names(cell) || Vocabulary.Agent.Names(cell))
            && !page.Header.Cells.Any(cell => intake.AgentTags.Find(cell) >= 0)
                ? page.Header
                : null;
        List<Row> rows = page.Table.All.FindAll(row => row.Line > (header?.Line ?? 0));
        if (rows.Count == 0)
            return;
        (int agents, int items, int kinds) = FindColumns(page, header, rows);
        string[] before = [.. builder.Agents, .. builder.Items];
        (int Agent, int Item, Meaning Meaning)[] pairs =
        [
            .. rows.Select(row =>
                InvalidInputException.At(page.Table.Place(row.Line), () =>
                    (
                        Member(intake.AgentTags, builder.Agents, row[agents]),
                        Member(intake.ItemTags, builder.Items, row[items]),
                        MeaningOf(row[kinds], usual)
                    )
                )
            ),
        ];
        builder.Answers.Withdraw([.. pairs.Where(pair => pair.Meaning == Meaning.Conflict).Select(pair => (pair.Agent, pair.Item))]);
        foreach ((int agent, int item, Meaning meaning) in pairs)
            intake.Take(agent, item, new Label("", meaning));
        if (usual == Meaning.Conflict && pairs.Count(pair => pair.Meaning == Meaning.Fixed) is > 0 and int placed)
            intake.Note($"{path} fixes {Words.Count(placed, "pair")}, since 1 means given in any case, and -1 a conflict.");
        if (builder.Agents.Concat(builder.Items).Except(before).ToArray() is [_, ..] added)
            intake.Note($"{path} adds {Words.List(added)}, found in no wish. If that is a surprise, check the spelling.");
    }

    /// <summary>A header decides, then which columns name the most known people and items, and last their order.</summary>
    private static (int Agents, int Items, int Kinds) FindColumns(Page page, Row? header, List<Row> rows)
    {
        Intake intake = page.Intake;
        int[] columns = [.. Enumerable.Range(0, rows.Max(row => row.Cells.Length))];
        Row[] sample = [.. rows.Take(1000)];
        int kinds = header?.Find(cell => Vocabulary.Answer.Names(cell) || "|constraint|type|".Names(cell))
            ?? (columns.Length == 3 && rows.TrueForAll(row => page.IsAnswer(row[2])) ? 2 : -1);
        int[] people = Array.ConvertAll(columns, column =>
            Fit(column, intake.AgentTags, Vocabulary.Agent + Vocabulary.Id + Vocabulary.Email)
        );
        int[] things = Array.ConvertAll(columns, column => Fit(column, intake.ItemTags, Vocabulary.Item));
        (int agents, int items) = columns
            .SelectMany(one => columns.Select(other => (one, other)))
            .Where(pair => pair.one != pair.other)
            .DefaultIfEmpty()
            .MaxBy(pair => people[pair.one] + things[pair.other]);
        return agents != items && sample.Any(row => intake.AgentTags.Find(row[agents]) >= 0) && things[items] > 0
            ? (agents, items, kinds)
            : throw page.Error(
                "this should list a person and an item on each row, but no two columns name those of the wishes. Check that the files use the same names or ids.",
                rows[0].Line
            );

        int Fit(int column, Tags known, string headers)
        {
            string title = header?[column] ?? "";
            bool isHeaded = headers.Names(title) || (known == intake.AgentTags && Vocabulary.Agent.Names(title));
            return column == kinds
                ? -sample.Length
                : sample.Count(row => known.Find(row[column]) >= 0) + (isHeaded ? 2 * sample.Length : 0);
        }
    }

    /// <summary>A slip in a name would let a conflict pass, so one that is nearly known is an error. Ids differ by a digit as a matter of course.</summary>
    private static int Member(Tags known, NameTable names, string name) =>
        name.Length == 0 ? throw new InvalidInputException("this row lacks its person or its item. Fill that in, or delete the row.")
        : known.Find(name) is >= 0 and int member ? member
        : !name.Any(char.IsAsciiDigit) && known.NearTo(name) is { } near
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
