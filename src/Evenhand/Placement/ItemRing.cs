namespace Evenhand.Placement;

/// <summary>A circular list of items with constant-time removal. Removals can be undone, latest first.</summary>
internal sealed class ItemRing
{
    private readonly int[] _next;
    private readonly int[] _previous;

    public ItemRing(int items)
    {
        _next = new int[items + 1];
        _previous = new int[items + 1];
        for (int item = 0; item <= items; item++)
            (_next[item], _previous[item]) = (item == items ? 0 : item + 1, item == 0 ? items : item - 1);
        End = items;
    }

    /// <summary>Stands between the last item and the first.</summary>
    public int End { get; }

    /// <summary>The item after this one; a just removed item still leads on.</summary>
    public int After(int item) => _next[item];

    public void Remove(int item) => (_next[_previous[item]], _previous[_next[item]]) = (_next[item], _previous[item]);

    public void Restore(int item) => _next[_previous[item]] = _previous[_next[item]] = item;
}
