using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Evenhand.Storage;

/// <summary>
/// Distinct names, numbered in order of arrival and kept in one buffer: millions of strings would swamp the collector.
/// A short ASCII name is its own key, so finding it touches one slot and never the text.
/// </summary>
internal sealed class NameTable(string plural, int limit) : IReadOnlyList<string>
{
    private const ulong Hashed = 1UL << 63;

    // Drawn per process, so that no file can be made to collide. Numbering does not depend on it.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();

    private readonly ulong _salt = Salt;
    private char[] _text = new char[256];
    private int[] _start = new int[17];
    private Slot[] _slots = new Slot[32];

    // Only there so that the compiler keeps the loads.
    private int _fetched;

    public int Count { get; private set; }

    public string this[int index] =>
        (uint)index < (uint)Count ? new string(Span(index)) : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>A name of up to eight ASCII characters packed into a number, or else a hash with the top bit set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(ReadOnlySpan<char> name)
    {
        if (name.Length is < 4 or > 8)
            return SlowKeyOf(name);

        // The first and the last four characters interleave into eight bytes, whose spare top bits take the length.
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(name);
        ulong first = MemoryMarshal.Read<ulong>(bytes);
        ulong last = MemoryMarshal.Read<ulong>(bytes[^8..]);
        ulong length = (ulong)name.Length;
        return ((first | last) & 0xFF80FF80FF80FF80) != 0
            ? SlowKeyOf(name)
            : first | last << 8 | (length & 1) << 7 | (length & 2) << 22 | (length & 4) << 37 | 1UL << 55;
    }

    /// <summary>Whether two keys are sure to be of one name.</summary>
    public static bool SameName(ulong key, ulong other) => key == other && key < Hashed;

    public ReadOnlySpan<char> Span(int index) => _text.AsSpan(_start[index], _start[index + 1] - _start[index]);

    public void Clear()
    {
        Count = 0;
        Array.Clear(_slots);
    }

    /// <summary>The name's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<char> name) => _slots[Probe(name, KeyOf(name))].Number - 1;

    /// <summary>The name's number; a new name gets the next one.</summary>
    public int Intern(ReadOnlySpan<char> name)
    {
        ulong key = KeyOf(name);
        int slot = Probe(name, key);
        return _slots[slot].Number != 0 ? _slots[slot].Number - 1 : Append(name, key, slot);
    }

    /// <summary>
    /// The numbers of the short names that sit in or next to their own slots, and -1 for all others. With no branch
    /// between them the loads overlap, where full lookups would wait for memory one by one.
    /// </summary>
    public void Glance(ReadOnlySpan<ulong> keys, Span<int> numbers)
    {
        // A run of one key is looked up once: its repeats would fill the processor's window, and leave no room for the next load.
        Span<ulong> distinct = stackalloc ulong[keys.Length + 1];
        int count = 0;
        ulong previous = ~keys[0];
        for (int i = 0; i < keys.Length; i++)
        {
            count += 1 + AllIfZero(keys[i] ^ previous);
            distinct[count] = previous = keys[i];
            numbers[i] = count;
        }

        Slot[] slots = _slots;
        foreach (ref ulong key in distinct[1..(count + 1)])
        {
            int home = Home(key, slots);
            ref Slot own = ref slots[home],
                next = ref slots[(home + 1) & (slots.Length - 1)];
            key = (ulong)((own.Number & AllIfZero(own.Key ^ key) | next.Number & AllIfZero(next.Key ^ key)) & ~(int)((long)key >> 63));
        }
        foreach (ref int number in numbers[..keys.Length])
            number = (int)distinct[number] - 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static int AllIfZero(ulong bits) => (int)((bits | 0 - bits) >> 63) - 1;
    }

    /// <summary>Brings scattered names into the cache together. Read one by one, each would wait for memory twice.</summary>
    public void Fetch(ReadOnlySpan<int> indices)
    {
        int sum = 0;
        foreach (int index in indices)
            sum += _start[index];
        foreach (int index in indices)
            sum += _text[Math.Min(_start[index], _text.Length - 1)];
        Volatile.Write(ref _fetched, sum);
    }

    public IEnumerator<string> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ulong SlowKeyOf(ReadOnlySpan<char> name)
    {
        ulong key = (ulong)name.Length;
        if (name.Length < 4)
        {
            foreach (char letter in name)
                key = key << 16 | letter;
            return key;
        }
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(name);
        key ^= Salt;
        for (int at = 0; at < bytes.Length - 8; at += 8)
            key = Mix(key ^ MemoryMarshal.Read<ulong>(bytes[at..]));
        return Mix(Mix(key) ^ MemoryMarshal.Read<ulong>(bytes[^8..])) | Hashed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value *= 0x9E3779B97F4A7C15;
        return value ^ value >> 32;
    }

    /// <summary>The high bits choose the slot, so that growing the table moves through both arrays in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(ulong key, Slot[] slots) => (int)((Mix(key ^ _salt) * 0xBF58476D1CE4E5B9 >> 32) * (uint)slots.Length >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Probe(ReadOnlySpan<char> name, ulong key)
    {
        Slot[] slots = _slots;
        for (int slot = Home(key, slots); ; slot = (slot + 1) & (slots.Length - 1))
        {
            ref Slot entry = ref slots[slot];
            if (entry.Number == 0 || (entry.Key == key && (key < Hashed || name.SequenceEqual(Span(entry.Number - 1)))))
                return slot;
        }
    }

    private int Append(ReadOnlySpan<char> name, ulong key, int slot)
    {
        if (Count == limit)
            throw SizeLimits.Exceeded(plural, limit);
        if (name.Length > SizeLimits.NameLength)
            throw SizeLimits.Exceeded("characters in a name", SizeLimits.NameLength);
        int used = _start[Count];
        if (used + name.Length > SizeLimits.NameText)
            throw SizeLimits.Exceeded($"characters in the names of {plural}", SizeLimits.NameText);
        if (used + name.Length > _text.Length)
            Array.Resize(ref _text, 2 * (used + name.Length));
        if (Count + 1 == _start.Length)
            Array.Resize(ref _start, 2 * _start.Length);
        name.CopyTo(_text.AsSpan(used));
        _start[++Count] = used + name.Length;
        _slots[slot] = new Slot { Key = key, Number = Count };
        if (3 * Count > 2 * _slots.Length)
            Grow();
        return Count - 1;
    }

    private void Grow()
    {
        var slots = new Slot[2 * _slots.Length];
        foreach (Slot entry in _slots)
        {
            if (entry.Number == 0)
                continue;
            int slot = Home(entry.Key, slots);
            while (slots[slot].Number != 0)
                slot = (slot + 1) & (slots.Length - 1);
            slots[slot] = entry;
        }
        _slots = slots;
    }

    /// <summary>A name's key, and its index plus 1; all zero while free.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Slot
    {
        public ulong Key;
        public int Number;
    }
}
