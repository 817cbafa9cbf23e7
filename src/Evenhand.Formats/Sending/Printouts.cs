using Evenhand.Formats.Report;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Sending;

/// <summary>Pages for participants: slips to cut out, and lists and a calendar to post.</summary>
internal static class Printouts
{
    private const int LongList = 24;
    private const int VeryLongList = 60;
    private const int ManyItems = 6;

    public static void WriteSlips(Handout handout, Stream stream)
    {
        var html = new Html();
        AddSlips(handout, int.MaxValue, html);
        html.WriteDocument(handout.Options.Heading, stream);
    }

    public static void AddSlips(Handout handout, int most, Html html)
    {
        html.Add($"<div class=\"slips {(handout.Recipients.Count == 1 ? "single" : "")}\">");
        foreach (Slip slip in Slip.AllOf(handout).Take(most))
        {
            html.Add(
                $"<article class=\"slip\"><p class=\"muted\">{Wording.Join(" · ", handout.Options.Heading, slip.Tags)}</p><h3>{slip.Name}</h3>"
            );
            html.Add($"<ul class=\"{(slip.Items.Count > ManyItems ? "many" : "")}\">");
            foreach (SlipItem item in slip.Items)
                html.Add($"<li><b>{item.Name}</b> <small>{item.Details}</small> <em>{(item.IsNew ? "new" : "")}</em></li>");
            html.Add($"</ul>");
            if (slip.Lost.Count > 0)
                html.Add($"<p><b>{Slip.LostLabel}:</b> {string.Join(", ", slip.Lost)}.</p>");
            html.Add($"<p>{string.Join(' ', slip.Sentences)}</p></article>");
        }
        html.Add($"</div>");
    }

    /// <summary>A page for an item that only one person can have would be no list.</summary>
    public static void WriteLists(Handout handout, Stream stream)
    {
        var html = new Html();
        if (handout.Instance.Rules.Copies.Any(copies => copies > 1))
            AddListOfEachItem(handout, html);
        else
            AddListOfPeople(handout, html);
        html.WriteDocument(handout.Options.Heading, stream);
    }

    public static void WriteCalendar(Handout handout, Stream stream)
    {
        HashSet<int> shown = [.. handout.Recipients];
        bool isForAll = shown.Count == handout.Instance.AgentCount;
        var html = new Html();
        html.Add($"<section class=\"wall-calendar\"><h1>{handout.Options.Heading}</h1>");
        CalendarGrid.Add(
            handout,
            item => isForAll || handout.HoldersOf(item).Any(shown.Contains),
            html,
            item =>
            {
                string[] names = [.. handout.HoldersOf(item).Where(shown.Contains).Select(handout.PublicName)];
                html.Add($"<p>{string.Join(", ", names)} <em>{(isForAll ? Vacancy(handout.Allocation, item) : "")}</em></p>");
            }
        );
        html.Add($"</section>");
        html.WriteDocument(handout.Options.Heading, stream);
    }

    private static void AddListOfEachItem(Handout handout, Html html)
    {
        Instance instance = handout.Instance;
        ILookup<bool, int> isTaken = Enumerable
            .Range(0, instance.ItemCount)
            .OrderByName(item => instance.Items[item])
            .OrderBy(handout.Schedule.StartOf)
            .ToLookup(item => handout.Allocation.Holders.Degree(item) > 0);
        foreach (int item in isTaken[true])
        {
            int[] holders = [.. handout.HoldersOf(item)];
            html.Add($"<section class=\"wall-list\"><p class=\"muted\">{handout.Options.Heading}</p><h1>{instance.Items[item]}</h1>");
            html.Add(
                $"<p>{Wording.Join(" · ", handout.DetailsOf(item), handout.Options.Nouns.OfPeople(holders.Length), Vacancy(handout.Allocation, item))}</p>"
            );
            html.Add($"<ol class=\"{(holders.Length > VeryLongList ? "very-long" : holders.Length > LongList ? "long" : "")}\">");
            foreach (int agent in holders)
                html.Add($"<li>{handout.PublicName(agent)} <small>{handout.TagsOfPerson(agent)}</small></li>");
            html.Add($"</ol></section>");
        }
        if (!isTaken.Contains(false))
            return;
        html.Add($"<section class=\"wall-list\"><p class=\"muted\">{handout.Options.Heading}</p><h1>Nobody has these</h1><ul>");
        foreach (int item in isTaken[false])
            html.Add(
                $"<li>{instance.Items[item]} <small>{Wording.Join(", ", handout.DetailsOf(item), Vacancy(handout.Allocation, item))}</small></li>"
            );
        html.Add($"</ul></section>");
    }

    private static void AddListOfPeople(Handout handout, Html html)
    {
        Instance instance = handout.Instance;
        html.Add($"<section class=\"wall-list\"><h1>{handout.Options.Heading}</h1><div class=\"rows\">");
        foreach (int agent in Enumerable.Range(0, instance.AgentCount).OrderByName(handout.PublicName))
        {
            html.Add(
                $"<article><header><h3>{handout.PublicName(agent)}</h3><small>{handout.TagsOfPerson(agent)}</small></header><ul class=\"chips\">"
            );
            foreach (int item in handout.ItemsOf(agent))
                html.Add($"<li>{instance.Items[item]} <small>{handout.DetailsOf(item)}</small></li>");
            html.Add($"</ul></article>");
        }
        html.Add($"</div></section>");
    }

    private static string Vacancy(Allocation allocation, int item)
    {
        Rules rules = allocation.Instance.Rules;
        int held = allocation.Holders.Degree(item);
        return held == 0 && rules.Stated.IsOptional(item) ? "cancelled"
            : held < rules.Copies[item] && !rules.Spare ? $"{Words.Number(rules.Copies[item] - held)} more needed"
            : "";
    }
}
