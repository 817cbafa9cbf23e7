using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>A row of questions, each over all its columns, and a row that names those columns or says "Response".</summary>
internal static class SurveyMonkey
{
    private const string Metadata =
        "|respondent id|respondentid|collector id|collectorid|end date|enddate|ip address|custom data|custom data 1|";

    public static Frame? Recognise(OpenTable open)
    {
        if (
            open.Table.Head is not [Row questions, Row subjects, ..]
            || !"|respondent id|respondentid|".Has(questions[0])
            || Numbers.LooksLikeOne(subjects[0])
        )
            return null;
        string[] headers = new string[open.Width];
        string question = "";
        for (int column = 0; column < headers.Length; column++)
        {
            question = questions[column].Length > 0 ? questions[column] : question;
            headers[column] =
                "|start date|startdate|".Has(question) ? "Timestamp"
                : subjects[column] == subjects[0] || "||response|open-ended response|".Has(subjects[column]) ? questions[column]
                : $"{question} [{subjects[column]}]";
        }
        return new Frame([questions, subjects], headers, subjects.Line + 1)
        {
            Exporter = "a SurveyMonkey survey",
            Roles = Enumerable
                .Range(0, headers.Length)
                .Where(column => Metadata.Has(questions[column]))
                .ToDictionary(column => column, _ => Role.Skip),
            Repair = (_, rows) => rows.ConvertAll(row => Ticked(row, subjects)),
        };
    }

    /// <summary>A ticked box repeats its own name.</summary>
    private static Row Ticked(Row row, Row subjects) =>
        new(
            row.Line,
            [.. row.Cells.Select((cell, column) => cell.Length > 0 && cell == subjects[column] && !Numbers.LooksLikeOne(cell) ? "x" : cell)]
        );
}
