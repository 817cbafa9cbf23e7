using Evenhand.Formats.Reading;
using Evenhand.Storage;

namespace Evenhand.Formats.Tagging;

/// <summary>What tables say about people, or about items, that is no rule by itself: a day, a supervisor, a role. Rules select by these.</summary>
internal sealed class Tags(NameTable names, TagTable kept, string plural, string flag)
{
    private readonly OrderedDictionary<string, Tag> _tags = [];
    private readonly Dictionary<string, int> _aliases = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The headers of tags that a side table gave and no rule has asked for.</summary>
    public IEnumerable<string> Unused => _tags.Values.Where(tag => tag.IsForRules && !tag.IsUsed).Select(tag => tag.Header);

    /// <summary>Each tag as a column again, with a cell for everyone.</summary>
    public IEnumerable<(string Header, IEnumerable<string> Cells)> Columns =>
        _tags.Values.Select(tag => (tag.Header, Enumerable.Range(0, names.Count).Select(tag.CellOf)));

    /// <summary>Lets an id or an address stand for someone's name.</summary>
    public void Alias(string alias, int member) => _aliases.TryAdd(alias, member);

    /// <summary>The one with this name, id or address; or -1.</summary>
    public int Find(string name) => names.Find(name) is >= 0 and int member ? member : _aliases.GetValueOrDefault(name, -1);

    public string? NearTo(string name) => names.Take(100_000).FirstOrDefault(known => LookAlikes.AreNear(known, name));

    public bool Has(string tag) => _tags.ContainsKey(Vocabulary.Fold(tag));

    /// <summary>The header of the first tag that goes by one of these words; or null.</summary>
    public string? HeaderAmong(string words) => _tags.Values.FirstOrDefault(tag => words.Names(tag.Header))?.Header;

    public string CellOf(string header, int member) => _tags[Vocabulary.Fold(header)].CellOf(member);

    public void MarkUsed(string header) => _tags[Vocabulary.Fold(header)].IsUsed = true;

    /// <summary>A cell may hold several values, parted by semicolons. The instance keeps it, unless it was derived from what the instance has.</summary>
    public void Set(string header, int member, string cell, bool isForRules = false, bool isDerived = false)
    {
        if (!isDerived)
            kept.Set(member, header, cell);
        if (!_tags.TryGetValue(Vocabulary.Fold(header), out Tag? tag))
            _tags[Vocabulary.Fold(header)] = tag = new Tag(header);
        tag.IsForRules |= isForRules;
        tag.Values[member] = cell.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Each of a tag's values with those who have it, in order of first appearance.</summary>
    public List<(string Value, int[] Members)> Groups(string name)
    {
        if (!_tags.TryGetValue(Vocabulary.Fold(name), out Tag? tag))
        {
            string known = _tags.Count == 0 ? "" : $", or use {Words.List([.. _tags.Values.Select(each => Words.Quote(each.Header))], 10)}";
            throw new InvalidInputException($"the {plural} have no column {Words.Quote(name)}. Add it to the {flag} table{known}.");
        }
        tag.IsUsed = true;
        return
        [
            .. tag
                .Values.SelectMany(member => member.Value.Select(value => (Member: member.Key, Value: value)))
                .GroupBy(each => Vocabulary.Fold(each.Value))
                .Select(same => (same.First().Value, same.Select(each => each.Member).Distinct().ToArray())),
        ];
    }

    /// <summary>Those whom a text names: "Ana; Ben", "Ana, Ben", or "role=senior".</summary>
    public int[] Select(string text)
    {
        if (Find(text.Trim()) is >= 0 and int only)
            return [only];
        if (
            text.Split(text.Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            is [_, _, ..] parts
        )
            return [.. parts.SelectMany(Select).Distinct()];
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [string tag, string value])
            return Find(text.Trim(' ', ';', ',')) is >= 0 and int trimmed ? [trimmed] : throw Unknown(text.Trim());
        List<(string Value, int[] Members)> groups = Groups(tag);
        return groups.Find(group => Vocabulary.Fold(group.Value) == Vocabulary.Fold(value)).Members
            ?? throw new InvalidInputException(
                $"none of the {plural} has {Words.Quote(value)} under {Words.Quote(tag)}. Use one of {Words.List([.. groups.Select(group => Words.Quote(group.Value))], 10)}."
            );
    }

    private InvalidInputException Unknown(string name)
    {
        string? near = NearTo(name);
        return new InvalidInputException(
            $"{Words.Quote(name)} is not one of the {plural}. {(near is null ? "Correct its spelling." : $"Write {Words.Quote(near)} if that is meant.")}"
        );
    }

    private sealed class Tag(string header)
    {
        public string Header { get; } = header;

        public SortedDictionary<int, string[]> Values { get; } = [];

        public bool IsForRules { get; set; }

        public bool IsUsed { get; set; }

        public string CellOf(int member) => string.Join("; ", Values.GetValueOrDefault(member, []));
    }
}
