using System.Text.Json;

namespace Evenhand.Formats.Json;

/// <summary>Reads and writes the parts of instance JSON that name both people and items: limits, groups, and what is to be kept.</summary>
internal static class RulesJson
{
    private const string LimitExample = """[{"name": "one dull job", "items": ["gate", "bins"], "max": 1}]""";

    public static void ReadLimits(ref JsonCursor json, InstanceBuilder builder)
    {
        json.Expect(JsonTokenType.StartArray, "limits", LimitExample);
        while (json.NextElement())
            builder.Further.Add(ReadLimit(ref json, builder));
    }

    public static void ReadTogether(ref JsonCursor json, InstanceBuilder builder)
    {
        const string Example = """[["Ana", "Ben"]]""";
        json.Expect(JsonTokenType.StartArray, "together", Example);
        while (json.NextElement())
            builder.Further.KeepTogether(json.List("together", Example, name => builder.KnownAgent(name)));
    }

    /// <summary>Returns the names that are no longer known.</summary>
    public static List<string> ReadKeep(ref JsonCursor json, InstanceBuilder builder)
    {
        const string Example = """{"Ana": ["piano"]}""";
        json.Expect(JsonTokenType.StartObject, "keep", Example);
        List<string> gone = [];
        for (HashSet<string> seen = []; json.NextKey(seen, out string agent); )
            gone.AddRange(builder.Further.Keep(agent, json.List("keep", Example, name => name)));
        return gone;
    }

    public static void Write(Instance instance, Utf8JsonWriter json)
    {
        StatedRules terms = instance.Rules.Stated;
        if (terms.Together.Count > 0)
        {
            json.WriteStartArray("together");
            foreach (int[] group in terms.Together)
                json.WriteNames(null, instance.AgentNames, group);
            json.WriteEndArray();
        }
        if (terms.Limits.Count > 0)
            json.WriteObjects("limits", terms.Limits, limit => WriteLimit(instance, limit, json));
        if (instance.Requests.Earlier is not { } earlier)
            return;
        json.WriteStartObject("keep");
        for (int agent = 0; agent < earlier.Rows; agent++)
            json.WriteNames(instance.Agents[agent], instance.ItemNames, earlier[agent]);
        json.WriteEndObject();
    }

    private static IndexedLimit ReadLimit(ref JsonCursor json, InstanceBuilder builder)
    {
        json.Expect(JsonTokenType.StartObject, "limits", LimitExample);
        var limit = new IndexedLimit(null, null, null, LimitScope.Agent, BySize: false, 0, null);
        HashSet<string> seen = [];
        while (json.NextKey(seen, out string key))
        {
            limit = key switch
            {
                "name" => limit with { Name = json.Text(key).ToString() },
                "agents" => limit with { Agents = [.. json.List(key, """["Ana", "Ben"]""", name => builder.KnownAgent(name))] },
                "items" => limit with { Items = [.. json.List(key, """["gate", "bins"]""", name => builder.KnownItem(name))] },
                "per" => limit with { Per = json.Choice<LimitScope>(key, "agent, item or all") },
                "measure" => limit with { BySize = json.Choice<LimitMeasure>(key, "count or size") == LimitMeasure.Size },
                "min" => limit with { Min = json.Number(key) },
                "max" => limit with { Max = json.Type == JsonTokenType.Null ? null : json.Number(key) },
                _ => throw InstanceJson.UnknownKey(key, "a limit", "name, agents, items, per, measure, min or max"),
            };
        }
        return seen.Overlaps(["min", "max"]) ? limit : throw new InvalidInputException("this limit has neither min nor max. Give it one.");
    }

    private static void WriteLimit(Instance instance, IndexedLimit limit, Utf8JsonWriter json)
    {
        if (limit.Name is not null)
            json.WriteString("name", limit.Name);
        if (limit.Per != LimitScope.Agent)
            json.WriteString("per", limit.Per == LimitScope.Item ? "item" : "all");
        if (limit.Agents is not null)
            json.WriteNames("agents", instance.AgentNames, limit.Agents);
        if (limit.Items is not null)
            json.WriteNames("items", instance.ItemNames, limit.Items);
        if (limit.BySize)
            json.WriteString("measure", "size");
        if (limit.Min > 0 || limit.Max is null)
            json.WriteValue("min", limit.Min);
        if (limit.Max is { } max)
            json.WriteValue("max", max);
    }
}
