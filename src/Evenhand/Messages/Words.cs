namespace Evenhand;

/// <summary>Numbers and lists as they stand in sentences, the same in every culture.</summary>
internal static class Words
{
    private const double SmallestShare = 0.000001;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A value in full, without trailing zeros.</summary>
    public static string Value(decimal value)
    {
        string text = value.ToString(CultureInfo.InvariantCulture);
        return value.Scale == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    /// <summary>A value for people to read: in full, unless it has more digits than anyone types, as a rescaled one does.</summary>
    public static string Rounded(decimal value) =>
        Value(value).Length > 24 && value is >= 0.01m and < 1e9m ? Value(decimal.Round(value, 2)) : Value(value);

    /// <summary>An amount of money, to the cent.</summary>
    public static string Money(decimal amount) => amount.ToString("N2", CultureInfo.InvariantCulture);

    public static string Ordinal(int number) =>
        number switch
        {
            1 => "first",
            2 => "second",
            3 => "third",
            4 => "fourth",
            5 => "fifth",
            _ => number
                + (
                    number % 100 is >= 11 and <= 13
                        ? "th"
                        : (number % 10) switch
                        {
                            1 => "st",
                            2 => "nd",
                            3 => "rd",
                            _ => "th",
                        }
                ),
        };

    /// <summary>A computed figure, to six places.</summary>
    public static string Figure(double figure) =>
        figure.ToString(figure != 0 && Math.Abs(figure) < 0.001 ? "G4" : "0.######", CultureInfo.InvariantCulture);

    public static string Percent(double share) =>
        share is > 0 and < SmallestShare
            ? "under 0.0001%"
            : (100 * share).ToString(share < 0.01 ? "0.####" : "0.##", CultureInfo.InvariantCulture) + "%";

    public static string AtMost(double share) => share is > 0 and < SmallestShare ? Percent(share) : $"at most {Percent(share)}";

    public static string Count(long count, string one, string? many = null) => $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string People(long count) => Count(count, "person", "people");

    public static string Copies(long count) => Count(count, "copy", "copies");

    /// <summary>"Ana, Ben and Cleo", or the first few and how many more.</summary>
    public static string List(IReadOnlyList<string> names, int most = 6)
    {
        if (names.Count <= 1)
            return string.Concat(names);
        return names.Count > most
            ? $"{string.Join(", ", names.Take(most))} and {Number(names.Count - most)} more"
            : $"{string.Join(", ", names.Take(names.Count - 1))} and {names[^1]}";
    }

    /// <summary>Text from a file in quotes, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length > 60 ? $"\"{text[..57]}...\"" : $"\"{text}\"";
}
