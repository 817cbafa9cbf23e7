using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>Reads a table with one pair a row. It streams, so its length costs only the pairs.</summary>
internal sealed class ListReader(AnswerCells cells, Layout layout)
{
    private const int Stretch = 512;

    // The places of the columns that are copied out. Without answers, that place holds nothing.
    private const int Agent = 0;
    private const int Item = 1;
    private const int Answer = 2;
    private const int FamilyName = 3;
    private const int Id = 4;
    private const int Email = 5;
    private const int Available = 6;
    private const int ItemPart = 7;
    private const int ItemEnd = 8;
    private const int NoColumn = int.MaxValue;

    private readonly OpenTable _open = cells.Open;
    private readonly int _answerColumn = layout.Columns.IndexOf(Role.Answers);
    private readonly Column? _availability = layout.Columns.FirstOrDefault(column => column.Role is Role.Available or Role.Cannot);

    /// <summary>For a list without answers or with only yes, once it matters what a listed and an unlisted pair mean.</summary>
    private NamedItems? _ticks;

    public void Read()
    {
        Frame frame = layout.Frame;
        Intake intake = _open.Intake;
        frame.NoteTitles(_open, frame.Above(_open.Table));
        int[] columns = ColumnsToCopy();
        intake.Builder.Answers.Expect(_open.Table.ExpectedRows);
        intake.Labels.AvailableIsBest = !_open.Table.Head.Exists(row =>
            row.Line >= frame.FirstLine && Vocabulary.Yes.Has(row[_answerColumn])
        );
        intake.Builder.ItemsMayBeWork = _answerColumn >= 0 && !cells.AreRanks;
        Labels labels = intake.Labels;
        if (_answerColumn < 0 && (labels.IsPoll || labels.TicksForbid || labels.IsMoved("") || labels.IsMoved(NamedItems.LabelOfTicks)))
            _ticks = new NamedItems(_open);
        else if (
            (labels.IsPoll || labels.IsMoved(""))
            && _open.Table.Head.TrueForAll(row => row.Line < frame.FirstLine || Vocabulary.Yes.Has(row[_answerColumn]))
        )
            _ticks = new NamedItems(_open);
        Roster? roster = columns.Length > FamilyName ? new Roster() : null;
        int width =
            1 + layout.Columns.Last(column => frame.HeaderLine == 0 || column.Header.Length > 0 || column.Role is not Role.Skip).Index;
        foreach (RowBatch batch in RowBatch.Of(_open.Table, columns, frame.FirstLine, width))
            for (int first = 0; first < batch.Count; first += Stretch)
                TakeStretch(batch, first, columns, roster);
        roster?.AddTo(intake);
        _ticks?.TakeUnnamed(areTicks: true);
        cells.ShiftTheUnlisted();
        intake.AgentSpellings.Doubt(intake.Builder.Agents);
        intake.ItemSpellings.Doubt(intake.Builder.Items);
    }

    private int[] ColumnsToCopy()
    {
        IReadOnlyList<Column> columns = layout.Columns;
        if (columns.Names() is not [Column name, .. var rest] || columns.With(Role.Item) is not [Column item, .. { Length: < 3 } parts])
            throw new InvalidInputException(
                "a list needs a column of names and one to three of items. Say which they are, as in --column A=name --column B=item."
            );
        bool isSwapped = _open.Options.Transpose;
        int[] pair = isSwapped ? [item.Index, name.Index] : [name.Index, item.Index];
        int[] person = isSwapped
            ? [-1, -1, -1]
            : [rest.FirstOrDefault()?.Index ?? -1, columns.IndexOf(Role.Id), columns.IndexOf(Role.Email)];
        int[] further = [.. person, _availability?.Index ?? -1, .. isSwapped ? [] : parts.Select(part => part.Index)];
        return further.Max() >= 0 ? [.. pair, .. further.Prepend(_answerColumn).Select(column => column < 0 ? NoColumn : column)]
            : _answerColumn >= 0 ? [.. pair, _answerColumn]
            : pair;
    }

