namespace Evenhand.Checking;

/// <summary>With costs or bids there is no welfare for prices to bound. The levels are all there is, so the status rests on those.</summary>
internal static class AmountCheck
{
    public static IEnumerable<Finding> Check(Claim claim, Result? fresh, List<Finding> requests)
    {
        Allocation allocation = claim.Allocation;
        bool handsOutFewer =
            fresh?.Allocation.Score.Copies > allocation.Score.Copies
            || (!allocation.Instance.Rules.HasFurtherRules && CountCheck.MightHandOutMore(allocation));
        bool isAsGood = requests.TrueForAll(finding => finding.Verdict == Verdict.Verified);
        if (handsOutFewer)
            yield return new Finding(Verdict.Note, "quality", "More copies could be handed out.");
        if (claim.Status == Status.Optimal)
            yield return handsOutFewer || requests.Exists(finding => finding.Verdict == Verdict.Failed)
                ? new Finding(Verdict.Failed, "status", "Stated as optimal, but there is a better allocation.")
                : new Finding(
                    Verdict.Unverified,
                    "status",
                    $"Stated as optimal. It rests on search.{(isAsGood && fresh?.Status == Status.Optimal ? " A fresh solve proves the same optimum." : "")}"
                );
        else if (claim.Proof is not (null or Proof.None))
            yield return new Finding(Verdict.Failed, "proof", "A proof is stated, but the status is not optimal.");
        if (claim.Gap < 0 || (claim.Status == Status.Optimal && claim.Gap > 0))
            yield return new Finding(
                Verdict.Failed,
                "gap",
                $"Stated as {Words.Percent(claim.Gap.Value)}, which goes against the stated status."
            );
    }
}
