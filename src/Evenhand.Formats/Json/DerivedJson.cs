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
        DerivedRules rules = result.Derived;
        WriteBands("loads", rules.Loads, "agents", instance.AgentNames, json);
        WriteBands("fills", rules.Fills, "items", instance.ItemNames, json);
        if (rules.Even.Length > 0)
            json.WriteObjects("even", rules.Even.Zip(instance.Requests.Even), even =>
            {
                bool isOfAgents = even.Second.Per == LimitScope.Agent;
                json.WriteString("name", even.Second.SumName);
                WriteBands(
                    "bands",
                    even.First,
                    isOfAgents ? "agents" : "items",
                    isOfAgents ? instance.AgentNames : instance.ItemNames,
                    json
                );
            });
        json.WriteIfGiven("loadsDistance", rules.LoadsDistance);
        json.WriteIfGiven("fillsDistance", rules.FillsDistance);
        json.WriteIfGiven("evenDistance", rules.EvenDistance);
        json.WriteIfGiven("breach", rules.Breach);
        json.WriteIfGiven("leastValue", rules.LeastValue);
        json.WriteIfGiven("kept", rules.Kept);
        json.WriteEndObject();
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
                "even" => rules with { Even = ReadEven(ref json, claim.Allocation.Instance.Requests.Even, agentNamed, itemNamed) },
                "evenDistance" => rules with { EvenDistance = json.Number(key) },
                "breach" => rules with { Breach = Math.Clamp(json.Number(key), 0, SizeLimits.Value) },
                "leastValue" => rules with { LeastValue = json.Number(key) },
                "kept" => rules with { Kept = json.Whole(key) },
                _ => rules,
            };
        }
        claim.Derived = rules;
    }

    private static void WriteBands(string key, Band[] bands, string members, NameTable names, Utf8JsonWriter json)
    {
        if (bands.Length == 0)
            return;
        json.WriteObjects(key, bands, band =>
        {
            json.WriteValue("min", band.Min);
            json.WriteValue("max", band.Max);
            json.WriteIfGiven("evenMin", band.Even?.Min);
            json.WriteIfGiven("evenMax", band.Even?.Max);
            json.WriteNames(members, names, band.Members);
        });
    }

    private static Band[][] ReadEven(
        ref JsonCursor json,
        IReadOnlyList<IndexedLimit> limits,
        Func<string, int> agentNamed,
        Func<string, int> itemNamed
    )
    {
        json.Expect(JsonTokenType.StartArray, "derived", Example);
        List<Band[]> all = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "derived", Example);
            bool isOfAgents = limits.ElementAtOrDefault(all.Count)?.Per != LimitScope.Item;
            all.Add([]);
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
                if (key == "bands")
                    all[^1] = ReadBands(ref json, isOfAgents ? "agents" : "items", isOfAgents ? agentNamed : itemNamed);
        }
        return [.. all];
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

    private static decimal End(ref JsonCursor json, string key) => Math.Clamp(Scale.Clean(json.Number(key)), 0, int.MaxValue);
}
