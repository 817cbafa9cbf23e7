namespace Evenhand.Checking;

/// <summary>Checks what is said about how good a lawful allocation is: its prices, its status and its bound.</summary>
internal sealed class QualityCheck
{
    private readonly Claim _claim;
    private readonly Recount _recount;
    private readonly Result? _fresh;
    private readonly Instance _instance;
    private readonly Recount? _rival;
    private readonly PriceCheck? _prices;
    private readonly Interval _bound = new(double.NegativeInfinity, double.PositiveInfinity);
    private readonly double _rounding;
    private readonly bool _mightHandOutMore;
    private readonly bool _hasBestCounts;

    /// <summary>Everything is judged within the derived rules. Unless those are verified, nothing that rests on them is. The fresh solve must meet the requests equally well.</summary>
    public QualityCheck(Claim claim, Recount recount, Result? fresh, bool rulesAreVerified, long work)
    {
        _claim = claim;
        _recount = recount;
        _fresh = fresh;
        _instance = (claim.Derived ?? (rulesAreVerified ? fresh?.Derived : null) ?? DerivedRules.None).ApplyTo(claim.Allocation.Instance);
        Allocation allocation = claim.Allocation.For(_instance);
        _rival = fresh is null ? null : new Recount(fresh.Allocation);
        _mightHandOutMore = CountCheck.MightHandOutMore(allocation);
        _hasBestCounts = rulesAreVerified && !CountCheck.MightHandOutMore(claim.Allocation) && !CountCheck.MightServeMore(allocation);
        if (claim.Prices is null)
            return;
        _prices = new PriceCheck(_instance, claim.Prices, claim.LimitPrices) { Work = work };
        _rounding = _prices.Rounding;
        if (_rounding <= recount.Slack)
            _bound = _prices.Bound(recount.Copies, recount.Served);
    }

    private bool PricesAreUsable => _rounding <= _recount.Slack;

    private bool PricesMeet => _bound.High <= _recount.LogProduct + _recount.Slack + 2 * _rounding;

    private bool FreshIsOptimal => _rival is not null && _fresh!.Status == Status.Optimal;

    public IEnumerable<Finding> Check()
    {
        if (_prices is not null)
            yield return Prices(_prices);
        else if (_claim.PriceBound is not null)
            yield return new Finding(Verdict.Unverified, "priceBound", "It is stated without prices.");
        if (_claim.Status == Status.Optimal)
            yield return Optimality();
        else if (_claim.Proof is not (null or Proof.None))
            yield return new Finding(Verdict.Failed, "proof", "A proof is stated, but the status is not optimal.");
        if (_claim.UpperBound is { } upperBound)
            yield return UpperBound(upperBound);
        if (_claim.Gap is { } gap)
            yield return Gap(gap);
        if (Shortfall() is { } shortfall)
            yield return new Finding(Verdict.Note, "quality", shortfall);
        else if (_rival is not null)
            yield return new Finding(Verdict.Note, "quality", $"A fresh solve ({FreshStatus()}) does no better.");
    }

    private Finding Prices(PriceCheck prices)
    {
        const string Key = "priceBound";
        if (!PricesAreUsable)
            return new Finding(
                _claim.PriceBound is null ? Verdict.Note : Verdict.Unverified,
                Key,
                "The prices are so large that rounding swamps their bound, so they prove nothing."
            );
        if (_claim.PriceBound is not { } stated)
            return new Finding(Verdict.Note, "prices", $"They bound logProduct by {Words.Figure(_bound.High)}.");
        double slack = _recount.Slack + 2 * _rounding + Tolerance.Value * Math.Abs(_bound.High);
        bool isSearched = _instance.Valuation is not { OthersCount: true } || _instance.Rules.HasFurtherRules;
        if (Findings.Agree(stated, _bound.High, slack) || stated < _bound.Low - slack || !isSearched)
            return Findings.Compare(Key, stated, stated < _bound.Low ? _bound.Low : _bound.High, slack);
        if (stated < _bound.High)
            return new Finding(
                Verdict.Unverified,
                Key,
                $"The best bundles are too hard to find here. The bound lies between {Words.Figure(_bound.Low)} and {Words.Figure(_bound.High)}."
            );

        // A solver that is short of time settles for a looser bound, and so did version 1.0.
        bool isSplitBound =
            _instance.Valuation.Ratio is null
            && !_instance.Rules.HasFurtherRules
            && Findings.Agree(stated, prices.SplitBound(_recount.Copies, _recount.Served), 100 * slack);
        bool claimsToMeet = _claim.Proof == Proof.Prices;
        return new Finding(
            isSplitBound ? Verdict.Verified
                : claimsToMeet ? Verdict.Failed
                : Verdict.Unverified,
            Key,
            $"{Findings.Exact(stated, _bound.High)} is a bound, but the prices give the lower one of {Findings.Exact(_bound.High, stated)}."
        );
    }

