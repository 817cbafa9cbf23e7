using System.Text.Json;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.Json;

/// <summary>The tags of an agent or an item in instance JSON.</summary>
internal static class TagsJson
{
    public static void Read(ref JsonCursor json, Tags tags, int member)
    {
        json.Expect(JsonTokenType.StartObject, "tags", """{"class": "7A", "room": "hall"}""");
        for (HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase); json.NextKey(seen, out string name); )
        {
            string value =
                json.Type == JsonTokenType.Number ? Words.Value(json.Number(name)) : json.Text($"the tag {Words.Quote(name)}").ToString();
            tags.Set(name, member, value);
        }
    }

    public static void Write(TagTable tags, int member, Utf8JsonWriter json)
    {
        if (tags.Of(member) is not [_, ..] own)
            return;
        json.WriteStartObject("tags");
        foreach ((string name, string value) in own)
            json.WriteString(name, value);
        json.WriteEndObject();
    }
}
