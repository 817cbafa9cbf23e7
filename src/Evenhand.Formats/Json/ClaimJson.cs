using System.Text.Json;
using Evenhand.Checking;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Reads result JSON from any source. It needs only "agents", and skips keys that it does not know.</summary>
internal sealed class ClaimJson(ClaimDraft draft)
{
    private readonly List<AgentFigures> _saidOfAgents = [];
    private readonly HashSet<string> _keys = [];
    private readonly List<int> _items = [];
    private Claim? _claim;

    public static Claim Read(ReadOnlySpan<byte> text, Instance instance)
    {
        var draft = new ClaimDraft(instance.AgentNames, instance.ItemNames);
        var reader = new ClaimJson(draft);
        JsonCursor.Run(text, reader.ReadAgents);
        Claim claim = reader._claim = draft.ToClaim(instance);
        foreach (AgentFigures said in reader._saidOfAgents)
            said.AddTo(claim);
        JsonCursor.Run(text, reader.ReadTheRest);
        RequireKnownLimits(claim);
        return claim;
    }

    /// <summary>Reads only who gets what, and whatever a second walk takes.</summary>
    public static ClaimDraft ReadPairs(ReadOnlySpan<byte> text, ClaimDraft draft, JsonCursor.Walk? readMore)
    {
        JsonCursor.Run(text, new ClaimJson(draft).ReadAgents);
        if (readMore is not null)
            JsonCursor.Run(text, readMore);
        return draft;
    }

    private static void RequireKnownLimits(Claim claim)
    {
        if (claim.LimitPrices is null)
            return;
        IReadOnlyList<IndexedLimit> limits = (claim.Derived ?? DerivedRules.None).ApplyTo(claim.Allocation.Instance).Rules.Stated.Limits;
        foreach ((int index, int item) in claim.LimitPrices.Keys)
            if (
                limits.ElementAtOrDefault(index) is not { } limit
                || limit.Per != (item < 0 ? LimitScope.All : LimitScope.Item)
                || (item >= 0 && !limit.HasItem(item))
            )
                throw new InvalidInputException(
                    $"limitPrices speaks of limit {index}, and the instance has no such limit across people. Give the file and options that were solved."
                );
    }

