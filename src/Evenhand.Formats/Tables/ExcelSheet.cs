using Evenhand.Formats.Reading;
using ExcelDataReader;

namespace Evenhand.Formats.Tables;

/// <summary>One sheet of an xlsx or xls workbook.</summary>
internal sealed class ExcelSheet(Source source, int index, string name, bool isVisible) : SheetTable(source, name, isVisible)
{
    private readonly Source _source = source;
    private Dictionary<(int, int), string>? _failed;

    public static List<SheetTable> AllOf(Source source)
    {
        using IExcelDataReader reader = OpenWorkbook(source);
        List<SheetTable> sheets = [];
        do sheets.Add(new ExcelSheet(source, sheets.Count, reader.Name ?? "", reader.VisibleState == "visible"));
        while (reader.NextResult());
        return sheets;
    }

    protected override IEnumerable<SheetRow> Rows()
    {
        _failed ??= FailedCells.Of(_source, index);
        using IExcelDataReader reader = OpenWorkbook(_source);
        for (int skipped = 0; skipped < index; skipped++)
            reader.NextResult();
        Limits.Require((long)reader.RowCount * reader.FieldCount, Limits.Cells, "cells in a sheet, blank ones included");
        ILookup<int, Merge> merges = (reader.MergeCells ?? []).ToLookup(
            range => range.FromRow + 1,
            range => new Merge(range.FromColumn, range.ToColumn, range.ToRow + 1)
        );
        string[] cells = new string[reader.FieldCount];
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; column < cells.Length; column++)
                cells[column] = Text(reader, column, _failed.GetValueOrDefault((line, column), "")).Trim();
            yield return new SheetRow(line, cells, merges[line]);
        }
    }

    private static IExcelDataReader OpenWorkbook(Source source)
    {
        Encodings.RegisterCodePages();
        return ExcelReaderFactory.CreateReader(source.OpenBytes(), new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static string Text(IExcelDataReader reader, int column, string ifBlank) =>
        reader.GetValue(column) switch
        {
            null => ifBlank,
            string text => text,
            bool flag => flag ? "true" : "false",
            DateTime time => CellTimes.Text(time),
            TimeSpan elapsed => CellTimes.Text(elapsed),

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
