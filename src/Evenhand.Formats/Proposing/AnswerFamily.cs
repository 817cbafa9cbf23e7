using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>What some columns of answers have in common, and how far any column departs from that.</summary>
internal sealed class AnswerFamily
{
    public const double Alike = 0.1;

    private const double RatherAlike = 0.42;
    private const double RatherOdd = 0.6;
    private const double Odd = 0.95;
    private const int Several = 3;
    private const int LongestScale = 7;
    private const int LongestLabel = 16;

    private readonly Sample _sample;
    private readonly CellKind _kind;
    private readonly Dictionary<string, int> _columnsByText;
    private readonly Func<ColumnSample, bool>? _fitsHeaders;
    private readonly bool _areQuestions;
    private readonly Dictionary<ColumnSample, double> _oddness = [];

    /// <summary>The most typical of the columns.</summary>
    private readonly ColumnSample[] _core;

    public AnswerFamily(Sample sample, ColumnSample[] columns)
    {
        _sample = sample;
        _columnsByText = columns.SelectMany(column => column.Texts).CountBy(text => text).ToDictionary();
        _fitsHeaders = HeaderPattern(columns);
        ColumnSample[] fitting = _fitsHeaders is null ? columns : [.. columns.Where(_fitsHeaders)];
        ColumnSample[] typical = Array.FindAll(fitting, column =>
            !column.IsEmpty
            && (column.Header.Length > 0 || column != sample.First || sample.Frame.HeaderLine == 0)
            && (!column.IsMostlyText || SharesText(column))
        );
        _kind = typical.CountBy(column => column.Kind).OrderBy(kind => (kind.Value, kind.Key)).LastOrDefault().Key;
        _core = typical.Length == 0 ? fitting : Array.FindAll(typical, column => column.Kind == _kind);
        _areQuestions = 2 * columns.Count(column => column.IsHeadedByQuestion) >= columns.Length;
    }

    /// <summary>From 0 for a column that plainly belongs to the family, to 1 for one that plainly does not.</summary>
    public double Oddness(ColumnSample column)
    {
        if (!_oddness.TryGetValue(column, out double oddness))
            _oddness[column] = oddness = Math.Max(ByHeader(column), ByCells(column));
        return oddness;
    }

    /// <summary>Most headers are a form's "Question [item]", or days, or one word with a number.</summary>
    private static Func<ColumnSample, bool>? HeaderPattern(ColumnSample[] columns)
    {
        if (columns.Any(column => column.HasBrackets && !column.IsEmpty))
            return column => column.HasBrackets;
        const int Week = 5;
        ColumnSample middle = columns[columns.Length / 2];
        int slots = columns.Count(column => column.IsHeadedBySlot);
        if ((slots >= Week && 3 * slots > columns.Length) || (slots >= Several && 2 * slots > columns.Length))
            return column => column.IsHeadedBySlot;
        int numbered = columns.Count(column => column.Header.Any(char.IsAsciiDigit));
        if (numbered >= Several && 10 * numbered >= 9 * columns.Length)
            return column => column.Header.Any(char.IsAsciiDigit);
        int alike = columns.Count(column => column.IsNumberedLike(middle));
        return alike >= Several && 2 * alike > columns.Length ? column => column.IsNumberedLike(middle) : null;
    }

    private static bool IsMark(string cell) => cell is "0" or "1";

    private static double Amount(string cell) => Numbers.Roughly(cell) ?? 0;

    private bool IsAtAnEdge(ColumnSample column) => column.Index <= _core[0].Index || column.Index >= _core[^1].Index;

    private bool SharesText(ColumnSample column) =>
        column.MostAre(cell => _columnsByText.GetValueOrDefault(cell) > 1 || !column.Texts.Contains(cell))
        || column.IsHeadedBySlot
        || (
            _columnsByText.Count > column.Texts.Count
            && LabelProposer.AreAScale(_columnsByText.Keys)
            && column.Texts.All(_columnsByText.ContainsKey)
        );

    /// <summary>A header that was edited still starts with its question or stands among that question's columns, over the same kind of cells.</summary>
    private bool HasLostItsBrackets(ColumnSample column)
    {
        string? before = _core.LastOrDefault(other => other.Index < column.Index)?.Question;
        string? after = _core.FirstOrDefault(other => other.Index > column.Index)?.Question;
        return column.Kind == _kind
            && (
                (before is not null && before == after)
                || new[] { before, after }.Any(question =>
                    question is [_, ..] && column.Header.StartsWith(question, StringComparison.Ordinal)
                )
            );
    }

    private double ByHeader(ColumnSample column)
    {
        if (_core[0].HasBrackets)
        {
            bool isOtherScale =
                column.Question != _core[0].Question && !column.IsEmpty && !_core.Any(other => other.Question == column.Question);
            return (column.HasBrackets ? !isOtherScale : HasLostItsBrackets(column)) ? Alike : Odd;
        }
        if (column.Header.Length == 0 && _sample.Frame.HeaderLine > 0)
            return column.IsMostlyText || column.Index < _core[0].Index || column.Index > _core[^1].Index + 1 ? Odd : Alike;
        if (
            column.IsHeadedByQuestion
            && !_areQuestions
            && (_sample.IsForm || (IsAtAnEdge(column) && column.Header.Contains('?') && _fitsHeaders is not null))
        )
            return Odd;
        if (_fitsHeaders is null || _fitsHeaders(column) || !IsAtAnEdge(column))
            return Alike;
        bool isBeside =
            (column.Index == _core[0].Index - 1 || column.Index == _core[^1].Index + 1)
            && !_sample.Free.Any(other =>
                other.Index == column.Index + (column.Index < _core[0].Index ? -1 : 1) && other.Kind == _kind && !_fitsHeaders(other)
            );
        return (column.IsEmpty || column.Kind == _kind) && isBeside && !_sample.IsForm ? RatherAlike : Odd;
    }

