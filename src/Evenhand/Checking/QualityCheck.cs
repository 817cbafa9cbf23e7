namespace Evenhand.Checking;

/// <summary>Checks what is said about how good a lawful allocation is: its prices, its status and its bound.</summary>
internal sealed class QualityCheck(Claim claim, Tally tally, Result? fresh)
{
    private readonly Instance _instance = claim.Allocation.Instance;
    private readonly Tally? _rival = fresh is null ? null : new Tally(fresh.Allocation);
    private readonly double? _bound = claim.Prices is null
        ? null
        : new PriceCheck(claim.Allocation.Instance, claim.Prices).Bound(tally.Copies, tally.Served);
    private readonly bool _canHandOutMore = CountCheck.CanHandOutMore(claim.Allocation);
    private readonly bool _mightServeMore = CountCheck.MightServeMore(claim.Allocation);

    private bool PricesMeet => _bound <= tally.LogProduct + tally.Slack;

    public IEnumerable<Finding> Check()
    {
        if (_bound is { } bound)
            yield return claim.PriceBound is { } stated
                ? Findings.Compare("priceBound", stated, bound)
                : new Finding(Verdict.Note, "prices", $"They bound logProduct by {Words.Figure(bound)}.");
        if (claim.Status == Status.Optimal)
            yield return Optimality();
        else if (claim.Proof is not (null or Proof.None))
            yield return new Finding(Verdict.Failed, "proof", "A proof is stated, but the status is not optimal.");
        if (claim.UpperBound is { } upperBound)
            yield return UpperBound(upperBound);
        if (Shortfall() is { } shortfall)
            yield return new Finding(Verdict.Note, "quality", shortfall);
        else if (_rival is not null)
            yield return new Finding(Verdict.Note, "quality", $"A fresh solve ({FreshStatus()}) does no better.");
    }

    private Finding Optimality()
    {
        string? objection = Shortfall()
            ?? claim.Proof switch
            {
                Proof.Prices when _bound is null => "It names prices as its proof, and has none.",
                Proof.Prices when !PricesMeet =>
                    $"Its prices only bound logProduct by {Words.Figure(_bound.Value)}, and it has {Words.Figure(tally.LogProduct)}.",
                Proof.Theorem when !TheoremApplies() => "It names the theorem as its proof, and the theorem does not cover this instance.",
                _ => null,
            };
        if (objection is not null)
            return new Finding(Verdict.Failed, "status", $"Stated as optimal. {objection}");
        if (PricesMeet && !_mightServeMore)
            return new Finding(
                Verdict.Verified,
                "status",
                "Optimal: no more copies can go out, no more people can be served, and the prices prove the rest."
            );
        string basis = PricesMeet
            ? "The prices prove it for this many people served; that no more can be rests on search"
            : "It rests on search, as the prices do not prove it";
        return new Finding(
            Verdict.Unverified,
            "status",
            $"Stated as optimal. {basis}.{(fresh?.Status == Status.Optimal ? " A fresh solve proves the same optimum." : "")}"
        );
    }

    private Finding UpperBound(double stated)
    {
        double margin = 1e-6 + 1e-8 * Math.Abs(stated);
        bool complete = !_canHandOutMore && !_mightServeMore;
        Tally? beats = new[]
        {
            complete ? tally : null,
            fresh?.Status == Status.Optimal || _rival?.Served == _instance.AgentCount ? _rival : null,
        }.FirstOrDefault(known => known?.NashWelfare > stated + margin && (!_instance.HasWeights || known.Served == _instance.AgentCount));
        if (beats is not null)
            return new Finding(
                Verdict.Failed,
                "upperBound",
                $"Stated as {Words.Figure(stated)}, but an allocation reaches {Words.Figure(beats.NashWelfare)}."
            );
        if (claim.Status == Status.Optimal && Math.Abs(stated - tally.NashWelfare) > margin + 1e-6 * tally.NashWelfare)
            return new Finding(
                Verdict.Failed,
                "upperBound",
                $"Stated as {Words.Figure(stated)}, but an optimal answer is its own bound: {Words.Figure(tally.NashWelfare)}."
            );

        double[] weights = [.. _instance.Weights.Order()];
        double weight = PricesMeet ? tally.Weight : (_bound > 0 ? weights[..tally.Served] : weights[^tally.Served..]).Sum();
        return complete && _bound is { } bound && (tally.Served == 0 || Math.Exp(bound / weight) <= stated + margin)
            ? new Finding(Verdict.Verified, "upperBound", $"{Words.Figure(stated)} follows from the prices.")
            : new Finding(
                Verdict.Unverified,
                "upperBound",
                $"{Words.Figure(stated)} does not follow from the prices alone: it rests on search, or on the paper's factor."
            );
    }

    /// <summary>How the allocation is known to fall short, if it is.</summary>
    private string? Shortfall()
    {
        if (_rival?.Copies > tally.Copies)
            return $"It hands out {Words.Copies(tally.Copies)}, where a fresh solve hands out {Words.Number(_rival.Copies)}.";
        if (_canHandOutMore)
            return "More copies could be handed out.";
        if (_rival?.Served > tally.Served)
            return $"It gives {Words.People(tally.Served)} something of value, where a fresh solve serves {Words.Number(_rival.Served)}.";
        if (_rival is null || _rival.Served < tally.Served || _rival.LogProduct <= tally.LogProduct + tally.Slack)
            return null;
        return $"It is {Words.Percent(1 - Math.Exp((tally.LogProduct - _rival.LogProduct) / _rival.Weight))} below a fresh solve ({FreshStatus()}):"
            + $" Nash welfare {Words.Figure(tally.NashWelfare)} against {Words.Figure(_rival.NashWelfare)}.";
    }

    private string FreshStatus() => fresh!.Status == Status.Optimal ? "proven optimal" : "not proven optimal";

    private bool TheoremApplies() =>
        _instance.IsPlainButForConflicts
        && _instance.Valuation.Ratio is { } ratio
        && (ratio.Small == 0 || (ratio.Big % ratio.Small == 0 && _instance.Rules.TotalSupply >= _instance.AgentCount));
}
