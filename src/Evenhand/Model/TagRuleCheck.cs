namespace Evenhand;

/// <summary>Refuses a <see cref="TagRule"/> that lacks a part which its kind needs, or has one that would be ignored.</summary>
internal static class TagRuleCheck
{
    private const int LongestRun = 1000;
    private const int LongestRest = 24 * 366;

    public static void Require(TagRule rule)
    {
        (string needed, string allowed) = rule.Kind switch
        {
            TagRuleKind.OnePer => ("tag", "agents items soft"),
            TagRuleKind.Total => (rule.Min is null ? "max" : "min", "tag agents items measure min max soft"),
            TagRuleKind.Even => ("", "tag agents items measure within soft"),
            TagRuleKind.MaxRun or TagRuleKind.MaxPer => ("tag max", "agents items soft"),
            TagRuleKind.Gap => ("tag min", "agents items soft"),
            TagRuleKind.Rest => ("min", "agents items soft"),
            TagRuleKind.Linked => ("tag", "items"),
            TagRuleKind.EachNeeds => (rule.Tag is null ? "agents" : "tag", "agents items min soft"),
            TagRuleKind.Apart or TagRuleKind.Spread => (rule.Tag is null ? "agents" : "tag", "agents items soft"),
            TagRuleKind.Together => ("tag", "agents"),
            _ => throw new InvalidInputException("it is of no known kind."),
        };
        (string Key, bool IsGiven)[] parts =
        [
            ("tag", rule.Tag is not null),
            ("agents", rule.Agents is not null),
            ("items", rule.Items is not null),
            ("measure", rule.Measure != LimitMeasure.Count),
            ("min", rule.Min is not null),
            ("max", rule.Max is not null),
            ("within", rule.Within is not null),
            ("soft", rule.Soft),
        ];
        foreach ((string key, bool isGiven) in parts)
        {
            if (!isGiven && needed.Split(' ').Contains(key))
                throw new InvalidInputException($"it needs {key}. Give it.");
            if (isGiven && !$"{needed} {allowed}".Split(' ').Contains(key))
                throw new InvalidInputException($"{key} has no meaning for it. Leave that out.");
        }
        if (
            rule.Kind is TagRuleKind.MaxRun or TagRuleKind.Gap
            && (rule.Max ?? rule.Min) is var count
            && (count is < 1 or > LongestRun || count % 1 != 0)
        )
            throw new InvalidInputException($"give a whole number from 1 to {Words.Number(LongestRun)}.");
        if (rule is { Kind: TagRuleKind.Rest, Min: <= 0 or > LongestRest })
            throw new InvalidInputException($"give more than 0 hours, and at most {Words.Number(LongestRest)}.");
    }
}
