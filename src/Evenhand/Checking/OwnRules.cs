namespace Evenhand.Checking;

/// <summary>The rules about one agent or one group, read from the terms as they were stated, for a bundle that grows item by item.</summary>
internal sealed class OwnRules
{
    private readonly StatedRules _terms;
    private readonly IndexedLimit[] _limits;
    private readonly decimal[] _sums;
    private readonly Func<int, int, bool> _clash;
    private readonly int[] _withMinimums;
    private readonly Dictionary<int, (int Index, decimal Amount)[]> _limitsOn = [];

    public OwnRules(StatedRules terms, int[] members, int fewest, Func<int, int, bool> clash)
    {
        _terms = terms;
        _clash = clash;
        _limits = [.. terms.Limits.Where(limit => limit.Per == LimitScope.Agent && members.Any(limit.HasAgent))];
        _sums = new decimal[_limits.Length];
        _withMinimums = [.. Enumerable.Range(0, _limits.Length).Where(index => _limits[index].Min > 0)];
        Fewest = fewest;
        Most = members.Min(member => terms.MaxItems[member]);
    }

    public List<int> Held { get; } = [];

    public int Fewest { get; }

    public int Most { get; }

    /// <summary>How many limits and pairs of times it has looked at.</summary>
    public long Work { get; private set; }

    /// <summary>Whether only the number of items matters.</summary>
    public bool AreCounts => _limits.Length == 0 && _terms.Times is null;

    public bool MinimumsAreMet => Held.Count >= Fewest && _withMinimums.All(index => Scale.Clean(_sums[index]) >= _limits[index].Min);

    public bool Admit(int item)
    {
        if (Held.Count >= Most)
            return false;
        if (AreCounts)
            return true;
        (int Index, decimal Amount)[] limits = LimitsOn(item);
        Work += 1 + limits.Length + Held.Count;
        foreach ((int index, decimal amount) in limits)
            if (_limits[index].Max is { } max && Scale.Clean(_sums[index] + amount) > max)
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
        foreach ((int index, decimal amount) in _limits.Length == 0 ? [] : LimitsOn(item))
            _sums[index] += sign * amount;
    }

    private (int Index, decimal Amount)[] LimitsOn(int item) =>
        _limitsOn.TryGetValue(item, out (int, decimal)[]? known) ? known : _limitsOn[item] = FindLimitsOn(item);

    private (int, decimal)[] FindLimitsOn(int item) =>
        [.. from limit in _limits.Index() where limit.Item.HasItem(item) select (limit.Index, _terms.AmountOf(item, limit.Item.Measure))];
}
