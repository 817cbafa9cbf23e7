using Evenhand.Storage;

namespace Evenhand;

/// <summary>The one place where a <see cref="TagRule"/> becomes limits, groups or links.</summary>
internal sealed class TagRuleExpansion(InstanceBuilder builder, IReadOnlyList<TagRule> rules)
{
    private const string People = "people";
    private const string Things = "items";

    private readonly RulesBuilder _further = builder.Further;
    private readonly TagTable _itemTags = builder.ItemTags.FilledFrom(
        CalendarTags.Of(builder.Items.Count, builder.Further.TimesOf, builder.ItemTags)
    );

    public void Apply()
    {
        foreach (TagRule rule in rules)
        {
            try
            {
                TagRuleCheck.Require(rule);
                Apply(rule);
            }
            catch (InvalidInputException error)
            {
                throw error.Within($"the rule {Words.Quote(rule.Title)}");
            }
        }
    }

    /// <summary>Carries a rule on runs or gaps on from the dates that agents had in an earlier division.</summary>
    public void LookBack(TagRule rule, IEnumerable<(int Agent, IReadOnlyList<string> Dates)> earlier)
    {
        int[]? agents = Selected(rule.Agents, builder.AgentTags, builder.Agents, People);
        int[]? items = Selected(rule.Items, _itemTags, builder.Items, Things);
        var runs = new Runs(_itemTags.Groups(rule.Tag!, Things), items, Exclusive(rule));
        foreach ((int agent, IReadOnlyList<string> dates) in earlier.Where(each => agents?.Contains(each.Agent) != false))
        foreach ((int[] set, int most) in runs.After(rule, dates))
            _further.Add(
                new IndexedLimit($"{rule.Title} (after {dates[^1]})", [agent], set, LimitScope.Agent, 0, most) { IsSoft = rule.Soft }
            );
    }

    private static int[]? Selected(IReadOnlyList<string>? selectors, TagTable tags, NameTable names, string plural) =>
        selectors?.SelectMany(selector => tags.Select(selector, names, plural)).Distinct().Order().ToArray();

    private static List<(string? Value, int[]? Members)> Parts(TagRule rule, int[]? selected, TagTable tags, string plural) =>
        rule.Tag is null
            ? [(null, selected)]
            :
            [
                .. from part in tags.Groups(rule.Tag, plural)
                let members = selected is null ? part.Members : [.. part.Members.Intersect(selected)]
                where members.Length > 0
                select ((string?)part.Value, (int[]?)members),
            ];

    private void Apply(TagRule rule)
    {
        int[]? agents = Selected(rule.Agents, builder.AgentTags, builder.Agents, People);
        int[]? items = Selected(rule.Items, _itemTags, builder.Items, Things);
        var limit = new IndexedLimit(null, agents, items, LimitScope.Agent, 0, 1) { Family = rule.Title, IsSoft = rule.Soft };
        if (rule.Kind >= TagRuleKind.EachNeeds)
            foreach ((string? value, int[]? members) in Parts(rule, agents, builder.AgentTags, People))
                ApplyToAgents(rule, Named(limit, value) with { Agents = members, Per = LimitScope.Item });
        else if (rule.IsSequence)
            Add(limit, new Runs(_itemTags.Groups(rule.Tag!, Things), items, Exclusive(rule)).Of(rule));
        else if (rule.Kind is TagRuleKind.Rest)
            Add(limit, TooClose(rule, items).Select(close => ((string?)null, close, 1)));
        else
            foreach ((string? value, int[]? members) in Parts(rule, items, _itemTags, Things))
                ApplyToItems(rule, value, Named(limit, value) with { Items = members });
    }

    private static IndexedLimit Named(IndexedLimit limit, string? detail) =>
        limit with
        {
            Name = detail is null ? limit.Family : $"{limit.Family} ({detail})",
        };

