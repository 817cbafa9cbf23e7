namespace Evenhand.Formats.Reading;

/// <summary>Weekdays and months in English, German, French, Spanish, Italian, Dutch and Portuguese, whole or cut short.</summary>
internal static class DayNames
{
    private const int ShortestWord = 3;

    private static readonly string[][] Weekdays = Split(
        "monday montag lundi lunes lunedì maandag segunda",
        "tuesday dienstag mardi martes martedì dinsdag terça",
        "wednesday mittwoch mercredi miércoles miercoles mercoledì woensdag quarta",
        "thursday donnerstag jeudi jueves giovedì donderdag quinta",
        "friday freitag vendredi viernes venerdì vrijdag sexta",
        "saturday samstag samedi sábado sabado sabato zaterdag",
        "sunday sonntag dimanche domingo domenica zondag"
    );

    private static readonly string[][] Months = Split(
        "january januar janvier enero gennaio januari janeiro",
        "february februar février febrero febbraio februari fevereiro",
        "march märz mars marzo maart mrt março",
        "april avril abril aprile",
        "may mai mayo maggio mei maio",
        "june juni juin junio giugno junho",
        "july juli juillet julio luglio julho",
        "august août agosto augustus",
        "september septembre septiembre settembre setembro",
        "october oktober octobre octubre ottobre outubro",
        "november novembre noviembre novembro",
        "december dezember décembre diciembre dicembre dezembro"
    );

    /// <summary>From Monday as 0, or -1. Only English ones may be cut short: Sam, Don and Dom are people.</summary>
    public static int Weekday(string word)
    {
        string plain = Vocabulary.Fold(word).TrimEnd('.');
        return Period.Weekday(plain) is >= 0 and int english ? english : Array.FindIndex(Weekdays, names => names.Contains(plain));
    }

    /// <summary>From January as 1, or 0.</summary>
    public static int Month(string word)
    {
        string plain = Vocabulary.Fold(word).TrimEnd('.');
        int[] months =
        [
            .. Enumerable
                .Range(1, Months.Length)
                .Where(month => Months[month - 1].Any(name => name.StartsWith(plain, StringComparison.Ordinal))),
        ];
        return plain.Length >= ShortestWord && months is [int only] ? only : 0;
    }

    private static string[][] Split(params string[] lines) => Array.ConvertAll(lines, line => line.Split(' '));
}
