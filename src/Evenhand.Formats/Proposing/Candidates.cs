using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Scoring;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>Asks every proposer under every header, and puts their offers in the scorer's order. No proposer sees another's offer.</summary>
internal static class Candidates
{
    private static readonly Func<Sample, IEnumerable<Proposal>>[] Proposers =
    [
        ListProposer.Propose,
        GridProposer.Down,
        ChoiceProposer.Down,
        TickProposer.Propose,
        GridProposer.Across,
        ChoiceProposer.Across,
        JustWhatIsStated,
    ];

    public static List<Candidate> Of(HeadTable head, ReadOptions options)
    {
        var open = new OpenTable(head, new Intake(options));
        Frame[] exporters = [.. HeaderProposer.OfExporters(open)];
        return exporters.Length == 0 && ClearGrid.Of(open) is { } clear
            ? [new Candidate(new Scored(clear, 0, null))]
            : Weighed(open, exporters);
    }

    /// <summary>The best first. Offers that differ only in who is named by which column count as one.</summary>
    public static List<Candidate> Weighed(OpenTable open, Frame[] exporters)
    {
        List<Scored> offers = [];
        InvalidInputException? refusal = null;
        foreach (Frame frame in exporters)
            Gather(frame);
        if (!offers.Exists(offer => offer.Proposal.Sample.Frame.IsComplete))
        {
            foreach (Frame frame in HeaderProposer.ByShape(open))
                Gather(frame);
        }
        if (offers.Count == 0)
            throw refusal
                ?? new InvalidInputException(
                    "the options fit no reading of this table. Check --layout, --transpose and the roles that --column gives."
                );
        return
        [
            .. offers
                .OrderBy(offer => offer.Cost)
                .DistinctBy(offer => (offer.Proposal.Sample, offer.Proposal.Shape, WishesOf(offer.Proposal)))
                .Select(offer => new Candidate(offer)),
        ];

        void Gather(Frame frame)
        {
            try
            {
                var sample = new Sample(open, frame);
                offers.AddRange(
                    Proposers
                        .SelectMany(propose => propose(sample))
                        .SelectMany(PeriodProposer.Variants)
                        .DistinctBy(Outline)
                        .Select(Scorer.WithBestNames)
                        .Select(Scorer.Score)
                );
            }
            catch (InvalidInputException error)
            {
                // An option may name a column that only another header has.
                refusal ??= error;
            }
        }
    }

    private static string WishesOf(Proposal proposal) =>
        string.Join(' ', proposal.Wishes.Concat(proposal.With(Role.Period)).Select(column => $"{column.Index}{proposal.RoleOf(column)}"));

    private static (Shape, string) Outline(Proposal proposal) =>
        (proposal.Shape, string.Concat(proposal.Sample.Columns.Select(column => (char)('a' + proposal.RoleOf(column)))));

    /// <summary>No column holds wishes but those that the options name.</summary>
    private static IEnumerable<Proposal> JustWhatIsStated(Sample sample) =>
        sample.Allows(Shape.PeopleDown, Role.Answers, Role.Choice, Role.Ticks, Role.Ranking, Role.Grid)
            ? [Proposal.Of(sample, Shape.PeopleDown, Role.Tag, [])]
        : sample.Allows(Shape.PeopleAcross, Role.Choice) && sample.Stated(Role.Choice).Length > 0
            ? [Proposal.Of(sample, Shape.PeopleAcross, Role.Tag, [])]
        : [];
}
