namespace Evenhand;

/// <summary>What the next division must know of the end of this one, so that rest, runs and gaps hold across the two.</summary>
internal sealed class Handover
{
    private readonly Allocation _allocation;
    private readonly List<(TagRule Rule, ILookup<int, string> DatesOf)> _sequences = [];

    public Handover(Allocation allocation)
    {
        _allocation = allocation;
        Instance instance = allocation.Instance;
        Period[][]? times = instance.Rules.Stated.Times;
        TagRule[] rules = [.. instance.Statement.TagRules.Where(rule => rule.IsSequence).DistinctBy(rule => rule.Title)];
        if (rules.Length == 0)
            return;
        TagTable tags = instance.ItemTags.FilledFrom(CalendarTags.Of(instance.ItemCount, item => times?[item] ?? [], instance.ItemTags));
        foreach (TagRule rule in rules)
        {
            List<(string Value, int[] Members)> groups = tags.Groups(rule.Tag!, "items");
            HashSet<int>? counted = rule.Items?.SelectMany(selector => tags.Select(selector, instance.ItemNames, "items")).ToHashSet();
            IEnumerable<(int Item, string Date)> dates =
                from part in groups
                from item in part.Members
                where counted?.Contains(item) != false
                select (item, part.Value);
            if (groups.TrueForAll(part => CalendarTags.IsDated(part.Value)))
                _sequences.Add((rule, dates.ToLookup(each => each.Item, each => each.Date)));
        }
    }

    public static bool LooksBack(TagRule rule) => rule.IsSequence || rule.Kind == TagRuleKind.Rest;

    /// <summary>The agent's dated time that ends last.</summary>
    public Period? LastOf(int agent) =>
        _allocation.Instance.Rules.Stated.Times is { } times
            ? _allocation.ItemsOf(agent).SelectMany(item => times[item]).Where(time => !time.IsWeekly).MaxBy(time => time.End)
            : null;

    /// <summary>For each rule on runs or gaps of dates or weeks, as many of the agent's last ones as it looks back on.</summary>
    public (string Rule, string[] Dates)[] RecentOf(int agent) =>
        [
            .. from each in _sequences
            let dates = _allocation.ItemsOf(agent).SelectMany(item => each.DatesOf[item]).Distinct().OrderBy(CalendarTags.Position)
            select (each.Rule.Title, dates.TakeLast(each.Rule.Kind == TagRuleKind.Gap ? 1 : (int)each.Rule.Max!.Value).ToArray()),
        ];
}
