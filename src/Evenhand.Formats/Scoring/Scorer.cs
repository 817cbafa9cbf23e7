using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;

namespace Evenhand.Formats.Scoring;

/// <summary>
/// The one judge of proposals. A cost is roughly how much less likely a reading is for what it makes of the cells, on a log scale,
/// and evidence in its favour counts as a negative cost. The reading with the lowest sum is taken.
/// </summary>
internal static class Scorer
{
    /// <summary>A reading that costs less than this much more than the best is asked about.</summary>
    public const double Close = 1;

    /// <summary>One that costs less than this much more is still listed.</summary>
    public const double Plausible = 4;

    /// <summary>Another layout is listed beside one that works only if it costs less than this much more.</summary>
    public const double Conceivable = 2.5;

    /// <summary>A reading that costs this much in all is asked about, even if it is the best by far.</summary>
    public const double Poor = 4;

    /// <summary>A single cost that keeps a reading off the list, unless it comes close.</summary>
    public const double Strained = 2;

    /// <summary>A single cost that rules a reading out, unless options ask for it.</summary>
    public const double Absurd = 3.5;

    private const double KnownExporter = -8;

    public static Scored Score(Proposal proposal)
    {
        Frame frame = proposal.Sample.Frame;
        if (frame.IsComplete)
            return new Scored(proposal, proposal.Wishes.Length == 0 ? 0 : 2 * KnownExporter, null);
        Cost[] costs =
        [
            new(frame.Exporter is null ? 0 : KnownExporter),
            .. HeaderCosts.Of(proposal),
            .. NameCosts.Of(proposal),
            .. WishCosts.Of(proposal),
            .. UnusedColumnCosts.Of(proposal),
        ];
        return new Scored(
            proposal,
            costs.Sum(cost => cost.Amount),
            Array.Find(costs, cost => cost.Amount >= Absurd && cost.Fault is not null).Fault,
            costs.Max(cost => cost.Amount)
        );
    }

    /// <summary>A proposal with one person a row gets the names that cost least.</summary>
    public static Proposal WithBestNames(Proposal proposal) =>
        proposal.Shape == Shape.PeopleDown
            ? proposal.And(
                Role.Name,
                NameColumns
                    .Candidates(proposal.Sample, [.. proposal.Wishes, .. proposal.With(Role.Period)])
                    .MinBy(names => NameCosts.OfRows(proposal, names).Sum(cost => cost.Amount))!
            )
            : proposal;
}

/// <summary>One thing that counts against a reading, and what would be wrong with it if that rules it out.</summary>
internal readonly record struct Cost(double Amount, string? Fault = null)
{
    public static Cost If(bool holds, double amount, string? fault = null) => new(holds ? amount : 0, fault);
}

internal sealed record Scored(Proposal Proposal, double Cost, string? Fault, double WorstCost = 0);
