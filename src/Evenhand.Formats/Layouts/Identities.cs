namespace Evenhand.Formats.Layouts;

/// <summary>Refuses one name for two people, in lists that also give each person a number or an address.</summary>
internal sealed class Identities(Page page)
{
    private readonly Dictionary<string, (string Id, int Line)> _first = [];

    public void Require(string name, string id, int line)
    {
        if (id.Length > 0 && !_first.TryAdd(name, (id, line)) && !_first[name].Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            throw page.Error(
                $"{Words.Quote(name)} is {Words.Quote(id)} here and {Words.Quote(_first[name].Id)} at {page.Table.Place(_first[name].Line)}. Give the two people different names.",
                line
            );
    }
}
