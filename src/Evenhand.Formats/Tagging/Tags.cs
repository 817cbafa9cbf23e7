using Evenhand.Formats.Reading;
using Evenhand.Storage;

namespace Evenhand.Formats.Tagging;

/// <summary>Finds people, or items, by what a user types for them, and remembers which of a table's tags no rule has used.</summary>
internal sealed class Tags(NameTable names, TagTable stated, string plural, string flag)
{
    private readonly Dictionary<string, int> _aliases = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _forRules = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _used = new(StringComparer.OrdinalIgnoreCase);
    private Lazy<TagTable>? _calendar;

    /// <summary>The headers of tags that a side table gave and no rule has asked for.</summary>
    public IEnumerable<string> Unused => stated.Names.Where(header => _forRules.Contains(header) && !_used.Contains(header));

    /// <summary>Each stated tag, and the day, as a column with a cell for everyone.</summary>
    public IEnumerable<(string Header, IEnumerable<string> Cells)> Columns
    {
        get
        {
            TagTable all = All;
            return all
                .Names.Where(header => stated.Has(header) || header == CalendarTags.Day)
                .Select(header =>
                    (header, Enumerable.Range(0, names.Count).Select(member => string.Join("; ", all.ValuesOf(member, header))))
                );
        }
    }

    private TagTable All => _calendar is null ? stated : stated.FilledFrom(_calendar.Value);

    /// <summary>Lets rules select by the tags that follow from the items' times, once those are all known.</summary>
    public void AddCalendar(RulesBuilder rules)
    {
        if (rules.HasTimes || stated.Has(CalendarTags.Day) || stated.Has("date"))
            _calendar = new Lazy<TagTable>(() => CalendarTags.Of(names.Count, rules.TimesOf, stated));
    }

    /// <summary>Lets an id or an address stand for someone's name.</summary>
    public void Alias(string alias, int member) => _aliases.TryAdd(alias, member);

    /// <summary>The one with this name, id or address; or -1.</summary>
    public int Find(string name) => names.Find(name) is >= 0 and int member ? member : _aliases.GetValueOrDefault(name, -1);

    public string? NearTo(string name) => names.Take(100_000).FirstOrDefault(known => LookAlikes.AreNear(known, name));

    public bool Has(string tag) => HeaderOf(tag) is not null;

    /// <summary>Whether some tag has this word as a value.</summary>
    public bool HasValue(string word) => All.Names.Any(header => ValuesOf(header).Any(value => AreOne(value, word)));

    /// <summary>The header of the first tag that goes by one of these words; or null.</summary>
    public string? HeaderAmong(string words) => stated.Names.FirstOrDefault(words.Names);

    public string CellOf(string header, int member) => stated.Of(member, header);

    public IEnumerable<string> ValuesOf(string header) => All.Groups(header, plural).Select(group => group.Value);

    /// <summary>A cell may hold several values, parted by semicolons.</summary>
    public void Set(string header, int member, string cell, bool isForRules = false)
    {
        stated.Set(member, header, cell);
        if (isForRules)
            _forRules.Add(header);
    }

    /// <summary>A tag of the calendar uses the columns that give the days.</summary>
    public void MarkUsed(string header) => _used.UnionWith(stated.Has(header) ? [header] : [CalendarTags.Day, "date"]);

    /// <summary>Marks the tag that a selector goes by, if it is no name.</summary>
    public void MarkSelected(string selector)
    {
        if (
            names.IndexOf(selector) < 0
            && (selector.Contains('=') ? selector.Split('=')[0].Trim() : All.TagFor(selector, plural)) is { } tag
        )
            MarkUsed(tag);
    }

    /// <summary>A tag's header as its table spells it.</summary>
    public string Require(string tag)
    {
        if (HeaderOf(tag) is { } header)
            return header;
        string known = All.Names.Count == 0 ? "" : $", or use {Words.List([.. All.Names.Select(each => Words.Quote(each))], 10)}";
        throw new InvalidInputException($"the {plural} have no column {Words.Quote(tag)}. Add it to the {flag} table{known}.");
    }

    /// <summary>Each of a tag's values with those who have it, in order of first appearance.</summary>
    public List<(string Value, int[] Members)> Groups(string tag)
    {
        string header = Require(tag);
        MarkUsed(header);
        return All.Groups(header, plural);
    }

    /// <summary>Those whom a text names: "Ana; Ben", "Ana, Ben", "role=senior", or just "senior".</summary>
    public int[] Select(string text) => [.. Selectors(text).SelectMany(Members).Distinct()];

    /// <summary>The same as the selectors of a <see cref="TagRule"/>, which knows no ids, addresses or other spellings.</summary>
    public string[] Selectors(string text)
    {
        if (Find(text.Trim()) is >= 0 and int only)
            return [names[only]];
        string[] parts = text.Split(text.Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length > 1)
            return [.. parts.SelectMany(Selectors).Distinct()];
        string word = parts.FirstOrDefault("");
        if (Find(word) is >= 0 and int trimmed)
            return [names[trimmed]];
        if (word.Split('=', 2, StringSplitOptions.TrimEntries) is [string tag, string value])
            return [$"{Require(tag)}={value}"];
        return HasValue(word) ? [word] : Ticked(word) ?? throw Unknown(word);
    }

    /// <summary>The selectors for those who are ticked under a tag that holds only ticks, such as "weekend"; null for any other word.</summary>
    public string[]? Ticked(string tag)
    {
        if (HeaderOf(tag) is not { } header)
            return null;
        string[] values = [.. ValuesOf(header)];
        return values.All(value => !Numbers.LooksLikeOne(value) && (Vocabulary.Yes + Vocabulary.No).Has(value))
            ? [.. values.Where(Vocabulary.Yes.Has).DefaultIfEmpty(TagTable.Yes).Select(value => $"{header}={value}")]
            : null;
    }

    private static bool AreOne(string word, string other) => Vocabulary.Fold(word) == Vocabulary.Fold(other);

    private string? HeaderOf(string tag) =>
        stated.Names.FirstOrDefault(header => AreOne(header, tag)) ?? _calendar?.Value.Names.FirstOrDefault(header => AreOne(header, tag));

    private int[] Members(string selector)
    {
        if (names.IndexOf(selector) is >= 0 and int only)
            return [only];
        MarkSelected(selector);
        return All.Select(selector, names, plural);
    }

    private InvalidInputException Unknown(string name)
    {
        string cure =
            NearTo(name) is { } near ? $"Write {Words.Quote(near)} if that is meant."
            : HeaderOf(name) is { } header ? $"It is a column, so say which value is meant, as in {header}={ValuesOf(header).First()}."
            : "Correct its spelling.";
        return new InvalidInputException($"{Words.Quote(name)} is not one of the {plural}. {cure}");
    }
}
