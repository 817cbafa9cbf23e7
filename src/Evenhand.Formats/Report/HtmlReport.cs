using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>A result as HTML, with the answer first and the proof folded away. The web page shows the same parts and style sheet.</summary>
internal static class HtmlReport
{
    private const int MostLines = 200;
    private const int MostNeeds = 5;

    public static string StyleSheet =>
        field ??= new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!).ReadToEnd();

    public static void Write(Result result, Cover cover, Stream stream)
    {
        Instance instance = result.Allocation.Instance;
        var head = new Html();
        head.Add($"<title>{cover.Heading}</title>");
        var body = new Html();
        string today = DateTime.Now.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
        body.Add(
            $"<h1>{cover.Heading}</h1><p class=\"muted\">{today}. {cover.Nouns.OfItems(instance.ItemCount)} divided among {cover.Nouns.OfPeople(instance.AgentCount)}, with Evenhand.</p>"
        );
        AddAnswer(result, cover, body);
        body.Add($"<section class=\"card\"><h2>The rules</h2><ul class=\"rules\">");
        foreach (string rule in RuleWording.Of(instance, cover.Nouns))
            body.Add($"<li>{rule}</li>");
        body.Add($"</ul></section>");
        Views.Add(result, cover.Nouns, body, withReasons: false);
        Views.AddSlips(result, cover, body);
        AddProof(result, body);

        using StreamWriter writer = PlainText.Open(stream);
        writer.Write(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            {head}
            <style>
            {StyleSheet}</style>
            </head>
            <body>
            <main class="report">
            {body}
            </main>
            </body>
            </html>

            """
        );
    }

    /// <summary>The part that the page shows.</summary>
    public static string Fragment(Result result, Cover cover)
    {
        var html = new Html();
        AddAnswer(result, cover, html);
        Views.Add(result, cover.Nouns, html, withReasons: true);
        AddProof(result, html);
        return html.ToString();
    }

    private static void AddAnswer(Result result, Cover cover, Html html)
    {
        string? caution = result.Allocation.Instance.Caution;
        if ((cover.Caution ?? caution) is { } doubt)
            html.Add($"<p class=\"caution\"><b>Check this:</b> {doubt}</p>");
        bool isOptimal = result.Status == Status.Optimal;
        html.Add(
            $"<section class=\"verdict {(isOptimal ? "proven" : "unproven")}\"><h2>{(isOptimal ? "✓ Proven best" : "Not proven best")}</h2>"
        );
        html.Add($"<p class=\"headline\">{Wording.Headline(result, cover.Nouns)}</p>");
        string[] needs = [.. Wording.Needs(result)];
        if (needs.Length > 0)
            html.Add($"<p class=\"needs\">{Words.List(needs, MostNeeds)}.</p>");
        foreach (
            (string label, string text) in Wording
                .Outcome(result)
                .Where(line => line.Label is not (Wording.ChoicesLabel or Wording.ChangeLabel))
        )
            html.Add($"<p>{(label == Wording.LeaningsLabel ? "" : label + ": ")}{Wording.InNouns(text, label, cover.Nouns)}.</p>");
        if (!isOptimal)
            html.Add($"<p>{Wording.Reason(result)}</p>");
        foreach (string note in result.Notes.Where(note => note != caution))
            html.Add($"<p class=\"note\">{Wording.WithoutOptions(note)}</p>");
        html.Add($"</section>");
        AddList(
            "changes",
            $"What changed for {cover.Nouns.OfPeople(result.Changes.Count)}",
            [.. result.Changes.Select(Wording.Change)],
            html
        );
        if (!result.Allocation.Instance.Rules.Spare)
            AddList("leftovers", "Why some places are not filled", [.. Wording.Leftovers(result, MostLines)], html);
    }

    private static void AddList(string style, string title, string[] lines, Html html)
    {
        if (lines.Length == 0)
            return;
        html.Add($"<details class=\"card {style}\" {(lines.Length <= MostNeeds * 2 ? "open" : "")}><summary>{title}</summary><ul>");
        foreach (string line in lines.Take(MostLines))
            html.Add($"<li>{line}</li>");
        if (lines.Length > MostLines)
            html.Add($"<li>and {Words.Number(lines.Length - MostLines)} more</li>");
        html.Add($"</ul></details>");
    }

    private static void AddProof(Result result, Html html)
    {
        html.Add($"<details class=\"card proof\"><summary>The proof and the fairness checks</summary><p>{Wording.Reason(result)}</p>");
        html.Add(
            $"<p>Best means the highest Nash welfare: the geometric mean of what people's shares are worth to them, which is highest when those are both large and even. Here it is {Words.Figure(result.NashWelfare)}. Values: {Wording.Totals(result.Fairness)}.</p>"
        );
        html.Add($"<div class=\"pair\"><section><h3>What it is worth to each</h3>");
        ValueChart.Add(result.Allocation, html);
        html.Add($"</section><section><h3>Fairness checks</h3><ul class=\"checks\">");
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
        html.Add($"</ul></section></div><h3>Wishes and outcome</h3>");
        WishGrid.Add(result.Allocation, html);
        html.Add($"</details>");
    }
}
