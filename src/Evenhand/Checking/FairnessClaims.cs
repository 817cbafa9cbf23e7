using Evenhand.Fairness;

namespace Evenhand.Checking;

/// <summary>Holds what is said about envy and fairness against a fresh audit. Any true witness will do, not only the audit's own.</summary>
internal sealed class FairnessClaims(Claim claim)
{
    private readonly Allocation _allocation = claim.Allocation;
    private readonly Instance _instance = claim.Allocation.Instance;
    private readonly FairnessAudit _audit = claim.Audit;
    private readonly Viewer _viewer = new(claim.Allocation);
    private readonly SignedAudit? _signed = claim.Allocation.Instance.Requests.Amounts is null ? null : new(claim.Allocation);

    /// <summary>Pareto optimality is known only as well as the optimality from which it follows.</summary>
    public static IEnumerable<Finding> Check(Claim claim, Verdict optimality) =>
        claim.Fairness.Count + claim.Envies.Count + claim.Witnesses.Count == 0 ? [] : new FairnessClaims(claim).Findings(optimality);

    private List<Finding> Findings(Verdict optimality)
    {
        List<Finding> findings = [];
        if (claim.Envies.Count > 0)
            findings.AddRange(Checking.Findings.FailuresOr("envies", "Everyone envies whom they are said to.", FalseEnvies()));
        if (claim.Fairness.Count + claim.Witnesses.Count == 0)
            return findings;

        bool? pareto = claim.Fairness.TryGetValue("paretoOptimal", out decimal stated) ? stated == 1 : null;
        bool follows = optimality == Verdict.Verified && _audit.ParetoOptimal == true;
        List<string> failures = [.. FalseChecks()];
        if (pareto == true ? optimality == Verdict.Failed : pareto == false && follows)
            failures.Add(
                pareto == true
                    ? "paretoOptimal is stated, but follows from no proof."
                    : "paretoOptimal is denied, but follows from the proof."
            );
        if (failures.Count == 0 && pareto is not null && !follows)
            findings.Add(
                new Finding(
                    Verdict.Unverified,
                    "fairness",
                    "The checks are as stated, but paretoOptimal rests on a proof that the prices do not show."
                )
            );
        else
            findings.AddRange(Checking.Findings.FailuresOr("fairness", "The fairness checks are as stated.", failures));
        return findings;
    }

    private IEnumerable<string> FalseEnvies()
    {
        foreach ((int agent, int stated) in claim.Envies)
        {
            int actual = _audit.MostEnvied(agent) ?? -1;
            if (stated != actual && (stated < 0 || actual < 0 || !EnviesAsMuch(agent, stated, actual)))
                yield return $"{_instance.Agents[agent]} is stated to envy {Name(stated)} most, but envies {Name(actual)}.";
        }

        string Name(int agent) => agent < 0 ? "nobody" : _instance.Agents[agent];
    }

    private IEnumerable<string> FalseChecks()
    {
        foreach ((string key, FairnessCheck check) in _audit.Checks)
        {
            if (claim.Fairness.TryGetValue(key, out decimal holds) && holds == 1 != check.Holds)
                yield return $"{key} is stated to {(check.Holds ? "fail, but holds" : "hold, but fails")}.";
            if (claim.Fairness.TryGetValue(key + ".failures", out decimal count) && count != check.Failures)
                yield return $"{key} is stated to fail for {count}, but fails for {check.Failures}.";
            if (claim.Witnesses.TryGetValue(key + ".agent", out int agent) && !check.FailsFor(agent))
                yield return $"{key} is stated to fail for {_instance.Agents[agent]}, but does not.";
            else if (
                claim.Witnesses.TryGetValue(key + ".other", out int other)
                && !(claim.Witnesses.ContainsKey(key + ".agent") && Shows(key, agent, other))
            )
                yield return $"{key} is stated to fail towards {_instance.Agents[other]}, but does not.";
        }
        (string, decimal)[] figures =
        [
            ("lowestValue", _audit.LowestValue),
            ("highestValue", _audit.HighestValue),
            ("totalValue", _audit.TotalValue),
            ("wantedItemsReceived", _audit.WantedItemsReceived),
        ];
        foreach ((string key, decimal actual) in figures)
            if (claim.Fairness.TryGetValue(key, out decimal stated) && !FigureCheck.Agree(stated, actual))
                yield return $"{key} is stated as {Words.Value(stated)}, but it is {Words.Value(actual)}.";
    }

    private bool EnviesAsMuch(int agent, int stated, int actual) =>
        _signed?.EnviesMost(agent, stated)
        ?? !FairnessCheck.Exceeds(Seen(agent, actual, Removal.Nothing), Seen(agent, stated, Removal.Nothing));

    private bool Shows(string key, int agent, int other) =>
        key switch
        {
            "envyFree" => Envies(agent, other, Removal.Nothing),
            "ef1" => Envies(agent, other, Removal.BestItem),
            "efx" => Envies(agent, other, Removal.AnyItem),
            _ => false,
        };

    private bool Envies(int agent, int other, Removal removal) =>
        _signed?.Envies(agent, other, removal)
        ?? FairnessCheck.Exceeds(Seen(agent, other, removal), (double)_allocation.ValueOf(agent) / _instance.Weights[agent]);

    private double Seen(int agent, int other, Removal removal) =>
        _viewer.Of(agent, _allocation.Bundles[other]).After(removal) / _instance.Weights[other];
}