    private void Add(IndexedLimit limit, IEnumerable<(string? Detail, int[] Items, int Most)> sets)
    {
        foreach ((string? detail, int[] items, int most) in sets)
            _further.Add(Named(limit, detail) with { Items = items, Max = most });
    }

    private void ApplyToItems(TagRule rule, string? value, IndexedLimit limit)
    {
        switch (rule.Kind)
        {
            case TagRuleKind.OnePer when limit.Items!.Length > 1:
                _further.Add(limit);
                break;
            case TagRuleKind.Total:
                _further.Add(limit with { Min = rule.Min ?? 0, Max = rule.Max, Measure = rule.Measure });
                if (value is null && limit.Items is not null)
                    _further.Show(limit with { Name = rule.SumName(null), Measure = rule.Measure });
                break;
            case TagRuleKind.Even:
                _further.Add(Even(limit, rule.SumName(value)) with { Measure = rule.Measure, Within = rule.Within });
                break;
            case TagRuleKind.MaxPer:
                _further.Add(limit with { Per = LimitScope.All, Max = rule.Max });
                break;
            case TagRuleKind.Linked:
                _further.Link(limit.Items!);
                break;
        }
    }

    private void ApplyToAgents(TagRule rule, IndexedLimit limit)
    {
        switch (rule.Kind)
        {
            case TagRuleKind.EachNeeds:
                _further.Add(limit with { Min = rule.Min ?? 1, Max = null });
                break;
            case TagRuleKind.Apart when limit.Agents!.Length > 1:
                _further.Add(limit);
                break;
            case TagRuleKind.Apart when rule.Tag is null:
                throw new InvalidInputException("name at least two people, as in Ana,Ben.");
            case TagRuleKind.Together:
                _further.KeepTogether(limit.Agents!);
                break;
            case TagRuleKind.Spread:
                _further.Add(Even(limit, limit.Name!));
                break;
        }
    }

    private static IndexedLimit Even(IndexedLimit limit, string name) =>
        limit with
        {
            Name = name,
            Max = null,
            IsSoft = false,
            IsEven = true,
        };

    /// <summary>With the rest added to the end of each period, items that are too close share a moment.</summary>
    private IEnumerable<int[]> TooClose(TagRule rule, int[]? items)
    {
        if (!_further.HasTimes)
            throw new InvalidInputException("no item has times. Give each item its times, as in 2027-03-01 22:00-06:00.");
        long rest = (long)(rule.Min!.Value * Period.Hour);
        HashSet<int>? counted = items?.ToHashSet();
        return Timetable.Clashes([
            .. Enumerable
                .Range(0, builder.Items.Count)
                .Select(item =>
                    counted?.Contains(item) == false
                        ? []
                        : _further.TimesOf(item).Select(time => time with { End = time.End + rest }).ToArray()
                ),
        ]);
    }

    /// <summary>Whether the hard rules let nobody hold two items that have one value of the rule's tag.</summary>
    private Func<int, int, bool> Exclusive(TagRule rule)
    {
        TagRule[] forAll = [.. rules.Where(other => other is { Soft: false, Agents: null, Items: null })];
        if (Array.Exists(forAll, other => other.Kind == TagRuleKind.OnePer && TagTable.Fold(other.Tag ?? "") == TagTable.Fold(rule.Tag!)))
            return (_, _) => true;

        // Two values make few enough sets of two items. Saved results count on those limits' places.
        if (rule.Kind == TagRuleKind.MaxRun && rule.Max == 1)
            return (_, _) => false;
        long rest = (long)(forAll.Where(other => other.Kind == TagRuleKind.Rest).Max(other => other.Min) * Period.Hour ?? 0);
        return (one, other) =>
            _further
                .TimesOf(one)
                .Any(first =>
                    _further
                        .TimesOf(other)
                        .Any(second =>
                            first.IsWeekly == second.IsWeekly && first.Start < second.End + rest && second.Start < first.End + rest
                        )
                );
    }
}
