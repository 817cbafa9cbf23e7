using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>The rows of a grid that are nobody's answers: totals, and numbers about each column such as "Max pupils".</summary>
internal static partial class RuleRows
{
    private const string Counted =
        @"(no\.? of |number of |# ?)?(pupils|students|people|persons|participants|seats|places|spots|staff|volunteers|reviewers|children|kids|members|size|capacity|shifts|items|slots|load|teilnehmer\w*|schüler\w*|plätze|anzahl|personen|élèves|personnes|plazas|alumnos)";

    /// <summary>"max", "min" or "size" for a row of such numbers, and otherwise null. Max and Min alone are people.</summary>
    public static string? KindOf(string name, IEnumerable<string> cells)
    {
        if (name.Length == 0 || !cells.All(cell => cell.Length == 0 || Numbers.LooksLikeOne(cell) || Vocabulary.Nothing.Has(cell)))
            return null;
        string words = Vocabulary.Spaced(name).TrimEnd(':', ' ');
        return Vocabulary.Copies.Names(words) || Most().IsMatch(words) ? "max"
            : Least().IsMatch(words) ? "min"
            : Vocabulary.Size.Names(words) ? "size"
            : SideTables.RuleColumn.Appraisal.Names(words) ? "appraisal"
            : null;
    }

    public static string? KindOf(Row row) => KindOf(row[row.First], row.Cells.Skip(row.First + 1));

    /// <summary>The one or two rows that have numbers in the columns where all others answer in words, as "How many" over Y and N has.</summary>
    public static Row[] CountsAmongWords(OpenTable open, List<Row> rows, IEnumerable<int> columns)
    {
        const int MostRows = 2;
        const int RowsAtAnEnd = 100;
        if (open.Options.Scores.Count > 0)
            return [];

        // Such a row stands at the top or at the bottom.
        rows = [.. rows.Take(RowsAtAnEnd).Union(rows.TakeLast(RowsAtAnEnd))];
        int[] worded = [.. columns.Where(column => rows.Exists(row => IsWord(row[column]) && Vocabulary.Yes.Has(row[column])))];
        Row[] counts = [.. rows.Where(row => worded.Any(column => row[column] is not ("0" or "1") && Numbers.LooksLikeOne(row[column])))];
        bool standApart =
            worded.Length > 1
            && counts.Length <= MostRows
            && 2 * counts.Length < rows.Count
            && counts.All(row =>
                worded.Count(column => Numbers.LooksLikeOne(row[column])) > 1 && !worded.Any(column => IsWord(row[column]))
            );
        return standApart ? counts : [];

        static bool IsWord(string cell) => cell.Length > 0 && !Numbers.LooksLikeOne(cell);
    }

    /// <summary>A row of totals holds only numbers, and is called so, or is the last and adds up the others while it has no name or they have words.</summary>
    public static List<Row> WithoutTotals(OpenTable open, List<Row> rows, Func<Row, string> nameOf, int[] columns)
    {
        List<Row> totals = rows.FindAll(row =>
            (Vocabulary.Total.Names(nameOf(row)) || (row == rows[^1] && AddsUp(row) && (nameOf(row).Length == 0 || HasWords())))
            && columns.All(column => row[column].Length == 0 || Numbers.LooksLikeOne(row[column]))
        );
        foreach (Row row in totals)
            open.NoteTotals(row.Line);
        return [.. rows.Except(totals)];

        bool HasWords() => rows.Exists(row => columns.Any(column => Vocabulary.Yes.Has(row[column]) && row[column] != "1"));

        bool AddsUp(Row last) =>
            rows.Count > 2
            && columns.Any(column => Amount(last[column]) > 1)
            && columns.All(column => Math.Abs(rows.SkipLast(1).Sum(row => Amount(row[column])) - Amount(last[column])) < 1e-9);

        static double Amount(string cell) => Numbers.Roughly(cell) ?? (Vocabulary.Yes.Has(cell) ? 1 : 0);
    }

    [GeneratedRegex(
        $@"^(max(imum|imale?)?\.? {Counted}|maximum|max\.|({Counted} )?(needed|required|available|benötigt)|(no\.? of|number of) {Counted}|how many( {Counted})?\??|demand|limit|slots|bedarf)$"
    )]
    private static partial Regex Most();

    [GeneratedRegex($@"^(min(imum|imale?)?\.? {Counted}|minimum|min\.)$")]
    private static partial Regex Least();
}
