using System.Text.RegularExpressions;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Scoring;

/// <summary>Counts against wishes that nobody would have written: essays or "yes" as items, free text as answers, a choice made twice.</summary>
internal static partial class WishCosts
{
    private const int LongestScale = 7;
    private const int LongestItem = 120;

    public static IEnumerable<Cost> Of(Proposal proposal) =>
        proposal.Wishes.Length == 0
            ?
            [
                new(
                    proposal.With(Role.Cannot).Length > 0 ? 0.5
                    : proposal.Sample.Options.ItemsFile is null ? 4.5
                    : 3
                ),
            ]
        : proposal.Shape == Shape.Pairs ? OfPairs(proposal)
        : proposal.RoleOf(proposal.Wishes[0]) switch
        {
            Role.Answers => OfGrid(proposal),
            Role.Choice => OfChoices(proposal),
            Role.Grid => OfCheckboxGrid(proposal),
            _ => OfTicks(proposal),
        };

    private static IEnumerable<Cost> OfGrid(Proposal proposal)
    {
        ColumnSample[] columns = proposal.Wishes;
        var family = new AnswerFamily(proposal.Sample, columns);
        yield return new(columns.Where(column => column.Stated is null).Sum(column => 3 * Math.Max(0, 2 * family.Oddness(column) - 1)));
        yield return Cost.If(columns.Length == 1, 0.8);
        yield return Cost.If(columns is [{ IsMostlyText: true, Distinct.Count: 1, Cells.Length: > LongestScale }], 2);
        string[] headers = [.. columns.Select(column => column.Header).Where(header => header.Length > 0)];
        yield return Cost.If(3 * headers.Distinct().Count() < 2 * headers.Length, 2);
        yield return Cost.If(columns.All(column => column.IsEmpty), 1.5);
        yield return Cost.If(
            columns.Length < 3
                && columns.Any(column =>
                    (Vocabulary.Answer + "available|").Names(column.Header)
                    || (
                        Vocabulary.Item.Names(column.Header)
                        && (column.IsMostlyText || (columns.Length == 1 && column.Kind is CellKind.Numbers))
                    )
                ),
            3
        );
        yield return new(1.5 * columns.Count(column => column.IsHeadedByQuestion) / columns.Length);
        yield return Cost.If(columns.Any(column => column.IsMostlyText && column.Lists.AreShared), 1.5);
        yield return Cost.If(columns[0].Question is { } question && Asking().IsMatch(question), -0.8);
        yield return UnknownAnswers(columns);
        yield return Cost.If(
            columns.Any(column =>
                column.Texts.Count > 0
                && (column.Header.Length == 0 || Numbers.LooksLikeOne(column.Header))
                && column.Texts.Any(text => text.Any(char.IsAsciiDigit))
            ),
            2
        );
        HashSet<string> names = [.. proposal.With(Role.Name).SelectMany(column => column.Texts)];
        yield return new(
            7 * columns.SelectMany(column => column.Cells).Share(names.Contains),
            "the answers would be the people themselves"
        );

        yield return Cost.If(proposal.With(Role.Name).Length == 0 && RunsAgainstRankings(proposal), 2.5);
    }

    /// <summary>Where each line of one direction uses each number once, and the lines of the other do not, the former are the people.</summary>
    private static bool RunsAgainstRankings(Proposal proposal)
    {
        ColumnSample[] columns = proposal.Wishes;
        if (columns.Length < 3 || proposal.Sample.Rows.Count < 3 || !columns.All(column => column.AreWholeNumbers))
            return false;
        double down = columns.Count(column => column.AreUnique) / (double)columns.Length;
        double across = proposal.Sample.Rows.Average(row =>
            columns.Select(column => row[column.Index]).Where(cell => cell.Length > 0).CountBy(cell => cell).All(cell => cell.Value == 1)
                ? 1
                : 0
        );
        (double own, double other) = proposal.Shape == Shape.PeopleDown ? (across, down) : (down, across);
        return other >= 0.8 && own <= 0.2;
    }

    private static Cost UnknownAnswers(ColumnSample[] columns)
    {
        double unknown =
            (double)columns.Sum(column => column.Cells.Count(column.Texts.Contains))
            / Math.Max(1, columns.Sum(column => column.Cells.Length));
        return new((columns.SelectMany(column => column.Texts).Distinct().Count() > LongestScale ? 3.4 : 1.5) * unknown);
    }

