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

    public Nouns Nouns { get; init; } = Nouns.Plain;
}

/// <summary>A result as text for people.</summary>
internal static class ResultTable
{
    private const int WidestName = 50;
    private const int LabelWidth = 16;

    public static void Write(Result result, Stream stream, TableStyle style)
    {
        using StreamWriter writer = PlainText.Open(stream);
        Allocation allocation = result.Allocation;
        int people = allocation.Instance.AgentCount;
        if (allocation.Instance.Caution is { } caution)
            writer.WriteLine($"{Paint("Check this:", "1;33", style)} {PlainText.Safe(caution)}\n");
        var headline = new Headline(result, style.Nouns);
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
            WriteList(People(result), writer, style);
        if (style.By == "item" || (style.By is null && allocation.Instance.Rules.HasCopies))
            WriteList(Items(allocation), writer, style);
        foreach (Section section in Section.AllOf(result, style.Nouns, style.MostItems))
            WriteSection(section, writer, style);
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
        string welfare = $"{Words.Figure(allocation.NashWelfare)} (logProduct {Words.Figure(allocation.LogProduct)}){people}";
        if (allocation.Instance.Requests.Amounts is null)
            writer.WriteLine(Labelled("Nash welfare", welfare, style));
        writer.WriteLine(Labelled($"{Wording.ValueName(allocation.Instance)}s", Wording.Totals(allocation), style));
        if (Wording.OnTheShift(allocation.Instance) is { } shift)
            writer.WriteLine(Labelled("Shift", shift, style));
        foreach (Property property in Wording.Properties(allocation.Instance, audit))
            writer.WriteLine(Labelled(property.Name, PlainText.Safe(property.Verdict), style));
    }

    private static string Labelled(string label, string text, TableStyle style) =>
        Paint(label.Length < LabelWidth ? label.PadRight(LabelWidth) : $"{label}: ", "1", style) + text;

    private static void WriteSection(Section section, StreamWriter writer, TableStyle style)
    {
        writer.WriteLine(Paint(section.Title, "1", style));
        foreach (string line in section.Lines.Take(style.MostRows))
            writer.WriteLine($"  {PlainText.Safe(line)}");
        if (section.Lines.Length > style.MostRows)
            writer.WriteLine(
                $"  ... and {Words.Number(section.Lines.Length - style.MostRows)} more. To see them all, give -o with a .txt or .xlsx file."
            );
        writer.WriteLine();
    }

    private static Listing People(Result result)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        Ranking? ranking = instance.Preferences.Ranking;
        var wishlists = new Wishlists(instance);
        bool hasStars = instance.Requests.Amounts is null;
        return new Listing(
            ["Person", ranking is null && hasStars ? "Items (* wanted)" : "Items"],
            "people",
            instance.Contacts.Count == 0
                ? instance.Agents
                : [.. instance.Agents.Select((name, agent) => Wording.WithContact(name, instance.ContactOf(agent)))],
            [
                (Wording.ValueName(instance), agent => OwnAmounts.Show(instance, allocation.OwnValueOf(agent))),
                .. PersonFigure.AllOf(result).Select(figure => (figure.Heading, (Func<int, string>)figure.TextOf)),
            ],
            allocation.Bundles,
            (agent, item) =>
                instance.Items[item]
                + (
                    ranking?.Of(agent, item) is > 0 and int rank ? $" ({Words.Ordinal(rank)})"
                    : hasStars && wishlists.Wants(agent, item) ? "*"
                    : ""
                ),
            "(nothing)"
        );
    }

    private static Listing Items(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        return new Listing(
            ["Item", "People"],
            "items",
            instance.Items,
            [("Filled", item => $"{allocation.Holders.Degree(item)}/{instance.Rules.Copies[item]}")],
            allocation.Holders,
            (_, agent) => instance.Agents[agent],
            "(nobody)"
        );
    }

    private static void WriteList(Listing list, StreamWriter writer, TableStyle style)
    {
        int shown = list.Names.Count > style.MostRows ? style.MostRows * 2 / 3 : list.Names.Count;
        int nameWidth = list.Headers[0].Length;
        int[] widths = Array.ConvertAll(list.Figures, figure => figure.Header.Length);
        for (int row = 0; row < shown; row++)
        {
            nameWidth = Math.Max(nameWidth, Math.Min(WidestName, PlainText.Width(PlainText.Safe(list.Names[row]))));
            for (int column = 0; column < widths.Length; column++)
                widths[column] = Math.Max(widths[column], list.Figures[column].Of(row).Length);
        }
        string headers = Aligned(column => list.Figures[column].Header);
        writer.WriteLine(Paint($"{list.Headers[0].PadRight(nameWidth)}  {headers}  {list.Headers[1]}", "1", style));
        for (int row = 0; row < shown; row++)
        {
            writer.Write(
                $"{PlainText.Pad(PlainText.Safe(list.Names[row]), nameWidth)}  {Aligned(column => list.Figures[column].Of(row))} "
            );
            WriteMembers(list, row, nameWidth + headers.Length + 3, writer, style);
        }
        if (shown < list.Names.Count)
            writer.WriteLine(
                $"... and {Words.Number(list.Names.Count - shown)} more {list.Plural}. To see them all, give -o with a .txt, .csv, .xlsx or .html file."
            );
        writer.WriteLine();

        string Aligned(Func<int, string> textOf) => string.Join("  ", widths.Select((width, column) => textOf(column).PadLeft(width)));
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
        (string Header, Func<int, string> Of)[] Figures,
        Adjacency Members,
        Func<int, int, string> NameOf,
        string IfEmpty
    );
}
