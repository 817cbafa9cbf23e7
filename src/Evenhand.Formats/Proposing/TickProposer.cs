using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Scoring;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers columns whose cells list items: each alone, all together, and as the rows of a checkbox grid.</summary>
internal static class TickProposer
{
    private const int MostColumns = 12;

    public static IEnumerable<Proposal> Propose(Sample sample)
    {
        if (!sample.Allows(Shape.PeopleDown, Role.Ticks, Role.Ranking, Role.Grid) || sample.Options.Layout == TableLayout.Grid)
            yield break;
        ColumnSample[] texts =
        [
            .. sample.Free.Where(column =>
                column.IsMostlyText && !NameColumns.IsHeadedAsName(column) && (column != sample.First || column.Lists.AreShared)
            ),
        ];
        foreach (ColumnSample column in texts.OrderByDescending(column => column.Lists.AreShared).Take(MostColumns))
        {
            bool isOrdered = column.Lists.AreOrders || (column.Lists.HasSeveral && SenseCosts.AsksForOrder(column.Header));
            yield return Proposal.Of(sample, Shape.PeopleDown, isOrdered ? Role.Ranking : Role.Ticks, [column]);
            if (!isOrdered && column.Lists.DifferInOrder && !sample.IsForm && Ordinals.SpeakOfChoice(Vocabulary.Spaced(column.Header)))
                yield return Proposal.Of(sample, Shape.PeopleDown, Role.Ranking, [column]);
        }
        if (Array.FindAll(texts, column => column.Lists.AreShared) is [_, _, ..] lists)
            yield return Proposal.Of(sample, Shape.PeopleDown, Role.Ticks, lists);

        ColumnSample[] spans =
        [
            .. sample
                .Columns.Zip(sample.Columns.Skip(1))
                .Where(two => two.First.StartsASpan && two.First.IsHeadedBySlot)
                .SelectMany(two => new[] { two.First, two.Second }),
        ];
        if (spans.Length > 0)
            yield return Proposal.Of(sample, Shape.PeopleDown, Role.Grid, spans);

        ColumnSample[] rows = [.. sample.Free.Where(column => column.IsEmpty || texts.Contains(column))];
        IEnumerable<ColumnSample[]> grids =
        [
            [.. rows.Where(column => column.HasBrackets)],
            .. rows.Where(column => column.HasBrackets).GroupBy(column => column.Question).Take(MostColumns).Select(same => same.ToArray()),
            [
                .. rows.Where(column =>
                    column.IsHeadedBySlot || Array.Exists(column.Header.Split(' ', '?', ':'), word => DayNames.Weekday(word) >= 0)
                ),
            ],
        ];
        foreach (ColumnSample[] grid in grids.Where(grid => grid.Length > 1 && grid.Any(column => column.IsMostlyText)))
            yield return Proposal.Of(sample, Shape.PeopleDown, Role.Grid, grid);
    }
}
