namespace Evenhand;

/// <summary>Facts by name about agents, or about items, such as a class or a room. Names are matched without regard to case.</summary>
internal sealed class TagTable
{
    private readonly OrderedDictionary<string, Dictionary<int, string>> _columns = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>In order of first appearance.</summary>
    public IReadOnlyList<string> Names => _columns.Keys;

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
}
