using System.Runtime.InteropServices;

namespace Evenhand.Pricing;

/// <summary>A bundle under construction, which knows the chooser's own rules: its counts and its caps.</summary>
internal sealed class Basket
{
    private readonly List<int> _entries = [];
    private Chooser _chooser = null!;
    private bool[] _holds = [];
    private long[] _sums = [];
    private int _capsBelowMinimum;
    private int _padding;

    /// <summary>The caps looked at so far.</summary>
    public long Work { get; private set; }

    public int Count => _entries.Count;

    public ReadOnlySpan<int> Entries => CollectionsMarshal.AsSpan(_entries);

    /// <summary>How many more entries it may take. A bundle with padding has no more than it must.</summary>
    public int Room => (_padding > 0 ? Math.Min(_chooser.Min, _chooser.Max) : _chooser.Max) - Count;

    /// <summary>How many more entries it must take.</summary>
    public int Need => Math.Max(0, _chooser.Min - Count);

    public bool IsLawful => Need == 0 && _capsBelowMinimum == 0;

    public bool LacksForACap => _capsBelowMinimum > 0;

    /// <summary>Starts with the chooser's fixed entries. Returns whether they fit.</summary>
    public bool Reset(Chooser chooser)
    {
        foreach (int entry in _entries)
            _holds[entry] = false;
        _entries.Clear();
        _chooser = chooser;
        _padding = 0;
        _capsBelowMinimum = 0;
        if (_holds.Length < chooser.Items.Length)
            _holds = new bool[chooser.Items.Length];
        if (_sums.Length < chooser.Caps.Length)
            _sums = new long[chooser.Caps.Length];
        for (int cap = 0; cap < chooser.Caps.Length; cap++)
        {
            _sums[cap] = 0;
            _capsBelowMinimum += chooser.Caps[cap].Min > 0 ? 1 : 0;
        }

        foreach (int entry in chooser.Fixed)
        {
            if (Room == 0 || !Fits(entry))
                return false;
            Add(entry);
        }
        return chooser.Min <= chooser.Max;
    }

    public bool Holds(int entry) => _holds[entry];

    public long Sum(int cap) => _sums[cap];

    /// <summary>Whether the entry is not yet in it, and within every cap.</summary>
    public bool Fits(int entry)
    {
        if (_holds[entry] || (_chooser.IsPadding?[entry] == true && Need == 0))
            return false;
        ReadOnlySpan<int> caps = _chooser.CapsOf is { } capsOf ? capsOf[entry] : [];
        Work += caps.Length;
        foreach (int cap in caps)
            if (_sums[cap] + _chooser.Amount(cap, entry) > _chooser.Caps[cap].Max)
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
        _padding += _chooser.IsPadding?[entry] == true ? sign : 0;
        foreach (int cap in _chooser.CapsOf is { } capsOf ? capsOf[entry] : [])
        {
            long least = _chooser.Caps[cap].Min;
            _capsBelowMinimum -= _sums[cap] < least ? 1 : 0;
            _sums[cap] += sign * _chooser.Amount(cap, entry);
            _capsBelowMinimum += _sums[cap] < least ? 1 : 0;
        }
    }
}
