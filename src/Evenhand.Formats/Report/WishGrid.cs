using Evenhand.Fairness;
using Evenhand.Storage;

namespace Evenhand.Formats.Report;

/// <summary>Everyone's wishes with the allocation marked on them: a table while it fits on a page, and beyond that a picture.</summary>
internal static class WishGrid
{
    private const int MostTableItems = 60;
    private const int MostTablePeople = 60;
    private const int MostMarks = 300_000;

    public static void Add(Allocation allocation, Html html)
    {
        Instance instance = allocation.Instance;
        if (instance.ItemCount <= MostTableItems && instance.AgentCount <= MostTablePeople)
            AddTable(allocation, html);
        else if ((long)instance.Wishes.Edges + instance.Rules.Conflicts.Edges + allocation.Bundles.Edges <= MostMarks)
            AddPicture(allocation, html);
        else
            html.Add($"<p class=\"muted\">With {Words.Count(instance.Wishes.Edges, "wish", "wishes")}, the grid is too large to draw.</p>");
    }

    private static void AddTable(Allocation allocation, Html html)
    {
        Instance instance = allocation.Instance;
        bool ticks = instance.Valuation is { Ratio: not null, Scales: null } && !OwnAmounts.Apply(instance);
        html.Add(
            $"<p class=\"muted\">{(ticks ? "★ wanted" : OwnAmounts.AreBurdens(instance) ? "Numbers are burdens" : "Numbers are values")}, ✕ cannot. A filled, framed cell is an item received.</p>"
        );
        html.Add(
            $"<div class=\"scroll\" tabindex=\"0\" role=\"region\" aria-label=\"Wishes and outcome\"><table class=\"wishes {(instance.ItemCount > 10 ? "narrow" : "")}\"><thead><tr><td></td>"
        );
        foreach (string item in instance.Items)
            html.Add($"<th scope=\"col\"><span>{item}</span></th>");
        html.Add($"</tr></thead><tbody>");
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            html.Add($"<tr><th scope=\"row\"><span>{instance.Agents[agent]}</span></th>");
            for (int item = 0; item < instance.ItemCount; item++)
            {
                string mark =
                    instance.Rules.Conflicts.Contains(agent, item) ? "✕"
                    : !ticks ? Words.Rounded(instance.OwnValueOf(agent, item))
                    : instance.Wishes.Contains(agent, item) ? "★"
                    : "";
                if (allocation.Bundles.Contains(agent, item))
                    html.Add($"<td class=\"given\">{mark}<span class=\"unseen\"> received</span></td>");
                else
                    html.Add($"<td>{mark}</td>");
            }
            html.Add($"</tr>");
        }
        html.Add($"</tbody></table></div>");
    }

    private static void AddPicture(Allocation allocation, Html html)
    {
        Instance instance = allocation.Instance;
        int[] columns = new int[instance.ItemCount];
        foreach (
            (int column, int item) in Enumerable
                .Range(0, columns.Length)
                .OrderBy(item => allocation.Holders[item] is [int first, ..] ? first : int.MaxValue)
                .Index()
        )
            columns[item] = column;

        html.Add(
            $"<p class=\"muted\">A row for each person, and a column for each item in the order of who gets it. Large squares are items received, small squares wishes, and thin dashes conflicts.</p>"
        );
        html.Add(
            $"<svg class=\"picture\" viewBox=\"-1 -1 {instance.ItemCount + 2} {instance.AgentCount + 2}\" role=\"img\" aria-label=\"The wishes of {Words.People(instance.AgentCount)}, and the items they get\">"
        );
        AddMarks("conflict", instance.Rules.Conflicts);
        AddMarks("wish", instance.Wishes);
        AddMarks("given", allocation.Bundles);
        html.Add($"</svg>");

        void AddMarks(string style, Adjacency pairs)
        {
            html.Add($"<path class=\"{style}\" d=\"");
            for (int agent = 0; agent < pairs.Rows; agent++)
                foreach (int item in pairs[agent])
                    html.Add($"M{columns[item]} {agent}h1");
            html.Add($"\"/>");
        }
    }
}
