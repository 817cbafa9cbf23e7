using System.Text.Json;
using Evenhand.Checking;
using Evenhand.Storage;

namespace Evenhand.Formats.Json;

/// <summary>Reads and writes what a result's requests came to.</summary>
internal static class DerivedJson
{
    private const string Example = """{"loads": [{"min": 9, "max": 10, "agents": ["Ana"]}], "kept": 28}""";

    public static void Write(Result result, Utf8JsonWriter json)
    {
        Instance instance = result.Allocation.Instance;
        json.WriteStartObject("derived");
        json.WriteTexts("summary", result.DerivedRules);
        WriteBands("loads", result.Derived.Loads, "agents", instance.AgentNames);
        WriteBands("fills", result.Derived.Fills, "items", instance.ItemNames);
        if (result.Derived.LoadsDistance is { } loads)
            json.WriteValue("loadsDistance", loads);
        if (result.Derived.FillsDistance is { } fills)
            json.WriteValue("fillsDistance", fills);
        if (result.Derived.Kept is { } kept)
            json.WriteNumber("kept", kept);
        json.WriteEndObject();

        void WriteBands(string key, Band[] bands, string members, NameTable names)
        {
            if (bands.Length == 0)
                return;
            json.WriteObjects(key, bands, band =>
            {
                json.WriteValue("min", band.Min);
                json.WriteValue("max", band.Max);
                if (band.Even is (decimal min, decimal max))
                {
                    json.WriteValue("evenMin", min);
                    json.WriteValue("evenMax", max);
                }
                json.WriteNames(members, names, band.Members);
            });
        }
    }

    public static void Read(ref JsonCursor json, Claim claim, Func<string, int> agentNamed, Func<string, int> itemNamed)
    {
        json.Expect(JsonTokenType.StartObject, "derived", Example);
        DerivedRules rules = DerivedRules.None;
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "summary")
                claim.DerivedSentences = json.List(key, """["Even loads: 9 or 10 items each."]""", sentence => sentence);
            rules = key switch
            {
                "loads" => rules with { Loads = ReadBands(ref json, "agents", agentNamed) },
                "fills" => rules with { Fills = ReadBands(ref json, "items", itemNamed) },
                "loadsDistance" => rules with { LoadsDistance = json.Number(key) },
                "fillsDistance" => rules with { FillsDistance = json.Number(key) },
                "kept" => rules with { Kept = json.Whole(key) },
                _ => rules,
            };
        }
        claim.Derived = rules;
    }

    private static Band[] ReadBands(ref JsonCursor json, string members, Func<string, int> named)
    {
        json.Expect(JsonTokenType.StartArray, "derived", Example);
        List<Band> bands = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "derived", Example);
            var band = new Band(0, 0, []);
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                band = key switch
                {
                    "min" => band with { Min = End(ref json, key) },
                    "max" => band with { Max = End(ref json, key) },
                    "evenMin" => band with { Even = (End(ref json, key), band.Even?.Max ?? 0) },
                    "evenMax" => band with { Even = (band.Even?.Min ?? 0, End(ref json, key)) },
                    _ when key == members => band with { Members = [.. json.List(key, Example, named).Distinct().Order()] },
                    _ => band,
                };
            }
            bands.Add(band);
        }
        return [.. bands];
    }

    private static decimal End(ref JsonCursor json, string key) => Math.Clamp(json.Number(key), 0, int.MaxValue);
}
