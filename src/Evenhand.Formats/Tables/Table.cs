namespace Evenhand.Formats.Tables;

/// <summary>The second stage of reading: rows of trimmed text, from a text file or a sheet. Blank rows never show.</summary>
internal abstract class Table(SizeLimits limits)
{
    private const int HeadRows = 200;

    public SizeLimits Limits { get; } = limits;

    /// <summary>The first rows, by which the layout is recognised.</summary>
    public List<Row> Head => field ??= Load(HeadRows);

    public List<Row> All => field ??= Load(int.MaxValue);

    /// <summary>What separates cells in a text file.</summary>
    public virtual char? Separator => null;

    /// <summary>A generous guess at the number of rows; 0 if there is none.</summary>
    public virtual long ExpectedRows => 0;

    /// <summary>Starts at the first row. Only the cursor opened last may be used.</summary>
    public abstract RowCursor Open();

    public abstract string Place(int line, int? column = null);

    /// <summary>The column of a merged cell that covers this one and starts no further left than a column; otherwise this one.</summary>
    public virtual int MergedInto(int line, int column, int leftmost) => column;

    /// <summary>A column as spreadsheets name it: A, B, ..., AA.</summary>
    public static string Letters(int column) => (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);

    private List<Row> Load(int most)
    {
        // A grid repeats a few labels very often, so each is kept once.
        HashSet<string> shared = [];
        HashSet<string>.AlternateLookup<ReadOnlySpan<char>> lookup = shared.GetAlternateLookup<ReadOnlySpan<char>>();
        List<Row> rows = [];
        long total = 0;
        using RowCursor cursor = Open();
        while (rows.Count < most && cursor.Next())
        {
            total += cursor.Width;
            Limits.Require(total, Limits.Cells, "cells");
            string[] cells = new string[cursor.Width];
            for (int column = 0; column < cells.Length; column++)
            {
                ReadOnlySpan<char> text = cursor[column];
                cells[column] = lookup.TryGetValue(text, out string? known) ? known : text.ToString();
                if (known is null && shared.Count < 1000)
                    shared.Add(cells[column]);
            }
            if (new Row(cursor.Line, cells) is { Filled: > 0 } row)
                rows.Add(row);
        }
        return rows;
    }
}

/// <summary>Goes through a table without keeping it. It may stop at blank rows.</summary>
internal abstract class RowCursor : IDisposable
{
    public int Line { get; protected set; }

    public int Width { get; protected set; }

    /// <summary>A cell of the current row; empty beyond its end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Next();

    public abstract void Dispose();
}

internal sealed class Row(int line, string[] cells)
{
    public int Line { get; } = line;

    public string[] Cells { get; } = cells;

    public int Filled { get; } = cells.Count(cell => cell.Length > 0);

    /// <summary>The first column that is not empty.</summary>
    public int First => Find(cell => cell.Length > 0);

    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";

    public int Find(Predicate<string> matches) => Array.FindIndex(Cells, matches);
}
