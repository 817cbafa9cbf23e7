using Evenhand.Formats.Sending;

namespace Evenhand.Formats.Report;

/// <summary>The items that have times, day by day. Dates over more than a week stand in seven columns, from Monday.</summary>
internal static class CalendarGrid
{
    public static void Add(Handout handout, Func<int, bool> isShown, Html html, Action<int> addHolders)
    {
        IEnumerable<Entry> entries = handout
            .Schedule.Entries.Where(entry => isShown(entry.Item))
            .Select(entry => new Entry(entry.Item, entry.Period, Schedule.LocalStart(entry.Period)))
            .OrderBy(entry => entry.Start);
        foreach (IGrouping<bool, Entry> kind in entries.GroupBy(entry => entry.Period.IsWeekly))
        {
            ILookup<long, Entry> byDay = kind.ToLookup(entry => entry.Start / Period.Day);
            long[] days = [.. byDay.Select(day => day.Key)];
            bool isWithinAWeek = days[^1] - days[0] < 7;
            IEnumerable<long[]> rows = isWithinAWeek ? [days] : days.Select(day => day / 7).Distinct().Select(DaysOfWeek);
            foreach (long[] row in rows)
            {
                html.Add($"<div class=\"days {(isWithinAWeek ? "" : "week")}\">");
                foreach (long day in row)
                    AddDay(Schedule.Day(day * Period.Day, kind.Key), [.. byDay[day]]);
                html.Add($"</div>");
            }
        }

        void AddDay(string title, Entry[] ofDay)
        {
            html.Add($"<div class=\"day {(ofDay.Length == 0 ? "free" : "")}\"><h3>{title}</h3>");
            foreach ((int item, Period period, long _) in ofDay)
            {
                html.Add(
                    $"<article><h4>{handout.Instance.Items[item]}</h4><p class=\"muted\">{Schedule.Hours(period)} {handout.TagsOfItem(item)}</p>"
                );
                addHolders(item);
                html.Add($"</article>");
            }
            html.Add($"</div>");
        }
    }

    private static long[] DaysOfWeek(long week) => [.. Enumerable.Range(0, 7).Select(day => 7 * week + day)];

    private sealed record Entry(int Item, Period Period, long Start);
}
