namespace Evenhand.Formats.Tables;

/// <summary>Writes the dates and times that workbooks store, rounded to the minute, whatever format they are shown in.</summary>
internal static class CellTimes
{
    private const int LastYearOfBareTimes = 1904;

    /// <summary>A time of day is stored on the first day of the workbook's calendar, which starts in 1900 or 1904, and 24:00 on the second.</summary>
    public static string Text(DateTime stored)
    {
        DateTime time = stored.Year < 9999 ? stored.Date + Rounded(stored.TimeOfDay) : stored;
        if (time.Year < 1900 || (time.Year == LastYearOfBareTimes && time.DayOfYear == 1))
            return Text(time.TimeOfDay);
        if (time is { Year: 1900, DayOfYear: 1 } or { Year: LastYearOfBareTimes, DayOfYear: 2 })
            return Text(TimeSpan.FromDays(1) + time.TimeOfDay);
        return time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
    }

    /// <summary>Hours past 24:00 are those of the next morning.</summary>
    public static string Text(TimeSpan stored)
    {
        TimeSpan time = Rounded(stored);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(time.TotalHours is > 24 and < 48 ? time.Hours : (long)time.TotalHours):00}:{time.Minutes:00}"
        );
    }

    private static TimeSpan Rounded(TimeSpan time) => TimeSpan.FromMinutes(Math.Round(time.TotalMinutes));
}
