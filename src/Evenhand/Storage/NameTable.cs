using System.Collections;
using System.Runtime.InteropServices;

namespace Evenhand.Storage;

/// <summary>Distinct names, numbered in order of arrival and kept in one buffer: millions of strings would swamp the collector.</summary>
internal sealed class NameTable(string plural, int limit) : IReadOnlyList<string>
{
    // Drawn per process, so that no file can be made to collide. Numbering does not depend on it.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();

    private char[] _text = new char[256];
    private int[] _start = new int[17];
    private ulong[] _slots = new ulong[32]; // hash in the high half, index + 1 in the low half

    public int Count { get; private set; }

    public string this[int index] =>
        (uint)index < (uint)Count ? new string(Span(index)) : throw new ArgumentOutOfRangeException(nameof(index));

    public ReadOnlySpan<char> Span(int index) => _text.AsSpan(_start[index], _start[index + 1] - _start[index]);

    /// <summary>The name's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<char> name) => (int)_slots[Probe(name, Hash(name))] - 1;

    /// <summary>The name's number; a new name gets the next one.</summary>
    public int Intern(ReadOnlySpan<char> name)
    {
        uint hash = Hash(name);
        int slot = Probe(name, hash);
        return _slots[slot] != 0 ? (int)_slots[slot] - 1 : Append(name, hash, slot);
    }

    public IEnumerator<string> GetEnumerator()
    {
        for (int index = 0; index < Count; index++) yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int Probe(ReadOnlySpan<char> name, uint hash)
    {
        ulong[] slots = _slots;
        int mask = slots.Length - 1;
        for (int slot = (int)hash & mask; ; slot = (slot + 1) & mask)
        {
            ulong entry = slots[slot];
            if (entry == 0 || ((uint)(entry >> 32) == hash && name.SequenceEqual(Span((int)entry - 1)))) return slot;
        }
    }

    private int Append(ReadOnlySpan<char> name, uint hash, int slot)
    {
        if (Count == limit) throw Limits.Exceeded(plural, limit);
        if (name.Length > Limits.NameLength) throw Limits.Exceeded("characters in a name", Limits.NameLength);
        int used = _start[Count];
        if (used + name.Length > Limits.NameText) throw Limits.Exceeded($"characters in the names of {plural}", Limits.NameText);
        if (used + name.Length > _text.Length) Array.Resize(ref _text, 2 * (used + name.Length));
        if (Count + 1 == _start.Length) Array.Resize(ref _start, 2 * _start.Length);
        name.CopyTo(_text.AsSpan(used));
        _start[++Count] = used + name.Length;
        _slots[slot] = (ulong)hash << 32 | (uint)Count;
        if (2 * Count > _slots.Length) Rehash();
        return Count - 1;
    }

    private void Rehash()
    {
        ulong[] slots = new ulong[2 * _slots.Length];
        int mask = slots.Length - 1;
        foreach (ulong entry in _slots)
        {
            if (entry == 0) continue;
            int slot = (int)(entry >> 32) & mask;
            while (slots[slot] != 0) slot = (slot + 1) & mask;
            slots[slot] = entry;
        }
        _slots = slots;
    }

    private static uint Hash(ReadOnlySpan<char> name)
    {
        ulong hash = Salt + (ulong)name.Length;
        if (name.Length < 4)
        {
            foreach (char letter in name) hash = Mix(hash ^ letter);
            return (uint)Mix(hash);
        }
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(name);
        for (int at = 0; at < bytes.Length - 8; at += 8) hash = Mix(hash ^ BitConverter.ToUInt64(bytes[at..]));
        return (uint)Mix(Mix(hash ^ BitConverter.ToUInt64(bytes[^8..])));
    }

    private static ulong Mix(ulong value)
    {
        value *= 0x9E3779B97F4A7C15;
        return value ^ value >> 32;
    }
}
