using Evenhand.Storage;

namespace Evenhand.Formats.Reading;

/// <summary>
/// Unicode writes é as one character or as two, and systems differ in which they choose. Both are one name here, which keeps its
/// first spelling. The runtime's own normalisation needs ICU, which Evenhand does without.
/// </summary>
internal static class Accents
{
    public static string Composed(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        var composed = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (composed.Length > 0 && Letters.Joined.TryGetValue((composed[^1], letter), out char joined))
                composed[^1] = joined;
            else
                composed.Append(letter);
        }
        return composed.ToString();
    }

    /// <summary>The number of a name in either form, or -1.</summary>
    public static int Find(this NameTable names, ReadOnlySpan<char> name)
    {
        int index = names.IndexOf(name);
        if (index >= 0 || Ascii.IsValid(name))
            return index;
        string text = name.ToString();
        return Math.Max(names.IndexOf(Composed(text)), names.IndexOf(string.Concat(text.Select(Split))));
    }

    public static int FindOrAdd(this NameTable names, ReadOnlySpan<char> name) =>
        !Ascii.IsValid(name) && names.Find(name) is >= 0 and int known ? known : names.Intern(name);

    private static string Split(char letter) =>
        Letters.Parts.TryGetValue(letter, out (char Base, char Mark) parts) ? Split(parts.Base) + parts.Mark : letter.ToString();

    private static class Letters
    {
        /// <summary>Each mark, the Latin, Greek, Cyrillic and kana letters that take it, and what they become.</summary>
        private static readonly (char Mark, string Bases, string Results)[] Marks =
        [
            ('\u0300', "AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâĂăÊêÔôƠơƯưYy", "ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầẰằỀềỒồỜờỪừỲỳ"),
            (
                '\u0301',
                "AEIOUYaeiouyCcLlNnRrSsZzÜüGgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋουωϒГКгкÇçĒēÏïKkMmÕõŌōPpŨũWwÂâĂăÊêÔôƠơƯư",
                "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώϓЃЌѓќḈḉḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấẮắẾếỐốỚớỨứ"
            ),
            ('\u0302', "AEIOUaeiouCcGgHhJjSsWwYyZzẠạẸẹỌọ", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑẬậỆệỘộ"),
            ('\u0303', "ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯưYy", "ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ"),
            ('\u0304', "AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯYyИиУуGgḶḷṚṛ", "ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳӢӣӮӯḠḡḸḹṜṝ"),
            ('\u0306', "AaEeGgIiOoUuУИиуЖжАаЕеȨȩẠạ", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝẶặ"),
            ('\u0307', "CcEeGgIZzAaOoBbDdFfHhMmNnPpRrSsŚśŠšṢṣTtWwXxYyſ", "ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ"),
            ('\u0308', "AEIOUaeiouyYΙΥιυϒЕІеіАаӘәЖжЗзИиОоӨөЭэУуЧчЫыHhÕõŪūWwXxt", "ÄËÏÖÜäëïöüÿŸΪΫϊϋϔЁЇёїӒӓӚӛӜӝӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧṎṏṺṻẄẅẌẍẗ"),
            ('\u0309', "AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy", "ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ"),
            ('\u030A', "AaUuwy", "ÅåŮůẘẙ"),
            ('\u030B', "OoUuУу", "ŐőŰűӲӳ"),
            ('\u030C', "CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGgKkƷʒjHh", "ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧǨǩǮǯǰȞȟ"),
            ('\u030F', "AaEeIiOoRrUuѴѵ", "ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ"),
            ('\u0311', "AaEeIiOoRrUu", "ȂȃȆȇȊȋȎȏȒȓȖȗ"),
            ('\u031B', "OoUu", "ƠơƯư"),
            ('\u0323', "BbDdHhKkLlMmNnRrSsTtVvWwZzAaEeIiOoƠơUuƯưYy", "ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ"),
            ('\u0324', "Uu", "Ṳṳ"),
            ('\u0325', "Aa", "Ḁḁ"),
            ('\u0326', "SsTt", "ȘșȚț"),
            ('\u0327', "CcGgKkLlNnRrSsTtEeDdHh", "ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ"),
            ('\u0328', "AaEeIiUuOo", "ĄąĘęĮįŲųǪǫ"),
            ('\u032D', "DdEeLlNnTtUu", "ḒḓḘḙḼḽṊṋṰṱṶṷ"),
            ('\u032E', "Hh", "Ḫḫ"),
            ('\u0330', "EeIiUu", "ḚḛḬḭṴṵ"),
            ('\u0331', "BbDdKkLlNnRrTtZzh", "ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ"),
            (
                '\u3099',
                "かきくけこさしすせそたちつてとはひふへほうゝカキクケコサシスセソタチツテトハヒフヘホウワヰヱヲヽ",
                "がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺヾ"
            ),
            ('\u309A', "はひふへほハヒフヘホ", "ぱぴぷぺぽパピプペポ"),
        ];

        public static Dictionary<(char Base, char Mark), char> Joined { get; } =
            Marks
                .SelectMany(row => row.Bases.Zip(row.Results, (letter, result) => KeyValuePair.Create((letter, row.Mark), result)))
                .ToDictionary();

        public static Dictionary<char, (char Base, char Mark)> Parts { get; } = Joined.ToDictionary(pair => pair.Value, pair => pair.Key);
    }
}
