using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers meanings for unknown labels, from the words in them or those that they are short for. They are never taken unasked.</summary>
internal static class LabelProposer
{
    private const int LongestScale = 7;
    private const int MostWords = 5;
    private const string Negations = "|not|no|never|cannot|can't|can’t|don't|don’t|won't|nicht|kein|keine|pas|niet|não|";
    private const string Ability = "|available|able|free|possible|work|come|attend|make|can|cannot|can't|can’t|kann|peux|puedo|";

    /// <summary>The first list that a label has a word of decides.</summary>
    private static readonly (string Key, string Words)[] Grades =
    [
        ("conflict", Vocabulary.Cannot + "unwilling|veto|ill|sick|leave|holiday|vacation|"),
        ("reluctant", Vocabulary.Reluctant + "least|hate|bad|poor|worst|uninterested|disinterested|unpreferred|undesired|disagree|ungern|"),
        ("willing", Vocabulary.Maybe + "somewhat|slightly|moderately|little|less|could|if|fine|okay|fair|tentative|meh|"),
        (
            "want",
            Vocabulary.Yes
                + Vocabulary.Available
                + "must|very|strongly|extremely|most|best|good|great|excellent|definitely|desired|agree|gern|gerne|"
        ),
    ];

    private static readonly (string Key, string Word)[] Abbreviated =
    [
        ("want", "preferred"),
        ("willing", "willing"),
        ("conflict", "unavailable"),
        ("conflict", "conflict"),
    ];

    /// <summary>One offer if each unknown label has a likely meaning, one for each meaning if a single label has none, and otherwise none.</summary>
    public static IEnumerable<Answer> Propose(IReadOnlyList<Label> labels)
    {
        (string Text, string? Key)[] unknown =
        [
            .. labels.Where(label => label.Meaning == Meaning.Unknown).Select(label => (label.Text, KeyOf(label.Text))),
        ];
        string[] keys = unknown.Count(label => label.Key is null) switch
        {
            0 when unknown.Length > 0 => [""],
            1 when labels.Count > 1 && !unknown.Any(label => FailedCells.Shows(label.Text)) => ["want", "conflict", "accept"],
            _ => [],
        };
        return from key in keys
            let settings = Array.ConvertAll(unknown, label => new Setting(label.Key ?? key, label.Text))
            select new Answer(
                Words.List([.. settings.Select(each => $"{Words.Quote(each.Value)} means {InWords(each.Key)}")], settings.Length),
                settings
            );
    }

    /// <summary>Whether some texts are the steps of a scale, such as "Very keen" and "Not at all".</summary>
    public static bool AreAScale(IReadOnlyCollection<string> texts) =>
        texts.Count is > 0 and <= LongestScale
        && texts.All(text => text.Length > 1 && WordsOf(text).Length <= MostWords && KeyOf(text) is not null);

    /// <summary>Whether a text is an answer, or a sentence that says no.</summary>
    public static bool MayRefuse(Labels labels, string text) => labels.IsKnown(text) || WordsOf(text).Any(Negations.Has);

    public static bool MayForbid(string text) => !Vocabulary.Neutral.Has(text) && KeyOf(text) is "conflict" or "reluctant";

    private static string[] WordsOf(string text) =>
        Vocabulary.Spaced(text).Split([' ', ',', '.', '!', '(', ')', '/', ':'], StringSplitOptions.RemoveEmptyEntries);

    private static string? KeyOf(string label)
    {
        string[] words = WordsOf(label);
        if (words is [string only] && Array.Find(Abbreviated, each => each.Word.StartsWith(only, StringComparison.Ordinal)).Key is { } key)
            return key;
        if (words.Any(Negations.Has))
            return words.Contains("but") || words.Contains("mind") ? "accept"
                : words.Any(Ability.Has) && !words.Any("|prefer|rather|".Has) ? "conflict"
                : "reluctant";
        return Array.Find(Grades, grade => words.Any(word => word.Length > 1 && grade.Words.Has(word))).Key;
    }

    private static string InWords(string key) =>
        key switch
        {
            "want" => "wanted",
            "willing" => "maybe",
            "accept" => "acceptable",
            "reluctant" => "rather not",
            _ => "cannot",
        };
}
