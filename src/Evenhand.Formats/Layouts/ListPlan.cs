using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>A table with one pair a row. It streams, so its length costs only the pairs.</summary>
internal sealed record ListPlan(string Kind, Row? Header, int Width, int AgentColumn, int ItemColumn, int AnswerColumn) : Plan(Kind)
{
    private const int Stretch = 512;
    private const int Agent = 0,
        Item = 1,
        Answer = 2,
        Id = 3;

    /// <summary>A column that tells agents apart, such as a member number, so that two of one name are noticed.</summary>
    public int IdColumn { get; init; } = -1;

    public override void Read(Page page)
    {
        page.SkipTitles(page.HeaderIndex);
        int[] pair = page.Options.Transpose ? [ItemColumn, AgentColumn] : [AgentColumn, ItemColumn];
        int[] columns =
            AnswerColumn < 0 ? pair
            : IdColumn < 0 || page.Options.Transpose ? [.. pair, AnswerColumn]
            : [.. pair, AnswerColumn, IdColumn];
        if (AnswerColumn < 0)
            page.Intake.Builder.Answers.ExpectWishes(page.Table.ExpectedRows);
        page.Intake.Builder.ItemsMayBeWork = AnswerColumn >= 0;
        var identities = new Identities(page);
        foreach (RowBatch batch in RowBatch.Of(page.Table, columns, Header is null ? page.Header.Line : Header.Line + 1, Width))
            for (int first = 0; first < batch.Count; first += Stretch)
                TakeStretch(page, batch, first, columns, identities);
        page.Intake.NoteLookAlikes();
    }

    private void TakeStretch(Page page, RowBatch batch, int first, int[] columns, Identities identities)
    {
        InstanceBuilder builder = page.Intake.Builder;
        int count = Math.Min(Stretch, batch.Count - first),
            row = first;
        ReadOnlySpan<ulong> itemKeys = batch.Keys(Item, first, count);
        Span<int> agents = stackalloc int[Stretch],
            items = stackalloc int[Stretch];
        builder.Agents.Glance(batch.Keys(Agent, first, count), agents);
        builder.Items.Glance(itemKeys, items);
        try
        {
            for (int i = 0; i < count; i++, row++)
            {
                int agent = agents[i],
                    item = items[i];
                if (agent < 0 && batch.Cell(row, Agent) is var name && (agent = builder.Agents.IndexOf(name)) < 0)
                {
                    if (IsNoPair(page, batch, row, columns))
                        continue;
                    agent = name.IsEmpty ? -1 : builder.Agents.Intern(name);
                }
                if (item < 0 && i > 0 && NameTable.SameName(itemKeys[i], itemKeys[i - 1]))
                    item = items[i - 1];
                if (item < 0 && batch.Cell(row, Item) is { IsEmpty: false } itemName)
                    item = builder.Items.Intern(itemName);
                items[i] = item;
                if (columns.Length > Id && agent >= 0)
                    identities.Require(builder.Agents[agent], batch.Cell(row, Id).ToString(), batch.Line(row));

                if (columns.Length > Answer)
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
        ReadOnlySpan<char> agent = batch.Cell(row, Agent),
            item = batch.Cell(row, Item);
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
