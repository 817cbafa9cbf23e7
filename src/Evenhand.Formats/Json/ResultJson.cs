using System.Text.Json;
using Evenhand.Fairness;
using Evenhand.Formats.Writing;
using Evenhand.Results;
using Evenhand.Storage;

namespace Evenhand.Formats.Json;

/// <summary>Writes result JSON, as docs/formats.md describes it.</summary>
internal static class ResultJson
{
    public const int FormatVersion = 1;

    private const int NamesFetched = 1024;

    public static void Write(Result result, Stream stream) => JsonOutput.Write(stream, json => Write(result, json));

    public static void Write(Result result, Utf8JsonWriter json)
    {
        Allocation allocation = result.Allocation;
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("status", result.Status == Status.Optimal ? "optimal" : "feasible");
        json.WriteString("proof", Wording.ProofKey(result.Proof));
        json.WriteNumber("upperBound", result.UpperBound);
        json.WriteNumber("gap", result.Gap);
        json.WriteString("openLevel", result.OpenLevel);
        if (result.Seed is { } seed)
            json.WriteNumber("seed", seed);
        else
            json.WriteNull("seed");
        json.WriteFigures(allocation);
        WriteOutcome(result, json);
        WriteAgents(result, json);
        DrawJson.Write(result, json);
        PaymentsJson.Write(allocation, json);
        json.WriteObjects("unallocated", result.Unallocated, leftover =>
        {
            json.WriteString("item", leftover.Item);
            json.WriteNumber("copies", leftover.Copies);
            json.WriteString("reason", leftover.Reason);
        });
        WriteFairness(result.Fairness, json);
        json.WriteTexts("notes", result.Notes);
        if (result.PriceList.Length == allocation.Instance.ItemCount && allocation.Instance.Requests.Amounts is null)
            WritePrices(result, json);
        json.WriteEndObject();
    }

    /// <summary>The keys that only some instances have.</summary>
    private static void WriteOutcome(Result result, Utf8JsonWriter json)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        if (result.Choices.Count > 0)
        {
            json.WriteStartArray("choices");
            foreach (int count in result.Choices)
                json.WriteNumberValue(count);
            json.WriteEndArray();
            json.WriteNumber("agentsWithoutChoice", ChoiceCounts.WithoutAChoice(allocation));
        }
        if (instance.Preferences.HasLeanings)
        {
            json.WriteNumber("willingItems", ChoiceCounts.Leaning(allocation, 1));
            json.WriteNumber("reluctantItems", ChoiceCounts.Leaning(allocation, -1));
        }
        if (result.Shortfall is not null)
            json.WriteString("shortfall", result.Shortfall);
        OutcomeJson.Write(result, json);
        if (result.DerivedRules.Count > 0)
            DerivedJson.Write(result, json);
        if (instance.Requests.Earlier is null)
            return;
        json.WriteObjects("changes", result.Changes, change =>
        {
            json.WriteString("agent", change.Agent);
            json.WriteTexts("lost", change.Lost);
            json.WriteTexts("gained", change.Gained);
        });
    }

    private static void WriteAgents(Result result, Utf8JsonWriter json)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        json.WriteStartArray("agents");
        Adjacency bundles = allocation.Bundles;
        Handover? handover = OutcomeJson.HandoverOf(allocation);
        int fetched = 0;
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            if (bundles.Start[agent + 1] > fetched)
            {
                fetched = Math.Min(bundles.Edges, bundles.Start[agent] + NamesFetched);
                instance.ItemNames.Fetch(bundles.Targets.AsSpan(bundles.Start[agent]..fetched));
            }
            json.WriteStartObject();
            json.WriteString("name", instance.AgentNames.Span(agent));
            json.WriteNames("items", instance.ItemNames, bundles[agent]);
            json.WriteValue("value", allocation.OwnValueOf(agent));
            json.WriteNumber("wantedItems", allocation.OwnWantedOf(agent));
            OutcomeJson.WriteSums(result, agent, json);
            if (handover is not null)
                OutcomeJson.Write(handover, agent, json);
            PaymentsJson.WriteOfAgent(allocation, agent, json);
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
        if (result.LimitPrices.Count > 0)
            json.WriteObjects("limitPrices", result.LimitPrices.OrderBy(price => price.Key), WriteLimitPrice);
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

        void WriteLimitPrice(KeyValuePair<(int Limit, int Item), double> price)
        {
            json.WriteNumber("limit", price.Key.Limit);
            if (price.Key.Item >= 0)
                json.WriteString("item", result.Allocation.Instance.ItemNames.Span(price.Key.Item));
            json.WriteNumber("price", price.Value);
        }
    }
}
