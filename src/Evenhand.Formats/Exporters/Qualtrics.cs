using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>A row of codes, a row of questions such as "Rate each site - Farm", and in newer exports a row of import ids.</summary>
internal static class Qualtrics
{
    private const string Metadata =
        "|startdate|enddate|status|ipaddress|progress|duration (in seconds)|finished|responseid|externalreference|locationlatitude|locationlongitude|distributionchannel|userlanguage|";
    private const string Joint = " - ";

    public static Frame? Recognise(OpenTable open)
    {
        if (
            open.Table.Head is not [Row codes, Row questions, ..]
            || codes[0] != "StartDate"
            || codes[1] != "EndDate"
            || CellText.IsDate(questions[0])
        )
            return null;
        int[] columns = [.. Enumerable.Range(0, codes.Cells.Length)];
        Row[] answers = [.. open.Table.Head.Skip(2).Where(row => !IsImportIds(row))];
        IEnumerable<int> hidden = columns.Where(column =>
            Metadata.Has(codes[column]) || (answers.All(row => row[column].Length == 0) && !codes[column].Contains('_'))
        );
        return new Frame([codes, questions], Array.ConvertAll(columns, column => HeaderOf(column, codes, questions)), questions.Line + 1)
        {
            Exporter = "a Qualtrics survey",
            Roles = hidden.ToDictionary(column => column, _ => Role.Skip),
            Repair = (table, rows) => Responses(table, rows.FindAll(row => !IsImportIds(row)), codes),
        };
    }

    private static bool IsImportIds(Row row) => row[0].Contains("ImportId", StringComparison.Ordinal);

    /// <summary>A subject is what is left after all that the columns of its question share.</summary>
    private static string HeaderOf(int column, Row codes, Row questions)
    {
        if (codes[column] == "RecordedDate")
            return "Timestamp";
        string text = WithJoint(questions[column]);
        if (codes[column].Split('_') is not [string question, _, ..])
            return questions[column];
        string[] joined =
        [
            .. from code in codes.Cells.Index()
            let other = WithJoint(questions[code.Index])
            where code.Item.StartsWith(question + '_', StringComparison.Ordinal) && other.Contains(Joint, StringComparison.Ordinal)
            select other,
        ];
        if (joined.Length == 0)
            return text;

        // A header that was cut down to its subject still has its question's code.
        if (!joined.Contains(text))
            text = joined[0][..joined[0].LastIndexOf(Joint, StringComparison.Ordinal)] + Joint + text;
        int shared = joined.Min(other => text.AsSpan().CommonPrefixLength(other));
        int end = text[..shared].LastIndexOf(Joint, StringComparison.Ordinal) is >= 0 and int last
            ? last
            : text.IndexOf(Joint, StringComparison.Ordinal);
        return $"{text[..end]} [{text[(end + Joint.Length)..]}]";
    }

    /// <summary>A spreadsheet turns the hyphen into a dash when its cell is edited.</summary>
    private static string WithJoint(string text) =>
        text.Contains(Joint, StringComparison.Ordinal)
            ? text
            : text.Replace(" – ", Joint, StringComparison.Ordinal).Replace(" — ", Joint, StringComparison.Ordinal);

    /// <summary>Leaves out previews, and unfinished responses that hold no answer or come from someone who also finished.</summary>
    private static List<Row> Responses(OpenTable open, List<Row> rows, Row codes)
    {
        int channel = codes.Find("|distributionchannel|".Has);
        int status = codes.Find("|status|".Has);
        int finished = codes.Find("|finished|".Has);
        int[] asked =
        [
            .. Enumerable.Range(0, codes.Cells.Length).Where(column => !Metadata.Has(codes[column]) && codes[column] != "RecordedDate"),
        ];
        HashSet<string> complete = [.. rows.Where(row => !IsUnfinished(row) && !IsPreview(row)).Select(Who)];
        List<Row> skipped = rows.FindAll(row =>
            IsPreview(row)
            || (IsUnfinished(row) && (asked.All(column => row[column].Length == 0) || (Who(row).Length > 0 && complete.Contains(Who(row)))))
        );
        if (skipped.Count > 0)
            open.Intake.Note(
                $"Skipped the previews and abandoned responses at {Words.List([.. skipped.Select(row => open.Table.Place(row.Line))])}."
            );
        return [.. rows.Except(skipped)];

        bool IsPreview(Row row) => row[channel] == "preview" || row[status] is "Survey Preview" or "Spam";

        bool IsUnfinished(Row row) => "|false|0|".Has(row[finished]);

        string Who(Row row) => Vocabulary.Fold(open.Intake.Columns.Names().Joined(row));
    }
}
