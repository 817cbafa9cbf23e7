using Evenhand.Fairness;
using Evenhand.Formats.Sending;
using Evenhand.Storage;

namespace Evenhand.Formats.Writing;

/// <summary>How much a table shows, and how. By default it is whole and plain.</summary>
internal sealed record TableStyle(
    int MostRows = int.MaxValue,
    int MostItems = int.MaxValue,
    int Columns = int.MaxValue,
    bool Colour = false,
    bool Explain = false
)
{
    /// <summary>"person" or "item"; null for both, where some item has several holders.</summary>
    public string? By { get; init; }
}

/// <summary>A result as text for people.</summary>
internal static class ResultTable
{
    private const int WidestName = 50;

    public static void Write(Result result, Stream stream, TableStyle style)
    {
        using StreamWriter writer = PlainText.Open(stream);
        Allocation allocation = result.Allocation;
        int people = allocation.Instance.AgentCount;
        if (allocation.Instance.Caution is { } caution)
            writer.WriteLine($"{Paint("Check this:", "1;33", style)} {PlainText.Safe(caution)}\n");
        var headline = new Headline(result, Nouns.Plain);
        writer.WriteLine(Paint(PlainText.Safe(headline.Sentence()), "1", style));
        foreach ((string label, string text) in headline.Attention(Math.Min(style.MostItems, style.MostRows)))
            writer.WriteLine(PlainText.Safe($"{label}: {text}."));
        (string Label, string Text)[] outcome =
        [
            .. Wording.Outcome(result),
            .. Wording.Changes(new Handout(allocation, new HandoutOptions())).Select(change => (Wording.ChangeLabel, change)),
        ];
        foreach ((string label, string text) in outcome.Take(style.MostRows))
            Line(label, PlainText.Safe(text));
        if (outcome.Length > style.MostRows)
            Line("", $"... and {Words.Count(outcome.Length - style.MostRows, "more change")}");
        writer.WriteLine();
        if (style.By != "item")
            WriteList(People(allocation), writer, style);
        if (style.By == "item" || (style.By is null && allocation.Instance.Rules.HasCopies))
            WriteList(Items(allocation), writer, style);
        Line("Status", Paint(Wording.Status(result), result.Status == Status.Optimal ? "32" : "33", style));
        foreach ((string label, string text) in Wording.Requests(result))
            Line(label, PlainText.Safe(text));
        WriteAudit(allocation, result.Fairness, writer, style);
        foreach ((int index, string line) in Wording.Leftovers(result, style.MostItems).Take(style.MostRows).Index())
            Line(
                index > 0 ? ""
                    : allocation.Instance.Rules.Spare ? "Spare"
                    : "Unallocated",
                PlainText.Safe(line)
            );

        for (int agent = 0; style.Explain && agent < people; agent++)
        {
            writer.WriteLine();
            foreach ((int index, string sentence) in result.Fairness.Explain(agent).Index())
                writer.WriteLine((index == 0 ? "" : "  ") + PlainText.Safe(sentence));
        }

        void Line(string label, string text) => writer.WriteLine(Labelled(label, text, style));
    }

    public static void WriteAudit(Allocation allocation, FairnessAudit audit, TextWriter writer, TableStyle style)
    {
        string people =
            allocation.AgentsWithValue == allocation.Instance.AgentCount
                ? ""
                : $" over the {Words.People(allocation.AgentsWithValue)} with a positive value";
        writer.WriteLine(
            Labelled(
                "Nash welfare",
                $"{Words.Figure(allocation.NashWelfare)} (logProduct {Words.Figure(allocation.LogProduct)}){people}",
                style
            )
        );
        writer.WriteLine(Labelled("Values", Wording.Totals(audit), style));
        foreach (Property property in Wording.Properties(audit))
            writer.WriteLine(Labelled(property.Name, PlainText.Safe(property.Verdict), style));
    }