    private static IEnumerable<Cost> OfChoices(Proposal proposal)
    {
        Sample sample = proposal.Sample;
        ColumnSample[] columns = proposal.Wishes;
        bool isAcross = proposal.Shape == Shape.PeopleAcross;
        IEnumerable<IEnumerable<string>> cells = isAcross
            ? columns.Select(column => column.Cells)
            : sample.Rows.Select(row => columns.Select(column => row[column.Index]));
        string[][] lists = [.. cells.Select(list => list.Where(cell => !sample.Open.IsNoChoice(cell)).ToArray())];
        string[] all = [.. lists.SelectMany(list => list)];
        double repeats = (double)lists.Sum(list => list.Length - list.Distinct().Count()) / Math.Max(1, all.Length);
        ColumnSample? ranked = Array.Find(columns, column => column.Rank > 0);
        bool hasRanks =
            ranked is not null
            || (
                isAcross
                && proposal.With(Role.Name) is [var counter]
                && (!counter.AreNumbers || counter.Header.Length == 0 || Ordinals.SpeakOfChoice(counter.Header))
            );
        bool areCounted = columns.All(column =>
            column.Header.Length == 0
            || column == columns[0]
            || Ordinals.SpeakOfChoice(column.Header)
            || columns.Any(other => other != column && column.IsNumberedLike(other))
        );
        foreach (Cost cost in OfNamedItems(proposal, all, hasRanks ? 0.5 : 2.5))
            yield return cost;
        yield return new((hasRanks ? 2 : 8) * repeats);
        yield return new(
            hasRanks ? -2.5
            : isAcross ? 0
            : areCounted ? -0.3
            : all.Distinct().Count() > Math.Max(LongestScale, columns.Length) ? 1
            : 2.5
        );
        yield return Cost.If(columns.Length == 1, 1);
        yield return Cost.If(!isAcross && columns[0] is { Rank: > 1, Stated: null }, 2.5);
        yield return Cost.If(!hasRanks && all.Length >= LongestScale && all.Distinct().Count() == all.Length, 2);
        yield return Cost.If(isAcross && sample.Frame.HeaderLine > 0 && columns.Any(column => column.Header.Length == 0), 2);
        yield return Cost.If(!isAcross && columns.Any(column => column.IsHeadedBySlot && column.Rank == 0), 3);
        yield return new(
            ranked is null
                ? 0
                : 2.6
                    * columns.Count(column =>
                        column.Rank == 0
                        && column.Stated is null
                        && column.Header.Length > 0
                        && !column.IsNumberedLike(ranked)
                        && !column.Header.EndsWith($"{Array.IndexOf(columns, column) + 1}", StringComparison.Ordinal)
                        && !(column.Index > ranked.Index && column.Index < columns[^1].Index)
                    )
        );
        if (!hasRanks && 2 * all.Count(cell => Numbers.LooksLikeOne(cell)) > all.Length)
            yield return OfItemNumbers(lists, columns, repeats);
    }

    /// <summary>Items' numbers hardly repeat within a row, run well past the number of columns, leave few gaps or recur as codes do, and add up to no budget.</summary>
    private static Cost OfItemNumbers(string[][] lists, ColumnSample[] columns, double repeats)
    {
        double[][] rows = [.. lists.Select(list => list.Select(Numbers.Roughly).OfType<double>().ToArray())];
        double[] numbers = [.. rows.SelectMany(row => row).Distinct()];

        // The more pairs of cells there are that could have been equal by chance, the more it says that next to none is.
        double expectedRepeats = rows.Sum(row => row.Length * (row.Length - 1) / 2.0) / numbers.Length;
        double evidence = expectedRepeats - 8 * repeats * rows.Sum(row => row.Length);
        bool leaveFewGaps = numbers.All(number => number % 1 == 0 && number >= 0) && numbers.Max() - numbers.Min() < 3 * numbers.Length;
        bool areCodes =
            columns.SelectMany(column => column.Distinct).CountBy(cell => cell).Count(cell => cell.Value > 1 && cell.Key.Length > 2)
                > numbers.Length / 2
            && numbers.Any(number => number > 1 && number % 2.5 != 0);
        bool mayBeItems =
            evidence > 0
            && rows.Length > 2
            && numbers.Length > rows.Max(row => row.Length) + 1
            && (leaveFewGaps || areCodes)
            && rows.DistinctBy(row => row.Sum()).Count() > 1;
        bool areUnheaded = columns.All(column => column.Header.Length == 0);
        bool arePermutations =
            repeats == 0
            && numbers.Length == rows.Max(row => row.Length)
            && (
                areUnheaded
                || columns.All(column =>
                    column.IsNumberedLike(columns[0])
                    && !CellText.IsItem(column.Header)
                    && !column.IsHeadedBySlot
                    && !Numbers.LooksLikeOne(column.Header)
                )
            );
        bool areConceivable = areUnheaded && leaveFewGaps && numbers.Length > columns.Length + 1;
        return new(
            mayBeItems ? -Math.Min(2, evidence / 3)
            : arePermutations ? 1
            : areConceivable ? 1.9
            : 3
        );
    }

