using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Tagging;

/// <summary>Finds the rules that --soft names: by their option, by that with its column, or by their own name.</summary>
internal sealed class SoftRules(IReadOnlyList<string> asked)
{
    private readonly HashSet<string> _matched = [];
    private readonly List<string> _offered = [];

    /// <summary>Whether a rule with these names is to be soft. The first is the one to suggest.</summary>
    public bool Includes(params string[] names)
    {
        _offered.Add(names[0]);

        // A cure may name the part of a rule that looks back on an earlier result: "11 hours of rest (after ...)".
        string[] matching = [.. asked.Where(text => names.Any(name => Plain(name) == Plain(text.Split(" (after ")[0])))];
        _matched.UnionWith(matching);
        return matching.Length > 0;
    }

    /// <summary>Softens what is named among the rules so far, and refuses a name that fits none.</summary>
    public void ApplyTo(RulesBuilder rules)
    {
        if (asked.Count == 0)
            return;
        rules.Soften(limit => !limit.IsEven && Includes(NamesOf(limit)));
        for (int place = 0; place < rules.TagRules.Count; place++)
            if (OptionsFor(rules.TagRules[place]) is [_, ..] options && Includes(NamesOf(rules.TagRules[place], options)))
                rules.TagRules[place] = Softened(rules.TagRules[place]);
        if (asked.FirstOrDefault(text => !_matched.Contains(text)) is not { } unknown)
            return;
        string[] offers = [.. _offered.Distinct().Select(name => Words.Quote(name))];
        throw new InvalidInputException(
            $"no rule that can bend goes by that name. {(offers.Length == 0 ? "There is none so far" : $"There {(offers.Length == 1 ? "is" : "are")} {Words.List(offers, 12)}")}. Any count can bend as a row of a --limits table, with yes under soft.",
            $"--soft {unknown}"
        );
    }

    private static string Plain(string name) => string.Concat(Vocabulary.Fold(name).Where(char.IsLetterOrDigit));

    /// <summary>A row of the limits table with "each day" makes limits such as "cover (Mon)".</summary>
    private static string[] NamesOf(IndexedLimit limit) =>
        limit.Name is not { } name ? [$"limit {limit.Number}", limit.Title]
        : name.EndsWith(" apart", StringComparison.Ordinal) ? ["apart", name]
        : [name.Split(" (")[0], name];

    private static string[] NamesOf(TagRule rule, string[] options)
    {
        string[] subjects = [.. new[] { rule.Tag }.OfType<string>(), .. (rule.Items ?? rule.Agents ?? []).SelectMany(Parts)];
        return
        [
            rule.Name ?? options[0],
            .. options,
            rule.Title,
            .. from option in options from subject in subjects select option + subject,
        ];

        string[] Parts(string selector) => [selector, .. selector.Split('='), string.Concat(rule.Items ?? rule.Agents!)];
    }

    private static string[] OptionsFor(TagRule rule) =>
        rule.Kind switch
        {
            TagRuleKind.OnePer => ["one-per"],
            TagRuleKind.MaxRun => rule.Max == 1 ? ["not-consecutive", "max-run"] : ["max-run"],
            TagRuleKind.Gap => ["gap"],
            TagRuleKind.Rest => ["rest"],
            TagRuleKind.MaxPer => ["max-per"],
            TagRuleKind.EachNeeds => ["each-needs"],
            TagRuleKind.Apart => ["apart"],
            TagRuleKind.Total => ["total"],
            _ => [],
        };

    private static TagRule Softened(TagRule rule) =>
        new(rule.Kind)
        {
            Name = rule.Name,
            Tag = rule.Tag,
            Agents = rule.Agents,
            Items = rule.Items,
            Measure = rule.Measure,
            Min = rule.Min,
            Max = rule.Max,
            Soft = true,
        };
}
