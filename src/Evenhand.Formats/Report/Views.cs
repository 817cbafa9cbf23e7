using Evenhand.Formats.Reading;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>Who gets what: by person, by item, as a calendar, and as a slip for each person. The page finds each pair by its data attributes.</summary>
internal static class Views
{
    private const int MostRows = 20_000;
    private const int MostExplained = 2000;
    private const int MostChips = 500;

    public static void Add(Result result, Nouns nouns, Html html, bool withReasons)
    {
        html.Add($"<div class=\"views\">");
        AddPeople(result, nouns, html, withReasons);
        AddItems(result, nouns, html);
        Calendar.Add(result.Allocation, html);
        html.Add($"</div>");
    }

    public static void AddSlips(Result result, Cover cover, Html html)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        html.Add($"<section class=\"slips\"><h2>A slip for each {cover.Nouns.Person}</h2><div>");
        for (int agent = 0; agent < Math.Min(instance.AgentCount, MostExplained); agent++)
        {
            html.Add($"<article class=\"slip\"><h3>{Wording.WithContact(instance.Agents[agent], instance.ContactOf(agent))}</h3><ul>");
            foreach (int item in allocation.ItemsOf(agent).Take(MostChips))
                html.Add($"<li>{instance.Items[item]}{TimesOf(instance, item, ", ")}</li>");
            html.Add(
                $"</ul><p class=\"muted\">{string.Join(' ', result.Fairness.Explain(agent).Take(instance.AgentCount > 12 ? 4 : 12))}</p></article>"
            );
        }
        html.Add($"</div></section>");
    }

    public static void AddChips(Allocation allocation, IEnumerable<(int Agent, int Item)> pairs, bool namesPeople, Html html)
    {
        Instance instance = allocation.Instance;
        html.Add($"<ul class=\"chips\">");
        int count = 0;
        foreach ((int agent, int item) in pairs.Where(_ => ++count <= MostChips))
        {
            int rank = instance.Preferences.Ranking?.Of(agent, item) ?? 0;
            bool isWanted = instance.Wishes.Contains(agent, item);
            html.Add($"<li class=\"{(isWanted ? "wanted" : "")}\" data-agent=\"{agent}\" data-item=\"{item}\">");
            if (isWanted && instance.Valuation.Ratio is not null && rank == 0)
                html.Add($"<span role=\"img\" aria-label=\"wanted\">★</span> ");
            html.Add($"{(namesPeople ? instance.Agents[agent] : instance.Items[item])}");
            if (rank > 0)
                html.Add($" <small>choice {rank}</small>");
            html.Add($"</li>");
        }
        if (count > MostChips)
            html.Add($"<li>and {Words.Number(count - MostChips)} more</li>");
        html.Add($"</ul>");
    }

    public static IEnumerable<(int Agent, int Item)> HoldersOf(Allocation allocation, int item) =>
        allocation.Holders[item].ToArray().Select(agent => (agent, item));

    private static void AddPeople(Result result, Nouns nouns, Html html, bool withReasons)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        html.Add($"<section class=\"card view\" data-view=\"person\"><h2>By {nouns.Person}</h2><div class=\"rows\">");
        for (int agent = 0; agent < Math.Min(instance.AgentCount, MostRows); agent++)
        {
            html.Add($"<article class=\"person\"><h3>{instance.Agents[agent]}</h3>");
            AddChips(allocation, allocation.ItemsOf(agent).Select(item => (agent, item)), namesPeople: false, html);
            if (withReasons && instance.AgentCount <= MostExplained)
            {
                html.Add($"<details><summary>Why</summary>");
                foreach (string sentence in result.Fairness.Explain(agent))
                    html.Add($"<p>{sentence}</p>");
                html.Add($"</details>");
            }
            html.Add($"</article>");
        }
        End(instance.AgentCount, html);
    }

    private static void AddItems(Result result, Nouns nouns, Html html)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        Terms terms = instance.Rules.Terms;
        html.Add($"<section class=\"card view\" data-view=\"item\"><h2>By {nouns.Item}</h2><div class=\"rows\">");
        for (int item = 0; item < Math.Min(instance.ItemCount, MostRows); item++)
        {
            int held = allocation.Holders.Degree(item);
            string filled =
                held == 0 && terms.IsOptional(item) ? "cancelled"
                : terms.Copies[item] > 1 ? $"{Words.Number(held)} of {Words.Number(terms.Copies[item])}"
                : "";
            html.Add(
                $"<article><h3>{instance.Items[item]} <small>{filled}{TimesOf(instance, item, filled.Length > 0 ? ", " : "")}</small></h3>"
            );
            AddChips(allocation, HoldersOf(allocation, item), namesPeople: true, html);
            html.Add($"</article>");
        }
        End(instance.ItemCount, html);
    }

    /// <summary>Names from polls say their times already.</summary>
    private static string TimesOf(Instance instance, int item, string lead) =>
        instance.Rules.Terms.Times?[item] is [_, ..] times && !SlotName.HasClock(instance.Items[item])
            ? lead + string.Join("; ", times.Select(period => period.Text))
            : "";

    private static void End(int rows, Html html)
    {
        html.Add($"</div>");
        if (rows > MostRows)
            html.Add($"<p class=\"muted\">These are the first {Words.Number(MostRows)}. The CSV and the workbook list all.</p>");
        html.Add($"</section>");
    }
}
