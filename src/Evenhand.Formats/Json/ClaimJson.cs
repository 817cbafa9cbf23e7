using System.Text.Json;
using Evenhand.Checking;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Reads result JSON from any source. It needs only "agents", and skips keys that it does not know.</summary>
internal sealed class ClaimJson(Instance instance)
{
    private readonly ClaimDraft _draft = new(instance);
    private Claim? _claim;

    public static Claim Read(ReadOnlySpan<byte> text, Instance instance)
    {
        var reader = new ClaimJson(instance);
        JsonCursor.Run(text, reader.ReadAgents);
        JsonCursor.Run(text, reader.ReadTheRest);
        return reader._claim!;
    }

    private static T Choice<T>(ref JsonCursor json, string key, string choices)
        where T : struct, Enum
    {
        string text = json.Text(key).ToString();
        return text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out T choice)
            ? choice
            : throw new InvalidInputException($"{key} is {Words.Quote(text)}. Give {choices}.");
    }

    private static void ReadFairness(ref JsonCursor json, Claim claim, string? check)
    {
        json.Expect(JsonTokenType.StartObject, "fairness", """{"ef1": {"holds": true}}""");
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            string name =
                check is null ? key
                : key == "holds" ? check
                : $"{check}.{key}";
            if (json.Type == JsonTokenType.StartObject && check is null)
                ReadFairness(ref json, claim, key);
            else if (json.Type is JsonTokenType.True or JsonTokenType.False)
                claim.Fairness[name] = json.Flag(key) ? 1 : 0;
            else if (json.Type == JsonTokenType.Number)
                claim.Fairness[name] = json.Number(key);
        }
    }

    private void ReadAgents(ref JsonCursor json)
    {
        const string Example = """{"agents": [{"name": "Ana", "items": ["piano"]}]}""";
        json.Expect(JsonTokenType.StartObject, "a result", Example);
        HashSet<string> seen = [];
        HashSet<int> listed = [];
        for (; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "formatVersion")
                json.RequireKnownVersion();
            if (key != "agents")
                continue;
            json.Expect(JsonTokenType.StartArray, "a result", Example);
            while (json.NextElement())
            {
                json.Expect(JsonTokenType.StartObject, "a result", Example);
                int agent = ReadAgent(ref json);
                if (!listed.Add(agent))
                    throw new InvalidInputException($"{Words.Quote(instance.Agents[agent])} stands twice among the agents. Merge the two.");
            }
        }
        _claim = seen.Contains("agents") ? _draft.ToClaim() : throw new InvalidInputException($"a result must be written like {Example}.");
    }

    private int ReadAgent(ref JsonCursor json)
    {
        int agent = -1;
        decimal? value = null;
        List<int>? items = null;
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "name")
                agent = _draft.Agent(json.Text(key));
            if (key == "value")
                value = json.Number(key);
            if (key != "items")
                continue;
            json.Expect(JsonTokenType.StartArray, key, """["piano", "clock"]""");
            for (items = []; json.NextElement(); )
                items.Add(_draft.Item(json.Text("an item's name")));
        }
        if (agent < 0 || items is null)
            throw new InvalidInputException("""each agent of a result needs a name and items, as in {"name": "Ana", "items": []}.""");
        foreach (int item in items)
            _draft.Give(agent, item);
        if (value is { } stated)
            _draft.Values[agent] = stated;
        return agent;
    }

    private void ReadTheRest(ref JsonCursor json)
    {
        Claim claim = _claim!;
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            switch (json.Type == JsonTokenType.Null ? "" : key)
            {
                case "status":
                    claim.Status = Choice<Status>(ref json, key, "optimal or feasible");
                    break;
                case "proof":
                    claim.Proof = Choice<Proof>(ref json, key, "theorem, prices, search or null");
                    break;
                case "nashWelfare":
                    claim.NashWelfare = json.Figure(key);
                    break;
                case "upperBound":
                    claim.UpperBound = json.Figure(key);
                    break;
                case "logProduct":
                    claim.LogProduct = json.Figure(key);
                    break;
                case "agentsWithValue":
                    claim.AgentsWithValue = json.Figure(key);
                    break;
                case "priceBound":
                    claim.PriceBound = json.Figure(key);
                    break;
                case "prices":
                    claim.Prices = ReadPrices(ref json);
                    break;
                case "unallocated":
                    claim.Unallocated = ReadUnallocated(ref json);
                    break;
                case "fairness":
                    ReadFairness(ref json, claim, null);
                    break;
                case "notes" when json.Type == JsonTokenType.StartArray:
                    for (; json.NextElement(); json.Skip())
                        if (json.Type == JsonTokenType.String)
                            claim.Notes.Add(json.Text(key).ToString());
                    break;
            }
        }
    }

    private double[]? ReadPrices(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "prices", """{"piano": 0.4}""");
        double[] prices = new double[instance.ItemCount];
        Array.Fill(prices, double.NaN);
        while (json.NextName())
        {
            int item = _draft.Item(json.Text("an item's name"));
            json.NextElement();
            prices[item] = double.IsNaN(prices[item])
                ? json.Figure("a price")
                : throw new InvalidInputException($"{Words.Quote(instance.Items[item])} has two prices. Remove one.");
        }

        // Any prices give a true bound, so one that is left out may count as 0.
        return prices.Length > 0 && prices.All(double.IsNaN) ? null : Array.ConvertAll(prices, price => double.IsNaN(price) ? 0 : price);
    }

    private Dictionary<int, int> ReadUnallocated(ref JsonCursor json)
    {
        const string Example = """[{"item": "piano", "copies": 1}]""";
        json.Expect(JsonTokenType.StartArray, "unallocated", Example);
        Dictionary<int, int> left = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "unallocated", Example);
            int item = -1,
                copies = 1;
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                if (key == "item")
                    item = _draft.Item(json.Text(key));
                if (key == "copies")
                    copies = json.Whole(key);
            }
            left[item] =
                item >= 0
                    ? left.GetValueOrDefault(item) + copies
                    : throw new InvalidInputException($"unallocated must be written like {Example}.");
        }
        return left;
    }
}
