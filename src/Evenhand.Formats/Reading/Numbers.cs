using System.Text.RegularExpressions;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Reading;

/// <summary>Reads numbers exactly, with a decimal point or comma and with or without groups of thousands.</summary>
internal sealed partial class Numbers(char? decimalMark)
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>The mark that the option gives or, failing that, the one that a table's other numbers or its separator show.</summary>
    public static Numbers For(Table table, char? stated)
    {
        char[] shown =
        [
            .. table
                .Head.SelectMany(row => row.Cells)
                .Where(cell => Decimals().IsMatch(cell) && !EitherWay().IsMatch(cell))
                .Select(cell => cell[cell.LastIndexOfAny(['.', ','])])
                .Distinct(),
        ];
        return new Numbers(stated ?? (shown.Length == 1 ? shown[0] : null)) { Usual = table.Separator == ';' ? ',' : '.' };
    }

    /// <summary>The mark that needs no evidence to be taken as the decimal one.</summary>
    private char Usual { get; init; } = '.';

    public static bool LooksLikeOne(ReadOnlySpan<char> text) =>
        Simple(text) is not null
        || (WithoutCurrency(text) is [(>= '0' and <= '9') or '-' or '+' or '.' or ',' or '−', ..] bare && Shape().IsMatch(bare));

    /// <summary>Near enough to guess a role by; null for what is no number.</summary>
    public static double? Roughly(string text) =>
        LooksLikeOne(text)
        && double.TryParse(
            WithoutCurrency(text).ToString().Replace(',', '.').Replace('−', '-'),
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : null;

    /// <summary>Parses digits with a decimal point, refusing what a decimal cannot hold.</summary>
    public static decimal ParsePlain(ReadOnlySpan<char> text)
    {
        if (!decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out decimal value))
            throw new InvalidInputException(
                $"{Words.Quote(text)} is not a number within the limit of 10^18. Write it in plain digits, or scale all values alike."
            );
        if (
            (value.Scale == 28 || value == 0)
            && text.Length > 1
            && Math.Abs(double.Parse(text, Plain, CultureInfo.InvariantCulture)) is var exact
            && Math.Abs(Math.Abs((double)value) - exact) > 1e-15 * exact
        )
            throw new InvalidInputException($"{Words.Quote(text)} has more than 28 decimal places. Round it, or scale all values alike.");
        return value;
    }

    public static int Whole(decimal number, string what) =>
        number == decimal.Truncate(number) && number is >= 0 and <= int.MaxValue
            ? (int)number
            : throw new InvalidInputException(
                $"{what} is {Words.Value(number)}. Give a whole number from 0 to {Words.Number(int.MaxValue)}."
            );

    public decimal Parse(ReadOnlySpan<char> text)
    {
        if (Simple(text) is { } simple && (simple.Scale != 3 || text[0] == '0' || (decimalMark ?? Usual) == '.'))
            return simple;
        if (!LooksLikeOne(text))
            throw new InvalidInputException($"{Words.Quote(text)} is not a number. Write it in digits, without a unit.");
        bool isMoney = WithoutCurrency(text).Length < text.Length;
        text = WithoutCurrency(text);
        char mark;
        if (isMoney && EitherWay().IsMatch(text))
        {
            // Money has no third decimal.
            mark = decimalMark ?? '\0';
        }
        else if (EitherWay().IsMatch(text))
        {
            mark = decimalMark
                ?? (
                    text.Contains(Usual)
                        ? Usual
                        : throw new InvalidInputException(
                            $"{Words.Quote(text)} could be a decimal or a number in the thousands. Say which with --decimal-mark . or --decimal-mark ,"
                        )
                );
        }
        else
        {
            int last = text.LastIndexOfAny('.', ',');
            mark = last >= 0 && text.Count(text[last]) == 1 ? text[last] : '\0';
        }

        Span<char> plain = text.Length <= 128 ? stackalloc char[128] : new char[text.Length];
        int length = 0;
        foreach (char letter in text)
            if (letter == mark || letter is not ('.' or ',' or ' ' or '\'' or '\u00A0' or '\u202F'))
                plain[length++] =
                    letter == mark ? '.'
                    : letter == '−' ? '-'
                    : letter;
        return ParsePlain(plain[..length]);
    }

    /// <summary>An amount without a sign such as $ or € before or after it.</summary>
    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text) =>
        text switch
        {
            [char first, _, ..] when IsCurrency(first) => text[1..].TrimStart(),
            ['-' or '−', char second, _, ..] when IsCurrency(second) => string.Concat("-", text[2..].TrimStart()),
            [_, .., char last] when IsCurrency(last) => text[..^1].TrimEnd(),
            _ => text,
        };

    private static bool IsCurrency(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    /// <summary>A few digits with at most one point, which is how nearly all scores are written.</summary>
    private static decimal? Simple(ReadOnlySpan<char> text)
    {
        const int MostDigits = 18;
        long digits = 0;
        int point = -1;
        if (text.Length is 0 or > MostDigits || text is ".")
            return null;
        for (int at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
                digits = 10 * digits + (text[at] - '0');
            else if (text[at] == '.' && point < 0)
                point = at;
            else
                return null;
        }
        return new decimal((int)digits, (int)(digits >> 32), 0, isNegative: false, (byte)(point < 0 ? 0 : text.Length - 1 - point));
    }

    [GeneratedRegex(
        @"^[-+−]?(([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]{1,4})?|[1-9][0-9]{0,2}((,[0-9]{3})+(\.[0-9]+)?|(\.[0-9]{3})+(,[0-9]+)?|([ '\u00A0\u202F][0-9]{3})+([.,][0-9]+)?))$"
    )]
    private static partial Regex Shape();

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"^([0-9]+|[0-9]{1,3}(,[0-9]{3})+)\.[0-9]+$|^([0-9]+|[0-9]{1,3}(\.[0-9]{3})+),[0-9]+$")]
    private static partial Regex Decimals();
}
