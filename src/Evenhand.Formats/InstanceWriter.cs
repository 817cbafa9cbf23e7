using System.Text.Json;
using Evenhand.Formats.Json;
using Evenhand.Storage;

namespace Evenhand.Formats;

/// <summary>Writes instances.</summary>
public static class InstanceWriter
{
    /// <summary>Writes instance JSON to a stream, and leaves it open. Reading it gives the same instance.</summary>
    public static void WriteJson(Instance instance, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(instance);
        JsonOutput.Write(stream, json => Write(instance, json));
    }

    internal static void Write(Instance instance, Utf8JsonWriter json)
    {
        Valuation valuation = instance.Requests.Amounts?.Stated ?? instance.Preferences.Unscaled ?? instance.Valuation;
        TwoValues? ticks = valuation.Scales is null && instance.Preferences.Ranking is null ? valuation.Ratio : null;
        json.WriteStartObject();
        json.WriteNumber("formatVersion", ResultJson.FormatVersion);
        if (ticks is not null)
        {
            json.WriteStartObject("values");
            json.WriteValue("big", ticks.Big);
            json.WriteValue("small", ticks.Small);
            json.WriteEndObject();
        }
        (string Key, bool IsSet)[] flags =
        [
            ("onlyWanted", instance.Rules.OnlyWanted),
            ("spare", instance.Rules.Spare),
            ("evenLoads", instance.Requests.EvenLoads),
            ("evenItems", instance.Requests.EvenItems),
            ("envyFree", instance.Requests.EnvyFree),
            ("rescale", instance.Preferences.Unscaled is not null || instance.Requests.Amounts?.IsRescaled == true),
        ];
        foreach ((string key, bool _) in flags.Where(flag => flag.IsSet))
            json.WriteBoolean(key, true);
        if (instance.Requests.WorstOff != WorstOff.None)
            json.WriteString("worstOff", JsonOutput.KeyOf(instance.Requests.WorstOff));
        if (instance.Preferences.Shift != 0)
            json.WriteValue("shift", instance.Preferences.Shift);
        if (instance.Money is { } money)
        {
            json.WriteStartObject("money");
            json.WriteString("by", JsonOutput.KeyOf(money.By));
            json.WriteValue("total", money.Total);
            json.WriteEndObject();
        }

        json.WriteStartArray("items");
        for (int item = 0; item < instance.ItemCount; item++)
            WriteItem(instance, item, json);
        json.WriteEndArray();
        ILookup<int, KeyValuePair<string, decimal>> done = instance.Statement.Done.ToLookup(
            each => each.Agent,
            each => KeyValuePair.Create(each.Sum, each.Amount)
        );
        json.WriteObjects("agents", Enumerable.Range(0, instance.AgentCount), agent =>
        {
            WriteAgent(instance, valuation, ticks is not null, agent, json);
            if (done.Contains(agent))
                json.WriteAmounts("done", done[agent].AggregateBy(each => each.Key, 0m, (sum, each) => sum + each.Value));
        });
        RulesJson.Write(instance, json);
        json.WriteEndObject();
    }

    private static void WriteItem(Instance instance, int item, Utf8JsonWriter json)
    {
        json.FlushIfFull();
        StatedRules terms = instance.Rules.Stated;
        Period[] times = terms.Times?[item] ?? [];

        // Were sizes that are all 1 left out, a limit on size would go by the times, or be refused.
        bool statesSize = terms.SizeOf(item) != 1 || (terms.Sizes is null && instance.Statement.GoesBySize);
        if (
            terms.Copies[item] == 1
            && terms.MinCopiesOf(item) == 0
            && !terms.IsOptional(item)
            && !statesSize
            && instance.Appraisals is null
            && times.Length == 0
            && instance.ItemTags.Of(item).Length == 0
        )
        {
            json.WriteStringValue(instance.ItemNames.Span(item));
            return;
        }
        json.WriteStartObject();
        json.WriteString("name", instance.ItemNames.Span(item));
        TagsJson.Write(instance.ItemTags, item, json);
        if (terms.Copies[item] != 1)
            json.WriteNumber("copies", terms.Copies[item]);
        if (terms.MinCopiesOf(item) > 0)
            json.WriteNumber("minCopies", terms.MinCopiesOf(item));
        if (terms.IsOptional(item))
            json.WriteBoolean("optional", true);
        if (statesSize)
            json.WriteValue("size", terms.SizeOf(item));
        json.WriteIfGiven("appraisal", instance.Appraisals?[item]);
        if (times.Length > 0)
            json.WriteTexts("times", times.Select(period => period.Text));
        json.WriteEndObject();
    }

    private static void WriteAgent(Instance instance, Valuation valuation, bool ticks, int agent, Utf8JsonWriter json)
    {
        Rules rules = instance.Rules;
        json.WriteString("name", instance.AgentNames.Span(agent));
        Contact contact = instance.ContactOf(agent);
        if (contact.Id.Length > 0)
            json.WriteString("id", contact.Id);
        if (contact.Email.Length > 0)
            json.WriteString("email", contact.Email);
        TagsJson.Write(instance.AgentTags, agent, json);
        if (ticks)
            json.WriteNames("wants", instance.ItemNames, instance.Wishes[agent]);
        else if (instance.Preferences.Ranking is { } ranking && ranking.Lengths[agent] >= 0)
            WriteRanks(instance, ranking, agent, json);
        else
            WriteValues(instance, valuation, agent, json);
        WriteSome("willing", instance.Preferences.Willing);
        WriteSome("reluctant", instance.Preferences.Reluctant);
        WriteSome("conflicts", rules.Conflicts);
        WriteSome("fixed", rules.Stated.Fixed);
        if (rules.MinItems[agent] > 0)
            json.WriteNumber("minItems", rules.MinItems[agent]);
        if (rules.MaxItems[agent] != Rules.NoLimit)
            json.WriteNumber("maxItems", rules.MaxItems[agent]);
        if (instance.Weights[agent] != 1)
            json.WriteValue("weight", (decimal)instance.Weights[agent]);
        if (instance.DrawTerms.Priorities.TryGetValue(agent, out decimal priority))
            json.WriteValue("priority", priority);

        void WriteSome(string key, Adjacency? pairs)
        {
            if (pairs?.Degree(agent) > 0)
                json.WriteNames(key, instance.ItemNames, pairs[agent]);
        }
    }

    private static void WriteRanks(Instance instance, Ranking ranking, int agent, Utf8JsonWriter json)
    {
        ILookup<int, int> byRank = ranking.Ranked[agent].ToArray().ToLookup(item => ranking.Of(agent, item));
        json.WriteStartArray("ranks");
        for (int rank = 1; rank <= ranking.Lengths[agent]; rank++)
        {
            if (byRank[rank].ToArray() is [int only])
                json.WriteStringValue(instance.ItemNames.Span(only));
            else
                json.WriteNames(null, instance.ItemNames, [.. byRank[rank]]);
        }
        json.WriteEndArray();
    }

    private static void WriteValues(Instance instance, Valuation valuation, int agent, Utf8JsonWriter json)
    {
        json.WriteStartObject(instance.Requests.Amounts?.AreCosts == true ? "costs" : "values");
        foreach (int item in valuation.OthersCount ? Adjacency.Range(instance.ItemCount) : valuation.Wishes[agent])
            if (!instance.Rules.Conflicts.Contains(agent, item))
                json.WriteValue(instance.ItemNames.Span(item), valuation.Of(agent, item));
        json.WriteEndObject();
    }
}
