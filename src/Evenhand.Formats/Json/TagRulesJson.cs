using System.Text.Json;

namespace Evenhand.Formats.Json;

/// <summary>Reads and writes the rules of instance JSON that go by tags and times.</summary>
internal static class TagRulesJson
{
    private const string Example = """[{"rule": "onePer", "tag": "day"}, {"rule": "rest", "min": 11}]""";

    private static string Kinds => string.Join(", ", Enum.GetValues<TagRuleKind>().Select(JsonOutput.KeyOf));

    public static void Read(ref JsonCursor json, InstanceBuilder builder)
    {
        json.Expect(JsonTokenType.StartArray, "rules", Example);
        while (json.NextElement())
        {
            TagRule rule = ReadRule(ref json);
            TagRuleCheck.Require(rule);
            builder.Further.TagRules.Add(rule);
        }
    }

    public static void Write(TagRule rule, Utf8JsonWriter json)
    {
        json.WriteString("rule", JsonOutput.KeyOf(rule.Kind));
        if (rule.Name is not null)
            json.WriteString("name", rule.Name);
        if (rule.Tag is not null)
            json.WriteString("tag", rule.Tag);
        if (rule.Agents is not null)
            json.WriteTexts("agents", rule.Agents);
        if (rule.Items is not null)
            json.WriteTexts("items", rule.Items);
        if (rule.Measure != LimitMeasure.Count)
            json.WriteString("measure", JsonOutput.KeyOf(rule.Measure));
        json.WriteIfGiven("min", rule.Min);
        json.WriteIfGiven("max", rule.Max);
        json.WriteIfGiven("within", rule.Within);
        if (rule.Soft)
            json.WriteBoolean("soft", true);
    }

    private static TagRule ReadRule(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "rules", Example);
        TagRuleKind? kind = null;
        LimitMeasure measure = LimitMeasure.Count;
        bool soft = false;
        Dictionary<string, string> texts = [];
        Dictionary<string, List<string>> selectors = [];
        Dictionary<string, decimal?> numbers = [];
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); )
        {
            switch (key)
            {
                case "rule":
                    kind = json.Choice<TagRuleKind>(key, $"one of {Kinds}");
                    break;
                case "name" or "tag":
                    texts[key] = json.Text(key).ToString();
                    break;
                case "agents" or "items":
                    selectors[key] = json.List(key, """["Ana", "role=senior"]""", selector => selector);
                    break;
                case "measure":
                    measure = json.Choice<LimitMeasure>(key, "count, size or hours");
                    break;
                case "min" or "max" or "within":
                    numbers[key] = json.Type == JsonTokenType.Null ? null : json.Number(key);
                    break;
                case "soft":
                    soft = json.Flag(key);
                    break;
                default:
                    throw InstanceJson.UnknownKey(key, "a rule", "rule, name, tag, agents, items, measure, min, max, within or soft");
            }
        }
        return new TagRule(kind ?? throw new InvalidInputException($"this rule does not say its kind. Add \"rule\", with one of {Kinds}."))
        {
            Name = texts.GetValueOrDefault("name"),
            Tag = texts.GetValueOrDefault("tag"),
            Agents = selectors.GetValueOrDefault("agents"),
            Items = selectors.GetValueOrDefault("items"),
            Measure = measure,
            Min = numbers.GetValueOrDefault("min"),
            Max = numbers.GetValueOrDefault("max"),
            Within = numbers.GetValueOrDefault("within"),
            Soft = soft,
        };
    }
}
