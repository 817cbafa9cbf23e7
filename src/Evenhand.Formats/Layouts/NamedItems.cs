using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>Takes the wishes of columns whose cells name items: choices, ticks, rankings and checkbox grids.</summary>
internal sealed class NamedItems(OpenTable open)
{
    public const string LabelOfTicks = "ticked";

    private const string QuestionTag = "question";

    private readonly Intake _intake = open.Intake;
    private readonly Dictionary<(int Agent, int Item), int> _ranks = [];
    private readonly SortedSet<int> _repeaters = [];
    private readonly HashSet<(int Agent, int Item)> _named = [];
    private readonly Dictionary<string, int> _bySkeleton = [];
    private readonly SortedSet<string> _respelt = new(StringComparer.Ordinal);
    private readonly OddItems _oddItems = new(open);
    private HashSet<string> _wholeChoices = [];

    private Label TickLabel =>
        field ??= _intake.Labels.Learn(LabelOfTicks, "", _intake.Labels.TicksForbid ? Meaning.Conflict : Meaning.Wanted);

    /// <summary>Under a day, "off" or "no" is no shift of that day.</summary>
    public static bool IsRefusal(string tick) => tick.Length > 1 && (Vocabulary.No.Has(tick) || Vocabulary.Cannot.Has(tick));

    public void Take(IReadOnlyList<Column> columns, List<AnswerRow> rows)
    {
        Column[] naming = [.. columns.Where(column => column.HoldsWishes && column.Role is not Role.Answers)];
        if (naming.Length == 0 && columns.Any(column => column.HoldsWishes))
            return;
        TakeChoices(columns.With(Role.Choice), rows);
        Column[] grid = columns.With(Role.Grid);
        var gridLists = new CellLists([.. rows.SelectMany(each => grid.Select(column => each.Row[column.Index]))]);
        (Column Start, Column End)[] spans =
        [
            .. grid.Zip(grid.Skip(1)).Where(two => HourSpans.AreHeaders(two.First.Header, two.Second.Header)),
        ];
        foreach ((Column start, Column end) in spans)
            TakeSpans(start, end, rows);
        foreach (
            Column column in naming.Where(column =>
                column.Role is not Role.Choice && !spans.Any(span => span.Start == column || span.End == column)
            )
        )
            TakeLists(column, rows, column.Role is Role.Grid ? gridLists : ListsIn(column, rows));
        foreach (Column column in columns.With(Role.Cannot))
            AddRefusedItems(column, rows);
        if (naming.Length > 0)
            TakeUnnamed(naming.Any(column => column.Role is Role.Ticks or Role.Grid));
        _intake.WantedMeans = LabelOfTicks;
        Finish();
    }

    public void Mention(int agent, int item) => _named.Add((agent, item));

    public void Tick(int agent, int item)
    {
        if (_named.Add((agent, item)))
            _intake.Take(agent, item, TickLabel);
    }

    /// <summary>An item that someone did not name is their blank, also if a side table adds it later.</summary>
    public void TakeUnnamed(bool areTicks)
    {
        if (!areTicks && !_intake.Labels.IsMoved(""))
            return;
        Label blank = _intake.Labels.Learn("", "");
        if (blank is { Meaning: Meaning.Acceptable, Leaning: 0, Points: null })
            return;
        int people = _intake.Builder.Agents.Count;
        _intake.AfterSideTables += () =>
        {
            int items = _intake.Builder.Items.Count;
            open.Table.Limits.Require((long)people * items, open.Table.Limits.Cells, "cells, once each unticked item has one");
            for (int agent = 0; agent < people; agent++)
            for (int item = 0; item < items; item++)
                if (!_named.Contains((agent, item)))
                    _intake.Take(agent, item, blank);
        };
    }

    /// <summary>Each column is a person, and each row a rank.</summary>
    public void TakeChoicesAcross(Column[] people, List<Row> rows, Func<Row, string> nameOf)
    {
        foreach ((int place, Row row) in rows.Index())
        foreach ((int agent, Column column) in people.Index())
            Choose(agent, row, column, Ordinals.InCell(nameOf(row)) is > 0 and int rank ? rank : place + 1);
        Finish();
    }

