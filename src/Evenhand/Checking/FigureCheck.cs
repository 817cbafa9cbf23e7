using Evenhand.Fairness;

namespace Evenhand.Checking;

/// <summary>Holds each stated figure against the allocation.</summary>
internal static class FigureCheck
{
    public static IEnumerable<Finding> Check(Claim claim, Tally tally)
    {
        Allocation allocation = claim.Allocation;
        Instance instance = allocation.Instance;
        List<Finding> findings = [];
        if (claim.Values.Count > 0)
        {
            AddAll(
                "value",
                "Every stated value is right.",
                claim
                    .Values.Where(stated => !Agree(stated.Value, tally.Values[stated.Key]))
                    .Select(stated =>
                        $"{instance.Agents[stated.Key]}'s is stated as {Words.Value(stated.Value)}, but their items are worth {Words.Value(tally.Values[stated.Key])}."
                    )
            );
        }
        if (claim.AgentsWithValue is { } served)
            findings.Add(Findings.Compare("agentsWithValue", served, tally.Served));
        if (claim.LogProduct is { } logProduct)
            findings.Add(Findings.Compare("logProduct", logProduct, tally.LogProduct));
        if (claim.NashWelfare is { } welfare)
            findings.Add(Findings.Compare("nashWelfare", welfare, tally.NashWelfare));
        if (claim.Unallocated is { } left)
        {
            AddAll(
                "unallocated",
                "The leftovers are as stated.",
                Enumerable
                    .Range(0, instance.ItemCount)
                    .Where(item => left.GetValueOrDefault(item) != Left(item))
                    .Select(item =>
                        $"{instance.Items[item]} is stated to have {Words.Copies(left.GetValueOrDefault(item))} left, but has {Left(item)}."
                    )
            );
        }
        if (claim.Fairness.Count > 0)
            AddAll("fairness", "The fairness checks are as stated.", FalseFairness(claim));
        return findings;

        int Left(int item) => Math.Max(0, instance.Rules.Copies[item] - allocation.Holders.Degree(item));

        void AddAll(string subject, string allWell, IEnumerable<string> failures) =>
            findings.AddRange(Findings.Failures(subject, failures).DefaultIfEmpty(new Finding(Verdict.Verified, subject, allWell)));
    }

    /// <summary>A value may have passed through a double on its way here.</summary>
    private static bool Agree(decimal stated, decimal actual) => Math.Abs((double)stated - (double)actual) <= 1e-14 * (double)actual;

    private static IEnumerable<string> FalseFairness(Claim claim)
    {
        FairnessAudit audit = FairnessAudit.Of(claim.Allocation, claim.Status == Status.Optimal);
        foreach ((string key, FairnessCheck check) in audit.Checks)
        {
            if (claim.Fairness.TryGetValue(key, out decimal holds) && holds == 1 != check.Holds)
                yield return $"{key} is stated to {(check.Holds ? "fail, but holds" : "hold, but fails")}.";
            if (claim.Fairness.TryGetValue(key + ".failures", out decimal count) && count != check.Failures)
                yield return $"{key} is stated to fail for {count}, but fails for {check.Failures}.";
        }
        if (claim.Fairness.GetValueOrDefault("paretoOptimal") == 1 && audit.ParetoOptimal is null)
            yield return "paretoOptimal is stated, but follows from no proof.";
        (string, decimal)[] figures =
        [
            ("lowestValue", audit.LowestValue),
            ("highestValue", audit.HighestValue),
            ("totalValue", audit.TotalValue),
            ("wantedItemsReceived", audit.WantedItemsReceived),
        ];
        foreach ((string key, decimal actual) in figures)
            if (claim.Fairness.TryGetValue(key, out decimal stated) && !Agree(stated, actual))
                yield return $"{key} is stated as {Words.Value(stated)}, but it is {Words.Value(actual)}.";
    }
}