    private Finding Optimality()
    {
        bool pricesFallShort = _bound.Low > _recount.LogProduct + _recount.Slack + 2 * _rounding;
        string? objection = Shortfall()
            ?? _claim.Proof switch
            {
                Proof.Prices when _prices is null => "It names prices as its proof, and has none.",
                Proof.Prices when !PricesAreUsable => "It names prices as its proof, and they are too large to prove anything.",
                Proof.Prices when pricesFallShort =>
                    $"Its prices only bound logProduct by {Findings.Exact(_bound.Low, _recount.LogProduct)}, and it has {Findings.Exact(_recount.LogProduct, _bound.Low)}.",
                Proof.Theorem when !TheoremApplies() => "It names the theorem as its proof, and the theorem does not cover this instance.",
                _ => null,
            };
        if (objection is not null)
            return new Finding(Verdict.Failed, "status", $"Stated as optimal. {objection}");
        if (PricesMeet && _hasBestCounts)
            return new Finding(
                Verdict.Verified,
                "status",
                "Optimal: no more copies can go out, no more people can be served, and the prices prove the rest."
            );
        string basis = PricesMeet
            ? "The prices prove it for these rules and this many copies and people served; that those are the best rests on search"
            : "It rests on search, as the prices do not prove it";
        return new Finding(
            Verdict.Unverified,
            "status",
            $"Stated as optimal. {basis}.{(FreshIsOptimal ? " A fresh solve proves the same optimum." : "")}"
        );
    }

    private Finding UpperBound(double stated)
    {
        const string Key = "upperBound";
        bool Exceeds(double welfare) => welfare > stated && !Findings.Agree(stated, welfare, 2 * Tolerance.Proof * welfare);

        // Optima that tie may serve people of other weights, and so differ in their mean. Any one of them will do.
        bool isAnOptimum = (PricesMeet && _hasBestCounts) || (FreshIsOptimal && Shortfall() is null);
        double reached =
            isAnOptimum ? _recount.NashWelfare
            : FreshIsOptimal ? _rival!.NashWelfare
            : Math.Max(_hasBestCounts ? AtLeast(_recount) : 0, AtLeast(_rival, mustServeAll: true));
        if (Exceeds(reached))
            return new Finding(
                Verdict.Failed,
                Key,
                $"Stated as {Findings.Exact(stated, reached)}, but an allocation reaches {Findings.Exact(reached, stated)}."
            );
        if (_claim.Status == Status.Optimal && !Findings.Agree(stated, _recount.NashWelfare, 2 * Tolerance.Proof * _recount.NashWelfare))
            return new Finding(
                Verdict.Failed,
                Key,
                $"Stated as {Findings.Exact(stated, _recount.NashWelfare)}, but an optimal answer is its own bound: {Findings.Exact(_recount.NashWelfare, stated)}."
            );

        bool follows =
            _hasBestCounts
            && _prices is not null
            && (_recount.Served == 0 || PricesMeet || !Exceeds(Math.Exp(_bound.High / WeightOfServed(lightest: _bound.High > 0))));
        return follows
            ? new Finding(Verdict.Verified, Key, $"{Words.Figure(stated)} follows from the prices.")
            : new Finding(
                Verdict.Unverified,
                Key,
                $"{Words.Figure(stated)} does not follow from the prices alone: it rests on search, or on the paper's factor."
            );
    }

