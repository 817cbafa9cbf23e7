using Evenhand.Fairness;

namespace Evenhand.Formats.Writing;

/// <summary>What the table, the workbook, the report and the page all say about a result, so that they say it alike.</summary>
internal static class Wording
{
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

    public static string Totals(FairnessAudit audit) =>
        $"lowest {Words.Value(audit.LowestValue)}, highest {Words.Value(audit.HighestValue)}, total {Words.Value(audit.TotalValue)}; {Words.Count(audit.WantedItemsReceived, "wanted item")} received";

    public static string Of(Leftover leftover) =>
        $"{leftover.Item}{(leftover.Copies > 1 ? $" ({Words.Copies(leftover.Copies)})" : "")}: {leftover.Reason}";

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
