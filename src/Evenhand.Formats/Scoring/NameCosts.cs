using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Scoring;

/// <summary>Counts against people who are named like time stamps, days, numbers or answers, and against items named like people.</summary>
internal static class NameCosts
{
    private const int LongestName = 70;
    private const string NamedLikeAnswers = "the people would be named like answers";

    public static IEnumerable<Cost> Of(Proposal proposal)
    {
        Sample sample = proposal.Sample;
        ColumnSample[] names = proposal.With(Role.Name);
        string[] headers = sample.Frame.HeaderLine == 0 ? [] : [.. proposal.Wishes.Select(column => column.Subject)];
        bool isGrid = proposal.Wishes.Length > 0 && proposal.RoleOf(proposal.Wishes[0]) is Role.Answers;
        return proposal.Shape switch
        {
            Shape.Pairs => [.. OfRows(proposal, names), .. AsItems(sample, proposal.With(Role.Item)[0].Distinct)],
            Shape.PeopleDown => [.. OfRows(proposal, names), .. isGrid ? AsItems(sample, headers) : []],
            _ =>
            [
                new(sample.Options.Transpose ? 0 : 1.5),
                Cost.If(isGrid && names.Length == 0, 0.5),
                Cost.If(isGrid && names is [{ AreNumbers: true } numbered] && !AreIds(sample, numbered) && !IsHeadedAsItems(numbered), 2),
                Cost.If(sample.IsForm || proposal.Wishes.Any(column => column.HasBrackets || column.Rank > 0), 3),
                Cost.If(proposal.Wishes.Length < 2 || (sample.Frame.HeaderLine == 0 && names.Length > 0), 1.5),
                Cost.If(names.Any(NameColumns.IsHeadedAsName) || proposal.Wishes.Count(NameColumns.IsHeadedAsName) is 1, 3),
                Cost.If(names.Any(IsHeadedAsItems), -1),
                .. AsPeople(sample, headers),
                .. isGrid ? [.. AsItems(sample, RowNames(sample, names)), Repeats(RowNames(sample, names), 3)] : Array.Empty<Cost>(),
            ],
        };
    }

    /// <summary>The costs of naming each row's person by these columns.</summary>
    public static IEnumerable<Cost> OfRows(Proposal proposal, ColumnSample[] names)
    {
        Sample sample = proposal.Sample;
        ColumnSample[] periods = proposal.With(Role.Period);
        if (names is not [ColumnSample column, ..])
            return
            [
                Cost.If(periods.Length > 0, 6),
                new(
                    sample.IsForm ? 1
                    : sample.First is { IsMostlyText: true, AreUnique: true } first && !proposal.Wishes.Contains(first) ? 5.5
                    : 1.5
                ),
            ];
        string[] cells = RowNames(sample, names);
        bool isList = proposal.Shape == Shape.Pairs;
        bool isHeaded = NameColumns.IsHeadedAsName(column) || column.SideRole is Role.Id or Role.Skip;
        double byHeader =
            names.Length > 1 ? -2.4
            : column.SideRole is Role.Id || Vocabulary.Spaced(column.Header).EndsWith(" id", StringComparison.Ordinal)
                ? (NameColumns.IsHeadedAsName(column) ? -1 : -0.3)
            : column.SideRole is Role.Email ? -0.1
            : column.SideRole is Role.Skip ? 0.5
            : Vocabulary.Agent.Names(Vocabulary.Spaced(column.Header)) ? -2
            : isHeaded ? -1.7
            : IsHeadedAsItems(column) && !(column.AreUnique && NamesItsItems(proposal)) ? 1.5
            : column.IsHeadedByQuestion ? 1
            : 0;
        return
        [
            new(byHeader),
            Cost.If(!isHeaded && column.IsMostlyText && column.Lists.AreShared, 2),
            Cost.If(column == sample.First && column.SideRole is null, -0.5),
            new(2.0 * (sample.Rows.Count - cells.Length) / Math.Max(1, sample.Rows.Count)),
            Repeats(
                periods.Length == 0 ? cells : RowNames(sample, [.. names, .. periods]),
                isList ? 0
                    : sample.IsForm && isHeaded ? 2
                    : 4
            ),
            Cost.If(periods.Length > 0, Math.Max(0.3, 4 - Repeats(cells, 10).Amount)),
            Cost.If(
                column.AreNumbers,
                isHeaded || (isList && column.AreWholeNumbers) ? 0.3
                    : AreIds(sample, column) ? 0.8
                    : 3
            ),
            Cost.If(
                isList && column is { Kind: CellKind.Marks, Stated: null, Header.Length: > 0 } && column != sample.First && !isHeaded,
                Scorer.Absurd,
                NamedLikeAnswers
            ),
            .. column.Stated is null ? AsPeople(sample, cells) : [],
        ];
    }

