using System.Text.RegularExpressions;

namespace Evenhand.Formats.Times;

/// <summary>Rewrites the ways in which languages and trades write hours, so that one parser reads them all.</summary>
internal static partial class ClockNotation
{
    private const string Hour = "(?:2[0-4]|[01]?[0-9])";
    private const string Minutes = "[0-5][0-9]";
    private const string Dash = @"\s*[-–—~～〜]\s*";
    private const string Clock = $"{Hour}(?:[:.]{Minutes})?";
    private const string Weekday = @"\b(?i:(?:mon|tue|wed|thu|fri|sat|sun)(?:s|nes|rs?|ur)?(?:day)?)\b";

    public static string Usual(string text)
    {
        text = WithUnit().Replace(text, clock => $" {clock.Groups["h"]}:{MinutesOf(clock)}");
        text = HalfOfDayFirst().Replace(text, clock => clock.Groups["clock"] + (clock.Groups["am"].Success ? "am" : "pm"));
        text = FourDigits().Replace(text, "${h1}:${m1}-${h2}:${m2}");
        text = OneLetterHalves().Replace(text, "${from}m-${to}m");
        return BesideOClock().Replace(text, range => $"{WithMinutes(range.Groups["from"].Value)}-{WithMinutes(range.Groups["to"].Value)}");
    }

    private static string MinutesOf(Match clock) => clock.Groups["half"].Success ? "30" : clock.Groups["m"].Value.PadLeft(2, '0');

    private static string WithMinutes(string clock) => clock.Length > 2 ? clock.Replace('.', ':') : $"{clock}:00";

    /// <summary>9時30分, 9点半 and 9u30. "2時間" and "1時限" are a length and a lesson, and a lone "9u" is a team.</summary>
    [GeneratedRegex(
        $@"(?<![0-9])(?<h>{Hour})(?:[時时点點시](?![間间限간])(?:\s?(?<m>[0-5]?[0-9])[分분]|(?<half>[半반]))?|u(?<m>{Minutes})?\b(?:(?={Dash}{Hour}u)|(?<=u(?:{Minutes})?{Dash}{Hour}u(?:{Minutes})?)))"
    )]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"(?:(?<am>上午|凌晨|早上|午前|오전)|下午|中午|晚上|午後|오후)\s*(?<clock>[0-9]{1,2}:[0-5][0-9])")]
    private static partial Regex HalfOfDayFirst();

    /// <summary>0900-1730. Only quarters of an hour count, since 2026-2027 are years.</summary>
    [GeneratedRegex(
        $@"(?<![0-9])(?<h1>[01][0-9]|2[0-3])(?<m1>00|15|30|45){Dash}(?<h2>[01][0-9]|2[0-4])(?<m2>00|15|30|45)(?![0-9])(?<=(?<![0-9])0[0-9]{{3}}(?:{Dash}[0-9]{{4}})?|{Weekday}.*)"
    )]
    private static partial Regex FourDigits();

    /// <summary>9a-12p, but not the classes 1a-2a.</summary>
    [GeneratedRegex($@"\b(?<from>{Clock}[ap]){Dash}(?<to>{Clock}[ap])\b(?<=(?:[0-9]p|{Weekday}).*)(?!\.m)")]
    private static partial Regex OneLetterHalves();

    /// <summary>"klo 9-12" and "9-12 Uhr". "Kl. 5-7" are classes.</summary>
    [GeneratedRegex(
        $@"\b(?:(?-i:kl)|klo|godz|ore|saat|pukul)\.?\s*(?<from>{Clock}){Dash}(?<to>{Clock})(?![0-9:])|(?<![0-9:.])(?<from>{Clock})(?:{Dash}|\s(?:bis|tot)\s)(?<to>{Clock})\s*(?:Uhr|uur|óra|hod|ч)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BesideOClock();
}
