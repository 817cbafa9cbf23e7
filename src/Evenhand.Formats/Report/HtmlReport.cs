using Evenhand.Fairness;
using Evenhand.Formats.Sending;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>The organiser's report, with the answer first and the proof folded away. The web page shows the same parts and style sheet.</summary>
internal static class HtmlReport
{
    private const int MostLines = 200;
    private const int MostOpenLines = 10;
    private const int MostNames = 40;
    private const int MostSlipsOnFirstPage = 6;

    public static string StyleSheet =>
        field ??= new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!).ReadToEnd();

    public static void Write(Result result, Cover cover, Stream stream)
    {
        Instance instance = result.Allocation.Instance;
        var handout = new Handout(result.Allocation, cover.Options, result.Turns);
        var html = new Html();
        string today = DateTime.Now.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
        html.Add(
            $"<h1>{cover.Options.Heading}</h1><p class=\"muted\">{today}. {cover.Nouns.OfItems(instance.ItemCount)} divided among {cover.Nouns.OfPeople(instance.AgentCount)}, with Evenhand. For the organiser: this report shows everyone's wishes.</p>"
        );
        AddAnswer(result, handout, cover, html);
        Views.Add(result, handout, cover.Explains, html);

        // Sizes are in the organiser's own unit, which has no name.
        string[] sizeLimits = [.. RuleWording.OfLimits(instance, bySize: true)];
        html.Add($"<section class=\"card\"><h2>The rules</h2>");
        AddRules(RuleWording.Of(instance, cover.Nouns, isDraw: result.Turns is not null), html);
        if (sizeLimits.Length > 0)
            html.Add($"<p class=\"muted\">The limits on what {cover.Nouns.Items} add up to stand with the proof.</p>");
        html.Add($"</section><section class=\"cut-out {(instance.AgentCount > MostSlipsOnFirstPage ? "new-page" : "")}\">");
        html.Add($"<h2>A slip for each {cover.Nouns.Person}, to cut out</h2>");
        Printouts.AddSlips(handout, Views.MostExplained, html);
        html.Add($"</section>");
        AddProof(result, sizeLimits, html);
        html.WriteDocument(cover.Options.Heading, stream);
    }

    /// <summary>The part that the page shows.</summary>
    public static string Fragment(Result result, Cover cover)
    {
        var handout = new Handout(result.Allocation, cover.Options);
        var html = new Html();
        AddAnswer(result, handout, cover, html);
        Views.Add(result, handout, cover.Explains, html);
        AddProof(result, [], html);
        return html.ToString();
    }

    private static void AddAnswer(Result result, Handout handout, Cover cover, Html html)
    {
        string? caution = result.Allocation.Instance.Caution;
        if ((cover.Caution ?? caution) is { } doubt)
            html.Add($"<p class=\"caution\"><b>Check this:</b> {doubt}</p>");
        bool isOptimal = result.Status == Status.Optimal;
        (string style, string verdict) =
            result.Turns is not null ? ("drawn", "Drawn by lot")
            : isOptimal ? ("proven", "✓ Proven best")
            : ("unproven", "Not proven best");
        html.Add($"<section class=\"verdict {style}\"><h2>{verdict}</h2>");
        var headline = new Headline(result, cover.Nouns);
        html.Add($"<p class=\"headline\">{headline.Sentence()}</p>");
        foreach ((string label, string text) in headline.Attention(MostNames))
            html.Add($"<p class=\"needs\"><b>{label}:</b> {text}.</p>");
        foreach ((string label, string text) in Wording.Outcome(result))
            html.Add($"<p>{(label == Wording.LeaningsLabel ? "" : label + ": ")}{Wording.InNouns(text, label, cover.Nouns)}.</p>");
        if (!isOptimal && result.Turns is null)
            html.Add($"<p>{Wording.Obeys(result)}, but a better division may exist. {result.OpenLevel}</p>");
        else if (isOptimal && result.Allocation.Instance.Requests.Earlier is not null)
            html.Add($"<p>It is the best of the divisions that change least. Dividing afresh may do better.</p>");
        foreach (string note in result.Notes.Where(note => note != caution))
            html.Add($"<p class=\"note\">{Wording.WithoutOptions(note)}</p>");
        string[] changes = [.. Wording.Changes(handout)];
        if (handout.HasEarlier && changes.Length == 0)
            html.Add($"<p>Nothing has changed for anyone.</p>");
        html.Add($"</section>");
        foreach (Section section in Section.AllOf(result, cover.Nouns, MostLines))
            AddList(section.Key, section.Title, section.Lines, html, mostOpen: MostLines);
        AddList("changes", $"What changed for {cover.Nouns.OfPeople(changes.Length)}", changes, html);
        if (!result.Allocation.Instance.Rules.Spare)
            AddList("leftovers", "Why some places are not filled", [.. Wording.Leftovers(result, MostLines)], html);
    }

    private static void AddRules(IEnumerable<string> rules, Html html)
    {
        html.Add($"<ul class=\"rules\">");
        foreach (string rule in rules)
            html.Add($"<li>{rule}</li>");
        html.Add($"</ul>");
    }

    private static void AddList(string style, string title, string[] lines, Html html, int mostOpen = MostOpenLines)
    {
        if (lines.Length == 0)
            return;
        html.Add($"<details class=\"card {style}\" {(lines.Length <= mostOpen ? "open" : "")}><summary>{title}</summary><ul>");
        foreach (string line in lines.Take(MostLines))
            html.Add($"<li>{line}</li>");
        if (lines.Length > MostLines)
            html.Add($"<li>and {Words.Number(lines.Length - MostLines)} more</li>");
        html.Add($"</ul></details>");
    }

    private static void AddProof(Result result, IEnumerable<string> rules, Html html)
    {
        Instance instance = result.Allocation.Instance;
        html.Add($"<details class=\"card proof\"><summary>The proof and the fairness checks</summary><p>{Wording.Reason(result)}</p>");
        html.Add($"<p>{Wording.Aim(result)} {Wording.ValueName(instance)}s: {Wording.Totals(result.Allocation)}.</p>");
        if (Wording.OnTheShift(instance) is { } shift)
            html.Add($"<p>{shift}.</p>");
        AddRules([.. rules, .. result.DerivedRules], html);
        html.Add(
            $"<div class=\"pair\"><section><h3>{(OwnAmounts.AreBurdens(instance) ? "What each carries" : "What it is worth to each")}</h3>"
        );
        ValueChart.Add(result.Allocation, html);
        html.Add($"</section><section><h3>Fairness checks</h3><ul class=\"checks\">");
        foreach (Property property in Wording.Properties(instance, result.Fairness))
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