    /// <summary>Where other cells name the items, those who choose can be courses or projects.</summary>
    private static bool NamesItsItems(Proposal proposal) =>
        proposal.Shape == Shape.PeopleDown
        && proposal.Wishes is [var first, ..]
        && proposal.RoleOf(first) is not Role.Answers
        && (first.Rank > 0 || first.Lists.HasSeveral);

    private static bool IsHeadedAsItems(ColumnSample column) =>
        Vocabulary.Spaced(column.Header) is var header
        && (Vocabulary.Item.Names(header) || Vocabulary.Times.Names(header) || Vocabulary.Day.Names(header));

    private static string[] RowNames(Sample sample, ColumnSample[] names) =>
        [.. sample.Rows.Select(row => string.Join(' ', names.Select(column => row[column.Index])).Trim()).Where(name => name.Length > 0)];

    private static Cost Repeats(string[] names, double weight) =>
        new(names.Length == 0 ? 0 : weight * (names.Length - names.Distinct().Count()) / names.Length);

    /// <summary>Numbers that name people stand first, and count up or are long and of one length.</summary>
    private static bool AreIds(Sample sample, ColumnSample column)
    {
        double[] numbers = [.. column.Cells.Select(cell => Numbers.Roughly(cell) ?? 0)];
        bool rise = numbers
            .Zip(numbers.Skip(1))
            .All(pair => pair.First < pair.Second && (numbers.Length > 4 || pair.Second == pair.First + 1));
        bool hasEmptyCorner = column.Header.Length == 0 && sample.Frame.HeaderLine > 0;
        return column == sample.First
            && column.AreWholeNumbers
            && (
                hasEmptyCorner
                || rise
                || (
                    10 * column.Distinct.Count >= 9 * column.Cells.Length
                    && column.Are(cell => cell.Length > 2 && cell.Length == column.Cells[0].Length)
                    && !column.MostAre(cell => cell[^1] is '0' or '5')
                )
            );
    }

    /// <summary>A lone Latin letter may be a name, unlike × and ○.</summary>
    private static bool IsLabel(Sample sample, string name) =>
        name is [_, _, ..] or [> 'z'] && !Numbers.LooksLikeOne(name) && sample.Open.IsAnswer(name);

    /// <summary>The list of given names is short, so a part of them stands for all.</summary>
    private static double SharePeople(IEnumerable<string> names) => Math.Min(1, 2 * names.Share(CellText.IsPerson));

    private static Cost[] AsPeople(Sample sample, string[] names) =>
        [
            new(6 * names.Share(CellText.IsTimeStamp), "the people would be time stamps"),
            new(5 * names.Share(SlotName.IsOne), "the people would be days or hours"),
            new(
                5 * names.Share(name => IsLabel(sample, name) || name is "x" or "X" && names.Count(other => other == name) > 1),
                NamedLikeAnswers
            ),
            new(3 * names.Share(name => name.Length > LongestName)),
            new(1.5 * names.Share(CellText.IsItem)),
            new(-1.2 * SharePeople(names)),
        ];

    private static Cost[] AsItems(Sample sample, IReadOnlyCollection<string> names) =>
        [
            new(6 * names.Share(CellText.IsTimeStamp), "the items would be time stamps"),
            new(3 * names.Share(name => IsLabel(sample, name))),
            new(1.8 * SharePeople(names)),
            new(-0.5 * names.Share(name => CellText.IsItem(name) || SlotName.IsOne(name))),
        ];
}
