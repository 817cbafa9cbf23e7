using System.Text.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Reads instance JSON. Unknown keys are errors, so that a misspelt rule is never ignored.</summary>
internal sealed class InstanceJson(InstanceBuilder builder)
{
    private readonly List<long> _itemOffsets = [];
    private readonly List<long> _agentOffsets = [];
    private readonly HashSet<string> _keys = [];
    private bool _itemsAreListed;

    public static Intake Read(Source source, Intake intake)
    {
        (intake.Kind, intake.WantedMeans) = ("instance JSON", "wants");
        byte[] text = source.ReadAsUtf8();
        var reader = new InstanceJson(intake.Builder);

        // Items are read first wherever they stand, since agents refer to them.
        JsonCursor.Run(text, reader.ReadAllButAgents);
        JsonCursor.Run(text, reader.ReadAgents);
        return intake;
    }

    private static InvalidInputException UnknownKey(string key, string owner, string known) =>
        new($"{Words.Quote(key)} is not a key of {owner}. Use {known}.");

    private static TwoValues ReadValues(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "values", """{"big": 3, "small": 2}""");
        decimal? big = null,
            small = null;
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
                case "items":
                    ReadItems(ref json);
                    break;
                case "agents":
                    json.Skip();
                    break;
                case "status":
                    throw new InvalidInputException("this is a result, not an instance. Give the file that it was solved from.");
                default:
                    throw UnknownKey(key, "an instance", "values, items, agents, onlyWanted or formatVersion");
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
            {
                if (key == "copies")
                    builder.SetCopies(item, json.Whole(key));
                else if (key != "name")
                    throw UnknownKey(key, "an item", "name or copies");
            }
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
                case "wants" or "conflicts":
                    ReadNames(ref json, agent, key);
                    break;
                case "values":
                    ReadPoints(ref json, agent);
                    break;
                case "minItems":
                    builder.SetMinItems(agent, json.Whole(key));
                    break;
                case "maxItems":
                    builder.SetMaxItems(agent, json.Type == JsonTokenType.Null ? Rules.NoLimit : json.Whole(key));
                    break;
                case "weight":
                    builder.SetWeight(agent, json.Number(key));
                    break;
                default:
                    throw UnknownKey(key, "an agent", "name, wants, values, conflicts, minItems, maxItems or weight");
            }
        }
        if (_keys.Contains("wants") && _keys.Contains("values"))
            throw new InvalidInputException($"{Words.Quote(builder.Agents[agent])} has both wants and values. Keep one of them.");
    }

    private void ReadNames(ref JsonCursor json, int agent, string key)
    {
        json.Expect(JsonTokenType.StartArray, key, """["piano", "clock"]""");
        builder.Answers.Line = json.CurrentLine();
        while (json.NextElement())
        {
            if (key == "wants")
                builder.Answers.Want(agent, ItemNamed(ref json));
            else
                builder.Answers.Forbid(agent, ItemNamed(ref json));
        }
    }

    private void ReadPoints(ref JsonCursor json, int agent)
    {
        json.Expect(JsonTokenType.StartObject, "an agent's values", """{"piano": 40, "clock": 2.5}""");
        builder.Answers.GivesValues(agent);
        builder.Answers.Line = json.CurrentLine();
        while (json.NextName())
        {
            int item = ItemNamed(ref json);
            json.NextElement();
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
