using System.Text.RegularExpressions;

namespace Evenhand.Formats.Writing;

/// <summary>The order of a class list, the same in every culture: case and accents count last, and "Pupil 2" comes before "Pupil 10".</summary>
internal static partial class Alphabetical
{
    private const string Accented = "àáâãäåāăąæçćčďđðèéêëēėęěğģìíîïīįıİķĺļľłñńņňòóôõöøōőœŕřśşšșßţťțþùúûüūůűųýÿźżž";
    private const string Plain = "aaaaaaaaaacccdddeeeeeeeeggiiiiiiiikllllnnnnooooooooorrsssssttttuuuuuuuuyyzzz";
    private const int NumberWidth = 12;

    public static IOrderedEnumerable<T> OrderByName<T>(this IEnumerable<T> things, Func<T, string> nameOf) =>
        things.OrderBy(thing => Key(nameOf(thing)), StringComparer.Ordinal).ThenBy(nameOf, StringComparer.Ordinal);

    private static string Key(string name)
    {
        IEnumerable<char> letters = name.ToLowerInvariant()
            .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark && letter is not ('\'' or '’'))
            .Select(letter => Accented.IndexOf(letter) is >= 0 and int place ? Plain[place] : letter);
        return Digits().Replace(string.Concat(letters), number => number.Value.PadLeft(NumberWidth, '0'));
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