    private double ByCells(ColumnSample column)
    {
        if (
            column.IsEmpty
            && column.Index < _core[0].Index
            && _sample.Columns.Any(other =>
                other.Index > column.Index && other.Index < _core[0].Index && other.SideRole is Role.Email or Role.Id or Role.Time
            )
        )
            return Odd;
        if (column.IsEmpty || column.Texts.Any(FailedCells.Shows))
            return Alike;
        if (column.IsMostlyText)
            return _kind == CellKind.Empty && _core.Length == 1 ? Alike : TextOddness(column);
        if (
            column.Kind is CellKind.Numbers
            && _kind is CellKind.Marks
            && _core.Length > LongestScale
            && _sample.Rows.Count > LongestScale
            && !column.MostAre(IsMark)
        )
            return IsAtAnEdge(column) ? Odd : RatherOdd;
        if (
            column is { Kind: CellKind.Numbers, AreNumbers: true }
            && _kind is CellKind.Labels
            && _sample.Rows.Count >= Several
            && _sample.Options.Scores.Count == 0
            && _core.All(other => other.Distinct.Any(Vocabulary.Yes.Has))
        )
            return Odd;
        if (_kind is CellKind.Numbers && 2 * _core.Count(_sample.FullRankings.Contains) > _core.Length)
            return _sample.FullRankings.Contains(column) ? Alike : Odd;
        if (!IsAtAnEdge(column) || _sample.Rows.Count < 2 || _fitsHeaders?.Invoke(column) == true)
            return Alike;
        ColumnSample[] others = Array.FindAll(_core, other => other != column);
        return (column.Kind, _kind) switch
        {
            _ when others.Length < 2 => Alike,
            (CellKind.Numbers, CellKind.Numbers) => NumberOddness(column, others),
            (CellKind.Numbers, CellKind.Marks) => others.Length >= Several && _sample.Rows.Count >= Several && !column.MostAre(IsMark)
                ? Odd
                : Alike,
            (CellKind.Numbers, CellKind.Labels or CellKind.Text) => column.AreNumbers
            && !others[0].Distinct.Any(cell => Ordinals.InCell(cell) > 0)
                ? Odd
                : RatherAlike,
            (CellKind.Labels, CellKind.Numbers) => column.Are(cell =>
                IsMark(cell) || Vocabulary.Cannot.Has(cell) || Vocabulary.Fixed.Has(cell) || Ordinals.InCell(cell) > 0
            )
                ? Alike
                : Odd,
            _ => Alike,
        };
    }

    /// <summary>Words that other columns use too are labels not yet known, and a word or two among blanks may be a slip of the pen.</summary>
    private double TextOddness(ColumnSample column)
    {
        if (_kind == CellKind.Text && SharesText(column) || column.IsHeadedBySlot)
            return Alike;
        bool isFull = _sample.Rows.Count > 1 && 2 * column.Cells.Length > _sample.Rows.Count;
        bool isOtherText = column.IsHeadedByQuestion || isFull || column.Texts.Any(text => text.Length > LongestLabel);
        return
            column.Distinct.Count > LongestScale
            || (IsAtAnEdge(column) && isOtherText && !SharesText(column))
            || _fitsHeaders?.Invoke(column) == false
            ? Odd
            : Alike;
    }

    /// <summary>An id, a sum, or a number of another size than the answers.</summary>
    private double NumberOddness(ColumnSample edge, ColumnSample[] others)
    {
        const int ShortestId = 5;
        const int HighestRating = 10;
        List<Row> rows = _sample.Rows;
        if (rows.Count < Several || !edge.AreNumbers)
            return Alike;
        double highest = others.Max(column => column.Distinct.Max(Amount));
        double aboveAll = edge.Cells.Share(cell => Amount(cell) > highest);

        // Ids are long, of one length, and not round, as the price of a house would be.
        bool isId =
            edge is { AreWholeNumbers: true, AreUnique: true }
            && edge.Cells[0].Length >= ShortestId
            && edge.Are(cell => cell.Length == edge.Cells[0].Length && Amount(cell) > 100 * highest)
            && !edge.MostAre(cell => cell[^1] is '0' or '5');
        if (isId || others.Length < Several)
            return isId ? Odd : Alike;
        bool isSum = rows.TrueForAll(row => Math.Abs(others.Sum(column => Amount(row[column.Index])) - Amount(row[edge.Index])) < 1e-9);
        bool areRanks = rows.TrueForAll(row =>
            others.Select(column => Amount(row[column.Index])).Order().Index().All(each => each.Item == each.Index + 1)
        );
        bool isAnotherScale =
            aboveAll > 0.5
            && (_fitsHeaders is not null || (areRanks && others.Length > Several && edge.Are(cell => Amount(cell) > highest + 1)));
        bool hasOtherDigits =
            rows.Count > LongestScale
            && edge.Cells.Share(cell => Amount(cell) % 1 != 0) > 0.5
            && others.All(column => column.AreWholeNumbers);
        return isSum || isAnotherScale ? Odd
            : hasOtherDigits ? RatherOdd
            : aboveAll > 0.7 && highest <= Math.Max(HighestRating, others.Length) && edge.Distinct.Max(Amount) > highest + 2 ? RatherAlike
            : Alike;
    }
}