    private static string Labelled(string label, string text, TableStyle style) => Paint(label.PadRight(16), "1", style) + text;

    private static Listing People(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        Ranking? ranking = instance.Preferences.Ranking;
        var wishlists = new Wishlists(instance);
        return new Listing(
            ["Person", "Value", ranking is null ? "Items (* wanted)" : "Items"],
            "people",
            instance.Contacts.Count == 0
                ? instance.Agents
                : [.. instance.Agents.Select((name, agent) => Wording.WithContact(name, instance.ContactOf(agent)))],
            agent => Words.Rounded(allocation.ValueOf(agent)),
            allocation.Bundles,
            (agent, item) =>
                instance.Items[item]
                + (
                    ranking?.Of(agent, item) is > 0 and int rank ? $" ({Words.Ordinal(rank)})"
                    : wishlists.Score(agent, item) > 0 ? "*"
                    : ""
                ),
            "(nothing)"
        );
    }

    private static Listing Items(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        return new Listing(
            ["Item", "Filled", "People"],
            "items",
            instance.Items,
            item => $"{allocation.Holders.Degree(item)}/{instance.Rules.Copies[item]}",
            allocation.Holders,
            (_, agent) => instance.Agents[agent],
            "(nobody)"
        );
    }

    private static void WriteList(Listing list, StreamWriter writer, TableStyle style)
    {
        int shown = list.Names.Count > style.MostRows ? style.MostRows * 2 / 3 : list.Names.Count;
        int nameWidth = list.Headers[0].Length;
        int figureWidth = list.Headers[1].Length;
        for (int row = 0; row < shown; row++)
        {
            nameWidth = Math.Max(nameWidth, Math.Min(WidestName, PlainText.Width(PlainText.Safe(list.Names[row]))));
            figureWidth = Math.Max(figureWidth, list.FigureOf(row).Length);
        }
        writer.WriteLine(
            Paint($"{list.Headers[0].PadRight(nameWidth)}  {list.Headers[1].PadLeft(figureWidth)}  {list.Headers[2]}", "1", style)
        );
        for (int row = 0; row < shown; row++)
        {
            writer.Write($"{PlainText.Pad(PlainText.Safe(list.Names[row]), nameWidth)}  {list.FigureOf(row).PadLeft(figureWidth)} ");
            WriteMembers(list, row, nameWidth + figureWidth + 3, writer, style);
        }
        if (shown < list.Names.Count)
            writer.WriteLine(
                $"... and {Words.Number(list.Names.Count - shown)} more {list.Plural}. To see them all, give -o with a .txt, .csv, .xlsx or .html file."
            );
        writer.WriteLine();
    }

    private static void WriteMembers(Listing list, int row, int indent, StreamWriter writer, TableStyle style)
    {
        ReadOnlySpan<int> members = list.Members[row];
        long column = indent;
        for (int i = 0; i < Math.Min(members.Length, style.MostItems); i++)
        {
            string text = PlainText.Safe(list.NameOf(row, members[i])) + (i + 1 < members.Length ? "," : "");
            int width = PlainText.Width(text) + 1;
            column += width;
            if (column > style.Columns && i > 0)
            {
                writer.Write("\n" + new string(' ', indent));
                column = indent + width;
            }
            writer.Write(" " + text);
        }
        writer.WriteLine(
            members.IsEmpty ? $" {list.IfEmpty}"
            : members.Length > style.MostItems ? $" and {Words.Number(members.Length - style.MostItems)} more"
            : ""
        );
    }

    private static string Paint(string text, string code, TableStyle style) => style.Colour ? $"\e[{code}m{text}\e[0m" : text;

    private sealed record Listing(
        string[] Headers,
        string Plural,
        IReadOnlyList<string> Names,
        Func<int, string> FigureOf,
        Adjacency Members,
        Func<int, int, string> NameOf,
        string IfEmpty
    );
}
