using System.IO.Compression;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Tables;

/// <summary>One sheet of a workbook. A merged cell is repeated down its rows; <see cref="MergedInto"/> tells which columns it covers.</summary>
internal abstract class SheetTable(Source source, string name, bool isVisible) : Table(source.Limits)
{
    private readonly Dictionary<int, List<(int First, int Last)>> _spans = [];

    public string Name { get; } = name;

    private bool IsVisible { get; } = isVisible;

    /// <summary>The named sheet, or every visible one that holds anything.</summary>
    public static List<SheetTable> Choose(Source source, string? wanted)
    {
        List<SheetTable> all = Guarded(() =>
            source.IsZip && IsOpenDocument(source) ? OpenDocumentSheet.AllOf(source) : ExcelSheet.AllOf(source)
        );
        List<SheetTable> chosen = all.FindAll(sheet =>
            wanted is null ? sheet.IsVisible && sheet.Head.Count > 0 : sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)
        );
        return chosen.Count > 0 ? chosen
            : wanted is null ? throw new InvalidInputException("the workbook is empty. Check that it was saved in full.")
            : throw new InvalidInputException(
                $"there is no sheet {Words.Quote(wanted)}. Give --sheet one of {Words.List([.. all.Select(sheet => Words.Quote(sheet.Name))], 20)}."
            );
    }

    /// <summary>Runs a reader, and adds the sheet's name to its errors.</summary>
    public T Read<T>(Func<Table, T> read) => InvalidInputException.At($"sheet {Words.Quote(Name)}", () => read(this));

    public override RowCursor Open() => new Cursor(this, Guarded(() => Rows().GetEnumerator()));

    public override string Place(int line, int? column = null) => column is { } known ? $"cell {Letters(known)}{line}" : $"row {line}";

    public override int MergedInto(int line, int column, int leftmost) =>
        _spans.GetValueOrDefault(line)?.Find(span => leftmost <= span.First && span.First < column && column <= span.Last)
            is { Last: > 0 } span
            ? span.First
            : column;

    /// <summary>The rows in order. Blank ones may be left out.</summary>
    protected abstract IEnumerable<SheetRow> Rows();

    /// <summary>Also checks the archive's size. An entry is never unpacked beyond the size that it declares.</summary>
    private static bool IsOpenDocument(Source source)
    {
        using var archive = new ZipArchive(source.OpenBytes(), ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > source.Limits.UnpackedBytes)
            throw source.Limits.Refusal("bytes in the workbook once unpacked", source.Limits.UnpackedBytes);
        return archive.GetEntry(OpenDocumentSheet.Content) is not null;
    }

    /// <summary>There is no one exception for a damaged file: a reader fails wherever the damage happens to lead it.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw new InvalidInputException(
                "this is not a readable workbook: it is damaged, protected by a password, or of another kind. Save it again as xlsx, ods or CSV."
            );
        }
    }

    /// <summary>A row's trimmed cells, and the merged cells that start in it.</summary>
    protected sealed record SheetRow(int Line, string[] Cells, IEnumerable<Merge> Merges);

    protected sealed record Merge(int FirstColumn, int LastColumn, int LastLine);

    private sealed class Cursor(SheetTable table, IEnumerator<SheetRow> rows) : RowCursor
    {
        private readonly List<(Merge Merge, string Text)> _running = [];
        private string[] _cells = [];

        public override ReadOnlySpan<char> this[int column] => column < Width ? _cells[column] : default;

        public override bool Next()
        {
            if (!Guarded(rows.MoveNext))
                return false;
            Line = rows.Current.Line;
            _cells = rows.Current.Cells;
            _running.RemoveAll(each => each.Merge.LastLine < Line);
            _running.AddRange(
                rows.Current.Merges.Select(merge => (merge, _cells.ElementAtOrDefault(merge.FirstColumn) ?? ""))
                    .Where(each => each.Item2.Length > 0)
            );
            if (_running.Count > 0 && _cells.Any(cell => cell.Length > 0))
                RepeatMerged();
            Width = Array.FindLastIndex(_cells, cell => cell.Length > 0) + 1;
            return true;
        }

        public override void Dispose() => rows.Dispose();

        private void RepeatMerged()
        {
            _cells = [.. _cells, .. Enumerable.Repeat("", Math.Max(0, _running.Max(each => each.Merge.FirstColumn) + 1 - _cells.Length))];
            foreach ((Merge merge, string text) in _running)
                _cells[merge.FirstColumn] = text;
            table._spans[Line] = [.. _running.Select(each => (each.Merge.FirstColumn, each.Merge.LastColumn))];
        }
    }
}
