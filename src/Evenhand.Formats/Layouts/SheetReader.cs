using Evenhand.Formats.Reading;
using Evenhand.Formats.SideTables;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>Reads a table with one person a row, or one item a row, by the roles of its columns.</summary>
internal sealed class SheetReader(AnswerCells cells, Layout layout)
{
    private readonly OpenTable _open = cells.Open;
    private readonly Intake _intake = cells.Open.Intake;
    private readonly Column[] _answers = Array.FindAll(layout.Columns.With(Role.Answers), column => column.Subject.Length > 0);

    public void Read()
    {
        Table table = _open.Table;
        Frame frame = layout.Frame;
        Row[] above = frame.Above(table);
        Row[] ruleRows = Array.FindAll(above, row => row.Filled > 1 && RuleRows.KindOf(row) is not null);
        frame.NoteTitles(_open, [.. above.Except(ruleRows)]);
        List<Row> all = [.. ruleRows, .. frame.Body(_open)];
        table.Limits.Require((long)layout.Columns.Count * all.Count, table.Limits.Cells, "cells");
        Func<Row, string> nameOf = Naming(all);
        ILookup<string?, Row> byKind = all.ToLookup(row =>
            _answers.Length == 0 ? null : RuleRows.KindOf(nameOf(row), _answers.Select(column => row[column.Index]))
        );
        (List<Row> rows, Row[] counts) = new StrayRows(_open, layout).Without([.. byKind[null]]);
        if (rows.Count == 0)
            throw _open.Error("there is a header, but no row of answers below it. Add one for each person.", frame.TopLine);
        RefuseHeadless(rows);

        InstanceBuilder builder = _intake.Builder;
        if (layout.IsAcross && layout.Columns.With(Role.Choice) is [_, ..] choosers)
        {
            AddNames(builder.Agents, choosers.Select(column => (column.Title, table.Place(frame.TopLine, column.Index))));
            new NamedItems(_open).TakeChoicesAcross(choosers, rows, nameOf);
            return;
        }
        if (layout.IsAcross)
            AddNames(builder.Items, rows.Select(row => (nameOf(row), table.Place(row.Line))));
        List<AnswerRow> answers = layout.IsAcross
            ? [.. rows.Select((row, item) => new AnswerRow(item, row, ""))]
            : Respondents.Enrol(_open, rows, layout.Columns, nameOf);
        if (_answers.Length > 0)
            TakeAnswers(answers);
        if (layout.IsAcross)
            _open.Intake.AgentSpellings.Note(builder.Agents);
        else
            new NamedItems(_open).Take(layout.Columns, answers);
        SideCells.TakeColumns(
            _open,
            layout.Columns,
            [.. answers.DistinctBy(each => each.Agent).Select(each => each.Row)],
            ofItems: layout.IsAcross
        );
        foreach (Row row in counts)
            SideCells.TakeRow(_open, row, "max", _answers, ofItems: !layout.IsAcross);
        foreach (IGrouping<string?, Row> same in byKind.Where(kind => kind.Key is not null))
        foreach (Row row in same)
            SideCells.TakeRow(_open, row, same.Key!, _answers, ofItems: !layout.IsAcross);
        if (frame.Copies is { } copies)
            SideCells.TakeRow(_open, copies, "max", _answers, ofItems: !layout.IsAcross);
    }

    /// <summary>Adds names to the people or the items, and refuses all that stand twice.</summary>
    public static void AddNames(NameTable names, IEnumerable<(string Name, string Place)> named)
    {
        List<string> places = [];
        List<(string Name, string First, string Again)> repeats = [];
        foreach ((string name, string place) in named)
        {
            int index = InvalidInputException.At(place, () => names.FindOrAdd(name));
            if (index < places.Count)
                repeats.Add((name, places[index], place));
            else
                places.Add(place);
        }
        if (repeats is not [var first, ..])
            return;
        string others =
            repeats.Count == 1
                ? ""
                : $" So do {Words.List([.. repeats.Skip(1).Select(repeat => $"{Words.Quote(repeat.Name)} ({repeat.Again})")], 20)}.";
        throw new InvalidInputException(
            $"the name {Words.Quote(first.Name)} also stands at {first.First}.{others} Rename or remove one of the two.",
            first.Again
        );
    }

