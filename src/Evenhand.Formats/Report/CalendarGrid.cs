using Evenhand.Formats.Reading;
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
            foreach ((int item, Period period, long start) in ofDay)
            {
                (string name, string hours, string tags) = (handout.Instance.Items[item], Schedule.Hours(period), handout.TagsOfItem(item));

                // A hidden name is still found by the page's search.
                if (SaysOnlyWhen(name, Schedule.Moment(start)))
                    html.Add($"<article><h4 hidden>{name}</h4><p><b>{hours}</b> <span class=\"muted\">{tags}</span></p>");
                else
                    html.Add($"<article><h4>{name}</h4><p class=\"muted\">{hours} {tags}</p>");
                addHolders(item);
                html.Add($"</article>");
            }
            html.Add($"</div>");
        }
    }

    /// <summary>Whether a name has nothing but hours and their day, as those from polls have. The calendar says both already.</summary>
    private static bool SaysOnlyWhen(string name, DateTime day) =>
        SlotName.Parse(name) is { Hours: not null, Surroundings: var rest }
        && rest.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word =>
                int.TryParse(word, CultureInfo.InvariantCulture, out int number)
                    ? number == day.Day || number == day.Year
                    : DayNames.Month(word) == day.Month || DayNames.Weekday(word) == ((int)day.DayOfWeek + 6) % 7
            );

    private static long[] DaysOfWeek(long week) => [.. Enumerable.Range(0, 7).Select(day => 7 * week + day)];

    private sealed record Entry(int Item, Period Period, long Start);
}
