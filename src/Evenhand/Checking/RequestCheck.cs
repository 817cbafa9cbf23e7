namespace Evenhand.Checking;

/// <summary>Holds an allocation, and the rules that its requests are said to have come to, against those that a fresh solve derives.</summary>
internal static class RequestCheck
{
    private const string Subject = "derived";

    public static IEnumerable<Finding> Check(Claim claim, Result? fresh)
    {
        Instance instance = claim.Allocation.Instance;
        if (!instance.Requests.Any)
            return claim.Derived is { } stated && !AreAlike(stated, DerivedRules.None)
                ? [Failure("Rules are stated for requests that were not made.")]
                : [];
        if (claim.DerivedSentences is { } sentences && !sentences.SequenceEqual(claim.Derived!.Sentences(instance)))
            return [Failure("Its summary does not say what its rules do.")];
        if (fresh is null)
            return [new Finding(Verdict.Unverified, Subject, "Only a fresh solve can tell whether the requests could be met further.")];

        string derived = string.Join(' ', fresh.DerivedRules);
        bool obeys = !RuleCheck.Breaches(claim.Allocation.For(fresh.Derived.ApplyTo(instance))).Any();
        if (obeys && (claim.Derived is null || AreAlike(claim.Derived, fresh.Derived)))
            return [new Finding(Verdict.Verified, Subject, derived)];
        if (obeys || Shortcoming(claim.Allocation, fresh) is not { } shortcoming)
            return
            [
                new Finding(
                    Verdict.Unverified,
                    Subject,
                    $"The requests are met as well, but by other rules than a fresh solve derives. {derived}"
                ),
            ];

        // A result that says it was cut short claims no more than its own rules.
        bool isModest = claim.Derived is not null && claim.Status == Status.Feasible;
        return [new Finding(isModest ? Verdict.Unverified : Verdict.Failed, Subject, $"{shortcoming} A fresh solve derives: {derived}")];
    }

    private static Finding Failure(string text) => new(Verdict.Failed, Subject, text);

    private static bool AreAlike(DerivedRules one, DerivedRules other) =>
        one.Kept == other.Kept
        && Ranges(one.Loads).SequenceEqual(Ranges(other.Loads))
        && Ranges(one.Fills).SequenceEqual(Ranges(other.Fills));

    private static IEnumerable<(int, decimal, decimal)> Ranges(Band[] bands) =>
        bands.SelectMany(band => band.Members.Select(member => (member, band.Min, band.Max))).Order();

    /// <summary>The first request that the allocation meets less well. One that it meets otherwise leaves the later ones open.</summary>
    private static string? Shortcoming(Allocation allocation, Result fresh)
    {
        Instance instance = allocation.Instance;
        Terms terms = instance.Rules.Terms;
        if (!Within(fresh.Derived.Loads, Loads(allocation)))
            return IsLessEven(Loads(allocation), Loads(fresh.Allocation), instance.Weights, (double)(terms.Sizes?.Max() ?? 1))
                ? "Its loads are less even than they could be."
                : null;
        if (
            !Within([.. fresh.Derived.Fills.Select(band => band with { Members = Array.FindAll(band.Members, IsOpen) })], Fills(allocation))
        )
            return IsLessEven(Fills(allocation), Fills(fresh.Allocation), Array.ConvertAll(terms.Copies, copies => (double)copies), 0)
                ? "Its items are filled less evenly than they could be."
                : null;
        return "It keeps less of the earlier answer than it could.";

        bool IsOpen(int item) => !terms.IsOptional(item) || allocation.Holders.Degree(item) > 0;

        decimal[] Loads(Allocation of) =>
            [.. Enumerable.Range(0, instance.AgentCount).Select(agent => of.ItemsOf(agent).Sum(terms.SizeOf))];

        decimal[] Fills(Allocation of) => [.. Enumerable.Range(0, instance.ItemCount).Select(item => (decimal)of.Holders.Degree(item))];
    }

    private static bool Within(Band[] bands, decimal[] loads) =>
        bands.All(band => band.Members.All(member => loads[member] >= band.Min && loads[member] <= band.Max));

    /// <summary>Loads that differ by at most a step are even enough. Beyond that, the sum of load² / share decides.</summary>
    private static bool IsLessEven(decimal[] loads, decimal[] others, double[] shares, double step)
    {
        int[] members = [.. Enumerable.Range(0, loads.Length).Where(member => shares[member] > 0)];
        double Squares(decimal[] of) => members.Sum(member => Math.Pow((double)of[member], 2) / shares[member]);
        bool isEvenEnough =
            members.Max(member => ((double)loads[member] - step) / shares[member])
            <= members.Min(member => (double)loads[member] / shares[member]);
        return !isEvenEnough && Squares(loads) > Squares(others) * (1 + Tolerance.Value);
    }
}
