using System.Diagnostics;
using Evenhand.Storage;

namespace Evenhand.Drawing;

/// <summary>
/// Places by lot what the minimums still need once the wishes are used up. People who are short go first, in the draw's order.
/// What items then lack is asked of people from the end of the order, one item a turn, and of the willing first.
/// </summary>
internal sealed class Minimums(Lookahead lookahead, RankedWishes wishes, Lots lots)
{
    private readonly Picks _picks = lookahead.Picks;
    private readonly Instance _instance = lookahead.Picks.Instance;
    private readonly Groups _groups = lookahead.Picks.Instance.Groups;
    private readonly Constraint[] _rows = lookahead.Picks.Instance.Matrix.Rows;
    private readonly SplitMix _dice = new(lots.Seed);
    private readonly List<(int Group, int Item)> _placed = [];

    /// <summary>Returns how many copies it placed. The picks are then lawful and final.</summary>
    public int Place(int[] order)
    {
        int before = CopiesPicked();

        // Opening an optional item brings further minimums into force.
        while (Array.FindAll(Adjacency.Range(_rows.Length), _picks.IsShort) is [_, ..] shortRows)
        {
            int placed = _placed.Count;
            Serve(order, shortRows.ToLookup(row => _rows[row].Agent < 0));
            if (_placed.Count == placed)
                throw new UnreachableException("The draw found no pair for a minimum that it had shown to be meetable.");
        }
        while (_placed.RemoveAll(TryRemove) > 0) { }
        return CopiesPicked() - before;
    }

    private int CopiesPicked() => (int)_picks.Sums.Take(_instance.ItemCount).Sum();

    private void Serve(int[] order, ILookup<bool, int> isShared)
    {
        ILookup<int, int> rowsOfGroup = isShared[false].ToLookup(row => _groups.Of[_rows[row].Agent]);
        ILookup<int, int> rowsOfItem = isShared[true]
            .SelectMany(ItemsIn, (row, item) => (Row: row, Item: _groups.LeadOf(item)))
            .ToLookup(each => each.Item, each => each.Row);
        var open = new Urn(_groups.LeadsOf(Adjacency.Range(_instance.ItemCount)), item => !_picks.IsFull(item), lots, _dice);
        var needy = new Urn(rowsOfItem.Select(rows => rows.Key), item => rowsOfItem[item].Any(_picks.IsShort), lots, _dice);

        Rounds.Run(order.Where(rowsOfGroup.Contains), group =>
            rowsOfGroup[group].Any(_picks.IsShort) && TryPlace(group, LeastBadFirst(group, needy, open), isOwn: true)
        );
        int[] lastFirst = [.. Enumerable.Reverse(order).Where(_picks.WithRoom.Contains)];
        Rounds.Run(lastFirst, group => TryPlace(group, Willing(group), isOwn: false));
        Rounds.Run(lastFirst, group => TryPlace(group, needy.Draw().Where(item => wishes.Leaning(group, item) >= 0), isOwn: false));
        Rounds.Run(lastFirst, group => TryPlace(group, needy.Draw(), isOwn: false));
    }

    private int[] ItemsIn(int row) =>
        _rows[row].Item >= 0 ? [_rows[row].Item] : _rows[row].Limit!.Items ?? Adjacency.Range(_instance.ItemCount);

    /// <summary>An item that needs people spares someone else a placing, and opening an optional one would force more of them.</summary>
    private IEnumerable<int> LeastBadFirst(int group, Urn needy, Urn open)
    {
        bool IsNeutral(int item) => wishes.Leaning(group, item) == 0;
        bool IsRunning(int item) => _picks.Sums[item] > 0 || _rows[item].LiftedBy < 0;
        return Willing(group)
            .Concat(needy.Draw().Where(IsNeutral))
            .Concat(open.Draw().Where(item => IsNeutral(item) && IsRunning(item)))
            .Concat(open.Draw().Where(IsNeutral))
            .Concat(open.Draw());
    }

    private int[] Willing(int group) => wishes.BestFirst(group, _groups.LeadsOf(_groups.ListedIn(_instance.Preferences.Willing, group)));

    private bool TryPlace(int group, IEnumerable<int> items, bool isOwn)
    {
        foreach (int item in _picks.WithRoom.Contains(group) ? items : [])
        {
            if (!_picks.CountsInAShortRow(group, item, isOwn) || !lookahead.TryPick(group, item))
                continue;
            _placed.Add((group, item));
            return true;
        }
        return false;
    }

    /// <summary>A later placing may have met the need for which an earlier one was made.</summary>
    private bool TryRemove((int Group, int Item) pair)
    {
        _picks.Remove(pair.Group, pair.Item);
        if (!_picks.CountsInAShortRow(pair.Group, pair.Item, isOwn: true) && !_picks.CountsInAShortRow(pair.Group, pair.Item, isOwn: false))
            return true;
        _picks.Add(pair.Group, pair.Item);
        return false;
    }

    /// <summary>Items that come out in a fresh random order each time. One that no longer belongs leaves for good.</summary>
    private sealed class Urn(IEnumerable<int> items, Predicate<int> belongs, Lots lots, SplitMix random)
    {
        private readonly List<int> _items = [.. items.OrderBy(lots.OfItem)];

        public IEnumerable<int> Draw()
        {
            for (int next = 0; next < _items.Count; )
            {
                int drawn = next + random.Below(_items.Count - next);
                (_items[next], _items[drawn]) = (_items[drawn], _items[next]);
                if (belongs(_items[next]))
                {
                    yield return _items[next++];
                    continue;
                }
                _items[next] = _items[^1];
                _items.RemoveAt(_items.Count - 1);
            }
        }
    }
}
