using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Ruling;

/// <summary>Where a table's items are named after days and hours, they get those as times and as a day tag.</summary>
internal static class SlotTimes
{
    public const string DayTag = "day";

    private const int MostItems = 5000;
    private const int FirstLookedAt = 8;

    /// <summary>An item with times has the days on which they start as its tag, unless a table gives that tag.</summary>
    public static void Apply(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        bool hasDayColumn = intake.ItemTags.Has(DayTag);
        string?[] days = intake.NamesMayBeTimes && !intake.Options.IgnoreTimes ? FromNames(intake) : [];
        for (int item = 0; !hasDayColumn && (builder.Further.HasTimes || days.Length > 0) && item < builder.Items.Count; item++)
        {
            string stated = string.Join(';', builder.Further.TimesOf(item).Select(period => period.DayName));
            intake.ItemTags.Set(DayTag, item, days.ElementAtOrDefault(item) ?? stated, isDerived: true);
        }
    }

    /// <summary>Gives times to the items that have none, and returns their days.</summary>
    private static string?[] FromNames(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        if (
            builder.Items.Count > MostItems
            || !builder.Items.Take(FirstLookedAt).Any(name => name.Length > 2 && SlotName.Parse(name).HasDay)
        )
            return [];
        SlotName[] slots = WithDatesOrdered([.. builder.Items.Select(SlotName.Parse)]);
        if (2 * slots.Count(slot => slot.HasDay) <= slots.Length)
            return [];

        // Times that a table states must not meet times of another kind from names.
        bool hadTimes = builder.Further.HasTimes;
        bool areWeekly = slots.All(slot => slot.DateText.Length == 0);
        bool? haveOffsets = null;
        var days = new string?[slots.Length];
        List<(int Item, Period Hours)> undated = [];
        foreach (
            (int item, SlotName slot) in slots.Index().Where(each => each.Item.HasDay && builder.Further.TimesOf(each.Index).Count == 0)
        )
        {
            string weekday =
                slot.Weekday < 0 ? "" : CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedDayNames[(slot.Weekday + 1) % 7];
            days[item] = slot.Date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
                ?? (slot.DateText.Length > 0 ? slot.DateText : weekday);
            Period? period = Interval(builder.Items[item]) ?? (slot.Hours is null ? null : Period.TryParse($"{days[item]} {slot.Hours}"));
            haveOffsets ??= period?.HasOffset;
            if (period is not null && !hadTimes && period.IsWeekly == areWeekly && period.HasOffset == haveOffsets)
                builder.Further.AddTime(item, period);
            else if (slot.Hours is not null && Period.TryParse($"Mon {slot.Hours}") is { } hours)
                undated.Add((item, hours));
        }
        int clashes = KeepApart(builder, undated, days);
        if (clashes > 0 || (!hadTimes && builder.Further.TimesClash))
            intake.Note("Some items overlap in time, going by their names, so nobody gets two that do. Give --ignore-times if they may.");
        return days;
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
        return (from.Contains('T') ? Period.TryParse($"{from}/{to}") : null)
            ?? (Moment(from) is { } start && Moment(to) is { } end ? Period.TryParse($"{start}/{end}") : null);

        static string? Moment(string text) =>
            SlotName.Parse(text).Date is { } date && SlotName.ClockOf(text) is { } clock && Period.Clock(clock) is { } seconds
                ? date.ToDateTime(TimeOnly.MinValue).AddSeconds(seconds).ToString("yyyy-MM-dd'T'HH:mm", CultureInfo.InvariantCulture)
                : null;
    }

    /// <summary>Without a sure date, hours can still overlap within one day. Returns the number of limits that this takes.</summary>
    private static int KeepApart(InstanceBuilder builder, List<(int Item, Period Hours)> slots, string?[] days)
    {
        int count = 0;
        foreach (IGrouping<string?, (int Item, Period Hours)> day in slots.GroupBy(slot => days[slot.Item]))
        {
            foreach (long moment in day.Select(slot => slot.Hours.Start).Distinct())
            {
                int[] running = [.. day.Where(slot => slot.Hours.Start <= moment && moment < slot.Hours.End).Select(slot => slot.Item)];
                if (running.Length < 2)
                    continue;
                builder.Further.Add(new Quota($"one at a time on {day.Key}", null, running, LimitScope.Agent, BySize: false, 0, 1));
                count++;
            }
        }
        return count;
    }
}
