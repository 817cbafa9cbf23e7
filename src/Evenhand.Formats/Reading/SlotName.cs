using System.Text.RegularExpressions;
using Evenhand.Formats.Times;

namespace Evenhand.Formats.Reading;

/// <summary>What an item's name says about when it is, as in "Sat 3 May 2025 9:00 AM – 12:00 PM" or "Bar, Friday 17-21h".</summary>
/// <param name="Date">Its date, if the name leaves no doubt about it.</param>
/// <param name="DateText">Its date as written, without the hours; empty if it has none.</param>
/// <param name="Weekday">From Monday as 0, or -1.</param>
/// <param name="Hours">Its start and end, as <see cref="Period"/> reads them; or null.</param>
internal sealed partial record SlotName(DateOnly? Date, string DateText, int Weekday, string? Hours)
{
    private const int Longest = 120;
    private const string Clock = @"[0-9]{1,2}(?:[:.h][0-5][0-9](?::00)?|h)?(?:\s?[ap]\.?m\.?)?";
    private const string PlainlyClock = @"[0-9](?:[:.h][0-5][0-9]|h|\s?[ap]\.?m\.?|\sUhr)";
    private const string Until = @"\s*(?:-|–|—|~|～|〜|\s(?:to|bis|à|a|tot|until)\s)\s*";
    private const string NamedHour =
        @"\b(?:12\s?)?(?:(?<noon>noon|midday|midi|mittag)|midnight|minuit|mitternacht|medianoche|mezzanotte|middernacht)\b";

    /// <summary>Two numbers and a year, of which either could be the day; or null.</summary>
    public (int First, int Second, int Year)? Unordered { get; private init; }

    public bool HasDay => DateText.Length > 0 || Weekday >= 0;

    /// <summary>The text around its hours. In any language, hours with the same text around them lie on the same day.</summary>
    public string Surroundings { get; private init; } = "";

    /// <summary>Its day as <see cref="Period"/> reads it, if that is sure, and otherwise as it was written.</summary>
    public string Day =>
        Date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        ?? (
            DateText.Length > 0 ? DateText
            : Weekday < 0 ? ""
            : CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedDayNames[(Weekday + 1) % 7]
        );

