using System.Text.RegularExpressions;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Scoring;

/// <summary>Weighs what numbers, blanks and ticks mean. Ranks read as points give everyone their last choice.</summary>
internal sealed partial class SenseCosts(SenseProposer cells)
{
    private const double Sure = 3;
    private const double Likely = 1.5;
    private const double Leaning = 0.5;
    private const int ShortestScale = 10;

    private readonly Sample _sample = cells.Proposal.Sample;

    /// <summary>What the headers of the wishes say besides the names of items.</summary>
    private string Question => field ??= SharedWords(cells.Answers.Length > 0 ? cells.Answers : cells.Proposal.Wishes);

    /// <summary>What stands above the table and in its corner.</summary>
    private string Title =>
        $"{_sample.Title} {string.Join(' ', cells.Proposal.With(Role.Name).Select(column => column.Header).Where(header => !Vocabulary.Agent.Has(header)))}".Trim();

    /// <summary>Whether a question asks for items in order.</summary>
    public static bool AsksForOrder(string question) => OrderWord().IsMatch(Vocabulary.Spaced(question));

    /// <summary>How much a sense costs more than the usual one of its group: points, an acceptable blank, a tick that wants.</summary>
    public double Of(Sense sense) =>
        sense switch
        {
            Sense.Ranks => OfRanks(),
            Sense.LowerIsBetter => OfLowerIsBetter(),
            Sense.BlankForbids => OfBlankForbids(),
            Sense.TickForbids => AsksWhoCannot(Question) ? -Likely
            : AsksWhoCannot(Title) ? -Leaning
            : Scorer.Plausible,
            _ => 0,
        };

    private static bool AsksWhoCannot(string text) =>
        text.Length > 4 && CannotWord().IsMatch(text) && !CanWord().IsMatch(CannotWord().Replace(text, ""));

    private string SharedWords(ColumnSample[] columns)
    {
        if (columns is [var only] && (cells.Proposal.Shape == Shape.Pairs || cells.Answers.Length == 0))
            return only.Header;
        if (columns is [{ Question: { } question }, ..])
            return question;
        string[][] words = Array.ConvertAll(columns, column => Vocabulary.Spaced(column.Header).Split(' '));
        return columns.Length < 2 ? "" : string.Join(' ', words[0].Where(word => words.All(header => header.Contains(word))));
    }

    private double OfRanks()
    {
        if (cells.HasOrdinals)
            return -Scorer.Plausible;
        bool lookLikeRanks = LookLikeRanks(firstRank: 1);
        bool? said = SaysOneIsBest(Vocabulary.Spaced(string.Join(", ", _sample.Legend)))
            ?? Says(Question)
            ?? (lookLikeRanks ? Says(Title) : null);
        int items = cells.Proposal.Shape == Shape.PeopleDown ? cells.Answers.Length : _sample.Rows.Count;
        return said switch
        {
            true => lookLikeRanks || cells.Numbers.Max() <= Math.Max(items, ShortestScale) ? -Sure : Leaning,
            false => Sure,
            null when !lookLikeRanks && cells.Numbers.Count(number => number > Math.Max(items, ShortestScale)) > 1 => Scorer.Plausible,
            null => !lookLikeRanks ? (MostlyGiveTheHighest() ? Leaning : Sure - Leaning)
            : AreNoPoints() ? -Leaning
            : Leaning,
        };
    }

    private double OfLowerIsBetter() =>
        Question.Length + Title.Length > 0 && BurdenWord().IsMatch(Vocabulary.Spaced($"{Question} {Title}")) ? -Leaning
        : cells.Numbers.Any(number => number % 1 != 0) ? (Says(Question) == true ? -Leaning : Sure)
        : Says(Question) != false && cells.Numbers.Contains(0) && LookLikeRanks(firstRank: 0) ? Leaning
        : Scorer.Plausible;

    private double OfBlankForbids()
    {
        HashSet<string> all = cells.AllCells;
        if (
            _sample.Frame.IsPoll
            || (all.Any(Vocabulary.Available.Has) && !all.Any(Vocabulary.Cannot.Has)) && cells.Proposal.Shape != Shape.Pairs
        )
            return -Sure;
        if (all.Any(Vocabulary.Cannot.Has) || Of(Sense.TickForbids) < 0)
            return Scorer.Plausible;
        if (cells.HasValues)
            return _sample.Options is { Conflict: [], OnlyWanted: false } && ZeroMayForbid() ? Leaning : Scorer.Plausible;
        bool areSlots = AreSlots();
        bool isAcross = cells.Proposal.Shape == Shape.PeopleAcross;
        if (areSlots && cells.Proposal.Shape != Shape.Pairs && (all.Any(Vocabulary.IfNeedBe.Has) || (isAcross && cells.AreMarks)))
            return -Sure;
        if (_sample.Options is not { Conflict: [], OnlyWanted: false } || !all.Any(cell => cell.Length > 0))
            return Sure;
        if (cells.ListsOnlyYes)
            return AvailableWord().IsMatch(Question) ? Leaning : Sure;
        return Question.Length > 0 && AvailableWord().IsMatch(Question) ? (areSlots ? -Likely : -Leaning)
            : areSlots || MayBeARota() || (Question.Length + Title.Length > 0 && CanWord().IsMatch($"{Question} {Title}")) ? Leaning
            : Sure;
    }

