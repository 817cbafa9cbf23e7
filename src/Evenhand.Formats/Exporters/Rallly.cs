using System.Text.RegularExpressions;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>Name, e-mail, in newer exports "Responded on (Europe/Berlin)", then options such as "Mon 4 Jan 2027". Any word may be translated.</summary>
internal static partial class Rallly
{
    public static Frame? Recognise(OpenTable open)
    {
        Row header = open.Header;
        int names = header.First;
        bool hasTime =
            "|responded on|répondu le|geantwortet am|beantwortet am|respondido el|".Names(header[names + 2])
            || Zone().IsMatch(header[names + 2]);
        string[] options = [.. header.Cells.Skip(names + (hasTime ? 3 : 2))];
        bool hasOnlyDates = options.Length > 0 && options.All(option => Option().IsMatch(option));
        bool hasAddresses = open.Body.All(row => row[names + 1].Length == 0 || CellText.IsEmail(row[names + 1]));
        if (
            options.Length == 0
            || !hasTime
                && !(
                    hasOnlyDates
                    && hasAddresses
                    && open.Body.All(row => row.Cells.Skip(names + 2).All(cell => cell.Length > 0 && !Numbers.LooksLikeOne(cell)))
                )
        )
            return null;
        return Frame
            .Under([header], header.Cells.Length)
            .AsPoll("a Rallly poll", names, hasTime ? [Role.Email, Role.Time] : [Role.Email]) with
        {
            Repair = (_, rows) => hasTime ? rows.ConvertAll(row => WithWholeName(row, names, header.Cells.Length)) : rows,
        };
    }

    /// <summary>Rallly quotes nothing, so a comma in a name pushes the other cells to the right. The time stamp shows how far.</summary>
    private static Row WithWholeName(Row row, int names, int width)
    {
        int extra = row.Cells.Length - width;
        return extra > 0 && CellText.IsDate(row[names + extra + 2])
            ? new Row(
                row.Line,
                [.. row.Cells[..names], string.Join(", ", row.Cells[names..(names + extra + 1)]), .. row.Cells[(names + extra + 1)..]]
            )
            : row;
    }

    [GeneratedRegex(@" \((UTC|GMT|[A-Z][a-z]+(/[A-Z][A-Za-z_+\-0-9]+){1,2})\)$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^\S+ [0-9]{1,2}\S? \S+ 20[0-9]{2}\S?( .+ - .+)?$")]
    private static partial Regex Option();
}