    /// <summary>The gap speaks of allocations that do as well before welfare, which is just what the prices bound.</summary>
    private Finding Gap(double stated)
    {
        const string Key = "gap";
        double GapTo(double welfare) => welfare > 0 ? 1 - _recount.NashWelfare / welfare : 0;
        bool IsBelow(double gap) => stated < gap - Tolerance.Stated;

        bool isRivalAsGood =
            _rival?.Copies == _recount.Copies
            && _rival.Served == _recount.Served
            && _rival.LogProduct > _recount.LogProduct + _recount.Slack;
        if (
            stated < 0
            || (_claim.Status == Status.Optimal && stated > 0)
            || stated > GapTo(_claim.UpperBound ?? double.MaxValue) + Tolerance.Stated
        )
            return new Finding(Verdict.Failed, Key, $"Stated as {Words.Percent(stated)}, which goes against the stated status or bound.");
        if (isRivalAsGood && _rival!.Weight == _recount.Weight && IsBelow(GapTo(_rival.NashWelfare)))
            return new Finding(
                Verdict.Failed,
                Key,
                $"Stated as {Words.Percent(stated)}, but a fresh solve is {Words.Percent(GapTo(_rival.NashWelfare))} better."
            );
        bool follows =
            _recount.Served == 0 || PricesMeet || !IsBelow(GapTo(Math.Exp(_bound.High / WeightOfServed(lightest: _bound.High > 0))));
        return follows
            ? new Finding(Verdict.Verified, Key, $"{Words.Percent(stated)} follows from the prices.")
            : new Finding(Verdict.Unverified, Key, $"{Words.Percent(stated)} does not follow from the prices alone.");
    }

    /// <summary>What an allocation with the best counts shows the optimum's Nash welfare to be at least.</summary>
    private double AtLeast(Recount? known, bool mustServeAll = false)
    {
        bool counts =
            known is { Served: > 0 }
            && (!mustServeAll || _fresh!.OpenLevel is null)
            && (!mustServeAll || (known.Served == _instance.AgentCount && !CountCheck.MightHandOutMore(_fresh!.Allocation)));
        return !counts ? 0
            : known!.Served == _instance.AgentCount ? known.NashWelfare
            : Math.Exp(known.LogProduct / WeightOfServed(lightest: known.LogProduct < 0));
    }

    private double WeightOfServed(bool lightest) =>
        (lightest ? _instance.Weights.Order() : _instance.Weights.OrderDescending()).Take(_recount.Served).Sum();

    /// <summary>How the allocation is known to fall short, if it is.</summary>
    private string? Shortfall()
    {
        if (_rival?.Copies > _recount.Copies)
            return $"It hands out {Words.Copies(_recount.Copies)}, where a fresh solve hands out {Words.Number(_rival.Copies)}.";
        if (_mightHandOutMore && !_instance.Rules.HasFurtherRules)
            return "More copies could be handed out.";
        if (_rival is null || _rival.Copies < _recount.Copies || _rival.Served < _recount.Served)
            return null;
        if (_rival.Served > _recount.Served)
            return $"It gives {Words.People(_recount.Served)} something of value, where a fresh solve serves {Words.Number(_rival.Served)}.";
        if (_rival.LogProduct <= _recount.LogProduct + _recount.Slack)
            return null;
        return $"It is {Words.Percent(1 - Math.Exp((_recount.LogProduct - _rival.LogProduct) / _rival.Weight))} below a fresh solve ({FreshStatus()}):"
            + $" Nash welfare {Words.Figure(_recount.NashWelfare)} against {Words.Figure(_rival.NashWelfare)}.";
    }

    private string FreshStatus() => _fresh!.Status == Status.Optimal ? "proven optimal" : "not proven optimal";

    private bool TheoremApplies() =>
        _instance.IsPlainButForConflicts
        && _instance.Valuation.Ratio is { } ratio
        && (ratio.Small == 0 || (ratio.IsWholeRatio && _instance.Rules.TotalSupply >= _instance.AgentCount));
}
