using System.Buffers.Text;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Evenhand.BrowserTests.Support;

/// <summary>Links of version 1, read and written as docs/web.md describes them, with none of the page's code.</summary>
public static class Links
{
    public static JsonNode Content(string link)
    {
        using var packed = new MemoryStream(Base64Url.DecodeFromChars(link.Split('.')[^1]));
        using var json = new GZipStream(packed, CompressionMode.Decompress);
        return JsonNode.Parse(json);
    }

    /// <summary>A reply to a list's link. Without a time, it is one as release 1.1 made them.</summary>
    public static string Reply(string listLink, string name, string[] answers, long? at = null)
    {
        var reply = new Dictionary<string, object>
        {
            ["list"] = (string)Content(listLink)["id"],
            ["name"] = name,
            ["answers"] = answers,
        };
        if (at is not null)
            reply["at"] = at;
        using var packed = new MemoryStream();
        using (var json = new GZipStream(packed, CompressionMode.Compress))
            JsonSerializer.Serialize(json, reply);
        return $"{listLink.Split("reply.html")[0]}#reply=1.{Base64Url.EncodeToString(packed.ToArray())}";
    }
}
