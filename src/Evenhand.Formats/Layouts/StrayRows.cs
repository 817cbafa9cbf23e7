using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Finds the rows of a sheet that are neither a person nor an item: totals, counts, headings, keys and remarks.</summary>
internal sealed class StrayRows(OpenTable open, Layout layout)
{
    private const int LongestName = 45;
    private const int FewestRows = 3;

    private readonly Column[] _names = layout.Columns.Names();
    private readonly int[] _wishes = [.. layout.Columns.Where(column => column.HoldsWishes).Select(column => column.Index)];

    /// <summary>Leaves out those that are sure, and asks about the others. "--skip-rows 0" keeps them all.</summary>
    /// <returns>The other rows, and apart from them a row of numbers among words, which is taken for a maximum.</returns>
    public (List<Row> Rows, Row[] Counts) Without(List<Row> rows)
    {
        rows = RuleRows.WithoutTotals(open, rows, _names.Joined, _wishes);
        Row[] counts =
            layout.Columns.IndexOf(Role.Answers) < 0 || layout.Columns.IndexOf(Role.Period) >= 0
                ? []
                : RuleRows.CountsAmongWords(open, rows, _wishes);
        counts = [.. counts.Where(row => _names.Joined(row) is { Length: > 0 } name && !Vocabulary.Statistic.Starts(name))];
        if (counts.Length > 0 && open.Options.SkipRows.Count == 0)
            open.Intake.Ask(
                new Question(
                    "skipRows",
                    $"The numbers of {Describe(counts)} stand among words, and were read as {(layout.IsAcross ? "each person's maximum" : "each item's seats")}.",
                    new Answer("they are something else", Skip(counts)),
                    new Answer("that is right", Skip([])) { IsTaken = true }
                )
            );
        return (WithoutRemarks([.. rows.Except(counts)]), counts);
    }

    private static Setting Skip(Row[] rows) =>
        new("skipRows", rows.Length == 0 ? "0" : string.Join(',', rows.Select(row => row.Line).Order()));

    private List<Row> WithoutRemarks(List<Row> rows)
    {
        if (
            open.Options.SkipRows.Contains("0")
            || layout.Frame.Exporter is not null
            || _names.Length == 0
            || _wishes.Length == 0
            || rows.Count < FewestRows
        )
            return rows;
        bool areFull = rows.TrueForAll(row => Answers(row).Count() is var filled && (filled == 0 || filled == _wishes.Length));
        bool areWords = 2 * rows.Count(HoldsCounts) < rows.Count(row => Answers(row).Any());
        bool areNamed = 2 * rows.Count(row => _names.Joined(row).Length > 0) > rows.Count && layout.Columns.IndexOf(Role.Time) < 0;
        bool areShort = 2 * rows.Count(row => _names.Joined(row).Length > LongestName) < rows.Count;
        int afterLastGap = Enumerable
            .Range(1, rows.Count - 1)
            .LastOrDefault(place => rows[place].Line > rows[place - 1].Line + 1 && !rows[place - 1].Cells.Any(cell => cell.Contains('\n')));
        bool hasFooter = afterLastGap > 0 && 2 * afterLastGap >= rows.Count && !rows.Skip(afterLastGap).Any(IsOrdinary);

        // What everyone who answered has beside their name, a heading lacks.
        Column[] usual =
        [
            .. layout.Columns.Where(column =>
                column.Role is Role.Tag or Role.Id or Role.Email
                && rows.Count(row => Answers(row).Any()) is > FewestRows and int answering
                && 10 * rows.Count(row => Answers(row).Any() && row[column.Index].Length > 0) >= 9 * answering
            ),
        ];

        Row[] sure = [.. rows.Where(IsSure)];
        Row[] doubtful = [.. rows.Where((row, place) => open.Options.SkipRows.Count == 0 && IsDoubtful(row, place) && !IsSure(row))];
        if (sure.Length > 0)
            open.Intake.Ask(
                new Question(
                    "skipRows",
                    $"Skipped as headings, counts or remarks: {Describe(sure)}.",
                    new Answer("every row counts", Skip([]))
                )
                {
                    IsMinor = true,
                }
            );
        if (doubtful.Length > 0)
        {
            string noun = layout.IsAcross ? "items" : "people";
            open.Intake.Ask(
                new Question(
                    "skipRows",
                    $"Read among the {noun}, but unlike the others: {Describe(doubtful)}.",
                    new Answer($"those are no {noun}", Skip([.. sure, .. doubtful])),
                    new Answer($"they are {noun} too", Skip(sure)) { IsTaken = true }
                )
            );
        }
        return [.. rows.Except(sure)];

        bool IsHeading(Row row) => usual.Length > 0 && !Answers(row).Any() && usual.All(column => row[column.Index].Length == 0);

        bool IsSure(Row row) =>
            _names.Joined(row) is var name
            && (
                (name.Length == 0 && areNamed && (!Answers(row).Any() || (areWords && HoldsCounts(row))))
                || (areWords && HoldsCounts(row) && Vocabulary.Statistic.Starts(name))
                || (row.Filled == 1 && name.StartsWith("# ", StringComparison.Ordinal))
                || (Vocabulary.Remark.Names(name) && !IsOrdinary(row))
                || (layout.IsAcross && IsHeading(row))
                || (
                    layout.IsAcross && areFull && _wishes.Length > 1 && row.Filled == 1 && rows.Exists(HoldsCounts) && !SlotName.IsOne(name)
                )
            );

        bool IsDoubtful(Row row, int place) =>
            _names.Joined(row) is var name
            && (
                (hasFooter && place >= afterLastGap)
                || (name.Length == 0 && areNamed && place == rows.Count - 1)
                || (areWords && HoldsCounts(row) && layout.Columns.IndexOf(Role.Answers) >= 0)
                || (row.Filled == 1 && (name.EndsWith(':') || (areShort && name.Length > LongestName)))
                || IsHeading(row)
                || (Vocabulary.Statistic + Vocabulary.Remark + "example|").Starts(name)
            );
    }

    private IEnumerable<string> Answers(Row row) => _wishes.Select(column => row[column]).Where(cell => cell.Length > 0);

    private bool HoldsCounts(Row row) =>
        Answers(row).All(cell => Numbers.LooksLikeOne(cell)) && Answers(row).Any(cell => cell is not ("0" or "1"));

    private bool IsOrdinary(Row row) =>
        _names.Joined(row).Length > 0
        && Answers(row).Any()
        && (layout.Columns.IndexOf(Role.Answers) < 0 || Answers(row).All(open.IsAnswer));

    private string Describe(Row[] rows) =>
        Words.List([.. rows.Select(row => $"{Words.Quote(row[row.First])} ({open.Table.Place(row.Line)})")], 4);
}
