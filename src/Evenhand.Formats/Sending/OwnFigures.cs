using Evenhand.Fairness;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Sending;

/// <summary>A slip's sentences on what a person's items add up to, and on their payment. They follow from the outcome alone.</summary>
internal sealed class OwnFigures(Handout handout)
{
    private const int MostSums = 3;
    private const int MostTransfers = 12;

    private readonly Allocation _allocation = handout.Allocation;
    private readonly RotaHours? _hours = RotaHours.Of(handout.Allocation, handout.Options.Nouns);
    private readonly Settlement? _settlement = Settlement.Of(handout.Allocation);
    private readonly HashSet<string?> _bentFor = [.. Breach.Of(handout.Allocation).Select(breach => breach.Agent)];

    private ILookup<string?, MoneyTransfer> ByPayer => field ??= _settlement!.Transfers.ToLookup(transfer => transfer.From);

    private ILookup<string?, MoneyTransfer> ByPayee => field ??= _settlement!.Transfers.ToLookup(transfer => transfer.To);

    /// <summary>The name of a limit on only some people may name them.</summary>
    private PersonFigure[] Shown =>
        field ??= [
            .. handout
                .Instance.ShownSums.Where(limit => limit.Agents is null)
                .Select(limit => PersonFigure.OfSum(_allocation, limit))
                .Where(sum => _hours?.Repeats(sum) != true)
                .Take(MostSums),
        ];

    private FairnessAudit Audit => field ??= FairnessAudit.Of(_allocation);

    public string? Load(int agent) =>
        _allocation.Bundles.Degree(agent) == 0 ? $"You have no {handout.Options.Nouns.Items} this time." : _hours?.Sentence(agent);

    public string? Sums(int agent) =>
        Shown.Length == 0 || _allocation.Bundles.Degree(agent) == 0
            ? null
            : $"Your totals – {string.Join("; ", Shown.Select(sum => sum.Describe(agent)))}.";

    public string? Bending(int agent) => _bentFor.Contains(handout.Instance.Agents[agent]) ? "A rule was bent in your case." : null;

    public string PriceOf(int item) =>
        _settlement?.Money.By == MoneyBasis.Appraisal && handout.Instance.Appraisals![item] is not 0 and var price
            ? Words.Money(price)
            : "";

    public string? Appraisal(int agent) =>
        _settlement?.Money.By == MoneyBasis.Appraisal
            ? $"Your items are appraised at {Words.Money(_settlement.AppraisedOf(agent))}, and your share of the whole is {Words.Money(_settlement.LeftWith(agent))}."
            : null;

    public string? Payment(int agent)
    {
        if (_settlement is null)
            return null;
        string name = handout.Instance.Agents[agent];
        decimal pays = _settlement.Pays[agent];
        string[] parts =
        [
            .. ByPayer[name]
                .Select(each =>
                    $"{Words.Money(each.Amount)} {(each.To is null ? $"towards {handout.Options.Nouns.Total}" : $"to {Party(each.To)}")}"
                ),
            .. ByPayee[name].Select(each => $"{Words.Money(each.Amount)} from {(each.From is null ? "the cash" : Party(each.From))}"),
        ];
        string inAll = parts.Length > 1 ? $"{Words.Money(Math.Abs(pays))} in all: " : "";
        return pays == 0 ? "You pay nothing." : $"You {(pays > 0 ? "pay" : "receive")} {inAll}{Words.List(parts, MostTransfers)}.";
    }

    /// <summary>By its own bids, and the others' payments.</summary>
    public string? NoBetterDeal(int agent) =>
        OwnAmounts.AreBids(handout.Instance) && handout.Instance.AgentCount > 1 && !Audit.EnvyFree.FailsFor(agent)
            ? $"No other {(handout.Options.Nouns == Nouns.Rent ? "room" : "part")} that you could have is a better deal for you."
            : null;

    private string Party(string name) => handout.PublicName(handout.Instance.AgentNames.IndexOf(name));
}
