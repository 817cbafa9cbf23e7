using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Text;

/// <summary>PrefLib's layout until 2022: the number of items, a numbered name for each, a line of counts, and then "count,group,group,...".</summary>
internal static partial class OldPrefLib
{
    public static bool Recognises(Source source) => source.Head is [>= '1' and <= '9', ..] && Opening().IsMatch(source.Head);

    /// <summary>The same lines in today's layout.</summary>
    public static IEnumerable<(int Line, string Text)> Modernised(IEnumerable<(int Line, string Text)> lines)
    {
        int items = 0;
        foreach ((int place, (int line, string text)) in lines.Where(each => each.Text.Trim().Length > 0).Index())
        {
            string[] parts = text.Split(',', 2, StringSplitOptions.TrimEntries);
            if (place == 0)
                items = int.Parse(parts[0], CultureInfo.InvariantCulture);
            string modern =
                place == 0 ? $"# NUMBER ALTERNATIVES: {items}"
                : place <= items ? $"# ALTERNATIVE NAME {string.Join(": ", parts)}"
                : place == items + 1 ? $"# NUMBER VOTERS: {parts[0]}"
                : string.Join(": ", parts);
            yield return (line, modern);
        }
    }

    [GeneratedRegex(@"\A[0-9]{1,8} *\r?[\r\n]1,[^\r\n]+\r?[\r\n](2,|[0-9]+,[0-9]+,[0-9]+)")]
    private static partial Regex Opening();
}
