using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.SideTables;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Tagging;

/// <summary>The --limits table: one limit a row. "each day" in place of people or items makes one for each of that tag's values.</summary>
internal static class LimitsTable
{
    private const string Layout = "name, people, items, per, min, max, measure, soft, even and within";
    private const string Each = "each ";

    private static readonly (string Key, string Headers)[] Columns =
    [
        ("name", "|name|rule|limit|"),
        ("people", "|people|person|agents|agent|who|"),
        ("items", "|items|item|what|"),
        ("per", "|per|for|"),
        ("min", Vocabulary.Min),
        ("max", Vocabulary.Max),
        ("measure", "|measure|count|unit|"),
        ("soft", "|soft|may bend|may be broken|flexible|"),
        ("even", "|even|evenly|"),
        ("within", "|within|give or take|tolerance|"),
    ];

    public static void Read(string path, Intake intake) => SideFile.Open(path, intake, "limits", Apply);

    private static void Apply(OpenTable open)
    {
        string[] roles = [.. Columns.Select(column => column.Key), "skip"];
        Dictionary<int, string> stated = SideFile.StatedRoles(open, "limits", roles);
        Row? found =
            stated.Count > 0 ? open.Header : open.Table.Head.Find(row => row.Find((Vocabulary.Min + Vocabulary.Max + "|even|").Names) >= 0);
        Row header = found ?? open.Header;
        Dictionary<string, int> columns = Columns.ToDictionary(
            column => column.Key,
            column => header.Find(column.Headers.Names) is var headed && stated.ContainsKey(headed) ? -1 : headed
        );
        foreach ((int column, string role) in stated)
            columns[role] = column;
        SideFile.Preview(open, header, roles, columns);
        if (found is null)
            throw open.Error($"a table of limits needs a header with min, max or even. Its columns are {Layout}.", header.Line);
        foreach (Row row in open.Table.All.Where(row => row.Line >= header.Line))
        {
            int stray = Enumerable
                .Range(0, row.Cells.Length)
                .FirstOrDefault(
                    column =>
                        row[column].Length > 0
                        && !columns.ContainsValue(column)
                        && !stated.ContainsKey(column)
                        && !Vocabulary.Remark.Names(header[column]),
                    -1
                );
            if (stray >= 0)
                throw open.Error(
                    $"{Words.Quote(row[stray])} stands outside the columns {Layout}. Rename its column, or clear it.",
                    row.Line,
                    stray
                );
            if (row.Cells.SequenceEqual(header.Cells))
                continue;
            int at = -1;
            try
            {
                Add(open, key => row[at = columns[key]]);
            }
            catch (InvalidInputException error)
            {
                throw error.Within(open.Table.Place(row.Line, at < 0 ? null : at));
            }
        }
    }

    private static void Add(OpenTable open, Func<string, string> cell)
    {
        Intake intake = open.Intake;
        string name = cell("name");
        List<(string Value, int[]? Members)> people = Selections(intake.AgentTags, cell("people"));
        List<(string Value, int[]? Members)> items = Selections(intake.ItemTags, cell("items"));
        LimitScope per = Scope(cell("per"));
        LimitMeasure measure = MeasureOf(cell("measure"), intake);
        decimal? within = Number("within");
        bool isSoft = RuleColumn.YesOrNo(cell("soft"));
        bool isEven = RuleColumn.YesOrNo(cell("even"));
        decimal? min = Number("min");
        decimal? max = Number("max");
        if (min is null && max is null && !isEven)
            throw new InvalidInputException(
                "this limit has neither min nor max, and is not even. Give it one of those, or delete the row."
            );

        // An even sum needs a name that stays the same, for results and for what has been done already.
        if (isEven && name.Length == 0 && items is [("", not null)])
            name = $"{cell("items")} {(measure == LimitMeasure.Count ? "" : cell("measure"))}".Trim();
        foreach ((string who, int[]? agents) in people)
        {
            foreach ((string what, int[]? chosen) in items)
            {
                string values = string.Join(", ", new[] { who, what }.Where(value => value.Length > 0));
                string? title =
                    name.Length == 0 ? (values.Length == 0 ? null : values)
                    : values.Length == 0 ? name
                    : $"{name} ({values})";
                intake.Builder.Further.Add(
                    new IndexedLimit(title, agents, chosen, per, min ?? 0, max, measure)
                    {
                        IsSoft = isSoft,
                        IsEven = isEven,
                        Within = within,
                    }
                );
            }
        }

        decimal? Number(string key) => cell(key) is { Length: > 0 } text ? open.Numbers.Parse(text) : null;
    }

    private static List<(string Value, int[]? Members)> Selections(Tags tags, string cell) =>
        "||all|everyone|everything|*|".Has(cell) ? [("", null)]
        : cell.StartsWith(Each, StringComparison.OrdinalIgnoreCase) ? [.. tags.Groups(cell[Each.Length..])]
        : [("", tags.Select(cell))];

    private static LimitScope Scope(string cell) =>
        cell.Length == 0 || Vocabulary.Agent.Names(cell) ? LimitScope.Agent
        : Vocabulary.Item.Names(cell) ? LimitScope.Item
        : "|all|total|in all|once|".Has(cell) ? LimitScope.All
        : throw new InvalidInputException($"per is {Words.Quote(cell)}. Write person, item or all.");

    private static LimitMeasure MeasureOf(string cell, Intake intake) =>
        "||count|items|number|".Has(cell) ? LimitMeasure.Count
        : Vocabulary.Size.Names(cell) ? intake.SizeRanges.MeasureOf(cell)
        : throw new InvalidInputException($"measure is {Words.Quote(cell)}. Write count, size or hours.");
}
