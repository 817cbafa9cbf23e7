using System.Text.Json;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Microsoft.AspNetCore.Http;

namespace Evenhand.Web.Api;

/// <summary>Replies are made whole in memory, since our writers block and a response must not.</summary>
internal static class Reply
{
    public const string JsonType = "application/json; charset=utf-8";

    /// <summary>One line of JSON.</summary>
    public static byte[] Json(Action<Utf8JsonWriter> write) => Bytes(stream => JsonOutput.Write(stream, write, indented: false));

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static async Task SendAsync(HttpResponse response, string contentType, byte[] body)
    {
        (response.ContentType, response.ContentLength) = (contentType, body.Length);
        await response.Body.WriteAsync(body);
    }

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