    private void ReadFairness(ref JsonCursor json, Claim claim, string? check)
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
            else if (json.Type == JsonTokenType.String && key is "agent" or "other")
                claim.Witnesses[name] = draft.Agent(json.Text(key));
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
                if (agent >= 0 && !listed.Add(agent))
                    throw new InvalidInputException($"{Words.Quote(draft.Agents[agent])} stands twice among the agents. Merge the two.");
            }
        }
        if (!seen.Contains("agents"))
            throw new InvalidInputException($"a result must be written like {Example}.");
    }

    private int ReadAgent(ref JsonCursor json)
    {
        var said = new AgentFigures();
        _keys.Clear();
        _items.Clear();
        for (; json.NextKey(_keys, out string key); json.Skip())
        {
            switch (key)
            {
                case "name":
                    said.Agent = draft.Agent(json.Text(key));
                    break;
                case "items":
                    json.Expect(JsonTokenType.StartArray, key, """["piano", "clock"]""");
                    while (json.NextElement())
                        _items.Add(draft.Item(json.Text("each of items")));
                    break;
                case "value":
                    said.Value = json.Number(key);
                    break;
                case "wantedItems":
                    said.WantedItems = json.Whole(key);
                    break;
                case "sums":
                    said.Sums = json.Amounts(key, """{"hours": 20}""");
                    break;
                case "done":
                    said.Done = json.Amounts(key, """{"hours": 20}""");
                    break;
                case "last":
                    said.Last = Period.Parse(json.Text(key).ToString());
                    break;
                case "recent":
                    said.Recent = OutcomeJson.ReadRecent(ref json);
                    break;
                case "pays":
                    said.Pays = PaymentsJson.ReadAmount(ref json, key);
                    break;
                case "appraised":
                    said.Appraised = PaymentsJson.ReadAmount(ref json, key);
                    break;
                case "envies":
                    said.Envies = json.Type == JsonTokenType.Null ? -1 : draft.Agent(json.Text(key));
                    break;
            }
        }
        if (!_keys.Contains("name") || !_keys.Contains("items"))
            throw new InvalidInputException("""each agent of a result needs a name and items, as in {"name": "Ana", "items": []}.""");
        foreach (int item in _items)
            draft.Give(said.Agent, item);
        _saidOfAgents.Add(said);
        return said.Agent;
    }

    private void ReadTheRest(ref JsonCursor json)
    {
        Claim claim = _claim!;
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            switch (json.Type == JsonTokenType.Null ? "" : key)
            {
                case "status":
                    claim.Status = json.Choice<Status>(key, "optimal or feasible");
                    break;
                case "proof":
                    claim.Proof = json.Choice<Proof>(key, "theorem, prices, search or null");
                    break;
                case "nashWelfare":
                    claim.NashWelfare = json.Figure(key);
                    break;
                case "upperBound":
                    claim.UpperBound = json.Figure(key);
                    break;
                case "gap":
                    claim.Gap = json.Figure(key);
                    break;
                case "openLevel":
                    claim.OpenLevel = json.Text(key).ToString();
                    break;
                case "seed":
                    claim.Seed = (long)Math.Clamp(json.Number(key), long.MinValue, long.MaxValue);
                    break;
                case "order":
                    claim.Order = DrawJson.ReadOrder(ref json, draft);
                    break;
                case "waitingLists":
                    claim.WaitingLists = DrawJson.ReadWaitingLists(ref json, draft);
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
                case "limitPrices":
                    claim.LimitPrices = ReadLimitPrices(ref json);
                    break;
                case "derived":
                    DerivedJson.Read(ref json, claim, name => draft.Agent(name), name => draft.Item(name));
                    break;
                case "choices":
                    claim.Choices = ReadChoices(ref json);
                    break;
                case "agentsWithoutChoice" or "willingItems" or "reluctantItems":
                    claim.Counts[key] = json.Whole(key);
                    break;
                case "worstOff" or "highestBurden" or "totalBurden":
                    claim.Figures[key] = json.Number(key);
                    break;
                case "transfers":
                    claim.Payments.Transfers = PaymentsJson.ReadTransfers(ref json, draft);
                    break;
                case "largestEnvy":
                    claim.Payments.LargestEnvy = PaymentsJson.ReadAmount(ref json, key);
                    break;
                case "breaches":
                    OutcomeJson.ReadBreaches(ref json, claim);
                    break;
                case "changes":
                    claim.Changes = ReadChanges(ref json);
                    break;
                case "shortfall":
                    claim.Shortfall = json.Text(key).ToString();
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
        double[] prices = new double[draft.Items.Count];
        Array.Fill(prices, double.NaN);
        for (int item = -1; json.NextName(); )
        {
            item = draft.Item(json.Text("an item's name"), guess: item + 1);
            json.NextElement();
            prices[item] = double.IsNaN(prices[item])
                ? json.Figure("a price")
                : throw new InvalidInputException($"{Words.Quote(draft.Items[item])} has two prices. Remove one.");
        }

        // Any prices give a true bound, so one that is left out may count as 0.
        return prices.Length > 0 && prices.All(double.IsNaN) ? null : Array.ConvertAll(prices, price => double.IsNaN(price) ? 0 : price);
    }

    private static List<int> ReadChoices(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartArray, "choices", "[20, 8]");
        List<int> counts = [];
        while (json.NextElement())
            counts.Add(json.Whole("a count of choices"));
        return counts;
    }

    private Dictionary<(int, int), double> ReadLimitPrices(ref JsonCursor json)
    {
        const string Example = """[{"limit": 0, "item": "bar", "price": -0.2}]""";
        json.Expect(JsonTokenType.StartArray, "limitPrices", Example);
        Dictionary<(int, int), double> prices = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "limitPrices", Example);
            (int Limit, int Item) row = (-1, -1);
            double price = 0;
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                if (key == "limit")
                    row.Limit = json.Whole(key);
                else if (key == "item")
                    row.Item = draft.Item(json.Text(key));
                else if (key == "price")
                    price = json.Figure(key);
            }
            if (!prices.TryAdd(row, price))
                throw new InvalidInputException($"limit {row.Limit} has two prices. Remove one.");
        }
        return prices;
    }

    private HashSet<(int, int, bool)> ReadChanges(ref JsonCursor json)
    {
        const string Example = """[{"agent": "Ana", "lost": [], "gained": ["piano"]}]""";
        json.Expect(JsonTokenType.StartArray, "changes", Example);
        HashSet<(int, int, bool)> changes = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "changes", Example);
            int agent = -1;
            List<(int Item, bool Gained)> own = [];
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                bool gained = key == "gained";
                if (key == "agent")
                    agent = draft.Agent(json.Text(key));
                else if (key is "lost" or "gained")
                    own.AddRange(json.List(key, Example, name => (draft.Item(name), gained)));
            }
            if (agent < 0)
                throw new InvalidInputException($"changes must be written like {Example}.");
            changes.UnionWith(own.Select(change => (agent, change.Item, change.Gained)));
        }
        return changes;
    }

    private Dictionary<int, int> ReadUnallocated(ref JsonCursor json)
    {
        const string Example = """[{"item": "piano", "copies": 1}]""";
        json.Expect(JsonTokenType.StartArray, "unallocated", Example);
        Dictionary<int, int> left = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "unallocated", Example);
            int item = -1;
            int copies = 1;
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                if (key == "item")
                    item = draft.Item(json.Text(key));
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
