using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Roles;

/// <summary>A column's header and first cells, and the role that it has been given so far.</summary>
internal sealed class Sample
{
    public Sample(Page page, int index, string header, List<Row> rows)
    {
        Index = index;
        Header = header;
        Cells = [.. rows.Select(row => row[index]).Where(cell => cell.Length > 0 && !Vocabulary.Nothing.Has(cell))];
        Distinct = [.. Cells];
        Texts = [.. Distinct.Where(cell => !page.IsAnswer(cell))];
        AreNumbers = Cells.Length > 0 && Distinct.All(cell => Numbers.LooksLikeOne(cell));
        IsMostlyText = 2 * Cells.Count(Texts.Contains) > Cells.Length;
    }

    public int Index { get; }

    public string Header { get; }

    public Role? Role { get; set; }

    /// <summary>The cells that are not blank.</summary>
    public string[] Cells { get; }

    public HashSet<string> Distinct { get; }

    /// <summary>The different cells that are neither a known answer nor a number.</summary>
    public HashSet<string> Texts { get; }

    public bool AreNumbers { get; }

    public bool IsMostlyText { get; }

    public bool IsEmpty => Cells.Length == 0;

    public bool AreAnswers => !IsEmpty && Texts.Count == 0;

    public bool AreWholeNumbers => !IsEmpty && Distinct.All(cell => cell.All(char.IsAsciiDigit));

    public bool AreUnique => Distinct.Count == Cells.Length;

    /// <summary>Whether the header is a form's "Question [subject]".</summary>
    public bool HasBrackets => Header.EndsWith(']') && Header.Contains('[');

    public bool Are(Func<string, bool> test) => !IsEmpty && Distinct.All(test);

    public bool MostAre(Func<string, bool> test) => 2 * Cells.Count(test) > Cells.Length;
}
