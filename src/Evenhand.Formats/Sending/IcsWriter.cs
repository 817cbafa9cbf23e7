using System.Security.Cryptography;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Sending;

/// <summary>
/// An iCalendar file (RFC 5545), of everyone or of one person. An event's id comes from its item, its day and whose calendar it
/// is in, so a file written after a repair updates the events of the one before, and cancels those that the person has lost.
/// </summary>
internal sealed class IcsWriter(Handout handout, StreamWriter writer)
{
    private const int LongestLine = 75;

    private static readonly string[] PlaceTags = ["room", "location", "place", "where", "venue", "address"];
    private static readonly DateTime FirstRevision = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly Instance _instance = handout.Instance;
    private readonly Occurrences _occurrences = new(handout.Schedule, handout.Options);

    public static void Write(Handout handout, Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        writer.NewLine = "\r\n";
        new IcsWriter(handout, writer).WriteCalendar();
    }

    private void WriteCalendar()
    {
        WriteLine("BEGIN:VCALENDAR");
        WriteLine("VERSION:2.0");
        WriteLine("PRODID:-//Evenhand//Evenhand//EN");
        WriteText("X-WR-CALNAME", handout.Options.Title);
        if (handout.Options.For is null)
            WriteEveryone();
        else
            foreach (int agent in handout.Recipients)
                WritePerson(agent);
        WriteLine("END:VCALENDAR");
    }

    private void WriteEveryone()
    {
        for (int item = 0; item < _instance.ItemCount; item++)
        {
            string[] names = [.. handout.HoldersOf(item).Select(handout.PublicName)];
            bool isCancelled = names.Length == 0 && _instance.Rules.Stated.IsOptional(item);
            string who = names.Length == 0 ? "nobody" : Words.List(names);
            WriteEvents(
                item,
                owner: "",
                isCancelled ? _instance.Items[item] : $"{_instance.Items[item]}: {who}",
                string.Join(", ", names),
                isCancelled
            );
        }
    }

    private void WritePerson(int agent)
    {
        string owner = _instance.Agents[agent];
        foreach (int item in handout.ItemsOf(agent))
            WriteEvents(item, owner, _instance.Items[item], "", isCancelled: false);
        foreach (int item in handout.LostBy(agent).Select(name => _instance.ItemNames.IndexOf(name)).Where(item => item >= 0))
            WriteEvents(item, owner, _instance.Items[item], "", isCancelled: true);
    }

    /// <summary>Some calendars show a cancelled event like any other, so its title says so too.</summary>
    private void WriteEvents(int item, string owner, string summary, string people, bool isCancelled)
    {
        string? placeTag = handout.Options.Tags.FirstOrDefault(tag =>
            PlaceTags.Contains(tag.ToLowerInvariant()) && _instance.ItemTags.Has(tag)
        );
        DateTime now = handout.Options.Now;
        foreach (Occurrence occurrence in _occurrences.Of(item))
        {
            WriteLine("BEGIN:VEVENT");
            WriteLine($"UID:{Id(owner, item, occurrence)}");
            WriteMoment("DTSTAMP", now, isDate: false);
            WriteLine($"SEQUENCE:{Math.Max(0, (int)(now - FirstRevision).TotalMinutes)}");
            WriteMoment("DTSTART", occurrence.Start, occurrence.IsWholeDays);
            WriteMoment("DTEND", occurrence.End, occurrence.IsWholeDays);
            WriteText("SUMMARY", isCancelled ? $"Cancelled: {summary}" : summary);
            WriteText("DESCRIPTION", Wording.Join(". ", handout.Options.Title ?? "", handout.TagsOfItem(item), people));
            WriteText("LOCATION", placeTag is null ? null : _instance.ItemTags.Of(item, placeTag));
            WriteLine(isCancelled ? "STATUS:CANCELLED" : "STATUS:CONFIRMED");
            WriteLine("END:VEVENT");
        }
    }

    private string Id(string owner, int item, Occurrence occurrence)
    {
        string key = $"{owner.Length} {owner} {occurrence.Day.DayNumber} {occurrence.Number} {_instance.Items[item]}";
        return $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 16)}-evenhand";
    }

    private void WriteMoment(string name, DateTime moment, bool isDate) =>
        WriteLine(name + moment.ToString(isDate ? "';VALUE=DATE:'yyyyMMdd" : "':'yyyyMMdd'T'HHmmssK", CultureInfo.InvariantCulture));

    private void WriteText(string name, string? text)
    {
        if (!string.IsNullOrWhiteSpace(text))
            WriteLine($"{name}:{new StringBuilder(PlainText.Safe(text)).Replace(@"\", @"\\").Replace(";", @"\;").Replace(",", @"\,")}");
    }

    /// <summary>A long line is folded by its length in bytes, but never within a character.</summary>
    private void WriteLine(string line)
    {
        int length = 0;
        foreach (Rune rune in line.EnumerateRunes())
        {
            length += rune.Utf8SequenceLength;
            if (length > LongestLine)
            {
                writer.Write("\r\n ");
                length = 1 + rune.Utf8SequenceLength;
            }
            writer.Write(rune.ToString());
        }
        writer.WriteLine();
    }
}
