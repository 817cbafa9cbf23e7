namespace Evenhand.Checking;

/// <summary>Audits an allocation from any source. It reads the instance and calls no solver code.</summary>
public static class Checker
{
    /// <summary>Checks every rule, every stated figure, and the bound from the stated prices.</summary>
    /// <param name="claim">What to check.</param>
    /// <param name="fresh">A fresh solve of the same instance, to measure the claim against. For a draw, give its replay with the same seed.</param>
    /// <returns>The findings. The claim passes if none is <see cref="Verdict.Failed"/>.</returns>
    public static IReadOnlyList<Finding> Check(Claim claim, Result? fresh = null) => Check(claim, fresh, PriceCheck.FullWork);

    /// <summary>The first thing that is found to be false, if any. It spends little on proving the rest.</summary>
    internal static string? FirstFailure(Claim claim) =>
        Check(claim, fresh: null, PriceCheck.BriefWork).FirstOrDefault(finding => finding.Verdict == Verdict.Failed)?.Text;

    private static List<Finding> Check(Claim claim, Result? fresh, long work)
    {
        ArgumentNullException.ThrowIfNull(claim);
        if (fresh is not null && fresh.Allocation.Instance != claim.Allocation.Instance)
            throw new ArgumentException("The fresh result is of another instance.", nameof(fresh));

        var recount = new Recount(claim.Allocation);
        List<Finding> figures = [.. FigureCheck.Check(claim, recount), .. OutcomeCheck.Check(claim), .. PaymentCheck.Check(claim)];
        List<Finding> breaches = Findings.Failures("rules", RuleCheck.Breaches(claim));
        if (breaches.Count > 0)
            return [.. breaches, .. figures, .. FairnessClaims.Check(claim, Verdict.Failed)];
        var lawful = new Finding(Verdict.Verified, "rules", "Every rule is obeyed.");
        if (claim.IsDraw)
            return [lawful, .. new DrawCheck(claim, fresh).Check(), .. figures, .. FairnessClaims.Check(claim, Verdict.Failed)];

        var requestCheck = new RequestCheck(claim, fresh);
        List<Finding> requests = [.. requestCheck.Check()];
        bool requestsAreMet = requests.TrueForAll(finding => finding.Verdict == Verdict.Verified);
        List<Finding> quality = claim.Allocation.Instance.Requests.Amounts is null
            ? [.. new QualityCheck(claim, recount, requestCheck.FreshIsARival ? fresh : null, requestsAreMet, work).Check()]
            : [.. AmountCheck.Check(claim, fresh, requests)];
        Verdict optimality = quality.Find(finding => finding.Subject == "status")?.Verdict ?? Verdict.Failed;
        return [lawful, .. requests, .. figures, .. quality, .. FairnessClaims.Check(claim, optimality)];
    }

    /// <summary>The findings if the claim's own prices verify all of it, its bound included. Otherwise null: it takes a fresh solve.</summary>
    internal static IReadOnlyList<Finding>? CheckByPrices(Claim claim)
    {
        if (claim.Prices is null || claim.IsDraw || claim.Proof == Proof.Search || claim.Allocation.Instance.Requests.Any)
            return null;
        IReadOnlyList<Finding> findings = Check(claim);
        return
            findings.All(finding => finding.Verdict == Verdict.Verified)
            && findings.Any(finding => finding.Subject is "status" or "upperBound" or "gap")
            ? findings
            : null;
    }
}
