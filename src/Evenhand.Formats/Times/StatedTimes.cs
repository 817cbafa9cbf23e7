using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Times;

/// <summary>The times that tables state for items. They are kept as text until all are known, since together they show which clock is meant.</summary>
internal sealed partial class StatedTimes
{
    private readonly Dictionary<int, string[]> _byItem = [];

    public bool Any => _byItem.Count > 0;

    public IEnumerable<string> All => _byItem.Values.SelectMany(times => times);

    /// <summary>A time in a form that <see cref="Period"/> reads, if the text gives a sure day; or null.</summary>
    public static string? Readable(string text)
    {
        text = EndOfDay().Replace(text, "T24:00:00");
        if (Period.TryParse(text) is not null)
            return text;
        var slot = SlotName.Parse(text);
        slot = slot.Unordered is var (first, second, _) && (first > 12 || second > 12) ? slot.Ordered(isDayFirst: first > 12) : slot;
        string plain = $"{slot.Day} {slot.Hours}".Trim();
        return (slot.Hours is not null || IsOnlyADay(slot, text)) && Period.TryParse(plain) is not null ? plain : null;
    }

    /// <summary>Times are parted by semicolons, and "Mon, Wed 9:00-10:15" stands for both days.</summary>
    public void Set(int item, string cell) =>
        _byItem[item] = [
            .. cell.Split([';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(ForEachDay)
                .Select(time => Readable(time) ?? Period.Parse(time).Text),
        ];

    public void AddTo(RulesBuilder rules, HourCycle clock)
    {
        foreach (int item in _byItem.Keys)
            rules.ClearTimes(item);
        foreach ((int item, string[] times) in _byItem)
        foreach (string time in times)
            rules.AddTime(item, Period.Parse(clock.Meant(time)));
    }

    /// <summary>"Saturday evening" and "Sat 900-1200" are less than the whole day.</summary>
    private static bool IsOnlyADay(SlotName slot, string text) =>
        !SlotName.HasClock(text)
        && slot.Surroundings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word =>
                (char.IsAsciiDigit(word[0]) && (word.Length <= 2 || slot.DateText.Length > 0))
                || DayNames.Weekday(word) >= 0
                || DayNames.Month(word) > 0
            );

    private static string[] ForEachDay(string time)
    {
        string[] words = time.Split([' ', ',', '/', '&', '+'], StringSplitOptions.RemoveEmptyEntries);
        string[] days = [.. words.TakeWhile(word => DayNames.Weekday(word) >= 0)];
        return days.Length < 2 ? [time] : Array.ConvertAll(days, day => string.Join(' ', words.Skip(days.Length).Prepend(day)));
    }

    /// <summary>Some polls end a whole day a millisecond early.</summary>
    [GeneratedRegex(@"T23:59:59\.9+")]
    private static partial Regex EndOfDay();
}
