using System.Text.Json;
using Evenhand.Checking;

namespace Evenhand.Formats.Json;

/// <summary>Reads and writes what a result says of its sums, its breaches and its worst off.</summary>
internal static class OutcomeJson
{
    public static void Write(Result result, Utf8JsonWriter json)
    {
        foreach ((string key, decimal figure) in result.Allocation.Figures())
            json.WriteValue(key, figure);
        if (result.Allocation.Instance.Requests.Soft.Count > 0)
            json.WriteObjects("breaches", result.Breaches, breach => Write(breach, json));
        if (result.Offers.Count > 0)
            json.WriteObjects("offers", result.Offers, offer =>
            {
                json.WriteString("key", offer.Key);
                json.WriteString("text", offer.Text);
            });
    }

    public static void WriteSums(Result result, int agent, Utf8JsonWriter json)
    {
        if (!result.Allocation.Instance.Requests.HasBands && result.Allocation.Instance.ShownSums.Count == 0)
            return;
        json.WriteAmounts("sums", result.SumsOf(agent));
        json.WriteAmounts("done", result.DoneBy(agent));
        if (result.DoneBy(agent).Any() && LastTime(result.Allocation, agent) is { } last)
            json.WriteString("last", last.Text);
    }

    public static void ReadBreaches(ref JsonCursor json, Claim claim)
    {
        const string Example = """[{"limit": "one a week", "agent": "Ana", "sum": 2, "distance": 1}]""";
        json.Expect(JsonTokenType.StartArray, "breaches", Example);
        claim.Breaches = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "breaches", Example);
            var breach = new StatedBreach("", null, 0, 0);
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                breach = key switch
                {
                    "limit" => breach with { Limit = json.Text(key).ToString() },
                    "agent" or "item" => breach with { Scope = json.Text(key).ToString() },
                    "sum" => breach with { Sum = json.Number(key) },
                    "distance" => breach with { Distance = json.Number(key) },
                    _ => breach,
                };
            }
            claim.Breaches.Add(breach);
        }
    }

    private static Period? LastTime(Allocation allocation, int agent) =>
        allocation.Instance.Rules.Stated.Times is { } times
            ? allocation.ItemsOf(agent).SelectMany(item => times[item]).Where(time => !time.IsWeekly).MaxBy(time => time.End)
            : null;

    private static void Write(Breach breach, Utf8JsonWriter json)
    {
        json.WriteString("limit", breach.Limit);
        if (breach.Agent is not null)
            json.WriteString("agent", breach.Agent);
        if (breach.Item is not null)
            json.WriteString("item", breach.Item);
        json.WriteValue("sum", breach.Sum);
        json.WriteValue("distance", breach.Distance);
        json.WriteString("text", breach.Text);
    }
}
