using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Evenhand.Storage;

namespace Evenhand.Placement;

/// <summary>An entry of a bidder's menu or, with a negative entry, one of its slots left empty.</summary>
internal readonly record struct Option(double Gain, int Item, int Entry);

/// <summary>
/// The bidders of an <see cref="Auction"/>. Each fills a number of slots with options, and keeps a shortlist: first what it holds,
/// then its best other options. Asks only rise, so the rest of a long menu is looked at again only once the shortlist has become
/// worse than the best that was left out of it.
/// </summary>
internal sealed class Bidders
{
    private const int Spares = 12;

    private readonly int[][] _items;
    private readonly double[][] _worths;
    private readonly State[] _states;
    private readonly Option[] _options;
    private readonly int _nowhere;
    private readonly double[] _nets;
    private readonly TopK _topK = new();

    /// <summary>Takes each bidder's ascending items, what they are worth to it, and its number of slots.</summary>
    public Bidders(int[][] items, double[][] worths, int[] slots, int itemCount)
    {
        _items = items;
        _worths = worths;
        _nowhere = itemCount;
        _states = new State[slots.Length];
        int options = 0;
        int longest = 0;
        for (int bidder = 0; bidder < slots.Length; bidder++)
        {
            int empties = slots[bidder] + 1;
            int listed = Math.Min(items[bidder].Length, slots[bidder] + Spares);
            _states[bidder] = new State
            {
                Start = options,
                Length = empties + listed,
                Slots = slots[bidder],
            };
            options += empties + listed;
            ListAll &= listed == items[bidder].Length;
            longest = Math.Max(longest, empties + items[bidder].Length);
        }
        _nets = new double[longest];
        _options = new Option[options];
        for (int bidder = 0; bidder < slots.Length; bidder++)
        {
            Span<Option> list = Shortlist(bidder);
            for (int place = 0; place < list.Length; place++)
                list[place] = new Option(0, _nowhere, place - slots[bidder] - 1);
        }
    }

    public int Count => _states.Length;

    /// <summary>The options looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>Whether the shortlists hold the whole menus.</summary>
    public bool ListAll { get; } = true;

    public int Vacancies(int bidder) => _states[bidder].Slots - _states[bidder].Held;

    public ReadOnlySpan<Option> Held(int bidder) => _options.AsSpan(_states[bidder].Start, _states[bidder].Held);

    /// <summary>The entries that it holds, ascending.</summary>
    public int[] EntriesOf(int bidder)
    {
        Span<int> entries = stackalloc int[_states[bidder].Held];
        int count = 0;
        foreach (Option option in Held(bidder))
            if (option.Entry >= 0)
                entries[count++] = option.Entry;
        entries[..count].Sort();
        return [.. entries[..count]];
    }

    /// <summary>An entry gains pace × worth. The first, second, ... empty slot gains as given, each no more than the last.</summary>
    public void SetGains(int bidder, double pace, ReadOnlySpan<double> empties)
    {
        ref State state = ref _states[bidder];
        state.Pace = pace;
        state.BestUnlisted = state.Length - state.Slots - 1 < _items[bidder].Length ? double.PositiveInfinity : double.NegativeInfinity;
        foreach (ref Option option in Shortlist(bidder))
            option =
                option.Entry < 0
                    ? option with
                    {
                        Gain = empties[Math.Min(~option.Entry, empties.Length - 1)],
                    }
                    : OptionOf(bidder, option.Entry);
    }

    /// <summary>Notes that every ask has fallen by so much.</summary>
    public void Discount(double amount)
    {
        foreach (ref State state in _states.AsSpan())
            state.BestUnlisted += amount;
    }

    /// <summary>Takes so many of its best other options, and returns the net of the next best, to within a slack. No ask is below the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Take(int bidder, int count, double[] asks, double floor, double slack)
    {
        ref State state = ref _states[bidder];
        Span<Option> others = Shortlist(bidder)[state.Held..];
        double next = state.BestUnlisted == double.PositiveInfinity ? double.NegativeInfinity : PutBestFirst(others, count, asks, floor);
        if (next + slack < state.BestUnlisted)
        {
            Relist(bidder, asks, floor);
            next = PutBestFirst(others, count, asks, floor);
        }
        state.Held += count;
        return next;
    }

    public void Lose(int bidder, int entry)
    {
        ref State state = ref _states[bidder];
        Span<Option> held = _options.AsSpan(state.Start, state.Held);
        int place = 0;
        while (held[place].Entry != entry)
            place++;
        (held[place], held[^1]) = (held[^1], held[place]);
        state.Held--;
    }

    private static Span<Vector<double>> Vectors(Span<double> numbers) => MemoryMarshal.Cast<double, Vector<double>>(numbers);

    private Span<Option> Shortlist(int bidder) => _options.AsSpan(_states[bidder].Start, _states[bidder].Length);

    private Option OptionOf(int bidder, int entry) => new(_states[bidder].Pace * _worths[bidder][entry], _items[bidder][entry], entry);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PutBestFirst(Span<Option> options, int count, double[] asks, double floor)
    {
        Work += options.Length * (count + 1);
        for (int front = 0; ; front++)
        {
            double best = double.NegativeInfinity;
            double second = best;
            int bestPlace = front;
            for (int place = front; place < options.Length; place++)
            {
                double net = options[place].Gain - double.MaxNative(asks[options[place].Item], floor);
                second = double.MaxNative(second, double.MinNative(best, net));
                bestPlace = net > best ? place : bestPlace;
                best = double.MaxNative(best, net);
            }
            if (count == 0)
                return best;
            (options[front], options[bestPlace]) = (options[bestPlace], options[front]);
            if (front == count - 1)
                return second;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relist(int bidder, double[] asks, double floor)
    {
        ref State state = ref _states[bidder];
        Span<Option> list = Shortlist(bidder);
        Span<double> nets = Nets(bidder, asks, floor);
        int size = state.Slots + Spares;
        foreach (Option held in list[..state.Held])
        {
            if (held.Entry < 0)
                continue;
            nets[held.Entry] = double.NegativeInfinity;
            size--;
        }

        ReadOnlySpan<int> best = _topK.Pick(nets, size);
        state.BestUnlisted = _topK.Bar;
        int next = 0;
        foreach (ref Option option in list[state.Held..])
            if (option.Entry >= 0)
                option = next < best.Length ? OptionOf(bidder, best[next++]) : option with { Gain = double.NegativeInfinity };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Nets(int bidder, double[] asks, double floor)
    {
        int[] items = _items[bidder];
        double[] worths = _worths[bidder];
        double[] nets = _nets;
        double pace = _states[bidder].Pace;
        ReadOnlySpan<Vector<double>> worthVectors = items.Length == _nowhere ? Vectors(worths) : [];
        ReadOnlySpan<Vector<double>> askVectors = Vectors(asks);
        Span<Vector<double>> netVectors = Vectors(nets);
        for (int vector = 0; vector < worthVectors.Length; vector++)
            netVectors[vector] = pace * worthVectors[vector] - Vector.MaxNative(askVectors[vector], new Vector<double>(floor));
        for (int entry = worthVectors.Length * Vector<double>.Count; entry < items.Length; entry++)
            nets[entry] = pace * worths[entry] - double.MaxNative(asks[items[entry]], floor);
        Work += items.Length / 4;
        return nets.AsSpan(0, items.Length);
    }

    private struct State
    {
        public int Start;
        public int Length;
        public int Slots;
        public int Held;
        public double Pace;
        public double BestUnlisted;
    }
}