    /// <summary>Whoever rates shifts often writes 0 for "cannot", unless a lower number is there to say so. Elsewhere it takes a key.</summary>
    private bool ZeroMayForbid() =>
        cells.Numbers is [_, ..]
        && cells.Numbers.Min() == 0
        && (
            AreSlots()
            || _sample.Legend.Any(entry =>
                entry.Split('=', StringSplitOptions.TrimEntries) is ["0", string words] && LabelProposer.MayForbid(words)
            )
        );

    /// <summary>
    /// Without days or hours, a rota still shows in who answers, in items such as "Shift 2" or "TU10", in 0 and 1 under each person,
    /// or in a "no" or 0 that is said to nothing named.
    /// </summary>
    private bool MayBeARota()
    {
        const int FewestDays = 3;
        Proposal proposal = cells.Proposal;
        string[] nouns = [.. ItemNames().Select(name => string.Concat(name.TakeWhile(char.IsLetter)))];
        return proposal.With(Role.Name).Any(column => Vocabulary.Spaced(column.Header).Split(' ').Any(Vocabulary.Staff.Has))
            || ItemNames().Share(SlotName.IsOne) > 0.5
            || (
                (proposal.Shape == Shape.PeopleAcross || _sample.Frame.Headers.All(header => header.All(char.IsAsciiDigit)))
                && cells.AreMarks
            )
            || nouns.Share((Vocabulary.Period + Vocabulary.PartOfDay + "shift|slot|timeslot|schicht|turno|").Has) > 0.6
            || (nouns.Share(Vocabulary.DayCode.Has) > 0.6 && nouns.Distinct().Count() >= FewestDays)
            || (_sample.Frame.HeaderLine == 0 && cells.Answers.Length > 1 && cells.Refusals.Any(cell => cell.Any(char.IsLetter)));
    }

    private bool AreSlots()
    {
        Proposal proposal = cells.Proposal;
        ColumnSample[] naming = proposal.With(
            proposal.Shape switch
            {
                Shape.Pairs => Role.Item,
                Shape.PeopleAcross => Role.Name,
                _ => Role.Period,
            }
        );
        if (
            naming.Any(column =>
                Vocabulary.Times.Names(column.Header)
                || Vocabulary.Day.Names(column.Header)
                || (proposal.Shape == Shape.PeopleDown && column.Distinct.Share(SlotName.IsOne) > 0.8)
            )
        )
            return true;
        return ItemNames().Share(SlotName.IsOne) > 0.8;
    }

    private IEnumerable<string> ItemNames()
    {
        Proposal proposal = cells.Proposal;
        return proposal.Shape switch
        {
            Shape.Pairs => proposal.With(Role.Item)[0].Distinct,
            Shape.PeopleAcross => _sample.Rows.Select(row =>
                string.Join(' ', proposal.With(Role.Name).Select(column => row[column.Index]))
            ),
            _ => proposal.Wishes.SelectMany(column =>
                proposal.RoleOf(column) is Role.Answers || proposal.Wishes[0].StartsASpan
                    ? [column.Header]
                    : column.Lists.Pieces.Select(piece => proposal.RoleOf(column) is Role.Grid ? $"{column.Subject} {piece}" : piece)
            ),
        };
    }

    private IEnumerable<IEnumerable<string>> AnswersByPerson()
    {
        ColumnSample[] names = cells.Proposal.With(Role.Name);
        return cells.Proposal.Shape switch
        {
            Shape.Pairs => _sample.Rows.GroupBy(
                row => row[(_sample.Options.Transpose ? cells.Proposal.With(Role.Item) : names)[0].Index],
                row => row[cells.Answers[0].Index]
            ),
            Shape.PeopleAcross => cells.Answers.Select(column => column.Cells),
            _ => _sample.Rows.Select(row => cells.Answers.Select(column => row[column.Index])),
        };
    }

    /// <summary>
    /// Points that count 1, 2, 3 end at the same best number for everyone. Ranks end where each list does, or jump to a number for the rest.
    /// </summary>
    private bool AreNoPoints()
    {
        const int FewestPeople = 3;
        double[][] rows =
        [
            .. AnswersByPerson()
                .Select(row => row.Select(Numbers.Roughly).OfType<double>().Where(number => number > 0).ToArray())
                .Where(row => row.Length > 0),
        ];
        double highest = cells.Numbers.Max();
        bool hasFiller =
            !cells.Numbers.Contains(highest - 1) && 2 * rows.Count(row => row.Count(number => number == highest) > 1) > rows.Length;
        double[][] exact = Array.FindAll(rows, row => row.Order().Index().All(each => each.Item == each.Index + 1));
        bool varyInLength = 4 * exact.Length >= 3 * rows.Length && exact.DistinctBy(row => row.Length).Count() > 1;
        return rows.Length >= FewestPeople && (hasFiller || varyInLength);
    }

