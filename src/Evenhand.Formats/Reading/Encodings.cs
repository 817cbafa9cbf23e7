using System.Buffers;

namespace Evenhand.Formats.Reading;

/// <summary>Finds a text's encoding. All of them throw on bytes that they cannot decode, rather than replace them.</summary>
internal static class Encodings
{
    /// <summary>The encoding, and the length of its byte-order mark.</summary>
    public static (Encoding Encoding, int MarkLength) Detect(byte[] head, string? named) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, 0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(false, true), 6),
            [0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(false, true), 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false, true), 2),
            _ when named is not null => (Named(named), 0),
            _ when MostlyZero(head, 1) => (new UnicodeEncoding(false, false, true), 0),
            _ when MostlyZero(head, 0) => (new UnicodeEncoding(true, false, true), 0),
            _ => (new UTF8Encoding(false, true), 0),
        };

    /// <summary>After a failure to decode: throws unless the bytes could be a code page, with nothing to say that they are Unicode.</summary>
    public static void RequireCodePage(Stream stream, string? named)
    {
        byte[] buffer = new byte[1 << 16];
        int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (named is not null || Detect(buffer[..count], null) is not (UTF8Encoding, 0))
            throw new InvalidInputException(
                $"some bytes are not valid in the file's encoding{(named is null ? "" : $", {named}")}. Save it again as UTF-8."
            );

        // A code page can look like UTF-8 by chance, but not more often than it fails to.
        long valid = 0;
        long invalid = 0;
        long line = 1;
        long firstBadLine = 0;
        for (int kept = 0; count > 0; count = kept + stream.Read(buffer.AsSpan(kept)), count = count == kept ? 0 : count)
        {
            ReadOnlySpan<byte> rest = buffer.AsSpan(0, count);
            while (Rune.DecodeFromUtf8(rest, out Rune rune, out int length) is var status && status != OperationStatus.NeedMoreData)
            {
                if (status == OperationStatus.InvalidData && invalid++ == 0)
                    firstBadLine = line;
                if (status == OperationStatus.Done && length > 1)
                    valid++;
                if (rune.Value == '\n')
                    line++;
                rest = rest[length..];
            }
            rest.CopyTo(buffer);
            kept = rest.Length;
        }
        if (valid > 0 && valid >= invalid)
            throw new InvalidInputException(
                "this line is not UTF-8, though others are. Retype its accented letters and save the file again as UTF-8.",
                $"line {(firstBadLine == 0 ? line : firstBadLine)}"
            );
    }

    /// <summary>The site has the browser decode them, and the trimmer then leaves these tables out.</summary>
    public static void RegisterCodePages()
    {
        if (!OperatingSystem.IsBrowser())
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
    }

    private static bool MostlyZero(byte[] head, int parity)
    {
        int zeros = 0;
        int pairs = Math.Min(head.Length, 512) / 2;
        for (int pair = 0; pair < pairs; pair++)
            zeros += head[2 * pair + parity] == 0 && head[2 * pair + 1 - parity] != 0 ? 1 : 0;
        return 5 * zeros > pairs;
    }

    private static Encoding Named(string name)
    {
        RegisterCodePages();
        try
        {
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                $"there is no encoding {Words.Quote(name)}. Give one such as utf-8, windows-1250 or shift_jis."
            );
        }
    }
}
