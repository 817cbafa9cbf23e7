namespace Evenhand.Formats.Reading;

/// <summary>The first stage of reading: bytes that can be read more than once, their kind, and the encoding of their text.</summary>
internal sealed class Source
{
    private const int HeadBytes = 1 << 16;
    private const int SpoolInMemory = 1 << 26;

    private readonly Stream _stream;
    private readonly long _origin;
    private readonly int _markLength;

    private Source(Stream stream, long origin, string? encoding)
    {
        _stream = stream;
        _origin = origin;
        Length = stream.Length - origin;
        if (Length > FileLimits.FileBytes)
            throw SizeLimits.Exceeded("bytes in the file", FileLimits.FileBytes);
        byte[] head = new byte[Math.Min(Length, HeadBytes)];
        OpenBytes().ReadExactly(head);
        IsZip = head.AsSpan().StartsWith("PK\x03\x04"u8);
        IsWorkbook = IsZip || head is [0xD0, 0xCF, 0x11, 0xE0, ..];
        (Encoding, _markLength) = Encodings.Detect(head, encoding);
        if (IsWorkbook)
            return;
        if (head is [0x1F, 0x8B, ..] || head.AsSpan().StartsWith("%PDF"u8))
            throw NotText();

        char[] text = new char[head.Length];
        Head = new string(text, 0, Encoding.GetDecoder().GetChars(head.AsSpan(_markLength), text, flush: head.Length == Length));
        if (Head.Contains('\0'))
            throw NotText();
        if (Head.AsSpan().IsWhiteSpace() && head.Length == Length)
            throw new InvalidInputException("the file is empty. Check that it was saved or exported in full.");
    }

    public long Length { get; }

    public SizeLimits Limits { get; private init; } = SizeLimits.Default;

    public bool IsWorkbook { get; }

    public bool IsZip { get; }

    public bool IsJson =>
        Head.AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..]
        || (Head.AsSpan().TrimStart() is ['[', .. var rest] && rest.TrimStart() is ['{' or '[' or '"' or ']', ..]);

    /// <summary>The start of a text file.</summary>
    public string Head { get; } = "";

    /// <summary>What to tell the user if the encoding had to be guessed.</summary>
    public Question? Assumption { get; private init; }

    private Encoding Encoding { get; }

    public static Stream OpenFile(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string problem =
                Directory.Exists(path) ? "this is a folder. Name a file in it."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "there is no such file. Check its name and folder."
                : $"the file cannot be opened. Close it in other programs and check its permissions. ({error.Message})";
            throw new InvalidInputException(problem, path);
        }
    }

    public static T ReadFile<T>(string path, string? encoding, Func<Source, T> read)
    {
        using Stream stream = OpenFile(path);
        return Read(stream, path, encoding, read);
    }

    /// <summary>Runs a reader, again in the likeliest code page if the text turns out not to be UTF-8, and adds the name to its errors.</summary>
    public static T Read<T>(Stream stream, string name, string? encoding, Func<Source, T> read, SizeLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        try
        {
            using Stream? spooled = stream.CanSeek ? null : Spool(stream);
            Stream bytes = spooled ?? stream;
            long origin = spooled is null ? stream.Position : 0;
            try
            {
                return read(new Source(bytes, origin, encoding) { Limits = limits ?? SizeLimits.Default });
            }
            catch (DecoderFallbackException)
            {
                bytes.Position = origin;
                Encodings.RequireCodePage(bytes, encoding);
                bytes.Position = origin;
                byte[] head = new byte[Math.Min(bytes.Length - origin, HeadBytes)];
                bytes.ReadExactly(head);
                (string codePage, Question assumption) = CodePages.Guess(head);
                return read(new Source(bytes, origin, codePage) { Limits = limits ?? SizeLimits.Default, Assumption = assumption });
            }
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException(
                "the text is in no encoding that could be guessed. Name it with --encoding, or save it again as UTF-8.",
                name
            );
        }
        catch (InvalidInputException error)
        {
            throw error.Within(name);
        }
    }

    public Stream OpenBytes()
    {
        _stream.Position = _origin;
        return _stream;
    }

    /// <summary>The text from its start. Only the reader opened last may be used.</summary>
    public LineEndReader OpenText()
    {
        _stream.Position = _origin + _markLength;
        return new LineEndReader(new StreamReader(_stream, Encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true));
    }

    public byte[] ReadAsUtf8()
    {
        if (Length > FileLimits.JsonBytes)
            throw SizeLimits.Exceeded("bytes of JSON (a CSV list may be larger)", FileLimits.JsonBytes);
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)Length - _markLength);
        _stream.Position = _origin + _markLength;
        _stream.ReadExactly(bytes);
        return Encoding is UTF8Encoding && System.Text.Unicode.Utf8.IsValid(bytes)
            ? bytes
            : Encoding.Convert(Encoding, Encoding.UTF8, bytes);
    }

    private static InvalidInputException NotText() => new("this is neither text nor a workbook. Unpack it, or export it as CSV or xlsx.");

    /// <summary>A pipe is kept in memory while it is small, and in a temporary file after that.</summary>
    private static Stream Spool(Stream pipe)
    {
        Stream copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = pipe.Read(buffer)) > 0 && copy.Position <= FileLimits.FileBytes; )
        {
            if (copy is MemoryStream { Length: > SpoolInMemory } memory)
            {
                copy = new FileStream(
                    Path.GetTempFileName(),
                    FileMode.Open,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    1 << 16,
                    FileOptions.DeleteOnClose
                );
                memory.WriteTo(copy);
            }
            copy.Write(buffer, 0, count);
        }
        return copy;
    }
}
