using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>A table with one pair a row. It streams, so its length costs only the pairs.</summary>
internal sealed record ListPlan(string Kind, Row? Header, int Width, int AgentColumn, int ItemColumn, int AnswerColumn) : Plan(Kind)
{
    /// <summary>A column that tells agents apart, such as a member number, so that two of one name are noticed.</summary>
    public int IdColumn { get; init; } = -1;

    public override void Read(Page page)
    {
        page.SkipTitles(page.HeaderIndex);
        InstanceBuilder builder = page.Intake.Builder;
        (int agentColumn, int itemColumn) = page.Options.Transpose ? (ItemColumn, AgentColumn) : (AgentColumn, ItemColumn);
        var identities = new Identities(page);
        int firstLine = Header is null ? page.Header.Line : Header.Line + 1, agent = -1, item = -1;
        using RowCursor row = page.Table.Open();
        try
        {
            while (row.Next())
            {
                if (row.Line < firstLine) continue;
                if (row.Width > Width) RequireNothingBeyond(row);
                ReadOnlySpan<char> agentName = row[agentColumn];
                int known = agentName.IsEmpty ? -1 : Find(builder.Agents, agentName, agent);
                if (known < 0 && !agentName.IsEmpty && IsNoPair(page, row, agentColumn, itemColumn)) continue;
                agent = known >= 0 || agentName.IsEmpty ? known : builder.Agents.Intern(row[agentColumn]);
                ReadOnlySpan<char> itemName = row[itemColumn];
                item = itemName.IsEmpty ? -1 : item >= 0 && itemName.SequenceEqual(builder.Items.Span(item)) ? item : builder.Items.Intern(itemName);
                if (IdColumn >= 0 && agent >= 0 && !page.Options.Transpose) identities.Require(builder.Agents[agent], row[IdColumn].ToString(), row.Line);

                if (AnswerColumn >= 0) TakeAnswer(page, row, agent, item);
                else if (agent >= 0 && item >= 0) builder.Answers.Want(agent, item);
            }
        }
        catch (InvalidInputException error) when (error.Place is null)
        {
            throw error.Within(page.Table.Place(row.Line));
        }
    }

    /// <summary>Lists tend to be sorted, so the name on the row before is tried first.</summary>
    private static int Find(NameTable names, ReadOnlySpan<char> name, int previous) =>
        previous >= 0 && name.SequenceEqual(names.Span(previous)) ? previous : names.IndexOf(name);

    private void TakeAnswer(Page page, RowCursor row, int agent, int item)
    {
        page.Intake.Builder.Answers.Line = row.Line;
        if (agent >= 0 && item >= 0) page.Answer(agent, item, row[AnswerColumn], row.Line, AnswerColumn);
        else if (!row[AnswerColumn].IsEmpty) throw new InvalidInputException($"the answer {Words.Quote(row[AnswerColumn])} has no {(agent < 0 ? "person" : "item")}. Fill that in, or clear the answer.");
    }

    /// <summary>The header again, as where exports were joined, or a row of totals.</summary>
    private bool IsNoPair(Page page, RowCursor row, int agentColumn, int itemColumn)
    {
        if (Header is not null && row[agentColumn].SequenceEqual(Header[agentColumn]) && row[itemColumn].SequenceEqual(Header[itemColumn])) return true;
        if (row[agentColumn] is not ['T' or 't' or 'S' or 's' or 'G' or 'g', ..] || !Vocabulary.Total.Has(row[agentColumn].ToString())) return false;
        if (!row[itemColumn].IsEmpty && !Numbers.LooksLikeOne(row[itemColumn])) return false;
        page.Intake.Note($"Skipped the totals at {page.Table.Place(row.Line)}.");
        return true;
    }

    private void RequireNothingBeyond(RowCursor row)
    {
        for (int column = Width; column < row.Width; column++)
        {
            if (!row[column].IsEmpty)
                throw new InvalidInputException($"{Words.Quote(row[column])} stands beyond the list's {Width} columns. Give each pair its own row; a name with a comma in it needs quotes.");
        }
    }
}

/// <summary>Refuses one name for two people, in lists that also give each person a number or an address.</summary>
internal sealed class Identities(Page page)
{
    private readonly Dictionary<string, (string Id, int Line)> _first = [];

    public void Require(string name, string id, int line)
    {
        if (id.Length > 0 && !_first.TryAdd(name, (id, line)) && !_first[name].Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            throw page.Error($"{Words.Quote(name)} is {Words.Quote(id)} here and {Words.Quote(_first[name].Id)} at {page.Table.Place(_first[name].Line)}. Give the two people different names.", line);
    }
}
