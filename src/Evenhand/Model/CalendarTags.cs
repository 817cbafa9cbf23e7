namespace Evenhand;

/// <summary>The tags that follow from when items take place, and the order of such values in time.</summary>
internal static class CalendarTags
{
    public const string Day = "day";
    public const string Weekday = "weekday";
    public const string Weekend = "weekend";
    public const string Week = "week";

    private const string Date = "date";
    private const int Saturday = 5;

    /// <summary>An item counts for the days on which its times start or, without times, for those of its tag "day" or "date".</summary>
    public static TagTable Of(int items, Func<int, IReadOnlyList<Period>> timesOf, TagTable stated)
    {
        var tags = new TagTable();
        for (int item = 0; item < items; item++)
        {
            string[] texts = timesOf(item) is [_, ..] times
                ? [.. times.Select(time => time.DayName)]
                : [.. stated.ValuesOf(item, Day), .. stated.ValuesOf(item, Date)];
            Period[] days = [.. texts.Select(Period.TryParse).OfType<Period>()];
            if (Array.Exists(days, day => !day.IsWeekly))
                days = Array.FindAll(days, day => !day.IsWeekly);
            int[] weekdays = Array.ConvertAll(days, day => (int)(day.Start / Period.Day % 7));
            Set(Day, days.Select(day => day.DayName));
            Set(Weekday, weekdays.Select(weekday => CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedDayNames[(weekday + 1) % 7]));
            Set(Weekend, weekdays.Select(weekday => weekday >= Saturday ? TagTable.Yes : TagTable.No));
            Set(Week, days.Select(day => day.IsWeekly ? "every week" : WeekOf(DateOnly.FromDayNumber((int)(day.Start / Period.Day)))));

            void Set(string tag, IEnumerable<string> values) => tags.Set(item, tag, string.Join(';', values.Distinct()));
        }
        return tags;
    }

    /// <summary>Where a number, a weekday, a date or a week stands among its kind; null for anything else.</summary>
    public static long? Position(string value)
    {
        if (long.TryParse(value, CultureInfo.InvariantCulture, out long number))
            return number;
        if (value.Split("-W") is [string first, string second] && int.TryParse(first, out int year) && int.TryParse(second, out int week))
            return year is >= 1 and < 9999 && week is >= 1 and <= 53
                ? ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday).DayNumber / 7
                : null;
        return Period.TryParse(value)?.Start / Period.Day;
    }

    /// <summary>Whether a value is a date or a week, and so means the same in the next division.</summary>
    public static bool IsDated(string value) =>
        !long.TryParse(value, CultureInfo.InvariantCulture, out _)
        && Position(value) is not null
        && Period.TryParse(value)?.IsWeekly != true;

    private static string WeekOf(DateOnly date) =>
        string.Create(CultureInfo.InvariantCulture, $"{ISOWeek.GetYear(date)}-W{ISOWeek.GetWeekOfYear(date):00}");
}
