using System.Text.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Reads and writes a draw's order and waiting lists.</summary>
internal static class DrawJson
{
    private const string OrderExample = """["Ana", "Ben"]""";
    private const string ListsExample = """[{"item": "piano", "agents": ["Ben"]}]""";

    public static void Write(Result result, Utf8JsonWriter json)
    {
        if (result.Order.Count == 0)
            return;
        json.WriteTexts("order", result.Order);
        json.WriteObjects("waitingLists", result.WaitingLists, list =>
        {
            json.WriteString("item", list.Item);
            json.WriteTexts("agents", list.Agents);
        });
    }

    public static bool StatesAnOrder(ReadOnlySpan<byte> text)
    {
        bool states = false;

        // Few results have the word at all, and the search for it is far quicker than parsing.
        if (text.IndexOf("\"order\""u8) >= 0)
            JsonCursor.Run(text, Walk);
        return states;

        void Walk(ref JsonCursor json)
        {
            json.Expect(JsonTokenType.StartObject, "a result", "{}");
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
                states |= key == "order" && json.Type == JsonTokenType.StartArray;
        }
    }

    public static List<int> ReadOrder(ref JsonCursor json, ClaimDraft draft) => json.List("order", OrderExample, name => draft.Agent(name));

    public static List<WaitingList> ReadWaitingLists(ref JsonCursor json, ClaimDraft draft)
    {
        json.Expect(JsonTokenType.StartArray, "waitingLists", ListsExample);
        List<WaitingList> lists = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "waitingLists", ListsExample);
            string? item = null;
            List<string>? agents = null;
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                if (key == "item")
                    item = draft.Items[draft.Item(json.Text(key))];
                else if (key == "agents")
                    agents = json.List("waitingLists", ListsExample, name => draft.Agents[draft.Agent(name)]);
            }
            if (item is null || agents is null)
                throw new InvalidInputException($"waitingLists must be written like {ListsExample}.");
            lists.Add(new WaitingList(item, agents));
        }
        return lists;
    }

    /// <summary>Takes the seed and the order from an earlier result or from an instance's earlierDraw, if it has both.</summary>
    public static void ReadEarlier(ref JsonCursor json, InstanceBuilder builder)
    {
        json.Expect(JsonTokenType.StartObject, "earlierDraw", """{"seed": 4, "order": ["Ana", "Ben"]}""");
        long? seed = null;
        List<int>? order = null;
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "seed" && json.Type != JsonTokenType.Null)
                seed = (long)Math.Clamp(json.Number(key), long.MinValue, long.MaxValue);
            else if (key == "order" && json.Type != JsonTokenType.Null)
                order = json.List(key, OrderExample, name => builder.Agents.IndexOf(name));
        }
        builder.Requests.EarlierSeed = order is null ? null : seed;
        builder.Requests.EarlierOrder = [.. (order ?? []).Where(agent => agent >= 0).Distinct()];
    }

    public static void WriteEarlier(Instance instance, Utf8JsonWriter json)
    {
        if (instance.DrawTerms.EarlierSeed is not { } seed)
            return;
        json.WriteStartObject("earlierDraw");
        json.WriteNumber("seed", seed);
        json.WriteNames("order", instance.AgentNames, instance.DrawTerms.EarlierOrder);
        json.WriteEndObject();
    }
}
