using System.Runtime.InteropServices.JavaScript;

namespace Evenhand.Site;

/// <summary>Legacy code pages, decoded by the browser. The runtime's own tables would add 500 KB to the first visit.</summary>
internal sealed partial class BrowserEncodings : EncodingProvider
{
    public override Encoding? GetEncoding(string name) => Decode(name, [], isStrict: false) is null ? null : new CodePage(name);

    public override Encoding? GetEncoding(int codepage) =>
        GetEncoding(
            codepage switch
            {
                866 => "ibm866",
                932 => "shift_jis",
                936 => "gbk",
                949 => "euc-kr",
                950 => "big5",
                10000 => "macintosh",
                _ => $"windows-{codepage}",
            }
        );

    /// <summary>Null for a name that is no such code page and, if strict, for bytes that it does not have.</summary>
    [JSImport("decode", "worker")]
    private static partial string? Decode(string name, byte[] bytes, bool isStrict);

    private sealed class CodePage(string name) : Encoding
    {
        private const int LongestCharacter = 4;

        public override Decoder GetDecoder() => new Chunks(this);

        public override int GetCharCount(byte[] bytes, int index, int count) => Read(bytes.AsSpan(index, count), isLast: true).Text.Length;

        public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
            GetDecoder().GetChars(bytes, byteIndex, byteCount, chars, charIndex, flush: true);

        public override int GetMaxCharCount(int byteCount) => byteCount + LongestCharacter;

        // Nothing is written in a code page. The reader of workbooks asks only how wide an "a" is.
        public override int GetByteCount(char[] chars, int index, int count) => ASCII.GetByteCount(chars, index, count);

        public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
            throw new NotSupportedException();

        public override int GetMaxByteCount(int charCount) => charCount * LongestCharacter;

        /// <summary>The text, and the bytes of a last character that was cut off.</summary>
        private (string Text, byte[] Tail) Read(ReadOnlySpan<byte> bytes, bool isLast)
        {
            for (int cut = 0; cut < (isLast ? 1 : LongestCharacter) && cut <= bytes.Length; cut++)
                if (Decode(name, [.. bytes[..^cut]], isStrict: true) is { } text)
                    return (text, [.. bytes[^cut..]]);
            return DecoderFallback is DecoderExceptionFallback
                ? throw new DecoderFallbackException()
                : (Decode(name, [.. bytes], isStrict: false)!, []);
        }

        private sealed class Chunks(CodePage page) : Decoder
        {
            private byte[] _tail = [];

            public override int GetCharCount(byte[] bytes, int index, int count) =>
                page.Read([.. _tail, .. bytes.AsSpan(index, count)], isLast: false).Text.Length;

            public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
                GetChars(bytes, byteIndex, byteCount, chars, charIndex, flush: false);

            public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex, bool flush)
            {
                (string text, _tail) = page.Read([.. _tail, .. bytes.AsSpan(byteIndex, byteCount)], flush);
                text.CopyTo(chars.AsSpan(charIndex));
                return text.Length;
            }

            public override void Reset() => _tail = [];
        }
    }
}
