using Evenhand.Storage;

namespace Evenhand;

/// <summary>
/// Facts by name about agents, or about items, such as a class or a room. Names and values are matched without regard to case,
/// and one text may hold several values, parted by semicolons.
/// </summary>
internal sealed class TagTable
{
    public const string Yes = "yes";
    public const string No = "no";

    private readonly OrderedDictionary<string, SortedDictionary<int, string>> _columns = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>In order of first appearance.</summary>
    public IReadOnlyList<string> Names => _columns.Keys;

    public static string Fold(string value) => value.Trim().Replace('\u00A0', ' ').ToLowerInvariant();

    public bool Has(string name) => _columns.ContainsKey(name);

    /// <summary>A blank value says nothing.</summary>
    public void Set(int member, string name, string value)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new InvalidInputException("a tag has an empty name. Give it one.");
        if (string.IsNullOrWhiteSpace(value))
            return;
        _columns.TryAdd(name, []);
        _columns[name][member] = value;
    }

    /// <summary>The value, or an empty text.</summary>
    public string Of(int member, string name) => _columns.GetValueOrDefault(name)?.GetValueOrDefault(member) ?? "";

    public (string Name, string Value)[] Of(int member) =>
        _columns.Count == 0
            ? []
            : [.. _columns.Where(column => column.Value.ContainsKey(member)).Select(column => (column.Key, column.Value[member]))];

    public string[] ValuesOf(int member, string name) =>
        Of(member, name).Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>These tags, and those of another table wherever this one is blank.</summary>
    public TagTable FilledFrom(TagTable other)
    {
        var both = new TagTable();
        foreach ((string name, SortedDictionary<int, string> column) in _columns.Concat(other._columns))
        foreach ((int member, string value) in column.Where(cell => both.Of(cell.Key, name).Length == 0))
            both.Set(member, name, value);
        return both;
    }

    /// <summary>Each of a tag's values with those who have it, in order of first appearance.</summary>
    /// <param name="name">The tag.</param>
    /// <param name="plural">What an error calls the members.</param>
    public List<(string Value, int[] Members)> Groups(string name, string plural)
    {
        if (!_columns.TryGetValue(name.Trim(), out SortedDictionary<int, string>? column))
        {
            string known = _columns.Count == 0 ? "" : $", or use {Words.List([.. Names.Select(each => Words.Quote(each))], 10)}";
            throw new InvalidInputException($"the {plural} have no column or tag {Words.Quote(name)}. Add it to their table{known}.");
        }
        return
        [
            .. from member in column.Keys
            from value in ValuesOf(member, name.Trim())
            group (member, value) by Fold(value) into same
            select (same.First().value, same.Select(each => each.member).Distinct().ToArray()),
        ];
    }

    /// <summary>Those whom a text names: one by name, those with "role=senior", those with "weekend" as yes, or those with "night" under one tag.</summary>
    public int[] Select(string selector, NameTable names, string plural)
    {
        if (names.IndexOf(selector) is >= 0 and int only)
            return [only];
        if (selector.Split('=', 2, StringSplitOptions.TrimEntries) is [string tag, string value])
        {
            List<(string Value, int[] Members)> groups = Groups(tag, plural);
            return With(groups, value)
                ?? (Fold(value) is Yes or No && groups.TrueForAll(group => Fold(group.Value) is Yes or No) ? [] : (int[]?)null)
                ?? throw new InvalidInputException(
                    $"none of the {plural} has {Words.Quote(value)} under {Words.Quote(tag)}. Use one of {Words.List([.. groups.Select(group => Words.Quote(group.Value))], 10)}."
                );
        }
        return TagFor(selector, plural) is { } found
            ? Select(Fold(found) == Fold(selector) ? $"{found}={Yes}" : $"{found}={selector}", names, plural)
            : throw new InvalidInputException(
                $"{Words.Quote(selector)} is not one of the {plural}, nor a value of their tags. Correct its spelling."
            );
    }

    /// <summary>The tag that has this word as a value, or else as its name; null if there is none.</summary>
    public string? TagFor(string word, string plural) =>
        Names.Where(name => With(Groups(name, plural), word) is not null).ToArray() switch
        {
            [] => Names.FirstOrDefault(name => Fold(name) == Fold(word)),
            [string first, .. var others]
                when others.All(other => With(Groups(other, plural), word).SequenceEqual(With(Groups(first, plural), word))) => first,
            var several => throw new InvalidInputException(
                $"{Words.Quote(word)} stands under {Words.List([.. several.Select(name => Words.Quote(name))])}. Say which, as in {several[0]}={word}."
            ),
        };

    private static int[]? With(List<(string Value, int[] Members)> groups, string value) =>
        groups.Find(group => Fold(group.Value) == Fold(value)).Members;
}
