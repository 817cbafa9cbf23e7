using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Layouts;

/// <summary>Splits cells that list several items.</summary>
internal sealed class CellLists
{
    private static readonly string[] Joints = [";", ", ", "\n", "|", ","];

    private readonly string _joint;

    /// <summary>The right joint is the one that leaves the fewest pieces that nobody else names.</summary>
    public CellLists(IReadOnlyCollection<string> cells)
    {
        string[] used = [.. Joints.Where(joint => cells.Any(cell => cell.Contains(joint, StringComparison.Ordinal)))];
        _joint = used.MinBy(joint => cells.SelectMany(cell => Split(cell, joint)).CountBy(piece => piece).Count(piece => piece.Value == 1))
            ?? Joints[0];
        string[][] lists = [.. cells.Select(Split).Where(list => list.Length > 0)];
        Pieces = [.. lists.SelectMany(list => list)];
        HasSeveral = lists.Any(list => list.Length > 1);
        int repeated = lists.SelectMany(list => list).CountBy(piece => piece).Where(piece => piece.Value > 1).Sum(piece => piece.Value);
        AreShared = HasSeveral && 2 * repeated >= lists.Sum(list => list.Length);
        AreOrders = HasSeveral && lists.All(list => list.Length == Pieces.Count) && lists.Any(list => !list.SequenceEqual(lists[0]));
    }

    public HashSet<string> Pieces { get; }

    public bool HasSeveral { get; }

    /// <summary>Whether the cells are lists from a common stock, as ticks are and remarks are not.</summary>
    public bool AreShared { get; }

    /// <summary>Whether everyone lists everything, and not all in the same order.</summary>
    public bool AreOrders { get; }

    public string[] Split(string cell) => Split(cell, _joint);

    private static string[] Split(string cell, string joint)
    {
        List<string> pieces = [];
        foreach (string piece in cell.Split(joint, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            // "Monday, 3 May" is one item.
            if (
                joint[0] == ','
                && pieces.Count > 0
                && DayNames.Weekday(pieces[^1]) >= 0
                && piece.Any(char.IsAsciiDigit)
                && DayNames.Weekday(piece.Split(' ')[0]) < 0
            )
                pieces[^1] += joint + piece;
            else if (!Vocabulary.Nothing.Has(piece))
                pieces.Add(piece);
        }
        return [.. pieces];
    }
}
