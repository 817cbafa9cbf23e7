using System.IO.Compression;
using System.Xml;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Tables;

/// <summary>One sheet of an OpenDocument spreadsheet. A few bytes can repeat a cell or a row millions of times, so repeats are counted first.</summary>
internal sealed class OpenDocumentSheet(Source source, int index, string name, bool isVisible) : SheetTable(source, name, isVisible)
{
    public const string Content = "content.xml";

    private const string TableSpace = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string OfficeSpace = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string TextSpace = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private const string StyleSpace = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
    private const int MostColumns = 16_384;

    private readonly Source _source = source;

    public static List<SheetTable> AllOf(Source source)
    {
        using ZipArchive archive = OpenArchive(source);
        using var xml = XmlReader.Create(archive.GetEntry(Content)!.Open());
        HashSet<string?> hiddenStyles = [];
        string? style = null;
        List<SheetTable> sheets = [];
        bool isSpreadsheet = false;
        while (xml.Read())
        {
            isSpreadsheet |= Is(xml, OfficeSpace, "spreadsheet");
            if (Is(xml, StyleSpace, "style"))
                style = xml["name", StyleSpace];
            else if (Is(xml, StyleSpace, "table-properties") && xml["display", TableSpace] == "false")
                hiddenStyles.Add(style);
            else if (isSpreadsheet && Is(xml, TableSpace, "table"))
                sheets.Add(
                    new OpenDocumentSheet(
                        source,
                        sheets.Count,
                        xml["name", TableSpace] ?? "",
                        !hiddenStyles.Contains(xml["style-name", TableSpace])
                    )
                );
        }
        return isSpreadsheet ? sheets : throw new InvalidDataException();
    }

    protected override IEnumerable<SheetRow> Rows()
    {
        using ZipArchive archive = OpenArchive(_source);
        using var xml = XmlReader.Create(archive.GetEntry(Content)!.Open());
        for (int passed = 0; passed <= index && xml.Read(); )
            passed += Is(xml, TableSpace, "table") ? 1 : 0;
        int depth = xml.Depth;
        int line = 1;
        long repeated = 0;
        while (xml.Read() && xml.Depth > depth)
        {
            if (!Is(xml, TableSpace, "table-row"))
                continue;
            int times = Count(xml, "number-rows-repeated");
            SheetRow row = ReadRow(xml, line);
            repeated += (long)times * row.Cells.Length;
            Limits.Require(
                repeated,
                Math.Min(Limits.Cells, Limits.DeclaredPairs + _source.Length * 100),
                "cells, once repeated ones are counted"
            );
            for (int time = 0; time < times && row.Cells.Length > 0; time++)
                yield return row with
                {
                    Line = line + time,
                };
            line = checked(line + times);
        }
    }

    private static ZipArchive OpenArchive(Source source) => new(source.OpenBytes(), ZipArchiveMode.Read, leaveOpen: true);

    private static bool Is(XmlReader xml, string space, string name) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == name && xml.NamespaceURI == space;

    private static int Count(XmlReader xml, string attribute, string space = TableSpace) =>
        xml[attribute, space] is { } count ? int.Parse(count, NumberStyles.None, CultureInfo.InvariantCulture) : 1;

    private static SheetRow ReadRow(XmlReader sheet, int line)
    {
        using XmlReader row = sheet.ReadSubtree();
        List<string> cells = [];
        List<Merge> merges = [];
        long column = 0;
        while (row.Read())
        {
            bool isCovered = Is(row, TableSpace, "covered-table-cell");
            if (!isCovered && !Is(row, TableSpace, "table-cell"))
                continue;
            int times = Count(row, "number-columns-repeated");
            var merge = new Merge(
                (int)column,
                (int)column + Count(row, "number-columns-spanned") - 1,
                line + Count(row, "number-rows-spanned") - 1
            );
            if (ReadCell(row) is { Length: > 0 } text && !isCovered)
            {
                SizeLimits.Default.Require(column + times, MostColumns, "columns");
                cells.AddRange([.. Enumerable.Repeat("", (int)column - cells.Count), .. Enumerable.Repeat(text, times)]);
                merges.AddRange(merge.LastColumn > column || merge.LastLine > line ? [merge] : []);
            }
            column += times;
        }
        return new SheetRow(line, [.. cells], merges);
    }

    /// <summary>Numbers and dates come from the stored value, whose form does not depend on the writer's language.</summary>
    private static string ReadCell(XmlReader row)
    {
        string? type = row["value-type", OfficeSpace];
        string? stored = row["value", OfficeSpace]
            ?? row["date-value", OfficeSpace]
            ?? row["time-value", OfficeSpace]
            ?? row["boolean-value", OfficeSpace];
        bool isFormula = row["formula", TableSpace] is not null;
        bool isCalculated = !row.IsEmptyElement;
        string shown = ReadText(row).Trim();
        return type switch
        {
            _ when isFormula && shown.StartsWith("Err:", StringComparison.Ordinal) => "#ERROR",
            _ when FailedCells.Shows(shown) => shown,
            null when isFormula && !isCalculated => "#UNCALCULATED",
            "date" when stored is not null => CellTimes.Text(DateTimeOffset.Parse(stored, CultureInfo.InvariantCulture).DateTime),
            "time" when stored is not null => CellTimes.Text(XmlConvert.ToTimeSpan(stored)),
            "boolean" => stored ?? shown,
            "float" or "percentage" or "currency" when stored is not null && !(shown is ['0', _, ..] && shown.All(char.IsAsciiDigit)) =>
                double.Parse(stored, CultureInfo.InvariantCulture).ToString("G15", CultureInfo.InvariantCulture),
            _ => shown,
        };
    }

    /// <summary>The cell's own paragraphs, without any comment that is attached to it.</summary>
    private static string ReadText(XmlReader row)
    {
        using XmlReader cell = row.ReadSubtree();
        var text = new StringBuilder();
        bool isInParagraph = false;
        while (cell.Read())
        {
            if (cell.Depth == 1)
                isInParagraph = Is(cell, TextSpace, "p") && !cell.IsEmptyElement;
            if (!isInParagraph)
                continue;
            if (cell.Depth == 1 || Is(cell, TextSpace, "line-break"))
                text.Append('\n');
            else if (Is(cell, TextSpace, "s") || Is(cell, TextSpace, "tab"))
                text.Append(' ', Math.Min(Count(cell, "c", TextSpace), 8));
            else
                text.Append(cell.Value);
        }
        return text.ToString();
    }
}
