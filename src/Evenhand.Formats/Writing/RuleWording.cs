namespace Evenhand.Formats.Writing;

/// <summary>An instance's rules in sentences, for those who receive the result.</summary>
internal static class RuleWording
{
    private const int MostOfAKind = 8;

    /// <summary>All but the limits by size, and for a draw only what it heeds.</summary>
    public static IEnumerable<string> Of(Instance instance, Nouns nouns, bool isDraw = false)
    {
        Requests requests = isDraw ? instance.Requests.HeededByADraw : instance.Requests;
        StatedRules terms = instance.Rules.Stated;
        string?[] sentences =
        [
            isDraw ? $"In turn, each picks the {nouns.Item} they like best of those that the rules still allow." : Wishes(instance, nouns),
            .. Alike(
                instance.Agents,
                agent => Range(terms.MinItems[agent], terms.MaxItems[agent], nouns.OfItems),
                "Everyone gets",
                "gets",
                "get"
            ),
            .. Alike(instance.Items, item => Seats(terms, item, nouns), $"Each {nouns.Item} takes", "takes", "take"),
            .. Alike(
                instance.Agents,
                agent =>
                    instance.Weights[agent] == 1 ? null
                    : isDraw ? $"{Words.Figure(instance.Weights[agent])} tickets"
                    : $"a share of {Words.Figure(instance.Weights[agent])}",
                "Everyone has",
                "has",
                "have"
            ),
            If(terms.Spare, "Places may stay empty."),
            If(terms.OnlyWanted, "People get only what they asked for."),
            If(terms.Conflicts.Edges > 0, "Nobody gets what they ruled out."),
            If(terms.Times is not null, $"Nobody gets two {nouns.Items} at the same time."),
            If(requests.EvenLoads, "Loads are as even as the other rules allow."),
            If(requests.EvenItems, $"The {nouns.Items} are filled as evenly as the other rules allow."),
            If(requests.Earlier is not null, "As little as possible is taken from the earlier division."),
            If(requests.WorstOff == WorstOff.Agents, "Whoever is worst off comes first."),
            If(requests.WorstOff == WorstOff.Items, $"The {nouns.Item} with the lowest total score comes first."),
            If(requests.EnvyFree, "Nobody envies anyone, if that can be."),
            If(requests.Amounts is { AreCosts: true }, "The highest burden is as low as the other rules allow."),
            If(requests.Amounts is { IsRescaled: true }, "Everyone's total burden counts alike."),
            Payments(instance.Money),
            .. Few([
                .. terms.Linked.Select(set =>
                    $"{Words.List([.. set.Select(item => instance.Items[item])], 12)} go to the same {nouns.Person}."
                ),
            ]),
            If(instance.Preferences.Unscaled is not null, "Everyone's best choice counts alike."),
            .. Few([
                .. terms.Together.Select(group => $"{Words.List([.. group.Select(agent => instance.Agents[agent])], 12)} stay together."),
            ]),
            .. Few([
                .. (terms.Fixed?.Pairs() ?? []).Select(pair =>
                    $"{instance.Agents[pair.Item1]} was already placed with {instance.Items[pair.Item2]}."
                ),
            ]),
            .. OfLimits(instance, bySize: false),
            .. Describe(instance, requests.Soft).Select(rule => $"{rule} This may bend."),
            If(
                requests.Even.Count > 0,
                $"As even as the other rules allow: {Words.List([.. requests.Even.Select(limit => limit.SumName).Distinct()], MostOfAKind)}."
            ),
        ];
        return sentences.OfType<string>();
    }

    public static IEnumerable<string> OfLimits(Instance instance, bool bySize) =>
        Describe(instance, instance.Rules.Stated.Limits.Where(limit => (limit.Measure == LimitMeasure.Size) == bySize));

    private static string? Payments(Money? money) =>
        money is null
            ? null
            : (
                money.By == MoneyBasis.Appraisal
                    ? "Payments bring everyone to their share, at the appraised prices."
                    : "Payments even the division out."
            )
                + (
                    money.Total > 0 ? $" They add up to {Words.Money(money.Total)}."
                    : money.Total < 0 ? $" They share out {Words.Money(-money.Total)} in cash."
                    : ""
                );

    private static IEnumerable<string> Describe(Instance instance, IEnumerable<IndexedLimit> limits) =>
        Few([
            .. limits
                .GroupBy(limit => limit.Name?.Split(" (")[0] ?? limit.Describe(instance))
                .Select(same => Limit(instance, same.Key, [.. same])),
        ]);

    private static string? If(bool holds, string sentence) => holds ? sentence : null;

    private static IEnumerable<string> Few(string[] sentences) =>
        sentences.Length <= MostOfAKind
            ? sentences
            : sentences.Take(MostOfAKind).Append($"There are {Words.Number(sentences.Length - MostOfAKind)} more such rules.");

    private static string Wishes(Instance instance, Nouns nouns) =>
        instance.Requests.Amounts is { } amounts
            ? $"People said {(amounts.AreCosts ? $"how great a burden each {nouns.Item} is" : $"what each {nouns.Item} is worth in money")} to them."
        : instance.Preferences.Ranking is not null ? "People ranked their choices, and each rank counts one more than the next."
        : instance is { Valuation: { Ratio: { } ratio, Scales: null }, Preferences.Shift: 0 }
            ? $"A wanted {nouns.Item} counts {Words.Value(ratio.Big)}, and any other {Words.Value(ratio.Small)}."
        : "People gave points, each on their own scale.";

    private static string? Range(int least, int most, Func<long, string> count) =>
        most == Rules.NoLimit ? (least == 0 ? null : $"at least {count(least)}")
        : least == most ? $"exactly {count(most)}"
        : least == 0 ? $"at most {count(most)}"
        : $"{least} to {count(most)}";

    private static string? Seats(StatedRules terms, int item, Nouns nouns) =>
        terms.MinCopiesOf(item) > 0
            ? Range(terms.MinCopiesOf(item), terms.Copies[item], nouns.OfPeople) + (terms.IsOptional(item) ? " or is cancelled" : "")
        : terms.Copies[item] == 1 ? null
        : (terms.Spare ? "at most " : "") + nouns.OfPeople(terms.Copies[item]);

    /// <summary>One sentence for all who share a rule.</summary>
    private static IEnumerable<string> Alike(
        IReadOnlyList<string> names,
        Func<int, string?> ruleOf,
        string ofAll,
        string ofOne,
        string ofSome
    )
    {
        IGrouping<string?, string>[] groups = [.. names.Index().GroupBy(each => ruleOf(each.Index), each => each.Item)];
        return groups is [{ Key: { } only }]
            ? [$"{ofAll} {only}."]
            : Few([
                .. groups
                    .Where(group => group.Key is not null)
                    .Select(group =>
                        $"{Words.List([.. group], 4)} {(group.Count() == 1 ? ofOne : ofSome)} {(group.Count() == 1 ? group.Key : group.Key!.Replace(" is cancelled", " are cancelled", StringComparison.Ordinal))}."
                    ),
            ]);
    }

    private static string Limit(Instance instance, string name, IndexedLimit[] limits)
    {
        string sentence =
            limits is [{ Name: not null } only] && !name.EndsWith('.') ? $"{name}: {only.Describe(instance)}" : name.TrimEnd('.');
        return $"{Wording.Capitalised(sentence)}.";
    }
}
