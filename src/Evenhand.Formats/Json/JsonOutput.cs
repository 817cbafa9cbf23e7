using System.Text.Encodings.Web;
using System.Text.Json;
using Evenhand.Storage;

namespace Evenhand.Formats.Json;

/// <summary>What all our JSON shares: readable names, indentation, and writing as it goes.</summary>
internal static class JsonOutput
{
    public static void Write(Stream stream, Action<Utf8JsonWriter> write, bool indented = true)
    {
        // The relaxed encoder still escapes control characters. This JSON is never placed inside a page.
        using (
            var json = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = indented,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
            write(json);
        stream.WriteByte((byte)'\n');
    }

    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }

    /// <summary>Writes a value without trailing zeros; dividing by this form of 1 is what drops them.</summary>
    public static void WriteValue(this Utf8JsonWriter json, ReadOnlySpan<char> key, decimal value) =>
        json.WriteNumber(key, value.Scale == 0 ? value : value / 1.0000000000000000000000000000m);

    public static void WriteIfGiven(this Utf8JsonWriter json, string key, decimal? value)
    {
        if (value is { } given)
            json.WriteValue(key, given);
    }

    /// <summary>An object of numbers by name, unless it would be empty.</summary>
    public static void WriteAmounts(this Utf8JsonWriter json, string key, IEnumerable<KeyValuePair<string, decimal>> amounts)
    {
        if (amounts.ToArray() is not [_, ..] all)
            return;
        json.WriteStartObject(key);
        foreach ((string name, decimal amount) in all)
            json.WriteValue(name, amount);
        json.WriteEndObject();
    }

    public static string KeyOf<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(choice.ToString());

    public static void WriteNames(this Utf8JsonWriter json, string? key, NameTable names, ReadOnlySpan<int> indices)
    {
        if (key is not null)
            json.WritePropertyName(key);
        json.WriteStartArray();
        foreach (int index in indices)
        {
            json.WriteStringValue(names.Span(index));
            json.FlushIfFull();
        }
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> things, Action<T> write)
    {
        json.WriteStartArray(key);
        foreach (T thing in things)
        {
            json.WriteStartObject();
            write(thing);
            json.WriteEndObject();
            json.FlushIfFull();
        }
        json.WriteEndArray();
    }

    public static void WriteFigures(this Utf8JsonWriter json, Allocation allocation)
    {
        json.WriteNumber("nashWelfare", allocation.NashWelfare);
        json.WriteNumber("logProduct", allocation.LogProduct);
        json.WriteNumber("agentsWithValue", allocation.AgentsWithValue);
    }

    public static void WriteTexts(this Utf8JsonWriter json, string key, IEnumerable<string> texts)
    {
        json.WriteStartArray(key);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
