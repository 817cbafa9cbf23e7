namespace Evenhand.Formats.Writing;

/// <summary>Text for terminals and text files.</summary>
internal static class PlainText
{
    public static StreamWriter Open(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Spells out control and direction characters, with which a name could move the cursor or disguise a line.</summary>
    public static string Safe(string text)
    {
        StringBuilder? safe = null;
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];
            if (char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                (safe ??= new StringBuilder().Append(text, 0, i)).Append(letter is '\n' or '\r' or '\t' ? " " : $"\\u{(int)letter:x4}");
            else
                safe?.Append(letter);
        }
        return safe?.ToString() ?? text;
    }

    /// <summary>Pads to a number of terminal columns.</summary>
    public static string Pad(string text, int width) => text + new string(' ', Math.Max(0, width - Width(text)));

    public static int Width(string text)
    {
        int width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += rune.Value switch
            {
                < 0x300 => 1,
                (>= 0x1100 and <= 0x115F)
                or (>= 0x2E80 and <= 0xA4CF)
                or (>= 0xAC00 and <= 0xD7A3)
                or (>= 0xF900 and <= 0xFAFF)
                or (>= 0xFF01 and <= 0xFF60)
                or (>= 0x1F300 and <= 0x3FFFD) => 2,
                _ => Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0 : 1,
            };
        }
        return width;
    }
}
