using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Makes people of a table's rows. A second row for one person is a second answer in a form, and otherwise an error.</summary>
internal static class Respondents
{
    public static string Unnamed(Row row) => $"Row {row.Line}";

    /// <summary>Each person's row for each period. People's first rows are in their order.</summary>
    public static List<AnswerRow> Enrol(OpenTable open, List<Row> rows, IReadOnlyList<Column> columns, Func<Row, string> nameOf)
    {
        int id = columns.IndexOf(Role.Id);
        int email = columns.IndexOf(Role.Email);
        int time = columns.IndexOf(Role.Time);
        int trait = columns.With(Role.Tag).FirstOrDefault(column => Vocabulary.Trait.Names(column.Header))?.Index ?? -1;
        bool laterCounts = open.Options.SameName == SameName.Later || time >= 0;
        var roster = new Roster();
        Column[] periods = columns.With(Role.Period);
        List<AnswerRow> kept = [];
        Dictionary<(int Person, string Period), int> places = [];
        List<(Row Earlier, Row Later)> repeats = [];
        Dictionary<string, Row> firstById = [];
        foreach (Row row in rows)
        {
            Row first = laterCounts && row[id].Length > 0 && !firstById.TryAdd(row[id], row) ? firstById[row[id]] : row;
            string name = nameOf(row) == Unnamed(row) || AreOnePerson(nameOf(first), nameOf(row)) ? nameOf(first) : nameOf(row);
            var contact = new Contact(row[id], CellText.IsEmail(row[email]) ? row[email] : "");
            int person =
                open.Options.SameName == SameName.Separate
                    ? roster.NumberOf(nameOf(row), Contact.None, $"row {row.Line}")
                    : roster.NumberOf(open.Intake.AgentSpellings.Of(name).ToString(), contact, row[trait], ignoreCase: laterCounts);
            string period = PeriodOf(row, periods);
            if (places.TryAdd((person, period), kept.Count))
            {
                kept.Add(new AnswerRow(person, row, period));
                continue;
            }
            int place = places[(person, period)];
            Row known = kept[place].Row;
            repeats.Add(time >= 0 && IsBefore(row[time], known[time]) ? (row, known) : (known, row));
            kept[place] = kept[place] with { Row = repeats[^1].Later };
        }
        if (repeats.Count > 0 && !laterCounts)
            throw Repeated(open, repeats, nameOf);
        if (repeats.Count > 0)
            open.Intake.Note(
                $"{Words.List([.. repeats.Select(repeat => $"{nameOf(repeat.Later)} ({open.Table.Place(repeat.Later.Line)})")])} answered again, and the later answer counts. If two people share a name, give --same-name separate."
            );
        roster.AddTo(open.Intake);
        if (open.Options.SameName != SameName.Separate)
            open.Intake.AgentSpellings.Doubt(open.Intake.Builder.Agents, new Setting("sameName", "later"));
        foreach ((int person, Row row, _) in open.Options.SameName == SameName.Separate ? kept : [])
            open.Intake.SetContact(person, new Contact(row[id], CellText.IsEmail(row[email]) ? row[email] : ""));
        return kept;
    }

    /// <summary>A bare number takes its header along, as in "Week 2".</summary>
    private static string PeriodOf(Row row, Column[] periods) =>
        periods is [var only] && Numbers.LooksLikeOne(row[only.Index]) ? $"{only.Header} {row[only.Index]}".Trim() : periods.Joined(row);

    /// <summary>Under one id, names that share a word or differ by a slip are one person's.</summary>
    private static bool AreOnePerson(string one, string other) =>
        one.Split(' ', ',').Any(word => word.Length > 2 && other.Split(' ', ',').Any(part => LookAlikes.AreNear(word, part)));

    /// <summary>Only a time stamp that starts with its year is compared. Otherwise rows count in their order, which is how forms write them.</summary>
    private static bool IsBefore(string one, string other) => Moment(one) < Moment(other);

    private static DateTime? Moment(string stamp) =>
        stamp is [_, _, _, _, '-' or '/', ..]
        && DateTime.TryParse(stamp.Split(" GMT")[0], CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime moment)
            ? moment
            : null;

    private static InvalidInputException Repeated(OpenTable open, List<(Row Earlier, Row Later)> repeats, Func<Row, string> nameOf)
    {
        (Row earlier, Row later) = repeats[0];
        string others =
            repeats.Count == 1
                ? ""
                : $", and {Words.List([.. repeats.Skip(1).Select(repeat => $"{Words.Quote(nameOf(repeat.Later))} ({open.Table.Place(repeat.Later.Line)})")], 20)} came before too";
        return new InvalidInputException(
            $"the name {Words.Quote(nameOf(later))} also stands at {open.Table.Place(earlier.Line)}{others}. Give --same-name later if the later row replaces the earlier, or --same-name separate if they are two people.",
            open.Table.Place(later.Line)
        )
        {
            Detail = Doubt.Asking("sameName", ("the later row replaces the earlier", "later"), ("they are two people", "separate")),
        };
    }
}
