using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Evenhand.Storage;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Evenhand.Formats.Writing;

/// <summary>A result as an xlsx workbook. Names are written as text cells, which a spreadsheet never runs.</summary>
internal static class ResultWorkbook
{
    public const string ByPerson = "By person";
    public const string ByItem = "By item";
    public const string Summary = "Summary";
    public const string FingerprintLabel = "Fingerprint";

    private const int MostRows = 1_048_000;
    private const int MostOutcomeLines = 100;
    private const int MostExplained = 10_000;

    public static void Write(Result result, Stream stream)
    {
        Allocation allocation = result.Allocation;
        if ((long)allocation.Bundles.Edges + allocation.Instance.AgentCount + result.Unallocated.Count > MostRows)
            throw new InvalidInputException(
                $"the result has more than {Words.Number(MostRows)} rows, which is all that a sheet holds. Write it as CSV or JSON."
            );

        // The library only writes asynchronously. Into memory it never has to wait, so blocking on it is safe.
        using var buffer = new MemoryStream();
        WriteAsync(result, buffer).GetAwaiter().GetResult();
        buffer.WriteTo(stream);
    }

    /// <summary>A short digest of who gets what.</summary>
    public static string Fingerprint(Adjacency bundles) =>
        "#"
        + Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<int>([.. bundles.Start, .. bundles.Targets[..bundles.Edges]])))[
            ..16
        ];

    private static async Task WriteAsync(Result result, Stream stream)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream);
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } }),
            left = book.AddStyle(new Style { Alignment = { Horizontal = HorizontalAlignment.Left } });

        await Start(ByPerson, ["Person", "Item", "Value", "Wanted", "Note"], [26, 40, 10, 10, 60]);
        foreach (Line line in Line.ByPerson(result))
            await Add([Text(line.Person), Text(line.Item), new DataCell(line.Value), Text(line.Wanted), Text(line.Note)]);

        await Start(ByItem, ["Item", "Person", "Value", "Wanted", "Note"], [40, 26, 10, 10, 60]);
        foreach (Line line in Line.ByItem(result))
            await Add([Text(line.Item), Text(line.Person), new DataCell(line.Value), Text(line.Wanted), Text(line.Note)]);

        await Start(Summary, ["Result", "", ""], [30, 50, 110]);
        foreach (DataCell[] row in SummaryRows(result))
            await Add(row);
        await Add([]);
        await book.AddHeaderRowAsync(["Person", "Total value", "Explanation"], bold);
        Instance instance = result.Allocation.Instance;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            string explanation = instance.AgentCount <= MostExplained ? string.Join(' ', result.Fairness.Explain(agent)) : "";
            await Add([Text(instance.Agents[agent]), new DataCell(result.Allocation.ValueOf(agent)), Text(explanation)]);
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

    private static List<DataCell[]> SummaryRows(Result result) =>
        [
            [Text("Status"), Text(Wording.Status(result)), Text(Wording.Reason(result))],
            [Text("Nash welfare"), new(result.NashWelfare), Text("The geometric mean of people's values.")],
            [Text("Upper bound"), new(result.UpperBound)],
            [Text("logProduct"), new(result.Allocation.LogProduct)],
            [Text("People with a positive value"), new(result.Allocation.AgentsWithValue)],
            [Text("Values"), Text(Wording.Totals(result.Fairness))],
            .. Wording
                .Properties(result.Fairness)
                .Select(property => new[] { Text(property.Name), Text(property.Verdict), Text(property.Meaning) }),
            .. Wording.Outcome(result).Take(MostOutcomeLines).Select(line => new[] { Text(line.Label), Text(line.Text) }),
            .. result.Notes.Select(note => new[] { Text("Note"), Text(note) }),
            [
                Text(FingerprintLabel),
                Text(Fingerprint(result.Allocation.Bundles)),
                Text("Lets evenhand check tell which of the other two sheets you edited."),
            ],
        ];

    private static DataCell Text(string text) =>
        new(
            text.Length == 0 ? null
            : text.Length > 32_000 ? text[..32_000]
            : text
        );
}
