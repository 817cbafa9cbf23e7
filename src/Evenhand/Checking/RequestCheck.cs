namespace Evenhand.Checking;

/// <summary>
/// Holds an allocation against a fresh solve at the levels that its requests ask for, and against what it says of them. The even
/// ranges are the fresh solve's; the distances from them are summed afresh.
/// </summary>
internal sealed class RequestCheck(Claim claim, Result? fresh)
{
    private const string Subject = "derived";

    private readonly Allocation _allocation = claim.Allocation;
    private readonly Instance _instance = claim.Allocation.Instance;

    /// <summary>Whether its welfare may be held against the fresh solve's, since the two meet the requests equally well.</summary>
    public bool FreshIsARival =>
        fresh is not null
        && (
            IsOfVersion11
                ? !RuleCheck.Breaches(fresh.Allocation.For(claim.Derived!.ApplyTo(_instance))).Any()
                : !HandsOutAsMany(fresh) || FirstDifference(fresh.Allocation, fresh.Derived) is null
        );

    /// <summary>Version 1.1 drew its own ranges, and claimed no more than to be best within those.</summary>
    private bool IsOfVersion11 =>
        claim.Derived is { LoadsDistance: null, FillsDistance: null } stated && stated.Loads.Length + stated.Fills.Length > 0;

    /// <summary>Whether another allocation obeys the stated rules, and meets the requests just as well.</summary>
    public bool IsMatchedBy(Allocation other) =>
        claim.Derived is { } stated
        && !RuleCheck.Breaches(other.For(stated.ApplyTo(_instance))).Any()
        && FirstDifference(other, stated) is null;

    public IEnumerable<Finding> Check()
    {
        if (!_instance.Requests.Any)
            return claim.Derived is { } stated && !AreAlike(stated, DerivedRules.None)
                ? [Failure("Rules are stated for requests that were not made.")]
                : [];
        if (claim.DerivedSentences is { } sentences && !sentences.SequenceEqual(claim.Derived!.Sentences(_allocation)))
            return [Failure("Its summary does not say what its rules do.")];
        if (claim.Derived is { } derived && !IsOfVersion11 && !DescribesTheAllocation(derived))
            return [Failure("The allocation is not as even, or does not keep as much, as is stated.")];
        return fresh is null
            ? [new Finding(Verdict.Unverified, Subject, "Only a fresh solve can tell whether the requests could be met further.")]
            : [Against(fresh)];
    }

    private static Finding Failure(string text) => new(Verdict.Failed, Subject, text);

    private static bool AreAlike(DerivedRules one, DerivedRules other) =>
        one.Kept == other.Kept
        && Ranges(one.Loads).SequenceEqual(Ranges(other.Loads))
        && Ranges(one.Fills).SequenceEqual(Ranges(other.Fills));

    private static IEnumerable<(int, decimal, decimal, (decimal, decimal)?)> Ranges(Band[] bands) =>
        bands.SelectMany(band => band.Members.Select(member => (member, band.Min, band.Max, band.Even))).Order();

    private static decimal Distance(Band[] bands, Func<int, decimal?> loadOf) =>
        (
            from band in bands.Select(band => band.AsEven)
            from member in band.Members
            let distance = loadOf(member) is { } load ? Math.Max(0, Math.Max(band.Min - load, load - band.Max)) : 0
            select distance * distance
        ).Sum();

    private Finding Against(Result fresh)
    {
        string derived = string.Join(' ', fresh.DerivedRules);
        if (!HandsOutAsMany(fresh))
            return new Finding(Verdict.Unverified, Subject, $"A fresh solve hands out another number of copies. It gives: {derived}");
        return FirstDifference(fresh.Allocation, fresh.Derived) switch
        {
            null when claim.Derived is null || AreAlike(claim.Derived, fresh.Derived) => new Finding(Verdict.Verified, Subject, derived),
            null when !IsOfVersion11 => Failure($"Its ranges are not those that the requests come to. {derived}"),
            null => new Finding(
                Verdict.Unverified,
                Subject,
                $"The requests are met as well, but within the ranges of version 1.1. A fresh solve gives: {derived}"
            ),
            { IsWorse: false } => new Finding(
                Verdict.Unverified,
                Subject,
                $"It meets the requests better than a fresh solve, which gives: {derived}"
            ),

            // A result that says it was cut short claims no more than it has.
            { Shortcoming: var shortcoming } => new Finding(
                IsOfVersion11 || (claim.Derived is not null && claim.Status == Status.Feasible) ? Verdict.Unverified : Verdict.Failed,
                Subject,
                $"{shortcoming} A fresh solve gives: {derived}"
            ),
        };
    }

    private bool HandsOutAsMany(Result fresh) => fresh.Allocation.Score.Copies == _allocation.Score.Copies;

    private bool DescribesTheAllocation(DerivedRules stated) =>
        (stated.LoadsDistance ?? 0) == LoadsDistance(_allocation, stated)
        && (stated.FillsDistance ?? 0) == FillsDistance(_allocation, stated)
        && (stated.Kept ?? 0) == Kept(_allocation);

    /// <summary>The first level at which the two differ; null if there is none.</summary>
    private (bool IsWorse, string Shortcoming)? FirstDifference(Allocation other, DerivedRules ranges)
    {
        bool mustFill = _instance.Rules.Spare && (_instance.Requests.EvenLoads || _instance.Requests.EvenItems);
        (Func<Allocation, decimal> Loss, string Shortcoming)[] levels =
        [
            (
                of => mustFill ? -of.Bundles.Pairs().Count(pair => _instance.ValueOf(pair.Row, pair.Target) > 0) : 0,
                "It meets fewer wishes than it could."
            ),
            (of => mustFill ? of.Bundles.Edges : 0, "It hands out worthless copies that no rule needs."),
            (of => LoadsDistance(of, ranges), "Its loads are less even than they could be."),
            (of => FillsDistance(of, ranges), "Its items are filled less evenly than they could be."),
            (of => -Kept(of), "It keeps less of the earlier answer than it could."),
        ];
        foreach ((Func<Allocation, decimal> loss, string shortcoming) in levels)
            if (loss(_allocation) - loss(other) is not 0 and decimal difference)
                return (difference > 0, shortcoming);
        return null;
    }

    private decimal LoadsDistance(Allocation of, DerivedRules rules) =>
        Distance(rules.Loads, agent => of.ItemsOf(agent).Sum(_instance.Rules.Stated.SizeOf));

    private decimal FillsDistance(Allocation of, DerivedRules rules) =>
        Distance(rules.Fills, item =>
            of.Holders.Degree(item) == 0 && _instance.Rules.Stated.IsOptional(item) ? null : of.Holders.Degree(item)
        );

    private int Kept(Allocation of) => _instance.Requests.Earlier?.Pairs().Count(pair => of.Bundles.Contains(pair.Row, pair.Target)) ?? 0;
}