    private void TakeStretch(RowBatch batch, int first, int[] columns, Roster? roster)
    {
        InstanceBuilder builder = _open.Intake.Builder;
        Spellings itemSpellings = _open.Intake.ItemSpellings;
        int count = Math.Min(Stretch, batch.Count - first);
        int row = first;
        ReadOnlySpan<ulong> itemKeys = batch.Keys(Item, first, count);
        bool hasItemPart = columns.Length > ItemPart;
        Span<int> agents = stackalloc int[Stretch];
        Span<int> items = stackalloc int[Stretch];
        builder.Agents.Glance(batch.Keys(Agent, first, count), agents);
        builder.Items.Glance(itemKeys, items);
        try
        {
            for (int i = 0; i < count; i++, row++)
            {
                int agent = agents[i];
                int item = items[i];
                if (agent < 0 && batch.Cell(row, Agent) is var name && (agent = builder.Agents.IndexOf(name)) < 0)
                {
                    if (IsNoPair(batch, row, columns))
                        continue;
                    agent =
                        name.IsEmpty ? -1
                        : roster is null ? builder.Agents.FindOrAdd(_open.Intake.AgentSpellings.Of(name))
                        : Identify(roster, batch, row);
                }
                if (hasItemPart && !batch.Cell(row, ItemPart).IsEmpty)
                    item = builder.Items.FindOrAdd(itemSpellings.Of($"{batch.Cell(row, Item)} {RestOfName(batch, row, columns)}".Trim()));
                if (item < 0 && i > 0 && !hasItemPart && NameTable.SameName(itemKeys[i], itemKeys[i - 1]))
                    item = items[i - 1];
                if (item < 0 && batch.Cell(row, Item) is { IsEmpty: false } itemName)
                    item = builder.Items.FindOrAdd(itemSpellings.Of(itemName));
                items[i] = item;

                if (_availability is not null && agent >= 0 && item >= 0 && RulesOut(batch.Cell(row, Available).ToString()))
                    builder.Answers.Forbid(agent, item);
                else if (_answerColumn >= 0)
                    TakeAnswer(batch.Cell(row, Answer), batch.Line(row), agent, item);
                else if (_ticks is not null && agent >= 0 && item >= 0)
                    _ticks.Tick(agent, item);
                else if (agent >= 0 && item >= 0)
                    builder.Answers.Want(agent, item);
            }
        }
        catch (InvalidInputException error) when (error.Place is null)
        {
            throw error.Within(_open.Table.Place(batch.Line(row)));
        }
    }

    private static string RestOfName(RowBatch batch, int row, int[] columns)
    {
        string part = batch.Cell(row, ItemPart).ToString();
        string end = columns.Length > ItemEnd ? batch.Cell(row, ItemEnd).ToString() : "";
        return end.Length == 0 ? part
            : HourSpans.IsHour(part) && HourSpans.IsHour(end) ? HourSpans.Join(part, end)
            : $"{part} {end}";
    }

    private bool RulesOut(string cell)
    {
        bool isYes = Vocabulary.Yes.Has(cell) || (_availability!.Role is Role.Cannot ? Vocabulary.Cannot : Vocabulary.Available).Has(cell);
        if (!isYes && !Vocabulary.No.Has(cell) && !Vocabulary.Cannot.Has(cell))
            throw new InvalidInputException($"{Words.Quote(cell)} is neither yes nor no. Write one of those.");
        return isYes == _availability!.Role is Role.Cannot;
    }

    private int Identify(Roster roster, RowBatch batch, int row) =>
        roster.NumberOf(
            _open
                .Intake.AgentSpellings.Of(
                    batch.Cell(row, FamilyName).IsEmpty ? batch.Cell(row, Agent) : $"{batch.Cell(row, Agent)} {batch.Cell(row, FamilyName)}"
                )
                .ToString(),
            new Contact(batch.Cell(row, Id).ToString(), batch.Cell(row, Email).ToString())
        );

    private void TakeAnswer(ReadOnlySpan<char> answer, int line, int agent, int item)
    {
        _open.Intake.Builder.Answers.Line = line;
        if (agent >= 0 && item >= 0)
        {
            _ticks?.Mention(agent, item);
            cells.Answer(agent, item, answer, line, _answerColumn);
        }
        else if (!answer.IsEmpty)
            throw new InvalidInputException(
                $"the answer {Words.Quote(answer)} has no {(agent < 0 ? "person" : "item")}. Fill that in, or clear the answer."
            );
    }

    /// <summary>The header again, as where exports were joined, or a row of totals.</summary>
    private bool IsNoPair(RowBatch batch, int row, int[] columns)
    {
        ReadOnlySpan<char> agent = batch.Cell(row, Agent);
        ReadOnlySpan<char> item = batch.Cell(row, Item);
        if (
            layout.Frame.HeaderRows is [.., Row header]
            && agent.SequenceEqual(header[columns[Agent]])
            && item.SequenceEqual(header[columns[Item]])
        )
            return true;
        bool isTotals = agent.IsEmpty
            ? columns.Length > Answer && !batch.Cell(row, Answer).IsEmpty && IsTotal(item)
            : IsTotal(agent) && (item.IsEmpty || Numbers.LooksLikeOne(item));
        if (!isTotals)
            return false;
        _open.NoteTotals(batch.Line(row));
        return true;

        static bool IsTotal(ReadOnlySpan<char> name) =>
            name is ['T' or 't' or 'S' or 's' or 'G' or 'g', ..] && Vocabulary.Total.Has(name.ToString());
    }
}
