using System.Runtime.InteropServices;
using System.Text.Json;

namespace Evenhand.Handlers;

/// <summary>A JSON body of several parts.</summary>
internal sealed class Envelope : IDisposable
{
    private readonly JsonDocument _document;
    private readonly string _example;

    public Envelope(Stream body, string example)
    {
        _example = example;
        try
        {
            _document = JsonDocument.Parse(body);
        }
        catch (JsonException)
        {
            throw Malformed();
        }
    }

    public byte[]? Part(string key) => Find(key) is { } part ? JsonMarshal.GetRawUtf8Value(part).ToArray() : null;

    public byte[] Required(string key) => Part(key) ?? throw Malformed();

    public byte[] Bytes(string key) =>
        Find(key) is { ValueKind: JsonValueKind.String } part && part.TryGetBytesFromBase64(out byte[]? bytes) ? bytes : throw Malformed();

    public string? Text(string key)
    {
        try
        {
            return Find(key)?.GetString();
        }
        catch (InvalidOperationException)
        {
            throw new Problem(400, $"{key} is not text. Put it in quotes.");
        }
    }

    public void Dispose() => _document.Dispose();

    private JsonElement? Find(string key) =>
        _document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty(key, out JsonElement part) ? part : null;

    private Problem Malformed() => new(400, $"The body must be JSON like {_example}.");
}
