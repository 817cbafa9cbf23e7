using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>Finds neighbouring columns in which each row has the numbers 1 to n. That marks where the wishes begin and end among other numbers.</summary>
internal static class RankingRuns
{
    private const int FewestRows = 6;
    private const int FewestItems = 3;
    private const int MostColumns = 200;

    public static HashSet<ColumnSample> In(Sample sample)
    {
        HashSet<ColumnSample> found = [];
        ColumnSample[] numeric = Array.FindAll(sample.Free, column => column is { Kind: CellKind.Numbers, AreNumbers: true });
        for (int first = 0; sample.Rows.Count >= FewestRows && numeric.Length <= MostColumns && first < numeric.Length; first++)
        {
            ColumnSample[] rest = numeric[first..];
            int length = sample.Rows.Take(FewestRows).Max(row => LongestRanking(rest, row));
            if (
                length < FewestItems
                || 10 * sample.Rows.Count(row => LongestRanking(rest[..length], row) == length) < 9 * sample.Rows.Count
            )
                continue;
            found.UnionWith(rest[..length]);
            first += length - 1;
        }
        return found;
    }

    private static int LongestRanking(ColumnSample[] columns, Row row)
    {
        HashSet<double> ranks = [];
        int longest = 0;
        foreach (ColumnSample column in columns)
        {
            if (Numbers.Roughly(row[column.Index]) is not (>= 1 and double rank) || rank % 1 != 0 || !ranks.Add(rank))
                break;
            longest = ranks.Max() == ranks.Count ? ranks.Count : longest;
        }
        return longest;
    }
}
