using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Sending;

/// <summary>When the items take place: at their times or, where none has any, on the dates that most of them are named after.</summary>
internal sealed class Schedule
{
    private const int MostNamesRead = 5000;
    private const int FirstLookedAt = 8;
    private const int DateLength = 11;

    private readonly Period[][]? _times;

    private Schedule(Period[][]? times) => _times = times;

    public bool IsEmpty => _times is null;

    public bool HasWeekly => Entries.Any(entry => entry.Period.IsWeekly);

    public IEnumerable<(int Item, Period Period)> Entries =>
        (_times ?? []).SelectMany((periods, item) => periods.Select(period => (item, period)));

    public Period[] this[int item] => _times?[item] ?? [];

    public static Schedule Of(Instance instance) => new(instance.Rules.Stated.Times ?? FromNames(instance));

    /// <summary>A time with an offset is held in UTC, and shown by the clock in which it was written.</summary>
    public static long LocalStart(Period period) => (period.HasOffset ? AsWritten(period.Text.Trim()) : null) ?? period.Start;

    public static bool IsWholeDays(Period period) => !period.HasOffset && period.Start % Period.Day == 0 && period.End % Period.Day == 0;

    /// <summary>A moment of a weekly period falls in the first week of the year 1, which began on a Monday.</summary>
    public static DateTime Moment(long seconds) =>
        new(Math.Clamp(seconds, 0, DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond) * TimeSpan.TicksPerSecond);

    /// <summary>"Sat", or "Sat 2 May 2026".</summary>
    public static string Day(long seconds, bool isWeekly) =>
        Moment(seconds).ToString(isWeekly ? "ddd" : "ddd d MMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>"17:00–21:00" or "all day". An end that is a day or more away comes with its day.</summary>
    public static string Hours(Period period)
    {
        long start = LocalStart(period);
        long length = period.End - period.Start;

        // The end has an offset of its own where the clocks change in between.
        long end = (period.HasOffset ? AsWritten(period.Text.Split('/')[^1].Trim()) : null) ?? start + length;
        if (IsWholeDays(period))
            return length == Period.Day ? "all day" : $"until {Day(period.End - 1, period.IsWeekly)}";
        string until = length < Period.Day ? "–" : $" until {Day(end, period.IsWeekly)}, ";
        return $"{Clock(start)}{until}{Clock(end)}{(period.Text.EndsWith('Z') ? " UTC" : "")}";

        static string Clock(long seconds) => Moment(seconds).ToString("HH:mm", CultureInfo.InvariantCulture);
    }

    /// <summary>An item's times in words. Names from polls say theirs already.</summary>
    public static string Describe(Instance instance, int item) =>
        instance.Rules.Stated.Times?[item] is [_, ..] times && !SlotName.HasClock(instance.Items[item])
            ? string.Join("; ", times.Select(period => $"{Day(LocalStart(period), period.IsWeekly)} {Hours(period)}"))
            : "";

    /// <summary>The item's first moment, to sort by. Those without times come last.</summary>
    public long StartOf(int item) => this[item].Select(period => period.Start).DefaultIfEmpty(long.MaxValue).Min();

    /// <summary>The moment with which a text starts, without its offset; null if it starts with no date and time.</summary>
    private static long? AsWritten(string text) =>
        text.Length > DateLength
        && char.IsAsciiDigit(text[0])
        && Period.TryParse(text[..(DateLength - 1)]) is { } day
        && Period.Clock(string.Concat(text.Skip(DateLength).TakeWhile(letter => letter == ':' || char.IsAsciiDigit(letter)))) is { } clock
            ? day.Start + clock
            : null;

    private static Period[][]? FromNames(Instance instance)
    {
        if (instance.ItemCount > MostNamesRead || !instance.Items.Take(FirstLookedAt).Any(name => Dated(name).Length > 0))
            return null;
        Period[][] times = [.. instance.Items.Select(Dated)];
        return 2 * times.Count(periods => periods.Length > 0) > times.Length ? times : null;
    }

    private static Period[] Dated(string name) =>
        name.Any(char.IsAsciiDigit)
        && SlotName.Parse(name) is { Date: { } date } slot
        && Period.TryParse($"{date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)} {slot.Hours}") is { } period
            ? [period]
            : [];
}
