using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.SideTables;

/// <summary>What all side tables share: their file, and the roles that --side-column gives their columns.</summary>
internal static class SideFile
{
    private static readonly string[] Tables = ["items", "agents", "conflicts", "fixed", "limits"];

    /// <summary>Runs a reader on a file that holds one table.</summary>
    public static void Open(string path, Intake intake, string table, Action<OpenTable> read)
    {
        Question? encoding = intake.ReadSide(path, intake.Options.Encoding, source =>
        {
            Table rows = source.IsWorkbook ? SheetFor(table, SheetTable.Choose(source, null)) : new CsvTable(source);
            if (rows.All.Count == 0)
                throw new InvalidInputException("every cell is empty. Check that the file was saved in full.");
            intake.SideTable = null;
            try
            {
                read(new OpenTable(rows, intake) { SidePath = path });
            }
            catch (InvalidInputException error) when (error.Detail is null)
            {
                throw error.With(new Doubt { SideTable = intake.SideTable });
            }
            return source.Assumption;
        });
        if (encoding is not null)
            intake.Ask(encoding with { Problem = $"{path}: {encoding.Problem}" });
    }

    /// <summary>The roles that are stated for one table, by column.</summary>
    public static Dictionary<int, string> StatedRoles(OpenTable open, string table, IReadOnlyCollection<string> roles)
    {
        Dictionary<int, string> stated = [];
        Row header = open.Header;
        string[] headers = [.. Enumerable.Range(0, open.Width).Select(column => header[column])];
        foreach (string text in open.Options.SideColumns)
        {
            int equals = text.LastIndexOf('=');
            if (text.Split(':', 2) is not [string of, _] || !Tables.Contains(of) || equals <= of.Length)
                throw new InvalidInputException(
                    $"write a table, a column and a role, as in items:B=copies. The tables are {Words.List(Tables)}.",
                    $"--side-column {text}"
                );
            if (of != table)
                continue;
            string role = text[(equals + 1)..].Trim().ToLowerInvariant().Replace('-', ' ');
            if (!roles.Contains(role))
                throw new InvalidInputException(
                    $"that is no role in this table. Give one of {Words.List([.. roles], 20)}.",
                    $"--side-column {text}"
                );
            foreach (int column in Layouts.StatedRoles.Select(text[(of.Length + 1)..equals].Trim(), headers))
            {
                // Where a role has one column, the one that was given last has it.
                if (table is not ("items" or "agents") && role != "skip")
                    stated = stated.Where(earlier => earlier.Value != role).ToDictionary();
                stated[column] = role;
            }
        }
        return stated;
    }

    /// <summary>Keeps a table's first rows and its columns' roles, for the page to show and change. Columns without a role are skipped.</summary>
    public static void Preview(OpenTable open, Row? header, string[] roles, IReadOnlyDictionary<string, int> columns)
    {
        const int Shown = 3;
        open.Intake.SideTable = new SidePreview(
            roles,
            [
                .. Enumerable
                    .Range(0, open.Width)
                    .Select(column =>
                        (header?[column] ?? "", roles.FirstOrDefault(role => columns.GetValueOrDefault(role, -1) == column, "skip"))
                    ),
            ],
            [.. open.Table.Head.Where(row => row.Line > (header?.Line ?? 0)).Take(Shown)]
        );
    }

    /// <summary>In a workbook of several sheets, the one that is named after the table.</summary>
    private static SheetTable SheetFor(string table, List<SheetTable> sheets) =>
        sheets is [var only]
            ? only
            : sheets.Find(sheet => sheet.Name.Equals(table, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException(
                    $"a side table must have a single sheet, or one named {table}. Save that sheet on its own, or rename it."
                );
}

/// <summary>A side table's first rows and its columns' roles, for the page to show and change.</summary>
internal sealed record SidePreview(
    IReadOnlyList<string> Roles,
    IReadOnlyList<(string Header, string Role)> Columns,
    IReadOnlyList<Row> Rows
);