    /// <summary>Answers need an item, whether their column was seen among the first rows or not.</summary>
    private void RefuseHeadless(List<Row> rows)
    {
        HashSet<int> named =
        [
            .. layout.Columns.Where(column => column.Role is not Role.Answers || column.Subject.Length > 0).Select(column => column.Index),
        ];
        int first = layout.Columns[0].Index;
        foreach (Row row in rows)
        {
            for (int column = first; column < row.Cells.Length; column++)
            {
                if (row[column].Length > 0 && !named.Contains(column))
                    throw _open.Error(
                        $"{Words.Quote(row[column])} stands in a column without a header. Name the column, or give --column {StatedRoles.Selector([column])}=skip; a name with a comma in it needs quotes.",
                        row.Line,
                        column
                    );
            }
        }
    }

    private Func<Row, string> Naming(List<Row> rows)
    {
        Column[] names = layout.Columns.Names();

        // A workbook stores a formula that was never calculated, or that copies a blank, as 0.
        bool zeroIsBlank = _open.Table.Separator is null && rows.Count(row => names.Joined(row) == "0") > 1;
        if (zeroIsBlank)
            _intake.Note("Several names are stored as 0, as formulas without a saved result are. Those rows are named by their number.");
        Dictionary<int, string> dated = layout.IsAcross ? WithTheDayAbove(rows, names) : [];
        return row =>
            dated.TryGetValue(row.Line, out string? slot) ? slot
            : names.Joined(row) is { Length: > 0 } name && !(zeroIsBlank && name == "0") ? name
            : Respondents.Unnamed(row);
    }

    /// <summary>By line, the full names of the rows that give only hours, where a day is written once for all its slots.</summary>
    private static Dictionary<int, string> WithTheDayAbove(List<Row> rows, Column[] names)
    {
        Dictionary<int, string> dated = [];
        string day = "";
        foreach (Row row in rows)
        {
            string name = names.Joined(row);
            string? before = SlotName.BeforeClock(name);
            if (before is not "")
                day = before is not null && SlotName.IsOne(before.Trim()) ? before : "";
            else if (day.Length > 0)
                dated[row.Line] = day + name;
        }
        return dated;
    }

    private void TakeAnswers(List<AnswerRow> rows)
    {
        AnswerRow[] periods = [.. rows.DistinctBy(each => each.Period)];
        Dictionary<string, int> firstItems = periods.Index().ToDictionary(each => each.Item.Period, each => each.Index * _answers.Length);
        AddNames(
            layout.IsAcross ? _intake.Builder.Agents : _intake.Builder.Items,
            periods.SelectMany(period =>
                _answers.Select(column => (period.Within(column.Subject), _open.Table.Place(layout.Frame.HeaderLine, column.Index)))
            )
        );
        HashSet<string> texts = [.. rows.SelectMany(each => _answers.Select(column => each.Row[column.Index]))];
        if (texts.SetEquals([""]))
            DoubtEmptyGrid();
        _intake.Labels.AvailableIsBest = !texts.Any(Vocabulary.Yes.Has);
        foreach ((int down, Row row, string period) in periods.Length == 1 ? rows : WithBlankRows(rows, periods))
        {
            foreach ((int place, Column column) in _answers.Index())
            {
                int across = firstItems[period] + place;
                string cell = row[column.Index] is { Length: > 0 } own
                    ? own
                    : row[_open.Table.MergedInto(row.Line, column.Index, _answers[0].Index)];
                cells.Answer(layout.IsAcross ? across : down, layout.IsAcross ? down : across, cell, row.Line, column.Index);
            }
        }
    }

    /// <summary>A day for which someone has no row is one that they left blank.</summary>
    private IEnumerable<AnswerRow> WithBlankRows(List<AnswerRow> rows, AnswerRow[] periods)
    {
        _open.Table.Limits.Require(
            (long)_intake.Builder.Agents.Count * _intake.Builder.Items.Count,
            _open.Table.Limits.Cells,
            "cells, once everyone has each period"
        );
        IEnumerable<AnswerRow> blanks =
            from person in rows.DistinctBy(each => each.Agent)
            from period in periods
            select new AnswerRow(person.Agent, new Row(person.Row.Line, []), period.Period);
        return rows.UnionBy(blanks, each => (each.Agent, each.Period));
    }

    private void DoubtEmptyGrid()
    {
        if (_intake.Labels.IsMoved("") || layout.Frame.Exporter is not null)
            return;
        if (_open.Table.Separator is null)
            throw new InvalidInputException(
                "every answer is blank. If the answers are colours, type them into the cells. If nobody minds what they get, give --accept blank."
            )
            {
                Detail = Doubt.Asking("accept", ("nobody minds what they get", "blank")),
            };
        _intake.Note("Every answer is blank, so nobody wants anything. Colours are lost when a sheet is saved as text.");
    }
}
