using System.Runtime.InteropServices;

namespace Evenhand.Storage;

/// <summary>A set of numbers below a limit, from which one can be drawn, added or removed in constant time.</summary>
internal sealed class IndexedSet(int limit)
{
    private readonly List<int> _members = [];
    private readonly int[] _places = new int[limit]; // from 1; 0 for no member

    public int Count => _members.Count;

    public ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(_members);

    public int this[int place] => _members[place];

    public bool Contains(int member) => _places[member] > 0;

    public void Add(int member)
    {
        if (Contains(member))
            return;
        _members.Add(member);
        _places[member] = _members.Count;
    }

    public void Remove(int member)
    {
        if (!Contains(member))
            return;
        _members[_places[member] - 1] = _members[^1];
        _places[_members[^1]] = _places[member];
        _places[member] = 0;
        _members.RemoveAt(_members.Count - 1);
    }

    public void Clear()
    {
        foreach (int member in _members)
            _places[member] = 0;
        _members.Clear();
    }
}
