namespace Evenhand.Checking;

/// <summary>Holds a lawful allocation that is said to be a draw against a replay with its seed.</summary>
internal sealed class DrawCheck(Claim claim, Result? fresh)
{
    private readonly Instance _instance = claim.Allocation.Instance;
    private readonly Result? _replay = fresh is { Order.Count: > 0 } && fresh.Seed == claim.Seed ? fresh : null;

    public IEnumerable<Finding> Check() => [.. Status(), .. Draw(), .. Bound()];

    private static Finding Failure(string subject, string text) => new(Verdict.Failed, subject, text);

    private static string Names(IReadOnlyList<string> names) => names.Count == 0 ? "nothing" : Words.List(names);

    /// <summary>The first place at which two lists of names differ, if any.</summary>
    private static IEnumerable<string> Difference(string[] stated, IReadOnlyList<string> drawn, string list) =>
        Enumerable
            .Range(0, Math.Max(stated.Length, drawn.Count))
            .Where(place => stated.ElementAtOrDefault(place) != drawn.ElementAtOrDefault(place))
            .Take(1)
            .Select(place =>
                $"The {Words.Ordinal(place + 1)} {list} is stated to be {stated.ElementAtOrDefault(place) ?? "nobody"}, but the draw has {drawn.ElementAtOrDefault(place) ?? "nobody"}."
            );

    private IEnumerable<Finding> Status()
    {
        if (claim.Status == Evenhand.Status.Optimal || claim.Proof is not (null or Proof.None))
            yield return Failure("status", "Stated as optimal or proven, which a draw never is.");
        if (claim.Prices is [_, ..])
            yield return new Finding(Verdict.Unverified, "prices", "A draw has no prices, so these were not looked at.");
    }

    private List<Finding> Draw()
    {
        if (claim.Seed is not { } seed)
            return [Failure("seed", "A draw must state its seed, or nobody can replay it.")];
        if (claim.Order is { } stated && !stated.Order().SequenceEqual(Enumerable.Range(0, _instance.AgentCount)))
            return [Failure("order", "It must name every person exactly once.")];
        if (_replay is null)
            return
            [
                new Finding(
                    Verdict.Unverified,
                    "order",
                    "Only a replay can tell whether the order, the picks and the waiting lists follow from the seed."
                ),
            ];

        string replay = $"A replay with the seed {seed.ToString(CultureInfo.InvariantCulture)}";
        List<Finding> findings = [];
        if (claim.Order is { } order)
            findings.AddRange(
                Findings.FailuresOr(
                    "order",
                    $"{replay} gives this order.",
                    Difference([.. order.Select(agent => _instance.Agents[agent])], _replay.Order, "in the order")
                )
            );
        findings.AddRange(Findings.FailuresOr("agents", $"{replay} gives everyone these items.", WrongBundles(_replay.Allocation)));
        if (claim.WaitingLists is { } lists)
            findings.AddRange(
                Findings.FailuresOr("waitingLists", $"{replay} gives these waiting lists.", WrongLists(lists, _replay.WaitingLists))
            );
        if (claim.Derived is { } derived && !IsAsDrawn(derived, _replay))
            findings.Add(Failure("derived", $"It is not what the draw came to. {string.Join(' ', _replay.DerivedRules)}".TrimEnd()));
        return findings;
    }

    private bool IsAsDrawn(DerivedRules stated, Result replay) =>
        RequestCheck.AreAlike(stated, replay.Derived) && claim.DerivedSentences?.SequenceEqual(replay.DerivedRules) != false;

    private IEnumerable<string> WrongBundles(Allocation drawn) =>
        Enumerable
            .Range(0, _instance.AgentCount)
            .Where(agent => !claim.Allocation.Bundles[agent].SequenceEqual(drawn.Bundles[agent]))
            .Select(agent =>
                $"{_instance.Agents[agent]} is stated to get {Names(claim.Allocation.ItemNamesOf(agent))}, but the draw gives them {Names(drawn.ItemNamesOf(agent))}."
            );

    /// <summary>A list that is left out counts as empty.</summary>
    private static IEnumerable<string> WrongLists(IReadOnlyList<WaitingList> stated, IReadOnlyList<WaitingList> drawn)
    {
        ILookup<string, WaitingList> statedFor = stated.ToLookup(list => list.Item);
        ILookup<string, WaitingList> drawnFor = drawn.ToLookup(list => list.Item);
        return stated
            .Concat(drawn)
            .Select(list => list.Item)
            .Distinct()
            .SelectMany(item => Difference(Agents(statedFor[item]), Agents(drawnFor[item]), $"in line for {item}"));

        static string[] Agents(IEnumerable<WaitingList> lists) => [.. lists.SelectMany(list => list.Agents)];
    }

    /// <summary>The bound may come from a solve with a time limit, so a replay need not repeat it.</summary>
    private IEnumerable<Finding> Bound()
    {
        if (claim.UpperBound is not { } bound)
            yield break;
        double welfare = claim.Allocation.NashWelfare;
        bool IsBelow(double figure) => bound < figure && !Findings.Agree(bound, figure, 2 * Tolerance.Proof * figure);
        double reached = Math.Max(welfare, fresh?.Optimum ?? 0);
        yield return IsBelow(reached)
            ? Failure(
                "upperBound",
                $"Stated as {Findings.Exact(bound, reached)}, but an allocation reaches {Findings.Exact(reached, bound)}."
            )
        : fresh is null || IsBelow(fresh.UpperBound)
            ? new Finding(Verdict.Unverified, "upperBound", $"{Words.Figure(bound)} rests on a solve that was not repeated.")
        : new Finding(Verdict.Verified, "upperBound", $"{Words.Figure(bound)} is a true bound.");
        if (claim.Gap is { } gap)
            yield return Findings.Compare("gap", gap, bound > 0 ? Math.Max(0, 1 - welfare / bound) : 0, Tolerance.Stated);
    }
}
