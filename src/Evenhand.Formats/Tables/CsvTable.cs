using Evenhand.Formats.Reading;
using Sylvan.Data.Csv;

namespace Evenhand.Formats.Tables;

/// <summary>A text table with commas, semicolons, tabs or bars between its cells.</summary>
internal sealed class CsvTable : Table
{
    private readonly Source _source;
    private readonly char _separator;
    private readonly bool _declaresSeparator;
    private readonly bool _closesWithSemicolon;

    public CsvTable(Source source, char? separator = null)
        : base(source.Limits)
    {
        _source = source;
        _declaresSeparator =
            source.Head.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && source.Head is [_, _, _, _, ',' or ';' or '\t' or '|', '\r' or '\n', ..];

        // On a tie the rarer character wins: commas also occur in numbers and names.
        _separator =
            separator is { } stated ? stated
            : _declaresSeparator ? source.Head[4]
            : source.Head.AsSpan().ContainsAny("\t;,|") ? "\t;,|".MaxBy(candidate => Fit(source.Head, candidate))
            : ',';
        string[] lines = source.Head.Split(['\n', '\r'], 50, StringSplitOptions.RemoveEmptyEntries);
        _closesWithSemicolon = _separator != ';' && lines.Length > 1 && lines.SkipLast(1).All(line => line.EndsWith(';'));
    }

    public override char? Separator => _separator;

    public override long ExpectedRows => _source.Length * (1 + _source.Head.AsSpan().Count('\n')) / (1 + _source.Head.Length);

    public override RowCursor Open() => new Cursor(this);

    public override string Place(int line, int? column = null) => column is { } known ? $"line {line}, column {known + 1}" : $"line {line}";

    /// <summary>Scores a separator by how many rows it splits, and then by how many of them it splits alike.</summary>
    private static long Fit(string head, char separator)
    {
        Dictionary<int, int> rowsByCount = [];
        int count = 0;
        bool quoted = false;
        bool cellStart = true;
        bool endsInIt = false;
        foreach (char letter in head + '\n')
        {
            // One that only closes each line parts no cells.
            if (!quoted && letter is '\n' or '\r' && count == 1 && endsInIt)
                count = 0;
            endsInIt = letter == separator;
            if (letter == '"' && (quoted || cellStart))
                quoted = !quoted;
            else if (!quoted && letter == separator)
                count++;
            else if (!quoted && letter is '\n' or '\r' && count > 0)
                (rowsByCount[count], count) = (rowsByCount.GetValueOrDefault(count) + 1, 0);
            cellStart = letter is '"' or '\t' or ';' or ',' or '|' or '\n' or '\r';
        }
        return ((long)rowsByCount.Values.Sum() << 32) + rowsByCount.Values.DefaultIfEmpty().Max();
    }

    private sealed class Cursor(CsvTable table) : RowCursor
    {
        private readonly LineEndReader _text = table._source.OpenText();
        private CsvDataReader? _reader;
        private int _nextLine = 1;

        public override ReadOnlySpan<char> this[int column] =>
            column >= Width ? default
            : table._closesWithSemicolon && column == Width - 1 ? Trim(_reader!.GetFieldSpan(column)).TrimEnd(';')
            : _reader!.GetFieldSpan(column) is var raw && raw is [] or [> ' ' and <= '~'] or [> ' ' and <= '~', .., > ' ' and <= '~'] ? raw
            : Trim(raw);

        public override bool Next()
        {
            Line = _nextLine;
            try
            {
                _reader ??= CsvDataReader.Create(
                    _text,
                    new CsvDataReaderOptions
                    {
                        HasHeaders = false,
                        Delimiter = table._separator,
                        Comment = '\0',
                        BufferSize = 1 << 16,
                        MaxBufferSize = FileLimits.RowLength,
                    }
                );
                if (!_reader.Read())
                    return false;
            }
            catch (CsvRecordTooLargeException)
            {
                throw new InvalidInputException(
                    $"this row is longer than the limit of {Words.Number(FileLimits.RowLength)} characters. Look for a quote that is never closed.",
                    $"line {Line}"
                );
            }
            catch (CsvFormatException)
            {
                throw StrayQuote();
            }

            _nextLine += _text.HasSeenQuote ? _reader.GetRawRecordSpan().Count('\n') : 1;
            Width = _reader.RowFieldCount;

            // Neither Excel's sep= line nor the fence around pasted text is a row.
            if ((Line == 1 && table._declaresSeparator) || (Width == 1 && this[0].StartsWith("```")))
                Width = 0;
            return true;
        }

        public override void Dispose() => ((IDisposable?)_reader ?? _text).Dispose();

        /// <summary>People type a space after the comma, and then the parser does not see the quotes as such.</summary>
        private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> raw) =>
            raw.Trim().Trim("\uFEFF\u200B") is var cell && raw.StartsWith(' ') && cell is ['"', .. var inner, '"'] ? inner.Trim() : cell;

        private InvalidInputException StrayQuote() =>
            new(
                "a quote is never closed, or has text after it. Put the whole cell in quotes, and double any quote inside it.",
                $"line {Line}"
            );
    }
}
