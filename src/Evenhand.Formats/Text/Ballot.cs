using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Text;

/// <summary>One line of a PrefLib file: how many voters gave it, and its groups of ids. A group is {1,2}, {} or a bare number.</summary>
internal sealed class Ballot(int line, int count, int[] ids, int[] groupEnds)
{
    public int Line { get; } = line;

    public int Count { get; } = count;

    public int[] Ids { get; } = ids;

    public int Groups => groupEnds.Length;

    public static Ballot Parse(ReadOnlySpan<char> text, int line)
    {
        int at = 0;
        int count = Number(text, ref at, line);
        if (count > FileLimits.PrefLibCount)
            throw SizeLimits.Exceeded("voters on one line", FileLimits.PrefLibCount).Within($"line {line}");
        if (!Skip(text, ref at, ':'))
            throw Expected("a colon after the count", at, line);
        List<int> ids = [];
        List<int> ends = [];
        for (bool more = at < text.Length; more; more = Skip(text, ref at, ','))
        {
            bool braced = Skip(text, ref at, '{');
            if (!braced || !Skip(text, ref at, '}'))
            {
                do ids.Add(Number(text, ref at, line));
                while (braced && Skip(text, ref at, ','));
                if (braced && !Skip(text, ref at, '}'))
                    throw Expected("a comma or }", at, line);
            }
            ends.Add(ids.Count);
        }
        return at == text.Length ? new Ballot(line, count, [.. ids], [.. ends]) : throw Expected("a comma", at, line);
    }

    public ReadOnlySpan<int> Group(int index) => Ids.AsSpan((index == 0 ? 0 : groupEnds[index - 1])..groupEnds[index]);

    private static bool Skip(ReadOnlySpan<char> text, ref int at, char expected)
    {
        if (at == text.Length || text[at] != expected)
            return false;
        at++;
        SkipSpace(text, ref at);
        return true;
    }

    private static void SkipSpace(ReadOnlySpan<char> text, ref int at)
    {
        while (at < text.Length && text[at] is ' ' or '\t' or '\u00A0')
            at++;
    }

    private static int Number(ReadOnlySpan<char> text, ref int at, int line)
    {
        long number = 0;
        int from = at;
        for (; at < text.Length && text[at] is >= '0' and <= '9'; at++)
            number = number > int.MaxValue ? number : 10 * number + text[at] - '0';
        if (at == from)
            throw Expected("a number", at, line);
        SkipSpace(text, ref at);
        return number > int.MaxValue ? int.MaxValue : (int)number;
    }

    private static InvalidInputException Expected(string what, int at, int line) =>
        new($"expected {what}. A line reads like 2: {{1,3}},{{}},4", $"line {line}, character {at + 1}");
}
