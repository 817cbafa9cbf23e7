using System.Text.RegularExpressions;
using System.Xml;

namespace Evenhand;

/// <summary>
/// A stretch of time, in seconds from a Monday's midnight: that of any week if it is weekly, and else 1 January of the year 1.
/// It includes its start and not its end. A time with an offset from UTC is held in UTC.
/// </summary>
internal sealed partial record Period(string Text, long Start, long End, bool IsWeekly, bool HasOffset)
{
    public const long Hour = 3600;
    public const long Day = 24 * Hour;
    public const long Week = 7 * Day;

    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>The weekday or the date on which it starts, as it was written.</summary>
    public string DayName =>
        IsWeekly ? CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedDayNames[(Start / Day + 1) % 7]
        : HasOffset && Text[0] != 'P' ? Text[..10]
        : DateOnly.FromDayNumber((int)Math.Max(0, Start / Day)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>Reads "Sat 17:00-21:00", "2026-05-02 17:00-21:00", a whole day of either kind, or an ISO 8601 interval.</summary>
    public static Period Parse(string text) =>
        TryParse(text)
        ?? throw new InvalidInputException(
            $"{Words.Quote(text)} is not a time that can be read. Write it like Sat 17:00-21:00, 2026-05-02 17:00-21:00 or 2026-05-02T17:00/2026-05-03T09:00, with an end that differs from its start."
        );

    public static Period? TryParse(string text)
    {
        Period? period = text.Split('/', StringSplitOptions.TrimEntries) is [string from, string to]
            ? Interval(text, from, to)
            : WithinDay(text);
        return period?.End > period?.Start ? period : null;
    }

    /// <summary>The number of an English weekday from Monday as 0, given at least three of its letters; or -1.</summary>
    public static int Weekday(string word) =>
        word.Length < 3 ? -1 : Array.FindIndex(Weekdays, day => day.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private static Period? WithinDay(string text)
    {
        if (DayAndHours().Match(text.Trim()) is not { Success: true, Groups: var parts })
            return null;
        int weekday = Weekday(parts["day"].Value);
        if ((weekday >= 0 ? weekday * Day : Midnight(parts["day"].Value)) is not { } midnight)
            return null;
        if (!parts["from"].Success)
            return new Period(text, midnight, midnight + Day, weekday >= 0, HasOffset: false);
        if (Clock(parts["from"].Value) is not ({ } from and < Day) || Clock(parts["to"].Value) is not { } to)
            return null;

        // In "2-4pm" the start is in the afternoon too.
        bool sharesSuffix = parts["to"].Value.EndsWith("pm", StringComparison.OrdinalIgnoreCase) && char.IsDigit(parts["from"].Value[^1]);
        if (sharesSuffix && from + Day / 2 < to)
            from += Day / 2;
        return new Period(text, midnight + from, midnight + to + (to < from ? Day : 0), weekday >= 0, HasOffset: false);
    }

    private static Period? Interval(string text, string from, string to)
    {
        if (from.StartsWith('P'))
            return Moment(to, isEnd: true) is { } until && Duration(from) is { } before
                ? new Period(text, until.Seconds - before, until.Seconds, IsWeekly: false, until.Offset is not null)
                : null;
        if (Moment(from, isEnd: false) is not { } start)
            return null;
        long? end = to.StartsWith('P') ? start.Seconds + Duration(to) : EndAfter(start, from, to);
        return end is null ? null : new Period(text, start.Seconds, end.Value, IsWeekly: false, start.Offset is not null);
    }

    /// <summary>An end may leave out the start's date and its offset.</summary>
    private static long? EndAfter((long Seconds, long? Offset) start, string from, string to)
    {
        bool hasDate = Moment(to, isEnd: true) is not null;
        if (
            Moment(hasDate ? to : $"{from[..10]}T{to.TrimStart('T')}", isEnd: true) is not { } end
            || (end.Offset is not null && start.Offset is null)
        )
            return null;
        long seconds = end.Seconds - (end.Offset is null ? start.Offset ?? 0 : 0);
        return !hasDate && seconds < start.Seconds ? seconds + Day : seconds;
    }

    /// <summary>A date alone stands for its whole day.</summary>
    private static (long Seconds, long? Offset)? Moment(string text, bool isEnd)
    {
        if (DateAndTime().Match(text) is not { Success: true, Groups: var parts } || Midnight(parts["date"].Value) is not { } midnight)
            return null;
        if (!parts["time"].Success)
            return (midnight + (isEnd ? Day : 0), null);
        long? offset = parts["zone"].Value switch
        {
            "" => null,
            "Z" => 0,
            string zone => (zone[0] == '-' ? -1 : 1) * (Number(zone[1..3]) * 3600 + (zone.Length > 3 ? Number(zone[^2..]) * 60 : 0)),
        };
        return Clock(parts["time"].Value) is { } time ? (midnight + time - (offset ?? 0), offset) : null;
    }

    private static long? Midnight(string date) =>
        DateOnly.TryParseExact(date, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day)
            ? day.DayNumber * Day
            : null;

    /// <summary>The seconds from midnight of a time such as 17:30 or 5pm.</summary>
    public static long? Clock(string text)
    {
        if (ClockTime().Match(text) is not { Success: true, Groups: var parts })
            return null;
        long hours = Number(parts["h"].Value);
        if (parts["half"].Success && hours is < 1 or > 12)
            return null;
        if (parts["half"].Success)
            hours = hours % 12 + (parts["half"].Value is "p" or "P" ? 12 : 0);
        long seconds = hours * 3600 + Number(parts["m"].Value) * 60 + Number(parts["s"].Value);
        return seconds <= Day ? seconds : null;
    }

    private static long? Duration(string text)
    {
        try
        {
            return text.EndsWith('W') ? Number(text[1..^1]) * Week : (long)XmlConvert.ToTimeSpan(text).TotalSeconds;
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }

    private static long Number(string digits) => digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?<day>[A-Za-z]+|[0-9]{4}-[0-9]{2}-[0-9]{2})\.?(?:(?:,?\s+|T)(?<from>[0-9][^-–]*?)\s*(?:-|–|\sto\s)\s*(?<to>[0-9].*))?$"
    )]
    private static partial Regex DayAndHours();

    [GeneratedRegex(
        @"^(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})(?:[T ](?<time>[0-9]{1,2}(?::[0-9]{2}){0,2})(?:\.0+)?(?<zone>Z|[-+][0-9]{2}(?::?[0-9]{2})?)?)?$"
    )]
    private static partial Regex DateAndTime();

    [GeneratedRegex(@"^(?<h>[0-9]{1,2})(?:[:.h](?<m>[0-5][0-9])(?::(?<s>[0-5][0-9]))?|h)?\s*(?:(?<half>[aApP])[mM])?$")]
    private static partial Regex ClockTime();
}
