using Evenhand.Formats.Reading;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats;

/// <summary>Whom a handout is for, and what it shows.</summary>
public sealed class HandoutOptions
{
    /// <summary>The heading, and the subject of messages.</summary>
    public string? Title { get; init; }

    /// <summary>The name, id or address of the one person whom it is for; null for everyone.</summary>
    public string? For { get; init; }

    /// <summary>Whether it is only for those whose items differ from the earlier answer's.</summary>
    public bool OnlyChanged { get; init; }

    /// <summary>Each person's items as they were last told, by name. By default, the answer that the instance keeps.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Earlier { get; init; }

    /// <summary>The tags of people and items to show. Slips are sorted by the people's.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>The first day on which weekly times take place.</summary>
    public DateOnly? FirstDate { get; init; }

    /// <summary>The last day on which weekly times take place.</summary>
    public DateOnly? LastDate { get; init; }

    /// <summary>The zone of times without an offset, such as Europe/London. By default they are local to whoever opens the calendar.</summary>
    public string? TimeZone { get; init; }

    internal Nouns Nouns { get; init; } = Nouns.Plain;

    /// <summary>When a calendar is written. A later one replaces an earlier one's events.</summary>
    internal DateTime Now { get; init; } = DateTime.UtcNow;

    internal string Heading => string.IsNullOrWhiteSpace(Title) ? "Who gets what" : Title;

    internal static DateOnly? ParseDate(string? text, string what) =>
        text is null ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date
        : throw new InvalidInputException($"{what} is {Words.Quote(text)}. Give a date such as 2026-09-07.");

    internal void Require(Instance instance)
    {
        _ = Recipient(instance);
        if (OnlyChanged && Earlier is null && instance.Requests.Earlier is null)
            throw new InvalidInputException("there is no earlier answer to tell changes from. Give one to keep.");
        if (Tags.FirstOrDefault(tag => !instance.AgentTags.Has(tag) && !instance.ItemTags.Has(tag)) is not { } unknown)
            return;
        string[] known = [.. instance.AgentTags.Names.Concat(instance.ItemTags.Names).Select(tag => Words.Quote(tag))];
        throw new InvalidInputException(
            $"nobody and nothing has the tag {Words.Quote(unknown)}. {(known.Length == 0 ? "Add it as a column to a table of the people or the items." : $"The tags are {Words.List(known, 12)}.")}"
        );
    }

    /// <summary>A slip is private, so a name that could mean two people means neither.</summary>
    internal int? Recipient(Instance instance)
    {
        if (For is null)
            return null;
        if (instance.AgentNames.IndexOf(For) is >= 0 and int exact)
            return exact;
        string sought = Vocabulary.Fold(For);
        int[] matches =
        [
            .. Enumerable
                .Range(0, instance.AgentCount)
                .Where(agent =>
                    new[] { instance.Agents[agent], instance.ContactOf(agent).Id, instance.ContactOf(agent).Email }.Any(key =>
                        key.Length > 0 && Vocabulary.Fold(key) == sought
                    )
                ),
        ];
        if (matches is [int only])
            return only;
        string[] names = [.. matches.Select(agent => instance.Agents[agent]).DefaultIfEmpty(Nearest(instance, sought))];
        throw new InvalidInputException(
            $"{Words.Quote(For)} {(matches.Length == 0 ? "is not one of the people" : "could be several people")}. Give a whole name, such as {Words.Quote(names[0])}."
        );
    }

    private static string Nearest(Instance instance, string sought) =>
        instance.Agents.FirstOrDefault(name => Vocabulary.Fold(name).Contains(sought, StringComparison.Ordinal)) ?? instance.Agents[0];
}
