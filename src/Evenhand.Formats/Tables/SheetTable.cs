using System.IO.Compression;
using Evenhand.Formats.Reading;
using ExcelDataReader;

namespace Evenhand.Formats.Tables;

/// <summary>One sheet of an xlsx or xls workbook.</summary>
internal sealed class SheetTable(Source source, int index, string name) : Table(source.Limits)
{
    private Dictionary<(int, int), string>? _failed;

    public string Name { get; } = name;

    /// <summary>The named sheet, or every visible one that holds anything.</summary>
    public static List<SheetTable> Choose(Source source, string? wanted)
    {
        List<(SheetTable Sheet, bool Visible)> all = Guarded(() =>
        {
            if (source.IsZip)
                RequireModestSize(source);
            using IExcelDataReader reader = OpenWorkbook(source);
            List<(SheetTable, bool)> sheets = [];
            do sheets.Add((new SheetTable(source, sheets.Count, reader.Name ?? ""), reader.VisibleState == "visible"));
            while (reader.NextResult());
            return sheets;
        });
        List<SheetTable> chosen =
        [
            .. all.Where(each =>
                    wanted is null
                        ? each.Visible && each.Sheet.Head.Count > 0
                        : each.Sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)
                )
                .Select(each => each.Sheet),
        ];
        return chosen.Count > 0 ? chosen
            : wanted is null ? throw new InvalidInputException("the workbook is empty. Check that it was saved in full.")
            : throw new InvalidInputException(
                $"there is no sheet {Words.Quote(wanted)}. Give --sheet one of {Words.List([.. all.Select(each => Words.Quote(each.Sheet.Name))], 20)}."
            );
    }

    /// <summary>Runs a reader, and adds the sheet's name to its errors.</summary>
    public T Read<T>(Func<Table, T> read)
    {
        try
        {
            return read(this);
        }
        catch (InvalidInputException error)
        {
            throw error.Within($"sheet {Words.Quote(Name)}");
        }
    }

    public override RowCursor Open() =>
        Guarded(() =>
        {
            _failed ??= FailedCells.Of(source, index);
            IExcelDataReader reader = OpenWorkbook(source);
            for (int skipped = 0; skipped < index; skipped++)
                reader.NextResult();
            return (long)reader.RowCount * reader.FieldCount <= Limits.Cells
                ? new Cursor(reader, _failed)
                : throw Limits.Refusal("cells in a sheet, blank ones included", Limits.Cells);
        });

    public override string Place(int line, int? column = null) => column is { } known ? $"cell {Letters(known)}{line}" : $"row {line}";

    private static IExcelDataReader OpenWorkbook(Source source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(source.OpenBytes(), new ExcelReaderConfiguration { LeaveOpen = true });
    }

    /// <summary>An entry is never unpacked beyond the size that it declares.</summary>
    private static void RequireModestSize(Source source)
    {
        using var archive = new ZipArchive(source.OpenBytes(), ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > source.Limits.UnpackedBytes)
            throw source.Limits.Refusal("bytes in the workbook once unpacked", source.Limits.UnpackedBytes);
    }

    /// <summary>The library has no one exception for a damaged file: it fails wherever the damage happens to lead it.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw new InvalidInputException(
                "this is not a readable Excel workbook: it is damaged, protected by a password, or of another kind. Save it again as xlsx or CSV."
            );
        }
    }

    private sealed class Cursor(IExcelDataReader reader, Dictionary<(int, int), string> failed) : RowCursor
    {
        private readonly string[] _cells = new string[reader.FieldCount];

        public override ReadOnlySpan<char> this[int column] => column < Width ? _cells[column] : default;

        public override bool Next() =>
            Guarded(() =>
            {
                if (!reader.Read())
                    return false;
                (Line, Width) = (Line + 1, 0);
                for (int column = 0; column < _cells.Length; column++)
                    if ((_cells[column] = Text(column).Trim()).Length > 0)
                        Width = column + 1;
                return true;
            });

        public override void Dispose() => reader.Dispose();

        private string Text(int column) =>
            reader.GetValue(column) switch
            {
                null => failed.GetValueOrDefault((Line, column), ""),
                string text => text,
                bool flag => flag ? "true" : "false",
                DateTime time => time.ToString(
                    time.Year < 1900 ? "HH:mm"
                        : time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
                        : "yyyy-MM-dd HH:mm",
                    CultureInfo.InvariantCulture
                ),

                // A format of zeros is how a sheet shows 007. Fifteen digits are all that a sheet shows of any number.
                double number => number.ToString(
                    number % 1 == 0 && reader.GetNumberFormatString(column) is ['0', '0', ..] zeros && zeros.All(digit => digit == '0')
                        ? zeros
                        : "G15",
                    CultureInfo.InvariantCulture
                ),
                object other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
            };
    }
}
