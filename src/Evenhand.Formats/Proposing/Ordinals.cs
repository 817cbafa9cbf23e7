using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Proposing;

/// <summary>Finds the rank in a header such as "2nd choice", "Pref2" or "Zweitwunsch", and in a cell such as "2nd".</summary>
internal static partial class Ordinals
{
    private const string ChoiceWords =
        @"choices?|pref(?:erences?|erred|s)?|préférences?|preferencias?|preferências?|preferenz[ae]|präferenz|ranks?|ranking|rang|wish(?:es)?|wunsch|wahl|v(?:oe|œ)ux?|choix|prio(?:rity|rität|rité|ridad|riteit)?|keuze|voorkeur|scelta|escolha|elección|opción|opcion|opção|picks?|favou?rite|wybór|valg?|ønske|toive|tercih|志望|希望|志愿";

    /// <summary>The words for each rank, from the first.</summary>
    private static readonly string[][] Spelt =
    [
        "first top erst erste erster erstes premier première primer primero primera primo prima primeiro primeira eerste 一".Split(' '),
        "second seconde secondo seconda zweit zweite zweiter zweites deuxième segundo segunda tweede 二".Split(' '),
        "third dritt dritte dritter drittes troisième tercer tercero tercera terzo terza terceiro terceira derde 三".Split(' '),
        "fourth viert vierte vierter viertes quatrième cuarto cuarta quarto quarta vierde 四".Split(' '),
        "fifth fünft fünfte fünfter fünftes cinquième quinto quinta vijfde 五".Split(' '),
        ["sixth"],
        ["seventh"],
        ["eighth"],
        ["ninth"],
        ["tenth"],
    ];

    /// <summary>Whether a text speaks of choices or ranks at all.</summary>
    public static bool SpeakOfChoice(string text) => ChoiceWord().IsMatch(Spaced(text));

    /// <summary>The rank that a header gives to the items in its column, or 0.</summary>
    public static int InHeader(string header)
    {
        if (!HasNumber(header))
            return 0;
        string text = Spaced(header);
        if (!ChoiceWord().IsMatch(text))
            return InCell(header);

        // In "Session 1: 2nd choice" and "Rank your top 3 [Choice 2]", the number that counts is the last one by its word.
        if (Suffixed().Matches(text) is [.., Match ordinal])
            return Number(ordinal);
        int spelt = text.Split(' ').Where(word => word != "top").Select(SpeltOut).LastOrDefault(rank => rank > 0);
        if (spelt > 0)
            return spelt;
        if (Numbered().Matches(text) is [.., Match numbered])
            return Number(numbered);
        return text.Split(' ') is ["top", _] ? 1 : 0;
    }

    /// <summary>The rank that a cell states in words, as "2nd", "Second choice" and "Choice 2" do; or 0.</summary>
    public static int InCell(string cell)
    {
        const int Longest = 40;
        if (cell.Length > Longest || !HasNumber(cell))
            return 0;
        string[] words = Spaced(cell).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] rest = [.. words.Where(word => !ChoiceWord().IsMatch(word))];
        if (rest is not [string word])
            return 0;
        if (Suffixed().Match(word) is { Success: true } ordinal)
            return Number(ordinal);
        bool hasChoiceWord = words.Length > 1;
        return hasChoiceWord && word.Length < 4 && word.All(char.IsAsciiDigit) ? int.Parse(word, CultureInfo.InvariantCulture)
            : hasChoiceWord || word != "top" ? SpeltOut(word)
            : 0;
    }

    private static int Number(Match match) => int.Parse(match.Groups["n"].Value, CultureInfo.InvariantCulture);

    private static int SpeltOut(string word) => 1 + Array.FindIndex(Spelt, words => words.Contains(word));

    /// <summary>Most texts have no number at all, and need no pattern matched.</summary>
    private static bool HasNumber(string text)
    {
        if (text.AsSpan().ContainsAnyInRange('0', '9'))
            return true;
        string folded = Vocabulary.Fold(text);
        return Array.Exists(Spelt, words => Array.Exists(words, word => folded.Contains(word, StringComparison.Ordinal)));
    }

    /// <summary>In lower case, with spaces for punctuation and around choice words that are run together with a rank.</summary>
    private static string Spaced(string text) => Punctuation().Replace(RunTogether().Replace(Vocabulary.Fold(text), " $& "), " ").Trim();

    [GeneratedRegex($@"(?<![\p{{L}}])(?:{ChoiceWords})(?![\p{{L}}])")]
    private static partial Regex ChoiceWord();

    [GeneratedRegex(
        $@"(?:{ChoiceWords})(?=[0-9])|(?<=[0-9]|st|nd|rd|th|weit|ritt|iert|[一二三四五])(?:choice|pref(?:erence)?|wunsch|wahl|志望|希望|志愿)"
    )]
    private static partial Regex RunTogether();

    [GeneratedRegex(@"[\p{P}\s°第]+")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"(?<![\p{L}0-9])(?<n>[0-9]{1,3})(?:st|nd|rd|th|er|ère|ème|ste|º|ª)(?![\p{L}])")]
    private static partial Regex Suffixed();

    [GeneratedRegex(
        $@"(?:{ChoiceWords}) (?:(?:no|nr|n|number|of \p{{L}}+|\p{{L}}+) )?(?<n>[0-9]{{1,3}})$|(?<![0-9]|top )(?<n>[0-9]{{1,3}})[eao]? (?:{ChoiceWords})(?![\p{{L}}])(?! [0-9])|^(?:\p{{L}}+ )*(?:{ChoiceWords}) (?<n>[0-9]{{1,3}}) (?!to |is )\p{{L}}"
    )]
    private static partial Regex Numbered();
}
