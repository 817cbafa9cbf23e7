using System.Text.Json;
using Evenhand.Fairness;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Json;

/// <summary>Writes result JSON, as docs/formats.md describes it.</summary>
internal static class ResultJson
{
    public const int FormatVersion = 1;

    public static void Write(Result result, Stream stream) => JsonOutput.Write(stream, json => Write(result, json));

    public static void Write(Result result, Utf8JsonWriter json)
    {
        Allocation allocation = result.Allocation;
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("status", result.Status == Status.Optimal ? "optimal" : "feasible");
        json.WriteString("proof", Wording.ProofKey(result.Proof));
        json.WriteNumber("upperBound", result.UpperBound);
        json.WriteFigures(allocation);
        WriteAgents(result, json);
        json.WriteObjects("unallocated", result.Unallocated, leftover =>
        {
            json.WriteString("item", leftover.Item);
            json.WriteNumber("copies", leftover.Copies);
            json.WriteString("reason", leftover.Reason);
        });
        WriteFairness(result.Fairness, json);
        json.WriteTexts("notes", result.Notes);
        if (result.PriceList.Length == allocation.Instance.ItemCount)
            WritePrices(result, json);
        json.WriteEndObject();
    }

    private static void WriteAgents(Result result, Utf8JsonWriter json)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        json.WriteStartArray("agents");
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            json.WriteStartObject();
            json.WriteString("name", instance.AgentNames.Span(agent));
            json.WriteNames("items", instance.ItemNames, allocation.Bundles[agent]);
            json.WriteValue("value", allocation.ValueOf(agent));
            json.WriteNumber("wantedItems", allocation.Wanted[agent]);
            json.WriteString("envies", result.Fairness.MostEnvied(agent) is { } other ? instance.AgentNames[other] : null);
            json.WriteEndObject();
            json.FlushIfFull();
        }
        json.WriteEndArray();
    }

    public static void WriteFairness(FairnessAudit audit, Utf8JsonWriter json)
    {
        json.WriteStartObject("fairness");
        foreach ((string key, FairnessCheck check) in audit.Checks)
        {
            json.WriteStartObject(key);
            json.WriteBoolean("holds", check.Holds);
            json.WriteNumber("failures", check.Failures);
            if (check.Agent is not null)
                json.WriteString("agent", check.Agent);
            if (check.Other is not null)
                json.WriteString("other", check.Other);
            json.WriteEndObject();
        }
        if (audit.ParetoOptimal is { } pareto)
            json.WriteBoolean("paretoOptimal", pareto);
        else
            json.WriteNull("paretoOptimal");
        json.WriteValue("lowestValue", audit.LowestValue);
        json.WriteValue("highestValue", audit.HighestValue);
        json.WriteValue("totalValue", audit.TotalValue);
        json.WriteNumber("wantedItemsReceived", audit.WantedItemsReceived);
        json.WriteEndObject();
    }

    private static void WritePrices(Result result, Utf8JsonWriter json)
    {
        json.WriteNumber("priceBound", result.PriceBound);
        json.WriteStartObject("prices");

        // Most items share a few prices, and spelling out a double costs more than all the rest of its line.
        double[] prices = result.PriceList;
        Span<byte> digits = stackalloc byte[32];
        for (int item = 0, length = 0; item < prices.Length; item++)
        {
            if (item == 0 || prices[item] != prices[item - 1])
                prices[item].TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);
            json.WritePropertyName(result.Allocation.Instance.ItemNames.Span(item));
            json.WriteRawValue(digits[..length], skipInputValidation: true);
            json.FlushIfFull();
        }
        json.WriteEndObject();
    }
}