    private static IEnumerable<Cost> OfTicks(Proposal proposal)
    {
        ColumnSample[] columns = proposal.Wishes;
        string[] ticks = [.. columns.SelectMany(column => column.Cells.SelectMany(column.Lists.Split))];
        bool areSlots = ticks.Share(SlotName.IsOne) > 0.8;
        return
        [
            .. OfNamedItems(proposal, ticks, 2.5),
            Cost.If(!columns.Any(column => column.Lists.HasSeveral), 1.2),
            Cost.If(columns.Length > 1 && !areSlots, 1),
            Cost.If(
                columns.Length > 1
                    && columns.SelectMany(column => column.Lists.Pieces).CountBy(piece => piece).Any(piece => piece.Value > 1),
                2
            ),
            Cost.If(areSlots || columns.All(column => Asking().IsMatch(column.Header) || Vocabulary.Item.Names(column.Header)), -0.8),
            Cost.If(columns.Any(column => column.HasBrackets || column.IsHeadedBySlot), 1),
        ];
    }

    private static IEnumerable<Cost> OfCheckboxGrid(Proposal proposal)
    {
        if (proposal.Wishes[0].StartsASpan)
            return [new(-0.8)];
        string[] cells = [.. proposal.Wishes.SelectMany(column => column.Cells)];
        var lists = new CellLists(cells);
        string[] ticks = [.. cells.SelectMany(lists.Split).Where(tick => !NamedItems.IsRefusal(tick))];
        bool areDays = proposal.Wishes.All(column => column.IsHeadedBySlot);
        bool areHours =
            ticks
                .Distinct()
                .Share(tick => SlotName.IsOne(tick) || Vocabulary.PartOfDay.Has(tick) || (areDays && SlotName.HasHours($"Mon {tick}")))
            > 0.7;

        // Under days, other words may be the codes of shifts as well as labels.
        return
        [
            .. OfNamedItems(proposal, ticks, areHours ? 1 : 2.5),
            new(
                areHours || lists.AreShared ? -0.8
                : areDays ? 1.9
                : 3
            ),
        ];
    }

    /// <summary>For items that cells name. Remarks are each written once, and items are named again and again.</summary>
    private static Cost[] OfNamedItems(Proposal proposal, string[] mentions, double weightOfUnshared)
    {
        Sample sample = proposal.Sample;
        HashSet<string> people =
            proposal.Shape == Shape.PeopleAcross ? [] : [.. proposal.With(Role.Name).SelectMany(column => column.Texts)];
        double unshared = (double)mentions.CountBy(item => item).Count(item => item.Value == 1) / Math.Max(mentions.Length, LongestScale);
        return
        [
            new(sample.Rows.Count == 1 && sample.IsForm ? 0 : weightOfUnshared * unshared),
            new(
                5
                    * mentions.Share(item =>
                        item.Length > 1 && !Numbers.LooksLikeOne(item) && sample.Open.IsAnswer(item)
                        || item is "x" or "X" && mentions.Distinct().Count() < 3
                    ),
                "the items would be named like answers"
            ),
            new(6 * mentions.Share(CellText.IsTimeStamp), "the items would be time stamps"),
            new(7 * mentions.Share(people.Contains), "the items would be the people themselves"),
            new(2 * mentions.Share(item => item.Length > LongestItem)),
            Cost.If(LabelProposer.AreAScale([.. mentions.Distinct()]), 2.5),
            Cost.If(mentions.Length > LongestScale && mentions.Distinct().Count() == 1, 2),
        ];
    }

