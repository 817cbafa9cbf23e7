namespace Evenhand.Formats.Reading;

/// <summary>Hours that stand in two columns, a start and an end.</summary>
internal static class HourSpans
{
    private const int LongestHour = 11;

    public static bool AreHeaders(string start, string end) => HasWord(start, Vocabulary.Start) && HasWord(end, Vocabulary.End);

    /// <summary>Such as 9, 915, 9:15 or 9am.</summary>
    public static bool IsHour(string cell) =>
        int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number <= 24 || (number is >= 100 and <= 2400 && number % 100 < 60)
            : cell.Length <= LongestHour && !CellText.IsDate(cell) && SlotName.HasClock(cell);

    public static string Join(string start, string end) => $"{Clock(start)}-{Clock(end)}";

    /// <summary>What a header says beside "start", as in "Monday start".</summary>
    public static string DayIn(string header) =>
        string.Join(' ', header.Split(' ', '_').Where(word => !Vocabulary.Start.Has(word) && !Vocabulary.Times.Has(word)));

    private static string Clock(string hour) => hour.Length is 3 or 4 && hour.All(char.IsAsciiDigit) ? $"{hour[..^2]}:{hour[^2..]}" : hour;

    private static bool HasWord(string header, string words) => Vocabulary.Spaced(header).Split(' ').Any(words.Has);
}
