using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers a list of pairs, for each two columns that could be the person and the item.</summary>
internal static class ListProposer
{
    private const int MostColumns = 4;
    private const int WidestUnheadedList = 5;

    public static IEnumerable<Proposal> Propose(Sample sample)
    {
        if (!sample.Allows(Shape.Pairs, Role.Item, Role.Answers))
            return [];
        ColumnSample[] open =
        [
            .. sample.Columns.Where(column => column.Stated is null && column.SideRole is null or Role.Id or Role.Email or Role.Tag),
        ];
        bool isNarrow = sample.Free.Length <= WidestUnheadedList || sample.Options.Layout == TableLayout.List;
        ColumnSample[] leading = isNarrow ? [.. open.Where(column => !column.IsEmpty).Take(MostColumns)] : [];
        ColumnSample[] single =
        [
            .. open.Where(column => Vocabulary.Item.Names(Vocabulary.Spaced(column.Header))).Take(MostColumns).Union(leading),
        ];

        // A day and a shift name an item together, as do a day and its hours.
        IEnumerable<ColumnSample[]> spans = sample
            .Columns.Index()
            .Where(each =>
                each is { Index: > 0, Item: { StartsASpan: true, Stated: null } } && open.Contains(sample.Columns[each.Index - 1])
            )
            .Take(1)
            .Select(each => sample.Columns[(each.Index - 1)..(each.Index + 2)]);
        IEnumerable<ColumnSample[]> joined = leading
            .Zip(leading.Skip(1))
            .Where(two =>
                two.Second.Index == two.First.Index + 1
                && MayBePartOfAName(two.First)
                && MayBePartOfAName(two.Second)
                && !two.Second.StartsASpan
            )
            .Select(two => new[] { two.First, two.Second })
            .Concat(spans);
        ColumnSample[][] items = sample.Stated(Role.Item) is [_, ..] stated
            ? [stated]
            : [.. single.Select(column => new[] { column }), .. sample.Options.Transpose || sample.Frame.HeaderLine == 0 ? [] : joined];

        // Without a header, --transpose says that the items come first.
        bool isInOrder = sample.Frame.HeaderLine == 0 && sample.Options.Transpose && sample.Frame.Exporter is null;
        return from item in items
            from names in NameColumns
                .Candidates(sample, item)
                .Where(names => sample.Frame.Reader is not null || (names.Length > 0 && !(isInOrder && names[0].Index > item[0].Index)))
            let pair = Proposal.Of(sample, Shape.Pairs, Role.Item, item).And(Role.Name, names)
            from proposal in WithAnswers(pair, [.. sample.Free.Except([.. item, .. names])])
            select proposal;
    }

    private static IEnumerable<Proposal> WithAnswers(Proposal pair, ColumnSample[] rest)
    {
        if (pair.Sample.Stated(Role.Answers).Length > 0)
            return [pair];
        ColumnSample[] answers =
        [
            .. rest.Where(column =>
                IsHeadedAsAnswer(column)
                || (column.Header.Length > 0 || pair.Sample.Frame.HeaderLine == 0) && (!column.IsMostlyText || rest.Length == 1)
            ),
        ];
        ColumnSample[] availability = answers.All(column => SaysWhoCan(column) || column.IsEmpty)
            ? []
            : [.. answers.Where(SaysWhoCan).Take(1)];
        return
        [
            pair,
            .. answers
                .Except(availability)
                .OrderByDescending(IsHeadedAsAnswer)
                .Take(MostColumns)
                .Select(answer => pair.And(Role.Answers, [answer]).And(Role.Available, availability)),
        ];
    }

    private static bool MayBePartOfAName(ColumnSample column) => !column.AreAnswers && column.Kind is not CellKind.Numbers;

    private static bool SaysWhoCan(ColumnSample column) =>
        column.Kind is CellKind.Marks or CellKind.Labels && (Vocabulary.Available + "availability|").Names(column.Header);

    public static bool IsHeadedAsAnswer(ColumnSample column) =>
        !column.HasBrackets
        && (
            Vocabulary.Spaced(column.Header).Split(' ').Any(Vocabulary.Answer.Has)
            || (column.AreAnswers && "|choice|wish|available|".Has(column.Header))
        );
}
