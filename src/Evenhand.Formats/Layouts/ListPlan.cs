using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>Reads a table with one pair a row. It streams, so its length costs only the pairs.</summary>
internal sealed record ListPlan(string Kind, Row? Header, IReadOnlyList<Column> Columns) : Plan(Kind, Header?.Line ?? 0, Columns)
{
    private const int Stretch = 512;

    // The places of the columns that are copied out. Without answers, that place holds nothing.
    private const int Agent = 0;
    private const int Item = 1;
    private const int Answer = 2;
    private const int FamilyName = 3;
    private const int Id = 4;
    private const int Email = 5;
    private const int NoColumn = int.MaxValue;

    private int AnswerColumn { get; } = Columns.IndexOf(Role.Answers);

    public static ListPlan Headless(Page page, string kind, params Role[] roles)
    {
        Dictionary<int, Role> stated = StatedRoles.Of(page.Options, [.. roles.Select(_ => "")]);
        Column[] columns = [.. roles.Select((role, index) => new Column(index, "", stated.GetValueOrDefault(index, role)))];
        return new ListPlan(kind, null, columns);
    }

    public override void Read(Page page)
    {
        page.SkipTitles(page.HeaderIndex);
        int[] columns = ColumnsToCopy(page);
        InstanceBuilder builder = page.Intake.Builder;
        builder.Answers.Expect(page.Table.ExpectedRows);
        if (AnswerColumn >= 0)
            SettleAnswers(page, columns);
        Roster? roster = columns.Length > FamilyName ? new Roster() : null;
        foreach (
            RowBatch batch in RowBatch.Of(page.Table, columns, Header is null ? page.Header.Line : Header.Line + 1, Columns[^1].Index + 1)
        )
            for (int first = 0; first < batch.Count; first += Stretch)
                TakeStretch(page, batch, first, columns, roster);
        roster?.AddTo(page.Intake);
        page.ShiftTheUnlisted();
        page.Intake.NoteLookAlikes();
    }

    private int[] ColumnsToCopy(Page page)
    {
        if (Columns.Names() is not [Column name, .. var rest] || Columns.With(Role.Item) is not [Column item])
            throw new InvalidInputException(
                "a list needs a column of names and one of items. Say which they are, as in --column A=name --column B=item."
            );
        int[] pair = page.Options.Transpose ? [item.Index, name.Index] : [name.Index, item.Index];
        int[] person = [rest.FirstOrDefault()?.Index ?? -1, Columns.IndexOf(Role.Id), Columns.IndexOf(Role.Email)];
        return person.Max() >= 0 && !page.Options.Transpose
                ? [.. pair, .. person.Prepend(AnswerColumn).Select(column => column < 0 ? NoColumn : column)]
            : AnswerColumn >= 0 ? [.. pair, AnswerColumn]
            : pair;
    }

    private void SettleAnswers(Page page, int[] columns)
    {
        Row[] rows = Header is null ? [page.Header, .. page.Body] : [.. page.Body];
        string[][] byPerson = [.. rows.GroupBy(row => row[columns[Agent]], row => row[AnswerColumn]).Select(answers => answers.ToArray())];
        Scales.Settle(page, Header?[AnswerColumn] ?? "", "", byPerson, page.Table.Head.Count);
        page.Intake.Labels.AvailableIsBest = !rows.Any(row => Vocabulary.Yes.Has(row[AnswerColumn]));
        page.Intake.Builder.ItemsMayBeWork = !page.AreRanks;
    }

    private void TakeStretch(Page page, RowBatch batch, int first, int[] columns, Roster? roster)
    {
        InstanceBuilder builder = page.Intake.Builder;
        int count = Math.Min(Stretch, batch.Count - first);
        int row = first;
        ReadOnlySpan<ulong> itemKeys = batch.Keys(Item, first, count);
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
                    if (IsNoPair(page, batch, row, columns))
                        continue;
                    agent =
                        name.IsEmpty ? -1
                        : roster is null ? builder.Agents.FindOrAdd(name)
                        : Identify(roster, batch, row);
                }
                if (item < 0 && i > 0 && NameTable.SameName(itemKeys[i], itemKeys[i - 1]))
                    item = items[i - 1];
                if (item < 0 && batch.Cell(row, Item) is { IsEmpty: false } itemName)
                    item = builder.Items.FindOrAdd(itemName);
                items[i] = item;

                if (AnswerColumn >= 0)
                    TakeAnswer(page, batch.Cell(row, Answer), batch.Line(row), agent, item);
                else if (agent >= 0 && item >= 0)
                    builder.Answers.Want(agent, item);
            }
        }
        catch (InvalidInputException error) when (error.Place is null)
        {
            throw error.Within(page.Table.Place(batch.Line(row)));
        }
    }

    private static int Identify(Roster roster, RowBatch batch, int row) =>
        roster.NumberOf(
            batch.Cell(row, FamilyName).IsEmpty
                ? batch.Cell(row, Agent).ToString()
                : $"{batch.Cell(row, Agent)} {batch.Cell(row, FamilyName)}",
            new Contact(batch.Cell(row, Id).ToString(), batch.Cell(row, Email).ToString())
        );

    private void TakeAnswer(Page page, ReadOnlySpan<char> answer, int line, int agent, int item)
    {
        page.Intake.Builder.Answers.Line = line;
        if (agent >= 0 && item >= 0)
            page.Answer(agent, item, answer, line, AnswerColumn);
        else if (!answer.IsEmpty)
            throw new InvalidInputException(
                $"the answer {Words.Quote(answer)} has no {(agent < 0 ? "person" : "item")}. Fill that in, or clear the answer."
            );
    }

    /// <summary>The header again, as where exports were joined, or a row of totals.</summary>
    private bool IsNoPair(Page page, RowBatch batch, int row, int[] columns)
    {
        ReadOnlySpan<char> agent = batch.Cell(row, Agent);
        ReadOnlySpan<char> item = batch.Cell(row, Item);
        if (Header is not null && agent.SequenceEqual(Header[columns[Agent]]) && item.SequenceEqual(Header[columns[Item]]))
            return true;
        bool isTotals = agent.IsEmpty
            ? columns.Length > Answer && !batch.Cell(row, Answer).IsEmpty && IsTotal(item)
            : IsTotal(agent) && (item.IsEmpty || Numbers.LooksLikeOne(item));
        if (!isTotals)
            return false;
        page.Intake.Note($"Skipped the totals at {page.Table.Place(batch.Line(row))}.");
        return true;

        static bool IsTotal(ReadOnlySpan<char> name) =>
            name is ['T' or 't' or 'S' or 's' or 'G' or 'g', ..] && Vocabulary.Total.Has(name.ToString());
    }
}
