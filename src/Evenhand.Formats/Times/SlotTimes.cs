using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;
using Evenhand.Storage;

namespace Evenhand.Formats.Times;

/// <summary>Where a table's items are named after days and hours, they get those as times and as a day tag.</summary>
internal static partial class SlotTimes
{
    private const int MostItems = 5000;
    private const int FirstLookedAt = 8;

    private static readonly Setting IgnoreTimes = new("ignoreTimes", "true");

    /// <summary>The day of an item with times follows from those. One that only a name gives is kept as a tag, unless a table gives that tag.</summary>
    public static void Apply(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        bool hasDayColumn = intake.ItemTags.Has(CalendarTags.Day);
        SlotName[] slots = intake.NamesMayBeTimes && !intake.Options.IgnoreTimes ? SlotsOf(builder.Items) : [];
        if (slots.Length > 0 || intake.Times.Any)
        {
            var clock = new HourCycle(intake, intake.Times.Any ? intake.Times.All : slots.Select(slot => slot.Hours).OfType<string>());
            intake.Times.AddTo(builder.Further, clock);
            slots = Array.ConvertAll(slots, slot => slot.Hours is null ? slot : slot with { Hours = clock.Meant(slot.Hours) });
        }
        if (
            intake.NamesMayBeTimes
            && !intake.Options.IgnoreTimes
            && !builder.Further.HasTimes
            && OverlappingNumbers(builder.Items) is { } bare
        )
            AskAbout(intake, $"If the numbers in {Words.Quote(bare)} are hours, they were not read as such");
        string?[] days = slots.Length == 0 ? [] : FromNames(intake, slots);
        bool needsTag = !hasDayColumn && days.Index().Any(day => day.Item is not null && builder.Further.TimesOf(day.Index).Count == 0);
        for (int item = 0; needsTag && item < builder.Items.Count; item++)
        {
            string stated = string.Join(';', builder.Further.TimesOf(item).Select(period => period.DayName));
            intake.ItemTags.Set(CalendarTags.Day, item, days[item] ?? stated);
        }
        intake.ItemTags.AddCalendar(builder.Further);
    }

    /// <summary>What the items' names say; nothing unless most of them name a day or hours.</summary>
    private static SlotName[] SlotsOf(NameTable items)
    {
        if (items.Count > MostItems || !items.Take(FirstLookedAt).Any(SlotName.IsOne))
            return [];
        SlotName[] slots = WithDatesOrdered([.. items.Select(SlotName.Parse)]);
        return 2 * slots.Count(slot => slot.HasDay || slot.Hours is not null) > slots.Length ? slots : [];
    }

    /// <summary>Gives times to the items that have none, and returns their days.</summary>
    private static string?[] FromNames(Intake intake, SlotName[] slots)
    {
        // Times that a table states must not meet times of another kind from names.
        InstanceBuilder builder = intake.Builder;
        bool hadTimes = builder.Further.HasTimes;
        bool areWeekly = slots.All(slot => slot.DateText.Length == 0);
        bool? haveOffsets = null;
        var days = new string?[slots.Length];
        List<(int Item, string Day, Period Hours)> undated = [];
        List<string> unread = [];
        foreach ((int item, SlotName slot) in slots.Index().Where(each => builder.Further.TimesOf(each.Index).Count == 0))
        {
            days[item] = slot.HasDay ? slot.Day : null;
            Period? period = Interval(builder.Items[item]) ?? (slot.Hours is null ? null : Period.TryParse($"{slot.Day} {slot.Hours}"));
            haveOffsets ??= period?.HasOffset;
            if (period is not null && !hadTimes && period.IsWeekly == areWeekly && period.HasOffset == haveOffsets)
                builder.Further.AddTime(item, period);
            else if (slot.Hours is not null && Period.TryParse($"Mon {slot.Hours}") is { } hours)
                undated.Add((item, slot.HasDay ? slot.Day : slot.Surroundings, hours));
            else if (slot.Hours is not null || period is not null || SlotName.SuggestsHours(builder.Items[item]))
                unread.Add(builder.Items[item]);
        }
        int clashes = KeepApart(builder, undated);
        if (clashes > 0 || (!hadTimes && builder.Further.TimesClash))
            intake.Ask(
                new Question(
                    "ignoreTimes",
                    "Some items overlap in time, going by their names, so nobody gets two that do.",
                    new Answer("they may", IgnoreTimes)
                )
                {
                    IsMinor = true,
                }
            );
        if (unread.Count == 0 && OverlapWithoutADay(undated, slots) is { } dayless)
            unread.Add(builder.Items[dayless]);
        if (unread.Count > 0)
            AskAbout(intake, $"The day and hours of {Words.Quote(unread[0])} cannot be read");
        else if (IntoAnotherDay(undated) is { } night)
            AskAbout(intake, $"{Words.Quote(builder.Items[night])} ends on the next day, and it is unsure which that is");
        return days;
    }

