namespace Evenhand.Formats.Tables;

/// <summary>A table's first rows, held in memory. Readings are proposed and tried on these, so their cost does not grow with the file.</summary>
internal sealed class HeadTable(Table table) : TableView(table)
{
    private readonly List<Row> _rows = table.Head;

    public override RowCursor Open() => new Cursor(_rows);

    private sealed class Cursor(List<Row> rows) : RowCursor
    {
        private int _place = -1;

        public override ReadOnlySpan<char> this[int column] => rows[_place][column];

        public override bool Next()
        {
            if (++_place >= rows.Count)
                return false;
            Line = rows[_place].Line;
            Width = rows[_place].Cells.Length;
            return true;
        }

        public override void Dispose() { }
    }
}

/// <summary>A table without the rows that --skip-rows names, as in "3", "7:9" or "40:".</summary>
internal sealed class TableWithoutRows(Table table, IEnumerable<string> ranges) : TableView(table)
{
    private readonly (int First, int Last)[] _ranges = [.. ranges.SelectMany(text => text.Split(',')).Select(Parse)];

    public override long ExpectedRows => Whole.ExpectedRows;

    public override RowCursor Open() => new Cursor(Whole.Open(), _ranges);

    private static (int First, int Last) Parse(string text) =>
        text.Split([':', '-'], StringSplitOptions.TrimEntries) switch
        {
            [string only] when Line(only) is { } line => (line, line),
            [string from, ""] when Line(from) is { } first => (first, int.MaxValue),
            [string from, string to] when Line(from) is { } first && Line(to) is { } last && first <= last => (first, last),
            _ => throw new InvalidInputException($"--skip-rows is {Words.Quote(text)}. Give the numbers of rows, as in 3,7:9 or 40:"),
        };

    private static int? Line(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int line) ? line : null;

    private sealed class Cursor(RowCursor rows, (int First, int Last)[] ranges) : RowCursor
    {
        public override ReadOnlySpan<char> this[int column] => rows[column];

        public override bool Next()
        {
            while (rows.Next())
            {
                Line = rows.Line;
                Width = rows.Width;
                if (!Array.Exists(ranges, range => range.First <= Line && Line <= range.Last))
                    return true;
            }
            return false;
        }

        public override void Dispose() => rows.Dispose();
    }
}

/// <summary>Some of a table's rows, which keep their places in it.</summary>
internal abstract class TableView(Table whole) : Table(whole.Limits)
{
    public override char? Separator => Whole.Separator;

    protected Table Whole { get; } = whole;

    public override string Place(int line, int? column = null) => Whole.Place(line, column);

    public override int MergedInto(int line, int column, int leftmost) => Whole.MergedInto(line, column, leftmost);
}
