using Evenhand.Storage;

namespace Evenhand.TwoValue;

/// <summary>
/// Phases 2 and 3 on counts, in exact integers and constant time per item. Agents stand sorted by load. Whoever gets a
/// small item joins a queue, whose values therefore never fall; so the poorest agent heads either that queue or the
/// agents not yet topped up, and the richest is the last in the sorted order.
/// </summary>
internal sealed class Levelling
{
    private readonly long _big;
    private readonly long _small;
    private readonly Narration? _narration;
    private readonly int[] _byLoad;
    private readonly Queue<int> _toppedUp = new();
    private int _untouched;

    public Levelling(TwoValues ratio, int[] loads, Narration? narration)
    {
        // Items worth nothing change no value, so they go by number of items instead of piling up on one agent.
        (_big, _small) = ratio.WholeSmall == 0 ? (1, 1) : (ratio.WholeBig, ratio.WholeSmall);
        Big = (int[])loads.Clone();
        Small = new int[loads.Length];
        _narration = narration;
        TurningPays = ratio.WholeSmall > 0;
        int highest = 0;
        foreach (int load in loads)
            highest = Math.Max(highest, load);
        _byLoad = Adjacency.GroupBy(loads, highest + 1).Targets;
    }

    public int[] Big { get; }

    public int[] Small { get; }

    /// <summary>How many big items phase 3 turned into small ones.</summary>
    public int Moves { get; private set; }

    private bool TurningPays { get; }

    /// <summary>Phase 2: each item that nobody wants goes to the poorest agent.</summary>
    public void AddSmallItems(int items)
    {
        _narration?.Phase2(items);
        for (; items > 0; items--)
        {
            int poor = Poorest();
            _narration?.Added(poor, Big[poor], Small[poor]);
            TopUp(poor);
        }
    }

    /// <summary>Phase 3: the richest agent gives a big item to the poorest for as long as that raises their product.</summary>
    public void TurnBigIntoSmall()
    {
        _narration?.Phase3();
        int next = _byLoad.Length;
        int topLoad = 0;
        while (TurningPays)
        {
            // The richest are lowered from the first of them to the last, which keeps the order sorted.
            if (next == _byLoad.Length)
                for (topLoad = Big[_byLoad[^1]]; next > 0 && Big[_byLoad[next - 1]] == topLoad; )
                    next--;
            int rich = _byLoad[next++];
            int poor = Poorest();

            // (rich − big)(poor + small) > rich × poor, divided through by big. Testing the pair alone also works while
            // other agents hold nothing and the whole product is 0.
            if (ProductIsAtMost(_small, topLoad - 1L - Small[poor], _big, Big[poor]))
                break;
            _narration?.Moved(rich, topLoad, poor, Big[poor], Small[poor]);
            Big[rich]--;
            TopUp(poor);
            Moves++;
        }
        _narration?.Done(Moves);
    }

    /// <summary>Whether a × b ≤ c × d, in 128 bits. Unlike Int128, this form is precompiled.</summary>
    private static bool ProductIsAtMost(long a, long b, long c, long d)
    {
        long left = Math.BigMul(a, b, out long leftLow);
        long right = Math.BigMul(c, d, out long rightLow);
        return left != right ? left < right : (ulong)leftLow <= (ulong)rightLow;
    }

    private int Poorest()
    {
        if (_toppedUp.Count == 0)
            return _byLoad[_untouched];
        int first = _toppedUp.Peek();
        return _untouched < _byLoad.Length && ProductIsAtMost(_big, Big[_byLoad[_untouched]] - Big[first], _small, Small[first])
            ? _byLoad[_untouched]
            : first;
    }

    private void TopUp(int poorest)
    {
        if (Small[poorest]++ == 0)
            _untouched++;
        else
            _toppedUp.Dequeue();
        _toppedUp.Enqueue(poorest);
    }
}
