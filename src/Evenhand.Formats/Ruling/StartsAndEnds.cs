using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Ruling;

/// <summary>Makes times of an items table's columns for start and end, with the day in those cells or in a column of its own.</summary>
internal static class StartsAndEnds
{
    public static void Apply(Intake intake, string path)
    {
        Tags tags = intake.ItemTags;
        FurtherRules rules = intake.Builder.Further;
        if (rules.HasTimes || tags.HeaderAmong(Vocabulary.Start) is not { } start || tags.HeaderAmong(Vocabulary.End) is not { } end)
            return;
        string? day = tags.HeaderAmong(Vocabulary.Day);
        (int Item, Period? Period)[] times =
        [
            .. Enumerable
                .Range(0, intake.Builder.Items.Count)
                .Where(item => tags.CellOf(start, item).Length + tags.CellOf(end, item).Length > 0)
                .Select(item =>
                    (item, Between(day is null ? "" : tags.CellOf(day, item), tags.CellOf(start, item), tags.CellOf(end, item)))
                ),
        ];

        // Hours without a sure day would make shifts clash that do not.
        if (times.Where(time => time.Period is null).Select(time => intake.Builder.Items[time.Item]).FirstOrDefault() is { } unread)
        {
            intake.Note(
                $"{path}: the day and hours of {Words.Quote(unread)} cannot be read, so {Words.Quote(start)} and {Words.Quote(end)} do not keep overlapping items apart. Write days like Sat or 2026-05-02, in a column \"day\", and hours like 17:00."
            );
            return;
        }
        foreach ((int item, Period? period) in times)
            rules.AddTime(item, period!);
        foreach (string header in new[] { start, end, day }.OfType<string>())
            tags.MarkUsed(header);
    }

    private static Period? Between(string day, string start, string end) =>
        start.Length == 0 || end.Length == 0
            ? null
            : Period.TryParse($"{day} {start}-{end}") ?? Period.TryParse($"{start.Replace(' ', 'T')}/{end.Replace(' ', 'T')}");
}
