using System.Text.RegularExpressions;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Roles;

/// <summary>Tells the columns that hold no wishes. A header alone is seldom enough, since an item can be called Notes: the cells must agree.</summary>
internal static partial class SideRoles
{
    private const int ShortestPhoneNumber = 6;

    /// <summary>Time stamps, addresses, remarks, row numbers and totals.</summary>
    public static Role? Bookkeeping(Sample column)
    {
        string header = column.Header;
        if (Vocabulary.Time.Names(header))
            return Role.Time;
        if (
            column.Are(Page.IsEmail)
            || (!column.AreAnswers && Vocabulary.Email.Names(header))
            || (column.MostAre(Page.IsEmail) && header.Contains("mail", StringComparison.OrdinalIgnoreCase))
        )
            return Role.Email;
        if (column.Are(Page.IsDate) && column.MostAre(cell => cell.Contains(':')) && !column.MostAre(SlotName.HasHours))
            return Role.Time;
        bool isSkipped =
            (Vocabulary.Remark.Names(header) && !column.AreAnswers)
            || (Vocabulary.Total.Names(header) && column.AreNumbers)
            || (Vocabulary.Serial.Names(header) && !Vocabulary.Id.Names(header));
        return isSkipped ? Role.Skip
            : Vocabulary.Id.Names(header) ? Role.Id
            : null;
    }

    /// <summary>Ids, rules, and facts about a person that could pass for answers.</summary>
    public static Role? ByHeader(Sample column)
    {
        string header = Spaced(column.Header);
        bool areMarks = column.AreAnswers && (!column.AreNumbers || column.Are(cell => cell is "0" or "1"));
        if (column.HasBrackets)
            return null;
        if (IdHeader().IsMatch(header) && !areMarks && !column.IsEmpty)
            return 2 * column.Distinct.Count > column.Cells.Length ? Role.Id : Role.Tag;
        if (PhoneHeader().IsMatch(header) && column.MostAre(cell => cell.Count(char.IsAsciiDigit) >= ShortestPhoneNumber))
            return Role.Tag;
        if (Vocabulary.Trait.Names(header) && !areMarks)
            return Role.Tag;
        if (column.AreNumbers || column.IsEmpty)
            return Limit(header, column);
        return !column.IsMostlyText ? null
            : Vocabulary.Fixed.Names(header) ? Role.Fixed
            : Vocabulary.Cannot.Names(header) ? Role.Cannot
            : Vocabulary.Together.Names(header) ? Role.Together
            : Vocabulary.Apart.Names(header) ? Role.Apart
            : null;
    }

    /// <summary>In lower case, and with "StudentID" and "max_shifts" as two words.</summary>
    public static string Spaced(string header) => Vocabulary.Fold(WordStart().Replace(header, " ")).Replace('_', ' ').Replace('-', ' ');

    private static Role? Limit(string header, Sample column) =>
        Vocabulary.Weight.Names(header) && !column.IsEmpty ? Role.Weight
        : !column.AreWholeNumbers ? null
        : MinHeader().IsMatch(header) ? Role.Min
        : MaxHeader().IsMatch(header) || Vocabulary.Copies.Names(header) ? Role.Max
        : null;

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordStart();

    [GeneratedRegex(
        @"(^|\s)(id|uid|zid|sid|netid|identifier|identifiant|matricule|matr[ií]cula|\w*nummer|n°|nº)(\s|$)|^(student|roll|reg|registration|member|staff|employee|candidate|index|admission|matric\w*|enrol\w*)\.? ?(id|number|no\.?|nr\.?|num|code|#)$"
    )]
    private static partial Regex IdHeader();

    [GeneratedRegex(@"phone|mobile|^tel|handy|whatsapp|contact|cell")]
    private static partial Regex PhoneHeader();

    [GeneratedRegex(@"^(min|minimum|at least|mindestens)\.?($| (?!.*(hours|size|credits)))|^minitems$")]
    private static partial Regex MinHeader();

    [GeneratedRegex(
        @"^(max|maximum|at most|höchstens|how many|number of|no\. of|num)\.?($| (?!.*(hours|size|credits)))|^(maxitems|slots|load|quota|needed|required)$| (needed|required|wanted)$"
    )]
    private static partial Regex MaxHeader();
}
