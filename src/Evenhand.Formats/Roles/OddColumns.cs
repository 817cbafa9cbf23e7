using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Roles;

/// <summary>Finds columns of numbers that are plainly of another kind than the answers, whatever their headers say.</summary>
internal static class OddColumns
{
    private const int FewestOthers = 3;
    private const int ShortestId = 5;
    private const int IdOverPoints = 100;

    public static Sample[] NumbersAmongWords(Sample[] columns)
    {
        Sample[] numbers = [.. columns.Where(column => column.AreNumbers && !column.Are(IsMark))];
        Sample[] words = [.. columns.Where(column => !column.IsEmpty && !column.Distinct.Any(cell => Numbers.LooksLikeOne(cell)))];
        bool areWordsAnswers =
            words.Length > numbers.Length && words.Any(column => column.Distinct.Any(Vocabulary.Yes.Has) || column.Texts.Count > 0);
        return areWordsAnswers ? Array.FindAll(numbers, column => column.Index < words[0].Index || column.Index > words[^1].Index) : [];
    }

    public static Sample? AtAnEdge(Sample[] columns, List<Row> rows)
    {
        Sample[] filled = [.. columns.Where(column => !column.IsEmpty)];
        return filled.Length < FewestOthers
            ? null
            : Array.Find([filled[0], filled[^1]], edge => edge.AreNumbers && IsOdd(edge, [.. filled.Except([edge])], rows));
    }

    private static bool IsOdd(Sample edge, Sample[] others, List<Row> rows)
    {
        if (rows.Count < FewestOthers || others.Any(column => column.Texts.Count > 0))
            return false;
        if (IsId(edge, others))
            return true;
        if (others.Length < FewestOthers)
            return false;
        return (others.All(column => column.Are(IsMark)) && 2 * edge.Cells.Count(IsMark) < edge.Cells.Length)
            || (
                edge.Index > others[^1].Index
                && rows.TrueForAll(row => Math.Abs(others.Sum(column => Amount(row[column.Index])) - Amount(row[edge.Index])) < 1e-9)
            )
            || (
                others.Length > FewestOthers
                && rows.TrueForAll(row => IsPermutation(others, row))
                && edge.Are(cell => Amount(cell) > others.Length + 1)
            );
    }

    private static bool IsMark(string cell) => cell is "0" or "1";

    private static bool IsPermutation(Sample[] columns, Row row) =>
        columns
            .Select(column => Amount(row[column.Index]))
            .Order()
            .SequenceEqual(Enumerable.Range(1, columns.Length).Select(rank => (double)rank));

    /// <summary>Ids are long, of one length, and not round, as the price of a house would be.</summary>
    private static bool IsId(Sample edge, Sample[] others) =>
        edge is { AreWholeNumbers: true, AreUnique: true }
        && edge.Index < others[0].Index
        && edge.Cells[0].Length >= ShortestId
        && edge.Are(cell => cell.Length == edge.Cells[0].Length)
        && !edge.MostAre(cell => cell[^1] is '0' or '5')
        && edge.Cells.Min(Amount) > IdOverPoints * others.Max(column => column.Distinct.Max(Amount));

    private static double Amount(string cell) => Numbers.Roughly(cell) ?? 0;
}
