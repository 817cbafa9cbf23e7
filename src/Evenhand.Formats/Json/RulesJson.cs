using System.Text.Json;
using Evenhand.Storage;

namespace Evenhand.Formats.Json;

/// <summary>Reads and writes the parts of instance JSON that name both people and items: limits, groups, links, and what is to be kept.</summary>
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

    public static void ReadLinked(ref JsonCursor json, InstanceBuilder builder)
    {
        const string Example = """[["left chair", "right chair"]]""";
        json.Expect(JsonTokenType.StartArray, "linked", Example);
        while (json.NextElement())
            builder.Further.Link(json.List("linked", Example, name => builder.KnownItem(name)));
    }

    public static Money ReadMoney(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "money", """{"by": "values", "total": 1500}""");
        MoneyBasis? by = null;
        decimal total = 0;
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); )
        {
            if (key == "by")
                by = json.Choice<MoneyBasis>(key, "appraisal or values");
            else
                total = key == "total" ? json.Number(key) : throw InstanceJson.UnknownKey(key, "money", "by and total");
        }
        return new Money
        {
            By = by ?? throw new InvalidInputException("""money needs "by": "appraisal" or "by": "values"."""),
            Total = total,
        };
    }

    /// <summary>Returns the names that are no longer known.</summary>
    public static List<string> ReadKeep(ref JsonCursor json, InstanceBuilder builder)
    {
        const string Example = """{"Ana": ["piano"]}""";
        json.Expect(JsonTokenType.StartObject, "keep", Example);
        List<string> gone = [];
        for (HashSet<string> seen = []; json.NextKey(seen, out string agent); )
            gone.AddRange(builder.Requests.Keep(agent, json.List("keep", Example, name => name)));
        return gone;
    }

    public static void Write(Instance instance, Utf8JsonWriter json)
    {
        Statement said = instance.Statement;
        WriteSets("together", said.Together, instance.AgentNames, json);
        WriteSets("linked", said.Linked, instance.ItemNames, json);
        if (said.Limits.Count > 0)
            json.WriteObjects("limits", said.Limits, limit => WriteLimit(instance, limit, json));
        if (said.TagRules.Count > 0)
            json.WriteObjects("rules", said.TagRules, rule => TagRulesJson.Write(rule, json));
        if (instance.Requests.Earlier is not { } earlier)
            return;
        DrawJson.WriteEarlier(instance, json);
        json.WriteStartObject("keep");
        foreach (int agent in Enumerable.Range(0, earlier.Rows).Except(instance.DrawTerms.Newcomers))
            json.WriteNames(instance.Agents[agent], instance.ItemNames, earlier[agent]);
        json.WriteEndObject();
    }

    private static void WriteSets(string key, IReadOnlyList<int[]> sets, NameTable names, Utf8JsonWriter json)
    {
        if (sets.Count == 0)
            return;
        json.WriteStartArray(key);
        foreach (int[] set in sets)
            json.WriteNames(null, names, set);
        json.WriteEndArray();
    }

    private static IndexedLimit ReadLimit(ref JsonCursor json, InstanceBuilder builder)
    {
        json.Expect(JsonTokenType.StartObject, "limits", LimitExample);
        var limit = new IndexedLimit(null, null, null, LimitScope.Agent, 0, null);
        HashSet<string> seen = [];
        while (json.NextKey(seen, out string key))
        {
            limit = key switch
            {
                "name" => limit with { Name = json.Text(key).ToString() },
                "agents" => limit with { Agents = [.. json.List(key, """["Ana", "Ben"]""", name => builder.KnownAgent(name))] },
                "items" => limit with { Items = [.. json.List(key, """["gate", "bins"]""", name => builder.KnownItem(name))] },
                "per" => limit with { Per = json.Choice<LimitScope>(key, "agent, item or all") },
                "measure" => limit with { Measure = json.Choice<LimitMeasure>(key, "count, size or hours") },
                "soft" => limit with { IsSoft = json.Flag(key) },
                "even" => limit with { IsEven = json.Flag(key) },
                "within" => limit with { Within = json.Number(key) },
                "start" => limit with
                {
                    Start = json.Amounts(key, """{"Ana": 4}""")
                        .ToDictionary(done => builder.KnownAgent(done.Name), done => RequestsBuilder.CheckDone(done.Amount)),
                },
                "min" => limit with { Min = json.Number(key) },
                "max" => limit with { Max = json.Type == JsonTokenType.Null ? null : json.Number(key) },
                _ => throw InstanceJson.UnknownKey(
                    key,
                    "a limit",
                    "name, agents, items, per, measure, min, max, soft, even, within or start"
                ),
            };
        }
        return seen.Overlaps(["min", "max"]) || limit.IsEven
            ? limit
            : throw new InvalidInputException("this limit has neither min nor max. Give it one, or make it even.");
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
        if (limit.Measure != LimitMeasure.Count)
            json.WriteString("measure", JsonOutput.KeyOf(limit.Measure));
        if (limit.Min > 0 || limit is { Max: null, IsEven: false })
            json.WriteValue("min", limit.Min);
        json.WriteIfGiven("max", limit.Max);
        if (limit.IsSoft)
            json.WriteBoolean("soft", true);
        if (limit.IsEven)
            json.WriteBoolean("even", true);
        json.WriteIfGiven("within", limit.Within);
        json.WriteAmounts(
            "start",
            (limit.Start?.AsEnumerable() ?? []).Select(done => KeyValuePair.Create(instance.Agents[done.Key], done.Value))
        );
    }
}
