using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Evenhand.Storage;

namespace Evenhand.Formats.Tables;

/// <summary>Chosen columns of some thousands of rows, copied out of a cursor so that parsing can run ahead on another thread.</summary>
internal sealed class RowBatch(int[] columns)
{
    private const int Capacity = 16_384;

    private readonly int[] _ends = new int[Capacity * columns.Length + 1];
    private readonly ulong[] _keys = new ulong[Capacity * columns.Length];
    private readonly int[] _lines = new int[Capacity];
    private char[] _text = new char[Capacity];
    private ExceptionDispatchInfo? _failure;

    public int Count { get; private set; }

    /// <summary>Goes through a table in batches, each valid until the next. An error comes after the rows that stand before it.</summary>
    /// <param name="table">The table.</param>
    /// <param name="columns">The columns to copy.</param>
    /// <param name="firstLine">The rows before this line are skipped.</param>
    /// <param name="width">A row that has anything beyond so many columns is an error.</param>
    public static IEnumerable<RowBatch> Of(Table table, int[] columns, int firstLine, int width)
    {
        using RowCursor cursor = table.Open();
        using BlockingCollection<RowBatch> empty = [],
            filled = [];
        var batch = new RowBatch(columns);
        Thread? parser = Fill(batch) && !OperatingSystem.IsBrowser() ? new Thread(ParseAhead) : null;
        try
        {
            for (int spare = 0; spare < 3 && parser is not null; spare++)
                empty.Add(new RowBatch(columns));
            parser?.Start();
            while (true)
            {
                yield return batch;
                batch._failure?.Throw();
                if (batch.Count < Capacity)
                    break;
                if (parser is null)
                {
                    Fill(batch);
                    continue;
                }
                empty.Add(batch);
                batch = filled.Take();
            }
        }
        finally
        {
            empty.CompleteAdding();
            parser?.Join();
        }

        void ParseAhead()
        {
            foreach (RowBatch next in empty.GetConsumingEnumerable())
            {
                bool more = Fill(next);
                filled.Add(next);
                if (!more)
                    return;
            }
        }

        bool Fill(RowBatch next)
        {
            try
            {
                next.Copy(table, cursor, firstLine, width);
            }
            catch (Exception error)
            {
                next._failure = ExceptionDispatchInfo.Capture(error);
            }
            return next.Count == Capacity;
        }
    }

    public int Line(int row) => _lines[row];

    /// <summary>A cell, by its place among the chosen columns.</summary>
    public ReadOnlySpan<char> Cell(int row, int place)
    {
        int index = row * columns.Length + place;
        return _text.AsSpan(_ends[index], _ends[index + 1] - _ends[index]);
    }

    /// <summary>The keys under which a name table files the cells of a chosen column.</summary>
    public ReadOnlySpan<ulong> Keys(int place, int firstRow, int count) => _keys.AsSpan(place * Capacity + firstRow, count);

    private void Copy(Table table, RowCursor row, int firstLine, int width)
    {
        int used = 0;
        int cell = 0;
        for (Count = 0; Count < Capacity && row.Next(); )
        {
            if (row.Line < firstLine)
                continue;
            for (int column = width; column < row.Width; column++)
            {
                if (!row[column].IsEmpty)
                    throw new InvalidInputException(
                        $"{Words.Quote(row[column])} stands beyond the list's {width} columns. Give each pair its own row; a name with a comma in it needs quotes.",
                        table.Place(row.Line)
                    );
            }
            for (int place = 0; place < columns.Length; place++)
            {
                ReadOnlySpan<char> text = row[columns[place]];
                _keys[place * Capacity + Count] = NameTable.KeyOf(text);
                if (text.Length > SizeLimits.NameLength)
                    throw SizeLimits.Exceeded("characters in a cell", SizeLimits.NameLength).Within(table.Place(row.Line));
                if (used + text.Length > _text.Length)
                    Array.Resize(ref _text, 2 * (used + text.Length));
                text.CopyTo(_text.AsSpan(used));
                _ends[++cell] = used += text.Length;
            }
            _lines[Count++] = row.Line;
        }
    }
}
