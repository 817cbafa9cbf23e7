using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>A row of codes, a row of questions such as "Rate each site - Farm", and in newer exports a row of import ids.</summary>
internal static class Qualtrics
{
    private const string Metadata =
        "|startdate|enddate|status|ipaddress|progress|duration (in seconds)|finished|responseid|externalreference|locationlatitude|locationlongitude|distributionchannel|userlanguage|";

    public static Plan? Recognise(Page page)
    {
        if (
            page.Table.Head is not [Row codes, Row questions, ..]
            || codes[0] != "StartDate"
            || codes[1] != "EndDate"
            || Page.IsDate(questions[0])
        )
            return null;
        List<Row> rows = [.. page.Table.All.Skip(2).Where(row => !row[0].Contains("ImportId", StringComparison.Ordinal))];
        int[] hidden =
        [
            .. Enumerable
                .Range(0, codes.Cells.Length)
                .Where(column =>
                    Metadata.Has(codes[column]) || rows.TrueForAll(row => row[column].Length == 0) && !codes[column].Contains('_')
                ),
        ];
        string[] headers =
        [
            .. codes.Cells.Select((code, column) => code == "RecordedDate" ? "Timestamp" : Bracketed(questions[column], code)),
        ];
        SheetPlan plan = Sheet.Guess(page, headers, questions.Line, rows, hidden.ToDictionary(column => column, _ => Role.Skip));
        return plan with { Kind = "a Qualtrics survey" };
    }

    private static string Bracketed(string question, string code) =>
        code.Contains('_') && question.Split(" - ", 2) is [string asked, string subject] ? $"{asked} [{subject}]" : question;
}
