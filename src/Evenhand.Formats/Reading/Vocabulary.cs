namespace Evenhand.Formats.Reading;

/// <summary>The words that people use for answers and for column headers. Each list is in lower case, between bars.</summary>
internal static class Vocabulary
{
    public const string Yes =
        "|yes|y|x|1|true|want|wants|wanted|ok|✔|✓|☑|✅|√|👍|oui|ja|sí|si|sì|sim|tak|ano|igen|kyllä|evet|da|да|так|ναι|はい|是|vrai|wahr|waar|verdadero|vero|"
        + "like|love|preferred|prefer|interested|eager|favourite|favorite|ideal|yes please|有空|òc|ya|joo|예|네|high|○|◯|〇|"
        + Keenest;

    /// <summary>The wanted answers that win a tie against other wanted ones.</summary>
    public const string Keenest = "|very high|◎|";

    public const string Stress = "|perfect|ideal|preferred|definitely|best|gladly|unbedingt|gerne|parfait|";

    /// <summary>What people write for a blank.</summary>
    public const string Nothing = "|n/a|na|n.a.|none|nil|null|nan|-|–|--|—|no choice|keine|aucun|aucune|ninguno|ninguna|";

    /// <summary>What people write where an item should stand, to say that they choose none.</summary>
    public const string NoChoice =
        "|no preference|no preferences|no pref|don't care|don’t care|dont care|don't mind|i don't mind|any|anything|whatever|nothing|not applicable|none of the above|none of these|no answer|no response|egal|keine präferenz|keine angabe|peu importe|sans préférence|sin preferencia|geen voorkeur|なし|"
        + Nothing;
    public const string No =
        "||blank|0|0.0|false|no|n|no answer|unknown|-|–|❌|✗|✘|×|✕|☐|non|nein|nee|não|nao|nej|nei|nie|ne|nem|ei|hayır|нет|ні|όχι|いいえ|否|faux|falsch|onwaar|falso|inconnu|unbekannt|desconocido|sconosciuto|onbekend|sans réponse|keine antwort|sin respuesta|"
        + "not interested|unkown|desconegut|descoñecido|dianav|ket|没空|아니요|"
        + Nothing;
    public const string IfNeedBe =
        "|if need be|ifneedbe|if-need-be|under reserve|(ok)|(yes)|si nécessaire|si besoin|sous réserve|wenn nötig|wenn notwendig|falls nötig|unter vorbehalt|si es necesario|en caso de ser necesario|se necessario|se necessário|indien nodig|"
        + "△|if needed|if necessary|en cas de besoin|optioneel|pokud je to nutné|hvis behov|tarvittaessa|ha szükséges|om nødvendig|w razie potrzeby|se for necessário|если потребуется|om det behövs|如果需要|si és necessari|se é preciso|se cal|marteze|";
    public const string Maybe =
        "|maybe|willing|acceptable|accept|❔|❓|?|peut-être|vielleicht|quizás|quizá|tal vez|talvez|forse|misschien|kanske|może|"
        + "medium|in a pinch|possible|possibly|neutral|indifferent|no preference|available but not preferred|";
    public const string Available = "|available|free|can|○|◯|〇|verfügbar|disponible|beschikbaar|";
    public const string Reluctant =
        "|reluctant|rather not|not willing|negative|" + "low|very low|prefer not|not preferred|would rather not|dislike|avoid|";

    /// <summary>The answers among <see cref="No"/> and <see cref="Maybe"/> that lean neither way.</summary>
    public const string Neutral =
        "||blank|0|0.0|false|no answer|unknown|-|–|☐|faux|falsch|onwaar|falso|inconnu|unbekannt|desconocido|sconosciuto|onbekend|sans réponse|keine antwort|sin respuesta|acceptable|accept|?|"
        + "neutral|indifferent|no preference|available but not preferred|unkown|desconegut|descoñecido|dianav|"
        + Nothing;
    public const string Fixed = "|fixed|assigned|placed|already placed|locked|pinned|";
    public const string Cannot =
        "|conflict|conflicts|coi|cannot|can't|can’t|can not|unavailable|never|conflit|konflikt|conflicto|indisponible|jamais|niemals|nunca|"
        + "not available|busy|impossible|not possible|cant|unable|absent|away|off|nicht verfügbar|no disponible|";

