using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.SideTables;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Tagging;

/// <summary>The --limits table: one limit a row. "each day" in place of people or items makes one for each of that tag's values.</summary>
internal static class LimitsTable
{
    private const string Layout = "name, people, items, per, min, max and measure";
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
    ];

    public static void Read(string path, Intake intake) => SideFile.Open(path, intake, "limits", Apply);

    private static void Apply(OpenTable open)
    {
        string[] roles = [.. Columns.Select(column => column.Key), "skip"];
        Dictionary<int, string> stated = SideFile.StatedRoles(open, "limits", roles);
        Row? found =
            stated.Count > 0
                ? open.Header
                : open.Table.Head.Find(row => row.Find(Vocabulary.Min.Names) >= 0 || row.Find(Vocabulary.Max.Names) >= 0);
        Row header = found ?? open.Header;
        Dictionary<string, int> columns = Columns.ToDictionary(
            column => column.Key,
            column => header.Find(column.Headers.Names) is var headed && stated.ContainsKey(headed) ? -1 : headed
        );
        foreach ((int column, string role) in stated)
            columns[role] = column;
        SideFile.Preview(open, header, roles, columns);
        if (found is null)
            throw open.Error($"a table of limits needs a header with min or max. Its columns are {Layout}.", header.Line);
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
        bool bySize = IsBySize(cell("measure"), intake.Builder.Further.HasSizes);
        decimal? min = cell("min") is { Length: > 0 } least ? open.Numbers.Parse(least) : null;
        decimal? max = cell("max") is { Length: > 0 } most ? open.Numbers.Parse(most) : null;
        if (min is null && max is null)
            throw new InvalidInputException("this limit has neither min nor max. Give it one, or delete the row.");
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
                    new IndexedLimit(title, agents, chosen, per, min ?? 0, max, bySize ? LimitMeasure.Size : LimitMeasure.Count)
                );
            }
        }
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

    private static bool IsBySize(string cell, bool hasSizes) =>
        !"||count|items|number|".Has(cell)
        && (
            !Vocabulary.Size.Names(cell) ? throw new InvalidInputException($"measure is {Words.Quote(cell)}. Write count or size.")
            : hasSizes ? true
            : throw new InvalidInputException(
                "this limit goes by size, but no item has a size. Add a column size or hours to the --items table."
            )
        );
}
