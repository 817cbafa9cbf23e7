using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Name, e-mail, in newer exports "Responded on (Europe/Berlin)", then options such as "Mon 4 Jan 2027". Any word may be translated.</summary>
internal static partial class Rallly
{
    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        int names = header.First;
        bool hasTime =
            "|responded on|répondu le|geantwortet am|beantwortet am|respondido el|".Names(header[names + 2])
            || Zone().IsMatch(header[names + 2]);
        string[] options = [.. header.Cells.Skip(names + (hasTime ? 3 : 2))];
        bool hasOnlyDates = options.Length > 0 && options.All(option => Option().IsMatch(option));
        bool hasAddresses = page.Body.All(row => row[names + 1].Length == 0 || Page.IsEmail(row[names + 1]));
        if (
            !hasTime
            && !(
                hasOnlyDates
                && hasAddresses
                && page.Body.All(row => row.Cells.Skip(names + 2).All(cell => cell.Length > 0 && !Numbers.LooksLikeOne(cell)))
            )
        )
            return null;
        page.SkipTitles(page.HeaderIndex);
        List<Row> rows = page.Table.All[(page.HeaderIndex + 1)..];
        return SheetPlan.Poll(
            page,
            "a Rallly poll",
            header,
            names,
            hasTime ? [Role.Email, Role.Time] : [Role.Email],
            Sheet.Stack([header], 0, page.Width),
            rows
        );
    }

    [GeneratedRegex(@" \((UTC|GMT|[A-Z][a-z]+(/[A-Z][A-Za-z_+\-0-9]+){1,2})\)$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^\S+ [0-9]{1,2}\S? \S+ 20[0-9]{2}\S?( .+ - .+)?$")]
    private static partial Regex Option();
}
