using Evenhand.Storage;

namespace Evenhand.Formats.Reading;

/// <summary>Tells names that differ by no more than a slip.</summary>
internal static class LookAlikes
{
    private const int MostNames = 20_000;

    /// <summary>The first two names that differ only in case, accents, width or punctuation at the end; or null.</summary>
    public static (string One, string Other)? FirstPair(NameTable names)
    {
        Dictionary<string, string> bySkeleton = [];
        for (int index = 0; index < names.Count && names.Count <= MostNames; index++)
        {
            string name = names[index];
            string skeleton = Skeleton(name);
            if (!bySkeleton.TryAdd(skeleton, name))
                return (bySkeleton[skeleton], name);
        }
        return null;
    }

    /// <summary>Whether two texts differ only in case and by one letter that is wrong, missing or swapped with the next.</summary>
    public static bool AreNear(string one, string other)
    {
        ReadOnlySpan<char> first = one.ToLowerInvariant();
        ReadOnlySpan<char> second = other.ToLowerInvariant();
        int same = first.CommonPrefixLength(second);
        first = first[same..];
        second = second[same..];
        while (!first.IsEmpty && !second.IsEmpty && first[^1] == second[^1])
        {
            first = first[..^1];
            second = second[..^1];
        }
        return (first.Length <= 1 && second.Length <= 1) || (first is [char a, char b] && second is [char c, char d] && a == d && b == c);
    }

    /// <summary>A name without its case, the width of its letters, its spaces and the punctuation at its end.</summary>
    public static string Plain(string name) =>
        string.Concat(
            Vocabulary
                .Fold(name)
                .TrimEnd('.', ',', '!')
                .Where(letter => !char.IsWhiteSpace(letter))
                .Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)
        );

    private static string Skeleton(string name)
    {
        var skeleton = new StringBuilder();
        foreach (char letter in name.TrimEnd('.', ',').ToLowerInvariant())
        {
            if (letter is >= '\u0300' and <= '\u036F' && skeleton.Length > 0)
                skeleton[^1] = '?';
            else if (!char.IsWhiteSpace(letter))
                skeleton.Append(
                    letter switch
                    {
                        >= '\u00C0' and <= '\u024F' => '?',
                        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
                        _ => letter,
                    }
                );
        }
        return skeleton.ToString();
    }
}
