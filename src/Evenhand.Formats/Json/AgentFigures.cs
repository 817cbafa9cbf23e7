using Evenhand.Checking;

namespace Evenhand.Formats.Json;

/// <summary>What a result states of one agent beside its items. It is kept until the allocation, and so the claim, exists.</summary>
internal struct AgentFigures
{
    public int Agent { get; set; }

    public decimal? Value { get; set; }

    public int? WantedItems { get; set; }

    public int? Envies { get; set; }

    public decimal? Pays { get; set; }

    public decimal? Appraised { get; set; }

    public Period? Last { get; set; }

    public List<(string Name, decimal Amount)>? Sums { get; set; }

    public List<(string Name, decimal Amount)>? Done { get; set; }

    public List<(string Rule, List<string> Dates)>? Recent { get; set; }

    public readonly void AddTo(Claim claim)
    {
        if (Value is { } value)
            claim.Values[Agent] = value;
        if (WantedItems is { } wanted)
            claim.WantedItems[Agent] = wanted;
        if (Envies is { } envied)
            claim.Envies[Agent] = envied;
        if (Pays is { } pays)
            claim.Payments.Pays[Agent] = pays;
        if (Appraised is { } appraised)
            claim.Payments.Appraised[Agent] = appraised;
        if (Last is { } last)
            claim.LastTimes[Agent] = last;
        foreach ((string name, decimal amount) in Sums ?? [])
            claim.Sums.Add((Agent, name, amount, IsDone: false));
        foreach ((string name, decimal amount) in Done ?? [])
            claim.Sums.Add((Agent, name, amount, IsDone: true));
        foreach ((string rule, List<string> dates) in Recent ?? [])
            claim.Recent.Add((Agent, rule, dates));
    }
}
