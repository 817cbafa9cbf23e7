using Evenhand.Fairness;

namespace Evenhand.Formats.Writing;

/// <summary>How much a table shows, and how. By default it is whole and plain.</summary>
internal sealed record TableStyle(
    int MostRows = int.MaxValue,
    int MostItems = int.MaxValue,
    int Columns = int.MaxValue,
    bool Colour = false,
    bool Explain = false
);

/// <summary>A result as text for people.</summary>
internal static class ResultTable
{
    private const int WidestName = 40;

    public static void Write(Result result, Stream stream, TableStyle style)
    {
        using StreamWriter writer = PlainText.Open(stream);
        Allocation allocation = result.Allocation;
        int people = allocation.Instance.AgentCount,
            shown = people > style.MostRows ? style.MostRows * 2 / 3 : people;
        WritePeople(allocation, shown, writer, style);
        if (shown < people)
            writer.WriteLine(
                $"... and {Words.Number(people - shown)} more people. To see them all, give -o with a .txt, .csv, .xlsx or .html file."
            );

        writer.WriteLine();
        (string Label, string Text)[] outcome = [.. Wording.Outcome(result)];
        foreach ((string label, string text) in outcome.Take(style.MostRows))
            Line(label, PlainText.Safe(text));
        if (outcome.Length > style.MostRows)
            Line("", $"... and {Words.Count(outcome.Length - style.MostRows, "more change")}");
        Line("Status", Paint(Wording.Status(result), result.Status == Status.Optimal ? "32" : "33", style));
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

    private static void WritePeople(Allocation allocation, int shown, StreamWriter writer, TableStyle style)
    {
        Instance instance = allocation.Instance;
        int nameWidth = "Person".Length,
            valueWidth = "Value".Length;
        for (int agent = 0; agent < shown; agent++)
        {
            nameWidth = Math.Max(nameWidth, Math.Min(WidestName, PlainText.Width(PlainText.Safe(instance.Agents[agent]))));
            valueWidth = Math.Max(valueWidth, Words.Rounded(allocation.ValueOf(agent)).Length);
        }
        writer.WriteLine(Paint($"{"Person".PadRight(nameWidth)}  {"Value".PadLeft(valueWidth)}  Items (* wanted)", "1", style));

        int indent = nameWidth + valueWidth + 4;
        for (int agent = 0; agent < shown; agent++)
        {
            writer.Write(
                $"{PlainText.Pad(PlainText.Safe(instance.Agents[agent]), nameWidth)}  {Words.Rounded(allocation.ValueOf(agent)).PadLeft(valueWidth)} "
            );
            ReadOnlySpan<int> bundle = allocation.Bundles[agent];
            long column = indent - 1;
            for (int i = 0; i < Math.Min(bundle.Length, style.MostItems); i++)
            {
                string text =
                    PlainText.Safe(instance.Items[bundle[i]])
                    + (instance.Wishes.Contains(agent, bundle[i]) ? "*" : "")
                    + (i + 1 < bundle.Length ? "," : "");
                int width = PlainText.Width(text) + 1;
                if ((column += width) > style.Columns && i > 0)
                {
                    writer.Write("\n" + new string(' ', indent - 1));
                    column = indent - 1 + width;
                }
                writer.Write(" " + text);
            }
            writer.WriteLine(
                bundle.IsEmpty ? " (nothing)"
                : bundle.Length > style.MostItems ? $" and {Words.Number(bundle.Length - style.MostItems)} more"
                : ""
            );
        }
    }

    private static string Paint(string text, string code, TableStyle style) => style.Colour ? $"\e[{code}m{text}\e[0m" : text;
}
