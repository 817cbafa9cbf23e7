using Evenhand.Formats.Json;
using Evenhand.Paper;

namespace Evenhand.Formats.Writing;

/// <summary>A transformation graph as text, JSON or Graphviz DOT.</summary>
internal sealed class Comparison(TransformationGraph graph)
{
    private readonly Instance _instance = graph.From.Instance;

    private IEnumerable<int> Involved =>
        graph
            .Edges.SelectMany(edge => new[] { edge.From, edge.To })
            .Concat(graph.Withdrawn.Concat(graph.Added).Select(copy => copy.Agent))
            .Distinct()
            .Order();

    public void WriteText(Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        IReadOnlyList<BalancingPath> paths = graph.Decompose();
        int cycles = paths.Count(path => path.IsCycle);
        Say(
            $"{Words.Count(graph.Edges.Count, "item")} {(graph.Edges.Count == 1 ? "changes" : "change")} hands, in {Words.Count(paths.Count - cycles, "balancing path")} and {Words.Count(cycles, "cycle")}."
        );
        foreach (BalancingPath path in paths)
            Say(
                $"  {path.Kind} {(path.IsCycle ? "cycle" : "path ")}  {Name(path.From)}{string.Concat(path.Transfers.Select(edge => $" --{_instance.Items[edge.Item]}--> {Name(edge.To)}"))}"
            );
        foreach ((int agent, int item) in graph.Withdrawn)
            Say($"  {Name(agent)} gives up {_instance.Items[item]}, which nobody takes.");
        foreach ((int agent, int item) in graph.Added)
            Say($"  {Name(agent)} takes {_instance.Items[item]}, which nobody had.");

        Say("");
        foreach (int agent in Involved)
            Say($"{Name(agent)}: {ValueChange(agent)}");
        Allocation from = graph.From;
        Allocation to = graph.To;
        if (from.AgentsWithValue != to.AgentsWithValue)
            Say($"People with a positive value: {from.AgentsWithValue} -> {to.AgentsWithValue}");
        double change = from.NashWelfare == 0 ? 0 : to.NashWelfare / from.NashWelfare - 1;
        Say(
            $"Nash welfare: {Words.Figure(from.NashWelfare)} -> {Words.Figure(to.NashWelfare)}{(Math.Abs(change) < 1e-14 ? "" : $" ({(change > 0 ? "up" : "down")} {Words.Percent(Math.Abs(change))})")}"
        );

        void Say(string line) => writer.WriteLine(PlainText.Safe(line));
    }

    public void WriteJson(Stream stream) => JsonOutput.Write(stream, json =>
        {
            json.WriteStartObject();
            json.WriteNumber("formatVersion", ResultJson.FormatVersion);
            foreach ((string key, Allocation allocation) in new[] { ("before", graph.From), ("after", graph.To) })
            {
                json.WriteStartObject(key);
                json.WriteFigures(allocation);
                json.WriteEndObject();
            }
            json.WriteObjects("agents", Involved, agent =>
            {
                json.WriteString("name", Name(agent));
                json.WriteValue("before", graph.From.ValueOf(agent));
                json.WriteValue("after", graph.To.ValueOf(agent));
            });
            json.WriteObjects("edges", graph.Edges, edge =>
            {
                json.WriteString("item", _instance.Items[edge.Item]);
                json.WriteString("from", Name(edge.From));
                json.WriteString("to", Name(edge.To));
                json.WriteString("kind", Kind(edge));
            });
            json.WriteObjects("paths", graph.Decompose(), path =>
            {
                json.WriteString("kind", path.Kind.ToString());
                json.WriteBoolean("cycle", path.IsCycle);
                json.WriteTexts("agents", path.Transfers.Select(edge => Name(edge.To)).Prepend(Name(path.From)));
                json.WriteTexts("items", path.Transfers.Select(edge => _instance.Items[edge.Item]));
            });
            json.WriteObjects("withdrawn", graph.Withdrawn, WriteCopy);
            json.WriteObjects("added", graph.Added, WriteCopy);
            json.WriteEndObject();

            void WriteCopy((int Agent, int Item) copy)
            {
                json.WriteString("agent", Name(copy.Agent));
                json.WriteString("item", _instance.Items[copy.Item]);
            }
        });

    public void WriteDot(Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        writer.WriteLine("digraph transformation {");
        writer.WriteLine($"  label=\"Nash welfare {Words.Figure(graph.From.NashWelfare)} -> {Words.Figure(graph.To.NashWelfare)}\";");
        foreach (int agent in Involved)
            writer.WriteLine($"  a{agent} [label=\"{Escape(Name(agent))}\\n{ValueChange(agent)}\"];");
        foreach (Transfer edge in graph.Edges)
            writer.WriteLine(
                $"  a{edge.From} -> a{edge.To} [label=\"{Escape(_instance.Items[edge.Item])} ({Kind(edge)})\", style={(edge.IsBigForTaker ? "solid" : "dashed")}];"
            );
        if (graph.Withdrawn.Count + graph.Added.Count > 0)
            writer.WriteLine("  nobody [shape=plaintext];");
        foreach ((int agent, int item) in graph.Withdrawn)
            writer.WriteLine($"  a{agent} -> nobody [label=\"{Escape(_instance.Items[item])}\", style=dotted];");
        foreach ((int agent, int item) in graph.Added)
            writer.WriteLine($"  nobody -> a{agent} [label=\"{Escape(_instance.Items[item])}\", style=dotted];");
        writer.WriteLine("}");

        static string Escape(string name) =>
            PlainText
                .Safe(name)
                .Replace("\\", "\\\\", StringComparison.Ordinal)
                .Replace("\"", "\\\"", StringComparison.Ordinal)
                .Replace("&", "&amp;", StringComparison.Ordinal);
    }

    private static string Kind(Transfer edge) => new BalancingPath([edge]).Kind.ToString();

    private string Name(int agent) => _instance.Agents[agent];

    private string ValueChange(int agent) => $"{Words.Value(graph.From.ValueOf(agent))} -> {Words.Value(graph.To.ValueOf(agent))}";
}