    public const string Agent =
        "|agent|agents|person|people|name|names|full name|your name|who|bidder|reviewer|member|member name|pc member|participant|participants|student|voter|user|username|employee|worker|volunteer|staff|heir|player|child|guest|respondent|nom|nombre|nome|naam|teilnehmer|personne|persona|"
        + "pupil|camper|attendee|candidate|applicant|faculty|teacher|tutor|ta|instructor|nurse|doctor|intern|resident|mentee|learner|kid|team|crew|schüler|schülerin|élève|étudiant|etudiant|alumno|estudiante|aluno|leerling|mitarbeiter|nom complet|";
    public const string Item =
        "|item|items|good|goods|object|thing|what|submission|submission #|submission number|paper|papers|slot|shift|task|project|course|seat|option|choice|wish|wants|heirloom|topic|room|gift|objet|objeto|gegenstand|artikel|article|"
        + "workshop|activity|club|elective|session|section|event|job|role|position|placement|company|lab|subject|module|timeslot|time slot|kurs|projekt|projet|atelier|proyecto|projects|topics|tasks|courses|shifts|slots|chore|werkstatt|thema|sujet|schicht|日程|";
    public const string Answer =
        "|answer|bid|value|values|points|score|preference|response|rating|utility|vote|wanted|want|label|status|affinity|réponse|antwort|wert|punkte|valeur|valor|"
        + "rank|ranking|priority|order|pref|liking|interest|availability|similarity|rang|priorität|";
    public const string Email =
        "|email|e mail|mail|email address|e mail address|e mail adresse|adresse e mail|courriel|correo electrónico|"
        + "e mail id|email id|e post|emailadres|e mailadres|adresse email|dirección de correo electrónico|correo|indirizzo email|endereço de email|";
    public const string Time =
        "|timestamp|time stamp|start time|completion time|last modified time|responded on|submitted at|horodateur|zeitstempel|marca temporal|tijdstempel|startzeit|heure de début|"
        + "carimbo de data/hora|informazioni cronologiche|submission time|submission date|submitted|tidsstempel|tidsstämpel|aikaleima|časová značka|zaman damgası|时间戳记|時間戳記|타임스탬프|date submitted|submitted on|fertigstellungszeit|heure de fin|hora de inicio|hora de finalización|タイムスタンプ|отметка времени|sygnatura czasowa|";
    public const string Remark = "|comment|comments|note|notes|remark|remarks|kommentar|commentaire|commentaires|コメント|key|legend|";
    public const string Id = "|id|member #|";
    public const string NameOrFamilyName = "|name|nom|";

    /// <summary>Facts about a person that are often numbers.</summary>
    public const string Trait =
        "|age|year|grade|class|form|group|level|gpa|cgpa|gender|sex|department|dept|homeroom|year group|school year|grade level|semester|seniority|tenure|experience|zip|zip code|postcode|alter|klasse|jahrgang|stufe|âge|classe|année|groupe|edad|curso|grupo|klas|";
    public const string Serial = "|id|#|no.|nr|nr.|member #|s.no|s.no.|sl no|sr no|sr. no.|index|";
    public const string GivenName = "|first name|firstname|first|given name|vorname|prénom|" + "forename|prenom|voornaam|";
    public const string FamilyName =
        "|last name|lastname|last|family name|surname|nachname|" + "nom de famille|achternaam|apellido|apellidos|cognome|familienname|";
    public const string Total = "|total|totals|grand total|sum|count|summe|gesamt|anzahl|somme|nombre|suma|totale|totaal|";
    public const string Statistic = "|total|totals|subtotal|sum|average|avg|mean|median|count|number of|summe|durchschnitt|moyenne|";
    public const string Min = "|min|minimum|minitems|min items|at least|";
    public const string Max = "|max|maximum|maxitems|max items|at most|";
    public const string Weight = "|weight|share|entitlement|";
    public const string Copies =
        "|copies|places|seats|capacity|quantity|"
        + "max places|max seats|people needed|needed|required|spots|vacancies|quota|plätze|kapazität|capacité|capacidad|plazas|posti|plaatsen|";

