using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>A result as HTML. The report wraps <see cref="Body"/> and the style sheet in one file; the web page shows the same two.</summary>
internal static class HtmlReport
{
    private const int FewPeople = 12;
    private const int MostPeople = 2000;
    private const int MostItemsEach = 200;

    public static string StyleSheet =>
        field ??= new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!).ReadToEnd();

    public static void Write(Result result, Stream stream)
    {
        Instance instance = result.Allocation.Instance;
        using StreamWriter writer = PlainText.Open(stream);
        writer.Write(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Who gets what</title>
            <style>
            {StyleSheet}</style>
            </head>
            <body>
            <main>
            <h1>Who gets what</h1>
            <p class="muted">{Words.Count(instance.ItemCount, "item")} divided among {Words.People(instance.AgentCount)}, with Evenhand.</p>
            {Body(result)}
            </main>
            </body>
            </html>

            """
        );
    }

    public static string Body(Result result)
    {
        var html = new Html();
        AddVerdict(result, html);

        // A long list of people would bury the overview, so it then comes last.
        bool few = result.Allocation.Instance.AgentCount <= FewPeople;
        if (few)
            AddPeople(result, html);
        html.Add($"<div class=\"pair\"><section class=\"card\"><h2>What it is worth to each</h2>");
        ValueChart.Add(result.Allocation, html);
        html.Add(
            $"<p class=\"muted\">Nash welfare is the geometric mean of people's values. It is highest when they are both large and even.</p>"
        );
        html.Add($"</section><section class=\"card\"><h2>Fairness checks</h2><ul class=\"checks\">");
        foreach (Property property in Wording.Properties(result.Fairness))
        {
            (string style, string sign) = property.Holds switch
            {
                true => ("yes", "✓"),
                false => ("no", "✕"),
                _ => ("open", "?"),
            };
            html.Add(
                $"<li class=\"{style}\"><span class=\"sign\" aria-hidden=\"true\">{sign}</span><div><b>{property.Name}</b> — {property.Verdict}<br><span class=\"muted\">{property.Meaning}</span></div></li>"
            );
        }
        html.Add($"</ul></section></div><section class=\"card\"><h2>Wishes and outcome</h2>");
        WishGrid.Add(result.Allocation, html);
        html.Add($"</section>");
        if (!few)
            AddPeople(result, html);
        return html.ToString();
    }

    private static void AddVerdict(Result result, Html html)
    {
        bool optimal = result.Status == Status.Optimal;
        html.Add(
            $"<section class=\"verdict {(optimal ? "proven" : "unproven")}\"><div><h2>{(optimal ? "✓ Proven best" : "Not proven best")}</h2><p>{Wording.Reason(result)}</p>"
        );
        foreach ((string label, string text) in Wording.Outcome(result).Take(MostItemsEach))
            html.Add($"<p><b>{label}:</b> {text}.</p>");
        foreach (string note in result.Notes)
            html.Add($"<p>{note}</p>");
        html.Add($"</div><dl><div><dt>Nash welfare</dt><dd>{result.NashWelfare.ToString("G5", CultureInfo.InvariantCulture)}</dd></div>");
        html.Add(
            $"<div><dt>Lowest value</dt><dd>{Words.Rounded(result.Fairness.LowestValue)}</dd></div><div><dt>Highest value</dt><dd>{Words.Rounded(result.Fairness.HighestValue)}</dd></div>"
        );
        html.Add(
            $"<div><dt>Total value</dt><dd>{Words.Rounded(result.Fairness.TotalValue)}</dd></div><div><dt>Wishes met</dt><dd>{Words.Number(result.Fairness.WantedItemsReceived)}</dd></div></dl></section>"
        );
        if (result.Unallocated.Count == 0)
            return;
        html.Add($"<section class=\"card leftovers\"><h2>{(result.Allocation.Instance.Rules.Spare ? "Spare" : "Left over")}</h2><ul>");
        foreach (string line in Wording.Leftovers(result, MostItemsEach).Take(MostItemsEach))
            html.Add($"<li>{line}</li>");
        html.Add($"</ul></section>");
    }

    private static void AddPeople(Result result, Html html)
    {
        Allocation allocation = result.Allocation;
        Instance instance = allocation.Instance;
        html.Add($"<section class=\"people\" aria-label=\"Each person's items\">");
        for (int agent = 0; agent < Math.Min(instance.AgentCount, MostPeople); agent++)
        {
            html.Add(
                $"<article class=\"card person\"><header><h3>{instance.Agents[agent]}</h3><span class=\"muted\">value <b>{Words.Rounded(allocation.ValueOf(agent))}</b></span></header><ul class=\"chips\">"
            );
            foreach (int item in allocation.ItemsOf(agent).Take(MostItemsEach))
            {
                if (instance.Wishes.Contains(agent, item))
                    html.Add($"<li class=\"wanted\"><span role=\"img\" aria-label=\"wanted\">★</span> {instance.Items[item]}</li>");
                else
                    html.Add($"<li>{instance.Items[item]}</li>");
            }
            if (allocation.Bundles.Degree(agent) > MostItemsEach)
                html.Add($"<li>and {Words.Number(allocation.Bundles.Degree(agent) - MostItemsEach)} more</li>");
            html.Add($"</ul><details {(instance.AgentCount <= FewPeople ? "open" : "")}><summary>Why</summary>");
            foreach (string sentence in result.Fairness.Explain(agent))
                html.Add($"<p>{sentence}</p>");
            html.Add($"</details></article>");
        }
        html.Add($"</section>");
        if (instance.AgentCount > MostPeople)
            html.Add($"<p class=\"muted\">These are the first {Words.People(MostPeople)}. The CSV and JSON results list everyone.</p>");
    }
}
