namespace Evenhand.Checking;

/// <summary>
/// Holds an allocation against a fresh solve at the levels that its requests ask for, and against what it says of them. The even
/// ranges are the fresh solve's; the distances from them are summed afresh.
/// </summary>
internal sealed class RequestCheck(Claim claim, Result? fresh)
{
    private const string Subject = "derived";

    // Hours are rounded in their last digits, and may have passed through a double.
    private const decimal Dust = 1e-9m;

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

    /// <summary>The first level at which this allocation and another differ; null if there is none.</summary>
    public (bool IsWorse, string Shortcoming)? DifferenceFrom(Allocation other) =>
        claim.Derived is { } stated ? FirstDifference(other, stated) : null;

    public IEnumerable<Finding> Check()
    {
        if (!_instance.Requests.Any)
            return claim.Derived is { } stated && !AreAlike(stated, DerivedRules.None)
                ? [Failure("Rules are stated for requests that were not made.")]
                : [];
        if (claim.DerivedSentences is { } sentences && !sentences.SequenceEqual(claim.Derived!.Sentences(_allocation)))
            return [Failure("Its summary does not say what its rules do.")];
        if (claim.Derived is { } derived && !IsOfVersion11 && !DescribesTheAllocation(derived))
            return [Failure("The allocation is not as even as is stated, or does not keep or bend as much.")];
        return fresh is null
            ? [new Finding(Verdict.Unverified, Subject, "Only a fresh solve can tell whether the requests could be met further.")]
            : [Against(fresh)];
    }

    private static Finding Failure(string text) => new(Verdict.Failed, Subject, text);

    public static bool AreAlike(DerivedRules one, DerivedRules other) =>
        one.Kept == other.Kept
        && one.Even.Length == other.Even.Length
        && one.Even.Zip(other.Even).All(bands => Ranges(bands.First).SequenceEqual(Ranges(bands.Second)))
        && Ranges(one.Loads).SequenceEqual(Ranges(other.Loads))
        && Ranges(one.Fills).SequenceEqual(Ranges(other.Fills));

    private static IEnumerable<(int, decimal, decimal, decimal, decimal)> Ranges(Band[] bands) =>
        bands
            .SelectMany(band =>
                band.Members.Select(member => (member, Round(band.Min), Round(band.Max), Round(band.AsEven.Min), Round(band.AsEven.Max)))
            )
            .Order();

    private static decimal Round(decimal end) => decimal.Round(end, 8);

    private static bool AreNear(decimal one, decimal other) => Math.Abs(one - other) <= Dust * Math.Max(1, Math.Abs(other));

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
        && stated.Even.Length == _instance.Requests.Even.Count
        && AreNear(stated.EvenDistance ?? 0, EvenDistance(_allocation, stated))
        && AreNear(stated.Breach ?? 0, Breach(_allocation))
        && (stated.Kept ?? 0) == Kept(_allocation);

    /// <summary>The first level at which the two differ; null if there is none.</summary>
    private (bool IsWorse, string Shortcoming)? FirstDifference(Allocation other, DerivedRules ranges)
    {
        foreach ((Func<Allocation, decimal> loss, decimal rounding, string shortcoming) in Levels(ranges))
            if (
                (loss(_allocation), loss(other)) is (decimal own, decimal theirs)
                && Math.Abs(own - theirs) > rounding + Dust * Dust * Math.Abs(theirs) + Dust * Dust
            )
                return (own > theirs, shortcoming);
        return null;
    }

    /// <summary>Each level's loss by its definition, and how far the solver's may be off where it rounds numbers of many digits.</summary>
    private List<(Func<Allocation, decimal> Loss, decimal Rounding, string Shortcoming)> Levels(DerivedRules ranges)
    {
        Requests requests = _instance.Requests;
        List<(Func<Allocation, decimal>, decimal, string)> levels = [];
        if (_instance.Rules.Spare && requests.HasBands)
        {
            levels.Add(
                (
                    of => -of.Bundles.Pairs().Count(pair => _instance.ValueOf(pair.Row, pair.Target) > 0),
                    0,
                    "It meets fewer wishes than it could."
                )
            );
            levels.Add((of => of.Bundles.Edges, 0, "It hands out worthless copies that no rule needs."));
        }
        levels.Add((Breach, Dust, "It bends its soft rules more than it need."));
        levels.Add((of => LoadsDistance(of, ranges), 0, "Its loads are less even than they could be."));
        levels.Add((of => EvenDistance(of, ranges), Dust, "Its even sums are less so than they could be."));
        bool hasCosts = requests.Amounts?.AreCosts == true;
        if (hasCosts && requests.WorstOff != WorstOff.None)
        {
            levels.Add(HighestBurden());
        }
        else if (requests.WorstOff == WorstOff.Agents)
        {
            levels.Add((of => -of.AgentsWithValue, 0, "It serves fewer people than it could."));
            levels.Add((of => -of.LowestValue(), Rounding(PairScale.OfValues(_instance)), "Its worst off have less than they could."));
        }
        else if (requests.WorstOff == WorstOff.Items)
        {
            levels.Add(
                (
                    of => -(of.LowestScore() ?? SizeLimits.Value * _instance.AgentCount),
                    Rounding(PairScale.OfValues(_instance)),
                    "Its worst item has a lower score than it could."
                )
            );
        }
        levels.Add((of => FillsDistance(of, ranges), 0, "Its items are filled less evenly than they could be."));
        levels.Add((of => -Kept(of), 0, "It keeps less of the earlier answer than it could."));
        if (requests.EnvyFree)
            levels.Add((of => of.HasEnvy() ? 1 : 0, 0, "It has envy, and there is a division without any."));
        if (hasCosts)
            levels.Add(HighestBurden());
        if (requests.Amounts is { } amounts)
            levels.Add(
                (
                    of => hasCosts ? of.TotalAmount() : -of.TotalAmount(),
                    Rounding(PairScale.OfAmounts(amounts)),
                    hasCosts ? "Its total burden is higher than it need be." : "Its items are worth less in all than they could be."
                )
            );
        return levels;

        decimal Rounding(PairScale scale) => scale.Rounding(2 * _allocation.Bundles.Edges);

        (Func<Allocation, decimal>, decimal, string) HighestBurden() =>
            (of => of.HighestBurden(), Rounding(PairScale.OfBurdens(_instance)), "Its highest burden is higher than it need be.");
    }

    private static decimal Breach(Allocation of) => Evenhand.Breach.Of(of).Sum(breach => breach.Distance);

    private decimal EvenDistance(Allocation of, DerivedRules rules) =>
        rules
            .Even.Zip(_instance.Requests.Even, (bands, limit) =>
            {
                Dictionary<int, decimal> sums = Evenhand.Breach.Sums(of, limit).ToDictionary();
                return Distance(bands, member => sums.TryGetValue(member, out decimal sum) ? sum : null);
            })
            .Sum();

    private decimal LoadsDistance(Allocation of, DerivedRules rules) =>
        Distance(rules.Loads, agent => of.ItemsOf(agent).Sum(_instance.Rules.Stated.SizeOf));

    private decimal FillsDistance(Allocation of, DerivedRules rules) =>
        Distance(rules.Fills, item =>
            of.Holders.Degree(item) == 0 && _instance.Rules.Stated.IsOptional(item) ? null : of.Holders.Degree(item)
        );

    private int Kept(Allocation of) => _instance.Requests.Earlier?.Pairs().Count(pair => of.Bundles.Contains(pair.Row, pair.Target)) ?? 0;
}
