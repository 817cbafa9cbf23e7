using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>What most of a column's cells are.</summary>
internal enum CellKind
{
    Empty,

    /// <summary>Text that is no known answer.</summary>
    Text,

    /// <summary>Only 0 and 1.</summary>
    Marks,
    Labels,
    Numbers,
}

/// <summary>A column's header and first cells, and what they show by themselves.</summary>
internal sealed class ColumnSample
{
    private bool? _isSlot;

    public ColumnSample(OpenTable open, int index, string header, List<Row> rows)
    {
        Index = index;
        Header = header;
        Distinct = [.. rows.Select(row => row[index])];
        Distinct.RemoveWhere(cell => cell.Length == 0 || Vocabulary.Nothing.Has(cell) || open.Intake.Labels.IsNoChoice(cell));
        Cells = [.. rows.Select(row => row[index]).Where(Distinct.Contains)];
        Texts = [.. Distinct.Where(cell => !open.IsAnswer(cell))];
        AreNumbers = Cells.Length > 0 && Distinct.All(cell => Numbers.LooksLikeOne(cell));
        Kind =
            Cells.Length == 0 ? CellKind.Empty
            : MostAre(Texts.Contains) ? CellKind.Text
            : Distinct.All(cell => cell is "0" or "1") ? CellKind.Marks
            : Distinct.Any(cell => cell is not ("0" or "1") && Numbers.LooksLikeOne(cell)) ? CellKind.Numbers
            : CellKind.Labels;
        int bracket = header.EndsWith(']') ? header.IndexOf('[') : -1;
        Question = bracket < 0 ? null : header[..bracket].Trim();
        Subject = bracket < 0 ? header : header[(bracket + 1)..^1].Trim();
    }

    public int Index { get; }

    public string Header { get; }

    /// <summary>The first part of a form's "Question [subject]"; null under any other header.</summary>
    public string? Question { get; }

    public string Subject { get; }

    /// <summary>The role that an option or the exporter gives it.</summary>
    public Role? Stated { get; init; }

    /// <summary>The role that it plainly has beside the wishes, such as a time stamp's.</summary>
    public Role? SideRole { get; set; }

    /// <summary>The rank that its header states for the items in it, or 0.</summary>
    public int Rank { get; set; }

    /// <summary>The cells that are not blank.</summary>
    public string[] Cells { get; }

    public HashSet<string> Distinct { get; }

    /// <summary>The different cells that are neither a known answer nor a number.</summary>
    public HashSet<string> Texts { get; }

    public CellKind Kind { get; }

    public bool AreNumbers { get; }

    public CellLists Lists => field ??= new CellLists(Cells);

    public bool IsMostlyText => Kind == CellKind.Text;

    public bool IsEmpty => Kind == CellKind.Empty;

    public bool AreAnswers => !IsEmpty && Texts.Count == 0;

    public bool AreWholeNumbers => Are(cell => cell.All(char.IsAsciiDigit));

    public bool AreUnique => Distinct.Count == Cells.Length;

    public bool HasBrackets => Question is not null;

    public bool IsHeadedBySlot => _isSlot ??= SlotName.IsOne(Subject);

    /// <summary>Such as "match_id": a database's key for something.</summary>
    public bool IsHeadedAsKey => Header.EndsWith("_id", StringComparison.OrdinalIgnoreCase);

    public bool IsHeadedAsPeriod => Vocabulary.Period.Names(Vocabulary.Spaced(Header));

    /// <summary>Whether it gives the hour at which something starts, and the next column that at which it ends.</summary>
    public bool StartsASpan { get; set; }

    public bool IsHeadedByQuestion =>
        !HasBrackets
        && (Header.Contains('?') || Header.StartsWith("I ", StringComparison.Ordinal) || Header.Count(letter => letter == ' ') > 9);

    public bool Are(Func<string, bool> test) => !IsEmpty && Distinct.All(test);

    public bool MostAre(Func<string, bool> test) => 2 * Cells.Count(test) > Cells.Length;

    /// <summary>Whether two headers are the same but for their numbers and a slip of the pen.</summary>
    public bool IsNumberedLike(ColumnSample other) =>
        Header.Any(char.IsAsciiDigit)
        && CellText.Stem(Header) is var stem
        && (stem == CellText.Stem(other.Header) || (stem.Length > 3 && LookAlikes.AreNear(stem, CellText.Stem(other.Header))));
}
