using System.Text.RegularExpressions;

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

    /// <summary>Two numbers and a year, of which either could be the day; or null.</summary>
    public (int First, int Second, int Year)? Unordered { get; private init; }

    public bool HasDay => DateText.Length > 0 || Weekday >= 0;

    public static bool IsOne(string text) => text.Length is > 2 and <= Longest && (Parse(text).HasDay || HasClock(text));

    public static bool HasClock(string text) => OneClock().IsMatch(text);

    public static string? ClockOf(string text) =>
        OneClock().Match(text.Replace('\u202F', ' ')) is { Success: true } clock ? clock.Value : null;

    public static bool HasHours(string text) => text.Length <= Longest && Parse(text).Hours is not null;

    public static SlotName Parse(string text)
    {
        text = text.Replace('\u202F', ' ').Replace('\u00A0', ' ');
        Match numeric = NumericDate().Match(text);
        string rest = numeric.Success ? text.Remove(numeric.Index, numeric.Length) : text;
        Match hours = HoursRange()
            .Matches(rest)
            .FirstOrDefault(
                range => range.Value.Any(letter => letter is ':' or '.' || char.IsLetter(letter) && letter is not ('t' or 'o')),
                Match.Empty
            );
        rest = OneClock().Replace(hours.Success ? rest.Remove(hours.Index, hours.Length) : rest, " ");
        string[] words = [.. Word().Matches(rest).Select(word => word.Value)];
        int weekday = words.Select(DayNames.Weekday).FirstOrDefault(day => day >= 0, -1);
        string? range = hours.Success ? $"{Tidy(hours.Groups["from"].Value)}-{Tidy(hours.Groups["to"].Value)}" : null;
        var slot = new SlotName(null, "", weekday, range);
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
        if (at < 0 || days.Length == 0)
            return this;
        int day = Number(words[days.MinBy(place => Math.Abs(place - at))]);
        string? year = Array.Find(words, word => word is ['2', '0', _, _] && word.All(char.IsAsciiDigit));
        return this with
        {
            DateText = $"{day} {words[at]}",
            Date = year is null ? null : Valid(Number(year), DayNames.Month(words[at]), day),
        };
    }

    [GeneratedRegex(
        @"(?<![0-9:.])(?:(?<a>[0-9]{4}|[0-9]{1,2})(?<s>[-/.])(?<b>[0-9]{1,2})\k<s>(?<c>[0-9]{4}|[0-9]{1,2})|(?<a>[0-9]{1,2})/(?<b>[0-9]{1,2}))(?![0-9:])"
    )]
    private static partial Regex NumericDate();

    [GeneratedRegex($@"(?<![0-9:.])(?<from>{Clock})\s*(?:-|–|—|\sto\s|\sbis\s)\s*(?<to>{Clock})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex HoursRange();

    [GeneratedRegex(@"(?<![0-9])[0-9]{1,2}(?:(?::[0-5][0-9])+(?:\s?[ap]m)?|h(?:[0-5][0-9])?\b|\s?[ap]m\b)", RegexOptions.IgnoreCase)]
    private static partial Regex OneClock();

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();
}
