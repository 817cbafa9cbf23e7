using System.Text.Json.Nodes;

namespace Evenhand.Tests.Support;

/// <summary>A result's JSON in the shapes that tests compare.</summary>
internal static class Results
{
    public static string WhoGetsWhat(JsonNode result) =>
        string.Join("; ", result["agents"].AsArray().Select(agent => string.Join(' ', agent["items"].AsArray().Prepend(agent["name"]))));

    public static ILookup<string, string> Holders(JsonNode result) =>
        result["agents"]
            .AsArray()
            .SelectMany(agent => agent["items"].AsArray().Select(item => (Item: (string)item, Name: (string)agent["name"])))
            .ToLookup(pair => pair.Item, pair => pair.Name);

    public static string[][] ItemLists(JsonNode result) =>
        [.. result["agents"].AsArray().Select(agent => agent["items"].AsArray().Select(item => (string)item).ToArray())];

    /// <summary>Everyone's number under this key.</summary>
    public static decimal[] Each(JsonNode result, string key) => [.. result["agents"].AsArray().Select(agent => (decimal)agent[key])];
}
