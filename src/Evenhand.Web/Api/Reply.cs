using System.Text.Json;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;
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

    public static void WriteLabels(this Utf8JsonWriter json, IReadOnlyList<Label> labels) => json.WriteObjects("labels", labels, label =>
        {
            json.WriteString("label", label.Text);
            json.WriteString("meaning", label.Meaning.ToString().ToLowerInvariant());
            if (label.Leaning != 0)
                json.WriteString("leaning", label.Leaning > 0 ? "willing" : "reluctant");
        });
}
