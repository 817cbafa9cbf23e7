using System.Text.Json;
using Evenhand.Formats;
using Evenhand.Formats.Json;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.SideTables;
using Evenhand.Formats.Tables;

namespace Evenhand.Handlers;

internal static class DoubtJson
{
    private const int MostColumns = 300;
    private const int CellsOfAColumn = 5;
    private const int FirstRows = 10;
    private const int LastRows = 5;

    /// <summary>The labels, the columns with their first cells, and any open question.</summary>
    public static void WriteDoubt(this Utf8JsonWriter json, Doubt doubt)
    {
        if (doubt.Labels is { } labels)
            json.WriteObjects("labels", labels, label => Write(label, json));
        if (doubt is { Columns: [_, ..] columns, Preview: { } preview })
            Write([.. columns.Take(MostColumns)], preview, json);
        if (doubt.SideTable is { } side)
            Write(side, json);
        if (doubt.Readings.Count > 0)
            json.WriteObjects("readings", doubt.Readings, reading => Write(reading, json));
        if (doubt.Question is not null)
            json.WriteString("question", doubt.Question);
        if (doubt.Options is not null)
            json.WriteTexts("options", doubt.Options);
    }

    public static void WriteQuestions(this Utf8JsonWriter json, IEnumerable<Question> questions) =>
        json.WriteObjects("questions", questions, question =>
        {
            json.WriteString("key", question.Key);
            json.WriteString("problem", question.Problem);
            json.WriteString("note", question.Text);
            json.WriteBoolean("warning", !question.IsMinor);
            json.WriteObjects("answers", question.Answers, answer =>
            {
                Write(new PossibleReading(Question.Sentence(answer.Condition), answer.Settings), json);
                json.WriteBoolean("taken", answer.IsTaken);
            });
        });

    private static void Write(PossibleReading reading, Utf8JsonWriter json)
    {
        json.WriteString("says", reading.Says);
        json.WriteTexts("options", reading.Options);
        json.WriteObjects("parameters", reading.Settings, setting =>
        {
            json.WriteString("name", setting.Key);
            json.WriteString("value", setting.Value);
        });
    }

    /// <summary>The rows are the sample's first and last, where titles and remarks stand.</summary>
    private static void Write(Column[] columns, Preview preview, Utf8JsonWriter json)
    {
        Frame frame = preview.Frame;
        Row[] body = [.. preview.Rows.Where(row => row.Line >= frame.FirstLine).Take(CellsOfAColumn)];
        json.WriteNumber("headerRow", frame.HeaderLine);
        json.WriteObjects("columns", columns, column => Write(column.Index, column.Header, column.RoleName, body, json));
        json.WriteObjects("rows", preview.Rows.Take(FirstRows).Union(preview.Rows.TakeLast(LastRows)), row =>
        {
            json.WriteNumber("line", row.Line);
            json.WriteString(
                "role",
                row.Line < frame.TopLine ? "title"
                    : row.Line < frame.FirstLine ? "header"
                    : "body"
            );
            json.WriteTexts("cells", columns.Select(column => row[column.Index]));
        });
    }

    private static void Write(SidePreview side, Utf8JsonWriter json)
    {
        json.WriteTexts("sideRoles", side.Roles);
        json.WriteObjects("sideColumns", side.Columns.Take(MostColumns).Index(), column =>
            Write(column.Index, column.Item.Header, column.Item.Role, side.Rows, json)
        );
    }

    private static void Write(int column, string header, string role, IEnumerable<Row> rows, Utf8JsonWriter json)
    {
        json.WriteString("letter", Table.Letters(column));
        json.WriteString("header", header);
        json.WriteString("role", role);
        json.WriteTexts("cells", rows.Select(row => row[column]));
    }

    private static void Write(Label label, Utf8JsonWriter json)
    {
        json.WriteString("label", label.Text);
        json.WriteString("meaning", label.Meaning.ToString().ToLowerInvariant());
        if (label.Leaning != 0)
            json.WriteString("leaning", label.Leaning > 0 ? "willing" : "reluctant");
        if (label.Points is { } points)
            json.WriteValue("points", points);
    }
}
