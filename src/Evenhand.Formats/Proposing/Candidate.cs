using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Scoring;

namespace Evenhand.Formats.Proposing;

/// <summary>A scored proposal, with the senses that its cells could have.</summary>
internal sealed class Candidate(Scored scored)
{
    public Proposal Proposal { get; } = scored.Proposal;

    public double Cost { get; } = scored.Cost;

    /// <summary>What makes it absurd; or null.</summary>
    public string? Fault { get; } = scored.Fault;

    public double WorstCost { get; } = scored.WorstCost;

    public SenseProposer Senses => field ??= new SenseProposer(Proposal);

    /// <summary>For each group of senses, all of them with what each costs more than the best, which comes first.</summary>
    public (Sense Sense, double Cost)[][] SenseGroups => field ??= [.. Senses.Groups().Select(Weigh)];

    public Layout Layout => field ??= Proposal.ToLayout() with { Senses = [.. SenseGroups.Select(group => group[0].Sense)] };

    /// <summary>A question for each group in which another sense comes close.</summary>
    public IEnumerable<Question> Questions =>
        from sorted in SenseGroups
        let close = sorted.Skip(1).Where(each => each.Cost < Scorer.Close).Select(each => each.Sense).ToArray()
        where close.Length > 0
        select Senses.QuestionOn(sorted[0].Sense, close);

    private (Sense Sense, double Cost)[] Weigh(Sense[] group)
    {
        var costs = new SenseCosts(Senses);
        (Sense Sense, double Cost)[] sorted = [.. group.Distinct().Select(sense => (sense, costs.Of(sense))).OrderBy(each => each.Item2)];
        return Array.ConvertAll(sorted, each => (each.Sense, each.Cost - sorted[0].Cost));
    }
}
