using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Tables;

/// <summary>
/// Finds the cells that hold an error such as #REF!, or a formula that was never calculated. The workbook library reads
/// both as blank, which would quietly turn a wish into none.
/// </summary>
internal static class FailedCells
{
    /// <summary>What to show for each such cell of a sheet, by line (from 1) and column (from 0).</summary>
    public static Dictionary<(int Line, int Column), string> Of(Source source, int sheet) =>
        source.IsZip ? InXlsx(source, sheet) : InXls(source, sheet);

    public static bool Shows(string cell) =>
        cell is ['#', >= 'A' and <= 'Z', ..] && cell.Length > 3 && !cell.Any(char.IsLower) && !char.IsDigit(cell[^1]);

    public static InvalidInputException Error(string cell) =>
        new(
            $"{Words.Quote(cell)} is a formula without a result. Correct it, or open the file in a spreadsheet program and save it again. If it stands for a blank, give --no-choice {Words.Quote(cell)}."
        )
        {
            Detail = Doubt.Asking("noChoice", ("it stands for a blank", cell)),
        };

    private static Dictionary<(int, int), string> InXlsx(Source source, int sheet)
    {
        using var archive = new ZipArchive(source.OpenBytes(), ZipArchiveMode.Read, leaveOpen: true);
        string id = AttributesOfEach("xl/workbook.xml", "sheet").ElementAt(sheet)["id"];
        string target = AttributesOfEach("xl/_rels/workbook.xml.rels", "Relationship")
            .First(relation => relation.GetValueOrDefault("Id") == id)["Target"];

        Dictionary<(int, int), string> failed = [];
        using XmlReader xml = Open(target.StartsWith('/') ? target[1..] : $"xl/{target}");
        int line = 0;
        int column = -1;
        string? type = null;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            switch (xml.LocalName)
            {
                case "row":
                    (line, column) = (xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1, -1);
                    break;
                case "c":
                    column =
                        xml["r"]?.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1
                        ?? column + 1;
                    type = xml["t"];
                    break;
                case "f" when xml.Depth == 4:
                    failed[(line, column)] = "#UNCALCULATED";
                    break;
                case "v" when type == "e":
                    failed[(line, column)] = xml.ReadString();
                    break;
                case "v" or "is" when !xml.IsEmptyElement || type == "str":
                    failed.Remove((line, column));
                    break;
            }
        }
        return failed;

        XmlReader Open(string path) =>
            XmlReader.Create(
                archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)).Open()
            );

        IEnumerable<Dictionary<string, string>> AttributesOfEach(string path, string element)
        {
            using XmlReader reader = Open(path);
            while (reader.Read())
            {
                if (reader.NodeType != XmlNodeType.Element || reader.LocalName != element)
                    continue;
                Dictionary<string, string> attributes = [];
                while (reader.MoveToNextAttribute())
                    attributes.TryAdd(reader.LocalName, reader.Value);
                yield return attributes;
            }
        }
    }

    /// <summary>Looks for the BIFF8 records themselves, without unpacking the file's sectors: a sheet's start, an error, a formula with an error.</summary>
    private static Dictionary<(int, int), string> InXls(Source source, int sheet)
    {
        if (source.Length > source.Limits.UnpackedBytes)
            throw source.Limits.Refusal("bytes in the workbook", source.Limits.UnpackedBytes);
        byte[] bytes = new byte[source.Length];
        source.OpenBytes().ReadExactly(bytes);
        Dictionary<(int, int), string> failed = [];
        for (int at = 0, current = -1; at < bytes.Length; at++)
        {
            ReadOnlySpan<byte> record = bytes.AsSpan(at);
            if (record is [0x09, 0x08, 0x10, 0, 0, 0x06, 0x10, 0, ..])
                current++;
            if (
                current == sheet
                && record
                    is [0x05, 0x02, 0x08, 0, _, _, _, 0, _, _, _, 1, ..]
                        or [0x06, 0, _, _, _, _, _, 0, _, _, 2, _, _, _, _, _, 0xFF, 0xFF, ..]
            )
                failed[(BinaryPrimitives.ReadUInt16LittleEndian(record[4..]) + 1, record[6])] = "#ERROR";
        }
        return failed;
    }
}
