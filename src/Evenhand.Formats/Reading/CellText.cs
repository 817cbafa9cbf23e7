using System.Text.RegularExpressions;

namespace Evenhand.Formats.Reading;

/// <summary>What a cell's text looks like, whatever stands around it.</summary>
internal static partial class CellText
{
    private const int MostLookedAt = 40;

    /// <summary>Common given names that are no everyday words. A few in a column or a header show where the people are.</summary>
    private const string GivenNames =
        "|aaron|abby|abdul|adam|adrian|ahmed|aisha|alan|alejandro|alex|alexander|alexandra|ali|alice|alicia|allison|amanda|amelia|amir|amit|amy|ana|andre|andrea|andreas|andrew|andy|angela|ann|anna|anne|anthony|antoine|antonio|arjun|arthur|ashley|barbara|ben|benjamin|beth|bob|brandon|brian|bruno|camille|carl|carla|carlos|carol|caroline|catherine|charles|charlie|charlotte|chloe|chris|christian|christina|christine|christopher|claire|clara|claudia|dan|daniel|daniela|dave|david|deborah|dennis|diana|diego|dmitri|dylan|eduardo|edward|elena|eli|elizabeth|ella|ellen|emily|emma|eric|erik|erin|ethan|eva|evan|eve|fatima|felix|fernando|fiona|francesco|frank|fred|gabriel|gary|george|giulia|greg|hannah|hans|harry|heather|heidi|helen|henry|hugo|ian|isaac|isabel|isabella|ivan|jack|jacob|jake|james|jamie|jane|janet|jason|javier|jean|jeff|jen|jennifer|jenny|jeremy|jessica|jill|jim|joe|johannes|john|jon|jonas|jonathan|jorge|jose|josé|joseph|josh|joshua|juan|judy|julia|julian|julie|julien|justin|karen|kate|katherine|katie|kelly|ken|kevin|kim|kyle|lars|laura|lauren|lea|leah|lena|leo|liam|linda|lisa|liz|louis|luca|lucas|lucy|luis|lukas|luke|manuel|marc|marco|marcus|margaret|maria|maría|marie|mario|mark|marta|martin|mary|matt|matthew|maya|megan|mei|melissa|mia|michael|michelle|miguel|mike|mohamed|mohammed|monica|muhammad|nancy|natalie|nathan|nicholas|nick|nicolas|nicole|nina|noah|olga|oliver|olivia|omar|oscar|pablo|patricia|patrick|paul|paula|pedro|peter|philip|pierre|priya|rachel|rafael|rahul|raj|rebecca|richard|rob|robert|ruth|ryan|sally|sam|samantha|samuel|sandra|sara|sarah|scott|sean|sebastian|sergio|simon|sofia|sophia|sophie|stefan|stephanie|stephen|steve|steven|sue|susan|taylor|thomas|tim|tina|tobias|tom|tony|tyler|victor|vincent|wei|william|yuki|zach|zoe|";

    public static bool IsDate(string cell) => cell is [>= '0' and <= '9', ..] && Date().IsMatch(cell);

    public static bool IsEmail(string cell) => cell.IndexOf('@') > 0 && !cell.Contains(' ');

    /// <summary>A date with a time that nobody would plan for.</summary>
    public static bool IsTimeStamp(string cell) => IsDate(cell) && OddTime().IsMatch(cell);

    /// <summary>An address, a common given name, or a name such as "Student 7".</summary>
    public static bool IsPerson(string cell) =>
        IsEmail(cell)
        || cell.StartsWith('~')
        || (cell.Length < 40 && cell.Split([' ', ',', '.', '_']).Any(word => word.Length > 1 && GivenNames.Has(word)))
        || IsNumbered(cell, Vocabulary.Agent);

    /// <summary>A name such as "Project 7".</summary>
    public static bool IsItem(string cell) => IsNumbered(cell, Vocabulary.Item);

    /// <summary>The text in lower case and without its digits, which numbered headers share.</summary>
    public static string Stem(string text) => string.Concat(text.Where(letter => !char.IsDigit(letter))).Trim().ToLowerInvariant();

    /// <summary>The share of the first few cells that pass a test.</summary>
    public static double Share(this IEnumerable<string> cells, Func<string, bool> test)
    {
        string[] first = [.. cells.Take(MostLookedAt)];
        return first.Length == 0 ? 0 : (double)first.Count(test) / first.Length;
    }

    private static bool IsNumbered(string cell, string nouns)
    {
        int letters = cell.TakeWhile(char.IsLetter).Count();
        ReadOnlySpan<char> rest = cell.AsSpan(letters).TrimStart(" _-#");
        return letters > 1 && rest is [>= '0' and <= '9', ..] or [>= 'A' and <= 'Z'] && nouns.Has(cell[..letters]);
    }

    [GeneratedRegex(@"^([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{4}|[0-9]{2}))($|[ T,])")]
    private static partial Regex Date();

    [GeneratedRegex(@":[0-5][1-46-8]|:[0-5][0-9]:(?!00|59)")]
    private static partial Regex OddTime();
}
