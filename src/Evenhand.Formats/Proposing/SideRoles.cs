using System.Text.RegularExpressions;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Proposing;

/// <summary>Tells the columns that hold no wishes. A header alone is seldom enough, since an item can be called Notes: the cells must agree.</summary>
internal static partial class SideRoles
{
    private const int ShortestPhoneNumber = 6;
    private const int ShortSerial = 4;

    /// <summary>Gives each column of a sample the rank that its header states, or any role that it plainly has.</summary>
    public static void Mark(Sample sample)
    {
        foreach (ColumnSample column in sample.Columns)
            column.Rank = RankOf(column);

        // "First" alone heads given names.
        if (Array.FindAll(sample.Columns, column => column.Rank > 0 && !Ordinals.SpeakOfChoice(column.Header)) is [var only])
            only.Rank = 0;
        bool hasNames = sample.Columns.Any(NameColumns.IsHeadedAsName);
        foreach (ColumnSample column in sample.Columns.Where(column => column.Rank == 0))
        {
            Role? byHeader =
                sample.Options.Layout == TableLayout.Grid || (column == sample.Columns[0] && Vocabulary.Agent.Has(column.Header))
                    ? null
                    : ByHeader(column);
            column.SideRole = Bookkeeping(column, hasNames)
                ?? (
                    column == sample.Columns[0] && byHeader is not Role.Id && !(column.IsHeadedAsKey && column.Kind is CellKind.Marks)
                        ? null
                        : byHeader
                );
        }
        foreach ((ColumnSample start, ColumnSample end) in sample.Columns.Zip(sample.Columns.Skip(1)))
        {
            start.StartsASpan =
                HourSpans.AreHeaders(start.Header, end.Header) && start.MostAre(HourSpans.IsHour) && end.MostAre(HourSpans.IsHour);
            if (start.StartsASpan)
                start.SideRole = end.SideRole = Role.Tag;
        }
        foreach (ColumnSample column in sample.IsForm ? sample.Columns : [])
        {
            // The ID of Microsoft Forms counts answers, not people.
            bool isSerial = column is { Index: 0, SideRole: Role.Id, Header.Length: 2 } && column.Are(cell => cell.Length <= ShortSerial);
            if (isSerial || (column.IsEmpty && (Vocabulary.Agent.Names(column.Header) || IsQuizColumn(column))))
                column.SideRole = Role.Skip;
        }
    }

    /// <summary>The role of a column that no proposer has claimed.</summary>
    public static Role Of(ColumnSample column, Shape shape) =>
        (shape, column.SideRole) switch
        {
            (Shape.PeopleDown, var role) => role ?? Role.Tag,
            (Shape.PeopleAcross, Role.Time or Role.Email or Role.Id or null) => Role.Tag,
            (Shape.PeopleAcross, Role role) => role,
            (_, Role.Email) => Role.Email,
            _ when column.SideRole is Role.Id or Role.Tag && Vocabulary.Agent.Names(Vocabulary.Spaced(column.Header)) => Role.Id,
            (_, Role.Id) when Vocabulary.Id.Names(column.Header) && column.Header.Length > 2 => Role.Id,
            _ => Vocabulary.Cannot.Names(column.Header) && column.AreAnswers ? Role.Cannot : Role.Skip,
        };

    /// <summary>With people across, Max and Min are people too.</summary>
    public static bool MayBeAPerson(ColumnSample column) =>
        column.Header is "Max" or "Min"
        || (column.SideRole is null && !Vocabulary.Size.Names(column.Header) && !Vocabulary.Times.Names(column.Header));

    /// <summary>In "Your preference [Lab 1]" over numbers, the 1 belongs to the item.</summary>
    private static int RankOf(ColumnSample column)
    {
        if (column.Kind is CellKind.Labels && !column.Are(cell => cell.Length == 1))
            return 0;
        return Ordinals.InHeader(column.IsMostlyText ? column.Header : column.Subject);
    }

    private static bool IsQuizColumn(ColumnSample column) =>
        column.Header.Split(" - ") is ["Points" or "Feedback", _, ..] or ["Total points" or "Quiz feedback"];

    /// <summary>Time stamps, addresses, remarks, row numbers and totals.</summary>
    private static Role? Bookkeeping(ColumnSample column, bool hasNames)
    {
        string header = column.Header;
        if (Vocabulary.Time.Names(header))
            return Role.Time;
        if (
            column.Are(CellText.IsEmail)
            || (!column.AreAnswers && Vocabulary.Email.Names(header))
            || (column.MostAre(CellText.IsEmail) && header.Contains("mail", StringComparison.OrdinalIgnoreCase))
        )
            return Role.Email;
        if (
            column.Are(CellText.IsDate)
            && column.MostAre(cell => cell.Contains(':'))
            && !column.MostAre(SlotName.HasHours)
            && (column.MostAre(CellText.IsTimeStamp) || (hasNames && column.Index == 0))
        )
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
    private static Role? ByHeader(ColumnSample column)
    {
        string header = Vocabulary.Spaced(column.Header);
        bool areMarks = column.AreAnswers && (!column.AreNumbers || column.Are(cell => cell is "0" or "1"));
        if (column.HasBrackets)
            return null;
        if ((!areMarks || column.IsHeadedAsKey) && !column.IsEmpty && IdHeader().IsMatch(header))
            return 2 * column.Distinct.Count > column.Cells.Length ? Role.Id : Role.Tag;
        if (column.MostAre(cell => cell.Count(char.IsAsciiDigit) >= ShortestPhoneNumber) && PhoneHeader().IsMatch(header))
            return Role.Tag;
        if ((Vocabulary.Trait.Names(header) || (column.AreNumbers && HoursHeader().IsMatch(header))) && !areMarks)
            return Role.Tag;
        if (column.AreNumbers && SideTables.RuleColumn.IsNoAnswer(header))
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

    private static Role? Limit(string header, ColumnSample column) =>
        Vocabulary.Weight.Names(header) && !column.IsEmpty ? Role.Weight
        : !column.AreWholeNumbers ? null
        : MinHeader().IsMatch(header) ? Role.Min
        : MaxHeader().IsMatch(header) || Vocabulary.Copies.Names(header) ? Role.Max
        : null;

    [GeneratedRegex(
        @"(^|\s)(id|uid|zid|sid|netid|identifier|identifiant|matricule|matr[ií]cula|\w*nummer|n°|nº)(\s|$)|^(student|roll|reg|registration|member|staff|employee|candidate|index|admission|matric\w*|enrol\w*)\.? ?(id|number|no\.?|nr\.?|num|code|#)$"
    )]
    private static partial Regex IdHeader();

    [GeneratedRegex(@"\b(max|maximum|min|minimum|desired|preferred|target|total|weekly|contract\w*) hours\b")]
    private static partial Regex HoursHeader();

    [GeneratedRegex(@"phone|mobile|^tel|handy|whatsapp|contact|cell")]
    private static partial Regex PhoneHeader();

    [GeneratedRegex(@"^(min|minimum|at least|mindestens)\.?($| (?!.*(hours|size|credits)))|^minitems$")]
    private static partial Regex MinHeader();

    [GeneratedRegex(
        @"^(max|maximum|at most|höchstens|how many|number of|no\. of|num)\.?($| (?!.*(hours|size|credits)))|^(maxitems|slots|load|quota|needed|required)$| (needed|required|wanted)$"
    )]
    private static partial Regex MaxHeader();
}
