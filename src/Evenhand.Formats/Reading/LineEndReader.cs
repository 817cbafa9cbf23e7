namespace Evenhand.Formats.Reading;

/// <summary>Turns every kind of line end into a line feed, and drops the end-of-file mark of old Windows tools.</summary>
internal sealed class LineEndReader(TextReader inner) : TextReader
{
    private bool _afterReturn;

    /// <summary>Whether any double quote has been read. Until one has, no row of a table can span lines.</summary>
    public bool HasSeenQuote { get; private set; }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = inner.Read(buffer);
        HasSeenQuote = HasSeenQuote || buffer[..count].Contains('"');
        if (!_afterReturn && !buffer[..count].ContainsAny('\r', '\x1A'))
            return count;
        int kept = 0;
        foreach (char letter in buffer[..count])
        {
            if (letter != '\x1A' && !(letter == '\n' && _afterReturn))
                buffer[kept++] = letter == '\r' ? '\n' : letter;
            _afterReturn = letter == '\r';
        }
        return kept > 0 || count == 0 ? kept : Read(buffer);
    }

    /// <summary>The lines of a text with their numbers.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(Source source)
    {
        using TextReader reader = source.OpenText();
        char[] buffer = new char[1 << 14];
        var line = new StringBuilder();
        int number = 0;
        for (int count; (count = reader.Read(buffer)) > 0; )
        {
            int from = 0;
            for (int end; (end = Array.IndexOf(buffer, '\n', from, count - from)) >= 0; from = end + 1)
            {
                yield return (++number, line.Append(buffer, from, end - from).ToString());
                line.Clear();
            }
            if (line.Append(buffer, from, count - from).Length > FileLimits.RowLength)
                throw SizeLimits.Exceeded("characters in a line", FileLimits.RowLength).Within($"line {number + 1}");
        }
        if (line.Length > 0)
            yield return (++number, line.ToString());
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
