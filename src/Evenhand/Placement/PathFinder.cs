namespace Evenhand.Placement;

/// <summary>What the agents along a path must not lose.</summary>
internal enum Keep
{
    /// <summary>A wanted item is replaced by a wanted one.</summary>
    Wanted,

    /// <summary>An agent with a positive value keeps one.</summary>
    Served,

    /// <summary>Only the number of items.</summary>
    Count,
}

/// <summary>
/// Finds one more item for an agent by an augmenting path: it takes an item whose holder takes another, and so on, up to
/// a free copy or a donor. Allowed pairs are nearly all pairs, so they are never listed: a search walks the ring of
/// unvisited items, and costs the items it visits plus the conflicts it skips. What a failed search visited can never
/// lead anywhere, and stays marked. A seat is an agent looking for a wanted item (odd) or for any item (even).
/// </summary>
internal sealed class PathFinder
{
    private const int Unvisited = -2;

    private readonly Holdings _holdings;
    private readonly Instance _instance;
    private readonly Keep _keep;
    private readonly bool _useDonors;
    private readonly ItemRing _unvisited;
    private readonly ItemRing _free;
    private readonly int[] _taker; // by item: the seat that would take it
    private readonly int[] _givenItem; // by seat: the item it would give up, or -1 at the start of the path
    private readonly int[] _givenSlot;
    private readonly List<int> _seats = [];
    private readonly List<int> _items = [];
    private int _freeCursor;

    /// <summary>With donors, a path may also end at an agent who can spare an item.</summary>
    public PathFinder(Holdings holdings, Keep keep, bool useDonors)
    {
        _holdings = holdings;
        _instance = holdings.Instance;
        _keep = keep;
        _useDonors = useDonors;
        int items = _instance.ItemCount;
        _unvisited = new ItemRing(items);
        _free = new ItemRing(items);
        _freeCursor = items;
        _taker = new int[items];
        _givenItem = new int[2 * _instance.AgentCount];
        _givenSlot = new int[2 * _instance.AgentCount];
        Array.Fill(_taker, Unvisited);
        Array.Fill(_givenItem, Unvisited);
        for (int item = 0; item < items; item++)
            if (!holdings.HasFree(item))
                _free.Remove(item);
    }

    /// <summary>The agents that the last search reached.</summary>
    public IEnumerable<int> Reached => _seats.Select(seat => seat / 2).Distinct();

    public bool AddItem(int agent, bool mustBeWanted = false)
    {
        _seats.Clear();
        _items.Clear();
        bool found = Enter(Seat(agent, mustBeWanted), -1, -1);
        for (int head = 0; !found && head < _seats.Count; head++)
            found = Expand(_seats[head]);
        if (!found)
            return false;

        foreach (int seat in _seats)
            _givenItem[seat] = Unvisited;
        for (int i = _items.Count - 1; i >= 0; i--)
        {
            _taker[_items[i]] = Unvisited;
            _unvisited.Restore(_items[i]);
        }
        return true;
    }

    private int Seat(int agent, bool mustBeWanted) => 2 * agent + (mustBeWanted || _instance.Rules.OnlyWanted ? 1 : 0);

    /// <summary>Adds a seat to the search, and ends the path there if it can take a free copy.</summary>
    private bool Enter(int seat, int givenItem, int givenSlot)
    {
        if (_givenItem[seat] != Unvisited)
            return false;
        _givenItem[seat] = givenItem;
        _givenSlot[seat] = givenSlot;
        _seats.Add(seat);
        int item = seat % 2 == 1 ? FreeWanted(seat / 2) : FreeAllowed(seat / 2);
        if (item < 0)
            return false;
        _holdings.Give(seat / 2, item);
        if (!_holdings.HasFree(item))
        {
            if (_freeCursor == item)
                _freeCursor = _free.After(item);
            _free.Remove(item);
        }
        ShiftAlongPath(seat);
        return true;
    }

    private int FreeWanted(int agent)
    {
        foreach (int item in _instance.Wishes[agent])
            if (_holdings.HasFree(item) && !_holdings.Holds(agent, item))
                return item;
        return -1;
    }

    /// <summary>Goes round the free items, so that their copies run out evenly and the last agents still find distinct ones.</summary>
    private int FreeAllowed(int agent)
    {
        int item = _freeCursor;
        do
        {
            if (item != _free.End && _holdings.MayTake(agent, item))
            {
                _freeCursor = _free.After(item);
                return item;
            }
            item = _free.After(item);
        } while (item != _freeCursor);
        return -1;
    }

    private bool Expand(int seat)
    {
        int agent = seat / 2;
        foreach (int item in _instance.Wishes[agent])
            if (_taker[item] == Unvisited && !_holdings.Holds(agent, item) && Visit(item, seat))
                return true;
        if (seat % 2 == 1)
            return false;
        for (int item = _unvisited.After(_unvisited.End); item != _unvisited.End; item = _unvisited.After(item))
            if (_holdings.MayTake(agent, item) && Visit(item, seat))
                return true;
        return false;
    }

    private bool Visit(int item, int seat)
    {
        _taker[item] = seat;
        _items.Add(item);
        _unvisited.Remove(item);
        for (int slot = _holdings.FirstSlot(item); slot < _holdings.EndOfTaken(item); slot++)
        {
            int holder = _holdings.Holder(slot);
            bool vital = _keep != Keep.Count && IsLastOfValue(holder, slot);
            bool precious = _keep == Keep.Wanted && _holdings.IsWanted(slot);
            if (_useDonors && !vital && !precious && _holdings.Counts[holder] > _instance.Rules.MinItems[holder] && holder != _seats[0] / 2)
            {
                _holdings.Pass(item, slot, seat / 2);
                ShiftAlongPath(seat);
                return true;
            }
            if (Enter(Seat(holder, precious || (vital && !_instance.Valuation.OthersCount)), item, slot))
                return true;
        }
        return false;
    }

    private bool IsLastOfValue(int holder, int slot) =>
        _instance.Valuation.OthersCount ? _holdings.Counts[holder] == 1 : _holdings.IsWanted(slot) && _holdings.WantedCounts[holder] == 1;

    private void ShiftAlongPath(int seat)
    {
        for (int item; (item = _givenItem[seat]) >= 0; seat = _taker[item])
            _holdings.Pass(item, _givenSlot[seat], _taker[item] / 2);
    }
}
