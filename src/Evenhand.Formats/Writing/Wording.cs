using System.Text.RegularExpressions;
using Evenhand.Fairness;
using Evenhand.Formats.Sending;
using Evenhand.Results;

namespace Evenhand.Formats.Writing;

/// <summary>What the table, the workbook, the report and the page all say about a result, so that they say it alike.</summary>
internal static partial class Wording
{
    public const string LeaningsLabel = "Other items";
    public const string ChangeLabel = "Change";

    public static string? ProofKey(Proof proof) =>
        proof switch
        {
            Proof.Theorem => "theorem",
            Proof.Prices => "prices",
            Proof.Search => "search",
            _ => null,
        };

    public static string Status(Result result) =>
        result.Proof != Proof.None ? $"optimal, proven by {ProofKey(result.Proof)}"
        : result.Turns is not null ? "a draw, which goes by its order and does not seek the best division"
        : result.Allocation.Instance.Requests.Amounts is not null ? Join(". ", "feasible", result.OpenLevel?.TrimEnd('.') ?? "")
        : result.OpenLevel is { } open
            ? $"feasible. {open} Among divisions that do no better there, {Words.AtMost(result.Gap)} below the best"
        : $"feasible, {Words.AtMost(result.Gap)} below the best (bound {Words.Figure(result.UpperBound)})";

    /// <summary>The status, with the welfare where there is one.</summary>
    public static string Brief(Result result) =>
        result.Allocation.Instance.Requests.Amounts is null
            ? $"{Status(result)}; Nash welfare {Words.Figure(result.NashWelfare)}"
            : Status(result);

    public static string Reason(Result result) =>
        result.Proof switch
        {
            Proof.Theorem => "A theorem shows that no division is better.",
            Proof.Prices => "A list of prices, which anyone can check, shows that no division is better.",
            Proof.Search => "An exact search found no better division.",
            _ when result.Turns is not null =>
                "People picked in turn, in an order by priority and then by lot. The same answers and seed give the same draw.",
            _ when result.Allocation.Instance.Requests.Amounts is not null => Join(" ", $"{Obeys(result)}.", result.OpenLevel ?? ""),
            _ when result.OpenLevel is { } open =>
                $"{Obeys(result)}. {open} Among divisions that do no better there, its Nash welfare is {Words.AtMost(result.Gap)} below the best.",
            _ => $"{Obeys(result)}, and its Nash welfare is {Words.AtMost(result.Gap)} below the best possible.",
        };

    public static string Obeys(Result result) =>
        result.Breaches.Count == 0 ? "It obeys every rule" : "It obeys every rule that may not bend";

    /// <summary>What the solver made best, after the requests.</summary>
    public static string Aim(Result result) =>
        result.Allocation.Instance.Requests.Amounts switch
        {
            { AreCosts: true } => "Best means that the highest burden is as low as can be, and then the total.",
            { } =>
                "Best means the highest sum of people's own values. The payments then end envy, as far as any can, and leave the worst off with most.",
            _ =>
                $"Best means the highest Nash welfare: the geometric mean of what people's shares are worth to them, which is highest when those are both large and even. Here it is {Words.Figure(result.NashWelfare)}.",
        };

    /// <summary>What people's numbers are called.</summary>
    public static string ValueName(Instance instance) => OwnAmounts.AreBurdens(instance) ? "Burden" : "Value";

    public static string? OnTheShift(Instance instance) =>
        instance.Preferences.Shift is not 0 and var shift
            ? $"Nash welfare and the fairness checks count every item {Words.Value(shift)} higher, so that none is negative"
            : null;