    private static CellLists ListsIn(Column column, List<AnswerRow> rows) => new([.. rows.Select(each => each.Row[column.Index])]);

    /// <summary>The ranks that the headers state, or the numbers that they count up from 1 with, or else the columns' order.</summary>
    private static int[] RanksOf(Column[] columns)
    {
        int[] stated = Array.ConvertAll(columns, column => Ordinals.InHeader(column.Header));
        if (!stated.Contains(0))
            return stated;
        int[] counted = Array.ConvertAll(columns, column =>
            column.Header is [.., < '0' or > '9', >= '1' and <= '9' and var digit] ? digit - '0' : 0
        );
        bool countUp = counted.Index().All(each => each.Item == 1 || (each.Index > 0 && each.Item == counted[each.Index - 1] + 1));
        return countUp ? counted : [.. Enumerable.Range(1, columns.Length)];
    }

    /// <summary>Where the ranks start again, as with "Monday, 1st choice" and "Tuesday, 1st choice", each series has items of its own.</summary>
    private void TakeChoices(Column[] columns, List<AnswerRow> rows)
    {
        int[] ranks = RanksOf(columns);
        int[] series = [.. ranks.Select((rank, place) => ranks.Take(place).Count(earlier => earlier == rank))];
        bool hasSeries = series.Any(number => number > 0);
        (string Cell, int Series)[] mentions =
        [
            .. rows.SelectMany(each => columns.Select((column, place) => (each.Row[column.Index], series[place]))).Distinct(),
        ];
        _wholeChoices = [.. mentions.Select(mention => mention.Cell)];
        bool shareNames = mentions.CountBy(mention => mention.Cell).Any(cell => cell.Value > 1 && !open.IsNoChoice(cell.Key));
        string[] questions = [.. series.Select(number => hasSeries ? QuestionOf(number) : "")];
        foreach ((int agent, Row row, string period) in rows)
        foreach ((int place, Column column) in columns.Index())
            Choose(agent, row, column, ranks[place], $"{period} {questions[place]}".Trim(), shareNames || period.Length > 0);
        if (columns.Length > 0 && (series.Max() + 1) * rows.DistinctBy(each => each.Period).Count() is > 1 and int asked)
            _intake.Note(
                $"The choices answer {asked} questions, and each has items of its own. For one item from each, give --one-per {QuestionTag}."
            );

        string QuestionOf(int number)
        {
            IEnumerable<string[]> headers = columns.Where((_, place) => series[place] == number).Select(column => WordsOf(column.Header));
            IEnumerable<string> others = columns.Where((_, place) => series[place] != number).SelectMany(column => WordsOf(column.Header));
            string own = string.Join(' ', headers.Aggregate((common, header) => [.. common.Intersect(header)]).Except(others));
            return own.Any(char.IsLetter) ? own : $"question {number + 1}";
        }

        static string[] WordsOf(string header) => header.Split([' ', '[', ']', ':', ',', '_'], StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A cell that lists items which others choose singly ties them.</summary>
    private void Choose(int agent, Row row, Column column, int rank, string question = "", bool namesQuestion = false)
    {
        string cell = row[column.Index];
        string[] parts = cell.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (string name in (parts.All(_wholeChoices.Contains) ? parts : [cell]).Where(name => !open.IsNoChoice(name)))
        {
            int item = ItemNamed(namesQuestion ? $"{name} ({question})" : name, row, column);
            if (question.Length > 0)
                _intake.ItemTags.Set(QuestionTag, item, question);
            Rank(agent, item, rank);
            _oddItems.See(agent, name);
        }
    }

    private void TakeLists(Column column, List<AnswerRow> rows, CellLists lists)
    {
        bool isRanked = column.Role is Role.Ranking || _intake.Options.Numbers == NumberMeaning.Ranks;
        bool isGrid = column.Role is Role.Grid;
        foreach (AnswerRow each in rows)
        {
            IEnumerable<string> names = lists
                .Split(each.Row[column.Index])
                .Where(name => !open.IsNoChoice(name) && !(isGrid && IsRefusal(name)));
            foreach ((int place, string name) in names.Index())
            {
                int item = ItemNamed(each.Within(isGrid ? $"{column.Subject} {name}" : name), each.Row, column);
                if (isRanked)
                    Rank(each.Agent, item, place + 1);
                else
                    Tick(each.Agent, item);
                _oddItems.See(each.Agent, name);
            }
        }
    }

    private void TakeSpans(Column start, Column end, List<AnswerRow> rows)
    {
        foreach (AnswerRow each in rows)
        {
            (string from, string to) = (each.Row[start.Index], each.Row[end.Index]);
            if (HourSpans.IsHour(from) && HourSpans.IsHour(to) && from != to)
                Tick(each.Agent, ItemNamed(each.Within($"{HourSpans.DayIn(start.Subject)} {HourSpans.Join(from, to)}"), each.Row, start));
            else if (from != to && !(open.IsNoChoice(to) && (open.IsNoChoice(from) || IsRefusal(from))))
                throw open.Error(
                    $"{Words.Quote(from)} to {Words.Quote(to)} is no span of hours. Write both as in 9:00 and 17:00, or clear both.",
                    each.Row.Line,
                    start.Index
                );
        }
    }

    /// <summary>Where cells name the items, one that people only refuse is an item too.</summary>
    private void AddRefusedItems(Column column, List<AnswerRow> rows)
    {
        CellLists lists = ListsIn(column, rows);
        foreach (Row row in rows.Select(each => each.Row))
        foreach (string name in lists.Split(row[column.Index]).Where(name => !open.IsNoChoice(name) && !name.Contains('=')))
            ItemNamed(name, row, column);
    }

    /// <summary>People type "Robots", "ROBOTS" and "Robots." for one thing, which keeps its first spelling.</summary>
    private int ItemNamed(string name, Row row, Column column)
    {
        NameTable items = _intake.Builder.Items;
        string skeleton = _intake.Options.KeepSpellings ? name : LookAlikes.Plain(name);
        if (!_bySkeleton.TryGetValue(skeleton, out int item))
        {
            _bySkeleton[skeleton] = item = InvalidInputException.At(open.Table.Place(row.Line, column.Index), () =>
                FailedCells.Shows(name) ? throw FailedCells.Error(name) : items.FindOrAdd(name)
            );
        }
        else if (items.Find(name) != item)
        {
            _respelt.Add($"{Words.Quote(name)} as {Words.Quote(items[item])}");
            _intake.ItemTags.Alias(name, item);
        }
        return item;
    }

    private void Rank(int agent, int item, int rank)
    {
        _named.Add((agent, item));
        if (_ranks.TryGetValue((agent, item), out int earlier))
            _repeaters.Add(agent);
        _ranks[(agent, item)] = earlier > 0 ? Math.Min(earlier, rank) : rank;
    }

    private void Finish()
    {
        foreach (((int agent, int item), int rank) in _ranks)
            _intake.Rank(agent, item, rank);
        if (_repeaters.Count > 0)
            _intake.Note(
                $"{Words.List([.. _repeaters.Select(agent => _intake.Builder.Agents[agent])])} named an item twice. The better rank counts."
            );
        if (_respelt.Count > 0)
            _intake.Ask(
                new Question(
                    "spellings",
                    $"Read {Words.List([.. _respelt])}.",
                    new Answer("they are different items", new Setting("spellings", "keep"))
                )
                {
                    IsMinor = true,
                }
            );
        if (_oddItems.Doubt() is { } odd)
            _intake.Ask(odd);
        if (_oddItems.Misspelling() is { } slip)
            _intake.Ask(slip);
        _intake.ItemSpellings.Note(_intake.Builder.Items);
        if (_intake.Options.ItemsFile is null)
            _intake.Note("The file shows only the items that someone named. Add any others with --items.");
    }
}