    /// <summary>People want few things, so on a short scale the number that most cells have is more likely the worst.</summary>
    private bool MostlyGiveTheHighest()
    {
        const int FewestAnswers = 30;
        double[] given = [.. AnswersByPerson().SelectMany(row => row).Select(Numbers.Roughly).OfType<double>()];
        double highest = cells.Numbers.Max();
        return given.Length >= FewestAnswers
            && cells.Numbers.Min() == 1
            && highest is > 2 and <= ShortestScale
            && 2 * given.Count(number => number == highest) > given.Length;
    }

    /// <summary>Nearly everyone counts up from the first rank, with few repeats and few gaps. The highest number may stand for "not ranked".</summary>
    private bool LookLikeRanks(int firstRank)
    {
        double[][] rows =
        [
            .. AnswersByPerson().Select(row => row.Select(Numbers.Roughly).OfType<double>().Where(number => number >= firstRank).ToArray()),
        ];
        double highest = cells.Numbers.Max();
        bool hasFiller = 2 * rows.Count(row => row.Count(number => number == highest) > 1) > rows.Length;

        // A form does not make people use each rank once, but it does offer as many ranks as items.
        bool spanTheItems =
            firstRank == 1
            && highest > 3
            && highest == rows.Max(row => row.Length)
            && !cells.Numbers.Contains(0)
            && rows.Where(row => row.Length > 0).Average(row => (double)row.Distinct().Count() / row.Length) > (highest > 5 ? 0.6 : 0.8);
        return spanTheItems
            || CountUp(rows, firstRank == 0 ? 1 : 2.0 / 3)
            || (hasFiller && CountUp([.. rows.Select(row => Array.FindAll(row, number => number != highest))], 1));

        bool CountUp(double[][] all, double leastDistinct)
        {
            double[][] lists = Array.FindAll(all, row => row.Length > 1);
            int counting = lists.Count(row =>
                row.Min() == firstRank
                && row.Max() > 1
                && row.Max() <= row.Length + 2 * firstRank - 1
                && row.Distinct().Count() >= leastDistinct * row.Length - 1e-9
            );
            return counting > 0 && 4 * counting >= 3 * lists.Length;
        }
    }

    /// <summary>True for ranks, false for points, and null if the words say neither.</summary>
    private static bool? Says(string text)
    {
        if (text.Length == 0)
            return null;
        string words = Vocabulary.Spaced(text);
        return SaysOneIsBest(words)
            ?? (
                PointsWord().IsMatch(words) ? false
                : OrderWord().IsMatch(words) || RankWord().IsMatch(words) ? true
                : null
            );
    }

    private static bool? SaysOneIsBest(string words) =>
        words.Length == 0 ? null
        : Best().Match(words) is { Success: true } best ? best.Groups["n"].Value == "1"
        : OneIsWorst().IsMatch(words) ? false
        : null;

    [GeneratedRegex(@"\b(costs?|burden|dread|penalt\w+|distances?|dissatisfaction|lower is better|kosten|coûts?)\b")]
    private static partial Regex BurdenWord();

    [GeneratedRegex(@"availab|\bfree\b|verfügbar|disponib|beschikbaar", RegexOptions.IgnoreCase)]
    private static partial Regex AvailableWord();

    [GeneratedRegex(
        @"availab|\bfree\b|verfügbar|disponib|beschikbaar|\b(can|could) you\b|\byou (can|could)\b|\bable to\b|kannst|können",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CanWord();

    [GeneratedRegex(
        @"\b(you )?(can ?not|can['’]t|can you not|unable to|unavailab\w+|not (be )?(available|able to|free)|busy|conflicts?|(do|would) (you )?not (want|like)|don['’]t want|nicht verfügbar|indisponib\w+)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CannotWord();

    [GeneratedRegex(
        @"(?<n>[0-9]+)\s*(=|:|is|being|for|as|means|ist|pour)?\s*(your |the |my )?(best|most(?! unw)|first|1st|top|highest|favou?rite|am liebsten|préféré)"
    )]
    private static partial Regex Best();

    [GeneratedRegex(@"(?<![0-9])1\s*(=|:|is|being|for|as|means)?\s*(your |the )?(worst|least|last|lowest|not )")]
    private static partial Regex OneIsWorst();

    [GeneratedRegex(@"\b(points?|scores?|rate|ratings?|stars|utility|values?|bids?|weight|punkte|puntos|punti|notes?|bewert\w*)\b")]
    private static partial Regex PointsWord();

    [GeneratedRegex(
        @"\b(rank\w*|rang\w*|prioriti[sz]ed|ordered|preference order|sort|sortier\w+|in order|order of|order the|reihenfolge|classe[rz]|classement|ordre|ordena\w*|volgorde)\b"
    )]
    private static partial Regex OrderWord();

    [GeneratedRegex(@"\b(choices?|prio\w*|wunsch|wahl|choix|v(oe|œ)ux?|keuze)\b")]
    private static partial Regex RankWord();
}
