using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Times;

/// <summary>Settles whether hours such as 12:30-1:45 are on a clock of 12 hours that leaves out "pm".</summary>
internal sealed partial class HourCycle
{
    /// <summary>On such a clock, an hour before this one is in the afternoon.</summary>
    private const int FirstMorningHour = 7;

    private const string Dial = "(1[0-2]|[1-9])([:.][0-5][0-9])?";

    private readonly bool _hasTwelveHours;

    /// <param name="intake">Where a doubt is raised.</param>
    /// <param name="times">All the times of the items. An hour past 12 or with a leading zero shows a clock of 24 hours.</param>
    public HourCycle(Intake intake, IEnumerable<string> times)
    {
        if (intake.Options.Clock is { } stated)
        {
            _hasTwelveHours = stated == 12;
            return;
        }
        Match[] ranges = [.. times.Select(time => BareRange().Match(time)).Where(range => range.Success)];
        bool showsFullDay = ranges.Any(range =>
            Hour(range, "from") > 12 || Hour(range, "to") > 12 || range.Groups["from"].Value[0] == '0' || range.Groups["to"].Value[0] == '0'
        );
        if (showsFullDay && Array.Find(ranges, MayEndAfterNoon) is { } overnight)
            intake.Ask(
                new Question(
                    "clock",
                    $"Other hours are on a clock of 24, so {overnight.Value} was read as ending the next day. If it does not, write it as {InAfternoon(overnight)}.",
                    new Answer("it does", new Setting("clock", "24")) { IsTaken = true }
                )
            );
        if (showsFullDay || Array.Find(ranges, range => InAfternoon(range) != range.Value) is not { } example)
            return;
        _hasTwelveHours = true;
        intake.Ask(
            new Question(
                "clock",
                $"The hours have no am or pm, and {example.Value} was read as {InAfternoon(example)}.",
                new Answer("they are on a clock of 24 hours", new Setting("clock", "24")),
                new Answer("that is right", new Setting("clock", "12")) { IsTaken = true }
            )
        );
    }

    public string Meant(string time) =>
        HalfStated().Replace(_hasTwelveHours ? BareRange().Replace(time, InAfternoon) : time, WithBothHalves);

    /// <summary>Where only one end has am or pm, as in 9am-5 and 10-2am, the other is the nearer of its two hours.</summary>
    private static string WithBothHalves(Match range)
    {
        (string from, string to) = (range.Groups["from"].Value, range.Groups["to"].Value);
        bool isEndBare = char.IsAsciiDigit(to[^1]);
        return Period.Clock(from) is not { } start
            || Period.Clock(to) is not { } end
            || (end - start + Period.Day) % Period.Day <= Period.Day / 2
                ? range.Value
            : isEndBare ? $"{from}-{OtherHalf(to)}"
            : $"{OtherHalf(from)}-{to}";

        static string OtherHalf(string clock) => clock + (clock.StartsWith("12", StringComparison.Ordinal) ? "am" : "pm");
    }

    private static int Hour(Match range, string end) => int.Parse(range.Groups[end].Value, CultureInfo.InvariantCulture);

    private static bool MayEndAfterNoon(Match range) =>
        Hour(range, "from") is <= 12 and int from && Hour(range, "to") is > 0 and int to && to < from && from < to + 12;

    private static string InAfternoon(Match range)
    {
        int from = Hour(range, "from");
        int to = Hour(range, "to");
        if (from > 12 || to > 12)
            return range.Value;
        int start = from < FirstMorningHour ? from + 12 : from;
        int end = to < start ? to + 12 : to;
        return (start, end) == (from, to) ? range.Value : $"{start}{range.Groups["fromRest"]}-{end}{range.Groups["toRest"]}";
    }

    [GeneratedRegex(
        @"(?<=^|\s)(?<from>[0-9]{1,2})(?<fromRest>([:.][0-5][0-9]){0,2})\s*(-|–|\sto\s)\s*(?<to>[0-9]{1,2})(?<toRest>([:.][0-5][0-9]){0,2})$"
    )]
    private static partial Regex BareRange();

    [GeneratedRegex(
        $@"(?<=^|\s)((?<from>{Dial}\s?[ap]m)\s*(-|–|\sto\s)\s*(?<to>{Dial})|(?<from>{Dial})\s*(-|–|\sto\s)\s*(?<to>{Dial}\s?am))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex HalfStated();
}