    public static string Capitalised(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>What follows the headline, as far as it applies: who got what they would rather not, and what cannot be handed out.</summary>
    public static IEnumerable<(string Label, string Text)> Outcome(Result result)
    {
        if (ChoiceCounts.Leaning(result.Allocation, 1) + ChoiceCounts.Leaning(result.Allocation, -1) > 0)
            yield return (LeaningsLabel, Leanings(result.Allocation));
        if (result.Shortfall is { } shortfall)
            yield return ("Shortfall", shortfall.TrimEnd('.'));
        if (result.Seed is { } seed)
            yield return ("Lots", $"drawn with the seed {seed.ToString(CultureInfo.InvariantCulture)}");
    }

    /// <summary>What the requests came to. These are the solver's figures, and stand with the proof.</summary>
    public static IEnumerable<(string Label, string Text)> Requests(Result result) =>
        result.DerivedRules.Select(rule =>
            rule.Split(": ", 2) is [string label, string text] ? (label, text.TrimEnd('.')) : ("Outcome", rule.TrimEnd('.'))
        );

    /// <summary>How each person's items differ from the earlier answer's, with those that no longer exist.</summary>
    public static IEnumerable<string> Changes(Handout handout) =>
        Enumerable
            .Range(0, handout.HasEarlier ? handout.Instance.AgentCount : 0)
            .Where(handout.HasChanged)
            .Select(agent => Change(handout, agent));

    /// <summary>Joins the parts that are not empty.</summary>
    public static string Join(string separator, params string[] parts) => string.Join(separator, parts.Where(part => part.Length > 0));

    /// <summary>A counted line of the outcome, in the job's own words.</summary>
    public static string InNouns(string text, string label, Nouns nouns) =>
        label == "Shortfall"
            ? text.Replace(" copies are to be handed out", " places are to be filled", StringComparison.Ordinal)
            : CountedItems().Replace(text, match => match.Length > 4 ? nouns.Items : nouns.Item);

    /// <summary>Those who read a report or the page have no command to give options to.</summary>
    public static string WithoutOptions(string note) => OptionSentence().Replace(note, "");

    public static List<Property> Properties(Instance instance, FairnessAudit audit) =>
        OwnAmounts.AreBurdens(instance) ? OfBurdens(audit)
        : OwnAmounts.AreBids(instance) ? OfBids(audit)
        : OfGoods(audit);

    private static List<Property> OfBurdens(FairnessAudit audit) =>
        [
            Of("Envy-free", "Nobody would find another's part lighter than their own.", audit.EnvyFree, "{0} envies {1}"),
            Of("EF1", "Any envy ends without one's own heaviest item.", audit.EF1, "{0} envies {1} even without their own heaviest item"),
            Of(
                "EFX",
                "Any envy ends without any one of one's own burdens.",
                audit.EFX,
                "{0} envies {1} even without their own lightest item"
            ),
            Of(
                "Proportional",
                "Nobody carries more than their share of the whole.",
                audit.Proportional,
                "{0} carries more than their share"
            ),
            Of("PROP1", "Everyone is within one item of their share.", audit.Prop1, "{0} is more than one item over their share"),
        ];

    private static List<Property> OfBids(FairnessAudit audit) =>
        [
            Of("Envy-free", "Nobody prefers another's items at their payment.", audit.EnvyFree, "{0} envies {1}"),
            Of(
                "Proportional",
                "After the payments, everyone has their share of the whole.",
                audit.Proportional,
                "{0} has less than their share"
            ),
        ];

    private static List<Property> OfGoods(FairnessAudit audit) =>
        [
            Of("Envy-free", "Nobody prefers another's items.", audit.EnvyFree, "{0} envies {1}"),
            Of(
                "EF1",
                "Any envy ends without the best of the envied items that one could hold.",
                audit.EF1,
                "{0} envies {1} even without their best item"
            ),
            Of(
                "EFX",
                "Any envy ends without any one of the envied items that one could hold.",
                audit.EFX,
                "{0} envies {1} even without their least item"
            ),
            Of("Proportional", "Everyone gets their share of the whole.", audit.Proportional, "{0} gets less than their share"),
            Of("PROP1", "Everyone is within one item of their share.", audit.Prop1, "{0} is more than one item short of their share"),
            new(
                "Pareto optimal",
                "Nobody can gain unless someone loses.",
                audit.ParetoOptimal,
                audit.ParetoOptimal is null ? "not known" : "yes"
            ),
        ];

    public static string WithContact(string name, Contact contact) =>
        string.Join(
            ", ",
            new[] { contact.Id, contact.Email }
                .Where(part => part.Length > 0 && !name.Contains($"({part})", StringComparison.Ordinal))
                .Prepend(name)
        );

    public static string Totals(Allocation allocation)
    {
        decimal[] values = [.. Enumerable.Range(0, allocation.Instance.AgentCount).Select(allocation.OwnValueOf)];
        return $"lowest {Show(values.Min())}, highest {Show(values.Max())}, total {Show(values.Sum())}";

        string Show(decimal value) => OwnAmounts.Show(allocation.Instance, value);
    }

    /// <summary>The leftovers, a line for each cause.</summary>
    public static IEnumerable<string> Leftovers(Result result, int mostItems) =>
        result
            .Unallocated.GroupBy(leftover => leftover.Reason)
            .Select(alike =>
                Words.List(
                    [
                        .. alike.Select(leftover =>
                            leftover.Copies > 1 ? $"{leftover.Item} ({Words.Copies(leftover.Copies)})" : leftover.Item
                        ),
                    ],
                    mostItems
                ) + (alike.Key == Leftover.Spare ? "" : $": {alike.Key}")
            );

    [GeneratedRegex(@"(?<=[0-9] )items?(?= went)")]
    private static partial Regex CountedItems();

    [GeneratedRegex(@"(?<=\.) [^.]* --[a-z][^.]*\.")]
    private static partial Regex OptionSentence();

    private static string Change(Handout handout, int agent)
    {
        string[] gained = [.. handout.Allocation.ItemNamesOf(agent).Except(handout.EarlierOf(agent)!)];
        return $"{handout.Instance.Agents[agent]} {Join("; ", Part("loses", handout.LostBy(agent)), Part("gains", gained))}";

        static string Part(string verb, IReadOnlyList<string> items) => items.Count == 0 ? "" : $"{verb} {Words.List(items, 20)}";
    }

    private static string Leanings(Allocation allocation)
    {
        Preferences preferences = allocation.Instance.Preferences;
        string willing = $"{Words.Count(ChoiceCounts.Leaning(allocation, 1), "item")} went to someone who said maybe";
        string reluctant = $"{Words.Count(ChoiceCounts.Leaning(allocation, -1), "item")} went to someone who would rather not";
        return preferences.Reluctant is null ? willing
            : preferences.Willing is null ? reluctant
            : ChoiceCounts.Leaning(allocation, -1) == 0 ? $"{willing}, and none to someone who would rather not"
            : $"{willing}; {reluctant}";
    }

    private static Property Of(string name, string meaning, FairnessCheck check, string failure) =>
        new(
            name,
            meaning,
            check.Holds,
            check.Holds
                ? "yes"
                : $"no: {string.Format(CultureInfo.InvariantCulture, failure, check.Agent, check.Other)}{(check.Failures > 1 ? $" (it fails for {Words.People(check.Failures)})" : "")}"
        );
}

/// <summary>A fairness property in words.</summary>
internal sealed record Property(string Name, string Meaning, bool? Holds, string Verdict);
