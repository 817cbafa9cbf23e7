using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Ruling;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>Reads a table with one person a row, or one item a row, by the roles of its columns.</summary>
internal sealed record SheetPlan(string Kind, int HeaderLine, IReadOnlyList<Column> Columns, List<Row> Rows)
    : Plan(Kind, HeaderLine, Columns)
{
    private const int SampledPeople = 200;

    /// <summary>Whether no and no answer mean "I cannot".</summary>
    public bool IsPoll { get; init; }

    public bool IsAcross { get; init; }

    /// <summary>What stands above the table.</summary>
    public string Title { get; init; } = "";

    /// <summary>A row of numbers without a name that gives the items' copies.</summary>
    public Row? Copies { get; init; }

    /// <summary>An availability poll: a column of names, some with known roles, and then one for each option.</summary>
    public static SheetPlan Poll(Page page, string kind, Row header, int names, Role[] sides, string[] options, List<Row> rows)
    {
        Role[] roles = [Role.Name, .. sides];
        string[] headers = [.. options.Select((option, column) => column < names + roles.Length ? header[column] : option)];
        Dictionary<int, Role> stated = StatedRoles.Of(page.Options, headers);
        Column[] columns =
        [
            .. Enumerable
                .Range(names, headers.Length - names)
                .Where(column => column == names || headers[column].Length > 0 || rows.Exists(row => row[column].Length > 0))
                .Select(column => new Column(
                    column,
                    headers[column],
                    stated.GetValueOrDefault(column, column - names < roles.Length ? roles[column - names] : Role.Answers)
                )),
        ];
        return new SheetPlan(kind, header.Line, columns, rows) { IsPoll = true, IsAcross = page.Options.Transpose };
    }

    public override void Read(Page page)
    {
        Column[] answers = Columns.With(Role.Answers);
        RefuseHeadless(page, answers);
        answers = Array.FindAll(answers, column => column.Subject.Length > 0);
        page.Table.Limits.Require((long)Columns.Count * Rows.Count, page.Table.Limits.Cells, "cells");
        Func<Row, string> nameOf = Naming(page);
        ILookup<string?, Row> byKind = Rows.ToLookup(row =>
            answers.Length == 0 ? null : RuleRows.KindOf(nameOf(row), answers.Select(column => row[column.Index]))
        );
        Column[] names = Columns.Names();
        List<Row> rows = RuleRows.WithoutTotals(
            page,
            [.. byKind[null]],
            row => Joined(row, names),
            [.. Columns.Where(column => column.HoldsWishes).Select(column => column.Index)]
        );
        if (rows.Count == 0)
            throw page.Error("there is a header, but no row of answers below it. Add one for each person.", HeaderLine);

        InstanceBuilder builder = page.Intake.Builder;
        if (IsAcross && Columns.With(Role.Choice) is [_, ..] choosers)
        {
            AddNames(builder.Agents, choosers.Select(column => (column.Title, page.Table.Place(HeaderLine, column.Index))));
            new NamedItems(page).TakeChoicesAcross(choosers, rows, nameOf);
            return;
        }
        AddNames(
            IsAcross ? builder.Agents : builder.Items,
            answers.Select(column => (column.Subject, page.Table.Place(HeaderLine, column.Index)))
        );
        if (IsAcross)
            AddNames(builder.Items, rows.Select(row => (nameOf(row), page.Table.Place(row.Line))));
        else
            rows = Respondents.Enrol(page, rows, Columns, nameOf);
        if (answers.Length > 0)
            TakeAnswers(page, answers, rows);
        new NamedItems(page).Take(Columns, rows);
        SideCells.TakeColumns(page, Columns, rows, ofItems: IsAcross);
        foreach (IGrouping<string?, Row> same in byKind.Where(kind => kind.Key is not null))
        foreach (Row row in same)
            SideCells.TakeRow(page, row, same.Key!, answers, ofItems: !IsAcross);
        if (Copies is not null)
            SideCells.TakeRow(page, Copies, "max", answers, ofItems: !IsAcross);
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

    private void RefuseHeadless(Page page, Column[] answers)
    {
        foreach (Column column in answers.Where(column => column.Subject.Length == 0))
        {
            if (Rows.Find(row => row[column.Index].Length > 0) is { } stray)
                throw page.Error(
                    $"{Words.Quote(stray[column.Index])} stands in a column without a header. Name the column, or give --column {StatedRoles.Selector([column.Index])}=skip; a name with a comma in it needs quotes.",
                    stray.Line,
                    column.Index
                );
        }
    }

    private Func<Row, string> Naming(Page page)
    {
        Column[] names = Columns.Names();

        // A workbook stores a formula that was never calculated, or that copies a blank, as 0.
        bool zeroIsBlank = page.Table is SheetTable && Rows.Count(row => Joined(row, names) == "0") > 1;
        if (zeroIsBlank)
            page.Intake.Note(
                "Several names are stored as 0, as formulas without a saved result are. Those rows are named by their number."
            );
        return row => Joined(row, names) is { Length: > 0 } name && !(zeroIsBlank && name == "0") ? name : $"Row {row.Line}";
    }

    private void TakeAnswers(Page page, Column[] answers, List<Row> rows)
    {
        string[][] byPerson = IsAcross
            ? [.. answers.Take(SampledPeople).Select(column => rows.Select(row => row[column.Index]).ToArray())]
            : [.. rows.Take(SampledPeople).Select(row => Array.ConvertAll(answers, column => row[column.Index]))];
        string corner = string.Join(' ', Columns.Names().Select(column => column.Header));
        Scales.Settle(page, QuestionOf(answers), $"{Title} {corner}", byPerson, page.Intake.Builder.Items.Count);
        Availability.Settle(page.Intake, IsPoll, IsAcross, [.. rows.SelectMany(row => answers.Select(column => row[column.Index]))]);
        foreach ((int down, Row row) in rows.Index())
        {
            foreach ((int across, Column column) in answers.Index())
            {
                string cell = row[column.Index] is { Length: > 0 } own
                    ? own
                    : row[page.Table.MergedInto(row.Line, column.Index, answers[0].Index)];
                page.Answer(IsAcross ? across : down, IsAcross ? down : across, cell, row.Line, column.Index);
            }
        }
    }

    /// <summary>The words that all the headers share.</summary>
    private static string QuestionOf(Column[] answers)
    {
        if (answers[0].Header != answers[0].Subject && answers[0].Header.Split('[') is [string question, _, ..])
            return question;
        string[][] words = Array.ConvertAll(answers, column => SideRoles.Spaced(column.Header).Split(' '));
        return answers.Length < 2 ? "" : string.Join(' ', words[0].Where(word => words.All(header => header.Contains(word))));
    }
}
