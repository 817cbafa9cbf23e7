using System.Numerics;
using System.Runtime.CompilerServices;
using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>
/// One agent, or a group who stay together, with all that its choice depends on. Its menu lists the items that it may take;
/// an entry is a place in the menu, and a bundle is an ascending array of entries. A mask has a bit for each member who is served.
/// </summary>
internal sealed class Subproblem
{
    public required int[] Members { get; init; }

    public required double[] Weights { get; init; }

    public required int[] Items { get; init; }

    /// <summary>Each member's value for each entry.</summary>
    public required double[][] Values { get; init; }

    /// <summary>For each member, a number of which all its values are multiples; 0 if there is none worth knowing.</summary>
    public required double[] Steps { get; init; }

    /// <summary>The fewest entries in a bundle. This and <see cref="Max"/> include what follows from the caps.</summary>
    public int Min { get; set; }

    public int Max { get; set; }

    public int[] Fixed { get; set; } = [];

    /// <summary>The own caps that can bind.</summary>
    public BoundedSum[] Caps { get; set; } = [];

    /// <summary>Each entry's places in <see cref="Caps"/>; null if there are none.</summary>
    public Adjacency? CapsOf { get; set; }

    /// <summary>For each entry one cap on its count, or -1. These part the menu, so that a greedy pass is exact for them.</summary>
    public int[] MainCaps { get; set; } = [];

    /// <summary>Each entry's shared caps; null if there are none.</summary>
    public Adjacency? SharedOf { get; set; }

    /// <summary>What the entry adds to each of those, by edge.</summary>
    public int[] SharedAmounts { get; set; } = [];

    /// <summary>Worthless entries that only serve to reach <see cref="Min"/>; null if none is such.</summary>
    public bool[]? IsPadding { get; set; }

    /// <summary>The members who value some entry.</summary>
    public int Servable { get; set; }

    /// <summary>Whether it is one agent who takes at most one entry, under no further rule of its own.</summary>
    public bool TakesOne => Max == 1 && Min <= 1 && Members.Length == 1 && CapsOf is null && Fixed.Length == 0;

    /// <summary>The first member's term of logProduct with each entry as its whole bundle.</summary>
    public double[] GainsAlone => field ??= Logarithms();

    public long Amount(int cap, int entry) => Caps[cap].AmountOf(Items[entry]);

    public bool AreUnderTheSameCaps(int entry, int other)
    {
        if (CapsOf is null)
            return true;
        foreach (int cap in CapsOf[entry])
            if (Amount(cap, entry) != Amount(cap, other))
                return false;
        return CapsOf[entry].SequenceEqual(CapsOf[other]);
    }

    public double ValueOf(int member, ReadOnlySpan<int> bundle)
    {
        double value = 0;
        foreach (int entry in bundle)
            value += Values[member][entry];
        return value;
    }

    /// <summary>The bundle's term of logProduct, and how many members it serves.</summary>
    public (double Gain, int Served) Worth(ReadOnlySpan<int> bundle)
    {
        double gain = 0;
        int served = 0;
        for (int member = 0; member < Members.Length; member++)
        {
            if (ValueOf(member, bundle) is not (> 0 and double value))
                continue;
            gain += Weights[member] * Math.Log(value);
            served++;
        }
        return (gain, served);
    }

    /// <summary>The same lone agent, under no further rule, with only these ascending entries on its menu.</summary>
    public Subproblem Shortened(int[] entries)
    {
        double[] values = Array.ConvertAll(entries, entry => Values[0][entry]);
        return new Subproblem
        {
            Members = Members,
            Weights = Weights,
            Items = Array.ConvertAll(entries, entry => Items[entry]),
            Values = [values],
            Steps = Steps,
            Min = Min,
            Max = Max,
            IsPadding = IsPadding is null ? null : Array.ConvertAll(entries, entry => IsPadding[entry]),
            Servable = Servable,
        };
    }

    public Subproblem Copy() => (Subproblem)MemberwiseClone();

    /// <summary>A number that twins share, and others seldom do.</summary>
    public int Fingerprint()
    {
        uint hash = (uint)HashCode.Combine(Weights[0], Min, Max);
        foreach (double value in Values[0])
            hash = BitOperations.Crc32C(hash, BitConverter.DoubleToUInt64Bits(value));
        foreach (int[] numbers in (ReadOnlySpan<int[]>)[Items, Fixed, SharedOf?.Targets ?? []])
        foreach (int number in numbers)
            hash = BitOperations.Crc32C(hash, (uint)number);
        return (int)hash;
    }

    /// <summary>Whether the two could swap places without anything changing.</summary>
    public bool IsTwinOf(Subproblem other) =>
        (Members.Length, other.Members.Length, Weights[0], Min, Max) == (1, 1, other.Weights[0], other.Min, other.Max)
        && Items.SequenceEqual(other.Items)
        && Values[0].SequenceEqual(other.Values[0])
        && Fixed.SequenceEqual(other.Fixed)
        && Caps.SequenceEqual(other.Caps)
        && (SharedOf?.Start).SequenceEqual(other.SharedOf?.Start)
        && (SharedOf?.Targets).SequenceEqual(other.SharedOf?.Targets);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Logarithms()
    {
        double[] values = Values[0];
        double[] gains = GC.AllocateUninitializedArray<double>(values.Length);
        int entry = 0;
        for (; entry + Vector<double>.Count <= gains.Length; entry += Vector<double>.Count)
            (Weights[0] * Vector.Log(new Vector<double>(values, entry))).CopyTo(gains, entry);
        for (; entry < gains.Length; entry++)
            gains[entry] = Weights[0] * Math.Log(values[entry]);
        return gains;
    }
}