    private static void AskAbout(Intake intake, string problem) =>
        intake.Ask(
            new Question(
                "ignoreTimes",
                $"{problem}, so someone may get two items at once. Write times like Sat 9:00-12:00 or 2027-03-06 9:00-12:00, there or in a column \"times\" of an --items table.",
                new Answer("times do not matter", IgnoreTimes)
            )
        );

    /// <summary>A name such as "lör 9-12" beside "lör 11-14": in a language that is not known, only the overlap hints at hours. Or null.</summary>
    private static string? OverlappingNumbers(NameTable items)
    {
        if (items.Count > MostItems)
            return null;
        IEnumerable<(string Name, string Around, int From, int To)> ranges =
            from name in items
            let range = NumberRange().Match(name)
            where range.Success && !SlotName.HasHours(name)
            select (name, name.Remove(range.Index, range.Length), Number(range.Groups["from"]), Number(range.Groups["to"]));
        return (
            from same in ranges.Where(range => range.From < range.To).GroupBy(range => range.Around)
            from one in same
            where same.Any(other => one.From < other.From && other.From < one.To)
            select one.Name
        ).FirstOrDefault();

        static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
    }

    /// <summary>An item that runs past midnight into hours that another day's item has; or null.</summary>
    private static int? IntoAnotherDay(List<(int Item, string Day, Period Hours)> undated) =>
        undated
            .Where(night =>
                night.Hours.End > Period.Day
                && undated.Exists(other => other.Day != night.Day && other.Hours.Start + Period.Day < night.Hours.End)
            )
            .Select(night => (int?)night.Item)
            .FirstOrDefault();

    /// <summary>An item whose hours meet another's, where the texts around them differ and may or may not be days; or null.</summary>
    private static int? OverlapWithoutADay(List<(int Item, string Day, Period Hours)> undated, SlotName[] slots)
    {
        const int LongestDay = 3;
        (int Item, string Day, Period Hours)[] dayless =
        [
            .. undated.Where(slot => !slots[slot.Item].HasDay && slot.Day.Length > LongestDay && !slot.Day.Any(char.IsDigit)),
        ];
        return dayless
            .Where(one =>
                dayless.Any(other => other.Day != one.Day && other.Hours.Start < one.Hours.End && one.Hours.Start < other.Hours.End)
            )
            .Select(slot => (int?)slot.Item)
            .FirstOrDefault();
    }

    /// <summary>3/4/2027 is a date only if another of its table, such as 13/4/2027, shows which number is the day.</summary>
    private static SlotName[] WithDatesOrdered(SlotName[] slots)
    {
        bool isDayFirst = slots.Any(slot => slot.Unordered?.First > 12);
        bool isMonthFirst = slots.Any(slot => slot.Unordered?.Second > 12);
        return isDayFirst == isMonthFirst ? slots : Array.ConvertAll(slots, slot => slot.Ordered(isDayFirst));
    }

    /// <summary>A name that gives a date and a time for both its start and its end.</summary>
    private static Period? Interval(string name)
    {
        if (name.Split([" – ", " - ", "/"], StringSplitOptions.TrimEntries) is not [string from, string to])
            return null;
        return (from.Contains('T') ? Period.TryParse(StatedTimes.Readable($"{from}/{to}") ?? "") : null)
            ?? (Moment(from) is { } start && Moment(to) is { } end ? Period.TryParse($"{start}/{end}") : null);

        static string? Moment(string text) =>
            SlotName.Parse(text).Date is { } date && SlotName.ClockOf(text) is { } clock && Period.Clock(clock) is { } seconds
                ? date.ToDateTime(TimeOnly.MinValue).AddSeconds(seconds).ToString("yyyy-MM-dd'T'HH:mm", CultureInfo.InvariantCulture)
                : null;
    }

    /// <summary>Without a sure date, hours can still overlap within one day. Returns the number of limits that this takes.</summary>
    private static int KeepApart(InstanceBuilder builder, List<(int Item, string Day, Period Hours)> slots)
    {
        int count = 0;
        foreach (IGrouping<string, (int Item, string Day, Period Hours)> day in slots.GroupBy(slot => slot.Day))
        {
            foreach (long moment in day.Select(slot => slot.Hours.Start).Distinct())
            {
                int[] running = [.. day.Where(slot => slot.Hours.Start <= moment && moment < slot.Hours.End).Select(slot => slot.Item)];
                if (running.Length < 2)
                    continue;
                builder.Further.Add(
                    new IndexedLimit(
                        day.Key.Length == 0 ? "one at a time" : $"one at a time on {day.Key}",
                        null,
                        running,
                        LimitScope.Agent,
                        0,
                        1
                    )
                );
                count++;
            }
        }
        return count;
    }

    [GeneratedRegex(@"(?<=\s)(?<from>2[0-3]|1[0-9]|0?[6-9])\s?[-–]\s?(?<to>2[0-4]|[01]?[0-9])(?=$|\s)")]
    private static partial Regex NumberRange();
}