    /// <summary>Whether a text names a day or an hour, or is a quarter of an hour in seconds since 1970, as When2meet's slots are.</summary>
    public static bool IsOne(string text) =>
        text.Length is > 2 and <= Longest
        && !IsCode(text)
        && (
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long seconds)
                ? text.Length == 10 && text[0] is '1' or '2' && seconds % 900 == 0
            : text.AsSpan().ContainsAnyInRange('0', '9')
                ? Parse(text) is { HasDay: true } or { Hours: not null }
                    || HasClock(text)
                    || text.EndsWith(" Uhr", StringComparison.Ordinal)
            : text.Split([' ', '_', '-', ',', '/', '(', ')', '[', ']', ':']).Any(word => DayNames.Weekday(word) >= 0)
        );

    public static bool HasClock(string text) => OneClock().IsMatch(text);

    /// <summary>Whether a text seems to give a start and an end, be they readable or not.</summary>
    public static bool SuggestsHours(string text) => OneClock().Count(text) > 1 || NamedHourBesideNumber().IsMatch(text);

    public static string? ClockOf(string text) =>
        OneClock().Match(text.Replace('\u202F', ' ')) is { Success: true } clock ? clock.Value : null;

    /// <summary>What stands before a text's first time of day; null if it has none.</summary>
    public static string? BeforeClock(string text) => OneClock().Match(text) is { Success: true } clock ? text[..clock.Index] : null;

    public static bool HasHours(string text) => text.Length <= Longest && Parse(text).Hours is not null;

    public static SlotName Parse(string text)
    {
        text = text.Replace('\u202F', ' ').Replace('\u00A0', ' ').Replace('_', ' ');
        text = ClockNotation.Usual(text);
        text = NamedEnd().Replace(text, hour => hour.Groups["noon"].Success ? "12pm" : "12am");
        text = NamedStart().Replace(text, hour => hour.Groups["noon"].Success ? "12pm" : "12am");
        Match numeric = NumericDate().Match(text);
        string rest = numeric.Success ? text.Remove(numeric.Index, numeric.Length) : text;
        MatchCollection ranges = HoursRange().Matches(rest);
        Match hours = ranges.FirstOrDefault(range =>
            $"{range.Groups["from"]}{range.Groups["to"]}".Any(letter => !char.IsAsciiDigit(letter))
        ) ?? ranges.FirstOrDefault(range => AreBareHours(range, rest, numeric.Success), Match.Empty);
        rest = OneClock().Replace(hours.Success ? rest.Remove(hours.Index, hours.Length) : rest, " ");
        string[] words = [.. Word().Matches(rest).Select(word => word.Value)];
        int weekday = words.Select(DayNames.Weekday).FirstOrDefault(day => day >= 0, -1);
        string? range = hours.Success ? $"{Tidy(hours.Groups["from"].Value)}-{Tidy(hours.Groups["to"].Value)}" : null;
        var slot = new SlotName(null, "", weekday, range) { Surroundings = string.Join(' ', words) };
        return numeric.Success ? slot.WithNumbers(numeric) : slot.WithWords(words);

        static string Tidy(string clock) =>
            clock.TrimEnd('.').Replace(".m", "m", StringComparison.OrdinalIgnoreCase).Replace(" ", "", StringComparison.Ordinal);
    }

    /// <summary>The same slot, once the other dates of its table have shown which number is the day.</summary>
    public SlotName Ordered(bool isDayFirst) =>
        Unordered is var (first, second, year)
            ? this with
            {
                Date = isDayFirst ? Valid(year, second, first) : Valid(year, first, second),
            }
            : this;

    /// <summary>"Sat 10-12" has hours, and "10-12 May" and "Week 1-2" have none: the day must stand before them.</summary>
    private static bool AreBareHours(Match range, string text, bool hasDate)
    {
        string[] before = [.. Word().Matches(text[..range.Index]).Select(word => word.Value)];
        string after = Word().Match(text, range.Index + range.Length).Value;
        bool followsDay =
            hasDate
            || (
                before is [.., string last]
                && (
                    DayNames.Weekday(last) >= 0
                    || (before.Any(word => DayNames.Month(word) > 0) && before.Any(word => char.IsAsciiDigit(word[0])))
                )
            );
        return (followsDay || after == "Uhr")
            && DayNames.Month(after) == 0
            && Number(range.Groups["from"].Value) < 24
            && Number(range.Groups["to"].Value) <= 24;
    }

    /// <summary>A letter or two and a number, as the names in large files are, which need no closer look.</summary>
    private static bool IsCode(string text) => char.IsAsciiLetter(text[0]) && !text.AsSpan(2).ContainsAnyExceptInRange('0', '9');

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static DateOnly? Valid(int year, int month, int day) =>
        year is >= 1900 and <= 2999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private SlotName WithNumbers(Match date)
    {
        int first = Number(date.Groups["a"].Value);
        int second = Number(date.Groups["b"].Value);
        SlotName slot = this with { DateText = date.Value };
        if (!date.Groups["c"].Success)
            return slot;
        int third = Number(date.Groups["c"].Value);
        if (date.Groups["a"].Length == 4)
            return slot with { Date = Valid(first, second, third) };
        return date.Groups["c"].Length == 4 ? slot with { Unordered = (first, second, third) } : slot;
    }

    /// <summary>The day is the small number nearest to the month's name.</summary>
    private SlotName WithWords(string[] words)
    {
        int at = Array.FindLastIndex(words, word => DayNames.Month(word) > 0);
        int[] days =
        [
            .. Enumerable
                .Range(0, words.Length)
                .Where(place => words[place] is [>= '1' and <= '9'] or [>= '0' and <= '3', >= '0' and <= '9']),
        ];
        string? year = Array.Find(words, word => word is ['2', '0', _, _] && word.All(char.IsAsciiDigit));
        if (at < 0 || days.Length == 0)
            return year is not null && days.Length > 0 ? this with { DateText = Surroundings } : this;
        int day = Number(words[days.MinBy(place => Math.Abs(place - at))]);
        return this with
        {
            DateText = $"{day} {words[at]}",
            Date = year is null ? null : Valid(Number(year), DayNames.Month(words[at]), day),
        };
    }

    [GeneratedRegex(
        @"(?<![0-9:.])(?:(?<a>[0-9]{4}|[0-9]{1,2})(?<s>[-/.])(?<b>[0-9]{1,2})\k<s>(?<c>[0-9]{4}|[0-9]{1,2})|(?<a>[0-9]{1,2})/(?<b>[0-9]{1,2})|(?<a>[0-9]{1,2})\.(?<b>0?[1-9]|1[0-2])\.(?=,?\s+(?:von\s)?[0-9]))(?![0-9:])"
    )]
    private static partial Regex NumericDate();

    [GeneratedRegex($@"(?<![0-9:.])(?<from>{Clock})\s*(?:Uhr\s*)?{Until}(?<to>{Clock})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex HoursRange();

    [GeneratedRegex(@"(?<![0-9])[0-9]{1,2}(?:(?::[0-5][0-9])+(?:\s?[ap]m)?|h(?:[0-5][0-9])?\b|\s?[ap]m\b)", RegexOptions.IgnoreCase)]
    private static partial Regex OneClock();

    [GeneratedRegex($@"{NamedHour}(?<={PlainlyClock}{Until}(?:12\s?)?\p{{L}}+)", RegexOptions.IgnoreCase)]
    private static partial Regex NamedEnd();

    [GeneratedRegex($"(?<!-){NamedHour}(?={Until}[0-9]?{PlainlyClock})", RegexOptions.IgnoreCase)]
    private static partial Regex NamedStart();

    [GeneratedRegex($@"[0-9](?:[-–]|\sto\s){NamedHour}|{NamedHour}(?:[-–]|\sto\s)[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex NamedHourBesideNumber();

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();
}
