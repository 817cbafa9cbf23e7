using System.Text.Json;
using Evenhand.Formats.Json;

namespace Evenhand.Handlers;

/// <summary>Replies are made whole in memory, since our writers block and a response must not.</summary>
internal sealed record Reply(string ContentType, byte[] Body)
{
    public const string JsonType = "application/json; charset=utf-8";

    public int Status { get; init; } = 200;

    /// <summary>The name under which to save it, if it is a download.</summary>
    public string? FileName { get; init; }

    /// <summary>One line of JSON.</summary>
    public static Reply Json(Action<Utf8JsonWriter> write) => Of(JsonType, stream => JsonOutput.Write(stream, write, indented: false));

    public static Reply Of(string contentType, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return new Reply(contentType, stream.ToArray());
    }
}
