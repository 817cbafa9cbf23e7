using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Layouts;

/// <summary>Splits cells that list several items.</summary>
internal sealed class CellLists
{
    private const int MostCompared = 200;

    private static readonly string[] Joints = [";", ", ", "\n", "|", ","];

    private readonly string _joint;
    private readonly HashSet<string> _cells;

    /// <summary>The right joint is the one that leaves the fewest pieces that nobody else names.</summary>
    public CellLists(IReadOnlyCollection<string> cells)
    {
        _cells = [.. cells];
        string[] used = [.. Joints.Where(joint => cells.Any(cell => cell.Contains(joint, StringComparison.Ordinal)))];
        _joint = used.MinBy(joint => cells.SelectMany(cell => Split(cell, joint)).CountBy(piece => piece).Count(piece => piece.Value == 1))
            ?? (cells.All(IsOfCodes) && cells.Any(cell => cell.Count(letter => letter == ' ') > 1) ? " " : Joints[0]);
        string[][] lists = [.. cells.Select(Split).Where(list => list.Length > 0)];
        Pieces = [.. lists.SelectMany(list => list)];
        HasSeveral = lists.Any(list => list.Length > 1);
        int repeated = lists.SelectMany(list => list).CountBy(piece => piece).Where(piece => piece.Value > 1).Sum(piece => piece.Value);
        AreShared = HasSeveral && 2 * repeated >= lists.Sum(list => list.Length);
        HashSet<(string, string)> steps = [.. lists.Take(MostCompared).SelectMany(list => list.Zip(list.Skip(1)))];
        DifferInOrder = steps.Any(step => steps.Contains((step.Item2, step.Item1)));
        AreOrders = HasSeveral && lists.All(list => list.Length == Pieces.Count) && lists.Any(list => !list.SequenceEqual(lists[0]));
    }

    public HashSet<string> Pieces { get; }

    public bool HasSeveral { get; }

    /// <summary>Whether the cells are lists from a common stock, as ticks are and remarks are not.</summary>
    public bool AreShared { get; }

    /// <summary>Whether two items stand in both orders, which boxes to tick would not give.</summary>
    public bool DifferInOrder { get; }

    /// <summary>Whether everyone lists everything, and not all in the same order.</summary>
    public bool AreOrders { get; }

    /// <summary>"M/A" is two items only where others write M and A alone.</summary>
    public string[] Split(string cell) =>
        cell.Split(['/', '+', '&', ' '], StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] parts && parts.All(_cells.Contains)
            ? parts
            : Split(cell, _joint);

    /// <summary>Such as "3 7 12" or "P1 P4".</summary>
    private static bool IsOfCodes(string cell) =>
        cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => word.All(char.IsAsciiLetterOrDigit) && char.IsAsciiDigit(word[^1]));

    private static string[] Split(string cell, string joint)
    {
        List<string> pieces = [];
        foreach (string piece in cell.Split(joint, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (joint[0] == ',' && pieces.Count > 0 && Continues(pieces[^1], piece, cell))
                pieces[^1] += joint + piece;
            else if (!Vocabulary.Nothing.Has(piece))
                pieces.Add(piece);
        }
        return [.. pieces];
    }

    /// <summary>"Monday, 3 May" is one item, and so are "Crafts (clay, wood)" and "Lab 2, but only if it is free".</summary>
    private static bool Continues(string before, string piece, string cell) =>
        (before.LastIndexOf('(') > before.LastIndexOf(')') && cell.LastIndexOf(')') > cell.LastIndexOf('('))
        || (char.IsLower(piece[0]) && piece.Contains(' ') && "|but|even|if|unless|because|which|so|aber|wenn|mais|pero|".Starts(piece))
        || (DayNames.Weekday(before) >= 0 && piece.Any(char.IsAsciiDigit) && DayNames.Weekday(piece.Split(' ')[0]) < 0);
}
