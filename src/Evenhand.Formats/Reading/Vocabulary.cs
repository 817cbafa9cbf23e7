namespace Evenhand.Formats.Reading;

/// <summary>The words that people use for answers and for column headers. Each list is in lower case, between bars.</summary>
internal static class Vocabulary
{
    public const string Yes =
        "|yes|y|x|1|true|want|wants|wanted|ok|✔|✓|☑|✅|√|👍|oui|ja|sí|si|sì|sim|tak|ano|igen|kyllä|evet|da|да|так|ναι|はい|是|vrai|wahr|waar|verdadero|vero|";
    public const string No =
        "||blank|0|false|no|n|no answer|unknown|-|–|❌|✗|✘|☐|non|nein|nee|não|nao|nej|nei|nie|ne|nem|ei|hayır|нет|ні|όχι|いいえ|否|faux|falsch|onwaar|falso|inconnu|unbekannt|desconocido|sconosciuto|onbekend|sans réponse|keine antwort|sin respuesta|";
    public const string IfNeedBe =
        "|if need be|ifneedbe|if-need-be|under reserve|(ok)|(yes)|si nécessaire|si besoin|sous réserve|wenn nötig|wenn notwendig|falls nötig|unter vorbehalt|si es necesario|en caso de ser necesario|se necessario|se necessário|indien nodig|";
    public const string Maybe =
        "|maybe|willing|acceptable|accept|❔|❓|?|peut-être|vielleicht|quizás|quizá|tal vez|talvez|forse|misschien|kanske|może|";
    public const string Reluctant = "|reluctant|rather not|not willing|negative|";

    /// <summary>The answers among <see cref="No"/> and <see cref="Maybe"/> that lean neither way.</summary>
    public const string Neutral =
        "||blank|0|false|no answer|unknown|-|–|☐|faux|falsch|onwaar|falso|inconnu|unbekannt|desconocido|sconosciuto|onbekend|sans réponse|keine antwort|sin respuesta|acceptable|accept|?|";
    public const string Fixed = "|fixed|assigned|placed|already placed|locked|pinned|";
    public const string Cannot =
        "|conflict|conflicts|coi|cannot|can't|can’t|can not|unavailable|never|conflit|konflikt|conflicto|indisponible|jamais|niemals|nunca|";

    public const string Agent =
        "|agent|agents|person|people|name|names|full name|your name|who|bidder|reviewer|member|member name|pc member|participant|participants|student|voter|user|username|employee|worker|volunteer|staff|heir|player|child|guest|respondent|nom|nombre|nome|naam|teilnehmer|personne|persona|";
    public const string Item =
        "|item|items|good|goods|object|thing|what|submission|submission #|submission number|paper|papers|slot|shift|task|project|course|seat|option|choice|wish|wants|heirloom|topic|room|gift|objet|objeto|gegenstand|artikel|article|";
    public const string Answer =
        "|answer|bid|value|values|points|score|preference|response|rating|utility|vote|wanted|want|label|status|affinity|réponse|antwort|wert|punkte|valeur|valor|";
    public const string Email =
        "|email|e mail|mail|email address|e mail address|e mail adresse|adresse e mail|courriel|correo electrónico|";
    public const string Time =
        "|timestamp|time stamp|start time|completion time|last modified time|responded on|submitted at|horodateur|zeitstempel|marca temporal|tijdstempel|startzeit|heure de début|";
    public const string Remark = "|comment|comments|note|notes|remark|remarks|kommentar|commentaire|commentaires|";
    public const string Serial = "|id|#|no.|nr|nr.|member #|";
    public const string GivenName = "|first name|firstname|first|given name|vorname|prénom|";
    public const string FamilyName = "|last name|lastname|last|family name|surname|nachname|";
    public const string Total = "|total|totals|grand total|sum|count|summe|gesamt|anzahl|somme|nombre|suma|totale|totaal|";
    public const string Min = "|min|minimum|minitems|min items|at least|";
    public const string Max = "|max|maximum|maxitems|max items|at most|";
    public const string Weight = "|weight|share|entitlement|";
    public const string Copies = "|copies|places|seats|capacity|quantity|";

    public const string MinCopies = "|mincopies|min copies|min places|min seats|min people|";
    public const string Optional = "|optional|may be cancelled|can be cancelled|";
    public const string Size = "|size|hours|duration|length|credits|";
    public const string Times = "|times|time|when|";
    public const string MinSize = "|min size|min hours|min credits|";
    public const string MaxSize = "|max size|max hours|max credits|";
    public const string Together = "|together|together with|with|";
    public const string Apart = "|apart|apart from|not with|";

    /// <summary>Whether a header is one slip away from a long enough word of the list.</summary>
    public static bool Nearly(this string list, string header) =>
        list.Split('|').Any(word => word.Length > 5 && LookAlikes.AreNear(word, header));

    /// <summary>Lower case, without the invisible selector that makes a tick an emoji.</summary>
    public static string Fold(string label) =>
        label.Trim().Replace("\uFE0F", "", StringComparison.Ordinal).Replace('\u00A0', ' ').ToLowerInvariant();

    public static bool Has(this string list, string label) =>
        !label.Contains('|') && list.Contains($"|{Fold(label)}|", StringComparison.Ordinal);

    /// <summary>A header may also be written as reviewer_id, "Paper ID" or "Name:".</summary>
    public static bool Names(this string list, string header)
    {
        string plain = Fold(header).Replace('_', ' ').Replace('-', ' ').TrimEnd(':', '?', '*', ' ');
        return plain.Length > 0
            && (
                list.Has(plain)
                || (
                    list is Agent or Item
                    && plain.LastIndexOf(' ') is > 0 and int space
                    && plain[space..] is " id" or " name"
                    && list.Has(plain[..space])
                )
            );
    }
}
