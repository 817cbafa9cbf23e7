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
    }

    /// <summary>Null unless a later division may carry something on.</summary>
    public static Handover? HandoverOf(Allocation allocation) =>
        allocation.Instance.Requests.HasBands || allocation.Instance.Statement.TagRules.Any(Handover.LooksBack)
            ? new Handover(allocation)
            : null;

    public static void Write(Handover handover, int agent, Utf8JsonWriter json)
    {
        if (handover.LastOf(agent) is { } last)
            json.WriteString("last", last.Text);
        if (handover.RecentOf(agent) is not [_, ..] recent)
            return;
        json.WriteStartObject("recent");
        foreach ((string rule, string[] dates) in recent)
            json.WriteTexts(rule, dates);
        json.WriteEndObject();
    }

    public static List<(string Rule, List<string> Dates)> ReadRecent(ref JsonCursor json)
    {
        const string Example = """{"at most 3 days running": ["2027-03-31"]}""";
        json.Expect(JsonTokenType.StartObject, "recent", Example);
        List<(string, List<string>)> recent = [];
        for (HashSet<string> seen = []; json.NextKey(seen, out string rule); )
            recent.Add((rule, json.List("recent", Example, Dated)));
        return recent;

        static string Dated(string text) =>
            CalendarTags.IsDated(text)
                ? text
                : throw new InvalidInputException($"recent has {Words.Quote(text)}. Give a date or a week, as in 2027-03-31 or 2027-W13.");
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
