using System.Runtime.InteropServices;

namespace Evenhand.Pricing;

/// <summary>A bundle under construction, which knows the subproblem's own rules: its counts and its caps.</summary>
internal sealed class Basket
{
    private readonly List<int> _entries = [];
    private Subproblem _subproblem = null!;
    private bool[] _holds = [];
    private long[] _sums = [];
    private int _capsBelowMinimum;
    private int _padding;

    /// <summary>The caps looked at so far.</summary>
    public long Work { get; private set; }

    public int Count => _entries.Count;

    public ReadOnlySpan<int> Entries => CollectionsMarshal.AsSpan(_entries);

    /// <summary>How many more entries it may take. A bundle with padding has no more than it must.</summary>
    public int Room => (_padding > 0 ? Math.Min(_subproblem.Min, _subproblem.Max) : _subproblem.Max) - Count;

    /// <summary>How many more entries it must take.</summary>
    public int Need => Math.Max(0, _subproblem.Min - Count);

    public bool IsLawful => Need == 0 && _capsBelowMinimum == 0;

    public bool LacksForACap => _capsBelowMinimum > 0;

    /// <summary>Starts with the subproblem's fixed entries. Returns whether they fit.</summary>
    public bool Reset(Subproblem subproblem)
    {
        foreach (int entry in _entries)
            _holds[entry] = false;
        _entries.Clear();
        _subproblem = subproblem;
        _padding = 0;
        _capsBelowMinimum = 0;
        if (_holds.Length < subproblem.Items.Length)
            _holds = new bool[subproblem.Items.Length];
        if (_sums.Length < subproblem.Caps.Length)
            _sums = new long[subproblem.Caps.Length];
        for (int cap = 0; cap < subproblem.Caps.Length; cap++)
        {
            _sums[cap] = 0;
            _capsBelowMinimum += subproblem.Caps[cap].Min > 0 ? 1 : 0;
        }

        foreach (int entry in subproblem.Fixed)
        {
            if (Room == 0 || !Fits(entry))
                return false;
            Add(entry);
        }
        return subproblem.Min <= subproblem.Max;
    }

    public bool Holds(int entry) => _holds[entry];

    public long Sum(int cap) => _sums[cap];

    /// <summary>Whether the entry is not yet in it, and within every cap.</summary>
    public bool Fits(int entry)
    {
        if (_holds[entry] || (_subproblem.IsPadding?[entry] == true && Need == 0))
            return false;
        ReadOnlySpan<int> caps = _subproblem.CapsOf is { } capsOf ? capsOf[entry] : [];
        Work += caps.Length;
        foreach (int cap in caps)
            if (_sums[cap] + _subproblem.Amount(cap, entry) > _subproblem.Caps[cap].Max)
                return false;
        return true;
    }

    public void Add(int entry)
    {
        _entries.Add(entry);
        Change(entry, 1);
    }

    public void RemoveLast()
    {
        Change(_entries[^1], -1);
        _entries.RemoveAt(_entries.Count - 1);
    }

    private void Change(int entry, int sign)
    {
        _holds[entry] = sign > 0;
        _padding += _subproblem.IsPadding?[entry] == true ? sign : 0;
        foreach (int cap in _subproblem.CapsOf is { } capsOf ? capsOf[entry] : [])
        {
            long least = _subproblem.Caps[cap].Min;
            _capsBelowMinimum -= _sums[cap] < least ? 1 : 0;
            _sums[cap] += sign * _subproblem.Amount(cap, entry);
            _capsBelowMinimum += _sums[cap] < least ? 1 : 0;
        }
    }
}