    private static IEnumerable<Cost> OfPairs(Proposal proposal)
    {
        Sample sample = proposal.Sample;
        ColumnSample[] parts = proposal.With(Role.Item);
        bool isSpan = parts.Any(part => part.StartsASpan);
        ColumnSample item = isSpan ? parts[0] : parts[^1];
        ColumnSample[] names = proposal.With(Role.Name);
        ColumnSample[] answers = proposal.With(Role.Answers);
        (string Name, string Item)[] pairs =
        [
            .. sample.Rows.Select(row =>
                (string.Concat(names.Select(column => row[column.Index])), string.Join(' ', parts.Select(part => row[part.Index])))
            ),
        ];
        int people = pairs.DistinctBy(pair => pair.Name).Count();
        bool isAnswerHeader = answers.Any(ListProposer.IsHeadedAsAnswer);
        bool isItemHeader =
            Vocabulary.Item.Names(Vocabulary.Spaced(item.Header))
            || (isAnswerHeader && item.IsHeadedAsKey && !NameColumns.IsHeadedAsName(item) && names.Any(name => name.IsHeadedAsKey));
        bool hasMoreColumns = sample.IsForm || sample.Free.Length > names.Length + proposal.Wishes.Length;
        yield return new(sample.Options.Layout == TableLayout.List ? 0 : 1.5);
        yield return Cost.If(
            isItemHeader,
            item.Header.EndsWith("name", StringComparison.OrdinalIgnoreCase)
            || item.Header.EndsWith("title", StringComparison.OrdinalIgnoreCase)
                ? -1.4
                : -1.5
        );
        yield return Cost.If(isAnswerHeader, -1);

        // A second column belongs to the item only if it tells apart what the other alone would repeat, or is the day.
        bool isNeeded = parts.All(part =>
            sample.Rows.DistinctBy(row => (string.Concat(names.Select(column => row[column.Index])), row[part.Index])).Count()
            < pairs.Distinct().Count()
        );
        yield return Cost.If(
            parts.Length > 1,
            isSpan ? -0.5
                : isNeeded ? -1
                : parts[0].Distinct.Count > 1 && parts[0].Cells.Share(SlotName.IsOne) > 0.8 ? -0.5
                : 3
        );
        yield return Cost.If(!isItemHeader && (NameColumns.IsHeadedAsName(item) || item.SideRole is not null), 3);
        yield return Cost.If(!isItemHeader && !names.Any(NameColumns.IsHeadedAsName) && names.Any(name => item.Index < name.Index), 1.2);
        yield return Cost.If(
            4 * people > 3 * pairs.Length
                && (pairs.Length > 1 || sample.IsForm)
                && !(isAnswerHeader && answers.Any(column => column.AreAnswers || column.Distinct.Count > 1))
                && (hasMoreColumns || (!isItemHeader && sample.Frame.HeaderLine > 0)),
            2
        );
        yield return Cost.If(
            3 * people <= 2 * pairs.Length
                && pairs.Distinct().Count() == pairs.Length
                && item.Cells.Length == pairs.Length
                && !hasMoreColumns
                && !item.AreUnique,
            -1
        );
        yield return new(4.0 * (pairs.Length - pairs.Distinct().Count()) / Math.Max(1, pairs.Length));
        yield return new(2.0 * (pairs.Length - item.Cells.Length) / Math.Max(1, pairs.Length));
        yield return Cost.If(
            item.IsMostlyText
                && answers.All(column => column.IsMostlyText && !isAnswerHeader)
                && (item.Lists.AreShared || (!isItemHeader && item.Lists.HasSeveral && Asking().IsMatch(item.Header))),
            3
        );
        yield return Cost.If(
            (item.Kind is CellKind.Labels && item.Distinct.Count < LongestScale)
                || (!isItemHeader && LabelProposer.AreAScale(item.Distinct)),
            4
        );
        yield return Cost.If(item.AreNumbers && !isItemHeader, item.AreWholeNumbers && answers.Length > 0 ? 0.5 : 2);
        yield return Cost.If(item is { AreNumbers: true, AreUnique: true } && !isItemHeader && people == pairs.Length && people > 2, 1.5);
        yield return Cost.If(!isAnswerHeader && answers.Any(column => column.IsMostlyText && column.Lists.HasSeveral), 3);
        yield return Cost.If(answers.Any(column => column.IsEmpty), 1.1);
        yield return Cost.If(!isAnswerHeader && answers.Any(column => column.Index < item.Index), 1);
        yield return UnknownAnswers(answers) with
        {
            Amount = UnknownAnswers(answers).Amount * (isAnswerHeader ? 0.1 : 0.6),
        };
    }

    /// <summary>Words of a question about wishes, as against one about the person.</summary>
    [GeneratedRegex(
        @"prefer|choi[cx]|choose|rank|wish|want|would you|interest|availab|can you|shift|slot|wunsch|wahl|dispon|verfügbar",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Asking();
}
