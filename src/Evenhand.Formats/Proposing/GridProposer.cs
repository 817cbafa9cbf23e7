using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers a grid of answers, with the people down or across, for each family of like columns.</summary>
internal static class GridProposer
{
    private const int MostFamilies = 8;

    /// <summary>A column that is neither plainly in a family nor plainly out is offered both ways.</summary>
    private static readonly double[] OddnessLimits = [0.5, 0.3, 0.7];

    public static IEnumerable<Proposal> Down(Sample sample)
    {
        if (!sample.Allows(Shape.PeopleDown, Role.Answers, Role.Item))
            return [];
        ColumnSample[] pool =
        [
            .. sample.Free.Where(column => !NameColumns.IsHeadedAsName(column) || (column.AreAnswers && column != sample.First)),
        ];
        ColumnSample? first = Array.Find(pool, column => !column.IsEmpty);
        ColumnSample[][] pools =
            first is null || sample.Stated(Role.Name).Length > 0 || sample.Free.Any(column => column.Index < first.Index && !column.IsEmpty)
                ? [pool]
            : first.IsMostlyText && first == sample.First
                ?
                [
                    [.. pool.Except([first])],
                ]
            :
            [
                [.. pool.Except([first])],
                pool,
            ];
        return pools
            .SelectMany(each => Families(sample, each))
            .Select(columns => Proposal.Of(sample, Shape.PeopleDown, Role.Answers, columns));
    }

    public static IEnumerable<Proposal> Across(Sample sample)
    {
        if (!sample.Allows(Shape.PeopleAcross, Role.Answers, Role.Item) || sample.First is null)
            return [];
        ColumnSample[] items = sample.Stated(Role.Name) is [_, ..] stated ? stated : ItemColumns(sample);
        ColumnSample[] pool = [.. sample.Columns.Except(items).Where(column => column.Stated is null && SideRoles.MayBeAPerson(column))];
        IEnumerable<Proposal> named = Families(sample, pool)
            .Select(columns => Proposal.Of(sample, Shape.PeopleAcross, Role.Answers, columns).And(Role.Name, items));
        bool namesNoRows = sample.IsBareMatrix || (sample.Columns.All(column => column.AreAnswers) && sample.Columns[0].Header.Length > 0);
        return namesNoRows && sample.Stated(Role.Name).Length == 0
            ? named.Append(Proposal.Of(sample, Shape.PeopleAcross, Role.Answers, sample.Free))
            : named;
    }

    /// <summary>With people across, the leading columns of text name an item together, as a day and a time do.</summary>
    private static ColumnSample[] ItemColumns(Sample sample)
    {
        ColumnSample[] filled =
        [
            .. sample.Columns.Where(column => !column.IsEmpty && column.Stated is null && column.SideRole is not Role.Skip),
        ];
        if (Array.Find(filled, column => Vocabulary.Item.Names(column.Header) && column.AreUnique && !column.AreAnswers) is { } named)
            return [named];
        ColumnSample[] leading =
        [
            .. filled.Take(1),
            .. filled.Skip(1).TakeWhile(column => column.IsMostlyText && !CellText.IsPerson(column.Header)),
        ];
        bool isNamedByOne =
            leading is [{ AreUnique: true }, ..]
            && (leading.Length == filled.Length || !leading.Skip(1).Any(column => column.MostAre(SlotName.HasClock)));
        return isNamedByOne || leading.Length == filled.Length ? [.. leading.Take(1)] : leading;
    }

    private static IEnumerable<ColumnSample[]> Families(Sample sample, ColumnSample[] pool)
    {
        ColumnSample[] stated = [.. sample.Stated(Role.Answers), .. sample.Stated(Role.Item)];
        if (sample.Options.Layout == TableLayout.Grid || pool.Length == 0)
            return pool.Length + stated.Length == 0 ? [] : [pool];
        ColumnSample[] all = [.. pool.Concat(stated).OrderBy(column => column.Index)];
        IEnumerable<ColumnSample[]> seeds =
        [
            all,
            [.. all.Where(column => column.HasBrackets)],
            .. all.Where(column => column.HasBrackets).GroupBy(column => column.Question).Select(same => same.ToArray()),
            .. all.Where(column => !column.IsEmpty).GroupBy(column => column.Kind).Select(same => same.ToArray()),
        ];
        return from seed in seeds
                .Where(seed => seed.Length > 0)
                .DistinctBy(seed => (seed[0], seed[^1], seed.Length))
                .OrderByDescending(seed => seed.Length)
                .Take(MostFamilies)
            let family = new AnswerFamily(sample, seed)
            from limit in OddnessLimits
            let columns = Array.FindAll(pool, column => family.Oddness(column) < limit)
            where columns.Length + stated.Length > 0
            select columns;
    }
}
