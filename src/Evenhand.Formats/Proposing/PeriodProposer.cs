using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers a proposal again with one row for each person and day, for each column that could name the days.</summary>
internal static class PeriodProposer
{
    private const int MostColumns = 2;

    public static IEnumerable<Proposal> Variants(Proposal proposal) =>
        proposal.Shape != Shape.PeopleDown || proposal.Wishes.Length == 0 || proposal.Sample.Stated(Role.Period).Length > 0
            ? [proposal]
            : proposal
                .Sample.Periods.Take(MostColumns)
                .Select(column => proposal.And(Role.Period, [column]))
                .Where(HasSeveralItemsInARow)
                .Prepend(proposal);

    /// <summary>Every row has one, several rows share each, and its header or its cells speak of time.</summary>
    public static bool MayBeOne(ColumnSample column, int rows) =>
        column.Cells.Length == rows
        && column.Distinct.Count > 1
        && !column.AreUnique
        && (column.IsHeadedAsPeriod || (column.IsMostlyText && column.Distinct.Share(SlotName.IsOne) > 0.8 && column.Rank == 0));

    /// <summary>Otherwise it is a list of pairs.</summary>
    private static bool HasSeveralItemsInARow(Proposal proposal) =>
        proposal.Wishes is [_, _, ..] or [{ IsMostlyText: true, Lists.HasSeveral: true }];
}
