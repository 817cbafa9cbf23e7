using Evenhand.Formats.Layouts;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers columns of first, second and further choices: those headed so, and runs that draw on the same names.</summary>
internal static class ChoiceProposer
{
    public static IEnumerable<Proposal> Down(Sample sample)
    {
        if (!sample.Allows(Shape.PeopleDown, Role.Choice) || sample.Options.Layout == TableLayout.Grid)
            return [];
        ColumnSample[] ranked = [.. sample.Free.Where(column => column.Rank > 0)];
        ColumnSample[] headed = [.. ranked.Where(column => !IsAboutAChoice(column, ranked))];
        List<ColumnSample[]> runs = Runs([.. sample.Free.Where(column => !NameColumns.IsHeadedAsName(column) || column.Rank > 0)]);
        IEnumerable<ColumnSample[]> offers =
        [
            headed,
            .. runs,
            .. runs.Where(run => run.Length > 2 && run[0] == sample.First).Select(run => run[1..]),
            [.. runs.SelectMany(run => run)],
            sample.Frame.HeaderLine == 0 ? Tail(sample) : [],
        ];
        return offers.Where(columns => columns.Length > 0).Select(columns => Proposal.Of(sample, Shape.PeopleDown, Role.Choice, columns));
    }

    /// <summary>Each person heads a column of their choices, perhaps beside one that counts the ranks.</summary>
    public static IEnumerable<Proposal> Across(Sample sample)
    {
        if (
            !sample.Allows(Shape.PeopleAcross, Role.Choice)
            || sample.First is not { } first
            || (sample.Frame.HeaderLine == 0 && !sample.IsBareMatrix && !sample.Options.Transpose)
        )
            yield break;
        bool countsRanks = first.Cells.Index().All(cell => Ordinals.InCell(cell.Item) > 0 || cell.Item == $"{cell.Index + 1}");
        ColumnSample[] people =
        [
            .. sample.Columns.Where(column => column.Stated is null && SideRoles.MayBeAPerson(column) && !(countsRanks && column == first)),
        ];
        if (
            people.Any(column => column.IsMostlyText)
            || people.All(column => column.AreWholeNumbers && column.AreUnique)
            || first.Are(cell => Ordinals.InCell(cell) > 0)
        )
            yield return Proposal.Of(sample, Shape.PeopleAcross, Role.Choice, people).And(Role.Name, countsRanks ? [first] : []);
    }

    /// <summary>"Why is it your first choice?" repeats a rank, and shares no cell with the choices.</summary>
    private static bool IsAboutAChoice(ColumnSample column, ColumnSample[] ranked) =>
        !column.IsEmpty
        && ranked.Any(other => other.Index < column.Index && other.Rank == column.Rank)
        && !ranked.Any(other => other != column && other.Distinct.Overlaps(column.Distinct));

    /// <summary>Without a header, whatever text follows the name, if rows end where their lists do.</summary>
    private static ColumnSample[] Tail(Sample sample) =>
        sample.Free.Skip(1).Reverse().TakeWhile(column => column.IsMostlyText).Reverse().ToArray() is [var first, _, .., var last] tail
        && last.Cells.Length < first.Cells.Length
            ? tail
            : [];

    private static List<ColumnSample[]> Runs(ColumnSample[] columns)
    {
        List<List<ColumnSample>> runs = [];
        HashSet<string> named = [];
        foreach (ColumnSample column in columns)
        {
            if (runs is not [.., [.., ColumnSample last]] || !Continues(column, last))
            {
                runs.Add([]);
                named = [];
            }
            runs[^1].Add(column);
            named.UnionWith(column.Distinct);
        }
        return
        [
            .. runs.Where(run =>
                    run.Count > 1 && run.Exists(column => column.Texts.Count > 0 || column.AreWholeNumbers || column.Header.Length == 0)
                )
                .Select(run => run.ToArray()),
        ];

        bool Continues(ColumnSample column, ColumnSample last) =>
            column.IsNumberedLike(last)
            || (column.IsMostlyText && column.Texts.Overlaps(named))
            || (Ordinals.SpeakOfChoice(column.Header) && Ordinals.SpeakOfChoice(last.Header) && column.Distinct.Overlaps(named))
            || (column.Header.Length == 0 && column.Kind == last.Kind && (column.Distinct.Overlaps(named) || runs[^1].Count > 1))
            || (column.Header.Length == 0 && column.Texts.Count > 0 && last.Texts.Count > 0 && column.Distinct.Overlaps(named))
            || (column.Rank > 0 && last.Rank == column.Rank - 1 && last.Rank > 0);
    }
}
