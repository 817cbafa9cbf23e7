namespace Evenhand.Checking;

/// <summary>The rules about one agent or one group, read from the terms as they were stated, for a bundle that grows item by item.</summary>
internal sealed class OwnRules
{
    private readonly StatedRules _terms;
    private readonly IndexedLimit[] _limits;
    private readonly decimal[] _sums;
    private readonly Func<int, int, bool> _clash;

    public OwnRules(StatedRules terms, int[] members, int fewest, Func<int, int, bool> clash)
    {
        _terms = terms;
        _clash = clash;
        _limits = [.. terms.Limits.Where(limit => limit.Per == LimitScope.Agent && members.Any(limit.HasAgent))];
        _sums = new decimal[_limits.Length];
        Fewest = fewest;
        Most = members.Min(member => terms.MaxItems[member]);
    }

    public List<int> Held { get; } = [];

    public int Fewest { get; }

    public int Most { get; }

    /// <summary>Whether only the number of items matters.</summary>
    public bool AreCounts => _limits.Length == 0 && _terms.Times is null;

    public bool MinimumsAreMet =>
        Held.Count >= Fewest && Enumerable.Range(0, _limits.Length).All(index => Scale.Clean(_sums[index]) >= _limits[index].Min);

    public bool Admit(int item)
    {
        if (Held.Count >= Most)
            return false;
        for (int index = 0; index < _limits.Length; index++)
            if (_limits[index].Max is { } max && _limits[index].HasItem(item) && Scale.Clean(_sums[index] + Amount(index, item)) > max)
                return false;
        foreach (int other in _terms.Times is null ? [] : Held)
            if (_clash(item, other))
                return false;
        return true;
    }

    public void Take(int item)
    {
        Held.Add(item);
        Count(item, 1);
    }

    public void PutBack()
    {
        Count(Held[^1], -1);
        Held.RemoveAt(Held.Count - 1);
    }

    private void Count(int item, int sign)
    {
        for (int index = 0; index < _limits.Length; index++)
            if (_limits[index].HasItem(item))
                _sums[index] += sign * Amount(index, item);
    }

    private decimal Amount(int index, int item) => _terms.AmountOf(item, _limits[index].Measure);
}
