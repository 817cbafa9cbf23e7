using Evenhand.Fairness;
using Evenhand.Formats.Sending;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>Who gets what, for the organiser: by person, by item and as a calendar. The page finds each pair by its data attributes.</summary>
internal sealed class Views(Result result, Handout handout, bool explains, Html html)
{
    public const int MostExplained = 2000;

    private const int MostRows = 20_000;
    private const int MostChips = 500;
    private const int MostEntries = 2000;

    private readonly Allocation _allocation = result.Allocation;
    private readonly Instance _instance = result.Allocation.Instance;
    private readonly Wishlists _wishlists = new(result.Allocation.Instance);
    private readonly Nouns _nouns = handout.Options.Nouns;

    public static void Add(Result result, Handout handout, bool explains, Html html)
    {
        var views = new Views(result, handout, explains, html);
        html.Add($"<div class=\"views\">");
        views.AddPeople();
        views.AddItems();
        views.AddCalendar();
        html.Add($"</div>");
    }

    private void AddPeople()
    {
        RotaHours? hours = RotaHours.Of(_allocation, _nouns);
        List<PersonFigure> figures = PersonFigure.AllOf(result).FindAll(figure => hours?.Repeats(figure) != true);
        if (OwnAmounts.Apply(_instance))
            figures.Insert(
                0,
                new PersonFigure(Wording.ValueName(_instance).ToLowerInvariant(), _allocation.OwnValueOf)
                {
                    IsMoney = OwnAmounts.AreBids(_instance),
                }
            );
        bool isBrief = _allocation.Bundles.Edges <= _instance.AgentCount && !explains;
        html.Add(
            $"<section class=\"card view {(isBrief ? "brief" : "")}\" data-view=\"person\"><h2>By {_nouns.Person}</h2><div class=\"rows\">"
        );
        foreach (int agent in Enumerable.Range(0, Math.Min(_instance.AgentCount, MostRows)).OrderByName(agent => _instance.Agents[agent]))
        {
            html.Add($"<article class=\"person\">");
            AddHeading(
                _instance.Agents[agent],
                [
                    handout.TagsOfPerson(agent),
                    hours is null ? "" : RotaHours.Describe(hours.ByPerson[agent]),
                    .. figures.Where(figure => !figure.IsMoney || figure.Of(agent) != 0).Select(figure => figure.Describe(agent)),
                ]
            );
            AddChips(handout.ItemsOf(agent).Select(item => (agent, item)), namesPeople: false);
            if (_instance.AgentCount <= MostExplained)
            {
                html.Add($"<details {(explains ? "open" : "")}><summary>Why</summary>");
                foreach (string sentence in result.Fairness.Explain(agent))
                    html.Add($"<p>{sentence}</p>");
                html.Add($"</details>");
            }
            html.Add($"</article>");
        }
        End(_instance.AgentCount);
    }

    /// <summary>Where nothing is shared, this says no more than the view by person, and is not printed.</summary>
    private void AddItems()
    {
        StatedRules terms = _instance.Rules.Stated;
        html.Add(
            $"<section class=\"card view {(_instance.Rules.HasCopies ? "" : "unshared")}\" data-view=\"item\"><h2>By {_nouns.Item}</h2><div class=\"rows\">"
        );
        for (int item = 0; item < Math.Min(_instance.ItemCount, MostRows); item++)
        {
            int held = _allocation.Holders.Degree(item);
            string filled =
                held == 0 && terms.IsOptional(item) ? "cancelled"
                : terms.Copies[item] > 1 ? $"{Words.Number(held)} of {Words.Number(terms.Copies[item])}"
                : "";
            html.Add($"<article>");
            AddHeading(_instance.Items[item], filled, handout.DetailsOf(item));
            AddHolders(item);
            html.Add($"</article>");
        }
        End(_instance.ItemCount);
    }

    private void AddCalendar()
    {
        if (handout.Schedule.Entries.Count() is 0 or > MostEntries)
            return;
        html.Add($"<section class=\"card view\" data-view=\"calendar\"><h2>Calendar</h2>");
        CalendarGrid.Add(handout, _ => true, html, AddHolders);
        html.Add($"</section>");
    }

    private void AddHeading(string name, params string[] details) =>
        html.Add($"<header><h3>{name}</h3><small>{Wording.Join(", ", details)}</small></header>");

    private void AddHolders(int item) => AddChips(handout.HoldersOf(item).Select(agent => (agent, item)), namesPeople: true);

    private void AddChips(IEnumerable<(int Agent, int Item)> pairs, bool namesPeople)
    {
        html.Add($"<ul class=\"chips\">");
        int count = 0;
        foreach ((int agent, int item) in pairs.Where(_ => ++count <= MostChips))
        {
            int rank = _wishlists.RankOf(agent, item);
            bool isWanted = _instance.Requests.Amounts is null && _wishlists.Wants(agent, item);
            html.Add($"<li class=\"{(isWanted ? "wanted" : "")}\" data-agent=\"{agent}\" data-item=\"{item}\">");
            if (isWanted && _wishlists.KindOf(agent) == AnswerKind.Ticks)
                html.Add($"<span role=\"img\" aria-label=\"wanted\">★</span> ");
            html.Add($"{(namesPeople ? _instance.Agents[agent] : _instance.Items[item])}");
            if (rank > 0)
                html.Add($" <small>choice {rank}</small>");
            if (!namesPeople && _instance.Appraisals?[item] is not 0 and decimal appraisal)
                html.Add($" <small>{Words.Money(appraisal)}</small>");
            html.Add($"</li>");
        }
        if (count > MostChips)
            html.Add($"<li>and {Words.Number(count - MostChips)} more</li>");
        html.Add($"</ul>");
    }

    private void End(int rows)
    {
        html.Add($"</div>");
        if (rows > MostRows)
            html.Add($"<p class=\"muted\">These are the first {Words.Number(MostRows)}. The CSV and the workbook list all.</p>");
        html.Add($"</section>");
    }
}
