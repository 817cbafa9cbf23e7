using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>The --agents and --items tables. A blank cell leaves its rule as it was, and a new name is added to the instance.</summary>
internal static class SideTables
{
    public static void ReadAgents(string path, Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        int known = builder.Agents.Count;
        bool allGiveValues = builder.Answers.AreValues && !builder.Answers.HasTicks(known);
        Read(
            path,
            intake,
            builder.Agents,
            Vocabulary.Agent,
            [
                new("min", Vocabulary.Min, (agent, number) => builder.SetMinItems(agent, Numbers.Whole(number, "min"))),
                new("max", Vocabulary.Max, (agent, number) => builder.SetMaxItems(agent, Numbers.Whole(number, "max"))),
                new("weight", Vocabulary.Weight, builder.SetWeight),
            ]
        );
        if (allGiveValues)
            builder.Answers.EveryoneGivesValues();
    }

    public static void ReadItems(string path, Intake intake) =>
        Read(
            path,
            intake,
            intake.Builder.Items,
            Vocabulary.Item + "name|",
            [new("copies", Vocabulary.Copies, (item, number) => intake.Builder.SetCopies(item, Numbers.Whole(number, "copies")))]
        );

    private static void Read(string path, Intake intake, NameTable names, string nameHeaders, Rule[] rules)
    {
        int known = names.Count;
        string? assumption = Source.ReadFile(path, intake.Options.Encoding, source =>
        {
            Table table =
                !source.IsWorkbook ? new CsvTable(source)
                : SheetTable.Choose(source, null) is [var only] ? only
                : throw new InvalidInputException("a side table must have a single sheet. Save that sheet on its own.");
            if (table.All.Count == 0)
                throw new InvalidInputException("every cell is empty. Check that the file was saved in full.");
            Apply(new Page(table, intake, asValues: false), names, nameHeaders, rules);
            return source.Assumption;
        });
        if (assumption is not null)
            intake.Note($"{path}: {assumption}");
        if (names.Count > known)
            intake.Note($"{path} adds {Words.List([.. names.Skip(known)])}, found in no wish. If that is a surprise, check the spelling.");
    }

    private static void Apply(Page page, NameTable names, string nameHeaders, Rule[] rules)
    {
        Table table = page.Table;
        int top = table.Head.FindIndex(row =>
            row.Find(nameHeaders.Names) >= 0 || (row.Filled > 1 && rules.Any(rule => row.Cells.Skip(1).Any(rule.Headers.Names)))
        );
        if (top > page.HeaderIndex)
            top = -1;
        Row? header = top < 0 ? null : table.Head[top];
        int nameColumn = header is null ? 0 : Math.Max(0, header.Find(nameHeaders.Names));
        int[] columns = [.. rules.Select((rule, place) => header is null ? place + 1 : Array.FindIndex(header.Cells, rule.Headers.Names))];
        string layout = string.Join(", ", rules.Select(rule => rule.Name).Prepend("name"));
        for (int column = 0; column < header?.Cells.Length; column++)
        {
            if (header[column].Length > 0 && column != nameColumn && !columns.Contains(column) && !Bookkeeping.Is(page, column))
                throw page.Error(
                    $"{Words.Quote(header[column])} is not a known column, or stands twice. Use {layout}.",
                    header.Line,
                    column
                );
        }

        var seen = new NameTable("names", Limits.Items);
        List<string> places = [];
        foreach (Row row in Bookkeeping.WithoutTotals(page, table.All[(top + 1)..], row => row[nameColumn], columns))
        {
            if (row[nameColumn].Length == 0)
                throw page.Error("this row has no name. Fill it in, or delete the row.", row.Line);
            GridPlan.AddName(seen, places, row[nameColumn], table.Place(row.Line));
            int index = names.Intern(row[nameColumn]);
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (column == nameColumn || row[column].Length == 0)
                    continue;
                int rule = Array.IndexOf(columns, column);
                if (rule < 0 && !(header?[column].Length > 0))
                    throw page.Error($"{Words.Quote(row[column])} stands outside the columns {layout}. Clear it.", row.Line, column);
                try
                {
                    if (rule >= 0)
                        rules[rule].Set(index, page.Numbers.Parse(row[column]));
                }
                catch (InvalidInputException error)
                {
                    throw error.Within(table.Place(row.Line, column));
                }
            }
        }
    }

    private sealed record Rule(string Name, string Headers, Action<int, decimal> Set);
}
