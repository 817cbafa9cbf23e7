using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>The roles that the --column option gives: "Class=tag", "C=skip", "4:7=choice".</summary>
internal static class StatedRoles
{
    private const int LastColumn = 20_000;

    public static Dictionary<int, Role> Of(ReadOptions options, IReadOnlyList<string> headers)
    {
        Dictionary<int, Role> roles = [];
        foreach (string text in options.Columns)
        {
            int equals = text.LastIndexOf('=');
            string word = text[(equals + 1)..].Trim();
            if (equals < 0 || !word.All(char.IsLetter) || !Enum.TryParse(word, ignoreCase: true, out Role role))
                throw new InvalidInputException(
                    $"write a column and a role, as in Class=tag or C:F=choice. The roles are {Words.List([.. Enum.GetValues<Role>().Select(Column.NameOf)], 30)}.",
                    $"--column {text}"
                );
            foreach (int column in Select(text[..equals].Trim(), headers))
                roles[column] = role;
        }
        return roles;
    }

    /// <summary>How to name some columns in the option, in a way that no header can be mistaken for.</summary>
    public static string Selector(IEnumerable<int> columns)
    {
        HashSet<int> all = [.. columns];
        IEnumerable<int> firsts = all.Where(column => !all.Contains(column - 1)).Order();
        IEnumerable<int> lasts = all.Where(column => !all.Contains(column + 1)).Order();
        return string.Join(',', firsts.Zip(lasts, (first, last) => $"{Table.Letters(first)}:{Table.Letters(last)}"));
    }

    /// <summary>A header counts before a letter or a number that is spelt alike. A range is always one of places.</summary>
    public static IEnumerable<int> Select(string text, IReadOnlyList<string> headers)
    {
        if (
            text.Split(':') is [string from, string to]
            && Place(from) is int first
            && Place(to) is int last
            && first <= last
            && (first < headers.Count || first == last)
        )
            return Enumerable.Range(first, Math.Max(1, Math.Min(last + 1, headers.Count) - first));
        int[] named = [.. Enumerable.Range(0, headers.Count).Where(column => Vocabulary.Fold(headers[column]) == Vocabulary.Fold(text))];
        if (named.Length > 0 && text.Length > 0)
            return named;
        if (Place(text) is int only && only < headers.Count)
            return [only];
        if (text.Contains(','))
            return text.Split(',', StringSplitOptions.TrimEntries).SelectMany(part => Select(part, headers));
        string known = Words.List([.. headers.Where(header => header.Length > 0).Select(header => Words.Quote(header))], 12);
        throw new InvalidInputException(
            $"there is no column {Words.Quote(text)}. Give --column its letter, its number, or one of the headers {known}."
        );
    }

    private static int? Place(string text)
    {
        int number =
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int digits) ? digits
            : text.Length <= 3 && text.All(char.IsAsciiLetterUpper) ? text.Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1)
            : 0;
        return number is > 0 and <= LastColumn ? number - 1 : null;
    }
}
