using System.Text.Json;
using Evenhand.Formats.Json;
using Evenhand.Storage;

namespace Evenhand.Formats;

/// <summary>Writes instances.</summary>
public static class InstanceWriter
{
    /// <summary>Writes instance JSON to a stream, and leaves it open. Reading it gives the same instance.</summary>
    public static void WriteJson(Instance instance, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(instance);
        JsonOutput.Write(stream, json => Write(instance, json));
    }

    internal static void Write(Instance instance, Utf8JsonWriter json)
    {
        Rules rules = instance.Rules;
        TwoValues? ticks = instance.Valuation.Scales is null ? instance.Valuation.Ratio : null;
        json.WriteStartObject();
        json.WriteNumber("formatVersion", ResultJson.FormatVersion);
        if (ticks is not null)
        {
            json.WriteStartObject("values");
            json.WriteValue("big", ticks.Big);
            json.WriteValue("small", ticks.Small);
            json.WriteEndObject();
        }
        if (rules.OnlyWanted)
            json.WriteBoolean("onlyWanted", true);

        json.WriteStartArray("items");
        for (int item = 0; item < instance.ItemCount; item++)
            WriteItem(instance, item, json);
        json.WriteEndArray();

        json.WriteStartArray("agents");
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            json.WriteStartObject();
            json.WriteString("name", instance.AgentNames.Span(agent));
            if (ticks is not null)
                json.WriteNames("wants", instance.ItemNames, instance.Wishes[agent]);
            else
                WriteValues(instance, agent, json);
            if (rules.Conflicts.Degree(agent) > 0)
                json.WriteNames("conflicts", instance.ItemNames, rules.Conflicts[agent]);
            if (rules.MinItems[agent] > 0)
                json.WriteNumber("minItems", rules.MinItems[agent]);
            if (rules.MaxItems[agent] != Rules.NoLimit)
                json.WriteNumber("maxItems", rules.MaxItems[agent]);
            if (instance.Weights[agent] != 1)
                json.WriteValue("weight", (decimal)instance.Weights[agent]);
            json.WriteEndObject();
            json.FlushIfFull();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteItem(Instance instance, int item, Utf8JsonWriter json)
    {
        json.FlushIfFull();
        if (instance.Rules.Copies[item] == 1)
        {
            json.WriteStringValue(instance.ItemNames.Span(item));
            return;
        }
        json.WriteStartObject();
        json.WriteString("name", instance.ItemNames.Span(item));
        json.WriteNumber("copies", instance.Rules.Copies[item]);
        json.WriteEndObject();
    }

    private static void WriteValues(Instance instance, int agent, Utf8JsonWriter json)
    {
        json.WriteStartObject("values");
        foreach (int item in instance.Valuation.OthersCount ? Adjacency.Range(instance.ItemCount) : instance.Wishes[agent])
            if (!instance.Rules.Conflicts.Contains(agent, item))
                json.WriteValue(instance.ItemNames.Span(item), instance.Valuation.Of(agent, item));
        json.WriteEndObject();
    }
}
