using System.Text.Json;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Handlers;

internal static class DoubtJson
{
    /// <summary>The labels, the columns with their first cells, and any open question.</summary>
    public static void WriteDoubt(this Utf8JsonWriter json, Doubt doubt)
    {
        const int MostColumns = 300;
        if (doubt.Labels is { } labels)
            json.WriteObjects("labels", labels, label => Write(label, json));
        if (doubt is { Columns: [_, ..] columns, Preview: { } preview })
        {
            json.WriteNumber("headerRow", preview.HeaderLine);
            json.WriteObjects("columns", columns.Take(MostColumns), column =>
            {
                json.WriteString("letter", Table.Letters(column.Index));
                json.WriteString("header", column.Header);
                json.WriteString("role", column.RoleName);
                json.WriteTexts("cells", preview.Rows.Select(row => row[column.Index]));
            });
        }
        if (doubt.Question is not null)
            json.WriteString("question", doubt.Question);
        if (doubt.Options is not null)
            json.WriteTexts("options", doubt.Options);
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