    public const string MinCopies = "|mincopies|min copies|min places|min seats|min people|";
    public const string Optional = "|optional|may be cancelled|can be cancelled|";
    public const string Size = "|size|hours|duration|length|credits|";
    public const string Times = "|times|time|when|";
    public const string Start = "|start|starts|start time|begin|begins|from|inicio|início|début|debut|beginn|von|";
    public const string End = "|end|ends|end time|finish|until|to|fin|fim|ende|bis|";
    public const string Day = "|date|day|weekday|";
    public const string Period = Day + "day of week|dayof week|week|round|period|block|term|tag|datum|jour|día|dia|fecha|dag|日付|";
    public const string DayCode = "|m|t|w|r|f|mo|tu|we|th|fr|sa|su|di|mi|do|so|mon|tue|wed|thu|fri|sat|sun|";
    public const string Staff = "|employee|staff|worker|nurse|doctor|volunteer|mitarbeiter|";
    public const string PartOfDay =
        "|am|pm|morning|mornings|afternoon|afternoons|evening|evenings|night|nights|day|early|late|midday|lunch|vormittag|nachmittag|abend|früh|spät|nacht|matin|après-midi|soir|nuit|mañana|tarde|noche|manhã|noite|ochtend|middag|avond|";
    public const string MinSize = "|min size|min hours|min credits|";
    public const string MaxSize = "|max size|max hours|max credits|";
    public const string Together = "|together|together with|with|";
    public const string Apart = "|apart|apart from|not with|";

    /// <summary>Whether a header is one slip away from a long enough word of the list.</summary>
    public static bool Nearly(this string list, string header) =>
        list.Split('|').Any(word => word.Length > 5 && LookAlikes.AreNear(word, header));

    /// <summary>Lower case, without the invisible selector that makes a tick an emoji.</summary>
    public static string Fold(string label) =>
        Accents.Composed(label).Trim().Replace("\uFE0F", "", StringComparison.Ordinal).Replace('\u00A0', ' ').ToLowerInvariant();

    public static bool Has(this string list, string label) =>
        !label.Contains('|')
        && (label.Length > 0 || list.StartsWith("||", StringComparison.Ordinal))
        && list.Contains($"|{Fold(label)}|", StringComparison.Ordinal);

    public static bool Starts(this string list, string text) =>
        text.Split(' ', ':') is var words && (list.Has(words[0]) || list.Has(string.Join(' ', words.Take(2))));

    /// <summary>Whether a header is a word of the list, or ends in two such words, as "Recipient First Name" does.</summary>
    public static bool Ends(this string list, string header) =>
        Spaced(header) is var words
        && (list.Names(words) || (words.Split(' ') is [_, .., string first, string last] && list.Names($"{first} {last}")));

    public static bool SpeaksOfSeats(string header) =>
        Spaced(header).Split(' ', '.', '(', ')') is var words
        && !words.Any((Min + Size).Has)
        && words.Any((Copies + Max + "|anzahl|cap|slots|openings|positions|limit|").Has);

    /// <summary>In lower case, and with "StudentID" and "max_shifts" as two words.</summary>
    public static string Spaced(string header)
    {
        var spaced = new StringBuilder(header.Length);
        foreach (char letter in header)
        {
            if (char.IsUpper(letter) && spaced.Length > 0 && char.IsLower(spaced[^1]))
                spaced.Append(' ');
            spaced.Append(letter is '_' or '-' ? ' ' : letter);
        }
        return Fold(spaced.ToString());
    }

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
                    && plain[space..] is " id" or " name" or " code" or " title" or " number" or " no"
                    && list.Has(plain[..space])
                )
            );
    }
}
