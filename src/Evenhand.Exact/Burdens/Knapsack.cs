using System.Numerics;
using System.Runtime.CompilerServices;

namespace Evenhand.Exact.Burdens;

/// <summary>The 0-1 knapsack problem by dynamic programming, in time and space of items times room.</summary>
internal sealed class Knapsack(int mostItems, int mostRoom)
{
    // Row k holds the best profit from the first k items, for each amount of room.
    private readonly double[] _table = new double[(mostItems + 1) * (mostRoom + 1)];
    private readonly List<(int Item, int Size)> _items = [];
    private int _width;

    /// <summary>The cells that it has filled so far.</summary>
    public long Cells { get; private set; }

    public void Start(int room)
    {
        _width = room + 1;
        _items.Clear();
        Row(0).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(int item, int size, double profit)
    {
        ReadOnlySpan<double> without = Row(_items.Count);
        Span<double> with = Row(_items.Count + 1);
        without[..size].CopyTo(with);
        int room = size;
        for (var profits = new Vector<double>(profit); room <= _width - Vector<double>.Count; room += Vector<double>.Count)
            Vector
                .MaxNative(new Vector<double>(without[room..]), new Vector<double>(without[(room - size)..]) + profits)
                .CopyTo(with[room..]);
        for (; room < _width; room++)
            with[room] = Math.Max(without[room], without[room - size] + profit);
        _items.Add((item, size));
        Cells += _width;
    }

    /// <summary>The best profit that leaves so much of the room free.</summary>
    public double Profit(int free = 0) => Row(_items.Count)[_width - 1 - free];

    /// <summary>Marks the items of a best packing.</summary>
    public void Mark(Span<bool> isPacked)
    {
        int room = _width - 1;
        for (int last = _items.Count - 1; last >= 0; last--)
        {
            if (Row(last + 1)[room] == Row(last)[room])
                continue;
            isPacked[_items[last].Item] = true;
            room -= _items[last].Size;
        }
    }

    private Span<double> Row(int items) => _table.AsSpan(items * _width, _width);
}
