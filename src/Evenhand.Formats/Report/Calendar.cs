namespace Evenhand.Formats.Report;

/// <summary>The items that have times, day by day, with who holds each.</summary>
internal static class Calendar
{
    private const int MostEntries = 2000;

    public static void Add(Allocation allocation, Html html)
    {
        Instance instance = allocation.Instance;
        if (instance.Rules.Terms.Times is not { } times || times.Sum(periods => periods.Length) > MostEntries)
            return;
        html.Add($"<section class=\"card view\" data-view=\"calendar\"><h2>Calendar</h2><div class=\"days\">");
        IEnumerable<(Period Period, int Item)> entries = times
            .SelectMany((periods, item) => periods.Select(period => (period, item)))
            .OrderBy(entry => entry.period.Start);
        foreach (IGrouping<string, (Period Period, int Item)> day in entries.GroupBy(entry => entry.Period.DayName))
        {
            html.Add($"<div class=\"day\"><h3>{Title(day.Key)}</h3>");
            foreach ((Period period, int item) in day)
            {
                html.Add($"<article><p class=\"muted\">{Hours(period)}</p><h4>{instance.Items[item]}</h4>");
                Views.AddChips(allocation, Views.HoldersOf(allocation, item), namesPeople: true, html);
                html.Add($"</article>");
            }
            html.Add($"</div>");
        }
        html.Add($"</div></section>");
    }

    private static string Title(string day) =>
        DateOnly.TryParseExact(day, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date.ToString("ddd d MMM yyyy", CultureInfo.InvariantCulture)
            : day;

    /// <summary>A time with an offset is held in UTC, and shown as it was written.</summary>
    private static string Hours(Period period)
    {
        const int DateLength = 11;
        long start =
            period is { HasOffset: true, Text.Length: >= DateLength + 5 }
            && Period.Clock(period.Text.Substring(DateLength, 5)) is { } written
                ? written
                : period.Start % Period.Day;
        long length = period.End - period.Start;
        return start == 0 && length % Period.Day == 0
            ? "all day"
            : $"{Clock(start)}–{Clock(start + length)}{(period.Text.EndsWith('Z') ? " UTC" : "")}";

        static string Clock(long seconds) => TimeSpan.FromSeconds(seconds % Period.Day).ToString(@"hh\:mm", CultureInfo.InvariantCulture);
    }
}
