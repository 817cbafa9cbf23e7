using Evenhand.Formats.Reading;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.Times;

/// <summary>Makes times of an items table's columns for start and end, with the day in those cells or in a column of its own.</summary>
internal static class StartsAndEnds
{
    public static void Apply(Intake intake, string path)
    {
        Tags tags = intake.ItemTags;
        if (
            intake.Times.Any
            || intake.Builder.Further.HasTimes
            || intake.Options.IgnoreTimes
            || tags.HeaderAmong(Vocabulary.Start) is not { } start
            || tags.HeaderAmong(Vocabulary.End) is not { } end
        )
            return;
        string? day = tags.HeaderAmong(Vocabulary.Day);
        (int Item, string? Text)[] times =
        [
            .. Enumerable
                .Range(0, intake.Builder.Items.Count)
                .Where(item => tags.CellOf(start, item).Length + tags.CellOf(end, item).Length > 0)
                .Select(item =>
                    (item, Between(day is null ? "" : tags.CellOf(day, item), tags.CellOf(start, item), tags.CellOf(end, item)))
                ),
        ];

        // Hours without a sure day would make shifts clash that do not.
        if (times.Where(time => time.Text is null).Select(time => intake.Builder.Items[time.Item]).FirstOrDefault() is { } unread)
        {
            intake.Ask(
                new Question(
                    "ignoreTimes",
                    $"{path}: the day and hours of {Words.Quote(unread)} cannot be read, so {Words.Quote(start)} and {Words.Quote(end)} do not keep overlapping items apart. Write days like Sat or 2026-05-02, in a column \"day\", and hours like 17:00.",
                    new Answer("times do not matter", new Setting("ignoreTimes", "true"))
                )
            );
            return;
        }
        foreach ((int item, string? text) in times)
            intake.Times.Set(item, text!);
        foreach (string header in new[] { start, end, day }.OfType<string>())
            tags.MarkUsed(header);
    }

    /// <summary>A sheet stores midnight as a bare date. After a start with hours, that is the day's first moment and not the whole of it.</summary>
    private static string? Between(string day, string start, string end)
    {
        if (start.Length == 0 || end.Length == 0)
            return null;
        if (!CellText.IsDate(start))
            return StatedTimes.Readable($"{day} {HourSpans.Join(start, end)}");
        string until = start.Contains(':') && CellText.IsDate(end) && !end.Contains(':') ? $"{end} 00:00" : end;
        return StatedTimes.Readable($"{start.Replace(' ', 'T')}/{until.Replace(' ', 'T')}") is { } time && time.Contains('/') ? time : null;
    }
}
