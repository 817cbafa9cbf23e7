namespace Evenhand.Formats.Reading;

/// <summary>Guesses the code page of text that is not Unicode, by how much of it each one turns into common letters.</summary>
internal static class CodePages
{
    private const string Western = "windows-1252";
    private const double LeastShare = 0.6;

    /// <summary>Each with the pairs of bytes, or single bytes, that its common letters take. Of equals, the first wins.</summary>
    private static readonly (string Name, int Width, Func<byte, byte, bool> IsCommon)[] Others =
    [
        ("euc-kr", 2, (lead, next) => lead is >= 0xB0 and <= 0xC8 && next is >= 0xA1 and <= 0xFE),
        ("shift_jis", 2, (lead, next) => lead is 0x81 or 0x82 or 0x83 or (>= 0x88 and <= 0x98) && next >= 0x40),
        ("windows-1251", 1, (letter, next) => letter >= 0xE0 || (letter >= 0xC0 && next is >= 0xE0 or < 0x80)),
        ("gbk", 2, (lead, next) => lead is 0xA1 or 0xA3 or (>= 0xB0 and <= 0xD7) && next >= 0xA1),
        ("big5", 2, (lead, next) => lead is >= 0xA1 and <= 0xC6 && next >= 0x40),
    ];

    /// <summary>The likeliest code page, and what to tell the user of it.</summary>
    public static (string Name, Question Question) Guess(byte[] head)
    {
        const string Cure = "If names look wrong, give --encoding, such as windows-1250.";

        // Western text has an accent here and there, and other scripts have little else within a word.
        int high = head.Count(letter => letter >= 0x80);
        int inRuns = Enumerable
            .Range(1, Math.Max(0, head.Length - 2))
            .Count(at => head[at] >= 0x80 && (head[at - 1] >= 0x80 || head[at + 1] >= 0x80));
        string[] likely =
        [
            .. from page in high < 4 || 2 * inRuns < high ? [] : Others
            let share = Share(head, page.Width, page.IsCommon)
            where share >= LeastShare
            orderby share descending
            select page.Name,
        ];
        if (likely is not [string name, ..])
            return (Western, new Question("encoding", $"The text is not UTF-8 and was read as Windows-1252. {Cure}") { IsMinor = true });
        Answer[] answers =
        [
            new("the names look right", new Setting("encoding", name)) { IsTaken = true },
            .. likely.Skip(1).Take(1).Append(Western).Select(other => new Answer($"it is {other}", new Setting("encoding", other))),
        ];
        return (name, new Question("encoding", $"The text is not UTF-8 and was read as {name}.", answers));
    }

    private static double Share(byte[] bytes, int width, Func<byte, byte, bool> isCommon)
    {
        int letters = 0;
        int common = 0;
        for (int at = 0; at < bytes.Length - 1; at++)
        {
            if (bytes[at] < 0x80)
                continue;
            letters++;
            if (isCommon(bytes[at], bytes[at + 1]))
                common++;
            at += width - 1;
        }
        return (double)common / Math.Max(1, letters);
    }
}
