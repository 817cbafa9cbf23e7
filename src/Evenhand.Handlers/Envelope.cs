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

    public string? Text(string key) => Read(key, "text. Put it in quotes", part => part.GetString());

    public bool Flag(string key) => Read(key, "true or false. Write one of them, without quotes", part => part.GetBoolean());

    public IReadOnlyList<string> Texts(string key) => Read(key, """a list of texts. Write it like ["class"]""", TextsOf) ?? [];

    public Dictionary<string, IReadOnlyList<string>>? TextsByName(string key) =>
        Read(key, """lists by name. Write it like {"Ana": ["piano"]}""", part =>
            part.EnumerateObject().GroupBy(entry => entry.Name).ToDictionary(same => same.Key, same => TextsOf(same.Last().Value))
        );

    public void Dispose() => _document.Dispose();

    private static IReadOnlyList<string> TextsOf(JsonElement list) => [.. list.EnumerateArray().Select(text => text.GetString() ?? "")];

    private T? Read<T>(string key, string expected, Func<JsonElement, T> read)
    {
        try
        {
            return Find(key) is { ValueKind: not JsonValueKind.Null } part ? read(part) : default;
        }
        catch (InvalidOperationException)
        {
            throw new Problem(400, $"{key} is not {expected}.");
        }
    }

    private JsonElement? Find(string key) =>
        _document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty(key, out JsonElement part) ? part : null;

    private Problem Malformed() => new(400, $"The body must be JSON like {_example}.");
}
