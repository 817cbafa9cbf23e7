using System.Text.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Reads instance JSON. Unknown keys are errors, so that a misspelt rule is never ignored.</summary>
internal sealed class InstanceJson(InstanceBuilder builder, Intake intake)
{
    private readonly List<long> _itemOffsets = [];
    private readonly List<long> _agentOffsets = [];
    private readonly HashSet<string> _keys = [];
    private List<string> _gone = [];
    private bool _itemsAreListed;
    private bool _hasRulesByName;

    public static Intake Read(Source source, Intake intake)
    {
        intake.Kind = "instance JSON";
        intake.WantedMeans = "wants";
        byte[] text = source.ReadAsUtf8();
        var reader = new InstanceJson(intake.Builder, intake);

        // Items are read first wherever they stand, since agents refer to them.
        JsonCursor.Run(text, reader.ReadAllButAgents);
        JsonCursor.Run(text, reader.ReadAgents);
        if (reader._hasRulesByName)
            JsonCursor.Run(text, reader.ReadRulesByName);
        intake.NoteGone(reader._gone);
        return intake;
    }

    public static InvalidInputException UnknownKey(string key, string owner, string known) =>
        new($"{Words.Quote(key)} is not a key of {owner}. Use {known}.");

    private static TwoValues ReadValues(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "values", """{"big": 3, "small": 2}""");
        decimal? big = null;
        decimal? small = null;
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); )
        {
            if (key == "big")
                big = json.Number(key);
            else
                small = key == "small" ? json.Number(key) : throw UnknownKey(key, "values", "big and small");
        }
        return big is null || small is null
            ? throw new InvalidInputException("""values needs both keys, as in {"big": 3, "small": 2}.""")
            : new TwoValues(big.Value, small.Value);
    }

    private static Period ReadLast(ref JsonCursor json) =>
        Period.Parse(json.Text("last").ToString()) is { IsWeekly: false } last
            ? last
            : throw new InvalidInputException("""last needs a date, as in "2027-03-31 22:00-06:00".""");

    private void ReadAllButAgents(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "an instance", """{"items": [...], "agents": [...]}""");
        HashSet<string> seen = [];
        while (json.NextKey(seen, out string key))
        {
            switch (key)
            {
                case "formatVersion":
                    json.RequireKnownVersion();
                    break;
                case "values":
                    builder.Values = ReadValues(ref json);
                    break;
                case "onlyWanted":
                    builder.OnlyWanted = json.Flag(key);
                    break;
                case "spare":
                    builder.Further.Spare = json.Flag(key);
                    break;
                case "evenLoads":
                    builder.Requests.EvenLoads = json.Flag(key);
                    break;
                case "evenItems":
                    builder.Requests.EvenItems = json.Flag(key);
                    break;
                case "rescale":
                    builder.Rescale = json.Flag(key);
                    break;
                case "envyFree":
                    builder.Requests.EnvyFree = json.Flag(key);
                    break;
                case "worstOff":
                    builder.Requests.WorstOff =
                        json.Type == JsonTokenType.Null ? WorstOff.None : json.Choice<WorstOff>(key, "agents or items");
                    break;
                case "money":
                    Money money = RulesJson.ReadMoney(ref json);
                    builder.Money ??= money;
                    break;
                case "shift":
                    builder.Shift = json.Number(key);
                    break;
                case "rules":
                    TagRulesJson.Read(ref json, builder);
                    break;
                case "limits" or "together" or "linked" or "keep" or "earlierDraw":
                    _hasRulesByName = true;
                    json.Skip();
                    break;
                case "items":
                    ReadItems(ref json);
                    break;
                case "agents":
                    json.Skip();
                    break;
                case "status":
                    throw new InvalidInputException("this is a result, not an instance. Give the file that it was solved from.");
                default:
                    throw UnknownKey(
                        key,
                        "an instance",
                        "items, agents, values, limits, rules, together, linked, onlyWanted, spare, evenLoads, evenItems, worstOff, envyFree, money, keep, earlierDraw, rescale, shift or formatVersion"
                    );
            }
        }
        if (!seen.Contains("agents"))
            throw new InvalidInputException("""there are no agents. Add some, as in "agents": [{"name": "Ana", "wants": ["piano"]}].""");
    }

    private void ReadItems(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartArray, "items", """["piano", {"name": "ticket", "copies": 2}]""");
        _itemsAreListed = true;
        while (json.NextElement())
        {
            int item = Declare(ref json, isAgent: false);
            if (json.Type == JsonTokenType.String)
                continue;
            _keys.Clear();
            while (json.NextKey(_keys, out string key))
                ReadItemKey(ref json, item, key);
        }
    }

    private void ReadItemKey(ref JsonCursor json, int item, string key)
    {
        switch (key)
        {
            case "name":
                break;
            case "copies":
                builder.SetCopies(item, json.Whole(key));
                break;
            case "minCopies":
                builder.Further.SetMinCopies(item, json.Whole(key));
                break;
            case "optional":
                builder.Further.SetOptional(item, json.Flag(key));
                break;
            case "tags":
                TagsJson.Read(ref json, intake.ItemTags, item);
                break;
            case "size":
                builder.Further.SetSize(item, json.Number(key));
                break;
            case "appraisal":
                builder.SetAppraisal(item, json.Number(key));
                break;
            case "times":
                foreach (Period period in json.List(key, """["Sat 17:00-21:00"]""", Period.Parse))
                    builder.Further.AddTime(item, period);
                break;
            default:
                throw UnknownKey(key, "an item", "name, tags, copies, minCopies, optional, size, appraisal or times");
        }
    }

    private void ReadRulesByName(ref JsonCursor json)
    {
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "limits")
                RulesJson.ReadLimits(ref json, builder);
            else if (key == "together")
                RulesJson.ReadTogether(ref json, builder);
            else if (key == "linked")
                RulesJson.ReadLinked(ref json, builder);
            else if (key == "earlierDraw")
                DrawJson.ReadEarlier(ref json, builder);
            else if (key == "keep")
                _gone = RulesJson.ReadKeep(ref json, builder);
        }
    }

    private void ReadAgents(ref JsonCursor json)
    {
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key != "agents")
                continue;
            json.Expect(JsonTokenType.StartArray, key, """[{"name": "Ana", "wants": ["piano"]}]""");
            while (json.NextElement())
                ReadAgent(ref json);
        }
    }

    private void ReadAgent(ref JsonCursor json)
    {
        int agent = Declare(ref json, isAgent: true);
        if (json.Type == JsonTokenType.String)
            return;
        _keys.Clear();
        while (json.NextKey(_keys, out string key))
        {
            switch (key)
            {
                case "name":
                    break;
                case "ranks":
                    ReadRanks(ref json, agent);
                    break;
                case "wants" or "conflicts" or "willing" or "reluctant" or "fixed":
                    ReadNames(ref json, agent, key);
                    break;
                case "values" or "costs":
                    ReadPoints(ref json, agent, key);
                    break;
                case "priority":
                    builder.SetPriority(agent, json.Number(key));
                    break;
                case "done":
                    foreach ((string sum, decimal amount) in json.Amounts(key, """{"weekend": 4}"""))
                        builder.Requests.AddDone(agent, sum, amount);
                    break;
                case "last":
                    intake.AlreadyDone.SetLast(agent, ReadLast(ref json));
                    break;
                case "minItems":
                    builder.SetMinItems(agent, json.Whole(key));
                    break;
                case "maxItems":
                    builder.SetMaxItems(agent, json.Type == JsonTokenType.Null ? Rules.NoLimit : json.Whole(key));
                    break;
                case "id":
                    intake.SetContact(agent, new Contact(json.Text(key).ToString(), ""));
                    break;
                case "email":
                    intake.SetContact(agent, new Contact("", json.Text(key).ToString()));
                    break;
                case "tags":
                    TagsJson.Read(ref json, intake.AgentTags, agent);
                    break;
                case "weight":
                    builder.SetWeight(agent, json.Number(key));
                    break;
                default:
                    throw UnknownKey(
                        key,
                        "an agent",
                        "name, id, email, tags, wants, values, costs, ranks, willing, reluctant, conflicts, fixed, minItems, maxItems, weight, priority, done or last"
                    );
            }
        }
        builder.RequireOneKind(agent, _keys.Contains("wants"), _keys.Contains("values"), _keys.Contains("ranks"));
        builder.NoteKind(agent, _keys.Contains("costs"), _keys.Contains("wants") || _keys.Contains("values") || _keys.Contains("ranks"));
    }

    private void ReadNames(ref JsonCursor json, int agent, string key)
    {
        json.Expect(JsonTokenType.StartArray, key, """["piano", "clock"]""");
        builder.Answers.Line = json.CurrentLine();
        while (json.NextElement())
        {
            int item = ItemNamed(ref json);
            if (key == "wants")
                builder.Answers.Want(agent, item);
            else if (key == "conflicts")
                builder.Answers.Forbid(agent, item);
            else if (key == "fixed")
                builder.Answers.Fix(agent, item);
            else
                builder.Answers.Lean(agent, item, isWilling: key == "willing");
        }
    }

    private void ReadRanks(ref JsonCursor json, int agent)
    {
        json.Expect(JsonTokenType.StartArray, "ranks", """["piano", ["clock", "lamp"]]""");
        builder.Answers.Line = json.CurrentLine();
        int rank = 0;
        while (json.NextElement())
        {
            rank++;
            if (json.Type != JsonTokenType.StartArray)
                builder.Answers.Rank(agent, ItemNamed(ref json), rank);
            else
                while (json.NextElement())
                    builder.Answers.Rank(agent, ItemNamed(ref json), rank);
        }
        builder.Answers.GivesRanks(agent, rank);
    }

    private void ReadPoints(ref JsonCursor json, int agent, string key)
    {
        json.Expect(JsonTokenType.StartObject, $"an agent's {key}", """{"piano": 40, "clock": 2.5}""");
        builder.Answers.GivesValues(agent);
        builder.Answers.Line = json.CurrentLine();
        while (json.NextName())
        {
            int item = ItemNamed(ref json);
            json.NextElement();
            if (key == "costs")
                builder.SetCost(agent, item, json.Number("a cost"));
            else
                builder.Answers.Value(agent, item, json.Number("a value"));
        }
    }

    /// <summary>Without a list of items, they are the ones that agents name.</summary>
    private int ItemNamed(ref JsonCursor json)
    {
        ReadOnlySpan<char> name = json.Text("an item's name");
        return _itemsAreListed ? builder.KnownItem(name)
            : builder.Items.IndexOf(name) is >= 0 and int item ? item
            : builder.AddItem(name);
    }

    /// <summary>Adds the agent or item that the cursor stands on, a bare name or an object, without moving the cursor.</summary>
    private int Declare(ref JsonCursor json, bool isAgent)
    {
        JsonCursor ahead = json;
        if (json.Type == JsonTokenType.StartObject)
        {
            while (ahead.NextName() && ahead.Text("a key") is not "name")
                ahead.Skip();
            if (ahead.Type == JsonTokenType.EndObject)
                throw new InvalidInputException($"this {(isAgent ? "agent" : "item")} has no name. Add \"name\": \"...\" to it.");
            ahead.NextElement();
        }
        ReadOnlySpan<char> name = ahead.Text("a name");
        List<long> offsets = isAgent ? _agentOffsets : _itemOffsets;
        if ((isAgent ? builder.Agents : builder.Items).IndexOf(name) is >= 0 and int earlier)
            throw new InvalidInputException(
                $"the name {Words.Quote(name)} also stands at line {json.LineAt(offsets[earlier])}, as number {earlier + 1} of the {(isAgent ? "agents" : "items")}. Rename or remove one of the two."
            );
        offsets.Add(ahead.Offset);
        return isAgent ? builder.AddAgent(name) : builder.AddItem(name);
    }
}
