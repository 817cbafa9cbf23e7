using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Sending;
using Evenhand.Storage;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Evenhand.Formats.Writing;

/// <summary>A result as an xlsx workbook. Names are written as text cells, which a spreadsheet never runs.</summary>
internal static partial class ResultWorkbook
{
    public const string ByPerson = "By person";
    public const string ByItem = "By item";
    public const string Summary = "Summary";
    public const string FingerprintLabel = "Fingerprint";

    private const int MostRows = 1_048_000;
    private const int MostOutcomeLines = 100;
    private const int MostNames = 200;
    private const int MostExplained = 10_000;

    public static void Write(Result result, Stream stream, IReadOnlyList<string> tags)
    {
        Allocation allocation = result.Allocation;
        if ((long)allocation.Bundles.Edges + allocation.Instance.AgentCount + result.Unallocated.Count > MostRows)
            throw new InvalidInputException(
                $"the result has more than {Words.Number(MostRows)} rows, which is all that a sheet holds. Write it as CSV or JSON."
            );

        // The library only writes asynchronously. Into memory it never has to wait, so blocking on it is safe.
        using var buffer = new MemoryStream();
        WriteAsync(result, buffer, tags).GetAwaiter().GetResult();
        buffer.WriteTo(stream);
    }

    /// <summary>A short digest of who gets what.</summary>
    public static string Fingerprint(Adjacency bundles) =>
        "#"
        + Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<int>([.. bundles.Start, .. bundles.Targets[..bundles.Edges]])))[
            ..16
        ];

    private static async Task WriteAsync(Result result, Stream stream, IReadOnlyList<string> tags)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream);
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } });
        StyleId left = book.AddStyle(new Style { Alignment = { Horizontal = HorizontalAlignment.Left } });

        Instance instance = result.Allocation.Instance;
        foreach (bool byItem in new[] { false, true })
        {
            List<Field> fields = Line.Fields(result, byItem, tags);
            await Start(
                byItem ? ByItem : ByPerson,
                [.. fields.Select(field => PlainText.Safe(CultureInfo.InvariantCulture.TextInfo.ToTitleCase(field.Name)))],
                [.. fields.Select(field => (double)field.Width)]
            );
            foreach (Line line in byItem ? Line.ByItem(result) : Line.ByPerson(result))
                await Add([.. fields.Select(field => Cell(field, field.TextOf(line)))]);
        }

        await Start(Summary, ["Result", "", ""], [30, 50, 110]);
        foreach (DataCell[] row in SummaryRows(result))
            await Add(row);
        foreach (Section section in Section.AllOf(result, Nouns.Plain, MostNames))
        {
            await Add([]);
            await book.AddHeaderRowAsync([section.Title], bold);
            foreach (string line in section.Lines.Take(MostExplained))
                await Add([Text(line)]);
        }
        await Add([]);
        await book.AddHeaderRowAsync(["Person", $"Total {Wording.ValueName(instance).ToLowerInvariant()}", "Explanation"], bold);
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            string explanation = instance.AgentCount <= MostExplained ? string.Join(' ', result.Fairness.Explain(agent)) : "";
            await Add([Text(instance.Agents[agent]), new DataCell(result.Allocation.OwnValueOf(agent)), Text(explanation)]);
        }
        await book.FinishAsync();

        ValueTask Add(DataCell[] row) => book.AddRowAsync(Array.ConvertAll(row, cell => new StyledCell(cell, left)));

        async Task Start(string name, string[] headers, double[] widths)
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            for (int column = 0; column < widths.Length; column++)
                options.Column(column + 1).Width = widths[column];
            await book.StartWorksheetAsync(name, options);
            await book.AddHeaderRowAsync(headers, bold);
        }
    }

    private static IEnumerable<(string Label, string Text)> Outcome(Result result)
    {
        var headline = new Headline(result, Nouns.Plain);
        return
        [
            (result.Choices.Count > 0 ? "Choices" : "Outcome", headline.Sentence()),
            .. headline.Attention(MostOutcomeLines),
            .. result.Notes.Select(note => ("Note", note)),
            .. Wording.Outcome(result),
            .. Wording.Changes(new Handout(result.Allocation, new HandoutOptions())).Select(change => (Wording.ChangeLabel, change)),
        ];
    }

    private static List<DataCell[]> SummaryRows(Result result) =>
        [
            .. Outcome(result).Take(MostOutcomeLines).Select(line => new[] { Text(line.Label), Text(line.Text) }),
            [Text("Status"), Text(Wording.Status(result)), Text(Wording.Reason(result))],
            .. Wording.Requests(result).Select(line => new[] { Text(line.Label), Text(line.Text) }),
            .. result.Allocation.Instance.Requests.Amounts is null ? WelfareRows(result) : [],
            [
                Text($"{Wording.ValueName(result.Allocation.Instance)}s"),
                Text(Wording.Totals(result.Allocation)),
                Text(Wording.OnTheShift(result.Allocation.Instance) ?? ""),
            ],
            .. Wording
                .Properties(result.Allocation.Instance, result.Fairness)
                .Select(property => new[] { Text(property.Name), Text(property.Verdict), Text(property.Meaning) }),
            [
                Text(FingerprintLabel),
                Text(Fingerprint(result.Allocation.Bundles)),
                Text("Lets evenhand check tell which of the other two sheets you edited."),
            ],
        ];

    private static DataCell[][] WelfareRows(Result result) =>
        [
            [Text("Nash welfare"), new(result.NashWelfare), Text("The geometric mean of people's values.")],
            [Text("Upper bound"), new(result.UpperBound)],
            [Text("logProduct"), new(result.Allocation.LogProduct)],
            [Text("People with a positive value"), new(result.Allocation.AgentsWithValue)],
        ];

    private static DataCell Cell(Field field, string text) =>
        field.IsNumber && text.Length > 0 ? new DataCell(Numbers.ParsePlain(text)) : Text(text);

    /// <summary>XML cannot hold U+FFFE and U+FFFF, and a spreadsheet takes _x0020_ for an escape unless its underscore is escaped.</summary>
    private static DataCell Text(string text)
    {
        const int LongestCell = 32_000;
        string plain = text[..Math.Min(text.Length, LongestCell)]
            .Replace("\uFFFE", "", StringComparison.Ordinal)
            .Replace("\uFFFF", "", StringComparison.Ordinal);
        return new DataCell(plain.Length == 0 ? null : EscapeStart().Replace(plain, "_x005F_"));
    }

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex EscapeStart();
}
