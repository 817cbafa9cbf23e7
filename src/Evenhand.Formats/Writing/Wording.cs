using System.Text.RegularExpressions;
using Evenhand.Fairness;
using Evenhand.Results;

namespace Evenhand.Formats.Writing;

/// <summary>What the table, the workbook, the report and the page all say about a result, so that they say it alike.</summary>
internal static partial class Wording
{
    public const string ChoicesLabel = "Choices";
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
        result.Proof == Proof.None
            ? $"feasible, at most {Words.Percent(result.Gap)} below the best (bound {Words.Figure(result.UpperBound)})"
            : $"optimal, proven by {ProofKey(result.Proof)}";

    public static string Reason(Result result) =>
        result.Proof switch
        {
            Proof.Theorem => "A theorem shows that no division is better.",
            Proof.Prices => "A list of prices, which anyone can check, shows that no division is better.",
            Proof.Search => "An exact search found no better division.",
            _ => $"It obeys every rule, and its Nash welfare is at most {Words.Percent(result.Gap)} below the best possible.",
        };

    /// <summary>The outcome in one sentence, in the job's own words: "Everyone has 9 or 10 papers."</summary>
    public static string Headline(Result result, Nouns nouns)
    {
        if (result.Choices.Count > 0)
            return $"{Choices(result)}.";
        Allocation allocation = result.Allocation;
        int[] loads = [.. Enumerable.Range(0, allocation.Instance.AgentCount).Select(allocation.Bundles.Degree)];
        int without = loads.Count(load => load == 0);
        if (without == loads.Length)
            return "Nobody gets anything.";
        int fewest = loads.Where(load => load > 0).Min();
        int most = loads.Max();
        string range = (fewest == most ? "" : $"{Words.Number(fewest)} {(most == fewest + 1 ? "or" : "to")} ") + nouns.OfItems(most);
        int served = loads.Length - without;
        return without == 0
            ? $"Everyone has {range}."
            : $"{nouns.OfPeople(served)} {(served == 1 ? "has" : "have")} {range}, and {Words.Number(without)} {(without == 1 ? "has" : "have")} none.";
    }

    /// <summary>What an organiser asks first, as far as it applies: who got which choice, what the requests came to, and what changed.</summary>
    public static IEnumerable<(string Label, string Text)> Outcome(Result result)
    {
        Allocation allocation = result.Allocation;
        if (result.Choices.Count > 0)
            yield return (ChoicesLabel, Choices(result));
        if (allocation.Instance.Preferences.HasLeanings)
            yield return (LeaningsLabel, Leanings(allocation));
        foreach (string rule in result.DerivedRules)
            yield return (rule[..rule.IndexOf(':')], rule[(rule.IndexOf(':') + 2)..^1]);
        if (result.Shortfall is { } shortfall)
            yield return ("Shortfall", shortfall.TrimEnd('.'));
        foreach (Change change in result.Changes)
            yield return (ChangeLabel, Change(change));
    }

    public static string Change(Change change)
    {
        (string Verb, IReadOnlyList<string> Items)[] parts = [("loses", change.Lost), ("gains", change.Gained)];
        return $"{change.Agent} {string.Join("; ", parts.Where(part => part.Items.Count > 0).Select(part => $"{part.Verb} {Words.List(part.Items, 20)}"))}";
    }

    /// <summary>What is still open, such as "Saturday bar needs 1 more" or "Chess is cancelled".</summary>
    public static IEnumerable<string> Needs(Result result)
    {
        Rules rules = result.Allocation.Instance.Rules;
        foreach (Leftover leftover in result.Unallocated)
        {
            int item = result.Allocation.Instance.ItemNames.IndexOf(leftover.Item);
            if (rules.Terms.IsOptional(item) && leftover.Copies == rules.Copies[item])
                yield return $"{leftover.Item} is cancelled";
            else if (!rules.Spare)
                yield return rules.HasCopies
                    ? $"{leftover.Item} needs {Words.Number(leftover.Copies)} more"
                    : $"{leftover.Item} goes to nobody";
        }
    }

    /// <summary>A counted line of the outcome, in the job's own words.</summary>
    public static string InNouns(string text, string label, Nouns nouns) =>
        label == "Shortfall"
            ? text.Replace(" copies are to be handed out", " places are to be filled", StringComparison.Ordinal)
            : CountedItems().Replace(text, match => match.Length > 4 ? nouns.Items : nouns.Item);

    /// <summary>Those who read a report or the page have no command to give options to.</summary>
    public static string WithoutOptions(string note) => OptionSentence().Replace(note, "");

    public static List<Property> Properties(FairnessAudit audit) =>
        [
            Of("Envy-free", "Nobody prefers another's items.", audit.EnvyFree, "{0} envies {1}"),
            Of("EF1", "Any envy ends if the best item is taken away.", audit.EF1, "{0} envies {1} even without their best item"),
            Of("EFX", "Any envy ends if any one item is taken away.", audit.EFX, "{0} envies {1} even without their least item"),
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

    public static string Totals(FairnessAudit audit) =>
        $"lowest {Words.Rounded(audit.LowestValue)}, highest {Words.Rounded(audit.HighestValue)}, total {Words.Rounded(audit.TotalValue)}; {Words.Count(audit.WantedItemsReceived, "wanted item")} received";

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

    [GeneratedRegex(@"(?<=[0-9] )items?(?= each| went)")]
    private static partial Regex CountedItems();

    [GeneratedRegex(@"(?<=\.) [^.]* --[a-z][^.]*\.")]
    private static partial Regex OptionSentence();

    private static string Choices(Result result)
    {
        string[] parts =
        [
            .. result
                .Choices.Select((count, index) => (Count: count, Rank: Words.Ordinal(index + 1)))
                .Where(choice => choice.Count > 0)
                .Select(
                    (choice, place) =>
                        place == 0
                            ? $"{Words.Number(choice.Count)} got their {choice.Rank} choice"
                            : $"{Words.Number(choice.Count)} their {choice.Rank}"
                ),
        ];
        int without = Tallies.WithoutAChoice(result.Allocation);
        string[] rest = without == 0 ? [] : [$"{Words.Number(without)} {(parts.Length == 0 ? "got " : "")}none of their choices"];
        return parts.Length + rest.Length == 0 ? "nobody made a choice" : string.Join(", ", [.. parts, .. rest]);
    }

    private static string Leanings(Allocation allocation)
    {
        Preferences preferences = allocation.Instance.Preferences;
        string willing = $"{Words.Count(Tallies.Leaning(allocation, 1), "item")} went to someone who said maybe";
        string reluctant = $"{Words.Count(Tallies.Leaning(allocation, -1), "item")} went to someone who would rather not";
        return preferences.Reluctant is null ? willing
            : preferences.Willing is null ? reluctant
            : Tallies.Leaning(allocation, -1) == 0 ? $"{willing}, and none to someone who would rather not"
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
