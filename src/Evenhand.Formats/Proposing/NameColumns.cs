using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers the columns that could name each row's person.</summary>
internal static class NameColumns
{
    private const string NameWords = "|name|names|nom|nombre|nome|naam|namn|navn|nimi|imię|имя|фио|名前|氏名|姓名|이름|";
    private const int MostUnheaded = 3;

    /// <summary>Each offer is one column, a given and a family name, or none at all.</summary>
    public static IEnumerable<ColumnSample[]> Candidates(Sample sample, IEnumerable<ColumnSample> taken)
    {
        if (sample.Stated(Role.Name) is [_, ..] stated)
            return [stated];
        ColumnSample[] open =
        [
            .. sample
                .Columns.Except(taken)
                .Where(column =>
                    column.Stated is null
                    && (!column.IsEmpty || (column.SideRole is null && IsHeadedAsName(column)))
                    && column.SideRole is null or Role.Id or Role.Email or Role.Skip
                ),
        ];
        ColumnSample? given = Array.Find(open, column => Vocabulary.GivenName.Ends(column.Subject) && !column.AreAnswers);
        ColumnSample? family = Array.Find(open, column => Vocabulary.FamilyName.Ends(column.Subject))
            ?? Array.Find(open, column => Vocabulary.NameOrFamilyName.Names(column.Header));
        if (sample.Frame.HeaderLine == 0)
            (given, family) = open.Zip(open.Skip(1))
                .Take(MostUnheaded)
                .FirstOrDefault(two => AreHalvesOfNames(sample, two.First, two.Second, taken));
        IEnumerable<ColumnSample> single = open.Where(IsHeadedAsName)
            .Union(open.Where(column => column.SideRole is null && !column.HasBrackets).Take(MostUnheaded))
            .Union(open.Where(column => column.SideRole is Role.Id or Role.Email || column == sample.First));
        return
        [
            .. given is null || family is null || given == family ? [] : new[] { new[] { given, family } },
            .. single.Select(column => new[] { column }),
            [],
        ];
    }

    public static bool IsHeadedAsName(ColumnSample column) =>
        Vocabulary.Agent.Names(Vocabulary.Spaced(column.Header).TrimEnd('1', '2'))
        || (column.Rank == 0 && (Vocabulary.GivenName.Ends(column.Subject) || Vocabulary.FamilyName.Ends(column.Subject)))
        || (!column.AreAnswers && column.Rank == 0 && AsksForAName(column.Header));

    /// <summary>Neighbours that each tell most people apart, where one holds given names or only a grid of numbers follows.</summary>
    private static bool AreHalvesOfNames(Sample sample, ColumnSample one, ColumnSample other, IEnumerable<ColumnSample> wishes)
    {
        ColumnSample[] both = [one, other];
        return other.Index == one.Index + 1
            && !sample.Columns.Any(column => !both.Contains(column) && other.MostAre(column.Texts.Contains))
            && other.MostAre(cell => cell.Length > 1)
            && both.All(column =>
                column is { IsMostlyText: true, SideRole: null }
                && 3 * column.Distinct.Count > 2 * column.Cells.Length
                && !column.MostAre(cell => cell.Contains(' ') || cell.Any(char.IsAsciiDigit))
            )
            && (both.Any(column => column.Distinct.Share(CellText.IsPerson) > 0.2) || wishes.Count(column => column.AreNumbers) > 2);
    }

    /// <summary>"What is your name?" does, and "Project name" does not.</summary>
    private static bool AsksForAName(string header) =>
        Vocabulary.Spaced(header).Split(' ', '(', ',', '/') is var words && words.Any(NameWords.Names) && !words.Any(Vocabulary.Item.Names);
}
