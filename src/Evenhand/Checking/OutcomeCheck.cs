namespace Evenhand.Checking;

/// <summary>A breach as a result states it. Its scope is the agent's or the item's name, if it has one.</summary>
internal sealed record StatedBreach(string Limit, string? Scope, decimal Sum, decimal Distance);

/// <summary>Holds what is said of an allocation's sums, its breaches and its worst off against the allocation.</summary>
internal static class OutcomeCheck
{
    public static IEnumerable<Finding> Check(Claim claim)
    {
        Allocation allocation = claim.Allocation;
        Dictionary<string, decimal> figures = claim.Figures.Count == 0 ? [] : allocation.Figures().ToDictionary();
        return
        [
            .. claim.Figures.Select(stated =>
                figures.TryGetValue(stated.Key, out decimal actual)
                    ? Findings.Compare(stated.Key, (double)stated.Value, (double)actual, Tolerance.Value * Math.Abs((double)actual))
                    : new Finding(Verdict.Failed, stated.Key, "It is stated, but the instance does not ask for it.")
            ),
            .. claim.Sums.Count == 0 ? [] : Findings.FailuresOr("sums", "Every stated sum is right.", WrongSums(claim)),
            .. claim.LastTimes.Count + claim.Recent.Count == 0
                ? []
                : Findings.FailuresOr("last", "Everyone's last times and dates are as stated.", WrongEnds(claim)),
            .. claim.Breaches is { } breaches
                ? Findings.FailuresOr("breaches", "Every breach of a soft rule is listed.", WrongBreaches(allocation, breaches))
                : Breach.Of(allocation).Take(Findings.MostListed).Select(breach => new Finding(Verdict.Note, "breaches", breach.Text)),
        ];
    }

    private static IEnumerable<string> WrongSums(Claim claim) =>
        from stated in claim.Sums
        let sums = stated.IsDone ? claim.Allocation.DoneBy(stated.Agent) : claim.Allocation.SumsOf(stated.Agent)
        let actual = sums.TryGetValue(stated.Name, out decimal sum) ? sum : (decimal?)null
        where actual is null || !FigureCheck.Agree(stated.Amount, actual.Value)
        select $"For {claim.Allocation.Instance.Agents[stated.Agent]}, {Words.Quote(stated.Name)} is stated as {Words.Rounded(stated.Amount)}, but {(actual is null ? "no rule counts that" : $"comes to {Words.Rounded(actual.Value)}")}.";

    private static IEnumerable<string> WrongEnds(Claim claim)
    {
        var handover = new Handover(claim.Allocation);
        IReadOnlyList<string> names = claim.Allocation.Instance.Agents;
        foreach ((int agent, Period stated) in claim.LastTimes)
            if (handover.LastOf(agent) is var last && (last?.Start, last?.End) != (stated.Start, stated.End))
                yield return $"{names[agent]}'s last time is stated as {stated.Text}, but {(last is null ? "they have none" : $"is {last.Text}")}.";
        foreach ((int agent, string rule, List<string> dates) in claim.Recent)
            if (!handover.RecentOf(agent).Any(actual => actual.Rule == rule && actual.Dates.SequenceEqual(dates)))
                yield return $"{names[agent]}'s last dates under {Words.Quote(rule)} are not as stated.";
    }

    private static IEnumerable<string> WrongBreaches(Allocation allocation, List<StatedBreach> breaches)
    {
        List<StatedBreach> unmatched = [.. breaches];
        foreach (Breach breach in Breach.Of(allocation))
        {
            int place = unmatched.FindIndex(stated =>
                (stated.Limit, stated.Scope) == (breach.Limit, breach.Agent ?? breach.Item)
                && FigureCheck.Agree(stated.Sum, breach.Sum)
                && FigureCheck.Agree(stated.Distance, breach.Distance)
            );
            if (place >= 0)
                unmatched.RemoveAt(place);
            else
                yield return $"This is not listed as it is: {breach.Text}";
        }
        foreach (StatedBreach stated in unmatched)
            yield return $"A breach of {Words.Quote(stated.Limit)} is listed that the allocation does not have.";
    }
}
