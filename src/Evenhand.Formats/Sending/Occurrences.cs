namespace Evenhand.Formats.Sending;

/// <summary>One time that an item takes place. The day is that of its start where it is held, and the number counts on that day.</summary>
internal sealed record Occurrence(DateOnly Day, int Number, DateTime Start, DateTime End, bool IsWholeDays);

/// <summary>Puts a schedule on dates. A moment is in UTC where its zone is known, and otherwise of no zone.</summary>
internal sealed class Occurrences
{
    private const int MostDays = 3 * 366;

    private readonly Schedule _schedule;
    private readonly TimeZoneInfo? _zone;
    private readonly int _firstDay;
    private readonly int _lastDay;

    public Occurrences(Schedule schedule, HandoutOptions options)
    {
        _schedule = schedule;
        if (options.TimeZone is { } name && !TimeZoneInfo.TryFindSystemTimeZoneById(name, out _zone))
            throw new InvalidInputException($"{Words.Quote(name)} is not a time zone known here. Give one such as Europe/London, or none.");
        if (!schedule.HasWeekly)
            return;
        if (options is not { FirstDate: { } first, LastDate: { } last })
            throw new InvalidInputException(
                "these times are weekly, so a calendar needs the first and the last date. Give both, as in --first-date 2026-09-07 --last-date 2026-12-18."
            );
        _firstDay = first.DayNumber;
        _lastDay = last.DayNumber;
        if (_lastDay - _firstDay is < 0 or > MostDays)
            throw new InvalidInputException(
                "the last date must be no earlier than the first, and at most three years later. Correct one of them."
            );
    }

    public IEnumerable<Occurrence> Of(int item) =>
        _schedule[item]
            .SelectMany(period =>
                Shifts(period).Select(shift => (Period: period, Shift: shift, Local: Schedule.LocalStart(period) + shift))
            )
            .OrderBy(each => each.Local)
            .GroupBy(each => DateOnly.FromDateTime(Schedule.Moment(each.Local)))
            .SelectMany(day => day.Select((each, number) => Place(each.Period, each.Shift, day.Key, number)));

    /// <summary>The seconds to add to a period for each time that it takes place.</summary>
    private IEnumerable<long> Shifts(Period period) =>
        period.IsWeekly
            ? Enumerable
                .Range(_firstDay, _lastDay - _firstDay + 1)
                .Where(day => day % 7 == period.Start / Period.Day)
                .Select(day => day / 7 * Period.Week)
            : [0];

    private Occurrence Place(Period period, long shift, DateOnly day, int number)
    {
        bool isWholeDays = Schedule.IsWholeDays(period);
        DateTime start = At(period.Start + shift);
        DateTime end = At(period.End + shift);

        // A start within the hour that the clocks skip may come after its end.
        return new Occurrence(day, number, start, end > start ? end : Like(start, period.End - period.Start), isWholeDays);

        DateTime At(long seconds) =>
            period.HasOffset ? Utc(seconds)
            : _zone is null || isWholeDays ? Schedule.Moment(seconds)
            : Utc(seconds - OffsetAt(_zone, seconds));

        static DateTime Like(DateTime start, long length) =>
            DateTime.SpecifyKind(Schedule.Moment(start.Ticks / TimeSpan.TicksPerSecond + length), start.Kind);
    }

    /// <summary>As RFC 5545 has it, a time that the clocks skip or repeat goes by the offset before the change.</summary>
    private static long OffsetAt(TimeZoneInfo zone, long local)
    {
        long before = Offset(local - Period.Day);
        long after = Offset(local + Period.Day);
        return Offset(local - before) != before && Offset(local - after) == after ? after : before;

        long Offset(long seconds) => (long)zone.GetUtcOffset(Utc(seconds)).TotalSeconds;
    }

    private static DateTime Utc(long seconds) => DateTime.SpecifyKind(Schedule.Moment(seconds), DateTimeKind.Utc);
}
